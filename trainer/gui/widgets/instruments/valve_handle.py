"""What every valve's handle does under the mouse, a finger and the keys."""

from math import copysign

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from trainer.gui.widgets.instruments.instrument import Instrument
from trainer.gui.widgets.instruments.look import Look
from trainer.simulation.snapshot import Valve
from trainer.units import number

# Shares of a valve's travel.
FINE = 0.005
COARSE = 0.05
_HELD = 0.01  # for each repeat of a key that is held down
_AT_THE_STOP = 0.03  # a drag that gets so near an end looks to be there, and is taken for that
_NEAR_THE_END = 0.2  # a click so near the end that it is sent toward sends it all the way
_GRIP = 14.0  # how near the handle a press takes hold of it, rather than sending it there
_GEARING = 0.2  # of a drag with Shift held, or with the pointer well to one side
_ASIDE = 40.0
_FIRST_MOVE = 0.05  # seconds of a stroke that are made at once
_WHEEL_NOTCH = 120
_Key = Qt.Key
_ARROWS = {_Key.Key_Down: 1, _Key.Key_Right: 1, _Key.Key_Up: -1, _Key.Key_Left: -1}
_JUMPS = {_Key.Key_PageDown: COARSE, _Key.Key_PageUp: -COARSE, _Key.Key_End: 1, _Key.Key_Home: -1}


class ValveHandle(Instrument):
    """It asks for an opening with `moved`, and shows whatever `show_valve` then tells it.

    A drag moves it as fast as the hand does. Space, or a click on its slot, sends it there in
    `stroke` seconds of simulated time, which `carry_on` hands out.
    """

    stroke = 0.0
    moved = Signal(str, float)  # the valve's name, and from 0 (shut) to 1 (open)

    def __init__(self, parent: QWidget, look: Look, valve: str, label: str, colour: str) -> None:
        super().__init__(parent, look, f"{label} valve")
        self.name = valve
        self.colour = colour
        self.valve = Valve()
        self._held: tuple[QPointF, float] | None = None  # the pointer, and the opening in hand
        self.goal: float | None = None  # of a stroke that is under way
        self.setAccessibleDescription(self.state)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setCursor(Qt.CursorShape.OpenHandCursor)

    def track(self, box: QRectF) -> tuple[QPointF, QPointF]:
        """Where the handle is when shut, and when open."""
        raise NotImplementedError

    def spot(self, opening: float) -> QPointF:
        """Where the handle is at an opening, in drawing units."""
        shut, wide = self.track(self.look.box(self))
        return shut + (wide - shut) * opening

    @property
    def state(self) -> str:
        position = self.valve.position
        return {0.0: "shut", 1.0: "open"}.get(position, f"{number(100 * position, 1)}%")

    @property
    def heading_for(self) -> float:
        return self.valve.handle if self.goal is None else self.goal

    def show_valve(self, valve: Valve) -> None:
        if valve != self.valve:
            self.valve = valve
            self.setAccessibleDescription(self.state)
            self.update()

    def put(self, opening: float) -> None:
        self.goal = None
        self._ask_for(opening)

    def send_to(self, opening: float) -> None:
        self.goal = min(max(opening, 0.0), 1.0)
        self.carry_on(_FIRST_MOVE)

    def carry_on(self, seconds: float) -> None:
        if self.goal is None:
            return
        gap = self.goal - self.valve.handle
        if abs(gap) * self.stroke <= seconds:
            self.put(self.goal)
        else:
            self._ask_for(self.valve.handle + copysign(seconds / self.stroke, gap))

    def _ask_for(self, opening: float) -> None:
        opening = round(min(max(opening, 0.0), 1.0), 4)
        if abs(opening - self.valve.handle) > 1e-6:
            self.moved.emit(self.name, opening)

    def take(self) -> None:
        """Give this handle the keyboard."""
        self.setFocus(Qt.FocusReason.ShortcutFocusReason)

    def ease_open(self) -> None:
        self.put(self.valve.handle + FINE)

    def ease_shut(self) -> None:
        self.put(self.valve.handle - FINE)

    def _measure(self, shift: QPointF) -> tuple[float, float]:
        """A movement as a share of the travel, and its distance across the track."""
        shut, wide = self.track(self.look.box(self))
        way = wide - shut
        length = way.manhattanLength()
        across = abs(shift.x() * way.y() - shift.y() * way.x()) / length
        return QPointF.dotProduct(shift, way) / length**2, across

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            return
        pointer = event.position() / self.look.zoom
        opening = self.valve.handle
        under = self._measure(pointer - self.spot(0))[0]
        if (self.spot(under) - self.spot(opening)).manhattanLength() > _GRIP:
            end = float(under > opening)
            opening = end if abs(under - end) < _NEAR_THE_END else min(max(under, 0.0), 1.0)
            self.send_to(opening)
        else:
            self.put(opening)
        self._held = pointer, opening

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._held is None:
            return
        pointer = event.position() / self.look.zoom
        (last, opening) = self._held
        aside = self._measure(pointer - self.spot(0))[1] > _ASIDE
        geared = aside or event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        opening += self._measure(pointer - last)[0] * (_GEARING if geared else 1)
        self._held = pointer, opening
        if not (geared or _AT_THE_STOP <= opening <= 1 - _AT_THE_STOP):
            opening = float(opening > 0.5)
        if self.goal is None:
            self.put(opening)
        else:
            self.goal = min(max(opening, 0.0), 1.0)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._held = None

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.put(self.valve.handle - FINE * event.angleDelta().y() / _WHEEL_NOTCH)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = _Key(event.key())
        handle = self.valve.handle
        if key in _ARROWS:
            step = _HELD if event.isAutoRepeat() else FINE
            if event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
                step = COARSE
            self.put(handle + _ARROWS[key] * step)
        elif key in _JUMPS:
            self.put(handle + _JUMPS[key])
        elif key == _Key.Key_Space:
            if not event.isAutoRepeat():
                self.send_to(0.0 if self.heading_for else 1.0)
        else:
            super().keyPressEvent(event)
