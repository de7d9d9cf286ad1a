"""Small drawing steps that the instruments share."""

from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import (
    QBrush,
    QColor,
    QFont,
    QFontMetricsF,
    QLinearGradient,
    QPainter,
    QPen,
    QRadialGradient,
)

from trainer.gui.widgets.headings import two_lines
from trainer.gui.widgets.instruments.look import FOCUS
from trainer.reports.contrast import faint, lettering_on
from trainer.reports.fonts import font

# The share of a line's spare room that lies to its left.
CENTRE = 0.5
LEFT = 0.0
NO_PEN = Qt.PenStyle.NoPen
SMALLEST_TEXT = 8
_CHROME = ((0.0, "#fdfdfd"), (0.35, "#c9cdd2"), (0.6, "#7d838b"), (1.0, "#c2c6cb"))


@lru_cache(maxsize=128)
def _font(size: int, bold: bool) -> tuple[QFont, QFontMetricsF]:
    made = font(size, bold=bold)
    made.setHintingPreference(QFont.HintingPreference.PreferNoHinting)  # so that it zooms evenly
    return made, QFontMetricsF(made)


def text_width(words: str, size: int, bold: bool = True) -> float:
    return max(map(_font(size, bold)[1].horizontalAdvance, words.split("\n")))


@lru_cache(maxsize=4096)
def _set_type(
    words: str, size: int, bold: bool, width: float, align: float
) -> tuple[QFont, list[tuple[QPointF, str]]]:
    """The font that fits, and where each line starts from the middle of its box's left side."""
    while size > SMALLEST_TEXT and text_width(words, size, bold) > width:
        size -= 1
    fitted, metrics = _font(size, bold)
    lines = words.split("\n")
    baseline = metrics.ascent() - len(lines) * metrics.height() / 2
    placed = []
    for row, line in enumerate(lines):
        if (length := metrics.horizontalAdvance(line)) > width:
            line = metrics.elidedText(line, Qt.TextElideMode.ElideMiddle, width + 1)
            length = metrics.horizontalAdvance(line)
        placed.append((QPointF((width - length) * align, baseline + row * metrics.height()), line))
    return fitted, placed


def text(
    painter: QPainter,
    box: QRectF,
    words: str,
    size: float,
    colour: str,
    align: float = CENTRE,
    *,
    bold: bool = True,
) -> None:
    """Write in a box, smaller than `size` if that is what it takes to fit."""
    start = QPointF(box.left(), box.center().y())
    fitted, lines = _set_type(words, round(size), bold, box.width(), align)
    painter.setFont(fitted)
    painter.setPen(colour)
    for offset, line in lines:  # from a point, which takes half the time of laying out in a box
        painter.drawText(start + offset, line)


def around(x: float, y: float, width: float, height: float) -> QRectF:
    return QRectF(x - width / 2, y - height / 2, width, height)


def slab(
    painter: QPainter, box: QRectF, fill: str | QColor | QBrush, radius: float, edge: str = ""
) -> None:
    """A rounded rectangle."""
    painter.setPen(QPen(QColor(edge), 1) if edge else QPen(NO_PEN))
    painter.setBrush(QColor(fill) if isinstance(fill, str) else fill)
    painter.drawRoundedRect(box, radius, radius)


def disc(painter: QPainter, centre: QPointF, radius: float, fill: str | QColor | QBrush) -> None:
    painter.setPen(NO_PEN)
    painter.setBrush(QColor(fill) if isinstance(fill, str) else fill)
    painter.drawEllipse(centre, radius, radius)


def shade(start: QPointF, stop: QPointF, *stops: tuple[float, str | QColor]) -> QBrush:
    gradient = QLinearGradient(start, stop)
    for place, colour in stops:
        gradient.setColorAt(place, QColor(colour))
    return QBrush(gradient)


def glow(centre: QPointF, radius: float, *stops: tuple[float, str | QColor]) -> QBrush:
    gradient = QRadialGradient(centre, radius)
    for place, colour in stops:
        gradient.setColorAt(place, QColor(colour))
    return QBrush(gradient)


def chrome(start: QPointF, stop: QPointF) -> QBrush:
    return shade(start, stop, *_CHROME)


def tag_lines(words: str) -> str:
    """A name on the two lines of a tall name plate."""
    return two_lines(words, lambda line: text_width(line, 10))


def tag(painter: QPainter, box: QRectF, words: str, colour: str, size: int = 12) -> None:
    """A coloured name plate, on two lines if the name is long and the plate is tall enough."""
    base = QColor(colour)
    fill = shade(box.topLeft(), box.bottomLeft(), (0, base.lighter(112)), (1, base.darker(108)))
    slab(painter, box, fill, 4, "#8b919a")
    inner = box.adjusted(3, 0, -3, 0)
    words = words.upper()
    if box.height() >= 24 and text_width(words, 10) > inner.width():
        words = tag_lines(words)
        size = 10
    text(painter, inner, words, size, lettering_on(colour))


def lamp(painter: QPainter, centre: QPointF, radius: float, colour: str, lit: bool) -> None:
    """A jewel lamp in a chrome ring."""
    lens = QColor(colour)
    ring = QPointF(radius, radius)
    if lit:
        halo = faint(lens, 170)
        clear = faint(lens, 0)
        disc(painter, centre, radius * 1.7, glow(centre, radius * 1.7, (0.5, halo), (1, clear)))
    disc(painter, centre, radius, chrome(centre - ring, centre + ring))
    inner, outer = (QColor("#ffffff"), lens) if lit else (lens.darker(420), lens.darker(750))
    disc(painter, centre, radius * 0.8, glow(centre, radius * 0.6, (0, inner), (1, outer)))


def ring(painter: QPainter, box: QRectF, colour: str = FOCUS) -> None:
    """The outline of the control that has the keyboard."""
    painter.setPen(QPen(QColor(colour), 2))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRoundedRect(box.adjusted(1, 1, -1, -1), 6, 6)


def keycap(painter: QPainter, box: QRectF, key: str, colour: str) -> None:
    """The key that takes hold of a control."""
    slab(painter, box, QBrush(), 3, colour)
    text(painter, box, key, 10, colour, bold=False)
