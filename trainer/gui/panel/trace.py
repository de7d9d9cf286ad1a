"""The trace of the last two minutes' pressures."""

from html import escape

from PySide6.QtCore import QPointF, Qt, QTimer
from PySide6.QtGui import QColor, QPolygonF
from PySide6.QtWidgets import QWidget

from trainer.gui import theme
from trainer.gui.panel.trace_plot import SPAN, TracePlot
from trainer.gui.widgets.styled import column, label
from trainer.gui.workspace import Workspace
from trainer.reports.fonts import font
from trainer.scenario.tables.engine import MASTER_GAUGES, Engine
from trainer.simulation.snapshot import Snapshot
from trainer.units import Kind

_EVERY = 0.5  # seconds
_SAMPLES = int(SPAN / _EVERY) + 1
_REDRAW_MS = 516  # ten of a `Runner`'s steps and a frame, so that it is painted with the chores
_MOST_NAMED = 3  # lines in the legend


def _visible(colour: str) -> str:
    """An outlet's colour, unless it would be lost on the card or taken for the pump's curve."""
    return colour if 40 < QColor(colour).lightness() < 215 else theme.colours().muted


class Trace(QWidget):
    """What the master gauges and the gauges of the outlets in use have shown."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.plot = TracePlot(workspace)
        self.legend = label(wrap=True)
        self.legend.setTextFormat(Qt.TextFormat.RichText)
        self.legend.setAlignment(Qt.AlignmentFlag.AlignBottom)
        self.legend.setFont(font(11))
        self.setLayout(column((self.plot, 1), self.legend, spacing=0))
        self._engine: Engine | None = None
        self._lines: list[str] = []
        self._sample: int | None = None
        self._readings: list[float] = []
        self._steady = 0  # samples since a reading changed
        self._target: tuple[float, float] | None = None
        self._redraw = QTimer(self, singleShot=True, interval=_REDRAW_MS)
        self._redraw.setTimerType(Qt.TimerType.PreciseTimer)
        self._redraw.timeout.connect(self.plot.update)
        workspace.units_changed.connect(self._restyle)
        workspace.theme_changed.connect(self._restyle)

    def start(self, engine: Engine) -> None:
        """Begin an empty trace of an engine's gauges."""
        self._engine = engine
        self.plot.curves = {name: QPolygonF() for name in (*MASTER_GAUGES, *engine.outlets)}
        self._lines = []
        self._sample = None
        self._steady = 0
        self._restyle()

    def show_target(self, target: tuple[float, float] | None) -> None:
        """Shade a range of pump pressures, or none."""
        if target != self._target:
            self._target = target
            self._restyle()

    def show_snapshot(self, snapshot: Snapshot) -> None:
        """Add a moment. An earlier one than the last, after a rewind, takes the trace back."""
        if (lines := list(snapshot.layout.outlets)) != self._lines:
            self._lines = lines
            self._restyle()
        sample = int(snapshot.time / _EVERY + 1e-6)
        passed = 1 if self._sample is None else sample - self._sample
        self._sample = sample
        if not passed:
            return
        curves = self.plot.curves
        readings = [round(snapshot.gauges[name], 1) for name in curves]
        for curve, psi in zip(curves.values(), readings, strict=True):
            for age in reversed(range(min(passed, _SAMPLES))):
                curve.append(QPointF((sample - age) * _EVERY, psi))
            if passed < 0:
                curve.resize(max(0, curve.size() + passed))
            elif curve.size() > _SAMPLES:
                curve.remove(0, curve.size() - _SAMPLES)
        unchanged = passed > 0 and readings == self._readings
        self._steady = self._steady + passed if unchanged else 0
        self._readings = readings
        if self._steady - passed < _SAMPLES and not self._redraw.isActive():
            self._redraw.start()

    def _restyle(self) -> None:
        if (engine := self._engine) is None:
            return
        colours = theme.colours()
        unit = self._workspace.units.symbol(Kind.PRESSURE)
        inks = {name: _visible(engine.outlets[name].colour) for name in self._lines}
        keys = [("━", colours.text, "Pump"), ("╍", colours.water, "Intake")]
        keys += [("■", colours.good, "Target")] * (self._target is not None)
        if len(inks) > _MOST_NAMED:
            keys.append(("─", colours.muted, "Lines, as their plates"))
        else:
            keys += [("─", ink, engine.label(name)) for name, ink in inks.items()]
        marked = (
            f'<b style="color: {ink}">{mark}</b>&nbsp;{escape(name).replace(" ", "&nbsp;")}'
            for mark, ink, name in keys
        )
        self.legend.setText("&nbsp; ".join((f"<b>{unit}</b>", *marked)))
        self.plot.dress(inks, self._target)
