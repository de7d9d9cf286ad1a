"""Lit digits behind glass."""

from itertools import cycle
from typing import NamedTuple

from PySide6.QtCore import QRectF, QTimer
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QWidget

from trainer.gui.widgets.instruments import paint
from trainer.gui.widgets.instruments.instrument import Instrument
from trainer.gui.widgets.instruments.look import GLASS, Look
from trainer.units import Kind, Units

# Changing digits dwell long enough to be read, and unevenly, so that not all repaint at once.
_DWELL_MS = cycle((130, 165, 200))


class ReadoutFigure(NamedTuple):
    """A number, and the unit or caption that goes with it."""

    value: str
    caption: str
    colour: str

    @classmethod
    def of(cls, value: float, kind: Kind, units: Units, colour: str) -> "ReadoutFigure":
        return cls(units.number(value, kind), units.symbol(kind), colour)


class Readout(Instrument):
    """Figures side by side over their captions or, where it is narrow, one to a row."""

    opaque = True

    def __init__(self, parent: QWidget, look: Look, name: str) -> None:
        super().__init__(parent, look, name)
        self.figures: tuple[ReadoutFigure, ...] = ()
        self._stale = False
        self._dwell = QTimer(self, singleShot=True, interval=next(_DWELL_MS))
        self._dwell.timeout.connect(self._refresh)

    def show_figures(self, *figures: ReadoutFigure) -> None:
        if figures != self.figures:
            self.figures = figures
            self.setAccessibleDescription(", ".join(f"{f.value} {f.caption}" for f in figures))
            self._stale = True
            if not self._dwell.isActive():
                self._refresh()

    def _refresh(self) -> None:
        if self._stale:
            self._stale = False
            self._dwell.start()
            self.update()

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
