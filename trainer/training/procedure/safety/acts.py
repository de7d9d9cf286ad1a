"""What is unsafe about one act at the panel, judged on how things stood just before it."""

from collections.abc import Iterator

from trainer.scenario.controls.actions import Flip, Operate
from trainer.scenario.controls.catalog import Control, PanelSwitch, Word
from trainer.simulation.snapshot import Mode
from trainer.simulation.valves import SAFE_STROKE
from trainer.training.procedure.gating import sound_position
from trainer.training.procedure.safety.effects import handle_after, pressure_after
from trainer.training.procedure.safety.equipment import equipment_acts
from trainer.training.procedure.safety.hazards import Hazard, Unsafe
from trainer.training.procedure.safety.pump_valves import transferring
from trainer.training.procedure.safety.streams import strength
from trainer.training.procedure.safety.truck import cab_acts
from trainer.training.procedure.situation import PRIMING_RPM, Situation
from trainer.training.procedure.supply_limit import highest_pressure, may_ease_off, must_ration
from trainer.training.procedure.transfer import may_throttle_down
from trainer.units import Kind

_AT_SPEED = 200.0  # rpm over idle
_TRICKLE = 0.25  # of the opening that a line needs
_THROWN = 0.6  # of a valve's travel, ahead of a safe stroke


def unsafe_acts(at: Situation, act: Operate | Flip) -> Iterator[Unsafe]:
    """What is wrong with an act in itself, however soon it is undone."""
    yield from cab_acts(at, act)
    yield from equipment_acts(at, act)
    if isinstance(act, Flip):
        if act == Flip(PanelSwitch.PUMP_DRAIN, thrown=True) and at.now.pump and at.ready_goal:
            yield Unsafe(Hazard.DRAIN)
        return
    match act.control:
        case Control.GEAR if at.now.pump or (at.now.cab and at.now.cab.engaged):
            yield from _shift(at, engaging=act.word is Word.DRIVE)
        case Control.PUMP if not at.scenario.starts_in_cab:
            yield from _shift(at, engaging=act.word is Word.ON)
        case Control.THROTTLE:
            yield from _throttle(at, act)
        case Control.MODE if act.word is Word.RPM:
            yield from _rpm_mode(at)
        case Control.TRANSFER:
            yield from transferring(at, act)
        case Control.RELIEF:
            yield from _relief(at, act)
        case Control.PRIMER if act.word is Word.ON and at.drafting and at.needs_no_priming:
            # With the tank open too, the gauges do not show whether the draft has held.
            if at.working and not (at.now.primer or at.is_open("tank-to-pump")):
                yield Unsafe(Hazard.PRIMER)
        case Control.VALVE if act.name in at.now.layout.outlets:
            yield from _outlet(at, act.name, handle_after(act))
        case Control.VALVE:
            yield from _supply_valve(at, act.name, handle_after(act))
        case _:
            pass


def thrown_open(at: Situation, outlet: str, seconds: float) -> Iterator[Unsafe]:
    """Whether an outlet that left its seat so many `seconds` ago is being thrown open."""
    now = at.now
    ahead = now.valves[outlet].position - seconds / SAFE_STROKE
    at_pressure = now.discharge > at.scenario.rules.scoring.dry_line and not at.idling
    if outlet in now.layout.outlets and ahead > _THROWN and at_pressure:
        yield Unsafe(Hazard.THROWN_OPEN, outlet, got=now.discharge)


def _set_back(at: Situation, means: str) -> Iterator[Unsafe]:
    """Stopping the water is dangerous once a crew has it, and careless while one waits for it."""
    if at.out_of_water:
        return
    if at.working:
        yield Unsafe(Hazard.WATER_TAKEN, means=means)
    elif at.now.pump and at.has_water and at.ready_goal:
        yield Unsafe(Hazard.KEPT_WAITING, means=means)


