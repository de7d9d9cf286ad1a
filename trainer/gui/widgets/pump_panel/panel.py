"""The pump panel: built from an engine, it shows snapshots and sends commands."""

from math import inf

from PySide6.QtCore import QElapsedTimer, QPointF, QRectF, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QPainter, QResizeEvent, QShortcut
from PySide6.QtWidgets import QSizePolicy

from trainer.gui import theme
from trainer.gui.widgets.cab.view import CabView
from trainer.gui.widgets.instruments import paint
from trainer.gui.widgets.instruments.gauge import Gauge
from trainer.gui.widgets.instruments.instrument import Instrument
from trainer.gui.widgets.instruments.look import BLACK_VINYL, STAINLESS, Finish, Look
from trainer.gui.widgets.instruments.pointer import Pointer
from trainer.gui.widgets.pump_panel.bay import Bay
from trainer.gui.widgets.pump_panel.engine_bay import EngineBay
from trainer.gui.widgets.pump_panel.foam_bay import FoamBay
from trainer.gui.widgets.pump_panel.governor import Governor
from trainer.gui.widgets.pump_panel.hand_throttle import HandThrottle
from trainer.gui.widgets.pump_panel.masters import Masters
from trainer.gui.widgets.pump_panel.outlet_strip import OutletStrip, share_out
from trainer.gui.widgets.pump_panel.pump_bay import PumpBay
from trainer.gui.widgets.pump_panel.pump_valve_bay import PumpValveBay
from trainer.gui.widgets.pump_panel.supply_bay import SupplyBay
from trainer.gui.widgets.pump_panel.switch_bay import SwitchBay
from trainer.gui.widgets.pump_panel.warning_bay import WarningBay
from trainer.gui.widgets.shortcuts import HANDLE_KEYS, Rows, bind, listed
from trainer.gui.workspace import Workspace
from trainer.scenario.controls.catalog import Control
from trainer.scenario.controls.commands import Command
from trainer.scenario.tables.engine import Engine
from trainer.simulation.snapshot import Snapshot

# At a zoom of 1.
_WIDTH = 930.0
_HEIGHT = 545.0
_MARGIN = 8.0
_GAP = 4.0
_EQUIPMENT = 52.0  # the height of the row for what only some engines have
_FOAM_SHARE = 0.62  # of that row
_SWING_MS = 16  # needles move 60 times a second, however often snapshots come
_LONGEST_SWING_MS = 80  # so that a needle does not jump after a stall


def _finish() -> Finish:
    return STAINLESS if theme.colours() is theme.LIGHT else BLACK_VINYL


