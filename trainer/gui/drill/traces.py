"""The debrief's traces: readings over target bands, with what happened marked above them."""

from html import escape
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QSizePolicy

from trainer.gui import theme
from trainer.gui.drill.mark_list import SIGNS, ink
from trainer.gui.widgets.plot import HALF_LABEL, Plot
from trainer.gui.widgets.styled import Card, choice, column, label, row
from trainer.gui.workspace import Workspace
from trainer.reports.contrast import faint
from trainer.training.drills.observing.frames import FRAME
from trainer.training.drills.recording import Recording
from trainer.training.drills.run_log import EntryKind, LogEntry
from trainer.training.drills.series import PUMP, Series, all_series, most_troubled, time_ticks
from trainer.units import clock

_SYMBOLS = {  # each source's symbol, and its name in the key
    EntryKind.ACTION: ("t1", "Action"),
    EntryKind.ANSWER: ("s", "Radio"),
    EntryKind.FAULT: ("x", "Fault"),
    EntryKind.MISHAP: ("d", "Mishap"),
    EntryKind.NOTE: ("star", "Note"),
}
_AXIS_WIDTH = 44


class DebriefPlot(Plot):
    """Pressing or dragging on it seeks."""

    sought = Signal(float)

    def __init__(self, workspace: Workspace, name: str) -> None:
        super().__init__(workspace, name)
        self._workspace = workspace
        self.now = pg.InfiniteLine(angle=90)
        self.curve = pg.PlotCurveItem()
        self.earlier = pg.PlotCurveItem()
        self.setMinimumHeight(50)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.getAxis("left").setWidth(_AXIS_WIDTH)

    def show_series(
        self, series: Series, earlier: Series | None, marks: list[LogEntry], length: float
    ) -> None:
        colours = theme.colours()
        units = self._workspace.units
        zero, one = (units.value(value, series.kind) for value in (0, 1))

        def shown(values: object) -> Any:
            return zero + (one - zero) * np.array(values, dtype=float)

        self.clear()
        levels = [shown(series.values), np.zeros(1)]
        if series.bands:
            start, stop, low, high = zip(*series.bands, strict=True)
            levels.append(shown(high))
            look = {"brush": faint(colours.good, 80), "pen": pg.mkPen(None)}
            self.addItem(pg.BarGraphItem(x0=start, x1=stop, y0=shown(low), y1=shown(high), **look))
        for curve, each, pen in (
            (self.earlier, earlier, pg.mkPen(colours.water, style=Qt.PenStyle.DashLine)),
            (self.curve, series, pg.mkPen(colours.text)),
        ):
            values = shown(each.values if each else [])
            curve.setData(np.arange(values.size) * FRAME, values, pen=pen, connect="finite")
            levels.append(values)
            self.addItem(curve)
        every = np.concatenate(levels)
        bottom = float(np.nanmin(every))
        top = max(float(np.nanmax(every)), 1.0)
        self._mark(marks, top + (top - bottom) * 0.14)
        self.now.setPen(pg.mkPen(colours.accent, width=2))
        self.addItem(self.now, ignoreBounds=True)
        self.setYRange(bottom - (top - bottom) * 0.02, top + (top - bottom) * 0.26, padding=0)
        self.setXRange(0, max(length, 1.0), padding=0.03)
        self.getAxis("bottom").setTicks([[(time, clock(time)) for time in time_ticks(length)]])
        self.getAxis("left").setStyle(maxTickLevel=0)

    def _mark(self, marks: list[LogEntry], height: float) -> None:
        spots = []
        for mark in (mark for mark in marks if mark.source in _SYMBOLS):
            words = escape(f"{clock(mark.time)} {mark.words(self._workspace.units)}")
            look = {"symbol": _SYMBOLS[mark.source][0], "brush": ink(mark.source), "pen": None}
            spots.append(
                {"pos": (mark.time, height), "size": 10, "data": f"<p>{words}</p>", **look}
            )
            if mark.source is EntryKind.FAULT:
                pen = pg.mkPen(ink(mark.source), style=Qt.PenStyle.DotLine)
                self.addItem(pg.InfiniteLine(mark.time, pen=pen), ignoreBounds=True)
        self.marks = pg.ScatterPlotItem(spots, hoverable=True, tip="{data}".format)
        self.addItem(self.marks)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._seek(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if event.buttons() & Qt.MouseButton.LeftButton:
            self._seek(event)
        else:
            super().mouseMoveEvent(event)

    def _seek(self, event: QMouseEvent) -> None:
        place = self.mapToScene(event.position().toPoint())
        self.sought.emit(self.plotItem.vb.mapSceneToView(place).x())


class Traces(Card):
    """The pump's pressure above, and a reading of the user's choice below."""

    sought = Signal(float)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._recording: Recording | None = None
        self._series: dict[str, Series] = {}
        self._earlier: dict[str, Series] = {}
        self.pump = DebriefPlot(workspace, "Pump pressure through the drill")
        self.other = DebriefPlot(workspace, "The chosen reading through the drill")
        self.pump.hideAxis("bottom")
        self.pump.plotItem.layout.setContentsMargins(1, HALF_LABEL, 1, HALF_LABEL)
        self.reading = choice("Reading in the lower trace")
        self.reading.setStyleSheet("QComboBox, QComboBox:focus { padding: 1px 6px; }")
        self.key = label()
        self.unit = label(role="muted")
        self.key.setTextFormat(Qt.TextFormat.RichText)
        self.pump_name = label(role="muted")
        upper = row(self.pump_name, None, self.key)
        lower = row(self.reading, self.unit, None)
        self.body.addLayout(column(upper, (self.pump, 1), lower, (self.other, 1), spacing=0))
        self.body.setContentsMargins(10, 4, 10, 2)
        self.body.setSpacing(0)
        for plot in (self.pump, self.other):
            plot.sought.connect(self.sought)
        self.reading.activated.connect(self.draw)
        workspace.units_changed.connect(self.draw)
        workspace.theme_changed.connect(self.draw)

    def show_recording(self, recording: Recording, earlier: Recording | None) -> None:
        same = self._recording is not None and self._recording.frames is recording.frames
        chosen = self.reading.currentData() if same else most_troubled(recording.frames)
        self._recording = recording
        self._series = all_series(recording.frames)
        self._earlier = all_series(earlier.frames) if earlier else {}
        self.reading.clear()
        for name in self._series:
            if name != PUMP:
                self.reading.addItem(name, name)
        self.reading.setCurrentIndex(max(0, self.reading.findData(chosen)))
        self.draw()

    def show_time(self, time: float) -> None:
        for plot in (self.pump, self.other):
            plot.now.setValue(time)

    def draw(self) -> None:
        if (recording := self._recording) is None:
            return
        name = self.reading.currentData()
        units = self._workspace.units
        colours = theme.colours()
        marks = [*recording.ledger.marks, *recording.ledger.notes]
        faults = [mark for mark in marks if mark.source is EntryKind.FAULT]
        compared = len(self._earlier[PUMP].values) - 1 if self._earlier else 0
        length = max(recording.length, compared * FRAME)
        for plot, key, shown in ((self.pump, PUMP, marks), (self.other, name, faults)):
            plot.show_series(self._series[key], self._earlier.get(key), shown, length)
        self.pump_name.setText(f"Pump, {units.symbol(self._series[PUMP].kind)}")
        self.unit.setText(units.symbol(self._series[name].kind))
        keys = [("▬", colours.good, "Target")]
        keys += [("╍", colours.water, "Compared")] * bool(self._earlier)
        keys += [(SIGNS[source][0], ink(source), word) for source, (_, word) in _SYMBOLS.items()]
        self.key.setText(
            "&nbsp; ".join(
                f'<b style="color: {c}">{sign}</b>&nbsp;{word}' for sign, c, word in keys
            )
        )
