"""Times the main path beside a bare scan of its file: python -m benchmarks.main_path [CALLS]"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import duckdb

OFFICES, ACCOUNTS = 4, 10
SCAN = """
import duckdb, sys
duckdb.execute("SET threads = 2; SET enable_progress_bar = false")
duckdb.execute(
    "SELECT cic, end_office, direction, sum(duration) FROM read_csv(?) GROUP BY ALL", sys.argv[1:]
).fetchall()
"""


def write_carrier(folder: Path) -> None:
    folder.mkdir()
    (folder / "carrier.toml").write_text(
        'slug = "bench"\nname = "Example Telephone"\nocn = "9901"\nremit_to = "PO Box 1"\n'
        'tariffs = ["mobius-ne", "interstate-example"]\n'
    )
    offices = [
        f"EXMPNE0{n}DS0,NE,America/Chicago,{7000 + 40 * n},5400,6995,5325" for n in range(OFFICES)
    ]
    accounts = [f"NE{n},Example Customer {n},{9700 + n},NE" for n in range(ACCOUNTS)]
    (folder / "end_offices.csv").write_text(
        "\n".join(["clli,state,time_zone,v,h,tandem_v,tandem_h", *offices])
    )
    (folder / "accounts.csv").write_text("\n".join(["ban,name,cics,state", *accounts]))


def write_calls(path: Path, calls: int) -> None:
    with duckdb.connect() as db:
        db.execute(
            f"""
            SET enable_progress_bar = false;
            CREATE MACRO pick(n, salt, choices) AS (hash(n * 16 + salt) % choices)::BIGINT;
            CREATE MACRO phone(n, salt) AS
                ['308', '402', '212', '415', '800'][1 + pick(n, salt, 5)]
                || (2000000 + pick(n, salt + 1, 7999999));
            COPY (
                SELECT TIMESTAMP '2026-09-01' + to_seconds(n * 2592000 // {calls}) AS start_time,
                       (pick(n, 0, 6000) * 0.1) AS duration,
                       ['originating', 'terminating'][1 + pick(n, 1, 2)] AS direction,
                       9700 + pick(n, 2, {ACCOUNTS}) AS cic,
                       phone(n, 3) AS calling_number, phone(n, 5) AS called_number,
                       'EXMPNE0' || pick(n, 7, {OFFICES}) || 'DS0' AS end_office,
                       ['direct', 'tandem'][1 + pick(n, 8, 2)] AS routing
                FROM range({calls}) numbers (n)
            ) TO '{path}'
            """
        )


def measure(command: list[str], home: Path) -> tuple[float, int]:
    """Seconds, and the peak memory of its largest process in MiB."""
    env = {k: v for k, v in os.environ.items() if k not in ("DATABASE_URL", "REDIS_URL")}
    started = time.perf_counter()
    process = subprocess.Popen(
        [sys.executable, *command],
        env={**env, "MEETPOINT_HOME": str(home)},
        stdout=subprocess.DEVNULL,
    )
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{' '.join(command)} failed")
    return time.perf_counter() - started, usage.ru_maxrss >> 10


def main(calls: int) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        home, carrier, file = (Path(scratch, name) for name in ("home", "carrier", "calls.csv"))
        write_carrier(carrier)
        write_calls(file, calls)
        meetpoint = ["-m", "meetpoint"]
        measure([*meetpoint, "load", str(carrier)], home)
        bill = [*meetpoint, "bill", "bench", "--period", "2026-09", "--bill-date", "2026-10-01"]
        steps = {
            "Bare DuckDB scan and sum": ["-c", SCAN, str(file)],
            "import-usage": [*meetpoint, "import-usage", "bench", str(file)],
            "import-usage, all duplicates": [*meetpoint, "import-usage", "bench", str(file)],
            "bill": bill,
            "bill --issue, with PDFs": [*bill, "--issue"],
            "verify": [*meetpoint, "verify", "bench"],
        }
        print(
            f"{calls:,} calls, {ACCOUNTS} accounts, {OFFICES} end offices, {os.cpu_count()} cores\n"
        )
        print("| Step | Seconds | Times the scan | Peak MiB |\n|---|--:|--:|--:|")
        floor = 0.0
        for name, command in steps.items():
            seconds, memory = measure(command, home)
            floor = floor or seconds
            print(f"| {name} | {seconds:.1f} | {seconds / floor:.1f} | {memory} |", flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 10_000_000)
