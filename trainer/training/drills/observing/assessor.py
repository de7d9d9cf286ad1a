"""Judging each moment against the book, and deciding what the trainee could not have helped."""

from trainer.hydraulics.layout import Relay, holds_pressure
from trainer.hydraulics.plan import Plan
from trainer.scenario.controls.phrases import Phrase, Side
from trainer.scenario.model import Scenario
from trainer.scenario.tables.scenario import SupplyKind
from trainer.simulation.partner import MOST_EXTRA
from trainer.simulation.snapshot import Snapshot
from trainer.training.drills.observing.fault_tracker import REACTION, TrackedFault
from trainer.training.drills.observing.frames import CrewState, Excuse, Frame, Need
from trainer.training.procedure.safety.streams import limits, strength

_DRY = 0.35  # of the flow; a stream this weak protects nobody
_OPENING = 2.0  # seconds for a crew to open its nozzle
_RELAY_FLOW = 0.95
_SPARE_INTAKE = 15.0  # psi over the least, at which a supply plainly has more to give
_JOLT = 0.05  # of the planned flow: a change in a frame that a source engine feels
_OVERDRAWN = 1.1  # of the planned flow
_CATCH_UP = 8.0  # seconds for one engine to follow a move by the other
_OFF = (CrewState.LOW, CrewState.HIGH)
_SHORT = (CrewState.LOW, CrewState.DRY)


