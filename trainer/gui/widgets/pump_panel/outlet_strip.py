"""One discharge: its name plate, gauge, flowmeter and handle."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QWidget

from trainer.gui.widgets.instruments import paint
from trainer.gui.widgets.instruments.gauge import Gauge
from trainer.gui.widgets.instruments.look import AMBER, BLACK, FAINT, WATER, WHITE, Look
from trainer.gui.widgets.instruments.pull_handle import PullHandle
from trainer.gui.widgets.instruments.push_button import PushButton
from trainer.gui.widgets.instruments.readout import Readout, ReadoutFigure
from trainer.gui.widgets.pump_panel.bay import Bay
from trainer.gui.widgets.shortcuts import Shortcut
from trainer.gui.widgets.styled import set_tip
from trainer.scenario.tables.engine import Engine
from trainer.simulation.snapshot import Snapshot
from trainer.units import Kind

NARROWEST = 46.0
_SNUG = 62.0
WIDEST = 250.0
_ROOMY = 190.0  # wide enough for the handle to stand beside the gauge
_TAG = 34.0  # the height taken by a level name plate
_FOAM_PLATE = 13.0  # and by the one under it, on an engine with foam
_EASE_MS = 70  # between the steps of a held button, each of which is very small
_DIGIT_KEYS = "1234567890"


def share_out(width: float, in_use: list[bool]) -> list[float]:
    """The width of each strip. Outlets in use take the room that idle ones can spare."""
    busy = sum(in_use)
    idle = in_use.count(False)
    even = width / len(in_use)
    if not busy or not idle:
        return [min(even, WIDEST * 1.3)] * len(in_use)
    wide = (width - _SNUG * idle) / busy
    if wide < _ROOMY:
        wide = min((width - NARROWEST * idle) / busy, _ROOMY)
    wide = max(even, min(wide, WIDEST))
    narrow = (width - wide * busy) / idle
    return [wide if used else narrow for used in in_use]


class OutletStrip(Bay):
    """Where it is too narrow for its name to lie level, the name runs up beside the handle."""

    def __init__(self, plate: QWidget, look: Look, engine: Engine, name: str) -> None:
        super().__init__(plate, look)
        self.name = name
        self.label = engine.label(name)
        self.colour = engine.outlets[name].colour
        self.gets_foam = name in engine.foam_outlets
        self._foam_room = _FOAM_PLATE if engine.foam_outlets else 0.0
        self.in_use = False
        self.upright = False
        self._shown: object = None
        self.gauge = Gauge(plate, look, f"{self.label} gauge", self.colour)
        place = list(engine.outlets).index(name)
        self.meter = Readout(plate, look, f"{self.label} pressure and flow", turn=place)
        self.handle = PullHandle(plate, look, name, self.label, self.colour)
        self.less = PushButton(plate, look, "−", f"Ease {self.label} shut", repeat=True)
        self.more = PushButton(plate, look, "+", f"Ease {self.label} open", repeat=True)
        self.handle.moved.connect(self.send_opening)
        self.less.clicked.connect(self.handle.ease_shut)
        self.more.clicked.connect(self.handle.ease_open)
        for button in (self.less, self.more):
            button.setAutoRepeatInterval(_EASE_MS)
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # the arrow keys do the same
            set_tip(button, button.accessibleName())
        set_tip(self.handle, f"{self.label}: pull down to open. The mouse wheel eases it.")
        self.widgets = [self.gauge, self.meter, self.handle, self.less, self.more]
        self.controls = {name: self.handle}
        self._key = _DIGIT_KEYS[place:][:1]
        self.keys = [Shortcut(self._key, self.label, self.handle.take)] if self._key else []

    @property
    def _side_by_side(self) -> bool:
        return self.in_use and self.box.width() >= _ROOMY - 4

    @property
    def _top(self) -> float:
        """Where its plates end."""
        return (16.0 if self.upright else _TAG) + self._foam_room

    def name_fits(self, width: float) -> bool:
        """Whether the name can lie level in a strip this wide."""
        return paint.text_width(paint.tag_lines(self.label.upper()), 9) <= width - 12

    def arrange(self) -> None:
        width = self.box.width()
        height = self.box.height()
        eased = self.in_use and not self.upright and width >= 80
        self.less.setVisible(eased)
        self.more.setVisible(eased)
        if self._side_by_side:
            self._arrange_side_by_side(width, height)
            return
        top = self._top
        size = min(width - 4, height * 0.42 if self.in_use else min(max(62, width * 0.6), 96))
        self.put(self.gauge, (width - size) / 2, top, size, size)
        self.put(self.meter, 3, top + size + 2, width - 6, 36)
        top += size + 40
        left = 18.0 if self.upright else 25.0 if eased else 2.0
        self.put(self.handle, left, top, width - left - (left if eased else 1), height - top - 2)
        self.put(self.less, 1, height - 49, 24, 30)
        self.put(self.more, width - 25, height - 49, 24, 30)

    def _arrange_side_by_side(self, width: float, height: float) -> None:
        left = width - 66
        top = self._top
        self.put(self.gauge, 4, top, left - 2, height - top - 52)
        self.put(self.meter, 7, height - 50, left - 8, 44)
        self.put(self.handle, left + 3, top, 60, height - top - 34)
        self.put(self.less, left + 2, height - 34, 31, 30)
        self.put(self.more, left + 33, height - 34, 31, 30)

    def paint(self, painter: QPainter) -> None:
        finish = self.look.finish
        width = self.box.width()
        height = self.box.height()
        paint.slab(painter, self.box, finish.bay if self.in_use else finish.idle_bay, 7)
        if self.upright:
            paint.slab(painter, self.part(3, 4, width - 6, 9), self.colour, 3, finish.edge)
            top = self.meter.geometry().bottom() / self.look.zoom + 5
            painter.save()
            painter.translate(self.box.left() + 2.5, self.box.bottom() - 20)
            painter.rotate(-90)
            length = self.box.bottom() - 20 - top
            paint.tag(painter, QRectF(0, 0, length, 15), self.label, self.colour, 10)
            painter.restore()
        else:
            size = 14 if self._side_by_side else 10 if width < 110 else 12
            paint.tag(painter, self.part(3, 4, width - 6, 27), self.label, self.colour, size)
        if self.gets_foam:
            plate = self.part(width / 2 - 19, self._top - _FOAM_PLATE - 1, 38, 12)
            paint.slab(painter, plate, AMBER, 3)
            paint.text(painter, plate, "FOAM", 9, BLACK)
        if self._key and (self.upright or width >= 66):
            cap = (6, self._top + 2) if self._side_by_side else (3, height - 17)
            paint.keycap(painter, self.part(*cap, 13, 14), self._key, finish.muted)

    def show(self, snapshot: Snapshot) -> None:
        units = self.look.units
        pressure = snapshot.gauges[self.name]
        flow = snapshot.outlets[self.name].flow
        self.handle.show_valve(snapshot.valves[self.name])
        if (shown := (pressure, flow, units, self.in_use)) == self._shown:
            return
        self._shown = shown
        lit = self.in_use or pressure > 0
        self.gauge.show_pressure(pressure)
        self.meter.show_figures(
            ReadoutFigure.of(max(pressure, 0.0), Kind.PRESSURE, units, WHITE if lit else FAINT),
            ReadoutFigure.of(max(flow, 0.0), Kind.FLOW, units, WATER if lit else FAINT),
        )
