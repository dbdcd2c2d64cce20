"""DuckDB, set up to query the archive in bounded memory and to download no extensions."""

import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


@dataclass(frozen=True)
class DuckDBSession:
    """An open DuckDB connection, and a temporary folder that lasts as long as it does."""

    db: "DuckDBPyConnection"
    scratch: Path

    def rows(self, sql: str, *parameters: object) -> list[tuple[Any, ...]]:
        """Run a statement and return all its rows."""
        return self.db.execute(sql, list(parameters)).fetchall()

    def value(self, sql: str, *parameters: object) -> Any:
        """Run a query and return the first column of its first row."""
        return self.rows(sql, *parameters)[0][0]


@contextmanager
def open_duckdb() -> Iterator[DuckDBSession]:
    # DuckDB is slow to import, and the web server seldom needs it.
    import duckdb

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
            yield DuckDBSession(db, Path(scratch))


def sql_literal(text: object) -> str:
    """Quote text as SQL, for places that take no parameter, such as views and COPY targets."""
    return "'" + str(text).replace("'", "''") + "'"


def sql_in(column: str, values: Iterable[str]) -> str:
    """Return the condition that the column has one of these values."""
    literals = ", ".join(map(sql_literal, values))
    return f"{column} IN ({literals})" if literals else "false"
