"""The layout model: what is laid between the pump's outlets and the ends that use the water."""

from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property
from graphlib import TopologicalSorter
from typing import Literal

from trainer.hydraulics.kinds import ApplianceKind, Device, FlowLaw, NozzleKind


class Method(StrEnum):
    """A way to work out friction loss in hose."""

    COEFFICIENT = "coefficient"
    TWO_Q_SQUARED = "2q2+q"
    CONDENSED_Q = "condensed-q"
    DROP_TEN = "drop-10"
    CHART = "chart"  # never asked for by name: a rule set gives the hose a chart


@dataclass(frozen=True)
class Level:
    """Where something is: on a floor (`ground` is the pump's, -1 a basement) or at a height."""

    floor: int | None = None
    height: float = 0.0
    ground: int = 1

    @property
    def floors_up(self) -> int:
        """Floors above the ground floor; negative in a basement."""
        if self.floor is None:
            return 0
        return self.floor - self.ground if self.floor > 0 else self.floor


@dataclass(frozen=True)
class Hose:
    """One line of hose. `coefficient` (US) and `method` override the rule set's."""

    source: str
    target: str
    size: float
    length: float
    coefficient: float | None = None
    method: Method | None = None
    type: str | None = None  # a named hose of the rule set


@dataclass(frozen=True)
class Pipe:
    """A rigid run; `fittings` is equivalent length. With no length it is a deck gun's mount."""

    source: str
    target: str
    diameter: float
    length: float
    c: float
    fittings: float = 0.0


@dataclass(frozen=True)
class Standpipe:
    """What is known of a building's standpipe system. By default, nothing.

    Attributes:
        pressure: The department's set pump pressure, to which only elevation is added.
        posted: Whether that is the pressure posted on the connection, with nothing added.
        building_pump: What the building's own pump holds at the connection while it churns.
        valve_pressure: The most that each outlet's reducing valve lets through.
        valve_share: The share of its inlet pressure, 0 to 1, that a factory-set valve passes.
    """

    pressure: float | None = None
    posted: bool = False
    building_pump: float | None = None
    valve_pressure: float | None = None
    valve_share: float | None = None

    @property
    def has_valves(self) -> bool:
        return bool(self.valve_pressure or self.valve_share)

    def valve_loss(self, inlet: float) -> float:
        """The psi that an outlet's valve takes from the pressure on the riser beside it.

        >>> Standpipe(valve_pressure=100).valve_loss(180.0)
        80.0
        >>> Standpipe(valve_share=0.5).valve_loss(180.0)
        90.0
        """
        return max(
            0.0, inlet - min(inlet * (self.valve_share or 1.0), self.valve_pressure or inlet)
        )


@dataclass(frozen=True)
class Appliance:
    """A fitting between lines. `gated` says whether the crew gates its easier branches."""

    name: str
    kind: ApplianceKind
    loss: float | None = None
    gated: bool = True
    level: Level | None = None
    flow: float | None = None  # an eductor's rated flow
    percent: float | None = None  # an eductor's concentrate setting
    standpipe: Standpipe = Standpipe()

    @property
    def sets_inlet_pressure(self) -> bool:
        """Whether it is pumped to the rule set's eductor pressure, having no loss of its own."""
        return self.kind.traits.draws_foam and self.loss is None


@dataclass(frozen=True)
class Nozzle:
    """A nozzle at its present setting. A smooth bore has a `tip`, and a `flow` only by chart."""

    name: str
    kind: NozzleKind
    pressure: float
    flow: float | None = None
    tip: float | None = None
    settings: tuple[float, ...] = ()  # the flows of a selectable nozzle
    flow_range: tuple[float, float] | None = None  # where an automatic holds its pressure
    device: Device | None = None
    loss: float | None = None
    level: Level = Level()
    open: bool = True


@dataclass(frozen=True)
class Relay:
    """The next engine of a relay, which wants `pressure` left at its intake."""

    name: str
    flow: float
    pressure: float
    level: Level = Level()
    open: bool = True
    role: Literal["relay"] = field(default="relay", repr=False)  # tells stored ends apart


@dataclass(frozen=True)
class Sprinkler:
    """A sprinkler connection. `pressure` is what to pump, with no friction loss added."""

    name: str
    flow: float
    pressure: float
    level: Level = Level()
    open: bool = True
    role: Literal["sprinkler"] = field(default="sprinkler", repr=False)  # tells stored ends apart


@dataclass(frozen=True)
class Plumbing:
    """The loss in the engine's own piping behind an outlet, as measured at one flow."""

    loss: float
    flow: float


Run = Hose | Pipe
End = Nozzle | Relay | Sprinkler


def holds_pressure(end: End) -> bool:
    """Whether an end keeps its pressure as its flow changes, as an automatic nozzle does."""
    return isinstance(end, Nozzle) and end.kind.traits.flow_law is FlowLaw.REGULATED