class PumpPanel(Instrument):
    """It follows the workspace's units and theme. Its keys work whenever it is showing."""

    opaque = True
    command = Signal(Command)

    def __init__(self, workspace: Workspace, engine: Engine) -> None:
        super().__init__(None, Look(workspace.units, _finish()), "Pump panel")
        self._workspace = workspace
        self._read_only = False
        self._bays: list[Bay] = []
        self._shortcuts: list[QShortcut] = []
        self._pointed = ""
        self.cab = CabView(self, self.look)
        self.cab.command.connect(self.command)
        self.cab.toggled.connect(self._ring)
        self.pointer = Pointer(self, self.look)
        self._clock = QElapsedTimer()
        self._swinger = QTimer(self, interval=_SWING_MS, timerType=Qt.TimerType.PreciseTimer)
        self._swinger.timeout.connect(self._swing)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setMinimumSize(620, 360)
        workspace.units_changed.connect(self._follow_workspace)
        workspace.theme_changed.connect(self._follow_workspace)
        self._build(engine)

    def sizeHint(self) -> QSize:
        return QSize(round(_WIDTH), round(_HEIGHT))

    def set_engine(self, engine: Engine) -> None:
        """Get ready for a new run, on this engine or another."""
        self._carry_strokes_on(0)
        self.cab.forget()
        self._pointed = ""
        if engine == self.engine and list(engine.outlets) == list(self.engine.outlets):
            return
        self.pointer.point_at([])
        for shortcut in self._shortcuts:
            shortcut.setEnabled(False)
            shortcut.deleteLater()
        for bay in self._bays:
            for widget in bay.widgets:
                widget.hide()
                widget.deleteLater()
            bay.deleteLater()
        self._build(engine)

    def _build(self, engine: Engine) -> None:
        self.engine = engine
        look = self.look
        look.high_pressure = engine.spec.stages == 2
        self.snapshot: Snapshot | None = None
        self.masters = Masters(self, look)
        self.pump_valves = PumpValveBay(self, look, engine)
        self.throttle = (Governor if engine.governed else HandThrottle)(self, look, engine)
        self.pump = PumpBay(self, look, engine)
        self.warnings = WarningBay(self, look)
        self.outlets = {name: OutletStrip(self, look, engine, name) for name in engine.outlets}
        self.supply = SupplyBay(self, look, engine)
        self.switches = SwitchBay(self, look, engine)
        self._bays = [self.masters, self.pump_valves, self.throttle, self.pump, self.warnings]
        self.foam = FoamBay(self, look, engine) if engine.foam_outlets else None
        self.vitals = EngineBay(self, look) if engine.spec.engine_gauges else None
        self._bays += filter(None, (self.foam, self.vitals))
        self._bays += [*self.outlets.values(), self.supply, self.switches]
        widgets = [widget for bay in self._bays for widget in bay.widgets]
        self._gauges = [widget for widget in widgets if isinstance(widget, Gauge)]
        self.controls = {name: w for bay in self._bays for name, w in bay.controls.items()}
        self._shortcuts = bind(self, (key for bay in self._bays for key in bay.keys))
        self._shortcuts += bind(self, self.cab.keys)
        self.pump.cab_wanted.connect(self.cab.toggle)
        for bay in self._bays:
            bay.command.connect(self.command)
        for widget in widgets:
            widget.show()
        self.set_read_only(self._read_only)
        self._arrange()

    def set_read_only(self, read_only: bool) -> None:
        """For a replay: snapshots still move the needles and handles, but the user cannot."""
        self._read_only = read_only
        for lever in self.cab.levers.values():
            lever.setEnabled(not read_only)
        for shortcut in self._shortcuts:
            shortcut.setEnabled(not read_only)
        for bay in self._bays:
            for widget in bay.widgets:
                widget.setEnabled(not read_only)

    def point_at(self, control: str) -> None:
        """Ring a control, by the name that its command sets; "" rings none."""
        if control != self._pointed:
            self._pointed = control
            if control:
                self.cab.bring_up(control in self.cab.controls)
        self._ring()

    def _ring(self) -> None:
        """A control of the cab is ringed there or, with the cab put away, by the way to it."""
        control = self._pointed
        if self.cab.in_play and control in self.cab.controls:
            self.pointer.point_at(
                [self.pump.pump if self.cab.isHidden() else self.cab.controls[control]]
            )
            self.pointer.raise_()
            return
        targets = [self.controls[control]] if control in self.controls else []
        if self.foam and control == Control.FOAM.address():
            targets.append(self.foam.more)
        self.pointer.point_at(
            [*targets, self.throttle.decrease] if control == Control.THROTTLE.address() else targets
        )

    def key_sheet(self) -> tuple[dict[str, Rows], ...]:
        """The panel's keys, as columns for a `ShortcutSheet`."""
        valves = [key for bay in (*self.outlets.values(), self.supply) for key in bay.keys]
        bays = filter(None, (self.pump, self.throttle, self.pump_valves, self.switches, self.foam))
        pump = listed([key for bay in bays for key in bay.keys])
        cab = {"The cab": listed(self.cab.keys)} if self.cab.in_play else {}
        handles = {"Take a handle": listed(valves)}
        return {"Pump": pump, "The selected handle": HANDLE_KEYS}, handles | cab

    def show_snapshot(self, snapshot: Snapshot, *, damped: bool = True) -> None:
        """Show a moment. Without damping, the needles jump straight there."""
        before = self.snapshot
        self.snapshot = snapshot
        if before is None or snapshot.layout is not before.layout:
            for name, strip in self.outlets.items():
                strip.in_use = name in snapshot.layout.outlets
            self._arrange()
        if snapshot is not before:
            for bay in self._bays:
                bay.show(snapshot)
            self.cab.show_snapshot(snapshot)
        if not (damped and self.isVisible()):
            for gauge in self._gauges:
                gauge.swing(inf)
        elif not self._swinger.isActive() and any(gauge.moving for gauge in self._gauges):
            self._clock.start()
            self._swinger.start()
        if before and snapshot.time != before.time:
            self._carry_strokes_on(snapshot.time - before.time)

    def _carry_strokes_on(self, seconds: float) -> None:
        for strip in self.outlets.values():
            if seconds > 0 and not self._read_only:
                strip.handle.carry_on(seconds)
            else:  # the run has been reset or rewound
                strip.handle.goal = None

    def _swing(self) -> None:
        seconds = min(self._clock.restart(), _LONGEST_SWING_MS) / 1000
        moving = [gauge for gauge in self._gauges if gauge.moving]
        for gauge in moving:
            gauge.swing(seconds)
        if not moving:
            self._swinger.stop()

    def _follow_workspace(self) -> None:
        self.look.units = self._workspace.units
        self.look.finish = _finish()
        if self.snapshot:
            for bay in self._bays:
                bay.show(self.snapshot)
        for instrument in (self, *self.findChildren(Instrument)):
            instrument.follow_look()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def _arrange(self) -> None:
        look = self.look
        equipment = _EQUIPMENT if self.foam or self.vitals else 0.0
        look.zoom = max(0.1, min(self.width() / _WIDTH, self.height() / (_HEIGHT + equipment)))
        box = look.box(self).adjusted(_MARGIN, _MARGIN, -_MARGIN, -_MARGIN)
        spare = min(look.box(self).height() - _HEIGHT - equipment, 240)
        x = box.left()
        y = box.top()
        width = box.width()
        top = 198 + spare * 0.25
        strip = self.pump_valves.height
        self.masters.box = QRectF(x, y, width * 0.41, top - strip)
        self.pump_valves.box = QRectF(x, y + top - strip, width * 0.41, strip)
        self.throttle.box = QRectF(x + width * 0.415, y, width * 0.33, top - 32)
        self.pump.box = QRectF(x + width * 0.75, y, width * 0.25, top - 32)
        self.warnings.box = QRectF(x + width * 0.415, y + top - 28, width * 0.585, 28)
        self._arrange_equipment(QRectF(x, y + top + 5, width, _EQUIPMENT - 5))
        top += equipment
        levers = 64 + spare * 0.1
        switches = self.switches.width
        self.supply.box = QRectF(x, box.bottom() - levers, width - switches, levers)
        self.switches.box = QRectF(box.right() - switches, box.bottom() - levers, switches, levers)
        self._arrange_outlets(box.adjusted(0, top + 6, _GAP, -levers - 5))
        for bay in self._bays:
            bay.arrange()
        self.cab.arrange(box.adjusted(-2, top + 4, 2, -levers - 3))
        self.pointer.follow()
        self.redraw_face()

    def _arrange_equipment(self, box: QRectF) -> None:
        """Side by side or, if the engine has only one of them, in the middle."""
        pairs = ((self.foam, _FOAM_SHARE), (self.vitals, 1 - _FOAM_SHARE))
        widths = {bay: share * (box.width() + _GAP) for bay, share in pairs if bay}
        left = box.center().x() - (sum(widths.values()) - _GAP) / 2
        for bay, width in widths.items():
            bay.box = QRectF(left, box.top(), width - _GAP, box.height())
            left += width

    def _arrange_outlets(self, box: QRectF) -> None:
        strips = list(self.outlets.values())
        widths = share_out(box.width(), [strip.in_use for strip in strips])
        left = box.center().x() - sum(widths) / 2
        for strip, width in zip(strips, widths, strict=True):
            strip.box = QRectF(left, box.top(), width - _GAP, box.height())
            left += width
        cramped = {strip.in_use for strip in strips if not strip.name_fits(strip.box.width())}
        for strip in strips:
            strip.upright = strip.in_use in cramped and strip.box.width() < 80

    def paint_face(self, painter: QPainter, box: QRectF) -> None:
        finish = self.look.finish
        painter.fillRect(box.adjusted(-1, -1, 1, 1), theme.colours().window)
        metal = paint.shade(QPointF(), box.bottomLeft(), (0, finish.plate[0]), (1, finish.plate[1]))
        paint.slab(painter, box.adjusted(0.5, 0.5, -0.5, -0.5), metal, 11, finish.edge)
        for bay in self._bays:
            bay.paint(painter)
