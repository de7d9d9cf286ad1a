"""A push button of the panel."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QWidget

from trainer.gui.widgets.instruments import paint
from trainer.gui.widgets.instruments.look import Look
from trainer.gui.widgets.shortcuts import HOLD_MS
from trainer.reports.contrast import lettering_on

GREY = "#474d57"
STOP_RED = "#b3261e"
GO_GREEN = "#1b7f42"
WORK_AMBER = "#f0a81c"


class PushButton(QAbstractButton):
    """With `repeat` it keeps clicking while it is held."""

    def __init__(
        self,
        parent: QWidget,
        look: Look,
        words: str,
        name: str,
        colour: str = GREY,
        *,
        repeat: bool = False,
    ) -> None:
        super().__init__(parent)
        self.look = look
        self._colour = colour
        self.setText(words)
        self.setAccessibleName(name)
        self.setAutoRepeat(repeat)
        self.setAutoRepeatInterval(HOLD_MS)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)

    def show_state(self, words: str, colour: str) -> None:
        if (words, colour) != (self.text(), self._colour):
            self._colour = colour
            self.setText(words)
            self.setAccessibleDescription(words)
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        whole = self.look.box(self)
        base = QColor(self._colour)
        if self.underMouse() and self.isEnabled():
            base = base.lighter(115)
        top, bottom = (base.darker(130), base) if self.isDown() else (base.lighter(122), base)
        box = whole.adjusted(1.5, 1.5, -1.5, -3).translated(QPointF(0, 1.5 * self.isDown()))
        with QPainter(self) as painter:
            self.look.prepare(painter)
            paint.slab(painter, whole.adjusted(1.5, 3, -1.5, -0.5), base.darker(230), 6)
            fill = paint.shade(box.topLeft(), box.bottomLeft(), (0, top), (1, bottom))
            paint.slab(painter, box, fill, 6)
            size = 16 if len(self.text()) == 1 else 13
            ink = lettering_on(self._colour)
            paint.text(painter, box.adjusted(2, 0, -2, 0), self.text(), size, ink)
            if self.hasFocus():
                paint.ring(painter, whole)
