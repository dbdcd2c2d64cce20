"""Bill runs and pages at a large carrier: python -m benchmarks.scale [runs] [tenfold] [huge]"""

import os
import socket
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from benchmarks import visitors
from benchmarks.generated import write_calls
from benchmarks.history import MONTH
from benchmarks.main_path import Bench, Cost
from common.dates import add_months

ACCOUNTS, OFFICES, CALLS = 50, 8, 10_000_000
HISTORY_MONTHS, CALLS_IN_AN_EARLIER_MONTH = 24, 100_000
BILL = ("-m", "meetpoint", "bill", "bench", "--period", "2026-09", "--bill-date", "2026-10-01")


@contextmanager
def carrier(accounts: int) -> Iterator[Bench]:
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(scratch), accounts=accounts, offices=OFFICES)
        bench.empty()
        yield bench


def imported(bench: Bench, accounts: int, calls: int, *, months_before: int = 0) -> Cost:
    first = add_months(MONTH, -months_before)
    file = write_calls(
        bench.scratch / "calls.csv",
        calls,
        first_day=str(first),
        days=(MONTH - first).days or 30,
        accounts=accounts,
        offices=OFFICES,
    )
    return bench.run("-m", "meetpoint", "import-usage", "bench", file)


def row(step: str, cost: Cost) -> Cost:
    print(f"| {step} | {cost.seconds:.1f} | {cost.mebibytes} |", flush=True)
    return cost


def billed(bench: Bench, accounts: int, what: str) -> tuple[Cost, Cost]:
    row(f"Import, {what}", imported(bench, accounts, CALLS))
    return row(f"Draft, {what}", bench.run(*BILL)), row(
        f"Issue with PDFs, {what}", bench.run(*BILL, "--issue")
    )


def pages(bench: Bench) -> None:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        port = listener.getsockname()[1]
    command, site = [sys.executable, "-m", "meetpoint"], f"http://127.0.0.1:{port}"
    env = bench.environment() | {"MEETPOINT_URL": site}

    def said(*arguments: str) -> str:
        return subprocess.check_output([*command, *arguments], env=env, text=True).split()[-1]

    serve = [*command, "serve", "--port", str(port)]
    with subprocess.Popen(serve, env=env, stdout=subprocess.PIPE, text=True) as server:
        try:
            next(line for line in server.stdout or () if "Ctrl-C" in line)
            cookies = visitors.join(said("invite", "bench", "owner@bench.example"))
            token = said("token", "bench")
            reading, flat_out = (
                visitors.visit(site, cookies, token, pause=pause, rounds=rounds)
                for pause, rounds in ((1, 2), (0, 10))
            )
            heavy = visitors.alone(site, cookies, token)
        finally:
            server.terminate()
    print(
        "\n| Milliseconds | Median | 95th | With no pause: median | 95th |\n|---|--:|--:|--:|--:|"
    )
    for times in (reading, flat_out):
        times["All"] = [each for of_a_path in times.values() for each in of_a_path]
    for path, each in reading.items():
        print(f"| {path} | {visitors.figures(each)} | {visitors.figures(flat_out[path])} |")
    print("\n| By itself | Milliseconds |\n|---|--:|")
    print(*(f"| {path} | {taken:.0f} |" for path, taken in heavy.items()), sep="\n")


def runs() -> None:
    with carrier(ACCOUNTS) as bench:
        calls = HISTORY_MONTHS * CALLS_IN_AN_EARLIER_MONTH
        imported(bench, ACCOUNTS, calls, months_before=HISTORY_MONTHS)
        bench.run("-m", "benchmarks.history", HISTORY_MONTHS)
        billed(bench, ACCOUNTS, f"{ACCOUNTS} accounts with {HISTORY_MONTHS} months of history")
        pages(bench)


def tenfold() -> None:
    costs = []
    for accounts in (ACCOUNTS, 10 * ACCOUNTS):
        with carrier(accounts) as bench:
            costs.append(billed(bench, accounts, f"{accounts} accounts with no history"))
    draft, issue = (many.seconds / few.seconds for few, many in zip(*costs, strict=True))
    print(f"\nTen times the accounts: drafting {draft:.1f} and issuing {issue:.1f} times as long")


def huge() -> None:
    def gigabytes(path: Path, pattern: str) -> str:
        return f"{sum(each.stat().st_size for each in path.glob(pattern)) / 1e9:.2f} GB"

    with carrier(ACCOUNTS) as bench:
        row(f"Import {10 * CALLS:,} calls", imported(bench, ACCOUNTS, 10 * CALLS))
        kept = {"original": "files/**/*.original", "archive": "files/**/*.parquet"}
        for name, pattern in (kept | {"database": "postgres/base/**/*"}).items():
            print(f"On disk, the {name}: {gigabytes(bench.home, pattern)}")


if __name__ == "__main__":
    parts = {each.__name__: each for each in (runs, tenfold, huge)}
    print(f"{CALLS:,} calls a month, {OFFICES} end offices, {os.cpu_count()} cores")
    for name in sys.argv[1:] or parts:
        print("\n| Step | Seconds | Peak MiB |\n|---|--:|--:|")
        parts[name]()
