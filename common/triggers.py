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
        func=f"""
            IF (TG_OP <> 'INSERT' AND ({parent_sql.format(row="OLD")}))
                OR (TG_OP <> 'DELETE' AND ({parent_sql.format(row="NEW")})) THEN
                RAISE EXCEPTION '{message}';
            END IF;
            RETURN COALESCE(NEW, OLD);
        """,
    )
