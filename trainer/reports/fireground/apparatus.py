"""Engines, appliances and nozzles. Each is painted about an origin that the caller has placed."""

from typing import assert_never

from trainer.hydraulics.kinds import ApplianceKind, Device, Pattern
from trainer.hydraulics.layout import Nozzle, Relay, Sprinkler
from trainer.reports.fireground.lanes import Setting
from trainer.reports.fireground.palette import BRASS, EMBER, GLASS, RED, STEEL, TYRE, WHITE, Ink
from trainer.reports.fireground.scene import PlacedAppliance, Site

_DARK_RED = "#8f1c1c"
_SHUTTER = "#d7dbe0"
_PAIL = "#3f7fd0"


def paint_engine(ink: Ink, body: str = RED) -> None:
    """A pumper facing left, 78 by 38, from its top left corner."""
    ink.box(TYRE, 3, 27, 73, 5)
    ink.box(EMBER, 8, 2, 11, 3.5, 1.2)
    ink.polygon(body, 1, 31, 1, 17, 4.5, 5, 26, 5, 26, 31)
    ink.polygon(GLASS, 3.6, 16.5, 6.2, 8, 14, 8, 14, 16.5)
    ink.box(GLASS, 16.5, 8, 7, 8.5, 1)
    ink.box(body, 40, 9, 38, 22, 1.5)
    ink.box(STEEL, 26.5, 7, 13, 24, 1)
    for x in (30, 36):
        ink.disc(TYRE, x, 12.5, 2.5)
        ink.disc(WHITE, x, 12.5, 1.7)
        ink.line(_DARK_RED, 1.2, x, 17.5, x, 20)
    ink.disc(TYRE, 33, 26, 2.8)
    if not ink.palette.line_art:
        ink.box(WHITE, 1, 20, 25, 2)
        ink.box(WHITE, 40, 23.5, 38, 1.6)
    for door in (42.5, 54.2, 66):
        ink.box(_SHUTTER, door, 12, 9.6, 9.5, 0.8)
    ink.line(STEEL, 1, 43, 4.5, 76, 4.5)
    ink.line(STEEL, 1, 43, 8, 76, 8)
    for x in range(45, 76, 5):
        ink.line(STEEL, 0.8, x, 4.5, x, 8)
    ink.box(STEEL, -1, 27.5, 6, 3.5, 1)
    for x in (15, 60):
        _wheel(ink, x, 31.5, 6.5)


def paint_portable_pump(ink: Ink) -> None:
    """A pump and its motor in a carrying frame, where a pumper's panel and body would be."""
    ink.tube(STEEL, 1.8, 20, 35, 20, 8, 76, 8, 76, 35, 20, 35)
    ink.box(_DARK_RED, 50, 11, 20, 6, 2)
    ink.box(RED, 40, 16, 36, 17, 2)
    for x in range(54, 71, 4):
        ink.line(TYRE, 1, x, 20, x, 29)
    ink.disc(STEEL, 33, 25, 9)
    ink.disc(TYRE, 33, 13, 3.2)
    ink.disc(WHITE, 33, 13, 2.3)


def paint_tender(ink: Ink) -> None:
    """A water tender facing left, 54 by 24, from its top left corner."""
    ink.box(TYRE, 2, 16, 51, 3.5)
    ink.polygon(RED, 0, 19, 0, 10, 3, 3, 15, 3, 15, 19)
    ink.polygon(GLASS, 2.5, 10, 4.5, 5, 11, 5, 11, 10)
    ink.box(STEEL, 31, 0, 8, 3, 1)
    ink.box(_SHUTTER, 16.5, 2, 37, 15, 6)
    ink.line(_PAIL, 2, 20, 9.5, 50, 9.5)
    for x in (8, 36, 45):
        _wheel(ink, x, 19.8, 4.2)


def _wheel(ink: Ink, x: float, y: float, radius: float) -> None:
    ink.disc(TYRE, x, y, radius)
    ink.disc(STEEL, x, y, radius * 0.48)


