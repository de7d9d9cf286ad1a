"""The widths of the columns and the heights of the lanes that hold a lay's labels.

Each label has a cell to itself, above or below its hose, and hose changes lane only in the gutters
between columns. So no label can meet another, or a hose.
"""

from dataclasses import dataclass
from itertools import accumulate

from trainer.hydraulics.kinds import Device
from trainer.hydraulics.layout import End, Nozzle, Sprinkler
from trainer.reports.fireground.captions import Captions
from trainer.reports.fireground.lanes import LaneRun, Lanes, Setting
from trainer.reports.fireground.water_state import readout
from trainer.reports.fireground.wrapping import LINE, narrowest, width_of, wrap

MARGIN = 4.0
ENGINE_WIDTH = 78.0
ENGINE_HEIGHT = 38.0
CLEAR = 6.0  # between a hose's centre and its labels
FOOT = 7.0  # from a hose's centre down to what its crew stands on
TAG_PAD = 4.0
ROOF = 14.0
_LEAD_IN = 10.0
_GUTTER = 26.0
_SITE = 80.0
_CRAMPED = 125.0  # a column narrower than this
_RISE = 20.0  # of ground or lower floors under a line that is up high
_BREAK = 7.0  # the room for a break line, under the labels of the floor above it
_SUPPLY_ART = 30.0  # the height of a hydrant, a pond or a source engine
_ROAD = 28.0  # the height of a shuttle's row of tenders


@dataclass(frozen=True)
class Texts:
    """What is written along a stretch: `tag` and `run` above it, the others below."""

    stretch: LaneRun
    tag: str
    run: str
    target: str
    readout: str  # the widest that the read-out can be

    @property
    def tag_width(self) -> float:
        return width_of(self.tag, True) + 2 * TAG_PAD if self.tag else 0.0

    @property
    def beside_tag(self) -> float:
        """The room that the tag takes in the column of the other labels."""
        return self.tag_width + TAG_PAD if self.tag and not self.stretch.last else 0.0

    def stacked(self, width: float) -> bool:
        """Whether the tag has to go on a line of its own, over the run's label."""
        return bool(self.beside_tag and self.run) and self.beside_tag + width_of(self.run) > width

    def above(self, width: float) -> float:
        lines = max(len(wrap(self.run, width)), bool(self.tag))
        return (lines + self.stacked(width)) * LINE

    def below(self, width: float) -> float:
        return (len(wrap(self.target, width)) + len(wrap(self.readout, width))) * LINE


def gather_texts(lanes: Lanes, captions: Captions, readouts: bool) -> list[Texts]:
    units = captions.units
    found = []
    named = set()
    widest = readout(888, 2888, units)
    for stretch in lanes.stretches:
        run = stretch.run
        target = ""
        reading = ""
        if lanes.lane[run.target] == stretch.lane and run.target not in named:
            named.add(run.target)
            is_end = run.target in lanes.settings
            target = captions.end(run.target) if is_end else captions.appliance(run.target)
            reading = widest if is_end and readouts else ""
        tag = "" if stretch.first else captions.outlet(run.source)
        found.append(Texts(stretch, tag, captions.run(run, len(stretch.indexes)), target, reading))
    return found


def _art_height(end: End, setting: Setting) -> float:
    if isinstance(end, Sprinkler):
        return 38.0
    if isinstance(end, Nozzle) and end.device is Device.AERIAL:
        return 62.0
    return 19.0 if setting in (Setting.STOREY, Setting.FRONT, Setting.DECK_GUN) else 26.0


