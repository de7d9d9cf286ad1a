"""One of the Progress page's curves over time."""

from collections.abc import Sequence
from datetime import date

# isort: off
import pyqtgraph as pg
# isort: on

from trainer.gui.widgets.plot import Plot
from trainer.gui.workspace import Workspace
from trainer.reports.contrast import faint
from trainer.units import dated

_MOST_MARKED = 40
_MOST_WITHOUT_YEAR = 300  # days


def _ticks(first: int, last: int, dates: bool) -> list[tuple[int, str]]:
    places = sorted({round(first + (last - first) * part / 2) for part in range(3)})
    return [
        (
            x,
            dated(date.fromordinal(x), year=last - first > _MOST_WITHOUT_YEAR)
            if dates
            else f"{x:,}",
        )
        for x in places
    ]


class TrendPlot(Plot):
    def __init__(self, workspace: Workspace, name: str, quantity: str) -> None:
        super().__init__(workspace, name)
        self._quantity = quantity
        self.getAxis("left").setWidth(50)  # axes that find their own size paint twice
        self.getAxis("bottom").setHeight(40)

    def show_curve(
        self, xs: Sequence[int], ys: Sequence[float], top: float, colour: str, *, dates: bool
    ) -> None:
        """`xs` are the ordinals of `dates`, or else the numbers of answers."""
        wash = faint(colour, 36)
        self.clear()
        self.set_labels("Day" if dates else "Answer (average of the last ten)", self._quantity)
        span = xs[-1] - xs[0]
        share = 0.24 if dates and span > _MOST_WITHOUT_YEAR else 0.15
        margin = max(0.5, span * share)  # room for the last tick's label
        self.setRange(
            xRange=(xs[0] - margin, xs[-1] + margin), yRange=(0, max(top, 10) * 1.08), padding=0
        )
        self.getAxis("bottom").setTicks([_ticks(xs[0], xs[-1], dates)])
        self.getAxis("left").setStyle(maxTickLevel=0)
        pen = pg.mkPen(colour, width=2)
        self.addItem(pg.PlotCurveItem(xs, ys, pen=pen, fillLevel=0, brush=wash, antialias=True))
        if len(xs) <= _MOST_MARKED:
            self.addItem(pg.ScatterPlotItem(xs, ys, size=6, pen=None, brush=colour))
        self.setAccessibleDescription(f"From {ys[0]:.0f} to {ys[-1]:.0f}")
