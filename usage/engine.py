"""DuckDB, set up to query the archive in bounded memory and to fetch nothing."""

import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


@dataclass(frozen=True)
class Engine:
    db: "DuckDBPyConnection"
    scratch: Path

    def rows(self, sql: str, *parameters: object) -> list[tuple[Any, ...]]:
        return self.db.execute(sql, list(parameters)).fetchall()

    def value(self, sql: str, *parameters: object) -> Any:
        return self.rows(sql, *parameters)[0][0]


@contextmanager
def engine() -> Iterator[Engine]:
    import duckdb  # slow to import, and the web server seldom needs it

    with tempfile.TemporaryDirectory(prefix="meetpoint-calls-") as scratch:
        config: dict[str, Any] = {
            "autoinstall_known_extensions": False,
            "autoload_known_extensions": False,
            "memory_limit": "700MB",
            "preserve_insertion_order": False,
            "temp_directory": str(Path(scratch, "spill")),
            # Each thread has its own buffers, which must fit in the limit together.
            "threads": 2,
        }
        with duckdb.connect(config=config) as db:
            db.execute("SET TimeZone = 'UTC'; SET enable_progress_bar = false")
            yield Engine(db, Path(scratch))


def literal(text: object) -> str:
    """For the places where DuckDB takes no parameter: views, macros and COPY targets."""
    return "'" + str(text).replace("'", "''") + "'"


def sql_in(column: str, values: Iterable[str]) -> str:
    """Return the condition that the column has one of these values."""
    listed = ", ".join(map(literal, values))
    return f"{column} IN ({listed})" if listed else "false"
