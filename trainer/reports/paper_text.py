"""Plain text on paper: measuring, wrapping and painting it, in points."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from operator import itemgetter

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QTextLayout, QTextOption

from trainer.reports.fonts import font

# Qt sizes fonts in whole units, so text is set this much larger and painted scaled down.
_FINE = 10
_SHARE_BEFORE = {"<": 0.0, "^": 0.5, ">": 1.0}


@dataclass(frozen=True)
class Style:
    """`size` is in points; `align` is <, ^ or >."""

    size: float = 10.0
    bold: bool = False
    align: str = "<"
    colour: str = "#000000"

    @property
    def leading(self) -> float:
        """The height of one line."""
        return self.size * 1.3


BODY = Style()
SMALL = Style(8)
HEADING = Style(12, bold=True)
TITLE = Style(18, bold=True)


def _font(style: Style) -> QFont:
    made = font(style.size * _FINE, bold=style.bold)
    made.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    made.setFeature(QFont.Tag("liga"), 0)  # so that a search of the PDF finds "flow"
    return made


@lru_cache(maxsize=4096)
def text_width(text: str, style: Style = BODY) -> float:
    """The width of one line."""
    return QFontMetricsF(_font(style)).horizontalAdvance(text) / _FINE


def elided(text: str, width: float, style: Style = BODY) -> str:
    """Text on one line, cut short with an ellipsis if it is wider than `width`."""
    metrics = QFontMetricsF(_font(style))
    return metrics.elidedText(" ".join(text.split()), Qt.TextElideMode.ElideRight, width * _FINE)


@lru_cache(maxsize=4096)
def wrap(text: str, width: float, style: Style = BODY) -> tuple[str, ...]:
    """The lines of a text, broken between words, or within a word too long for `width`."""
    option = QTextOption()
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    lines = []
    for paragraph in text.replace("\t", " ").splitlines() or [""]:
        if text_width(paragraph, style) <= width:
            lines.append(paragraph)
            continue
        layout = QTextLayout(paragraph, _font(style))
        layout.setTextOption(option)
        layout.beginLayout()
        coded = paragraph.encode("utf-16-le", "replace")  # Qt counts in UTF-16
        while (line := layout.createLine()).isValid():
            line.setLineWidth(width * _FINE)
            part = coded[2 * line.textStart() : 2 * (line.textStart() + line.textLength())]
            lines.append(part.decode("utf-16-le", "replace").rstrip())
        layout.endLayout()
    return tuple(lines)


def text_height(text: str, width: float, style: Style = BODY) -> float:
    """The height of a text when wrapped to `width`."""
    return len(wrap(text, width, style)) * style.leading


class TextRun:
    """Lines to paint in one go, which is quicker. Call it with a painter."""

    def __init__(self) -> None:
        self._lines: list[tuple[float, float, str, Style]] = []

    def add(self, x: float, y: float, width: float, lines: Sequence[str], style: Style) -> None:
        """Place lines downwards from `y`, aligned within `width`."""
        share = _SHARE_BEFORE[style.align]
        for index, line in enumerate(lines):
            left = x + (width - text_width(line, style)) * share if share else x
            self._lines.append((left, y + style.size + index * style.leading, line, style))

    def __call__(self, painter: QPainter) -> None:
        painter.save()
        painter.scale(1 / _FINE, 1 / _FINE)
        for style, lines in groupby(self._lines, itemgetter(3)):
            painter.setFont(_font(style))
            painter.setPen(QColor(style.colour))
            for left, baseline, line, _ in lines:
                painter.drawText(QPointF(left * _FINE, baseline * _FINE), line)
        painter.restore()