class LaneGrid:
    """The grid at a width, which it exceeds only if its labels cannot be wrapped to fit."""

    def __init__(self, lanes: Lanes, texts: list[Texts], captions: Captions, width: float) -> None:
        self.lanes = lanes
        self.texts = texts
        self.headroom = {  # what each site needs above its hose, with the label of its level
            name: _art_height(captions.layout.ends[name], setting)
            + LINE * bool(captions.level(name))
            for name, setting in lanes.settings.items()
        }
        self._columns(captions, width)
        self._rows()
        hosed = captions.supply.hose is not None
        self.supply_left = MARGIN + (ENGINE_WIDTH + _LEAD_IN if hosed else 0)
        room = self.width - self.supply_left - MARGIN
        supply = captions.source(), captions.supply_hose(), captions.tenders()
        self.supply_lines = tuple(line for text in supply for line in wrap(text, room))
        self.road = _ROAD if captions.shuttle else 0.0  # under the footer
        self.footer = max(len(self.supply_lines) * LINE, _SUPPLY_ART * hosed) + 2 * MARGIN
        self.spread(0.0)

    def _needs(self, spill: bool) -> tuple[list[float], list[float]]:
        """The least width of each column, and the width at which nothing in it wraps."""
        least = [24.0] * self.lanes.columns
        best = [24.0] * self.lanes.columns
        for texts in self.texts:
            column = texts.stretch.last
            spills = spill and self.lanes.may_spill(texts.stretch.run.target)
            below = () if spills else (texts.target, texts.readout)
            least[0] = max(least[0], texts.tag_width)
            least[column] = max(least[column], *map(narrowest, (texts.run, *below)))
            if spills:
                least[column] = max(least[column], narrowest(texts.target) - _SITE)
            in_line = width_of(texts.run) + (0 if spill else texts.beside_tag)
            best[column] = max(best[column], in_line, *map(width_of, below))
        return least, list(map(max, best, least))

    def _columns(self, captions: Captions, width: float) -> None:
        count = self.lanes.columns
        levels = (width_of(captions.level(name), True) + 14 for name in self.lanes.settings)
        site = max([_SITE, *levels])
        start = MARGIN + ENGINE_WIDTH + _LEAD_IN
        fixed = start + _GUTTER * (count - 1) + site + 2 * MARGIN
        least, best = self._needs(spill=False)
        # In a cramped drawing, an end's label runs on under its site instead of piling up.
        self.spill = width - fixed < min(sum(best), _CRAMPED * count)
        if self.spill:
            least, best = self._needs(spill=True)
        self.width = max(width, fixed + sum(least))
        room = self.width - fixed
        give = sum(best) - sum(least)
        share = min(1.0, (room - sum(least)) / give) if give else 1.0
        spare = max(0.0, room - sum(best))
        self.gutter = _GUTTER + min(30.0, spare * 0.3 / count)
        site += min(60.0, spare * 0.4)
        widths = [low + (high - low) * share for low, high in zip(least, best, strict=True)]
        self.site_left = self.width - MARGIN - site
        left_over = self.site_left - MARGIN - start - self.gutter * (count - 1) - sum(widths)
        self.widths = [each + max(0.0, left_over) / count for each in widths]
        self.lefts = list(accumulate((w + self.gutter for w in self.widths), initial=start))

    def room_below(self, stretch: LaneRun) -> float:
        """The width for the labels under a stretch, from the left of its last column."""
        if self.spill and self.lanes.may_spill(stretch.run.target):
            return self.width - 2 * MARGIN - self.lefts[stretch.last]
        return self.widths[stretch.last]

    def right(self, column: int) -> float:
        return self.lefts[column] + self.widths[column]

    def _rows(self) -> None:
        lanes = self.lanes
        self.above = [CLEAR + LINE + 2] * lanes.count
        self.below = [FOOT + 1] * lanes.count
        for texts in self.texts:
            lane = texts.stretch.lane
            width = self.widths[texts.stretch.last]
            self.above[lane] = max(self.above[lane], CLEAR + texts.above(width) + 2)
            self.below[lane] = max(
                self.below[lane], FOOT + 4 + texts.below(self.room_below(texts.stretch))
            )
        skipping = {lanes.lane[name] for name in lanes.skipping}
        for lane in skipping:
            self.below[lane] += _BREAK
        for name, headroom in self.headroom.items():  # it may stand beside the labels above
            lane = lanes.lane[name]
            shares = lane and not self.spill and lane - 1 not in skipping
            shared = self.below[lane - 1] - FOOT if shares else 0.0
            self.above[lane] = max(self.above[lane], headroom + 3 - shared)
        self._find_horizon()

    def _find_horizon(self) -> None:
        """The horizon is under lane `ground`, by `rise` more if that lane is up high.

        Of the crews at ground level, the first stands on it and the rest in front of it.
        """
        lanes = self.lanes
        ranks = {lanes.lane[name]: lanes.rank(name) for name in lanes.settings}
        risers = [lanes.lane[name] for name in lanes.risers]
        aloft = [lane for lane, rank in ranks.items() if rank > 0]
        level = sorted(lane for lane, rank in ranks.items() if rank == 0)
        ranks |= dict.fromkeys(risers, 0.0)
        self.ground = max([*aloft, *risers, *level[:1]], default=-1)
        self.rise = _RISE if ranks.get(self.ground, 0) > 0 else 0.0
        if self.ground < 0 and ranks and ranks[min(ranks)] == -1:
            self.ground = min(ranks)
        if ranks.get(self.ground) == float("inf"):
            self.rise = ENGINE_HEIGHT

    def spread(self, height: float) -> None:
        """Set the lanes out over a height, or over the least that they need."""
        count = self.lanes.count
        upper = self.ground + 1
        rows = [above + below for above, below in zip(self.above, self.below, strict=True)]
        on_ground = upper > 0 and not self.rise  # so the labels under that lane are on the ground
        skyline = sum(rows[:upper]) + (FOOT - self.below[self.ground] if on_ground else self.rise)
        sky = max(ROOF + 2, ENGINE_HEIGHT + 8 - skyline)
        foreground = 2.0 if on_ground else 0.0
        least = sky + sum(rows) + self.rise + foreground + self.footer + self.road
        self.height = max(height, least)
        spare = self.height - least
        pad = min(16.0, spare / (count + 1))
        spare -= pad * count
        rise = self.rise + (min(44.0, spare / 2) if self.rise else 0.0)
        spare -= rise - self.rise
        y = self.horizon = sky + spare * 0.7
        self.tops = []
        self.ys = []
        for lane in range(count):
            self.tops.append(y)
            self.ys.append(y + pad + self.above[lane])
            y += pad + rows[lane]
            if lane == self.ground:
                self.horizon = self.ys[lane] + FOOT if on_ground else y + rise
                y += rise + foreground
        self.footer_top = y + min(6.0, spare * 0.2)
