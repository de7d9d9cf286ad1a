"""Hose and pipe, dry or charged, sound or not, with all that it is coupled to."""

from typing import assert_never

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainterPath

from trainer.hydraulics.layout import Pipe
from trainer.reports.fireground.apparatus import (
    paint_appliance,
    paint_end,
    paint_engine,
    paint_gun,
    paint_hydrant,
    paint_portable_pump,
)
from trainer.reports.fireground.captions import is_mount
from trainer.reports.fireground.lane_grid import MARGIN
from trainer.reports.fireground.palette import (
    ALARM,
    BLACK,
    STEEL,
    SUPPLY_HOSE,
    TYRE,
    WHITE,
    Ink,
    hose_edge,
    pen,
)
from trainer.reports.fireground.scene import PANEL_X, Scene
from trainer.reports.fireground.shuttle import paint_dump_tank, paint_tenders
from trainer.reports.fireground.water_state import HoseWater
from trainer.scenario.tables.scenario import SupplyKind
from trainer.simulation.snapshot import Condition

_FLAT = 1.4
_SOURCE_ENGINE = "#e0a81c"


def thickness(size: float) -> float:
    """Of charged hose of a size in inches."""
    return min(7.0, 0.9 + 1.15 * size)


def paint_hoses(ink: Ink, scene: Scene, hoses: HoseWater) -> None:
    for strand in scene.strands:
        run = strand.run
        index = strand.index
        if not ink.shows(strand.path.controlPointRect()):
            continue
        if is_mount(run):
            with ink.place(scene.deck_gun.x(), scene.deck_gun.y()):
                paint_gun(ink, steep=True)
        elif isinstance(run, Pipe):
            _pipe(ink, strand.path, thickness(run.diameter))
        else:
            charge = hoses.charge[index] if index < len(hoses.charge) else 1.0
            _hose(ink, strand.path, strand.colour, thickness(run.size), charge)
    for strand in scene.strands:
        if strand.index in hoses.burst:
            _burst(ink, strand.middle)
        elif strand.index in hoses.kinked:
            _kink(ink, strand.middle)
        elif strand.index in hoses.clamped:
            _clamp(ink, strand.middle)


def paint_couplings(ink: Ink, scene: Scene) -> None:
    """The engine, the appliances and the ends, which cover the ends of the hose."""
    with ink.place(scene.engine.left(), scene.engine.top()):
        (paint_engine if scene.captions.engine.has_tank else paint_portable_pump)(ink)
    paint_tenders(ink, scene)
    for fitting in scene.fittings.values():
        paint_appliance(ink, fitting)
    for site in scene.sites.values():
        if ink.shows(site.rect):
            paint_end(ink, site)


def _hose(ink: Ink, path: QPainterPath, colour: str, width: float, charge: float) -> None:
    """Flat and dashed where dry; round as far as the water has come."""
    palette = ink.palette
    stroke = ink.painter.strokePath
    edge, rim = hose_edge(colour, palette)
    if charge < 1:
        stroke(path, pen(edge, _FLAT + 0.75 * rim, (6, 2)))
        stroke(path, pen(BLACK if palette.line_art else colour, _FLAT, (6, 2)))
    if charge > 0:
        length = path.length()
        filled = (length * charge, length) if charge < 1 else ()
        if palette.line_art:
            stroke(path, pen(BLACK, width * 0.8, filled))
            return
        stroke(path, pen(edge, width + rim, filled))
        stroke(path, pen(colour, width, filled))


def _pipe(ink: Ink, path: QPainterPath, width: float) -> None:
    """Hollow, with flanges."""
    edge = ink.palette.edge
    ink.painter.strokePath(path, pen(edge, width + 5, (2, 26)))
    ink.painter.strokePath(path, pen(edge, width + 1.6))
    ink.painter.strokePath(path, pen(WHITE if ink.palette.line_art else STEEL, width))


def _kink(ink: Ink, at: QPointF) -> None:
    with ink.place(at.x(), at.y()):
        ink.box(ink.palette.haze, -8, -4.5, 16, 9, 2)
        ink.line(ALARM, 2.2, -9, 0, -5, -4.5, -1, 4.5, 3, -4.5, 6, 4, 9, 0)


def _clamp(ink: Ink, at: QPointF) -> None:
    with ink.place(at.x(), at.y()):
        ink.tube(STEEL, 2.2, 5, -4, -4, -4, -4, 4, 5, 4)


def _burst(ink: Ink, at: QPointF) -> None:
    water = ink.palette.water
    with ink.place(at.x(), at.y()):
        ink.box(water, -22, 2, 44, 4, 2)
        for x, y in ((-15, -4), (-8, -6), (0, -7), (8, -6), (15, -4)):
            ink.line(water, 1.6, x / 5, 0, x, y)
        ink.polygon(ALARM, -6, 0, -2, -2, 0, -6, 2, -2, 6, 0, 2, 2, 0, 6, -2, 2)