def paint_hydrant(ink: Ink) -> None:
    """26 high, from the middle of its foot."""
    ink.box(_DARK_RED, -1.5, -27, 3, 4, 0.5)
    ink.disc(RED, 0, -19, 5.5)
    ink.box(STEEL, -9, -14.5, 18, 5.5, 1)
    ink.box(RED, -5.5, -19, 11, 18)
    ink.box(_DARK_RED, -7, -20, 14, 2.5, 1)
    ink.box(_DARK_RED, -8, -2.5, 16, 2.5, 1)
    ink.disc(STEEL, 0, -11.5, 3)


def paint_appliance(ink: Ink, fitting: PlacedAppliance) -> None:
    """An appliance, about the point where its hoses meet."""
    with ink.place(fitting.at.x(), fitting.at.y()):
        match kind := fitting.appliance.kind:
            case ApplianceKind.WYE:
                _fork(ink, RED)
            case ApplianceKind.SIAMESE:
                with ink.place(0, 0, -1):
                    _fork(ink, BRASS)
            case ApplianceKind.MANIFOLD:
                _three_outlets(ink, middle=2.6)
                ink.box(RED, -8, -8, 11, 16, 2.5)
            case ApplianceKind.WATER_THIEF:
                _three_outlets(ink, middle=4.5)
                ink.box(BRASS, -8, -6, 11, 12, 2.5)
            case ApplianceKind.STANDPIPE:
                rise = fitting.top - fitting.at.y()
                ink.tube(RED, 4.5, 0, 0, 0, rise - 7)
                ink.tube(BRASS, 3.5, -7, -4, 0, 0, -7, 3)
                ink.disc(BRASS, 0, rise, 4.6)
                ink.disc(RED, 0, rise, 2.2)
                if fitting.appliance.standpipe.has_valves:  # a reducing valve's tall bonnet
                    ink.box(BRASS, -3, rise - 13, 6, 9, 1.5)
                if fitting.appliance.standpipe.building_pump:
                    ink.tube(RED, 3, 0, -4, 8, -4)
                    ink.box(STEEL, 12, -7.5, 10, 7, 1.5)
                    ink.disc(_DARK_RED, 9, -4, 5)
            case ApplianceKind.REDUCER:
                ink.polygon(BRASS, -7, -5.5, -1, -5.5, 3, -3, 8, -3, 8, 3, 3, 3, -1, 5.5, -7, 5.5)
            case ApplianceKind.EDUCTOR:
                ink.line(ink.palette.muted, 1.2, 0, 0, 0, 10)
                ink.polygon(_PAIL, -6, 8, 6, 8, 4.5, 19, -4.5, 19)
                ink.polygon(BRASS, -10, -5, -1, -2.5, 10, -4.5, 10, 4.5, -1, 2.5, -10, 5)
                ink.disc(RED, 0, -4.5, 2.4)
            case ApplianceKind.INLINE_GATE:
                ink.tube(STEEL, 1.6, 0, 0, 0, -9)
                ink.tube(RED, 2.2, -4.5, -9, 4.5, -9)
                ink.polygon(BRASS, -7, -5, 0, -1.5, 7, -5, 7, 5, 0, 1.5, -7, 5)
            case _:
                assert_never(kind)


def _fork(ink: Ink, hub: str) -> None:
    ink.tube(STEEL, 4.6, -7, 0, 0, 0, 6, -6, 0, 0, 7, 2)
    ink.disc(hub, 0, 0, 2.2)


def _three_outlets(ink: Ink, middle: float) -> None:
    for y, width in ((-5.5, 2.6), (0, middle), (5.5, 2.6)):
        ink.tube(STEEL, width, 0, y * 0.6, 8, y)


def paint_gun(ink: Ink, steep: bool = False) -> None:
    """A master stream's barrel, from its foot."""
    ink.tube(RED, 3.6, 0, 0, 0, -5, 3, -7)
    ink.tube(STEEL, 2.6, 3, -7, *((6, -12) if steep else (11, -11)))


