"""The instructor's Traces tab: the whole class's runs of one drill, on one plot."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QSignalBlocker, QTimer
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QWidget

from trainer.errors import InputError
from trainer.gui import theme
from trainer.gui.models.classroom.class_traces import ClassTraces
from trainer.gui.models.classroom.hosted_class import HostedClass
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.plot import Plot
from trainer.gui.widgets.styled import Card, button, listing, narrow_choice, row, show_rows
from trainer.gui.widgets.title_label import TitleLabel
from trainer.gui.workspace import Workspace
from trainer.training.drills.observing.frames import FRAME
from trainer.training.drills.scoring.stored_text import points
from trainer.training.drills.series import PUMP, Series, time_ticks
from trainer.units import clock


class TracesTab(QWidget):
    """The chosen trainee's trace is bold, over their target; the others' are thin."""

    def __init__(self, workspace: Workspace, hosted: HostedClass) -> None:
        super().__init__()
        self._workspace = workspace
        self._hosted = hosted
        self.model = ClassTraces(hosted.room, workspace)
        self.drill = narrow_choice("Drill")
        self.runs = listing("Runs", ["Name", "Score", "Result"])
        self.debrief = button("Open the debrief", self._debrief)
        self.reading = narrow_choice("Reading", letters=22)
        self.key = TitleLabel("muted")
        self.plot = Plot(workspace, "The class's traces")
        left = Card("", self.drill, (self.runs, 1), row(self.debrief, None))
        right = Card("", row(self.reading, (self.key, 1)), (self.plot, 1))
        self.setLayout(row((left, 2), (right, 5), spacing=10))
        self.drill.activated.connect(self.refresh)
        self.runs.currentItemChanged.connect(self._draw)
        self.runs.itemActivated.connect(self._debrief)
        self.reading.activated.connect(self._draw)
        workspace.units_changed.connect(self._draw)
        workspace.theme_changed.connect(self._draw)
        self._draw()

    def show_drill(self, id_: str) -> None:
        self._list_drills()
        self.drill.setCurrentIndex(self.drill.findData(id_))
        self.refresh()

    def _list_drills(self) -> None:
        for each in self._hosted.drills[self.drill.count() :]:
            self.drill.addItem(f"{self.drill.count() + 1}. {each.title}", each.id)
            self.drill.setCurrentIndex(self.drill.count() - 1)

    def refresh(self) -> None:
        self._list_drills()
        model = self.model
        at = self.runs.currentIndex().row()
        current = model.runs[at].id if at >= 0 else None
        try:
            if not model.read(self.drill.currentData()):
                return
        except InputError as error:
            self.key.show_title(str(error))
            return
        show_rows(self.runs, [(run.trainee, points(run.score), run.verdict) for run in model.runs])
        chosen = self.reading.currentText() or PUMP
        self.reading.clear()
        self.reading.addItems(model.readings)
        self.reading.setCurrentText(chosen)
        with QSignalBlocker(self.runs):
            at = next((n for n, run in enumerate(model.runs) if run.id == current), 0)
            self.runs.setCurrentIndex(self.runs.model().index(at, 0))
        if not model.has_more:
            self._draw()
        elif self.isVisible():
            self.key.show_title("Reading the runs…")
            QTimer.singleShot(20, self, self.refresh)

    def _draw(self) -> None:
        at = self.runs.currentIndex().row()
        traces = self.model.traces(self.reading.currentText())
        self.plot.clear()
        self.debrief.setEnabled(at >= 0)
        self.reading.setEnabled(bool(traces))
        if not traces:
            self.key.show_title("Runs show here as they are handed in.")
            return
        colors = theme.colours()
        for place, series in traces.items():
            if place != at:
                self._curve(series, pg.mkPen(colors.muted))
        name = self.model.runs[at].trainee
        words = f"{name} has no such reading."
        if own := traces.get(at):
            self._target(own)
            self._curve(own, pg.mkPen(colors.accent, width=3))
            words = f"Bold: {name} · thin: the others" + " · shaded: the target" * bool(own.bands)
        self.key.show_title(words)
        length = FRAME * max(len(series.values) for series in traces.values())
        self.plot.getAxis("bottom").setTicks([[(t, clock(t)) for t in time_ticks(length)]])
        self.plot.set_labels("", self._workspace.units.symbol(next(iter(traces.values())).kind))
        self.plot.enableAutoRange()

    def _curve(self, series: Series, pen: object) -> None:
        values = np.array([self._workspace.units.value(v, series.kind) for v in series.values])
        times = np.arange(values.size) * FRAME
        self.plot.addItem(pg.PlotCurveItem(times, values, pen=pen, connect="finite"))

    def _target(self, series: Series) -> None:
        if series.bands:
            start, stop, *limits = zip(*series.bands, strict=True)
            low, high = ([self._workspace.units.value(v, series.kind) for v in e] for e in limits)
            shade = QColor(theme.colours().good)
            shade.setAlpha(70)
            look = {"brush": shade, "pen": pg.mkPen(None)}
            self.plot.addItem(pg.BarGraphItem(x0=start, x1=stop, y0=low, y1=high, **look))

    def _debrief(self) -> None:
        run = self.model.runs[self.runs.currentIndex().row()]
        with dialogs.explaining(self, "Cannot open the run"):
            self._workspace.navigator.show_drill().open_saved_run(run.id)
