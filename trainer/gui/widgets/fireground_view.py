"""The fireground on screen: still or live, and with parts that can be picked."""

from dataclasses import replace
from html import escape
from math import ceil
from typing import NamedTuple

from PySide6.QtCore import QEvent, QPoint, QPointF, QRect, QRectF, QSize, QSizeF, Qt, QTimer, Signal
from PySide6.QtGui import (
    QColor,
    QHelpEvent,
    QHideEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QFrame, QToolTip, QWidget

from trainer.gui import theme
from trainer.hydraulics.layout import Layout
from trainer.hydraulics.limits.water_supply import Supply
from trainer.hydraulics.rules import Rules
from trainer.reports.fireground import DARK, LIGHT, Drawing, DrawnPart, Palette
from trainer.reports.fireground.layer_cache import LayerCache
from trainer.reports.fireground.palette import pen
from trainer.reports.fireground.water_state import WaterState, discreet_state, live_state
from trainer.scenario.model import Scenario
from trainer.scenario.tables.engine import Engine
from trainer.scenario.tables.teaching import ShuttleTable
from trainer.simulation.snapshot import Snapshot
from trainer.units import Units

_STEPS = {Qt.Key.Key_Left: -1, Qt.Key.Key_Up: -1, Qt.Key.Key_Right: 1, Qt.Key.Key_Down: 1}
_PICK_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space)
_SCROLL_STEP = 24
_FOLLOW_MS = 166  # three of a `Runner`'s steps and a frame, so that it is painted with the chores


class _Lay(NamedTuple):
    layout: Layout
    supply: Supply
    engine: Engine
    units: Units
    shuttle: ShuttleTable | None


def _palette() -> Palette:
    return LIGHT if theme.colours() is theme.LIGHT else DARK