def _shift(at: Situation, *, engaging: bool) -> Iterator[Unsafe]:
    now = at.now
    if engaging == now.pump or not now.time:  # commands at 0 s only set how a run begins
        return
    fast = at.scenario.engine.spec.idle + _AT_SPEED
    if engaging:
        by_speed = now.mode is Mode.RPM and at.scenario.engine.governed
        if now.target is not None and not (by_speed and now.target <= fast):
            yield Unsafe(Hazard.ENGAGED_AT_SPEED)
        return
    found = list(_set_back(at, "the pump was taken out of gear"))
    if not found and now.target is not None and now.rpm > fast:
        found = [Unsafe(Hazard.DISENGAGED_AT_SPEED)]
    yield from found


def _throttle(at: Situation, act: Operate) -> Iterator[Unsafe]:
    now = at.now
    scoring = at.scenario.rules.scoring
    goal = at.ready_goal
    pressure = pressure_after(at, act)
    if act.kind is Kind.SPEED:
        yield from _rpm_mode(at)
    streaming = any(end.flow for end in now.ends.values())
    stood_down = now.finished and not goal and not streaming and act.word is not Word.IDLE
    if _runs_dry(at, act):
        yield Unsafe(Hazard.RUN_DRY)
    elif stood_down and now.pump and pressure > max(at.setting, scoring.dry_line):
        yield Unsafe(Hazard.RACED_FOR_NO_ONE, got=pressure)
    more = pressure > max(at.setting, goal + at.leeway)
    if act.kind is Kind.SPEED and not now.primed:  # no speed would give it a pressure
        more = act.amount > max(now.rpm, PRIMING_RPM[1] + _AT_SPEED)
    if goal and now.pump and now.cavitating and more:
        yield Unsafe(Hazard.CHASED)
    if not (goal and now.pump and now.primed):
        return
    if pressure > at.setting + at.leeway:
        if pressure > _highest_setting(at):
            yield Unsafe(Hazard.RACED, got=pressure, need=goal)
    elif at.idling or now.cavitating or not (at.charged or at.working) or may_throttle_down(at):
        return
    elif must_ration(at):  # that is a reason to come down to what the supply gives, and no further
        possible = min(goal, now.discharge, highest_pressure(at))
        if act.word is Word.IDLE and pressure < possible * scoring.weak / 100:
            yield from _set_back(at, "the throttle was idled")
    elif act.word is Word.IDLE and pressure < goal * (1 - scoring.nozzle / 100):
        yield from _set_back(at, "the throttle was idled")
    elif at.working and pressure < min(goal, at.setting) - scoring.surge and not may_ease_off(at):
        yield Unsafe(Hazard.DIP, means="the throttle was lowered")


def _highest_setting(at: Situation) -> float:
    """The preset, or a guess at the speed, will do until the water arrives."""
    scoring = at.scenario.rules.scoring
    most = at.ready_goal + scoring.surge
    if at.working:
        return most
    return max(most, at.now.preset + scoring.surge, at.ready_goal * (1 + scoring.dangerous / 100))


def _runs_dry(at: Situation, act: Operate) -> bool:
    """Whether an unfed pump is sped up. Before any water has flowed, that is a slip of order."""
    now = at.now
    from_tank = at.is_open("tank-to-pump") and now.tank >= 1
    from_supply = at.is_open("intake") and (at.drafting or at.offered)
    begun = now.shut_down or now.water.discharged
    if from_tank or from_supply or act.word is Word.IDLE or not (now.pump and begun):
        return False
    if act.kind is Kind.SPEED:
        return act.amount > max(now.rpm, at.scenario.engine.spec.idle + _AT_SPEED)
    return now.target is None or pressure_after(at, act) > at.setting


def _is_served(at: Situation) -> bool:
    """Whether the pump is up to the crews' pressure, so that its guard should be set."""
    least = 1 - at.scenario.rules.scoring.nozzle / 100
    if not at.needs:
        return bool(at.working) and at.now.discharge >= least * at.ready_goal
    ends = [name for outlet in at.needs for name in at.crews_on(outlet)]
    return any(at.now.ends[n].flow and strength(n, at.plan, at.now) >= least for n in ends)


