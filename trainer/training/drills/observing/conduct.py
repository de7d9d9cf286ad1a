"""The trainee's own conduct: every act, and what comes of it, put to the procedure's judgment."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from trainer.scenario.controls.actions import Flip, Operate
from trainer.scenario.controls.catalog import Control
from trainer.scenario.controls.commands import Command
from trainer.scenario.controls.faults import Fault
from trainer.scenario.controls.phrases import Phrase, Transmission
from trainer.simulation.simulation import Simulation
from trainer.simulation.snapshot import Line
from trainer.training.drills.observing.fault_tracker import REACTION, TrackedFault
from trainer.training.drills.observing.water_watch import WaterWatch
from trainer.training.procedure.known_faults import standing_faults
from trainer.training.procedure.safety.acts import thrown_open, unsafe_acts
from trainer.training.procedure.safety.effects import cut_by, handle_after, pushed_by
from trainer.training.procedure.safety.hazards import TOO_HIGH, TOO_LOW, Hazard, Unsafe
from trainer.training.procedure.safety.states import unsafe_states
from trainer.training.procedure.situation import Situation

_ALERT = 4.0  # seconds after a risky act in which the run is watched between frames
_ONE_ACT = 3.0  # seconds within which the same hazard again is the same act
_PUSH = 8.0  # seconds in which a push reaches a charged line
_UNWANTED = (Hazard.UNCALLED, Hazard.BEDDED, Hazard.UNLAID)
_OVERDUE = (Hazard.ORDER_IGNORED, Hazard.UNACKNOWLEDGED, Hazard.TANK_UNREPORTED, Hazard.LEFT_HIGH)
_EFFECTS = (*TOO_HIGH, *TOO_LOW, Hazard.THROWN_OPEN)
_AMPLE = 0.75  # of the tank; what is said of it with more than this warns no one
_OF_THE_SUPPLY = {Phrase.SUPPLY, Phrase.CHECK_SUPPLY}
_WARNINGS = {Phrase.WARN, Phrase.TANK, *_OF_THE_SUPPLY}


@dataclass(frozen=True)
class Lapse:
    """Something unsafe that the trainee did, from its `time` until it was `last` seen."""

    time: float
    last: float
    unsafe: Unsafe


def _situation(simulation: Simulation) -> Situation:
    now = simulation.snapshot
    return Situation(simulation.scenario, simulation.plan, now, standing_faults(now))


def _is_slack(line: Line) -> bool:
    """Whether hose is dry or, as after a length is replaced, has been let down to nothing."""
    return line.charge < 1 or abs(line.pressure) < 1


class Conduct:
    """It is shown each act before it is made, and looks at the run after it and at each frame."""

    def __init__(self) -> None:
        self.lapses: list[Lapse] = []
        self.water = WaterWatch()
        self._alert_until = 0.0
        self._looked = 0.0
        self._since: dict[tuple[Hazard, str], float] = {}  # when each standing state began
        self._opened: dict[str, float] = {}  # outlets, until their crews have their water
        self._dry: set[str] = set()  # those of them that were opened into dry hose
        self._unasked: set[str] = set()  # those of them for which no crew has called since
        self._pushed: dict[str, float] = {}  # outlets whose excess is the trainee's, since when
        self._endangered: dict[str, float] = {}  # seconds in the whole run, by outlet
        self._said: set[Phrase] = set()
        self._untaken = 0.0  # seconds for which a sound supply has stood unused
        self._on_tank = False
        self._supply_failing = False

    @property
    def alert(self) -> bool:
        """Whether something may happen that the next frame would miss."""
        return self._looked < self._alert_until

    def with_effects(self, later: "Conduct", end: float) -> list[Lapse]:
        """The lapses of a run that ended, with what its last acts did in a copy that ran on."""
        known = len(self.lapses)
        return [
            Lapse(min(lapse.time, end), min(lapse.last, end), lapse.unsafe)
            for place, lapse in enumerate(later.lapses)
            if place < known or lapse.unsafe.hazard in _EFFECTS
        ]

    def hear(self, said: Transmission) -> None:
        self._said.add(said.phrase)
        self.water.pass_on(said.command)

    def act(
        self,
        command: Command,
        act: Operate | Flip,
        simulation: Simulation,
        faults: list[TrackedFault],
    ) -> None:
        """Judge an act that is about to be made, among the `faults` that stand."""
        at = _situation(simulation)
        time = at.now.time
        if isinstance(act, Operate):
            if _is_blameless(at, act, faults):
                self.water.pass_on(command)
                return
            self._follow(at, act)
        found = list(unsafe_acts(at, act))
        self._note(time, time, found)
        dangerous = any(each.hazard.entry.critical for each in found)
        if at.working and not dangerous and (cut := cut_by(at, act)):
            self.water.withhold(cut, simulation, at)
            self._alert_until = time + _ALERT
        else:
            self.water.pass_on(command)

    def _follow(self, at: Situation, act: Operate) -> None:
        """Remember what may yet over-pump a line, or turn out to be thrown open."""
        time = at.now.time
        for outlet in pushed_by(at, act):
            self._pushed[outlet] = time
            self._alert_until = time + _ALERT
        outlet = act.name
        opening = act.control is Control.VALVE and outlet in at.scenario.engine.outlets
        if opening and handle_after(act) and not at.is_open(outlet):
            self._opened[outlet] = time
            if not at.crews_on(outlet):
                self._unasked.add(outlet)
            if any(map(_is_slack, at.lines_from(outlet))) and time:
                self._dry.add(outlet)
                self._alert_until = time + _ALERT
        elif outlet in self._opened and at.mustering and not handle_after(act):
            # A crew that is ready is given time to call, and this one never did.
            silent = outlet in at.now.layout.outlets and not at.crews_on(outlet)
            if silent:
                self._note(self._opened[outlet], time, [Unsafe(Hazard.UNCALLED, outlet)])

    def look(self, simulation: Simulation) -> None:
        at = _situation(simulation)
        time = at.now.time
        seconds = time - self._looked
        self._looked = time
        states = list(unsafe_states(at))
        own = list(self._own(at, states, seconds))
        keys = [(each.hazard, each.outlet) for each in own]
        self._since = {key: self._since.get(key, time) for key in keys}
        for key, each in zip(keys, own, strict=True):
            if time - self._since[key] >= each.grace:
                late = each.hazard in _OVERDUE
                self._note(time if late else self._since[key], time, [each])
        self._note(time, time, self.water.look(at, simulation, seconds))
        self._note(time, time, self._tank(at, simulation, seconds))
        self._forget(at, {each.outlet for each in states if each.hazard in TOO_HIGH})

    def _own(self, at: Situation, states: list[Unsafe], seconds: float) -> Iterator[Unsafe]:
        """The unsafe states that are of the trainee's making."""
        times = at.scenario.rules.scoring.time
        for each in states:
            outlet = each.outlet
            if each.hazard in _UNWANTED:
                repair = any(outlet in job.outlets for job in at.now.hose_jobs)
                if outlet in self._unasked and not repair:
                    yield each
            elif each.hazard not in TOO_HIGH:
                yield each
            elif outlet in self._pushed and each.hazard is Hazard.OVER_PRESSURE:
                lasted = self._endangered.get(outlet, 0.0) + seconds
                self._endangered[outlet] = lasted
                if not at.idling:
                    yield each if lasted > times.spike else replace(each, hazard=Hazard.SURGE)
            elif outlet in self._pushed and not at.idling:
                yield replace(each, grace=times.spike)
            elif outlet in at.needs and not (at.idling or at.faults):
                grace = times.settle + times.over_pressure
                yield replace(each, hazard=Hazard.LEFT_HIGH, grace=grace)
        if at.tank_is_low and at.working and self._said.isdisjoint(_WARNINGS):
            yield Unsafe(Hazard.TANK_UNREPORTED, grace=times.answer)
        for outlet in sorted(self._dry):
            yield from thrown_open(at, outlet, at.now.time - self._opened[outlet])

    def _forget(self, at: Situation, too_high: set[str]) -> None:
        time = at.now.time
        if at.now.tank > _AMPLE * at.scenario.engine.spec.tank and not at.supply_failing:
            self._said -= _WARNINGS
        if self._supply_failing and not at.supply_failing:  # command takes it that all is well
            self._said -= _OF_THE_SUPPLY
        self._supply_failing = at.supply_failing
        self._dry = {name for name in self._dry if time - self._opened[name] < _ALERT}
        self._opened = {
            name: since
            for name, since in self._opened.items()
            if name in self._dry or (at.is_open(name) and not at.crews_on(name))
        }
        self._unasked = {n for n in self._unasked if n in self._opened and not at.crews_on(n)}
        for name, since in list(self._pushed.items()):
            if at.is_open(name) and (name not in at.working or not at.now.primed):
                self._pushed[name] = time  # the water has yet to reach the crew
            elif name not in too_high and time - since > _PUSH:
                del self._pushed[name]

    def _tank(self, at: Situation, simulation: Simulation, seconds: float) -> Iterator[Unsafe]:
        """What it means if the tank has just run dry under a crew."""
        now = at.now
        there = at.drafting or at.offered
        # A weak hydrant still has water to give, so it excuses no one who keeps the intake shut.
        failed = at.supply_failing and (at.drafting or at.is_open("intake"))
        unused = there and not (now.supply.flow or failed)
        self._untaken = self._untaken + seconds if unused else 0.0
        ran_dry = self._on_tank and now.tank < 1 and bool(at.working)
        self._on_tank = now.tank >= 1 and now.tank_flow > 0 and not now.supply.flow
        if not ran_dry:
            return
        hydrant = Control.HYDRANT.address()
        coming = now.supply.open or any(step.set == hydrant for _, step in simulation.coming)
        for_the_asking = at.scenario.supply.kind.pressurized and not (
            coming or now.has_fault(Fault.SUPPLY_LOST) or Phrase.SEND_WATER in self._said
        )
        if for_the_asking or self._untaken > at.scenario.rules.scoring.time.settle:
            yield Unsafe(Hazard.TANK_RUN_DRY)
        elif self._said.isdisjoint(_WARNINGS):
            yield Unsafe(Hazard.UNWARNED)

    def _note(self, began: float, time: float, found: Iterable[Unsafe]) -> None:
        """Add each to the lapses, or to the one that it carries on, which keeps its peak."""
        for each in found:
            for place, lapse in enumerate(self.lapses):
                known = lapse.unsafe
                if began - lapse.last <= _ONE_ACT and _carries_on(each, known):
                    higher = each.hazard is known.hazard and each.got > known.got
                    graver = each.hazard.entry.critical and not known.hazard.entry.critical
                    self.lapses[place] = Lapse(
                        lapse.time, time, each if higher or graver else known
                    )
                    break
            else:
                self.lapses.append(Lapse(began, time, each))


