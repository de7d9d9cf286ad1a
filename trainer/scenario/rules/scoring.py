"""How drills are scored: the `[scoring]` table of a rule set. The defaults are our own choice."""

from collections.abc import Sequence
from enum import StrEnum
from typing import Annotated

from pydantic import BeforeValidator, Field

from trainer.scenario.reading.fields import Choice, Number, Percent, Quantity, Table, one_or_more
from trainer.scenario.rules.cab_steps import CabSteps
from trainer.units import Kind


class Objective(StrEnum):
    """Something that earns points."""

    WATER = "water"
    PRESSURE = "pressure"
    ORDER = "order"
    CONTROL = "control"
    CHANGEOVER = "changeover"
    RECOGNISE = "recognise"
    FIX = "fix"
    HANDLING = "handling"
    FOAM = "foam"

    @property
    def label(self) -> str:
        return _LABELS[self]


class Critical(StrEnum):
    """Something that fails a drill whatever its score."""

    NO_WATER = "no-water"
    OVER_PRESSURE = "over-pressure"
    CAVITATION = "cavitation"
    OVERHEATING = "overheating"
    HOT_ENGINE = "hot-engine"
    NO_FOAM = "no-foam"
    WRONG_LINE = "wrong-line"
    UNSECURED = "unsecured"
    LURCH = "lurch"

    @property
    def label(self) -> str:
        return _LABELS[self]


_LABELS: dict[str, str] = {
    Objective.WATER: "Time to water",
    Objective.PRESSURE: "Pressure held",
    Objective.ORDER: "Order of steps",
    Objective.CONTROL: "Pressure control set",
    Objective.CHANGEOVER: "Changeover",
    Objective.RECOGNISE: "Recognizing faults",
    Objective.FIX: "Fixing faults",
    Objective.HANDLING: "Handling",
    Objective.FOAM: "Foam",
    Critical.NO_WATER: "Crew left without water",
    Critical.OVER_PRESSURE: "Dangerous over-pressure",
    Critical.CAVITATION: "Sustained cavitation",
    Critical.OVERHEATING: "Pump overheated",
    Critical.HOT_ENGINE: "Engine left overheating",
    Critical.NO_FOAM: "Crew left without foam",
    Critical.WRONG_LINE: "Working line shut or gated down",
    Critical.UNSECURED: "No brake or no chocks",
    Critical.LURCH: "Truck lurched",
}

# All that the first release had. A list of just these was written to mean "all".
FIRST_CRITICAL = frozenset(
    {
        Critical.NO_WATER,
        Critical.OVER_PRESSURE,
        Critical.CAVITATION,
        Critical.OVERHEATING,
        Critical.WRONG_LINE,
    }
)

CriticalItems = Annotated[
    tuple[Annotated[Critical, Choice(Critical)], ...], BeforeValidator(one_or_more)
]
Weight = Annotated[float, Number(0, 100)]
Allowed = Annotated[float, Quantity(Kind.TIME, 1, 900)]
Margin = Annotated[float, Quantity(Kind.PRESSURE, 5, 200)]


class Weights(Table):
    """Shares of the score. Those of the objectives that arise in a run are scaled to 100."""

    water: Weight = 15
    pressure: Weight = 30
    order: Weight = 10
    control: Weight = 10
    changeover: Weight = 20
    recognise: Weight = 15
    fix: Weight = 15
    handling: Weight = 10
    foam: Weight = 30


class Times(Table):
    """The time allowed for each thing."""

    water: Allowed = Field(default=60.0, description="From a crew's call to its pressure")
    cab: Allowed = Field(default=30.0, description="Added to that in a run from the cab")
    control: Allowed = Field(
        default=30.0, description="Flowing with no governor or relief valve set"
    )
    changeover: Allowed = Field(default=60.0, description="From water at the intake to taking it")
    recognise: Allowed = Field(default=30.0, description="From a fault's first sign to its report")
    fix: Allowed = Field(default=45.0, description="From a fault's first sign to dealing with it")
    foam: Allowed = Field(default=30.0, description="To set the foam as a crew asks")
    settle: Allowed = Field(default=20.0, description="To readjust when the crews' needs change")
    no_water: Allowed = Field(default=20.0, description="A working crew without water")
    over_pressure: Allowed = Field(default=10.0, description="At a dangerous pressure, in all")
    spike: Allowed = Field(default=1.0, description="At a dangerous pressure by one's own act")
    cavitation: Allowed = Field(default=15.0, description="Cavitating")
    wrong_line: Allowed = Field(default=3.0, description="A working crew trimmed to a weak stream")
    left_open: Allowed = Field(default=15.0, description="Primer, bleeder or drain left on")
    shut_down: Allowed = Field(default=60.0, description="To carry out the order to shut down")
    answer: Allowed = Field(default=20.0, description="To acknowledge that or report a low tank")
    shown: Allowed = Field(default=30.0, description="At pressure, before a run may be ended")


class Scoring(Table):
    """Weights, tolerances, the passing score and the critical items of drills."""

    pass_mark: Percent = Field(default=80.0, description="The least score that passes")
    nozzle: Annotated[float, Quantity(Kind.PERCENT, 2, 40)] = Field(
        default=10.0, description="How far a nozzle's pressure may be from the book's"
    )
    held: Annotated[float, Quantity(Kind.PERCENT, 10, 100)] = Field(
        default=90.0, description="The share of the time within tolerance that earns full points"
    )
    dangerous: Annotated[float, Quantity(Kind.PERCENT, 10, 100)] = Field(
        default=50.0, description="How far over a nozzle's pressure is dangerous"
    )
    relay: Margin = Field(default=30.0, description="How far over its residual a relay may be")
    surge: Margin = Field(default=30.0, description="The most that a changeover or an act may add")
    weak: Annotated[float, Quantity(Kind.PERCENT, 10, 85)] = Field(
        default=75.0, description="The share of a crew's pressure under which its stream is weak"
    )
    starved: Annotated[float, Quantity(Kind.PERCENT, 10, 85)] = Field(
        default=50.0, description="The share of a crew's pressure under which its water is gone"
    )
    dry_line: Annotated[float, Quantity(Kind.PRESSURE, 20, 400)] = Field(
        default=100.0, description="The most at which a dry line may be opened quickly"
    )
    overflow: Annotated[float, Quantity(Kind.VOLUME, 1, 5000)] = Field(
        default=50.0, description="The most water that may overflow the tank"
    )
    careless: Annotated[float, Number(2, 100)] = Field(
        default=3.0, description="The fewest points that a careless act costs"
    )
    relief: Margin = Field(default=30.0, description="The most that a relief valve may be set over")
    tank_valve: Annotated[str, Choice(("either", "open", "shut"))] = Field(
        default="either", description="How tank-to-pump is to be left after a changeover"
    )
    critical: CriticalItems = Field(
        default=tuple(Critical), description="What fails a drill whatever its score"
    )
    not_critical: CriticalItems = Field(default=(), description="What is taken off that list")
    weight: Weights = Weights()
    time: Times = Times()
    steps: CabSteps = CabSteps()


def critical_items(
    inherited: Sequence[str], listed: Sequence[str] | None, excepted: Sequence[str]
) -> tuple[Critical, ...]:
    """What is critical, given a base's items and a file's own `critical` and `not-critical`."""
    if listed is None:
        listed = inherited
    elif set(listed) == FIRST_CRITICAL:
        listed = tuple(Critical)
    return tuple(item for item in Critical if item in listed and item not in excepted)
