"""A lay on a grid: a column for each depth, and lanes that no two lines share within a column."""

from dataclasses import dataclass, field
from enum import Enum, auto
from heapq import heappop, heappush
from itertools import count, pairwise
from typing import NamedTuple

from trainer.hydraulics.kinds import Device
from trainer.hydraulics.layout import Layout, Nozzle, Relay, Run, Sprinkler
from trainer.reports.fireground.captions import is_mount
from trainer.reports.fireground.water_state import foam_ends

_STOREY = 10.0  # feet; only to sort floors among heights
_BRUSH_ENGINE = 500.0  # gpm; an engine rated below this is drawn at a brush fire


class Setting(Enum):
    """What is drawn where a line ends."""

    STOREY = auto()
    FRONT = auto()  # open ground, for a level crew that has no ground floor to itself
    DECK_GUN = auto()
    UPHILL = auto()
    DOWNHILL = auto()
    BRUSH = auto()
    SPILL = auto()
    YARD = auto()  # a monitor, an aerial, a sprinkler connection or an engine on level ground


_OFF_THE_GROUND = (Setting.STOREY, Setting.UPHILL, Setting.DOWNHILL)


@dataclass
class LaneRun:
    """One run, or equal runs side by side. It crosses columns `first` to `last` in its lane."""

    run: Run
    indexes: list[int] = field(default_factory=list)
    first: int = 0
    last: int = 0
    lane: int = 0


class _Span(NamedTuple):
    """The ranks of the ends that a part leads to, and a tiebreak that keeps the lay's order."""

    lowest: float
    highest: float
    order: int


