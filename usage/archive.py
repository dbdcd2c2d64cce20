"""The archive's parts as SQL tables, whichever version each is."""

from collections.abc import Sequence
from contextlib import AbstractContextManager

from common.db.locks import holding
from common.files import storage
from usage.engine import literal
from usage.models import ArchivePart

# A part leaves out those that its format does not have.
OPTIONAL = ("ocn", "call_id", "trunk_group", "calling_lrn", "called_lrn", "jip")


def locked(carrier_id: int | None) -> AbstractContextManager[bool]:
    """Held by whatever changes a carrier's archive, or must see it stand still."""
    return holding(f"archive of carrier {carrier_id}")


def _table(parts: Sequence[ArchivePart], absent: dict[str, str]) -> str:
    paths = ", ".join(literal(storage.local_path(part.stored_name)) for part in parts)
    files = ", ".join(str(part.file_id) for part in parts)
    blank = ", ".join(f"NULL::{kind} AS {name}" for name, kind in absent.items())
    return f"""(
        SELECT *, [{files}][file_index::BIGINT + 1] AS file_id
        FROM read_parquet([{paths}], hive_partitioning = false, union_by_name = true)
        UNION ALL BY NAME SELECT {blank} WHERE false
    )"""


def calls(parts: Sequence[ArchivePart]) -> str:
    """With every column of version 1, and `file_id`."""
    absent = dict.fromkeys((*OPTIONAL, "calling_number", "called_number"), "VARCHAR")
    absent |= dict.fromkeys(("calling_digits", "called_digits"), "DECIMAL(10)")
    filled = [
        "replace(lpad(cic::VARCHAR, 4, '0'), '0000', '') AS cic",
        *(f"coalesce({name}, '') AS {name}" for name in OPTIONAL),
        *(
            f"coalesce({party}_digits::VARCHAR, {party}_number, '') AS {party}_number"
            for party in ("calling", "called")
        ),
    ]
    return f"""(
        SELECT * EXCLUDE (calling_digits, called_digits) REPLACE ({", ".join(filled)})
        FROM {_table(parts, absent)}
    )"""


def set_aside(parts: Sequence[ArchivePart]) -> str:
    return _table(parts, {"day": "DATE", "tenths": "BIGINT", "note": "VARCHAR"})
