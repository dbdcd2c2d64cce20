"""Time and memory to print a long invoice: python -m benchmarks.long_invoice [SHAPE ...]"""

import argparse
import os
import tempfile
from pathlib import Path

from pypdf import PdfReader

from benchmarks.generated import write_calls
from benchmarks.main_path import Bench

SHAPES = ("many-offices", "one-office", "office-per-line", "corrections", "monthly", "one-time")
SIZES = (200, 5_000, 20_000)
TARGET_MEBIBYTES = 1024


def measure(bench: Bench, shape: str, sizes: list[int], folder: Path) -> None:
    previous = None
    for lines in sizes:
        file = folder / f"{shape}-{lines}.pdf"
        # The steps run in separate processes, so that the peak memory is that of printing alone.
        bench.run("-m", "benchmarks.invoice_steps", "fill", shape, lines)
        cost = bench.run("-m", "benchmarks.invoice_steps", "print", file)
        ratios = ["", "", ""]
        if previous:
            previous_lines, previous_cost = previous
            ratios = [
                f"{lines / previous_lines:.1f}",
                f"{cost.seconds / previous_cost.seconds:.1f}",
                f"{cost.mebibytes / previous_cost.mebibytes:.1f}",
            ]
        cells = [
            shape,
            f"{lines:,}",
            f"{len(PdfReader(file).pages):,}",
            f"{file.stat().st_size / 1e6:.2f}",
            f"{cost.seconds:.1f}",
            str(cost.mebibytes),
            *ratios,
        ]
        print(f"| {' | '.join(cells)} |", flush=True)
        previous = (lines, cost)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shapes", nargs="*", metavar="SHAPE", help=", ".join(SHAPES))
    parser.add_argument("--lines", nargs="+", type=int, default=list(SIZES))
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="where to leave the PDFs")
    options = parser.parse_args()
    for shape in options.shapes:
        if shape not in SHAPES:
            parser.error(f"There is no shape called {shape}. Choose from {', '.join(SHAPES)}.")
    if min(options.lines) < 1:
        parser.error("--lines must be at least 1.")

    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        bench = Bench(Path(scratch), accounts=1)
        bench.reset()
        calls = write_calls(bench.scratch / "calls.csv", 100, accounts=1)
        bench.run("-m", "meetpoint", "import-usage", "bench", calls)
        period = ["--period", "2026-09", "--bill-date", "2026-10-01"]
        bench.run("-m", "meetpoint", "bill", "bench", *period)

        print(f"{os.cpu_count()} cores. The target is a peak of {TARGET_MEBIBYTES:,} MiB.")
        print("Each ratio is to the row above.\n")
        print(
            "| Shape | Lines | Pages | File, MB | Seconds | Peak MiB "
            "| Ratio: lines | Ratio: time | Ratio: memory |"
        )
        print("|---|--:|--:|--:|--:|--:|--:|--:|--:|")
        for shape in options.shapes or SHAPES:
            measure(bench, shape, options.lines, folder)


if __name__ == "__main__":
    main()
