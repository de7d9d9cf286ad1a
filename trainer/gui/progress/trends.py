"""Accuracy and speed over time."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer
from PySide6.QtGui import QPaintEvent

from trainer.gui import theme
from trainer.gui.widgets.styled import Card, choice, fill, holder, row
from trainer.gui.workspace import Workspace
from trainer.records.progress import MASTERY_WINDOW, Progress

if TYPE_CHECKING:
    from trainer.gui.progress.trend_plot import TrendPlot

_MOST_POINTS = 90  # more days than this are pooled, several to a point
_FEWEST_DAYS = 3  # with fewer, the trend opens answer by answer
_PLOTS = (
    ("Accuracy over time", "Right (%)"),
    ("Seconds per answer over time", "Seconds per answer"),
)


@dataclass(frozen=True)
class Point:
    x: int
    accuracy: float  # per cent
    seconds: float


def by_answer(progress: Progress) -> list[Point]:
    """For each recent answer, the average over the ten that end with it."""
    answers = progress.recent[::-1]
    before = progress.attempts - len(answers)
    points = []
    for end in range(MASTERY_WINDOW if before else 1, len(answers) + 1):
        last = answers[max(0, end - MASTERY_WINDOW) : end]
        right = sum(a.correct for a in last)
        seconds = sum(a.seconds for a in last)
        points.append(Point(before + end, 100 * right / len(last), seconds / len(last)))
    return points


def by_day(progress: Progress) -> list[Point]:
    size = len(progress.days) // _MOST_POINTS + 1
    points = []
    for start in range(0, len(progress.days), size):
        days = progress.days[start : start + size]
        total = sum(day.attempts for day in days)
        right = sum(day.correct for day in days)
        seconds = sum(day.seconds for day in days)
        points.append(Point(days[-1].date.toordinal(), 100 * right / total, seconds / total))
    return points


class Trends(Card):
    """Its plots follow once the page has been painted, since pyqtgraph is slow to load."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__("Accuracy and speed")
        self.plots: list[TrendPlot] = []
        self._workspace = workspace
        self._progress = Progress()
        self._chosen = False
        self.scale = choice("Time scale", [("Answer by answer", False), ("Day by day", True)])
        self.scale.activated.connect(self._choose)
        self.header.addWidget(self.scale)
        self._room = row()
        self.body.addWidget(holder(self._room), 1)
        workspace.theme_changed.connect(self._draw)

    def show_progress(self, progress: Progress) -> None:
        self._progress = progress
        if not self._chosen:
            self.scale.setCurrentIndex(int(len(progress.days) >= _FEWEST_DAYS))
        self._draw()

    def _choose(self) -> None:
        self._chosen = True
        self._draw()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.plots:
            QTimer.singleShot(0, self, self._add_plots)

    def _add_plots(self) -> None:
        from trainer.gui.progress.trend_plot import TrendPlot

        if not self.plots:
            self.plots = [TrendPlot(self._workspace, *names) for names in _PLOTS]
            fill(self._room, *self.plots)
            self._draw()

    def _draw(self) -> None:
        dates = self.scale.currentData()
        points = (by_day if dates else by_answer)(self._progress)
        if not (points and self.plots):
            return
        colours = theme.colours()
        accuracy, speed = self.plots
        places = [point.x for point in points]
        times = [point.seconds for point in points]
        right = [point.accuracy for point in points]
        accuracy.show_curve(places, right, 100, colours.good, dates=dates)
        speed.show_curve(places, times, max(times), colours.water, dates=dates)
