"""Where everything in a drawing is, in drawing units."""

from dataclasses import dataclass
from enum import Enum, auto

from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QPainterPath, QPainterPathStroker

from trainer.hydraulics.kinds import Device, Pattern
from trainer.hydraulics.layout import Appliance, End, Nozzle, Relay, Run
from trainer.reports.fireground.captions import Captions, is_mount
from trainer.reports.fireground.lane_grid import (
    CLEAR,
    ENGINE_HEIGHT,
    ENGINE_WIDTH,
    FOOT,
    MARGIN,
    LaneGrid,
    Texts,
)
from trainer.reports.fireground.lanes import LaneRun, Setting
from trainer.reports.fireground.palette import STEEL
from trainer.reports.fireground.pickable import DrawnPart, PartKind
from trainer.reports.fireground.wrapping import LINE, width_of, wrap

_MOST_STRANDS = 3  # drawn of equal lines side by side; the label counts them all
_BEHIND = 13.0  # how far up the picture a crew is from the one that it works beside
TENDER_WIDTH = 54.0
_TENDER_HEIGHT = 24.0
PANEL_X = MARGIN + 33  # the middle of the engine's pump panel


class LabelStyle(Enum):
    RUN = auto()
    TARGET = auto()
    TAG = auto()
    LEVEL = auto()
    READOUT = auto()
    SUPPLY = auto()


@dataclass(frozen=True)
class PlacedLabel:
    part: DrawnPart
    style: LabelStyle
    lines: tuple[str, ...]
    rect: QRectF
    colour: str = ""  # of a tag
    align: float = 0.5  # 0 is to the left, 1 to the right


@dataclass(frozen=True)
class Strand:
    """A run as drawn. Faults show at `middle`, on its straight part."""

    index: int
    run: Run
    path: QPainterPath
    colour: str
    middle: QPointF


@dataclass(frozen=True)
class PlacedAppliance:
    appliance: Appliance
    at: QPointF
    top: float  # of a standpipe's riser


@dataclass(frozen=True)
class Site:
    """An end and its surroundings. The hose stops at `at`; water goes from `tip` to `fire`."""

    end: End
    setting: Setting
    rect: QRectF
    at: QPointF
    tip: QPointF
    fire: QPointF
    foam: bool