def _rpm_mode(at: Situation) -> Iterator[Unsafe]:
    """RPM mode is right for starting, for priming, and for a governor or supply that is failing."""
    now = at.now
    guarding = now.mode is Mode.PRESSURE and now.target is not None
    troubled = at.governor_failed or at.supply_failing or now.cavitating or not now.primed
    priming = at.drafting and now.supply.charge < 1
    if guarding and not (troubled or priming) and _is_served(at):
        yield Unsafe(Hazard.UNGUARDED, means="the governor was put in RPM mode")


def _relief(at: Situation, act: Operate) -> Iterator[Unsafe]:
    """It may be wound well up to make room when the crews need more."""
    relief = at.now.relief
    highest = max(at.ready_goal, at.now.discharge) + at.scenario.rules.scoring.relief
    guarding = relief is not None and at.ready_goal - at.leeway <= relief <= highest
    if guarding and (act.word is Word.OFF or act.amount > highest) and _is_served(at):
        how = "turned off" if act.word is Word.OFF else "wound far up"
        yield Unsafe(Hazard.UNGUARDED, means=f"the relief valve was {how}")


def _outlet(at: Situation, name: str, handle: float) -> Iterator[Unsafe]:
    now = at.now
    if handle and not at.is_open(name):
        worked_on = any(name in job.outlets for job in now.hose_jobs)
        burst = name in at.burst_outlets and any(line.charge for line in at.lines_from(name))
        if worked_on or burst:
            yield Unsafe(Hazard.UNDER_REPAIR, name)
        elif name in at.needs and _is_left_high(at):
            yield Unsafe(Hazard.OPENED_HIGH, name, got=at.setting, need=at.ready_goal)
    elif handle < now.valves[name].handle and not (at.out_of_water or may_shed(at, name)):
        if name in at.working and (not handle or _is_trickle(at, name, handle)):
            yield Unsafe(Hazard.LINE_SHUT, name)
        elif not handle and name in at.needs and now.outlets[name].flow:
            means = f"{at.scenario.engine.label(name)} was shut as it filled"
            yield Unsafe(Hazard.KEPT_WAITING, means=means)


def _is_left_high(at: Situation) -> bool:
    """Whether the throttle still stands where a crew that has finished needed it."""
    left = at.now.finished and at.now.pump and not (at.working or at.idling)
    return bool(left) and at.setting > _highest_setting(at)


def _is_trickle(at: Situation, outlet: str, handle: float) -> bool:
    sound = sound_position(at, outlet) if outlet in at.needs else 1.0
    return handle < _TRICKLE * sound and not at.now.cavitating


def may_shed(at: Situation, outlet: str) -> bool:
    """With too little water for all, one crew's line may be shut to save another's."""
    crews = set(at.crews_on(outlet))
    return must_ration(at) and any(crews.isdisjoint(at.crews_on(name)) for name in at.working)


def _supply_valve(at: Situation, name: str, handle: float) -> Iterator[Unsafe]:
    now = at.now
    there = now.supply.charge == 1 if at.drafting else at.offered
    from_supply = at.is_open("intake") and there
    from_tank = at.is_open("tank-to-pump") and now.tank >= 1
    if name == "bleeder" and handle and not at.is_open(name) and at.working:
        if not (at.scenario.supply.kind.pressurized and (now.supply.air or at.supply_failing)):
            yield Unsafe(Hazard.BLEEDER)
    elif name == "tank-to-pump" and not handle and from_tank and not from_supply:
        if at.working or at.charged:
            yield from _set_back(at, "tank-to-pump was shut")
    elif name == "intake" and not handle and from_supply:
        needed = at.wanted_flow > at.scenario.limits.most_from_tank and not at.supply_failing
        if not from_tank or (needed and at.working and not now.supply.air):
            yield from _set_back(at, "the intake was shut")
        elif at.working and not (at.supply_failing or now.supply.air):
            yield Unsafe(Hazard.SUPPLY_GIVEN_UP)
