"""DuckDB table expressions that read the archive's Parquet parts, in any version."""

from collections.abc import Sequence
from contextlib import AbstractContextManager

from common.db.locks import advisory_lock
from common.files import storage
from usage.engine import sql_literal
from usage.models import ArchivePart

# A part leaves out any of these columns that its call file's format does not have.
OPTIONAL_COLUMNS = ("ocn", "call_id", "trunk_group", "calling_lrn", "called_lrn", "jip")


def lock_archive(carrier_id: int | None) -> AbstractContextManager[bool]:
    """Lock a carrier's archive, in order to change it or to keep it from changing."""
    return advisory_lock(f"archive of carrier {carrier_id}")


def _parts_table(parts: Sequence[ArchivePart], optional_types: dict[str, str]) -> str:
    """Return SQL for the parts' rows, with `file_id` and with nulls for any missing column."""
    paths = ", ".join(sql_literal(storage.local_path(part.stored_name)) for part in parts)
    file_ids = ", ".join(str(part.file_id) for part in parts)
    nulls = ", ".join(f"NULL::{sql_type} AS {name}" for name, sql_type in optional_types.items())
    return f"""(
        SELECT *, [{file_ids}][file_index::BIGINT + 1] AS file_id
        FROM read_parquet([{paths}], hive_partitioning = false, union_by_name = true)
        UNION ALL BY NAME SELECT {nulls} WHERE false
    )"""


def calls_table(parts: Sequence[ArchivePart]) -> str:
    """Return SQL for the parts' calls, with `file_id` and the same columns in any version."""
    optional_types = dict.fromkeys(OPTIONAL_COLUMNS, "VARCHAR")
    optional_types["setup_tenths"] = "BIGINT"
    replacements = [
        "replace(lpad(cic::VARCHAR, 4, '0'), '0000', '') AS cic",
        "coalesce(setup_tenths, 0) AS setup_tenths",
    ]
    replacements += [f"coalesce({name}, '') AS {name}" for name in OPTIONAL_COLUMNS]
    for party in ("calling", "called"):
        optional_types[f"{party}_number"] = "VARCHAR"
        optional_types[f"{party}_digits"] = "DECIMAL(10)"
        replacements.append(
            f"coalesce({party}_digits::VARCHAR, {party}_number, '') AS {party}_number"
        )
    return f"""(
        SELECT * EXCLUDE (calling_digits, called_digits) REPLACE ({", ".join(replacements)})
        FROM {_parts_table(parts, optional_types)}
    )"""


def records_table(parts: Sequence[ArchivePart]) -> str:
    """Return SQL for the rows of any parts, with every column that a suspended record has."""
    return _parts_table(parts, {"day": "DATE", "tenths": "BIGINT", "note": "VARCHAR"})