def _carries_on(found: Unsafe, known: Unsafe) -> bool:
    """One push is one act, however many lines it surges. So is one cut, however deep it goes."""
    if found.hazard is Hazard.SURGE:
        return known.hazard in (Hazard.SURGE, Hazard.RACED)
    if found.hazard is Hazard.LEFT_HIGH:
        return known.hazard is Hazard.LEFT_HIGH
    if known.hazard is Hazard.DIP and found.hazard in (Hazard.WATER_TAKEN, Hazard.LINE_SHUT):
        return found.means == known.means
    standing = found.grace > 0  # a state is one lapse, though its words change as it goes on
    same_means = found.means == known.means or found.hazard is Hazard.LINE_SHUT or standing
    return (found.hazard, found.outlet) == (known.hazard, known.outlet) and same_means


def _is_blameless(at: Situation, act: Operate, faults: list[TrackedFault]) -> bool:
    """Whether an act is unsafe only for a fault that the trainee has had no time to see."""
    time = at.now.time
    fresh = [t for t in faults if t.noticed is None or time < t.noticed + REACTION]
    if act.control is not Control.VALVE or not fresh:
        return False
    if act.name == "tank-to-pump":  # as it is shut after a changeover
        return at.is_open("intake") and any(t.diagnosis is Phrase.SUPPLY for t in fresh)
    unseen = (t for t in fresh if t.noticed is None and t.diagnosis is Phrase.BURST)
    return any(act.name in t.outlets for t in unseen)
