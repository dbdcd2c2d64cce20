"""Triggers that protect rows from changes, whatever code writes to the database."""

import pgtrigger


def append_only() -> pgtrigger.Trigger:
    """Return a trigger that refuses every update and delete."""
    return pgtrigger.Protect(name="append_only", operation=pgtrigger.Update | pgtrigger.Delete)


def frozen_when(parent_sql: str, message: str) -> pgtrigger.Trigger:
    """Return a trigger that refuses writes while `parent_sql` is true. `{row}` is the row."""
    return pgtrigger.Trigger(
        name="frozen",
        when=pgtrigger.Before,
        operation=pgtrigger.Insert | pgtrigger.Update | pgtrigger.Delete,
        # The IFs are nested, as PostgreSQL replans a query that also names TG_OP for every row.
        func=f"""
            IF TG_OP <> 'INSERT' THEN
                IF ({parent_sql.format(row="OLD")}) THEN RAISE EXCEPTION '{message}'; END IF;
            END IF;
            IF TG_OP <> 'DELETE' THEN
                IF ({parent_sql.format(row="NEW")}) THEN RAISE EXCEPTION '{message}'; END IF;
            END IF;
            RETURN COALESCE(NEW, OLD);
        """,
    )
