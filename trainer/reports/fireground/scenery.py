"""Ground, buildings, slopes and fire: all that stands behind the hose."""

from itertools import chain, groupby

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath

from trainer.hydraulics.kinds import Device
from trainer.hydraulics.layout import Nozzle, Relay, Sprinkler
from trainer.reports.fireground.lane_grid import FOOT, ROOF
from trainer.reports.fireground.lanes import Setting
from trainer.reports.fireground.palette import BLACK, EMBER, FLAME, Ink, pen
from trainer.reports.fireground.scene import Scene, Site
from trainer.reports.fireground.sky import paint_sky

_INDOORS = (Setting.STOREY, Setting.DECK_GUN)
_EMBERS = 0.25  # the size of the last flames, as a share of the first
_MOST_ROWS = 12
_LOWER_STOREY = 15.0  # the least height of a storey where no line works


def paint_scenery(ink: Ink, scene: Scene, fire: float) -> None:
    """`fire` is its size, from 1 down to 0."""
    palette = ink.palette
    horizon = scene.grid.horizon
    width = scene.rect.width()
    sites = list(scene.sites.values())
    below = next((site for site in sites if site.at.y() > horizon), None)
    falls = below is not None and below.setting is Setting.DOWNHILL
    brink = scene.engine.right() if falls and scene.grid.ground < 0 else width
    if not palette.line_art:
        paint_sky(ink, scene, brink, fire)
    if brink < width or scene.grid.rise or scene.grid.ground < 0:
        ink.line(palette.roof, 1, 0.5, horizon, brink - 0.5, horizon)
    else:  # hose lies along the horizon, and has its labels under it
        ink.line(palette.roof, 1, 0.5, horizon, scene.engine.right() + 4, horizon)
        ink.line(palette.roof, 1, scene.grid.site_left, horizon, width - 0.5, horizon)
    for site in sites:
        if site.end.name in scene.lanes.joined:  # it stands on the ground of the crew behind it
            continue
        if site.setting is Setting.UPHILL:
            _hill(ink, scene, site)
        elif site.setting is Setting.DOWNHILL:
            _valley(ink, scene, site, brink < width and site is below)
    for storeys in _buildings(sites):
        _building(ink, scene, storeys)
    for site in sites:
        if ink.shows(site.rect):
            _fire_at(ink, scene, site, fire)


def _slope(start: QPointF, x: float, site: Site, right: float) -> QPainterPath:
    """Ground from a point to a site's level, which it reaches at `x`."""
    y = site.at.y() + FOOT
    path = QPainterPath(start)
    middle = (start.x() + x) / 2
    path.cubicTo(middle, start.y(), middle, y, x, y)
    path.lineTo(right, y)
    return path


def _hill(ink: Ink, scene: Scene, site: Site) -> None:
    foot = max(scene.grid.horizon, site.rect.bottom())
    right = scene.rect.right()
    ground = _slope(QPointF(scene.engine.right(), foot), site.rect.left(), site, right)
    if not ink.palette.line_art:  # in color it has no outline to run through a label
        earth = QPainterPath(ground)
        earth.lineTo(right, foot)
        ink.shape(ink.palette.hill, earth)
    else:
        ink.painter.strokePath(ground, pen(BLACK, 1))


def _valley(ink: Ink, scene: Scene, site: Site, from_horizon: bool) -> None:
    top = scene.grid.horizon if from_horizon else site.rect.top()
    right = scene.rect.right()
    start = QPointF(scene.engine.right() if from_horizon else site.rect.left() - 40, top)
    ground = _slope(start, start.x() + 40, site, right)
    if not ink.palette.line_art:
        air = QPainterPath(ground)
        air.lineTo(right, top - 1)
        air.lineTo(start.x(), top - 1)
        ink.shape(ink.palette.haze, air)
    else:
        ink.painter.strokePath(ground, pen(BLACK, 1))


def _floor(site: Site) -> float:
    return float("inf") if site.setting is Setting.DECK_GUN else site.end.level.floors_up


