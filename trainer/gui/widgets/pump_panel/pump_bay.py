"""The tank's level, the pump's temperature, and the pump shift and primer."""

from PySide6.QtCore import QElapsedTimer, Signal
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QWidget

from trainer.gui.widgets.instruments import paint
from trainer.gui.widgets.instruments.look import RED, WATER, WHITE, Look
from trainer.gui.widgets.instruments.push_button import GO_GREEN, GREY, WORK_AMBER, PushButton
from trainer.gui.widgets.instruments.readout import Readout, ReadoutFigure
from trainer.gui.widgets.instruments.tank_gauge import TankGauge
from trainer.gui.widgets.pump_panel.bay import DARK_BAY, Bay
from trainer.gui.widgets.shortcuts import Shortcut
from trainer.gui.widgets.styled import set_tip
from trainer.scenario.controls.catalog import Control, Word
from trainer.scenario.tables.engine import Engine
from trainer.simulation.snapshot import Snapshot
from trainer.units import Kind

_HELD_MS = 1000  # a press of the primer that lasts so long is no click
_SHIFT_TIP = "Put the pump in or out of gear (P)."
_CAB_TIP = "Show or hide the cab, where the pump shift is (Shift+P)."


class PumpBay(Bay):
    """Where the pump shift is in the cab, its button here is the way to the cab."""

    cab_wanted = Signal()

    def __init__(self, plate: QWidget, look: Look, engine: Engine) -> None:
        super().__init__(plate, look)
        self._engaged = False
        self._has_cab = False
        self._priming = False
        self.level = TankGauge(plate, look, engine.spec.tank)
        self._has_tank = engine.has_tank
        if not engine.has_tank:
            self.level.hide()
        self.display = Readout(plate, look, "Tank and pump temperature")
        self.pump = PushButton(plate, look, "ENGAGE PUMP", "Pump shift")
        self.primer = PushButton(plate, look, "PRIMER", "Primer")
        self.pump.clicked.connect(self._press_pump)
        self._pressed = QElapsedTimer()
        self.primer.pressed.connect(self._press_primer)
        self.primer.released.connect(self._release_primer)
        set_tip(self.pump, _SHIFT_TIP)
        set_tip(self.primer, "Hold it to prime; or click to start, and again to stop (R).")
        self.widgets = [*[self.level] * engine.has_tank, self.display, self.pump, self.primer]
        self.controls = {Control.PUMP.address(): self.pump, Control.PRIMER.address(): self.primer}
        self.keys = [
            Shortcut("P", "Pump in or out of gear", self._shift_pump),
            Shortcut("R", "Primer on or off", self._switch_primer),
        ]

    def _press_pump(self) -> None:
        if self._has_cab:
            self.cab_wanted.emit()
        else:
            self._shift_pump()

    def _shift_pump(self) -> None:
        self.send(Control.PUMP, Word.OFF if self._engaged else Word.ON)

    def _press_primer(self) -> None:
        self._pressed.start()
        self._switch_primer()

    def _release_primer(self) -> None:
        if self._priming and self._pressed.hasExpired(_HELD_MS):
            self._switch_primer()

    def _switch_primer(self) -> None:
        self.send(Control.PRIMER, Word.OFF if self._priming else Word.ON)

    def arrange(self) -> None:
        width = self.box.width() - 66
        spare = (self.box.height() - 166) / 3
        if self._has_tank:
            self.put(self.level, 6, 22, 46, self.box.height() - 28)
        self.put(self.display, 59, 24, width - 2, 46 + spare)
        self.put(self.pump, 58, 76 + spare, width, 46 + spare)
        self.put(self.primer, 58, 123 + 2 * spare, width, 38 + spare)

    def paint(self, painter: QPainter) -> None:
        paint.slab(painter, self.box, DARK_BAY, 9, self.look.finish.edge)
        half = (self.box.width() - 66) / 2
        tank = "WATER TANK" if self._has_tank else "NO TANK"
        paint.text(painter, self.part(11, 4, 47 + half, 18), tank, 11, WHITE, paint.LEFT)
        paint.text(painter, self.part(58 + half, 4, half, 18), "PUMP", 11, WHITE)

    def show(self, snapshot: Snapshot) -> None:
        units = self.look.units
        self._engaged = snapshot.cab.engaged if snapshot.cab else snapshot.pump
        if self._has_cab != bool(snapshot.cab):
            self._has_cab = not self._has_cab
            set_tip(self.pump, _CAB_TIP if self._has_cab else _SHIFT_TIP)
        self._priming = snapshot.primer
        self.level.show_level(snapshot.tank)
        heat = RED if snapshot.overheating else WHITE
        self.display.show_figures(
            *[ReadoutFigure.of(snapshot.tank, Kind.VOLUME, units, WATER)] * self._has_tank,
            ReadoutFigure.of(snapshot.temperature, Kind.TEMPERATURE, units, heat),
        )
        words = "PUMP ENGAGED" if snapshot.pump else "ENGAGE PUMP"
        self.pump.show_state("CAB" if snapshot.cab else words, GO_GREEN if snapshot.pump else GREY)
        self.primer.show_state(*(("PRIMING", WORK_AMBER) if snapshot.primer else ("PRIMER", GREY)))
