"""Finding calls in the archive, each with its jurisdiction and the reason for it."""

import re
import shutil
import tempfile
from codecs import BOM_UTF8
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from decimal import Decimal
from typing import IO, Any

from django.db.models import Max, Q

from carriers.services.access import note_access
from common.errors import Refused
from common.files import spellings
from common.tenancy import as_staff, current
from customers.models import Account
from usage import archive
from usage.account_matching import AccountCodes
from usage.engine import Engine, engine, literal
from usage.models import ArchivePart, UsageFile

MAX_DAYS = 366
MAX_EXPORT = 5_000_000
CURSOR = re.compile(r"([0-9]{1,17})-([0-9]{1,18})-([0-9]{1,18})")

COLUMNS = (
    *("start", "seconds", "direction", "cic", "ocn", "calling_number", "called_number"),
    *("end_office", "routing", "call_type", "jurisdiction", "reason", "call_id", "trunk_group"),
    *("calling_lrn", "called_lrn", "jip"),
)
# Those that hold whatever a file said.
_FREE_TEXT = (
    *("calling_number", "called_number", "call_id", "trunk_group"),
    *("calling_lrn", "called_lrn", "jip"),
)
_DETAIL = """
    SELECT *, tenths * 0.1 AS seconds, call_class AS jurisdiction,
           CASE WHEN classed_by = 'record' THEN 'The record says so.'
                WHEN far_place = 'abroad' THEN 'The ' || party || ' number is abroad.'
                WHEN far_place IS NOT NULL THEN
                    CASE classed_by WHEN 'jip' THEN 'The calling switch''s JIP'
                         WHEN 'lrn' THEN 'The ' || party || ' party''s LRN'
                         ELSE 'The ' || party || ' number' END
                    || ' is in ' || far_place || '.'
                WHEN far_number = '' THEN 'There is no ' || party || ' number.'
                WHEN regexp_full_match(far_number, '[0-9]{{10}}')
                THEN 'Area code ' || far_number[:3] || ' belongs to no place.'
                ELSE 'The ' || party || ' number does not have ten digits.' END AS reason
    FROM (
        SELECT *, if(direction = 'originating', 'called', 'calling') AS party,
               if(direction = 'originating', called_number, calling_number) AS far_number
        FROM {calls}
    )
"""
ORDER = "start, file_id, line"


@dataclass(frozen=True)
class Search:
    first_day: date
    last_day: date
    # The first digits of either party's.
    number: str = ""
    cic: str = ""
    end_office: str = ""
    direction: str = ""
    jurisdiction: str = ""
    file: UsageFile | None = None
    duplicates: bool = False


@dataclass(frozen=True)
class Page:
    calls: list[dict[str, Any]]
    # Blank on the last page.
    next_cursor: str
    count: int
    seconds: Decimal


def selected(parts: Q, first_day: date, last_day: date, conditions: Sequence[str]) -> str | None:
    """A table of calls, or None if no part could have any."""
    with as_staff():
        held = ArchivePart.objects.filter(parts, first_day__lte=last_day, last_day__gte=first_day)
        if not (found := list(held.order_by("pk"))):
            return None
    days = f"start >= DATE '{first_day}' AND start < DATE '{last_day + timedelta(days=1)}'"
    return f"(FROM {archive.calls(found)} WHERE {' AND '.join([days, *conditions])})"


def by_trunk_group(first_day: date, last_day: date) -> list[tuple[Any, ...]]:
    """Its name, which may be blank, then end office, CIC, routing and tenths of a second."""
    if (table := selected(_live(), first_day, last_day, [])) is None:
        return []
    with engine() as db:
        return db.rows(
            "SELECT trunk_group, end_office::VARCHAR, cic, routing::VARCHAR, sum(tenths) "
            f"FROM {table} GROUP BY ALL ORDER BY ALL"
        )


def latest_day(today: date, file: UsageFile | None = None) -> date:
    """The last day that has calls, for a search to begin with."""
    with as_staff():
        parts = ArchivePart.objects.filter(Q(file=file) if file else _live(), first_day__lte=today)
        return min(today, parts.aggregate(day=Max("last_day"))["day"] or today)


def _live() -> Q:
    return Q(kind=ArchivePart.Kind.CALLS, file__withdrawn_at=None)