def _buildings(sites: list[Site]) -> list[list[Site]]:
    """Storeys that follow each other downwards make one building."""
    buildings: list[list[Site]] = []
    for above, site in zip([None, *sites], sites, strict=False):
        if site.setting in _INDOORS:
            if above and above.setting in _INDOORS and _floor(above) >= _floor(site):
                buildings[-1].append(site)
            else:
                buildings.append([site])
    return buildings


def _building(ink: Ink, scene: Scene, storeys: list[Site]) -> None:
    palette = ink.palette
    first = storeys[0]
    walls = first.rect | storeys[-1].rect
    risers = [
        fitting.at.x() - 8
        for name, fitting in scene.fittings.items()
        if scene.lanes.is_standpipe(name) and walls.top() < fitting.top < walls.bottom()
    ]
    walls.setLeft(min([walls.left(), *risers]))
    if _floor(first) < 0 and first is next(iter(scene.sites.values())):  # a house over a basement
        house = QRectF(walls.left(), walls.top() - 30, walls.width(), 30)
        ink.box(palette.wall, house.x(), house.y(), house.width(), house.height())
        _glaze(ink, _windows(scene, house, 1))
        _roof(ink, house, pitched=True)
    elif first is next(iter(scene.sites.values())):
        _roof(ink, walls, pitched=not risers and _floor(first) < 3)
    for _, level in groupby(storeys, _floor):
        _story(ink, scene, list(level), walls, storeys)
    if _floor(first) < -1:
        _left_out(ink, walls, walls.top())


def _story(ink: Ink, scene: Scene, level: list[Site], walls: QRectF, storeys: list[Site]) -> None:
    """One story, with a deep floor if several crews are on it, and those without a crew below."""
    palette = ink.palette
    first = level[0]
    last = level[-1]
    back = first.at.y() + FOOT
    front = last.at.y() + FOOT
    ink.box(palette.wall, walls.left(), first.rect.top(), walls.width(), front - first.rect.top())
    ink.box(palette.window, first.fire.x() - 10, first.fire.y() - 16, 20, 21, 1)
    below = QRectF(walls.left(), front, walls.width(), last.rect.bottom() - front)
    if below.height() > 0:
        ink.box(palette.wall, below.x(), below.y(), below.width(), below.height())
    if last is not first:
        depth = QRectF(first.rect.left(), back, first.rect.width(), front - back)
        ink.box(palette.floor, depth.x(), depth.y(), depth.width(), depth.height())
    ink.line(palette.roof, 1.2, first.rect.left() + 0.6, front, walls.right() - 0.6, front)
    under = next(iter(storeys[storeys.index(last) + 1 :]), None)
    between = _floor(last) - (_floor(under) + 1 if under else 0)
    rows = _windows(scene, below, between)
    if len(rows) < between < float("inf"):
        over = [label.rect.bottom() for label in scene.labels if label.rect.intersects(below)]
        y = min(max([below.top() + 4, *over]) + 4, below.bottom())
        _left_out(ink, below, y)
        below.setTop(y + 2)
        rows = _windows(scene, below, between - 1)
    _glaze(ink, rows)


def _left_out(ink: Ink, rect: QRectF, y: float) -> None:
    """A break across a wall, where there is no room for all of its floors."""
    x = rect.right() - 22
    points = (rect.left(), y, x, y, x + 3, y - 4, x + 7, y + 4, x + 10, y, rect.right() + 2, y)
    ink.line(ink.palette.muted, 0.9, *points)


def _roof(ink: Ink, walls: QRectF, pitched: bool) -> None:
    left = walls.left() - 3
    right = walls.right() + 3
    top = walls.top()
    roof = ink.palette.roof
    if pitched:
        ink.box(roof, right - 24, top - ROOF + 1, 6, ROOF - 1)
        ink.polygon(roof, left, top, (left + right) / 2, top - ROOF, right, top)
    else:
        ink.box(roof, right - 34, top - 11, 18, 8)
        ink.box(roof, left, top - 4, right - left, 4)