class Assessor:
    """Makes a frame of each snapshot, which must come in order."""

    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        self._scoring = scenario.rules.scoring
        self._situation: tuple[object, ...] = ()
        self._charged: frozenset[str] = frozenset()
        self._supplied = False
        self._changed_at = 0.0
        self._fed_at = 0.0
        self._drawn = 0.0  # by the attack engine, in the last frame
        self._excused: dict[tuple[str, CrewState], float] = {}  # until when

    def frame(self, now: Snapshot, plan: Plan, faults: list[TrackedFault]) -> Frame:
        """`faults` are those that stand."""
        self._charged |= {name for name, stream in now.ends.items() if stream.served}
        wanted = [n for n, end in now.layout.ends.items() if end.open and now.ends[n].called]
        given = [(i.fault, i.noticed) for i in faults if i.injected]
        self._supplied |= now.supply.flow > 0  # at idle, a changeover leaves every line to be gated
        situation = (now.layout, wanted, self._charged, given, self._supplied)
        if situation != self._situation:
            self._situation = situation
            self._changed_at = now.time
        shut = [name for name, end in now.layout.ends.items() if not end.open]
        self._excuse(shut, (CrewState.DRY,), now.time + _OPENING)
        drained = [name for job in now.hose_jobs for name in job.ends]
        self._excuse(drained, (*_OFF, CrewState.DRY), now.time + self._scoring.time.fix)
        may_shut = {name for i in faults if i.diagnosis is Phrase.BURST for name in i.outlets}
        showing = [i for i in faults if i.injected and i.noticed is not None]
        for tracked in showing:
            self._allow_for(tracked, now)
        self._allow_for_partner(now, plan)
        if self._allow_for_shortage(now, plan, wanted, showing):
            may_shut.update(now.layout.outlets)
        needs = {name: self._need(name, now, plan, name in wanted) for name in now.layout.ends}
        pdp = max(map(plan.need, wanted), default=0.0)
        band = self._band(plan, max(wanted, key=plan.need), needs) if wanted else (0.0, 0.0)
        return Frame(now, pdp, band, needs, tuple(sorted(may_shut)), now.time < self._fed_at)

    def _band(self, plan: Plan, name: str, needs: dict[str, Need]) -> tuple[float, float]:
        """The pump pressures that keep the most demanding end within its own band."""
        end = plan.layout.ends[name]
        need = needs[name]
        pdp = plan.need(name)
        if isinstance(end, Relay):
            return pdp + need.low - need.pressure, pdp + need.high - need.pressure
        held = end.pressure if holds_pressure(end) else 0
        leeway = max(0.0, pdp - plan.rules.lift(end.level) - held) * self._scoring.nozzle / 100
        return pdp - leeway, pdp + leeway

    def _excuse(self, ends: list[str], states: tuple[CrewState, ...], until: float) -> None:
        for key in ((end, state) for end in ends for state in states):
            self._excused[key] = max(until, self._excused.get(key, 0.0))

    def _allow_for(self, tracked: TrackedFault, now: Snapshot) -> None:
        """A fault excuses its effects for the time to fix it, and for as long as a repair takes."""
        layout = now.layout
        times = self._scoring.time
        due = (tracked.noticed or 0.0) + times.fix
        everyone = list(layout.ends)
        if not tracked.outlets:
            states = _OFF if tracked.fault.entry.only_misleads else (*_OFF, CrewState.DRY)
            self._excuse(everyone, states, due)
            if tracked.diagnosis is Phrase.SUPPLY:
                self._fed_at = max(self._fed_at, due)
            return
        runs = [layout.outlets[name] for name in tracked.outlets if name in layout.outlets]
        ends = [end for run in runs for end in layout.ends_of(run)]
        burst = tracked.diagnosis is Phrase.BURST
        if tracked.requested is not None and (not burst or tracked.shut_off(now)):
            due = now.time + (times.fix if burst else times.settle)
        self._excuse(ends, (*_OFF, CrewState.DRY) if burst else _OFF, due)
        if burst and not tracked.shut_off(now):  # the leak robs every line, and the pump
            self._excuse(everyone, _OFF, due)
            self._fed_at = max(self._fed_at, due)

    def _allow_for_partner(self, now: Snapshot, plan: Plan) -> None:
        """Excuse what the other engine of a relay does to this one. Too little water is a fault."""
        if now.relay is None:
            return
        ends = list(now.layout.ends)
        until = now.time + _CATCH_UP
        if now.relay.side is Side.ATTACK:
            usual = self._scenario.supply.intake_pressure(now.supply.flow, self._scenario.rules)
            asked = MOST_EXTRA * now.relay.has_said(Phrase.MORE_PRESSURE)
            if now.supply.flow and now.supply.pressure > usual + asked + self._scoring.relay:
                self._excuse(ends, (CrewState.HIGH, CrewState.DANGER), until)
            return
        drawn = sum(stream.flow for stream in now.ends.values())
        if abs(drawn - self._drawn) > _JOLT * plan.flow:
            self._excuse(ends, _OFF, until)
        if drawn > _OVERDRAWN * plan.flow:
            self._excuse(ends, (CrewState.LOW,), until)
            self._fed_at = max(self._fed_at, until)
        self._drawn = drawn

    def _allow_for_shortage(
        self, now: Snapshot, plan: Plan, wanted: list[str], showing: list[TrackedFault]
    ) -> bool:
        """Excuse what no operator could deliver. Returns whether water is short."""
        scenario = self._scenario
        supply = self._scenario.supply
        flow = sum(plan.ends[name].flow for name in wanted)
        empty = now.tank < 1
        if not empty and flow <= scenario.engine.spec.tank_flow:
            return False
        faulty = any(tracked.diagnosis is Phrase.SUPPLY for tracked in showing)
        if supply.kind is SupplyKind.DRAFT:
            absent = False
        else:
            absent = not (now.supply.open and now.supply.charge == 1)
            faulty |= supply.intake_pressure(flow, scenario.rules) < 0
            faulty &= now.intake < scenario.rules.least_intake + _SPARE_INTAKE
        if not (absent or faulty):
            return False
        until = now.time + self._scoring.time.fix
        nothing = empty and (absent or not now.primed)
        shared = now.flow > 0  # shedding one line to save another is a fair choice
        self._excuse(wanted, _SHORT if nothing or shared else (CrewState.LOW,), until)
        if nothing:
            self._fed_at = max(self._fed_at, until)
        return True

    def _need(self, name: str, now: Snapshot, plan: Plan, wanted: bool) -> Need:
        end = now.layout.ends[name]
        book = plan.ends[name]
        low, high, danger = limits(name, plan, self._scenario.rules)
        if not wanted:
            return Need(book.pressure, book.flow, low, high, CrewState.IDLE)
        stream = now.ends[name]
        pressure = stream.strength * book.pressure
        felt = pressure
        if pressure <= high:
            felt = book.pressure * strength(name, plan, now)
        if stream.served < _DRY * book.flow:
            state = CrewState.DRY
        elif felt < low or (isinstance(end, Relay) and stream.served < _RELAY_FLOW * book.flow):
            state = CrewState.LOW
        elif pressure > danger:
            state = CrewState.DANGER
        else:
            state = CrewState.HIGH if felt > high else CrewState.GOOD
        excuse = Excuse.NONE
        if now.time < self._excused.get((name, state), 0.0):
            excuse = Excuse.FAULT
        elif now.time < self._changed_at + self._settling_time(state):
            excuse = Excuse.SETTLING
        return Need(book.pressure, book.flow, low, high, state, excuse)

    def _settling_time(self, state: CrewState) -> float:
        """The seconds to readjust. A danger has only those that it takes to reach for a control."""
        settle = self._scoring.time.settle
        if state is CrewState.DANGER:
            return min(REACTION, settle)
        return settle if state in _OFF else 0.0
