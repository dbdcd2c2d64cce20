"""N faults at random, on work in hand: python -m tests.faults.soak [N [SEED]]"""

import sys
import tempfile
import time
from collections import Counter
from itertools import count
from pathlib import Path
from random import Random

from tests.faults import cluster, faults
from tests.faults.month import Month, undisturbed, write_inputs
from tests.installed import Installed


def soak(folder, wanted, seed):
    random, struck, started = Random(seed), [], time.monotonic()
    write_inputs(folder, accounts=4, calls=600_000)
    expected = undisturbed(Installed(folder / "alone"), folder)
    Installed(folder / "database").run("migrate")
    with cluster.running(folder) as running:
        for number in count(1):
            month = Month(running, f"soak{number}", random)
            importing, billing = (random.choices(faults.EVERY, k=k) for k in (12, 12))
            month.go_through(importing=importing, billing=billing, pauses=(0.7, 2.5))
            month.check_against(expected)
            struck += month.struck
            print(f"Month {number} is right, after {len(month.struck)} faults", flush=True)
            if len(struck) >= wanted:
                break
    print(f"{len(struck)} faults in {number} months and {time.monotonic() - started:.0f} s")
    print("By fault:", dict(Counter(name for name, _ in struck)))
    print("By work in hand:", dict(Counter(kind for _, kinds in struck for kind in kinds)))


if __name__ == "__main__":
    given = [int(each) for each in sys.argv[1:]]
    with tempfile.TemporaryDirectory(prefix="meetpoint-soak-") as scratch:
        try:
            soak(Path(scratch), *given, *(200, 1)[len(given) :])
        except BaseException:
            print(*Path(scratch, "log").read_text().splitlines()[-40:], sep="\n", file=sys.stderr)
            raise
