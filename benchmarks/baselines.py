"""Other ways to total a standard call file: python -m benchmarks.baselines METHOD FILE

None of them checks a record, looks for duplicates or keeps the calls.
"""

import csv
import sys
import tempfile
from collections import defaultdict
from decimal import Decimal
from pathlib import Path


def duckdb_scan(path: str) -> int:
    import duckdb

    duckdb.execute("SET enable_progress_bar = false")
    query = "SELECT cic, end_office, direction, sum(duration) FROM read_csv(?) GROUP BY ALL"
    return len(duckdb.execute(query, [path]).fetchall())


def postgres_copy(path: str) -> int:
    import psycopg

    from meetpoint.runtime.postgres import embedded_postgres

    with (
        tempfile.TemporaryDirectory() as home,
        embedded_postgres(Path(home)) as url,
        psycopg.connect(url) as db,
        Path(path).open("rb") as calls,
    ):
        db.execute(
            """
            CREATE TABLE calls (start_time timestamp, duration numeric, direction text, cic text,
                calling_number text, called_number text, end_office text, routing text)
            """
        )
        with db.cursor().copy("COPY calls FROM STDIN (FORMAT csv, HEADER)") as copy:
            while block := calls.read(1 << 20):
                copy.write(block)
        query = "SELECT cic, end_office, direction, sum(duration) FROM calls GROUP BY 1, 2, 3"
        return len(db.execute(query).fetchall())


def python_loop(path: str) -> int:
    totals: dict[tuple[str, str, str], Decimal] = defaultdict(Decimal)
    with Path(path).open(newline="") as calls:
        for call in csv.DictReader(calls):
            totals[call["cic"], call["end_office"], call["direction"]] += Decimal(call["duration"])
    return len(totals)


METHODS = {method.__name__: method for method in (duckdb_scan, postgres_copy, python_loop)}

if __name__ == "__main__":
    print(METHODS[sys.argv[1]](sys.argv[2]))
