"""Strike work that is under way with N faults: python -m tests.e2e.faults.soak [N [SEED]]"""

import argparse
import math
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path
from random import Random

from tests.e2e.faults import cluster, faults
from tests.e2e.faults.gates import WORK, Gates
from tests.e2e.faults.month import Month, write_inputs
from tests.support.installed import Installed

MOST_ROUNDS = 10
# Commands are slow to start, so only one round in this many uses them as well as the API.
COMMANDS_EVERY = 5


def soak(folder, wanted, seed):
    """Each round has one fault for each kind of work, so `wanted` may be rounded up."""
    started = time.monotonic()
    months = math.ceil(wanted / len(WORK) / MOST_ROUNDS)
    rounds = math.ceil(wanted / len(WORK) / months)
    random = Random(seed)
    blows = {work: faults.at_random(random, work) for work in WORK}
    struck = []
    write_inputs(folder, rounds=rounds)
    Installed(folder / "database").run("migrate")
    with cluster.running(folder) as running:
        gates = Gates(running.postgres)
        calm = Month(running, gates, "calm")
        for _ in range(rounds):
            calm.go_round({})
        expected = calm.books()
        print(f"The undisturbed month is done, at {time.monotonic() - started:.0f} s", flush=True)

        for number in range(1, months + 1):
            month = Month(running, gates, f"soak{number}")
            try:
                for each in range(rounds):
                    chosen = {work: next(blows[work]) for work in WORK}
                    month.go_round(chosen, with_commands=each % COMMANDS_EVERY == 0)
                assert month.books() == expected
            except BaseException:
                for blow, machine in month.struck[-len(WORK) :]:
                    print(f"{blow.fault.__name__} on {machine}, at {blow.gate}", file=sys.stderr)
                raise
            struck += month.struck
            seconds = time.monotonic() - started
            print(f"Month {number} is right: {len(struck)} faults at {seconds:.0f} s", flush=True)
    print_tally(struck)


def print_tally(struck):
    counts = Counter((blow.fault.__name__, blow.gate.work) for blow, _ in struck)
    table = {name: [counts[name, work] for work in WORK] for name, _ in sorted(counts)}
    table["Total"] = [sum(column) for column in zip(*table.values(), strict=True)]
    print(f"{'':24}", *(f"{heading:>8}" for heading in [*WORK, "Total"]))
    for name, row in table.items():
        print(f"{name.replace('_', ' '):24}", *(f"{count:8}" for count in [*row, sum(row)]))
    parts = {"desk": "a command", "web": "the web server"}
    doers = Counter(parts.get(machine, "a worker") for _, machine in struck)
    print("The work was in", ", ".join(f"{name} {count} times" for name, count in doers.items()))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("faults", type=int, nargs="?", default=500)
    parser.add_argument("seed", type=int, nargs="?", default=1)
    arguments = parser.parse_args()
    if arguments.faults < 1:
        parser.error("Ask for at least one fault.")
    with tempfile.TemporaryDirectory(prefix="meetpoint-soak-") as scratch:
        log = Path(scratch, "log")
        log.touch()
        try:
            soak(Path(scratch), arguments.faults, arguments.seed)
        except BaseException:
            print(*log.read_text().splitlines()[-40:], sep="\n", file=sys.stderr)
            raise


if __name__ == "__main__":
    main()
