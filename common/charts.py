"""The geometry of charts, which templates draw as SVG."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

WIDTH, HEIGHT = 960, 170
LEFT, TOP, BOTTOM = 64, 10, 24


@dataclass(frozen=True)
class Bar:
    label: str
    value: int
    tip: str
    # A CSS class, for a bar to be pointed out.
    mark: str = ""


@dataclass(frozen=True)
class BarChart:
    title: str
    bars: Sequence[Bar]
    width, height, left, top = WIDTH, HEIGHT, LEFT, TOP
    plot_height = HEIGHT - TOP - BOTTOM

    @property
    def ceiling(self) -> int:
        """A round number that no bar passes, and that halves evenly."""
        highest = max((bar.value for bar in self.bars), default=0)
        scale = 10 ** max(0, len(str(highest)) - 2)
        steps = (2, 4, 10, 12, 16, 20, 30, 40, 50, 60, 80, 100)
        return int(next(step * scale for step in steps if step * scale >= highest))

    def rules(self) -> Iterator[dict[str, int]]:
        for half in range(3):
            y = TOP + self.plot_height - self.plot_height * half // 2
            yield {"y": y, "value": self.ceiling * half // 2}

    def drawn(self) -> Iterator[dict[str, Any]]:
        step = (WIDTH - LEFT) // max(1, len(self.bars))
        for place, bar in enumerate(self.bars):
            height = -(-self.plot_height * bar.value // self.ceiling)
            x = LEFT + place * step + 3
            box = {
                "x": x,
                "y": TOP + self.plot_height - height,
                "width": step - 6,
                "height": height,
            }
            yield {"bar": bar, "middle": x + (step - 6) // 2, **box}