@dataclass(frozen=True)
class Layout:
    """Runs of hose and pipe, with no loop. Never changed in place.

    A run's source is an appliance if one has that name, otherwise an outlet; its target is an
    appliance or an end. So a preconnect's nozzle can share its outlet's name. Lines side by side
    are separate runs. Results refer to a run by its index in `runs`.
    """

    runs: tuple[Run, ...] = ()
    appliances: dict[str, Appliance] = field(default_factory=dict)
    ends: dict[str, End] = field(default_factory=dict)
    plumbing: dict[str, Plumbing] = field(default_factory=dict)
    labels: dict[str, str] = field(default_factory=dict)  # of outlets that the engine labels

    def label(self, name: str) -> str:
        """What the crew calls an outlet, an appliance or an end."""
        return self.labels.get(name) or title(name)

    @cached_property
    def outlets(self) -> dict[str, int]:
        """Each outlet in use, with the run that leaves it."""
        return {r.source: i for i, r in enumerate(self.runs) if r.source not in self.appliances}

    @cached_property
    def nozzles(self) -> dict[str, Nozzle]:
        return {name: end for name, end in self.ends.items() if isinstance(end, Nozzle)}

    @cached_property
    def eductors(self) -> dict[str, Appliance]:
        """The appliances that draw foam."""
        return {name: item for name, item in self.appliances.items() if item.kind.traits.draws_foam}

    @cached_property
    def known_standpipes(self) -> dict[str, Standpipe]:
        """The standpipes that have a set pressure, reducing valves or a pump of their own."""
        known = ((name, item.standpipe) for name, item in self.appliances.items())
        return {name: standpipe for name, standpipe in known if standpipe != Standpipe()}

    @cached_property
    def feeds(self) -> dict[str, list[int]]:
        """The runs into each appliance and end."""
        feeds: dict[str, list[int]] = {name: [] for name in (*self.appliances, *self.ends)}
        for index, run in enumerate(self.runs):
            feeds[run.target].append(index)
        return feeds

    @cached_property
    def branches(self) -> dict[str, list[int]]:
        """The runs out of each appliance."""
        branches: dict[str, list[int]] = {name: [] for name in self.appliances}
        for index, run in enumerate(self.runs):
            if run.source in branches:
                branches[run.source].append(index)
        return branches

    @cached_property
    def order(self) -> tuple[str, ...]:
        """Appliances, each after all that feed it, and then the ends."""
        sources = {
            name: [self.runs[i].source for i in self.feeds[name]] for name in self.appliances
        }
        inner = [n for n in TopologicalSorter(sources).static_order() if n in self.appliances]
        return (*inner, *self.ends)

    @cached_property
    def _ends_beyond(self) -> dict[str, tuple[str, ...]]:
        beyond: dict[str, tuple[str, ...]] = {name: (name,) for name in self.ends}
        for name in reversed(self.order[: len(self.appliances)]):
            found = (end for i in self.branches[name] for end in beyond[self.runs[i].target])
            beyond[name] = tuple(dict.fromkeys(found))
        return beyond

    def ends_of(self, run: int) -> tuple[str, ...]:
        """The ends that a run supplies."""
        return self._ends_beyond[self.runs[run].target]

    def outlets_of(self, end: str) -> tuple[str, ...]:
        """The outlets that supply an end."""
        return self._outlets_before.get(end, ())

    @cached_property
    def _outlets_before(self) -> dict[str, tuple[str, ...]]:
        before: dict[str, tuple[str, ...]] = {}
        for name, run in self.outlets.items():
            for end in self.ends_of(run):
                before[end] = (*before.get(end, ()), name)
        return before

    def with_end(self, end: End) -> "Layout":
        """This layout with one end changed."""
        return replace(self, ends={**self.ends, end.name: end})

    def with_run(self, index: int, run: Run) -> "Layout":
        """This layout with one run changed."""
        return replace(self, runs=(*self.runs[:index], run, *self.runs[index + 1 :]))

    def joined(self, other: "Layout") -> "Layout":
        """This layout with a separate one, such as a preconnect, laid beside it."""
        return Layout(
            self.runs + other.runs,
            self.appliances | other.appliances,
            self.ends | other.ends,
            self.plumbing | other.plumbing,
            self.labels | other.labels,
        )

    def without(self, end: str) -> "Layout":
        """This layout without an end and whatever supplied that end alone."""
        runs = tuple(run for i, run in enumerate(self.runs) if self.ends_of(i) != (end,))
        fed = {run.target for run in runs}
        return Layout(
            runs,
            {name: item for name, item in self.appliances.items() if name in fed},
            {name: item for name, item in self.ends.items() if name in fed},
            self.plumbing,
            self.labels,
        )


def title(name: str) -> str:
    """A name from a file as people say it.

    >>> title("crosslay-1"), title("street-wye"), title("ldh")
    ('Crosslay 1', 'Street wye', 'LDH')
    """
    words = [w.upper() if w in ("ldh", "fdc") else w for w in name.replace("-", " ").split()]
    text = " ".join(words)
    return text[:1].upper() + text[1:]
