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

# The steps that have a target are run this often, in turn, and their median is given.
ROUNDS = 3
FLOOR = "Bare DuckDB scan and sum (the floor)"


@dataclass(frozen=True)
class Cost:
    seconds: float
    # Of its largest process.
    mebibytes: int


class Bench:
    def __init__(self, scratch: Path, **size: int) -> None:
        self.scratch, self.home = scratch, scratch / "home"
        self.costs: dict[str, list[Cost]] = {}
        write_carrier(scratch / "carrier", **size)
        self.run("-m", "meetpoint", "load", scratch / "carrier")
        self.home.rename(scratch / "empty")

    def environment(self) -> dict[str, str]:
        """Never the developer's own installation."""
        own = ("MEETPOINT_", "DATABASE_URL", "REDIS_URL", "EMAIL_URL")
        env = {name: value for name, value in os.environ.items() if not name.startswith(own)}
        return env | {"MEETPOINT_HOME": str(self.home)}

    def run(self, *command: object) -> Cost:
        # Or this step would pay for writing out the last one's files.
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

    def meetpoint(self, step: str, command: str, *arguments: object) -> None:
        self.time(step, "-m", "meetpoint", command, "bench", *arguments)

    def baseline(self, step: str, way: str, file: Path) -> None:
        self.time(step, "-m", "benchmarks.baselines", way, file)

    def empty(self) -> None:
        shutil.rmtree(self.home, ignore_errors=True)
        # With its owners, as the embedded PostgreSQL may run as another user.
        subprocess.run(["cp", "-a", self.scratch / "empty", self.home], check=True)

    def seconds(self, step: str) -> float:
        return median(cost.seconds for cost in self.costs[step])

    def table(self) -> Iterator[str]:
        yield "| Step | Seconds | Times the floor | Peak MiB |\n|---|--:|--:|--:|"
        for step, costs in self.costs.items():
            seconds, memory = self.seconds(step), max(cost.mebibytes for cost in costs)
            yield f"| {step} | {seconds:.1f} | {seconds / self.seconds(FLOOR):.1f} | {memory} |"


WHOLE, TENTH = "`import-usage`", "`import-usage`, a tenth of the calls"
OTHERS = {"emi": "`import-usage`, as EMI", "spreadsheet": "`import-usage`, as a spreadsheet's CSV"}
DAY_ALONE, DAY_LATER = "A day's file, into an empty archive", "A day's file, after the month's"


def measure(bench: Bench, calls: int) -> None:
    def written(name: str, count: int, **options: Any) -> Path:
        return write_calls(bench.scratch / name, count, **options)

    month = written("month", calls)
    files = {
        TENTH: written("tenth", calls // 10),
        **{step: written(format, calls, format=format) for format, step in OTHERS.items()},
        WHOLE: month,
    }
    days = [
        written(f"day{n}", calls // 30, first_day=f"2026-10-0{n + 1}", days=1)
        for n in range(ROUNDS)
    ]
    for day in days:
        bench.baseline(FLOOR, "duckdb_scan", month)
        for step, file in {DAY_ALONE: day, **files}.items():
            bench.empty()
            bench.meetpoint(step, "import-usage", file)
        bench.meetpoint(DAY_LATER, "import-usage", day)
    bench.baseline("PostgreSQL COPY and GROUP BY", "postgres_copy", month)
    bench.baseline("Plain Python loop", "python_loop", month)
    period = ("--period", "2026-09", "--bill-date", "2026-10-01")
    bench.meetpoint("`bill`", "bill", *period)
    bench.meetpoint("`bill --issue`, with PDFs", "bill", *period, "--issue")
    bench.meetpoint("`verify`", "verify")
    bench.meetpoint("`import-usage`, all duplicates", "import-usage", month)


def main(calls: int) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(scratch))
        measure(bench, calls)
    print(f"{calls:,} calls, {ACCOUNTS} accounts, {OFFICES} end offices, {os.cpu_count()} cores\n")
    print(*bench.table(), "", "| Ratio | Measured | Target |\n|---|--:|--:|", sep="\n")
    ratios = [
        ("The import to the floor", WHOLE, FLOOR, "4"),
        ("All the calls to a tenth of them", WHOLE, TENTH, "12"),
        ("EMI to the standard file", OTHERS["emi"], WHOLE, "2"),
        ("A spreadsheet's CSV to the standard file", OTHERS["spreadsheet"], WHOLE, "2"),
        ("A day's file after the month's, to one before", DAY_LATER, DAY_ALONE, "about 1"),
    ]
    for name, step, against, target in ratios:
        print(f"| {name} | {bench.seconds(step) / bench.seconds(against):.2f} | {target} |")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 10_000_000)