class Lanes:
    """Lane 0 is at the top. Higher ends get higher lanes, even if their hoses must cross."""

    def __init__(self, layout: Layout, rating: float) -> None:
        self.layout = layout
        self.brush = rating < _BRUSH_ENGINE
        self.foam = foam_ends(layout)
        self.settings = {name: self._setting(name) for name in layout.ends}
        self.depth: dict[str, int] = {}  # the column that leads into each appliance and end
        for name in layout.order:
            self.depth[name] = max(self._first(layout.runs[i]) for i in layout.feeds[name])
        self.columns = max(self.depth.values(), default=0) + 1
        self.depth |= dict.fromkeys(layout.ends, self.columns - 1)
        self.lane: dict[str, int] = {}  # of each appliance and end
        self.risers: set[str] = set()  # standpipes whose lines all leave higher up
        self.stretches = self._stretches()
        self.count = self._assign()
        self.downward = sorted(layout.ends, key=self.lane.__getitem__)  # the ends
        self.beside: dict[str, str] = {}  # ends that leave their lane, and the crew each joins
        self.joined: set[str] = set()  # ends under the plate of one that has come beside them
        self.skipping: set[str] = set()  # ends with floors between them and the next one down
        for upper, lower in reversed(list(pairwise(self.downward))):
            self._relate(upper, lower)

    def _relate(self, upper: str, lower: str) -> None:
        """Keep ends in neighboring lanes from looking one floor apart, unless they are."""
        above = self.settings[upper]
        below = self.settings[lower]
        ends = self.layout.ends
        rank = self.rank(upper)
        if self.rank(lower) == 0 and (rank == 0 or above is Setting.UPHILL):
            self.settings[lower] = Setting.FRONT
        elif rank == self.rank(lower) and above is below and above in _OFF_THE_GROUND:
            if isinstance(ends[upper], Nozzle) and isinstance(ends[lower], Nozzle):
                self.beside[upper] = self.beside.get(lower, lower)
                self.joined.add(lower)
        elif above is below is Setting.STOREY:
            floors = ends[upper].level.floors_up - ends[lower].level.floors_up
            if floors > 1:
                self.skipping.add(upper)

    def _first(self, run: Run) -> int:
        return self.depth[run.source] + 1 if run.source in self.layout.appliances else 0

    def _setting(self, name: str) -> Setting:
        end = self.layout.ends[name]
        device = end.device if isinstance(end, Nozzle) else None
        if is_mount(self.layout.runs[self.layout.feeds[name][0]]):
            return Setting.DECK_GUN
        if device is Device.AERIAL or isinstance(end, Sprinkler):
            return Setting.YARD
        if end.level.floor is None and end.level.height:
            return Setting.UPHILL if end.level.height > 0 else Setting.DOWNHILL
        if isinstance(end, Relay) or (device and not end.level.floors_up):
            return Setting.YARD
        if end.level.floor is None and (self.brush or name in self.foam):
            return Setting.BRUSH if self.brush else Setting.SPILL
        return Setting.STOREY

    def rank(self, name: str) -> float:
        """How high an end is drawn; from 0 up it stands against the sky."""
        setting = self.settings[name]
        level = self.layout.ends[name].level
        if setting is Setting.DECK_GUN:
            return float("inf")
        if setting in (Setting.STOREY, Setting.FRONT):
            return level.floors_up * (_STOREY if level.floors_up > 0 else 0.01)
        if setting is Setting.DOWNHILL:
            return level.height - 1
        return level.height if setting is Setting.UPHILL else -1.0

    def _stretches(self) -> list[LaneRun]:
        alike: dict[Run, LaneRun] = {}
        for index, run in enumerate(self.layout.runs):
            stretch = LaneRun(run, first=self._first(run), last=self.depth[run.target])
            alike.setdefault(run, stretch).indexes.append(index)
        return list(alike.values())

    def _spans(self) -> dict[str, _Span]:
        layout = self.layout
        spans = {n: _Span(self.rank(n), self.rank(n), -layout.feeds[n][0]) for n in layout.ends}
        for name in reversed(layout.order[: len(layout.appliances)]):
            fed = [spans[layout.runs[i].target] for i in layout.branches[name]]
            spans[name] = min(fed)._replace(highest=max(span.highest for span in fed))
        return spans

    def _lowest_first(self, spans: dict[str, _Span]) -> dict[str | None, list[LaneRun]]:
        """The stretches out of each appliance, and under None those out of the engine."""
        leaving: dict[str | None, list[LaneRun]] = {None: []}
        for stretch in sorted(self.stretches, key=lambda s: (spans[s.run.target], -s.indexes[0])):
            leaving.setdefault(stretch.run.source if stretch.first else None, []).append(stretch)
        return leaving

    def _assign(self) -> int:
        """Stack paths from the bottom up, each in the lowest lane that is free all along it."""
        spans = self._spans()
        leaving = self._lowest_first(spans)
        free = [0] * self.columns
        waiting: list[tuple[float, int, LaneRun]] = []
        turn = count(step=-1)  # of equally low paths the newest goes first, so that none cross

        def wait(stretches: list[LaneRun]) -> None:
            for stretch in reversed(stretches):
                heappush(waiting, (spans[stretch.run.target].lowest, next(turn), stretch))

        wait(leaving[None])
        while waiting:
            path = [heappop(waiting)[-1]]
            reached = []
            while (name := path[-1].run.target) not in self.lane:
                reached.append(name)
                onward = leaving.get(name, [])
                if self.is_standpipe(name) and spans[name].lowest > 0:
                    self.risers.add(name)
                if not onward or name in self.risers:
                    wait(onward)
                    break
                wait(onward[1:])
                path.append(onward[0])
            first = path[0].first
            stop = self.columns if name in reached else path[-1].last + 1
            lane = max(free[first:stop])
            free[first:stop] = [lane + 1] * (stop - first)
            self.lane |= dict.fromkeys(reached, lane)
            for stretch in path:
                stretch.lane = lane
        top = max(free) - 1
        self.lane = {name: top - lane for name, lane in self.lane.items()}
        for stretch in self.stretches:
            stretch.lane = top - stretch.lane
        return top + 1

    def may_spill(self, name: str) -> bool:
        """Whether it is an end whose label may run on under its site, with no hose in the way."""
        return name in self.settings and name not in self.beside

    def is_standpipe(self, name: str) -> bool:
        item = self.layout.appliances.get(name)
        return item is not None and item.kind.traits.riser
