"""The geometry of charts, which templates draw as SVG."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from common.money import dollars

WIDTH, HEIGHT = 960, 170
LEFT, TOP, BOTTOM = 64, 10, 24
WIDEST = 72


@dataclass(frozen=True)
class Bar:
    label: str
    value: int
    tip: str
    # A CSS class, for a bar to be pointed out.
    mark: str = ""
    # A value to compare it with, drawn as a tick across it.
    level: int | None = None


@dataclass(frozen=True)
class BarChart:
    title: str
    bars: Sequence[Bar]
    least_ceiling: int = 0
    # A value drawn as a dashed line across them all.
    line: int | None = None
    # Written before the scale's figures.
    unit: str = ""
    template = "common/bar_chart.html"
    width, height, left, top = WIDTH, HEIGHT, LEFT, TOP
    plot_height = HEIGHT - TOP - BOTTOM

    @property
    def ceiling(self) -> int:
        """A round number that no bar passes, and that halves evenly."""
        highest = max([self.least_ceiling, *(bar.value for bar in self.bars)])
        scale = 10 ** max(0, len(str(highest)) - 2)
        steps = (2, 4, 10, 12, 16, 20, 30, 40, 50, 60, 80, 100)
        return int(next(step * scale for step in steps if step * scale >= highest))

    def y_of(self, value: int | None) -> int | None:
        return None if value is None else HEIGHT - BOTTOM - self.plot_height * value // self.ceiling

    @property
    def line_y(self) -> int | None:
        return self.y_of(self.line)

    def rules(self) -> Iterator[dict[str, int]]:
        for half in range(3):
            y = TOP + self.plot_height - self.plot_height * half // 2
            yield {"y": y, "value": self.ceiling * half // 2}

    def drawn(self) -> Iterator[dict[str, Any]]:
        step = (WIDTH - LEFT) // max(1, len(self.bars))
        for place, bar in enumerate(self.bars):
            height = -(-self.plot_height * bar.value // self.ceiling)
            width = min(step - 6, WIDEST) if step > 12 else step - 1
            x = LEFT + place * step + (step - width) // 2
            box = {
                "x": x,
                "y": TOP + self.plot_height - height,
                "width": width,
                "height": height,
            }
            marks = {"middle": x + width // 2, "level_y": self.y_of(bar.level)}
            yield {"bar": bar, **marks, **box}


@dataclass(frozen=True)
class RankChart:
    """Bars that lie on their sides, which leaves room for long names. They may be below zero."""

    title: str
    bars: Sequence[tuple[str, Decimal]]
    shown: Callable[[Decimal], str] = dollars
    template = "common/rank_chart.html"

    def drawn(self) -> Iterator[dict[str, Any]]:
        values = [Decimal(0), *(value for _, value in self.bars)]
        low, scale = min(values), 1000 / (max(values) - min(values) or 1)
        for label, value in self.bars:
            yield {
                "label": label,
                "text": self.shown(value),
                "is_negative": value < 0,
                "x": min(998, round((min(value, Decimal(0)) - low) * Decimal(scale))),
                "width": max(2, round(abs(value) * Decimal(scale))) if value else 0,
            }
