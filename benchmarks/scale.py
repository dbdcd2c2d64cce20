"""Bill runs and pages at a large carrier: python -m benchmarks.scale [runs] [tenfold] [huge]"""

import os
import socket
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain
from pathlib import Path

from benchmarks import visitors
from benchmarks.generated import write_calls
from benchmarks.history import MONTH
from benchmarks.main_path import Bench, Cost
from common.dates import add_months

ACCOUNTS = 50
OFFICES = 8
CALLS = 10_000_000
HISTORY_MONTHS = 24
CALLS_PER_HISTORY_MONTH = 100_000
BILL = ("-m", "meetpoint", "bill", "bench", "--period", "2026-09", "--bill-date", "2026-10-01")


@contextmanager
def new_bench(accounts: int) -> Iterator[Bench]:
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(scratch), accounts=accounts, offices=OFFICES)
        bench.reset()
        yield bench


def import_calls(bench: Bench, accounts: int, calls: int, *, months_before: int = 0) -> Cost:
    """Import calls for the benchmark's month, or for that many months before it."""
    first_day = add_months(MONTH, -months_before)
    file = write_calls(
        bench.scratch / "calls.csv",
        calls,
        first_day=str(first_day),
        days=(MONTH - first_day).days if months_before else 30,
        accounts=accounts,
        offices=OFFICES,
    )
    return bench.run("-m", "meetpoint", "import-usage", "bench", file)


def print_cost(step: str, cost: Cost) -> None:
    print(f"| {step} | {cost.seconds:.1f} | {cost.mebibytes} |", flush=True)


def measure_billing(bench: Bench, accounts: int, scenario: str) -> tuple[Cost, Cost]:
    """Import, draft and issue a month, and return the costs of drafting and issuing."""
    print_cost(f"Import, {scenario}", import_calls(bench, accounts, CALLS))
    draft = bench.run(*BILL)
    print_cost(f"Draft, {scenario}", draft)
    issue = bench.run(*BILL, "--issue")
    print_cost(f"Issue with PDFs, {scenario}", issue)
    return draft, issue


def measure_pages(bench: Bench) -> None:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        port = listener.getsockname()[1]
    command = [sys.executable, "-m", "meetpoint"]
    site = f"http://127.0.0.1:{port}"
    env = bench.environment() | {"MEETPOINT_URL": site}

    def last_word_printed(*arguments: str) -> str:
        return subprocess.check_output([*command, *arguments], env=env, text=True).split()[-1]

    serve = [*command, "serve", "--port", str(port)]
    with subprocess.Popen(serve, env=env, stdout=subprocess.PIPE, text=True) as server:
        try:
            # The server mentions Ctrl-C once it is ready.
            next(line for line in server.stdout or () if "Ctrl-C" in line)
            invitation_url = last_word_printed("invite", "bench", "owner@bench.example")
            cookies = visitors.accept_invitation(invitation_url)
            token = last_word_printed("token", "bench")
            with_pauses = visitors.time_concurrent_visits(site, cookies, token, pause=1, rounds=2)
            no_pauses = visitors.time_concurrent_visits(site, cookies, token, pause=0, rounds=10)
            heavy_pages = visitors.time_heavy_pages(site, cookies, token)
        finally:
            server.terminate()

    print("\n| Milliseconds | Median | 95th | With no pause: median | 95th |")
    print("|---|--:|--:|--:|--:|")
    for times_by_path in (with_pauses, no_pauses):
        times_by_path["All"] = list(chain.from_iterable(times_by_path.values()))
    for path, times in with_pauses.items():
        print(f"| {path} | {visitors.summarize(times)} | {visitors.summarize(no_pauses[path])} |")
    print("\n| By itself | Milliseconds |\n|---|--:|")
    for path, milliseconds in heavy_pages.items():
        print(f"| {path} | {milliseconds:.0f} |")


def measure_with_history() -> None:
    with new_bench(ACCOUNTS) as bench:
        calls = HISTORY_MONTHS * CALLS_PER_HISTORY_MONTH
        import_calls(bench, ACCOUNTS, calls, months_before=HISTORY_MONTHS)
        bench.run("-m", "benchmarks.history", HISTORY_MONTHS)
        scenario = f"{ACCOUNTS} accounts with {HISTORY_MONTHS} months of history"
        measure_billing(bench, ACCOUNTS, scenario)
        measure_pages(bench)


def measure_tenfold_accounts() -> None:
    costs = []
    for accounts in (ACCOUNTS, 10 * ACCOUNTS):
        with new_bench(accounts) as bench:
            costs.append(measure_billing(bench, accounts, f"{accounts} accounts with no history"))
    (small_draft, small_issue), (large_draft, large_issue) = costs
    draft = large_draft.seconds / small_draft.seconds
    issue = large_issue.seconds / small_issue.seconds
    print(f"\nTen times the accounts: drafting {draft:.1f} and issuing {issue:.1f} times as long")


def measure_huge_import() -> None:
    patterns = {
        "original": "files/**/*.original",
        "archive": "files/**/*.parquet",
        "database": "postgres/base/**/*",
    }
    with new_bench(ACCOUNTS) as bench:
        print_cost(f"Import {10 * CALLS:,} calls", import_calls(bench, ACCOUNTS, 10 * CALLS))
        for name, pattern in patterns.items():
            size = sum(path.stat().st_size for path in bench.home.glob(pattern))
            print(f"On disk, the {name}: {size / 1e9:.2f} GB")


PARTS = {
    "runs": measure_with_history,
    "tenfold": measure_tenfold_accounts,
    "huge": measure_huge_import,
}

if __name__ == "__main__":
    print(f"{CALLS:,} calls a month, {OFFICES} end offices, {os.cpu_count()} cores")
    for name in sys.argv[1:] or PARTS:
        print("\n| Step | Seconds | Peak MiB |\n|---|--:|--:|")
        PARTS[name]()
