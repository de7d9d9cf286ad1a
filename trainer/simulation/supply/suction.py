"""The network from the tank and the supply to the impeller's eye, sized by the scenario's limits.

source ── main ──┬── intake ──┬── gauge ── entry ──┬── eye
         spill ──┘    tank ───┤            vapor ──┘
                      dump ───┘
"""

from copy import copy
from dataclasses import replace

from trainer.hydraulics.friction import square_law
from trainer.hydraulics.limits.intake_relief import dump_resistance
from trainer.hydraulics.limits.model import Limits
from trainer.hydraulics.limits.water_supply import Supply
from trainer.hydraulics.links import Curve, Link, curve_of, flow_in
from trainer.hydraulics.network import hole_resistance
from trainer.hydraulics.rules import Rules
from trainer.hydraulics.solver import Network
from trainer.scenario.controls.faults import Fault
from trainer.simulation.active_faults import ActiveFaults
from trainer.simulation.snapshot import Condition, SupplyLine
from trainer.simulation.supply.source import Source
from trainer.simulation.valves import ball_resistance

_BLEEDER_BORE = 0.25  # in
_HOLE = 0.9  # of the hose's size
_KINK = 0.6  # the share of the test flow that takes all the static pressure
_COLLAPSE = 30.0  # how much stiffer the supply becomes once its soft hose is under vacuum
_FED_COLLAPSE = 5.0  # psi for each gpm that a source engine does not send
_FLAT = 8.0  # psi of vacuum


def still(pressure: float) -> float:
    """A pressure without what the solver's leaks leave on a dead gauge."""
    return pressure if abs(pressure) > 0.1 else 0.0


def _vent(flow: float) -> tuple[float, float]:
    """A seep, so that a pump with every valve shut reads nothing."""
    return 1e5 * flow, 1e5


def _supply_curve(supply: Supply, rules: Rules, kink: float) -> Curve:
    static = supply.source_pressure(0.0)
    soft = supply.kind.pressurized

    def drop(flow: float) -> float:
        lost = static - supply.intake_pressure(flow, rules) + kink * flow * flow
        return lost + _COLLAPSE * max(0.0, lost - static) if soft else lost

    return curve_of(drop)


def _fed_curve(source: Source, kink: float) -> Curve:
    """The hose from a source engine, which cannot be made to give more than it is sent."""
    source = copy(source)  # as it is now: a copy of the run shares this curve
    static = source.fed_pressure(0.0)
    sent = source.fed.flow if source.fed else 0.0

    def drop(flow: float) -> float:
        left = source.fed_pressure(flow)
        unsent = min(max(0.0, flow - sent) * _FED_COLLAPSE, max(0.0, -left) * _COLLAPSE**2)
        lost = static - left + kink * flow * flow
        return lost + unsent + _COLLAPSE * max(0.0, lost - static)

    return curve_of(drop)


