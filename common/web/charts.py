"""The geometry of charts, which templates draw as SVG."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from math import ceil
from typing import Any

from common.money import dollars

WIDTH = 960
HEIGHT = 170
LEFT_MARGIN = 64
TOP_MARGIN = 10
BOTTOM_MARGIN = 24
MAX_BAR_WIDTH = 72
# The top of the scale is one of these times a power of ten, so that half of it is round too.
SCALE_STEPS = (2, 4, 10, 12, 16, 20, 30, 40, 50, 60, 80, 100)

RANK_CHART_WIDTH = 1000
MIN_RANK_BAR_WIDTH = 2


@dataclass(frozen=True)
class Bar:
    label: str
    value: int
    # This text is the bar's tooltip.
    tip: str
    # This CSS class highlights the bar.
    mark: str = ""
    # This value is drawn as a tick across the bar, for comparison.
    level: int | None = None


@dataclass(frozen=True)
class BarChart:
    title: str
    bars: Sequence[Bar]
    # The scale goes at least this high.
    min_ceiling: int = 0
    # This value is drawn as a dashed line across the chart.
    line: int | None = None
    # This symbol is written before each number on the scale.
    unit: str = ""

    template = "common/bar_chart.html"
    width = WIDTH
    height = HEIGHT
    left = LEFT_MARGIN
    top = TOP_MARGIN
    plot_height = HEIGHT - TOP_MARGIN - BOTTOM_MARGIN
    baseline = HEIGHT - BOTTOM_MARGIN

    @property
    def ceiling(self) -> int:
        """Return the top of the scale, which is a round number that no bar exceeds."""
        highest = max([self.min_ceiling, *(bar.value for bar in self.bars)])
        magnitude = 10 ** max(0, len(str(highest)) - 2)
        return int(next(step * magnitude for step in SCALE_STEPS if step * magnitude >= highest))

    @property
    def line_y(self) -> int | None:
        return self._y_position(self.line)

    def gridlines(self) -> Iterator[dict[str, int]]:
        """Yield the lines at the bottom, the middle and the top of the scale."""
        for halves in range(3):
            yield {
                "y": self.baseline - self.plot_height * halves // 2,
                "value": self.ceiling * halves // 2,
            }

    def boxes(self) -> Iterator[dict[str, Any]]:
        """Yield each bar with its position and size."""
        slot_width = (WIDTH - LEFT_MARGIN) // max(1, len(self.bars))
        width = min(slot_width - 6, MAX_BAR_WIDTH) if slot_width > 12 else slot_width - 1
        for index, bar in enumerate(self.bars):
            # Rounding up keeps the smallest values visible.
            height = ceil(self.plot_height * bar.value / self.ceiling)
            x = LEFT_MARGIN + index * slot_width + (slot_width - width) // 2
            yield {
                "bar": bar,
                "x": x,
                "y": self.baseline - height,
                "width": width,
                "height": height,
                "middle": x + width // 2,
                "level_y": self._y_position(bar.level),
            }

    def _y_position(self, value: int | None) -> int | None:
        if value is None:
            return None
        return self.baseline - self.plot_height * value // self.ceiling


@dataclass(frozen=True)
class RankChart:
    """Draws horizontal bars, which leave room for long labels. A value may be negative."""

    title: str
    bars: Sequence[tuple[str, Decimal]]
    # This function formats the value that is written beside each bar.
    shown: Callable[[Decimal], str] = dollars

    template = "common/rank_chart.html"

    def boxes(self) -> Iterator[dict[str, Any]]:
        """Yield each bar's text, position and width."""
        values = [Decimal(0), *(value for _, value in self.bars)]
        lowest = min(values)
        spread = max(values) - lowest
        scale = RANK_CHART_WIDTH / spread if spread else Decimal(RANK_CHART_WIDTH)
        for label, value in self.bars:
            x = round((min(value, Decimal(0)) - lowest) * scale)
            width = max(MIN_RANK_BAR_WIDTH, round(abs(value) * scale)) if value else 0
            yield {
                "label": label,
                "text": self.shown(value),
                "is_negative": value < 0,
                "x": min(x, RANK_CHART_WIDTH - MIN_RANK_BAR_WIDTH),
                "width": width,
            }
