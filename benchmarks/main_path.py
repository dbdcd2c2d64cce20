"""Times the main path beside other ways to sum its file: python -m benchmarks.main_path [CALLS]"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

from benchmarks.generated import ACCOUNTS, OFFICES, write_calls, write_carrier

# Each step that has a target is run this many times, and its median time is reported.
ROUNDS = 3
FLOOR = "Bare DuckDB scan and sum (the floor)"


@dataclass(frozen=True)
class Cost:
    seconds: float
    # This is the peak memory of the command's largest process.
    mebibytes: int


class Bench:
    """Runs and times commands against a temporary installation with one generated carrier."""

    def __init__(self, scratch: Path, **size: int) -> None:
        self.scratch = scratch
        self.home = scratch / "home"
        self.costs: dict[str, list[Cost]] = {}
        write_carrier(scratch / "carrier", **size)
        self.run("-m", "meetpoint", "load", scratch / "carrier")
        self.home.rename(scratch / "empty")

    def environment(self) -> dict[str, str]:
        """Return an environment that cannot point at the developer's own installation."""
        excluded = ("MEETPOINT_", "DATABASE_URL", "REDIS_URL", "EMAIL_URL")
        env = {name: value for name, value in os.environ.items() if not name.startswith(excluded)}
        return env | {"MEETPOINT_HOME": str(self.home)}

    def run(self, *command: object) -> Cost:
        # Otherwise this step would pay for writing the previous step's files to disk.
        os.sync()
        started = time.perf_counter()
        process = subprocess.Popen(
            [sys.executable, *map(str, command)],
            env=self.environment(),
            stdout=subprocess.DEVNULL,
        )
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            raise SystemExit(f"{' '.join(map(str, command))} failed")
        return Cost(time.perf_counter() - started, usage.ru_maxrss >> 10)

    def time(self, step: str, *command: object) -> None:
        print(step, file=sys.stderr, flush=True)
        self.costs.setdefault(step, []).append(self.run(*command))

    def time_command(self, step: str, command: str, *arguments: object) -> None:
        self.time(step, "-m", "meetpoint", command, "bench", *arguments)

    def time_baseline(self, step: str, method: str, file: Path) -> None:
        self.time(step, "-m", "benchmarks.baselines", method, file)

    def reset(self) -> None:
        """Return the installation to its state before any calls were imported."""
        shutil.rmtree(self.home, ignore_errors=True)
        # `cp -a` keeps the files' owners, as the embedded PostgreSQL may run as another user.
        subprocess.run(["cp", "-a", self.scratch / "empty", self.home], check=True)

    def median_seconds(self, step: str) -> float:
        return median(cost.seconds for cost in self.costs[step])

    def table(self) -> Iterator[str]:
        yield "| Step | Seconds | Times the floor | Peak MiB |\n|---|--:|--:|--:|"
        for step, costs in self.costs.items():
            seconds = self.median_seconds(step)
            ratio = seconds / self.median_seconds(FLOOR)
            memory = max(cost.mebibytes for cost in costs)
            yield f"| {step} | {seconds:.1f} | {ratio:.1f} | {memory} |"


FULL_IMPORT = "`import-usage`"
TENTH_IMPORT = "`import-usage`, a tenth of the calls"
OTHER_FORMATS = {
    "emi": "`import-usage`, as EMI",
    "spreadsheet": "`import-usage`, as a spreadsheet's CSV",
}
DAY_INTO_EMPTY = "A day's file, into an empty archive"
DAY_AFTER_MONTH = "A day's file, after the month's"


def measure(bench: Bench, calls: int) -> None:
    def generate(name: str, count: int, **options: Any) -> Path:
        return write_calls(bench.scratch / name, count, **options)

    month = generate("month", calls)
    files = {TENTH_IMPORT: generate("tenth", calls // 10)}
    for file_format, step in OTHER_FORMATS.items():
        files[step] = generate(file_format, calls, format=file_format)
    files[FULL_IMPORT] = month
    days = [
        generate(f"day{n}", calls // 30, first_day=f"2026-10-0{n + 1}", days=1)
        for n in range(ROUNDS)
    ]
    for day in days:
        bench.time_baseline(FLOOR, "duckdb_scan", month)
        for step, file in {DAY_INTO_EMPTY: day, **files}.items():
            bench.reset()
            bench.time_command(step, "import-usage", file)
        bench.time_command(DAY_AFTER_MONTH, "import-usage", day)
    bench.time_baseline("PostgreSQL COPY and GROUP BY", "postgres_copy", month)
    bench.time_baseline("Plain Python loop", "python_loop", month)
    period = ("--period", "2026-09", "--bill-date", "2026-10-01")
    bench.time_command("`bill`", "bill", *period)
    bench.time_command("`bill --issue`, with PDFs", "bill", *period, "--issue")
    bench.time_command("`verify`", "verify")
    bench.time_command("`import-usage`, all duplicates", "import-usage", month)


def main(calls: int) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(scratch))
        measure(bench, calls)
    print(f"{calls:,} calls, {ACCOUNTS} accounts, {OFFICES} end offices, {os.cpu_count()} cores\n")
    print(*bench.table(), "", "| Ratio | Measured | Target |\n|---|--:|--:|", sep="\n")
    ratios = [
        ("The import to the floor", FULL_IMPORT, FLOOR, "4"),
        ("All the calls to a tenth of them", FULL_IMPORT, TENTH_IMPORT, "12"),
        ("EMI to the standard file", OTHER_FORMATS["emi"], FULL_IMPORT, "2"),
        (
            "A spreadsheet's CSV to the standard file",
            OTHER_FORMATS["spreadsheet"],
            FULL_IMPORT,
            "2",
        ),
        (
            "A day's file after the month's, to one before",
            DAY_AFTER_MONTH,
            DAY_INTO_EMPTY,
            "about 1",
        ),
    ]
    for name, step, against, target in ratios:
        ratio = bench.median_seconds(step) / bench.median_seconds(against)
        print(f"| {name} | {ratio:.2f} | {target} |")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 10_000_000)
