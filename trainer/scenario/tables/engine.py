"""Engine files: the pump, the tank and the outlets that make up a panel."""

import re
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Annotated

from pydantic import AfterValidator, Field

from trainer.errors import InputError, did_you_mean, quoted
from trainer.hydraulics.layout import title
from trainer.hydraulics.limits.intake_relief import HIGHEST_SETTING, LOWEST_SETTING
from trainer.hydraulics.limits.pump import STANDARDS, Pump
from trainer.hydraulics.limits.tank_lines import (
    USUAL_TANK_FLOW,
    TankLines,
    tank_flow_through,
    tank_line_size,
    usual_fill_size,
)
from trainer.hydraulics.sizes import trade_size
from trainer.scenario.reading.document import Document
from trainer.scenario.reading.fields import (
    Choice,
    Flow,
    HoseSize,
    Loss,
    Name,
    Number,
    Pressure,
    Quantity,
    Table,
    Text,
    Title,
    UnitsName,
    Version,
    Volts,
)
from trainer.scenario.reading.library import Shelf, find, is_shipped
from trainer.scenario.tables.lay import HoseLoad, NozzleTable
from trainer.units import Kind, Units

DEFAULT_ENGINE = "pumper-1500"
OUTLET_COUNTS = range(2, 17)
FOAM_PERCENTS = (0.1, 6.0)
SUPPLY_VALVES = ("intake", "bleeder", "tank-to-pump", "tank-fill", "cooler")
VALVE_LABELS = {
    "intake": "Main intake",
    "bleeder": "Bleeder",
    "tank-to-pump": "Tank to pump",
    "tank-fill": "Tank fill",
    "cooler": "Pump cooler",
}
MASTER_GAUGES = ("intake", "master")
# Names that an outlet cannot take. Never add one: an engine file may already use it.
CONTROLS = (
    *SUPPLY_VALVES,
    *MASTER_GAUGES,
    "pump",
    "primer",
    "mode",
    "target",
    "preset",
    "relief",
    "hydrant",
    "supply-line",
    "strainer",
    "suction",
    "governor",
    "radio",
)
COLOURS = {
    "red": "#d32f2f",
    "yellow": "#f2c200",
    "white": "#f2f2f2",
    "orange": "#f57c00",
    "blue": "#1e6fd9",
    "black": "#141414",
    "green": "#2e9e4f",
    "brown": "#8d6e63",
    "purple": "#8e44ad",
    "burgundy": "#7b1e3a",
    "pink": "#ec7fb0",
    "teal": "#12939a",
    "silver": "#b0b4bb",
    "grey": "#6d737c",
    "gray": "#6d737c",
}


def _colour(text: str) -> str:
    word = text.strip().lower()
    if word in COLOURS or re.fullmatch("#[0-9a-f]{6}", word):
        return COLOURS.get(word, word)
    raise InputError(f"{quoted(text)} is not a color.{did_you_mean(word, COLOURS)}")


PRESSURE_CONTROLS = {
    "governor": "Pressure governor",
    "relief-valve": "Hand throttle and relief valve",
}
TankLineSize = Annotated[float, Quantity(Kind.DIAMETER, 0.5, 8), AfterValidator(trade_size)]
IntakeRelief = Annotated[float, Quantity(Kind.PRESSURE, LOWEST_SETTING, HIGHEST_SETTING)]
Rpm = Annotated[float, Quantity(Kind.SPEED, 300, 8000)]


class Outlet(Table):
    """A discharge. With a `nozzle` it is a preconnect, or a deck gun if it has no `hose`."""

    label: Title = ""
    colour: Annotated[str, AfterValidator(_colour)] = COLOURS["silver"]
    size: HoseSize = 2.5  # of the valve
    plumbing_loss: Loss = 0.0
    plumbing_flow: Flow | None = None  # at which that loss was measured
    hose: HoseLoad | None = None
    nozzle: NozzleTable | None = None
    foam: bool = False  # the foam system reaches it


StandardName = Annotated[str, Choice({name: each.label for name, each in STANDARDS.items()})]


class EngineFile(Table):
    """An engine."""

    format: Version = 1
    title: Title = ""
    description: Text = ""
    units: UnitsName = "us"
    rating: Flow
    rated_pressure: Pressure = 150.0
    standard: StandardName = "nfpa"
    tank: Annotated[float, Quantity(Kind.VOLUME, 20, 20_000, or_none=True)] = 0.0
    tank_to_pump: TankLineSize | None = None
    tested_tank_flow: Flow | None = Field(None, alias="tank-flow")  # overrules that size
    tank_fill: TankLineSize | None = None
    control: Annotated[str, Choice(PRESSURE_CONTROLS)] = "governor"
    preset: Pressure = 120.0
    idle: Rpm = 700.0
    governed: Rpm = 2100.0
    wear: Annotated[float, Quantity(Kind.PERCENT, 0, 40)] = 0.0  # of the pump's head and power
    thermal_valve: bool = False  # dumps hot water from a churning pump
    foam_tank: Annotated[float, Quantity(Kind.VOLUME, 1, 1000, or_none=True)] = 0.0
    foam_pump: Annotated[float, Quantity(Kind.FLOW, 0.5, 300)] = 5.0  # of concentrate
    foam_preset: Annotated[float, Quantity(Kind.PERCENT, *FOAM_PERCENTS)] = 0.5
    engine_gauges: bool = False  # oil, coolant and voltage, with the auxiliary cooler
    oil_alarm: Annotated[float, Quantity(Kind.PRESSURE, 8, 30)] = 10.0
    coolant_alarm: Annotated[float, Quantity(Kind.TEMPERATURE, 210, 229)] = 220.0
    voltage_alarm: Annotated[float, Volts(11.5, 12.5)] = 11.8
    stages: Annotated[int, Number(1, 2, whole=True)] = 1
    transfer_pressure: Pressure = 50.0  # the most net pressure at which the valve may be turned
    transfer_share: Annotated[float, Quantity(Kind.PERCENT, 30, 70)] = 50.0  # volume above this
    intake_relief: IntakeRelief | None = None  # what the valve is set to, if one is fitted
    outlet: dict[Name, Outlet]
    # Besides the preconnects. A hose's length is all that is carried of it.
    carried_hose: Annotated[tuple[HoseLoad, ...], Field(max_length=30)] = ()
    carried_nozzle: Annotated[tuple[NozzleTable, ...], Field(max_length=30)] = ()

    @property
    def tank_flow(self) -> float:
        """The most that tank-to-pump passes."""
        by_size = tank_flow_through(self.tank_to_pump) if self.tank_to_pump else USUAL_TANK_FLOW
        return self.tested_tank_flow or by_size

    @property
    def tank_lines(self) -> TankLines:
        size = self.tank_to_pump or tank_line_size(self.tank_flow)
        fill = self.tank_fill or usual_fill_size(self.tank, self.rating)
        return TankLines(self.tank_flow, size, fill)

    @property
    def pump(self) -> Pump:
        return Pump(
            self.rating,
            self.rated_pressure,
            self.idle,
            self.governed,
            self.stages == 2,
            standard=STANDARDS[self.standard],
            wear=self.wear / 100,
        )


