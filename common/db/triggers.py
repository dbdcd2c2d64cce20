"""Guards that the database keeps, whatever code writes to it."""

import pgtrigger


def append_only() -> pgtrigger.Trigger:
    return pgtrigger.Protect(name="append_only", operation=pgtrigger.Update | pgtrigger.Delete)


def frozen_with(parent_sql: str, message: str) -> pgtrigger.Trigger:
    """Refuse any write to a row while `parent_sql` is true of it. `{row}` stands for the row."""
    return pgtrigger.Trigger(
        name="frozen",
        when=pgtrigger.Before,
        operation=pgtrigger.Insert | pgtrigger.Update | pgtrigger.Delete,
        # Nested, because PostgreSQL plans a query that also names TG_OP afresh for every row.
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
