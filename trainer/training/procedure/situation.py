"""What an operator knows at one moment, and the plain facts that follow from it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from math import inf

from trainer.hydraulics.book import solve_book
from trainer.hydraulics.network import deliver
from trainer.hydraulics.plan import Plan
from trainer.hydraulics.solver import UnsolvedError
from trainer.scenario.controls.commands import OPERATOR
from trainer.scenario.controls.faults import Fault
from trainer.scenario.controls.phrases import Transmission
from trainer.scenario.model import Scenario
from trainer.scenario.tables.engine import Engine
from trainer.scenario.tables.scenario import SupplyKind
from trainer.simulation.radio import mustered_by
from trainer.simulation.snapshot import Call, Condition, Line, Mode, Snapshot
from trainer.training.procedure.known_faults import KnownFault
from trainer.training.procedure.moves import Handle, Move, Moves, Reason

PRIMING_RPM = (1000.0, 1200.0)
_LOW_TANK = 0.25


def is_idling(engine: Engine, now: Snapshot) -> bool:
    return now.rpm < engine.spec.idle + 1


def is_offered(now: Snapshot) -> bool:
    """Whether water from a hydrant or a relay stands at the intake valve."""
    supply = now.supply
    return supply.open and supply.charge == 1 and supply.condition is not Condition.BURST


@lru_cache(maxsize=1)  # the coach asks the same thing twice a second
def _flows_at(plan: Plan, pressures: tuple[tuple[str, float], ...]) -> Mapping[str, float]:
    try:
        return {n: outlet.flow for n, outlet in deliver(plan, dict(pressures)).outlets.items()}
    except UnsolvedError:  # the book's flow is near enough to set a handle by
        return {n: outlet.flow for n, outlet in plan.outlets.items()}


@dataclass(frozen=True)
class Situation:
    """Everything that the procedure goes on. It remembers nothing from one moment to the next."""

    scenario: Scenario
    plan: Plan
    now: Snapshot
    faults: tuple[KnownFault, ...]  # those that the operator has recognized
    ordered: float | None = None  # a pressure to pump to every line, right or wrong
    told: bool = True  # false while the operator must work the pressures out unaided
    leeway: float = 3.0  # psi by which a needle may be off and be left alone
    kept: float = 0.0  # a pressure that the pump is not to come down from yet

    @cached_property
    def needs(self) -> dict[str, float]:
        """The pressure for each outlet whose crews want water and whose hose can take it."""
        plan = self.plan
        burst = self.burst_outlets
        usable = [n for n in plan.layout.outlets if plan.outlets[n].flow and n not in burst]
        if self.ordered is not None:
            return {n: min(plan.gated_outlets.get(n, inf), self.ordered) for n in usable}
        return {n: plan.outlets[n].pressure for n in usable if self._is_called_for(n)}

    @cached_property
    def sound_flows(self) -> Mapping[str, float]:
        """Each outlet's flow once every line has its own pressure."""
        pressures = dict.fromkeys(self.plan.outlets, self.goal) | self.needs
        return _flows_at(self.plan, tuple(pressures.items()))

    def _is_called_for(self, outlet: str) -> bool:
        return any(self.plan.layout.ends[end].open for end in self.crews_on(outlet))

    def crews_on(self, outlet: str) -> list[str]:
        """The ends that an outlet feeds whose crews have called for water, flowing or not."""
        layout = self.plan.layout
        if outlet not in layout.outlets:
            return []
        return [end for end in layout.ends_of(layout.outlets[outlet]) if self.now.ends[end].called]

    def lines_from(self, outlet: str) -> list[Line]:
        """The hose on an outlet, and the last run to each of its ends."""
        layout = self.plan.layout
        if (first := layout.outlets.get(outlet)) is None:
            return []
        last = (run for end in layout.ends_of(first) for run in layout.feeds[end])
        return [self.now.lines[run] for run in (first, *last)]

    @cached_property
    def working(self) -> list[str]:
        """The open, sound outlets whose water has reached a crew, which now relies on it."""
        burst = self.burst_outlets
        return [
            name
            for name in self.plan.layout.outlets
            if self.is_open(name) and name not in burst and self.crews_on(name)
            if any(line.charge == 1 for line in self.lines_from(name)[1:])
        ]

    @property
    def mustering(self) -> bool:
        """Whether the run is so young that a crew which is ready may not have called yet."""
        return self.now.time <= mustered_by(len(self.now.ends))

    @cached_property
    def ready_goal(self) -> float:
        """The goal or, while every crew has its nozzle shut, what they need when they open up."""
        if self.needs or not any(stream.called for stream in self.now.ends.values()):
            return self.goal
        return self.ready_plan.pdp

    @cached_property
    def ready_plan(self) -> Plan:
        """The book's answer once every crew that has called for water has its nozzle open."""
        layout = self.plan.layout
        ends = {n: replace(end, open=self.now.ends[n].called) for n, end in layout.ends.items()}
        if ends == layout.ends:
            return self.plan
        return solve_book(replace(layout, ends=ends), self.plan.rules)

    @property
    def goal(self) -> float:
        """The pump discharge pressure to reach."""
        return max([self.kept, *self.needs.values()]) if self.ordered is None else self.ordered

    @property
    def foam_wanted(self) -> float:
        """The highest percentage that a crew which wants water has asked for; 0 if none has."""
        wanted = self.now.foam.wanted if self.now.foam else {}
        return max((wanted[name] for name in wanted if self.now.ends[name].called), default=0.0)

    @property
    def wanted_flow(self) -> float:
        return sum(self.plan.outlets[name].flow for name in self.needs)

    @property
    def setting(self) -> float:
        """The pressure that the throttle is set to give."""
        now = self.now
        return now.target if now.mode is Mode.PRESSURE and now.target is not None else now.discharge

    @property
    def idling(self) -> bool:
        return is_idling(self.scenario.engine, self.now)

    @property
    def least_discharge(self) -> float:
        """The goal, or more if a strong supply gives more even at idle."""
        return max(self.goal, self.now.discharge) if self.idling else self.goal

    @cached_property
    def filling(self) -> bool:
        return any(line.flow and line.charge < 1 for line in self.now.lines)

    @property
    def charged(self) -> bool:
        """Whether the outlet of any crew that wants water is open."""
        return any(self.is_open(name) for name in self.needs)

    @property
    def drafting(self) -> bool:
        return self.scenario.supply.kind is SupplyKind.DRAFT

    @property
    def offered(self) -> bool:
        return is_offered(self.now)

    @property
    def burst_outlets(self) -> list[str]:
        bursts = (known for known in self.faults if known.fault.kind is Fault.BURST)
        return [name for known in bursts for name in known.outlets]

    @property
    def supply_failing(self) -> bool:
        """Whether a fault threatens the supply. A draft that stands needs no primer."""
        kinds = {known.fault.kind for known in self.faults if known.of_supply}
        return bool(kinds - {Fault.PRIMER_FAILED} if self.now.supply.charge == 1 else kinds)

    @property
    def governor_failed(self) -> bool:
        return self.knows_of(Fault.GOVERNOR_FAILED)

    def knows_of(self, kind: Fault) -> bool:
        return any(known.fault.kind is kind for known in self.faults)

    @property
    def on_supply(self) -> bool:
        """Whether the intake is wide open to a sound supply that keeps up."""
        now = self.now
        there = now.supply.charge == 1 if self.drafting else self.offered
        sound = not (self.supply_failing or now.cavitating)
        return there and sound and now.valves["intake"].position == 1

    @property
    def has_water(self) -> bool:
        """Whether the pump is primed and a valve is far enough open to feed it."""
        valves = self.now.valves
        fed = valves["tank-to-pump"].position == 1 or valves["intake"].position > 0.5
        return self.now.primed and fed

    @property
    def tank_is_low(self) -> bool:
        """Whether the tank is being drawn on, and has little left."""
        return self.now.tank_flow > 0 and self.now.tank < _LOW_TANK * self.scenario.engine.spec.tank

    @property
    def out_of_water(self) -> bool:
        """Whether the tank is spent and there is no other water to be had."""
        now = self.now
        spent = not now.tank or (now.tank < 1 and not now.primed)
        return spent and not (self.offered or self.drafting)

    @property
    def needs_no_priming(self) -> bool:
        """Whether the pump is full of water and, at draft, has a draft that is holding."""
        now = self.now
        drafted = now.supply.charge == 1 and not self.supply_failing
        return now.primed and not now.cavitating and (drafted or not self.drafting)

    @property
    def order_unanswered(self) -> bool:
        """Whether the order to shut down stands, and has not been acknowledged."""
        if not self.now.shut_down:
            return False
        calls = [m.call for m in self.now.radio if m.call in (Call.SHUT_DOWN, Call.ACKNOWLEDGE)]
        return calls[-1:] == [Call.SHUT_DOWN]

    def has_said(self, call: Transmission, seconds: float) -> bool:
        """Whether the operator has made a radio call within so many seconds."""
        words = call.words(self.scenario.engine)
        recent = (said for said in self.now.radio if self.now.time - said.time < seconds)
        return any(said.speaker == OPERATOR and said.text == words for said in recent)

    def is_open(self, valve: str) -> bool:
        return self.now.valves[valve].handle > 0

    def open(self, valve: str, reason: Reason) -> Moves:
        """The move that opens a valve fully, unless it is so already or is not fitted."""
        engine = self.scenario.engine
        fitted = valve in engine.supply_valves or valve in engine.outlets
        if fitted and self.now.valves[valve].handle < 1:
            yield Move(Handle(valve, 1.0), reason)

    def shut(self, valve: str, reason: Reason) -> Moves:
        """The move that shuts a valve, unless it is so already."""
        if self.is_open(valve):
            yield Move(Handle(valve, 0.0), reason)
