"""Lit digits behind glass."""

from time import monotonic
from typing import NamedTuple

from PySide6.QtCore import QRectF, Qt, QTimer
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QWidget

from trainer.gui.widgets.instruments import paint
from trainer.gui.widgets.instruments.instrument import Instrument
from trainer.gui.widgets.instruments.look import GLASS, Look
from trainer.units import Kind, Units

_TURN_MS = 16  # a frame
_ROUND_MS = 12 * _TURN_MS


class ReadoutFigure(NamedTuple):
    """A number, and the unit or caption that goes with it."""

    value: str
    caption: str
    colour: str

    @classmethod
    def of(cls, value: float, kind: Kind, units: Units, colour: str) -> "ReadoutFigure":
        return cls(units.number(value, kind), units.symbol(kind), colour)


class Readout(Instrument):
    """Figures side by side over their captions or, where it is narrow, one to a row.

    One of many is given a `turn`, and repaints only then, five times a second. So its digits stay
    long enough to be read, and no frame has to paint them all.
    """

    opaque = True

    def __init__(self, parent: QWidget, look: Look, name: str, turn: int | None = None) -> None:
        super().__init__(parent, look, name)
        self.figures: tuple[ReadoutFigure, ...] = ()
        self._turn = turn
        self._waiting = QTimer(self, singleShot=True, timerType=Qt.TimerType.PreciseTimer)
        self._waiting.timeout.connect(self.update)

    def show_figures(self, *figures: ReadoutFigure) -> None:
        if figures != self.figures:
            self.figures = figures
            self.setAccessibleDescription(", ".join(f"{f.value} {f.caption}" for f in figures))
            if self._turn is None:
                self.update()
            elif not self._waiting.isActive():
                self._waiting.start((self._turn * _TURN_MS - round(1000 * monotonic())) % _ROUND_MS)

    def paint_face(self, painter: QPainter, box: QRectF) -> None:
        paint.slab(painter, box.adjusted(0.5, 0.5, -0.5, -0.5), GLASS, 5, "#4a5059")

    def paint_live(self, painter: QPainter, box: QRectF) -> None:
        box = box.adjusted(3, 2, -3, -2)
        count = len(self.figures)
        for index, (value, caption, colour) in enumerate(self.figures):
            if box.width() >= 52 * count:
                width = box.width() / count
                high = box.height() * 0.68
                cell = QRectF(box.left() + index * width + 4, box.top(), width - 8, high)
                paint.text(painter, cell, value, min(high * 0.86, width / 2.7), colour)
                cell = QRectF(cell.left(), cell.bottom() - 1, cell.width(), box.height() - high)
                paint.text(painter, cell, caption, min(11, high / 2), colour, bold=False)
            else:
                high = box.height() / count
                cell = QRectF(box.left(), box.top() + index * high, box.width(), high)
                words = f"{value} {caption}" if box.width() >= 54 else value
                paint.text(painter, cell, words, min(13, high * 0.85), colour)
