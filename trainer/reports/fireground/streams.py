"""Water in the air. It is painted on every live frame, so it keeps to a few filled shapes."""

from functools import lru_cache
from typing import assert_never

from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor, QPainterPath

from trainer.hydraulics.kinds import Pattern
from trainer.hydraulics.layout import Nozzle, Relay, Sprinkler
from trainer.reports.fireground.captions import is_mount
from trainer.reports.fireground.lanes import Setting
from trainer.reports.fireground.palette import ALARM, Ink, pen
from trainer.reports.fireground.scene import Scene, Site
from trainer.reports.fireground.water_state import StreamState, WaterState

_HARD = 1.25  # a stream this much over its pressure breaks up


def paint_streams(ink: Ink, scene: Scene, live: WaterState) -> None:
    for name, site in scene.sites.items():
        stream = live.streams.get(name) or StreamState(open=site.end.open, foam=site.foam)
        if site.setting is Setting.DECK_GUN:
            _arc(ink, scene, name, stream)
        if not ink.shows(site.rect):
            continue
        if not stream.open:
            _shut(ink, site.tip + QPointF(9, -12 if isinstance(site.end, Relay) else 0))
        elif stream.strength:
            _flowing(ink, site, stream)


def _flowing(ink: Ink, site: Site, stream: StreamState) -> None:
    match end := site.end:
        case Nozzle():
            if site.setting is not Setting.DECK_GUN or stream.strength > 0.7:
                _nozzle_stream(ink, site, end, stream)
        case Sprinkler():
            _heads(ink, site, stream)
        case Relay():
            pass  # its water stays in the hose
        case _:
            assert_never(end)


def _nozzle_stream(ink: Ink, site: Site, nozzle: Nozzle, stream: StreamState) -> None:
    match pattern := nozzle.kind.traits.pattern:
        case Pattern.SOLID:
            _jet(ink, site, nozzle, stream, width=2.0, alpha=235)
        case Pattern.FOG:
            _jet(ink, site, nozzle, stream, width=8.0, alpha=165)
        case Pattern.ALL_AROUND:
            _spray(ink, site, stream)
        case _:
            assert_never(pattern)


def _water(ink: Ink, stream: StreamState, alpha: int) -> QColor:
    colour = QColor(ink.palette.foam if stream.foam else ink.palette.water)
    colour.setAlpha(255 if ink.palette.line_art else alpha)
    return colour


def _jet(
    ink: Ink, site: Site, nozzle: Nozzle, stream: StreamState, *, width: float, alpha: int
) -> None:
    """It reaches the fire at full pressure, and falls short and droops below that."""
    crest = -7 if nozzle.device and site.setting is not Setting.DECK_GUN else 0
    points = (site.tip.x(), site.tip.y()), (site.fire.x() - 5, site.fire.y())
    path, land, spread = _jet_outline(*points, site.at.y() + 7, crest, width, stream.strength)
    ink.shape(_water(ink, stream, alpha), path)
    if stream.foam or stream.strength > _HARD:
        colour = _water(ink, stream, 255).name()
        for x, y, radius in ((0, -0.9, 2.4), (3, 0, 3.0), (-1, 0.8, 2.6), (-8, 0.2, 1.8)):
            size = radius if stream.foam else 1.0
            ink.disc(colour, land.x() + x * (1 if stream.foam else 3), land.y() + y * spread, size)


@lru_cache(maxsize=1024)
def _jet_outline(
    start: tuple[float, float],
    target: tuple[float, float],
    floor: float,
    rise: float,
    width: float,
    strength: float,
) -> tuple[QPainterPath, QPointF, float]:
    """A jet's outline, where it lands, and how far it has spread to each side there."""
    share = min(1.0, strength)
    tip = QPointF(*start)
    aim = (QPointF(*target) - tip) * (0.15 + 0.85 * share)
    fall = max(0.0, floor - tip.y() - aim.y()) * (1 - share**2)
    land = tip + aim + QPointF(0, fall)
    crest = tip + QPointF(aim.x() * 0.6, rise)
    spread = QPointF(0, width * (0.35 + 0.65 * share) + 4 * (strength > _HARD))
    path = QPainterPath(tip - QPointF(0, 1))
    path.quadTo(crest - spread / 2, land - spread)
    path.quadTo(land + QPointF(spread.y() / 2, 0), land + spread)
    path.quadTo(crest + spread / 2, tip + QPointF(0, 1))
    return path, land, spread.y()


def _spray(ink: Ink, site: Site, stream: StreamState) -> None:
    """Jets to both sides of a hanging head, which reach the fire at full pressure."""
    reach = 0.35 + 0.65 * min(1.0, stream.strength)
    water = _water(ink, stream, 200)
    for side in (-1, 1):
        with ink.place(site.tip.x(), site.tip.y(), side):
            for across, down in ((21, -5), (24, 2), (19, 9), (9, 11)):
                x = across * reach
                y = down * reach
                ink.polygon(
                    water, across / 5, down / 4, x + y / 9, y - x / 12, x - y / 9, y + x / 12
                )


def _arc(ink: Ink, scene: Scene, name: str, stream: StreamState) -> None:
    """A deck gun's stream crosses the drawing; a dotted line shows where it is aimed."""
    path = next(s.path for s in scene.strands if s.run.target == name and is_mount(s.run))
    if not stream.open or stream.strength <= 0.7 or ink.palette.line_art:
        ink.painter.strokePath(path, pen(ink.palette.muted, 1, (2, 4)))
    if stream.open and stream.strength and not ink.palette.line_art:
        length = path.length()
        reach = () if stream.strength > 0.7 else (length * stream.strength, length)
        ink.painter.strokePath(path, pen(_water(ink, stream, 235), 2.4, reach))


def _heads(ink: Ink, site: Site, stream: StreamState) -> None:
    y = site.at.y() - 23
    drop = 6 + 12 * min(1.0, stream.strength)
    for share in (0.42, 0.62, 0.82):
        x = site.rect.left() + site.rect.width() * share
        ink.polygon(
            _water(ink, stream, 150), x, y, x - drop * 0.4, y + drop, x + drop * 0.4, y + drop
        )


def _shut(ink: Ink, at: QPointF) -> None:
    """A no-entry sign."""
    ink.disc(ALARM, at.x(), at.y(), 5.5)
    ink.line("#ffffff", 1.8, at.x() - 3, at.y(), at.x() + 3, at.y())
