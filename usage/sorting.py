"""Sorts a file's records into accepted, duplicate and suspended. All the work is SQL in DuckDB."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from common.dates import add_months
from common.errors import Refused
from usage.engine import Engine, literal, parquet

HERE = Path(__file__).parent
# Two records are the same call when these agree.
IDENTITY = (
    "start, second_pass, tenths, direction, cic, calling_number, called_number, end_office, call_id"
)
TO_PARQUET = "FORMAT parquet, COMPRESSION zstd"

# The columns of DailyUsage, from a set of calls.
DAILY_TOTALS = """
    SELECT start::DATE AS day, end_office, cic, CASE WHEN cic = '' THEN ocn ELSE '' END AS ocn,
           direction, call_type, routing, call_class, calling_number <> '' AS has_calling_number,
           count(*) AS calls, count(*) FILTER (tenths > 0) AS answered,
           sum(tenths)::BIGINT AS tenths, sum((tenths + 599) // 600)::BIGINT AS minutes_up
    FROM {calls} GROUP BY ALL
"""


@dataclass(frozen=True)
class Part:
    path: Path
    records: int
    first_day: date | None = None
    last_day: date | None = None


def stage(engine: Engine, *, offices: Iterable[tuple[str, str, str]], time_zone: str) -> None:
    """Check and classify the view `records` once, into the view `staged`."""
    db, staged = engine.db, engine.scratch / "staged.parquet"
    db.execute("CREATE TABLE offices (clli VARCHAR, state VARCHAR, time_zone VARCHAR)")
    if rows := ", ".join(f"({', '.join(map(literal, office))})" for office in offices):
        db.execute(f"INSERT INTO offices VALUES {rows}")
    db.execute(
        "CREATE TABLE area_codes AS FROM read_csv(?, all_varchar = true, header = true)",
        [str(HERE / "data" / "area_codes.csv")],
    )
    db.execute(f"CREATE MACRO file_zone() AS {literal(time_zone)}")
    db.execute((HERE / "normalise.sql").read_text(encoding="utf-8"))
    # A file's size is unknown to the planner, which might build a join's table from the calls.
    db.execute("SET disabled_optimizers = 'join_order,build_side_probe_side'")
    db.execute(f"COPY checked TO {literal(staged)} (FORMAT parquet)")
    db.execute("RESET disabled_optimizers")
    db.execute(f"CREATE VIEW staged AS FROM {parquet([staged])}")
    _refuse_day_first_dates(engine)


def _refuse_day_first_dates(engine: Engine) -> None:
    """01/09/2026 is January 9, unless the file's other dates suggest that it is September 1."""
    found = engine.rows(
        """
        WITH days AS (
            SELECT slashed_day, min(line) AS line, count(*) AS records,
                   try_strptime(slashed_day, ['%m/%d/%y', '%m/%d/%Y']) AS us,
                   try_strptime(slashed_day, ['%d/%m/%y', '%d/%m/%Y']) AS other
            FROM staged WHERE slashed_day <> '' GROUP BY slashed_day
        ), evidence AS (
            SELECT sum(records * ((us IS NULL)::INTEGER - (other IS NULL)::INTEGER)) AS lead,
                   -- With no day past 12, the reading that keeps the days closer together.
                   bool_and((us IS NULL) = (other IS NULL))
                       AND max(other) - min(other) < max(us) - min(us) AS closer
            FROM days
        )
        SELECT line, slashed_day FROM days, evidence
        WHERE us <> other AND (lead > 0 OR closer) ORDER BY line LIMIT 1
        """
    )
    if found:
        raise Refused(
            f"The file's dates seem to have the day first, so {found[0][1]} on line {found[0][0]} "
            "could be misread. Save dates as YYYY-MM-DD."
        )


def count_by_reason(engine: Engine) -> dict[str | None, int]:
    """Good records count under None."""
    return dict(engine.rows("SELECT reason, count(*) FROM staged GROUP BY reason"))


def days_by_month(engine: Engine) -> list[tuple[date, date]]:
    return engine.rows(
        """
        SELECT min(start)::DATE, max(start)::DATE FROM staged WHERE reason IS NULL
        GROUP BY date_trunc('month', start) ORDER BY 1
        """
    )


def write_new_calls(engine: Engine, *, days: tuple[date, date], archived: Sequence[Path]) -> Part:
    """Write one month's calls, less those that stand earlier in the file or in the archive."""
    month = days[0].replace(day=1)
    target = engine.scratch / f"{month}.parquet"
    in_month = f"start >= DATE '{month}' AND start < DATE '{add_months(month, 1)}'"
    fresh = f"""
        SELECT * EXCLUDE (reason, text, value, slashed_day) FROM staged
        WHERE reason IS NULL AND {in_month}
    """
    seen = f"SELECT line, {IDENTITY} FROM ({fresh})"
    if archived:
        seen += f"""
            UNION ALL SELECT 0, {IDENTITY} FROM {parquet(archived)}
            WHERE start >= DATE '{days[0]}' AND start < DATE '{days[1]}' + 1
        """
    # Hashes only narrow the search. Whole records decide, so a collision loses no call.
    engine.db.execute(
        f"""
        CREATE OR REPLACE TABLE repeated AS
        SELECT hash({IDENTITY}) AS mark FROM ({seen}) GROUP BY mark HAVING count(*) > 1;

        CREATE OR REPLACE TABLE firsts AS
        SELECT min(line) AS line FROM ({seen}) SEMI JOIN repeated ON mark = hash({IDENTITY})
        GROUP BY {IDENTITY} HAVING min(line) > 0;

        COPY (
            FROM ({fresh}) ANTI JOIN repeated ON mark = hash({IDENTITY})
            UNION ALL FROM ({fresh}) SEMI JOIN firsts USING (line)
        ) TO {literal(target)} ({TO_PARQUET});
        """
    )
    summary = f"SELECT count(*), min(start)::DATE, max(start)::DATE FROM {parquet([target])}"
    return Part(target, *engine.rows(summary)[0])


def write_suspended(engine: Engine) -> Part:
    target = engine.scratch / "suspended.parquet"
    records = engine.value(
        f"""
        COPY (SELECT line, reason, coalesce(value, '') AS value, text FROM staged
              WHERE reason IS NOT NULL) TO {literal(target)} ({TO_PARQUET})
        """
    )
    return Part(target, records)