def _searched(search: Search) -> str | None:
    if not 0 <= (search.last_day - search.first_day).days < MAX_DAYS:
        raise Refused(
            f"The last day must be within {MAX_DAYS} days after the first.", field="last_day"
        )
    equal = {
        "cic": spellings.code(search.cic) or search.cic,
        "end_office": search.end_office.upper(),
        "direction": search.direction,
        "call_class": search.jurisdiction,
    }
    conditions = [f"{name} = {literal(value)}" for name, value in equal.items() if value]
    if search.number:
        digits = literal(spellings.phone(search.number) or search.number)
        conditions.append(f"(prefix(calling_number, {digits}) OR prefix(called_number, {digits}))")
    parts = _live()
    if current().bans is not None:
        own = (
            AccountCodes.of_account(account).as_archive_sql() for account in Account.objects.all()
        )
        conditions.append(f"({' OR '.join(['false', *own])})")
    elif search.file or search.duplicates:
        kind = ArchivePart.Kind.DUPLICATES if search.duplicates else ArchivePart.Kind.CALLS
        parts = Q(kind=kind) & (Q(file=search.file) if search.file else Q(file__withdrawn_at=None))
    return selected(parts, search.first_day, search.last_day, conditions)


def _note(did: str, search: Search) -> None:
    note_access(did, **vars(search) | {"number": "", "by_number": search.number and "yes"})


def find(search: Search, *, cursor: str = "", limit: int) -> Page:
    _note("searched", search)
    if (calls := _searched(search)) is None:
        return Page([], "", 0, Decimal(0))
    with engine() as db:
        # Knowing when the page ends, the second pass reads little of any call but its time.
        after = _after(cursor)
        ((count, tenths, ends),) = db.rows(
            "SELECT count(*), coalesce(sum(tenths), 0), "
            f"list_max(min(start, {limit + 1}) FILTER ({after})) FROM {calls}"
        )
        shown = f"(FROM {calls} WHERE start <= TIMESTAMP '{ends}' AND {after})"
        found = first_calls(db, shown, limit + 1) if ends else []
    following = _cursor(found[limit - 1]) if len(found) > limit else ""
    return Page(found[:limit], following, count, Decimal(tenths) / 10)


def first_calls(
    db: Engine, calls: str, limit: int, also: Sequence[str] = ()
) -> list[dict[str, Any]]:
    names = [*COLUMNS, *also, "file_id", "line"]
    first = f"(FROM {calls} ORDER BY {ORDER} LIMIT {limit})"
    rows = db.rows(
        f"SELECT {', '.join(names)} FROM ({_DETAIL.format(calls=first)}) ORDER BY {ORDER}"
    )
    return [dict(zip(names, row, strict=True)) for row in rows]


def _cursor(call: Mapping[str, Any]) -> str:
    micros = (call["start"] - datetime(1970, 1, 1)) // timedelta(microseconds=1)
    return f"{micros}-{call['file_id']}-{call['line']}"


def _after(cursor: str) -> str:
    if not cursor:
        return "true"
    if not (found := CURSOR.fullmatch(cursor)):
        raise Refused("That is not a cursor that a page of calls gave.", field="cursor")
    return "(epoch_us(start), file_id, line) > ({}, {}, {})".format(*found.groups())


def export(search: Search) -> IO[bytes]:
    _note("exported", search)
    calls = _searched(search)
    with engine() as db:
        if calls and db.value(f"SELECT count(*) FROM {calls}") > MAX_EXPORT:
            raise Refused(f"An export holds at most {MAX_EXPORT:,} calls. Narrow the search.")
        return as_csv(db, calls)


def as_csv(db: Engine, calls: str | None, also: Sequence[str] = ()) -> IO[bytes]:
    """A temporary file, positioned at its end so that more rows can be added."""
    result = tempfile.TemporaryFile()  # noqa: SIM115
    result.write(BOM_UTF8 + f"{','.join([*COLUMNS, *also])}\n".encode())
    if calls is None:
        return result
    cells = map(_csv_cell, (*COLUMNS, *also))
    rows = db.scratch / "calls.csv"
    db.rows(
        f"""
        COPY (SELECT {", ".join(cells)} FROM ({_DETAIL.format(calls=calls)}) ORDER BY {ORDER})
        TO {literal(rows)} (HEADER false)
        """
    )
    with rows.open("rb") as written:
        shutil.copyfileobj(written, result)
    return result


def _csv_cell(name: str) -> str:
    if name in _FREE_TEXT:
        # A spreadsheet must not run a file's text as a formula.
        return rf"nullif(if(regexp_matches({name}, '^\s*[-=+@]'), '''' || {name}, {name}), '')"
    # DuckDB would write an empty string in quotation marks.
    return f"nullif({name}, '')" if name in ("cic", "ocn") else name