class Suction:
    """The suction side's links. `vapor` makes up whatever the impeller takes that cannot reach it.

    Attributes:
        gauge: The node that the intake gauge reads.
        fitted_to: The state of the supply that `main` has the curve of.
    """

    def __init__(
        self, network: Network, air: int, limits: Limits, source: Source, faults: ActiveFaults
    ) -> None:
        self._network = network
        self._limits = limits
        self._source = source
        self._faults = faults
        self._supply = limits.supply  # as a fault has weakened it
        self.fitted_to: tuple[object, ...] = ()
        self.gauge = network.node()
        self.entry = network.add(Link(self.gauge, network.node()))
        self.vapor = network.add(Link(network.node(pressure=0.0), self.entry.end, one_way=True))
        network.add(Link(self.gauge, air, curve=_vent))
        self.tank = network.add(Link(air, self.gauge, one_way=True))
        self.main = Link(network.node(pressure=0.0), air, one_way=True)
        self.intake = Link(air, self.gauge, one_way=True, shut=True)
        self._spill = Link(air, air, one_way=True)
        self.dump = Link(self.gauge, air, dump_resistance(limits.pump.rating), one_way=True)
        if source.intake_relief and source.pressurized:
            network.add(self.dump)
        if limits.supply.hose:
            self._spill.start = network.node()
            self.main.end = self._spill.start
            self.intake.start = self._spill.start
            for link in (self.main, self.intake, self._spill):
                network.add(link)

    def update(self, valves: dict[str, float]) -> None:
        """Set the links for the valves and the water as they now are."""
        limits = self._limits
        opening = valves["tank-to-pump"]
        self.tank.shut = not opening or self._source.tank.empty
        self.tank.resistance = limits.tank_resistance + ball_resistance(opening, limits.tank.size)
        if hose := limits.supply.hose:
            self._set_supply(valves, hose.size)
        eye = limits.flooded_eye if self.intake.shut else limits.eye
        self.entry.resistance = eye.resistance
        self.vapor.offset = eye.vacuum
        self.dump.offset = self._source.intake_relief or 0.0

    def _set_supply(self, valves: dict[str, float], size: float) -> None:
        source = self._source
        limits = self._limits
        state = (source.strength, source.surge, source.condition, source.fed, source.droop)
        if self.fitted_to != state:
            self.fitted_to = state
            self._fit_main()
        self.main.offset = 0.0
        self.main.shut = not source.delivers
        # A drafted column hangs from the pump, and shows on the gauge even with nothing flowing.
        self.intake.one_way = not source.draft or not self.tank.shut
        self.main.one_way = self.intake.one_way
        strainer = self._faults.held(Fault.STRAINER_BLOCKED).get("")  # the most gpm that it passes
        self.intake.shut = self.main.shut or not valves["intake"] or strainer == 0
        self.intake.resistance = ball_resistance(valves["intake"], size)
        self.intake.offset = source.held_back
        if strainer:
            push = max(limits.eye.vacuum + limits.supply.source_pressure(0.0), 1.0)
            self.intake.resistance += square_law(push, strainer)
        burst = source.condition is Condition.BURST
        hole = _HOLE * size if burst else _BLEEDER_BORE * valves["bleeder"] ** 0.5
        self._spill.shut = self.main.shut or not hole
        self._spill.resistance = hole_resistance(hole, limits.rules.tip_constant)

    def _fit_main(self) -> None:
        source = self._source
        supply = self._limits.supply
        kinked = source.condition is Condition.KINKED
        kink = square_law(supply.static, _KINK * supply.flow) if kinked else 0.0
        if source.fed:
            self._network.pressures[self.main.start] = source.fed_pressure(0.0)
            self.main.curve = _fed_curve(source, kink)
            return
        if source.pressurized and source.strength:  # a weak main loses both pressure and volume
            static = (supply.static + source.surge) * source.strength**0.5
            residual = static - (supply.static - supply.residual)
            flow = supply.flow * source.strength
            supply = replace(supply, static=static, residual=residual, flow=flow)
        self._supply = supply
        self._network.pressures[self.main.start] = supply.source_pressure(0.0)
        self.main.curve = _supply_curve(supply, self._limits.rules, kink)

    def flap(self, share: float, held: float) -> None:
        """Soft hose flaps nearly shut as the flow falters to a `share`, so the vacuum is `held`."""
        main = self.main
        if self._source.pressurized and not main.shut and self._network.pressures[main.end] < 0:
            main.offset = held * (main.law(main.flow)[0] - main.law(main.flow * share)[0])

    @property
    def hose_pressure(self) -> float:
        """The highest pressure in a whole supply hose, which is at its source."""
        source = self._source
        whole = source.pressurized and source.delivers and source.condition is not Condition.BURST
        if source.fed or not whole:  # a source engine bursts the hose in its own run
            return 0.0
        return self._supply.source_pressure(flow_in(self.main))

    def supply_line(self, intake: float) -> SupplyLine:
        """The supply hose as it is shown, given the pressure that the pump puts on it."""
        source = self._source
        pressure = min(0.0, intake)
        if source.delivers:
            pressure = still(self._network.pressures[self.main.end])
        collapse = min(1.0, max(0.0, -pressure / _FLAT)) if source.pressurized else 0.0
        bleeds = not source.hose_air and source.condition is not Condition.BURST
        return SupplyLine(
            open=source.open,
            charge=source.charge,
            air=source.hose_air,
            pressure=pressure,
            flow=flow_in(self.intake),
            collapse=collapse,
            bleeding=flow_in(self._spill) * bleeds,
            condition=source.condition,
            surge=source.surge_goal,
        )