@dataclass(frozen=True)
class Engine:
    """An engine file that has been checked.

    With `only_ours`, problems are made of only the hose loads and nozzles that it carries.
    """

    name: str
    spec: EngineFile
    document: Document = field(repr=False, compare=False)
    only_ours: bool = field(default=False, compare=False)

    @property
    def title(self) -> str:
        return self.spec.title or title(self.name) or "Own engine"

    @property
    def governed(self) -> bool:
        """Whether it has a pressure governor, rather than a hand throttle and a relief valve."""
        return self.spec.control == "governor"

    @property
    def outlets(self) -> dict[str, Outlet]:
        """In the panel's order."""
        return self.spec.outlet

    @property
    def labels(self) -> dict[str, str]:
        """Of the outlets that have one."""
        return {name: outlet.label for name, outlet in self.outlets.items() if outlet.label}

    @property
    def has_tank(self) -> bool:
        """False for a portable pump."""
        return self.spec.tank > 0

    @property
    def foam_outlets(self) -> tuple[str, ...]:
        """Those that its foam system reaches; none if it has no foam tank."""
        reached = (name for name, outlet in self.outlets.items() if outlet.foam)
        return tuple(reached) if self.spec.foam_tank else ()

    @property
    def supply_valves(self) -> tuple[str, ...]:
        """Those of `SUPPLY_VALVES` that it is fitted with."""
        return tuple(v for v in SUPPLY_VALVES if self.has_tank or not v.startswith("tank"))

    def tank_label(self, units: Units) -> str:
        return f"{units.show(self.spec.tank, Kind.VOLUME)} tank" if self.has_tank else "No tank"

    def label(self, outlet: str) -> str:
        return self.outlets[outlet].label or title(outlet)


def _check_pump(document: Document, spec: EngineFile) -> None:
    for key in ("transfer_pressure", "transfer_share"):
        if key in spec.model_fields_set and spec.stages == 1:
            cause = "Only a two-stage pump has a transfer valve. Give the pump 2 stages."
            raise document.error((key.replace("_", "-"),), cause)
    for control, fitted in (("transfer", spec.stages == 2), ("intake-relief", spec.intake_relief)):
        if fitted and control in spec.outlet:
            cause = f"This engine has a control named {quoted(control)}, so no outlet can be."
            raise document.error(("outlet", control), cause)


def build_engine(document: Document, name: str = "") -> Engine:
    """The engine in a document."""
    spec = document.validate(EngineFile)
    if len(spec.outlet) not in OUTLET_COUNTS:
        cause = f"An engine has {OUTLET_COUNTS[0]} to {OUTLET_COUNTS[-1]} outlets"
        raise document.error(("outlet",), f"{cause}; this one has {len(spec.outlet)}.")
    if spec.governed < 1.5 * spec.idle:
        key = "governed" if "governed" in document.data else "idle"
        raise document.error((key,), "The governed speed must be at least 1½ times idle.")
    _check_pump(document, spec)
    for outlet_name, outlet in spec.outlet.items():
        with document.blaming(("outlet", outlet_name)):
            if outlet_name in CONTROLS or "." in outlet_name:
                raise InputError(f"An outlet cannot be named {quoted(outlet_name)}.")
            if outlet.hose and not outlet.nozzle:
                raise InputError(f"The hose on {quoted(outlet_name)} needs a nozzle.")
            if outlet.plumbing_loss and not outlet.plumbing_flow:
                raise InputError(
                    "Give plumbing-flow, the flow at which the loss was measured.",
                    on_form="Give the flow at which the loss was measured.",
                    about=["plumbing-flow"],
                )
    if spec.foam_tank and not any(outlet.foam for outlet in spec.outlet.values()):
        cause = "The foam system reaches no outlet. Say which outlets have foam."
        raise document.error(("foam-tank",), cause)
    return Engine(name or document.name, spec, document)


@cache
def _shipped(path: Path) -> Engine:
    return build_engine(Document.read(path))


def load_engine(reference: str | Path = DEFAULT_ENGINE) -> Engine:
    """An engine by its name or path. A department's own starts with `only_ours`."""
    path = find(Shelf.ENGINES, reference)
    if path.is_relative_to(Shelf.ENGINES.shipped):
        return _shipped(path)
    return replace(build_engine(Document.read_filled(path)), only_ours=not is_shipped(path))