class FiregroundView(QAbstractScrollArea):
    """It scrolls rather than shrink its labels past reading."""

    picked = Signal(object)  # a DrawnPart

    def __init__(
        self, parent: QWidget | None = None, *, selectable: bool = False, readouts: bool = False
    ) -> None:
        super().__init__(parent)
        self.selected: DrawnPart | None = None
        self.drawing: Drawing | None = None
        self._live: WaterState | None = None
        self._painted = WaterState()
        self._selectable = selectable
        self._readouts = readouts
        self._faults_hidden = False
        self._lay: _Lay | None = None
        self._learned: Rules | None = None
        self._snapshot: Snapshot | None = None
        self._frames: LayerCache | None = None
        self._room = QSize()
        self._hovered: DrawnPart | None = None
        self._follower = QTimer(self, singleShot=True, interval=_FOLLOW_MS)
        self._follower.setTimerType(Qt.TimerType.PreciseTimer)
        self._follower.timeout.connect(self._paint_changes)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setAccessibleName("Fireground")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus if selectable else Qt.FocusPolicy.NoFocus)
        self.viewport().setMouseTracking(selectable)
        for bar in (self.horizontalScrollBar(), self.verticalScrollBar()):
            bar.setSingleStep(_SCROLL_STEP)

    def sizeHint(self) -> QSize:
        return QSize(480, 260)

    def minimumSizeHint(self) -> QSize:
        return QSize(200, 110)

    def show_scenario(self, scenario: Scenario, units: Units, layout: Layout | None = None) -> None:
        """Show a scenario, or its `layout` as since changed."""
        shuttle = scenario.spec.shuttle
        self._show(
            _Lay(layout or scenario.layout, scenario.supply, scenario.engine, units, shuttle)
        )

    def _show(self, lay: _Lay) -> None:
        if lay != self._lay:
            self._lay = lay
            if self._snapshot and self._snapshot.layout != lay.layout:
                self._snapshot = None
            self._redraw()

    def set_learned(self, learned: Rules | None) -> None:
        """For a closed book, leave out the pressures that are standard under these rules."""
        if learned != self._learned:
            self._learned = learned
            self._redraw()

    def clear(self) -> None:
        self._lay = None
        self._snapshot = None
        self._redraw()

    def set_snapshot(self, snapshot: Snapshot | None) -> None:
        """Show a moment of a run, and its lay; None for a still picture."""
        self._take(snapshot)
        self._paint_changes()

    def follow(self, snapshot: Snapshot) -> None:
        """Show a running pump, several times a second however often this is called."""
        if snapshot is not self._snapshot:
            self._take(snapshot)
            if not self._follower.isActive():
                self._follower.start()

    def _take(self, snapshot: Snapshot | None) -> None:
        self._snapshot = snapshot
        self._live = None
        if snapshot and self._lay:
            self._show(self._lay._replace(layout=snapshot.layout))

    def set_faults_hidden(self, hidden: bool) -> None:
        """Show nothing from which a trainee could tell a fault or a pressure."""
        if hidden != self._faults_hidden:
            self._faults_hidden = hidden
            self._redraw()

    def set_readouts(self, shown: bool) -> None:
        """Show the pressure and flow delivered at each end."""
        if shown != self._readouts:
            self._readouts = shown
            self._redraw()

    def select(self, part: DrawnPart | None) -> None:
        """Mark a part and bring it into view. This does not emit `picked`."""
        self.selected = part if self._area(part) else None
        if self.selected and self.drawing and (area := self._area(part)):
            area = area.adjusted(-8, -8, 8, 8)
            view = self._view()
            for bar, low, high, span in (
                (self.horizontalScrollBar(), area.left(), area.right(), view.width()),
                (self.verticalScrollBar(), area.top(), area.bottom(), view.height()),
            ):
                bar.setValue(int(min(low, max(bar.value(), high - span))))
        self._describe()
        self.viewport().update()

    def part_position(self, part: DrawnPart) -> QPoint:
        """The point on the screen, just under a part, at which to open a menu."""
        area = self.part_rect(part) or self.viewport().rect()
        return self.viewport().mapToGlobal(area.bottomLeft())

    def part_rect(self, part: DrawnPart) -> QRect:
        """Where a part is in the viewport; empty if it is not drawn."""
        area = self._area(part)
        return area.toRect().translated(-self._view().topLeft()) if area else QRect()

    def part_at(self, point: QPoint) -> DrawnPart | None:
        """The part at a point of the viewport."""
        frames = self._arranged()
        if frames is None:
            return None
        return frames.scene.part_at(QPointF(point + self._view().topLeft()) / frames.scale)

    def _redraw(self) -> None:
        self.drawing = None
        self._live = None
        self._frames = None
        self._hovered = None
        if self._lay:
            layout, supply, engine, units, shuttle = self._lay
            if self._faults_hidden:
                ends = {name: replace(end, open=True) for name, end in layout.ends.items()}
                layout = replace(layout, ends=ends)
            readouts = self._readouts and not self._faults_hidden
            self.drawing = Drawing(layout, supply, engine, units, readouts, self._learned, shuttle)
        if self.selected and not self._area(self.selected):
            self.selected = None
        self._describe()
        self._fit_bars()
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent, bool(self.drawing))
        self.viewport().update()

    def _describe(self) -> None:
        text = self.drawing.description if self.drawing else ""
        if self.drawing and self.selected:
            text = f"Selected: {self.drawing.captions.say(self.selected)}. {text}"
        self.setAccessibleDescription(text)

    @property
    def live(self) -> WaterState:
        """The water as it is to be drawn now."""
        if self._live is None:
            self._live = self._water()
        return self._live

    def _water(self) -> WaterState:
        if not (self._snapshot and self._lay):
            return WaterState()
        if self._faults_hidden:
            return discreet_state(self._snapshot)
        return live_state(self._snapshot, self._lay.units if self._readouts else None)

    def _paint_changes(self) -> None:
        if self.live != self._painted:
            self.viewport().update()

    def _arranged(self) -> LayerCache | None:
        """The drawing for the present size and theme, with room left for any scroll bar."""
        room = self.contentsRect().size()
        palette = _palette()
        if self.drawing and not (
            self._frames and self._room == room and self._frames.palette is palette
        ):
            self._room = room
            inner = QSizeF(room)
            bar = self.verticalScrollBar().sizeHint().width()
            for _ in range(2):  # either bar may take the room that calls for the other
                need = self.drawing.size_at(inner.width())
                tall = need.height() > inner.height()
                wide = need.width() > inner.width()
                inner = inner.boundedTo(QSizeF(room) - QSizeF(bar * tall, bar * wide))
            self._frames = LayerCache(self.drawing, inner, palette)
        return self._frames

    def _fit_bars(self) -> None:
        frames = self._arranged() if self.isVisible() else None
        size, view = (frames.size, frames.room) if frames else (QSizeF(0, 0), QSizeF(0, 0))
        for bar, need, span in (
            (self.horizontalScrollBar(), size.width(), view.width()),
            (self.verticalScrollBar(), size.height(), view.height()),
        ):
            bar.setRange(0, max(0, ceil(need - span - 1)))
            bar.setPageStep(int(span))
        scrolls = self.horizontalScrollBar().maximum() or self.verticalScrollBar().maximum()
        if not self._selectable:  # the keyboard needs it only to scroll
            self.setFocusPolicy(Qt.FocusPolicy.TabFocus if scrolls else Qt.FocusPolicy.NoFocus)

    def _view(self) -> QRect:
        corner = QPoint(self.horizontalScrollBar().value(), self.verticalScrollBar().value())
        return QRect(corner, self.viewport().size())

    def _area(self, part: DrawnPart | None) -> QRectF | None:
        frames = self._arranged() if part else None
        if frames and part in frames.scene.areas:
            return frames.scaled(frames.scene.areas[part])
        return None

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_bars()

    def hideEvent(self, event: QHideEvent) -> None:
        if self._frames:
            self._frames.drop_pixels()

    def paintEvent(self, event: QPaintEvent) -> None:
        if (frames := self._arranged()) is None:
            return
        colours = theme.colours()
        view = self._view()
        self._painted = self.live
        with QPainter(self.viewport()) as painter:
            frames.paint(painter, view, self._painted)
            painter.translate(-view.topLeft())
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setBrush(QColor(0, 0, 0, 0))
            for part, outline in (
                (self._hovered, pen(colours.muted, 1, (3, 3))),
                (self.selected, pen(colours.accent, 2 if self.hasFocus() else 1)),
            ):
                if area := self._area(part):
                    painter.setPen(outline)
                    painter.drawRoundedRect(area.adjusted(-2.5, -1.5, 2.5, 1.5), 4, 4)
            if self.hasFocus() and not self.selected:
                painter.setPen(pen(colours.accent, 2))
                painter.drawRect(view.adjusted(1, 1, -1, -1))

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Leave:
            self._hover(None)
        elif event.type() == QEvent.Type.Show:
            self._fit_bars()
        elif isinstance(event, QHelpEvent) and self.drawing and (part := self.part_at(event.pos())):
            QToolTip.showText(
                event.globalPos(), f"<p>{escape(self.drawing.captions.say(part))}</p>"
            )
            return True
        return super().viewportEvent(event)

    def _hover(self, part: DrawnPart | None) -> None:
        if part != self._hovered:
            self._hovered = part
            shape = Qt.CursorShape.PointingHandCursor if part else Qt.CursorShape.ArrowCursor
            self.viewport().setCursor(shape)
            self.viewport().update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._selectable:
            self._hover(self.part_at(event.position().toPoint()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._selectable:
            self.select(self.part_at(event.position().toPoint()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        part = self.part_at(event.position().toPoint()) if self._selectable else None
        if part and part == self.selected:
            self.picked.emit(part)

    def event(self, event: QEvent) -> bool:
        """Keep the keys that pick parts from a page's shortcuts."""
        if event.type() == QEvent.Type.ShortcutOverride and self._takes(event):
            event.accept()
            return True
        return super().event(event)

    def _takes(self, event: QEvent) -> bool:
        if not (self._selectable and self.drawing and isinstance(event, QKeyEvent)):
            return False
        plain = not event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
        return plain and (
            event.key() in _STEPS or bool(self.selected and event.key() in _PICK_KEYS)
        )

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not self._takes(event) or (frames := self._arranged()) is None:
            super().keyPressEvent(event)
        elif event.key() in _PICK_KEYS:
            self.picked.emit(self.selected)
        else:
            parts = list(frames.scene.areas)
            step = _STEPS[Qt.Key(event.key())]
            place = parts.index(self.selected) + step if self.selected else min(step, 0)
            self.select(parts[place % len(parts)])
