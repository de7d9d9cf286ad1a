"""Painting labels."""

from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor

from trainer.reports.contrast import lettering_on
from trainer.reports.fireground.palette import WHITE, Ink
from trainer.reports.fireground.scene import LabelStyle, PlacedLabel, Scene
from trainer.reports.fireground.water_state import WaterState
from trainer.reports.fireground.wrapping import LINE, label_font, width_of, wrap

_BASELINE = 9.8
_PLATED = (LabelStyle.TAG, LabelStyle.LEVEL)


def paint_labels(ink: Ink, scene: Scene) -> None:
    palette = ink.palette
    for label in scene.labels:
        if not ink.shows(label.rect):
            continue
        colour = palette.muted if label.style is LabelStyle.SUPPLY else palette.text
        if label.style in _PLATED:
            ink.plate(label.colour or palette.haze, label.rect.adjusted(0, 0.3, 0, -0.3))
            if label.colour and not palette.line_art:
                colour = lettering_on(label.colour)
        elif palette.line_art:  # a wall or a slope stops short of the letters
            ink.painter.fillRect(label.rect.adjusted(-2, 0, 2, 0), QColor(WHITE))
        if label.style is not LabelStyle.READOUT:
            _write(ink, label, label.lines, colour)


def paint_readouts(ink: Ink, scene: Scene, live: WaterState) -> None:
    for label in scene.labels:
        stream = (
            live.streams.get(str(label.part.key)) if label.style is LabelStyle.READOUT else None
        )
        if stream and ink.shows(label.rect):
            lines = wrap(stream.readout, label.rect.width())[: len(label.lines)]
            _write(ink, label, lines, ink.palette.reading)


def _write(ink: Ink, label: PlacedLabel, lines: tuple[str, ...], colour: str) -> None:
    bold, rect = label.style in _PLATED, label.rect
    ink.painter.setFont(label_font(bold))
    ink.painter.setPen(QColor(colour))
    for row, line in enumerate(lines):
        indent = (rect.width() - width_of(line, bold)) * label.align + 0.5
        ink.painter.drawText(
            QPointF(rect.left() + indent, rect.top() + row * LINE + _BASELINE), line
        )
