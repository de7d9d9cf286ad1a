"""The drawing's colours, and painting shapes with them."""

from dataclasses import dataclass
from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen, QPolygonF

BLACK = "#000000"
WHITE = "#ffffff"
RED = "#cf2b2b"
STEEL = "#b9c0c9"
BRASS = "#d9a441"
TYRE = "#101216"
GLASS = "#bfe3f7"
FLAME = "#ff7a1a"
EMBER = "#ffd54a"
SUPPLY_HOSE = "#e8b80c"
ALARM = "#ff4d4d"
_ALIKE = 0.2  # colors whose lightness differs by less are hard to tell apart


@dataclass(frozen=True)
class Palette:
    """With `line_art`, every shape is white with a black outline, whatever its colour."""

    sky: str
    haze: str  # the sky at the horizon
    ground: str
    hill: str
    tree: str
    wall: str
    floor: str
    roof: str
    window: str
    text: str
    muted: str
    edge: str  # around hose, so that a black or a white one shows on any ground
    water: str
    foam: str
    reading: str
    line_art: bool = False


DARK = Palette(
    sky="#151b26",
    haze="#27303f",
    ground="#1b1e23",
    hill="#283a30",
    tree="#3c6b49",
    wall="#39404d",
    floor="#2b303a",
    roof="#525a69",
    window="#1f252f",
    text="#eef1f5",
    muted="#b4bcc8",
    edge="#8d96a3",
    water="#6db9ff",
    foam="#fff6dc",
    reading="#8ccaff",
)
LIGHT = Palette(
    sky="#d5e8f8",
    haze="#f4f9fd",
    ground="#e2e4e2",
    hill="#c5dcb6",
    tree="#5b9463",
    wall="#e6d5c1",
    floor="#d6bd9c",
    roof="#8f7a6c",
    window="#a9bfd1",
    text="#15191f",
    muted="#414a56",
    edge="#3a414b",
    water="#1f7fdb",
    foam="#b99a45",
    reading="#0b57a4",
)
PAPER = Palette(
    sky=WHITE,
    haze=WHITE,
    ground=WHITE,
    hill=WHITE,
    tree=WHITE,
    wall=WHITE,
    floor=WHITE,
    roof=WHITE,
    window=WHITE,
    text=BLACK,
    muted=BLACK,
    edge=BLACK,
    water=BLACK,
    foam=BLACK,
    reading=BLACK,
    line_art=True,
)


@lru_cache(maxsize=64)
def hose_edge(colour: str, palette: Palette) -> tuple[str, float]:
    """The color of a hose's edge, and the width it adds: bold if the hose is like the ground."""
    alike = abs(QColor(colour).lightnessF() - QColor(palette.ground).lightnessF()) < _ALIKE
    return (palette.muted, 2.2) if alike and not palette.line_art else (palette.edge, 1.1)


def pen(colour: str | QColor, width: float, dashes: tuple[float, ...] = ()) -> QPen:
    made = QPen(QColor(colour), width)
    made.setCapStyle(Qt.PenCapStyle.FlatCap if dashes else Qt.PenCapStyle.RoundCap)
    made.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    if dashes:
        made.setDashPattern([dash / width for dash in dashes])
    return made


def _points(xy: tuple[float, ...]) -> QPolygonF:
    return QPolygonF([QPointF(x, y) for x, y in zip(xy[::2], xy[1::2], strict=True)])


class Ink:
    """A painter that keeps to a palette. Points are given as x, y, x, y..."""

    def __init__(self, painter: QPainter, palette: Palette, view: QRectF | None = None) -> None:
        self.painter = painter
        self.palette = palette
        self._view = view

    def shows(self, area: QRectF) -> bool:
        """Whether an area is near enough to the view, if there is one, to be worth painting."""
        return self._view is None or self._view.intersects(area.adjusted(-40, -40, 40, 40))

    def _fill(self, colour: str | QColor, outline: str | None = None) -> None:
        if self.palette.line_art:
            colour = BLACK if colour == TYRE else WHITE
            outline = BLACK
        self.painter.setPen(pen(outline, 0.8) if outline else QPen(Qt.PenStyle.NoPen))
        self.painter.setBrush(QColor(colour))

    def box(self, colour: str, x: float, y: float, w: float, h: float, radius: float = 0) -> None:
        self._fill(colour)
        self.painter.drawRoundedRect(QRectF(x, y, w, h), radius, radius)

    def plate(self, colour: str, rect: QRectF) -> None:
        self._fill(colour, self.palette.edge)
        self.painter.drawRoundedRect(rect, 3, 3)

    def disc(self, colour: str, x: float, y: float, radius: float) -> None:
        self._fill(colour)
        self.painter.drawEllipse(QPointF(x, y), radius, radius)

    def polygon(self, colour: str | QColor, *xy: float) -> None:
        self._fill(colour)
        self.painter.drawPolygon(_points(xy))

    def shape(self, colour: str | QColor, path: QPainterPath) -> None:
        self._fill(colour)
        self.painter.drawPath(path)

    def line(self, colour: str, width: float, *xy: float) -> None:
        self.painter.setPen(pen(BLACK if self.palette.line_art else colour, width))
        self.painter.drawPolyline(_points(xy))

    def tube(self, colour: str, width: float, *xy: float) -> None:
        """A thick line with an edge."""
        self.line(TYRE, width + 1.3, *xy)
        self.painter.setPen(pen(WHITE if self.palette.line_art else colour, width))
        self.painter.drawPolyline(_points(xy))

    def place(self, x: float, y: float, scale: float = 1.0) -> "Ink":
        """Move the origin, for the length of a `with` block."""
        self.painter.save()
        self.painter.translate(x, y)
        self.painter.scale(scale, abs(scale))
        return self

    def __enter__(self) -> "Ink":
        return self

    def __exit__(self, *_: object) -> None:
        self.painter.restore()