def _pond(ink: Ink, foot: float) -> None:
    ink.box(QColor(ink.palette.water).darker(135).name(), MARGIN, foot - 18, 76, 18, 9)
    for x, down in ((42, -11), (58, -6), (32, -5)):
        y = foot + down
        ink.line(WHITE, 0.8, x, y, x + 3, y - 1.5, x + 6, y, x + 9, y - 1.5)


def paint_unlaid(ink: Ink, scene: Scene, hoses: HoseWater) -> None:
    """Hose that swells out of its bed, and a deck gun that flows with no one on it."""
    engine = scene.engine
    for place, name in enumerate(hoses.beds):
        x = engine.left() + 42 + 7 * (place % 3)
        y = engine.top() + 11
        folds = QPainterPath(QPointF(x, y))
        for left in (x, x + 7, x + 14):
            folds.cubicTo(left + 17, y - 21, left - 10, y - 21, left + 7, y)
        _hose(ink, folds, scene.captions.engine.outlets[name].colour, thickness(1.75), 1.0)
    if hoses.stray:
        tip = scene.deck_gun + QPointF(6, -12)
        arc = QPainterPath(tip)
        arc.quadTo(tip + QPointF(22, -14), tip + QPointF(64, -4))
        arc.quadTo(tip + QPointF(26, -24), tip)
        ink.shape(ink.palette.water, arc)
        for x, y in ((68, -2), (72, -6), (73, 2)):
            ink.disc(ink.palette.water, tip.x() + x, tip.y() + y, 1.4)
        with ink.place(scene.deck_gun.x(), scene.deck_gun.y()):
            paint_gun(ink, steep=True)


def _dump(ink: Ink, engine: QRectF) -> None:
    """Water that gushes from under the pump, and its puddle."""
    water = ink.palette.water
    with ink.place(PANEL_X + 9, engine.bottom()):
        ink.box(water, -14, -1, 40, 5, 2.5)
        ink.polygon(water, -2, -11, 3, -11, 11, 0, -4, 0)
        for x, y in ((-9, -4), (16, -5), (21, -3)):
            ink.disc(water, x, y, 1.3)
        ink.box(STEEL, -3, -13, 7, 3)


def paint_supply(ink: Ink, scene: Scene, hoses: HoseWater) -> None:
    """The source, in the foreground, and its hose up to the intake."""
    supply = scene.supply
    palette = ink.palette
    if supply.hose is None:
        return
    foot = scene.grid.footer_top + scene.grid.footer - MARGIN
    intake = QPointF(PANEL_X, scene.engine.top() + 26)
    drafting = supply.kind is SupplyKind.DRAFT
    if drafting:
        (paint_dump_tank if scene.tenders else _pond)(ink, foot)
    start = QPointF(20, foot - 10 if supply.kind is not SupplyKind.HYDRANT else foot - 12)
    if supply.kind is SupplyKind.RELAY:
        start.setX(54)
    if hoses.dumping:
        _dump(ink, scene.engine)
    lines = min(supply.lines, 2)
    width = _FLAT if hoses.collapsed else thickness(supply.hose.size) * 0.85
    for line in range(lines):
        path = QPainterPath(start)
        swing = 0 if drafting else 24 - 10 * line
        bend = start + QPointF(swing - 9 * line * drafting, -14 if drafting else 8 - 8 * line)
        path.cubicTo(bend, QPointF(intake.x() - 12 * line, intake.y() + 22), intake)
        _hose(ink, path, TYRE if drafting else SUPPLY_HOSE, width, hoses.supply_charge)
        if drafting:
            ink.painter.strokePath(
                path, pen(WHITE if palette.line_art else palette.edge, width, (0.8, 3))
            )
        if hoses.collapsed:
            ink.painter.strokePath(path, pen(ALARM, 6, (1.5, 7)))
        if not line and hoses.supply_condition is not Condition.SOUND:
            mark = _burst if hoses.supply_condition is Condition.BURST else _kink
            mark(ink, path.pointAtPercent(0.5))
    ink.disc(STEEL, intake.x(), intake.y(), 3.4)
    match supply.kind:
        case SupplyKind.DRAFT:
            ink.box(STEEL, start.x() - 5, start.y() - 1, 10, 7, 2)
        case SupplyKind.HYDRANT:
            with ink.place(14, foot):
                paint_hydrant(ink)
        case SupplyKind.RELAY:
            with ink.place(MARGIN + 1, foot - 25, 0.66):
                paint_engine(ink, _SOURCE_ENGINE)
        case SupplyKind.TANK:
            pass
        case _:
            assert_never(supply.kind)