class Scene:
    """A grid's contents. `areas` holds every part, in reading order, with where to mark it."""

    def __init__(self, grid: LaneGrid, captions: Captions) -> None:
        self.grid = grid
        self.captions = captions
        self.lanes = grid.lanes
        self.layout = captions.layout
        self.supply = captions.supply
        self.rect = QRectF(0, 0, grid.width, grid.height)
        self.engine = QRectF(MARGIN, grid.horizon + 2 - ENGINE_HEIGHT, ENGINE_WIDTH, ENGINE_HEIGHT)
        self.labels: list[PlacedLabel] = []
        self.strands: list[Strand] = []
        self.areas: dict[DrawnPart, QRectF] = {}
        self.sites = {site.end.name: site for site in self._sites()}
        self.fittings = {name: self._fitting(name) for name in self.layout.appliances}
        self.tenders = self._tenders()
        self._colours = self._outlet_colours()
        for texts in sorted(grid.texts, key=lambda t: (t.stretch.lane, t.stretch.first)):
            self._lay(texts.stretch)
            self._label_above(texts)
            self._label_below(texts)
        top = grid.footer_top + (grid.footer - len(grid.supply_lines) * LINE) / 2
        self._label(
            DrawnPart(PartKind.SUPPLY), LabelStyle.SUPPLY, grid.supply_lines, grid.supply_left, top
        )
        self.areas[DrawnPart(PartKind.SUPPLY)] |= QRectF(
            MARGIN, grid.footer_top + 2, 9, grid.footer - 4
        )

    def _sites(self) -> list[Site]:
        grid = self.grid
        lanes = self.lanes
        names = lanes.downward
        ceilings = [grid.ys[lanes.lane[name]] - grid.headroom[name] - 3 for name in names]
        sites: list[Site] = []
        for place, name in enumerate(names):
            lane = lanes.lane[name]
            top = ceilings[place]
            at = QPointF(grid.site_left + 5, grid.ys[lane])
            if front := lanes.beside.get(name):
                back = names.index(front, place) - place
                at = QPointF(at.x() + 32 * back / (back + 1), grid.ys[lanes.lane[front]])
                at -= QPointF(0, _BEHIND * back)
            bottom = ceilings[place + 1] if name in lanes.skipping else at.y() + FOOT
            if sites and lane != grid.ground + 1 and sites[-1].setting is not Setting.FRONT:
                top = sites[-1].rect.bottom()
            elif lane == grid.ground + 1 and lanes.settings[name] is Setting.STOREY:
                top = grid.horizon if sites else min(top, grid.horizon)
            else:
                top = min(top, max(grid.tops[lane], top - 8))
            last_up = lane <= grid.ground and (
                name == names[-1] or lanes.lane[names[place + 1]] > grid.ground
            )
            corner = QPointF(grid.width - MARGIN, grid.horizon if last_up else bottom)
            rect = QRectF(QPointF(grid.site_left, top), corner)
            sites.append(self._site(self.layout.ends[name], rect, at))
        return sites

    def _site(self, end: End, rect: QRectF, at: QPointF) -> Site:
        setting = self.lanes.settings[end.name]
        device = end.device if isinstance(end, Nozzle) else None
        fire = QPointF(rect.right() - 14, at.y())
        tip = at + QPointF(15, 0)
        if setting is Setting.DECK_GUN:
            tip = at
        elif device is Device.AERIAL:
            tip = at + QPointF(37, -52)
            fire = fire + QPointF(0, -34)
        elif device:
            tip = at + QPointF(19, -12)
            fire = fire + QPointF(0, -4)
        elif isinstance(end, Nozzle) and end.kind.traits.pattern is Pattern.ALL_AROUND:
            tip = fire + QPointF(-22, -7)
        elif isinstance(end, Relay):
            at = tip = at + QPointF(12, 0)
        return Site(end, setting, rect, at, tip, fire, end.name in self.lanes.foam)

    def _tenders(self) -> list[QRectF]:
        """A shuttle's tenders in a row, smaller if there are many."""
        grid = self.grid
        count = self.captions.shuttle.tenders if self.captions.shuttle else 0
        pitch = min(TENDER_WIDTH * 1.15, (grid.width - 2 * MARGIN) / max(count, 1))
        size = QSizeF(TENDER_WIDTH, _TENDER_HEIGHT) * (pitch / 1.15 / TENDER_WIDTH)
        top = grid.footer_top + grid.footer
        return [QRectF(QPointF(MARGIN + place * pitch, top), size) for place in range(count)]

    def _fitting(self, name: str) -> PlacedAppliance:
        grid = self.grid
        layout = self.layout
        x = grid.right(self.lanes.depth[name]) + grid.gutter / 2
        lanes = [s.lane for s in self.lanes.stretches if s.first and s.run.source == name]
        at = QPointF(x, grid.ys[self.lanes.lane[name]])
        return PlacedAppliance(layout.appliances[name], at, grid.ys[min(lanes)])

    def _outlet_colours(self) -> dict[str, str]:
        """The colour of the hose out of each outlet and appliance."""
        layout = self.layout
        outlets = self.captions.engine.outlets
        colours = {n: outlets[n].colour if n in outlets else STEEL for n in layout.outlets}
        for name in layout.order[: len(layout.appliances)]:
            colours[name] = colours[layout.runs[layout.feeds[name][0]].source]
        return colours

    def _lay(self, stretch: LaneRun) -> None:
        grid = self.grid
        run = stretch.run
        count = min(len(stretch.indexes), _MOST_STRANDS)
        for place, index in enumerate(stretch.indexes[:count]):
            y = grid.ys[stretch.lane] + (place - (count - 1) / 2) * 7 / count * 1.2
            start = QPointF(grid.lefts[stretch.first], y)
            path = (
                self._from_appliance(run, start) if stretch.first else self._from_engine(run, start)
            )
            path.lineTo(grid.right(stretch.last), y)
            if run.target in self.sites and (lane := self.lanes.lane[run.target]) != stretch.lane:
                _bend(path, QPointF(grid.site_left + 5, grid.ys[lane]))  # clear of the plate
            _bend(path, (self.sites.get(run.target) or self.fittings[run.target]).at)
            middle = QPointF(grid.lefts[stretch.last] + grid.widths[stretch.last] / 2, y)
            self.strands.append(Strand(index, run, path, self._colours[run.source], middle))

    def _from_appliance(self, run: Run, to: QPointF) -> QPainterPath:
        at = self.fittings[run.source].at
        path = QPainterPath(QPointF(at.x(), to.y()) if self.lanes.is_standpipe(run.source) else at)
        _bend(path, to)
        return path

    def _from_engine(self, run: Run, to: QPointF) -> QPainterPath:
        """Over the top of the engine, out of its rear, or from under its panel."""
        engine = self.engine
        if is_mount(run):
            path = QPainterPath(self.deck_gun + QPointF(6, -12))
            path.quadTo(QPointF(path.currentPosition().x() + 12, to.y()), to)
            return path
        if engine.top() - 4 < to.y() < engine.bottom() + 8:
            y = min(max(to.y(), engine.top() + 13), engine.bottom() - 11)
            path = QPainterPath(QPointF(engine.right() - 6, y))
            _bend(path, to)
            return path
        # The further a lane is, the further forward its hose leaves, so that none cross.
        away = abs(to.y() - engine.center().y())
        x = PANEL_X + 4 + 34 * 60 / (60 + away)
        path = QPainterPath(QPointF(x, engine.center().y()))
        turn = to.y() + (1 if to.y() < engine.top() else -1) * min(away, 44)
        path.lineTo(x, turn)
        path.cubicTo(QPointF(x, (turn + 3 * to.y()) / 4), QPointF(x + 4, to.y()), to)
        return path

    @property
    def deck_gun(self) -> QPointF:
        """Where a deck gun stands."""
        return QPointF(PANEL_X - 3, self.engine.top() + 6)

    def _label_above(self, texts: Texts) -> None:
        grid = self.grid
        stretch = texts.stretch
        width = grid.widths[stretch.last]
        foot = grid.ys[stretch.lane] - CLEAR
        lines = wrap(texts.run, width)
        stacked = texts.stacked(width)
        top = foot - len(lines) * LINE
        if texts.tag:
            part = DrawnPart(PartKind.OUTLET, stretch.run.source)
            source = stretch.run.source
            rect = QRectF(grid.lefts[0], (top if stacked else foot) - LINE, texts.tag_width, LINE)
            self.labels.append(
                PlacedLabel(part, LabelStyle.TAG, (texts.tag,), rect, self._colours[source])
            )
            self.areas[part] = rect
        if lines:
            indent = 0.0 if stacked else texts.beside_tag
            slack = 0.0 if stacked else (width - indent - max(map(width_of, lines))) / 2
            left = grid.lefts[stretch.last] + indent + slack
            part = DrawnPart(PartKind.RUN, stretch.indexes[0])
            rect = self._label(part, LabelStyle.RUN, lines, left, top)
            self.areas[part] = rect.adjusted(0, 0, 0, CLEAR + 3)

    def _label_below(self, texts: Texts) -> None:
        if not texts.target:
            return
        grid = self.grid
        stretch = texts.stretch
        name = texts.stretch.run.target
        width = grid.room_below(stretch)
        right = grid.right(stretch.last)
        y = grid.ys[stretch.lane]
        site = self.sites.get(name)
        part = DrawnPart(PartKind.END if site else PartKind.APPLIANCE, name)
        top = y + FOOT + 1
        for style, text in ((LabelStyle.TARGET, texts.target), (LabelStyle.READOUT, texts.readout)):
            if lines := wrap(text, width):
                left = grid.lefts[stretch.last]
                if not (site and grid.spill):
                    left = right - max(map(width_of, lines))
                top = self._label(part, style, lines, left, top).bottom()
        if site and name not in self.lanes.joined and (level := self.captions.level(name)):
            wide = width_of(level, True) + 8
            rect = QRectF(site.rect.center().x() - wide / 2, y - grid.headroom[name], wide, LINE)
            self.labels.append(PlacedLabel(part, LabelStyle.LEVEL, (level,), rect))

    def _label(
        self, part: DrawnPart, style: LabelStyle, lines: tuple[str, ...], left: float, top: float
    ) -> QRectF:
        rect = QRectF(left, top, max(map(width_of, lines)), len(lines) * LINE)
        flush_left = style is LabelStyle.SUPPLY or (part.kind is PartKind.END and self.grid.spill)
        align = 0.5 if style is LabelStyle.RUN else 0.0 if flush_left else 1.0
        self.labels.append(PlacedLabel(part, style, lines, rect, align=align))
        self.areas[part] = self.areas.get(part, QRectF()) | rect
        return rect

    def part_at(self, point: QPointF) -> DrawnPart | None:
        for label in self.labels:
            if label.rect.contains(point):
                return label.part
        for name, fitting in self.fittings.items():
            if (fitting.at - point).manhattanLength() < 16:
                return DrawnPart(PartKind.APPLIANCE, name)
        for name, site in self.sites.items():
            if site.rect.contains(point):
                return DrawnPart(PartKind.END, name)
        if self.engine.contains(point):
            return DrawnPart(PartKind.SUPPLY)
        stroker = QPainterPathStroker()
        stroker.setWidth(2 * CLEAR)
        for strand in self.strands:
            near = strand.path.controlPointRect().adjusted(-CLEAR, -CLEAR, CLEAR, CLEAR)
            if near.contains(point) and stroker.createStroke(strand.path).contains(point):
                if is_mount(strand.run):
                    return DrawnPart(PartKind.END, strand.run.target)
                return DrawnPart(PartKind.RUN, self.layout.runs.index(strand.run))
        return next((part for part, area in self.areas.items() if area.contains(point)), None)


def _bend(path: QPainterPath, to: QPointF) -> None:
    """Carry a path on to a point, leaving and arriving level."""
    start = path.currentPosition()
    middle = (start.x() + to.x()) / 2
    path.cubicTo(QPointF(middle, start.y()), QPointF(middle, to.y()), to)