def paint_end(ink: Ink, site: Site) -> None:
    """What the hose is coupled to."""
    with ink.place(site.at.x(), site.at.y()):
        match item := site.end:
            case Nozzle():
                _nozzle(ink, item, site)
            case Relay():
                with ink.place(56, -21, -0.74):
                    paint_engine(ink)
            case Sprinkler():
                ink.tube(RED, 2.6, 4, 0, 14, 0, 14, -25, site.rect.width() - 14, -25)
                ink.tube(BRASS, 3.5, 0, -4, 6, 0, 0, 3)
            case _:
                assert_never(item)


def _nozzle(ink: Ink, nozzle: Nozzle, site: Site) -> None:
    match nozzle.device:
        case None:
            _on_the_hose(ink, nozzle.kind.traits.pattern, site)
        case Device.AERIAL:
            _aerial(ink)
        case Device.MONITOR | Device.DECK_GUN:
            if site.setting is not Setting.DECK_GUN:  # that one is painted on the engine
                ink.line(ink.palette.muted, 1.5, 0, 7, 7, 0, 15, 7)
                ink.tube(RED, 4, 0, 0, 7, 0)
                with ink.place(7, 0):
                    paint_gun(ink)
        case _:
            assert_never(nozzle.device)


def _on_the_hose(ink: Ink, pattern: Pattern, site: Site) -> None:
    """A nozzle that no device carries."""
    match pattern:
        case Pattern.SOLID:
            _handline(ink, flare=1.1)
        case Pattern.FOG:
            _handline(ink, flare=3.0)
        case Pattern.ALL_AROUND:
            _distributor(ink, site)
        case _:
            assert_never(pattern)


def _distributor(ink: Ink, site: Site) -> None:
    """A cellar nozzle's head, let down from above with no one at it."""
    x = site.tip.x() - site.at.x()
    y = site.tip.y() - site.at.y()
    ink.tube(STEEL, 2.6, 0, 0, 3, 0, 3, y - 10, x, y - 10, x, y)
    ink.polygon(BRASS, x - 2.5, y - 3, x + 2.5, y - 3, x + 4.5, y + 1, x, y + 4, x - 4.5, y + 1)


def _handline(ink: Ink, flare: float) -> None:
    """A firefighter kneeling behind a nozzle."""
    coat = "#c9a45c"
    ink.tube(coat, 3, -1, 6.5, 3, 6.5, 4, 1, 9, 2, 9, 6.5)
    ink.tube(coat, 5.5, 4, 0, 5, -7)
    ink.disc("#e6b894", 6, -12, 2.7)
    ink.polygon(EMBER, 0, -11, 2.6, -13.4, 3.6, -16, 7.6, -16.2, 9, -13.6, 10.6, -12.8)
    ink.tube(STEEL, 2.6, 0, 0, 11, 0)
    ink.polygon(BRASS, 10, -2, 15, -flare, 15, flare, 10, 2)
    ink.tube(coat, 2.2, 5.5, -7, 9, -2)


def _aerial(ink: Ink) -> None:
    ink.line(ink.palette.muted, 1.2, 4, -9, 29, -53)
    ink.line(ink.palette.muted, 1.2, 9, -7, 32, -51)
    for step in range(1, 9):
        t = step / 8
        ink.line(ink.palette.muted, 0.9, 4 + 25 * t, -9 - 44 * t, 9 + 23 * t, -7 - 44 * t)
    ink.tube(RED, 2.6, 30, -52, 36, -52)
    ink.box(RED, 0, -7, 38, 10, 1.5)
    ink.polygon(RED, 36, 3, 36, -12, 45, -12, 48, -5, 48, 3)
    ink.box(GLASS, 39, -10, 6, 5, 1)
    ink.box(STEEL, 2, -10, 10, 3.5, 1)
    for x in (8, 17, 41):
        _wheel(ink, x, 3.5, 3.8)