def _windows(scene: Scene, rect: QRectF, floors: float) -> list[list[QRectF]]:
    """Rows of windows that are clear of labels, for as many of some floors as there is room for."""
    rows = int(max(0, min(floors, _MOST_ROWS, rect.height() // _LOWER_STOREY)))
    columns = min(int(rect.width() // 22), 40)
    taken = [label.rect.adjusted(-2, -2, 2, 2) for label in scene.labels] if rows else []
    taken = [each for each in taken if each.intersects(rect)]
    found = []
    for row in range(rows):
        pitch = rect.height() / rows
        high = min(14.0, pitch * 0.55)
        top = rect.top() + (row + 0.5) * pitch - high / 2
        middles = (rect.left() + (c + 0.5) * rect.width() / columns for c in range(columns))
        windows = (QRectF(x - 5, top, 10, high) for x in middles)
        found.append([window for window in windows if not any(map(window.intersects, taken))])
    return [row for row in found if row]


def _glaze(ink: Ink, rows: list[list[QRectF]]) -> None:
    for window in chain.from_iterable(rows):
        ink.box(ink.palette.window, window.x(), window.y(), window.width(), window.height(), 1)


def _fire_at(ink: Ink, scene: Scene, site: Site, fire: float) -> None:
    size = fire and _EMBERS + (1 - _EMBERS) * fire
    palette = ink.palette
    end = site.end
    x = site.fire.x()
    y = site.fire.y()
    ground = site.at.y() + FOOT
    if isinstance(end, Relay):
        return
    if isinstance(end, Sprinkler):
        left = site.at.x() + 6
        ink.box(palette.wall, left, ground - 40, site.rect.right() - left, 40)
        ink.box(palette.roof, left - 2, ground - 43, site.rect.right() - left + 4, 3)
        _flame(ink, x - 8, ground - 1, 0.7 * size)
    elif isinstance(end, Nozzle) and site.setting is Setting.YARD:
        top = y - (14 if end.device is Device.AERIAL else 18)
        ink.box(palette.wall, x - 13, top, 27, ground - top)
        ink.box(palette.roof, x - 15, top - 3, 31, 3)
        _glaze(ink, _windows(scene, QRectF(x - 13, y + 10, 27, ground - y - 10), 2))
        _flame(ink, x, y + 8, size)
    elif site.setting is Setting.FRONT:
        patch = QPainterPath()
        patch.addEllipse(QRectF(site.rect.left() - 4, ground - 9, site.rect.width() + 4, 10))
        ink.shape(palette.floor, patch)
        _flame(ink, x, y + 5, 0.95 * size)
    elif site.setting in _INDOORS:
        _flame(ink, x, y + 5, 0.95 * size)
    elif site.setting is Setting.SPILL or site.foam:
        ink.box(palette.roof, x - 26, ground - 2.5, 38, 4, 2)
        _flame(ink, x - 12, ground - 1, 0.7 * size)
        _flame(ink, x, ground - 1, 1.15 * size)
    else:
        ink.line(palette.roof, 2, x + 6, ground - 1, x + 6, ground - 8)
        for rise, half in ((6, 8), (14, 6.5), (21, 5)):
            ink.polygon(
                palette.tree,
                x + 6 - half,
                ground - rise,
                x + 6,
                ground - rise - 13,
                x + 6 + half,
                ground - rise,
            )
        _flame(ink, x - 2, ground, 0.9 * size)


def _flame(ink: Ink, x: float, y: float, size: float) -> None:
    """About 22 high at size 1, from the middle of its foot."""
    if not size:
        return
    path = QPainterPath(QPointF(0, 0))
    path.cubicTo(-9, 0, -10, -8, -6, -14)
    path.quadTo(-5.5, -10.5, -3.5, -10)
    path.quadTo(-4.5, -17, 1, -22)
    path.quadTo(1, -16, 4, -13)
    path.quadTo(6, -14, 6, -16.5)
    path.cubicTo(10, -9, 9, 0, 0, 0)
    for colour, scale in ((FLAME, size), (EMBER, size * 0.52)):
        with ink.place(x, y, scale):
            ink.shape(colour, path)
