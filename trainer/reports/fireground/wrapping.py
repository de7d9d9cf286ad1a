"""Measuring and wrapping labels. Lengths are in drawing units, in which letters are 10 high."""

import re
from functools import cache, lru_cache

from PySide6.QtGui import QFont, QFontMetricsF

from trainer.reports.fonts import font

TEXT = 10.0
LINE = 12.5
_LONGEST_NAME = 40  # as long as a part's name may be; only an outlet's label can be longer
# A number keeps its fraction and its unit on the same line, and a floor its number.
_WORD = re.compile(
    r"(?:floor |basement |C )?\d[\d,.]*\S*(?: \d+/\d+)?(?: (?:[a-zL][\w/]*)\S*)?|\S+"
)


@cache
def label_font(bold: bool) -> QFont:
    """Unhinted, so that a label's width is the same at every scale and on paper."""
    made = font(TEXT, bold=bold)
    made.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return made


@lru_cache(maxsize=4096)
def width_of(text: str, bold: bool = False) -> float:
    return QFontMetricsF(label_font(bold)).horizontalAdvance(text) + 1


@lru_cache(maxsize=4096)
def narrowest(text: str) -> float:
    """The least width that a text can be wrapped to."""
    return max(map(width_of, _WORD.findall(text)), default=0.0)


@lru_cache(maxsize=4096)
def wrap(text: str, width: float) -> tuple[str, ...]:
    """Lines that break between phrases, unless that would take more of them."""
    phrases = re.split(r"(?<=[,:]) ", text)
    whole = [p for ph in phrases for p in ([ph] if width_of(ph) <= width else _WORD.findall(ph))]
    return min(_filled(whole, width), _filled(_WORD.findall(text), width), key=len)


def _filled(pieces: list[str], width: float) -> tuple[str, ...]:
    lines: list[str] = []
    for piece in pieces:
        if lines and width_of(f"{lines[-1]} {piece}") <= width + 1e-6:
            lines[-1] += f" {piece}"
        else:
            lines.append(piece)
    return tuple(lines)


def short(name: str) -> str:
    """A user's name for something, on one line and cut to a length that a label can hold."""
    name = " ".join(name.split())
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"
