"""Setting the pump's pressure: to the goal, or to what the supply can keep up with."""

from trainer.hydraulics.limits.pump import Transfer
from trainer.scenario.controls.catalog import Control
from trainer.simulation.radio import verdict
from trainer.simulation.snapshot import Call, Mode
from trainer.training.procedure.gating import open_too_far
from trainer.training.procedure.moves import Move, Moves, Reason, SetPressure, Wait
from trainer.training.procedure.safety.hazards import Hazard
from trainer.training.procedure.safety.states import over_pressures
from trainer.training.procedure.situation import Situation
from trainer.training.procedure.stages.draft import at_priming_speed
from trainer.training.procedure.stages.protection import make_room
from trainer.training.procedure.supply_limit import highest_pressure, is_short

_THROTTLE = Control.THROTTLE.address()
_BACK_OFF = 8.0  # psi under a cavitating pump's pressure
_TO_CLIMB = 40.0  # psi over a line's elevation, at which it fills briskly
_STEP_OVER = 1.25  # of a line's pressure, to which it may be raised before it is gated again
_AIRBOUND = 15.0  # psi under its curve, at which a pump has air in it
_FLAT_OUT = 0.99  # of the speed that the engine can hold


def set_pressure(at: Situation) -> Moves:
    now = at.now
    if not at.has_water:
        return
    if not at.needs and at.ordered is None:
        yield from _keep_ready(at)
        return
    if now.cavitating and at.ordered is None:
        eased = max(_BACK_OFF, min(now.discharge, at.setting) - _BACK_OFF)
        if not at.idling and eased < at.setting:
            yield Move(SetPressure(eased), Reason.CAVITATING)
    elif at.told:
        yield from _to_goal(at)
    else:
        yield from _unaided(at)


def restore(at: Situation) -> Moves:
    """Crews that a failing supply has left at idle get their pressure before the radio is used."""
    if at.supply_failing and at.working and at.now.target is None:
        yield from set_pressure(at)


def _keep_ready(at: Situation) -> Moves:
    """Crews with their nozzles shut need their pressure the moment that they open up."""
    if not at.working:
        return
    if any(over_pressures(at)) and not at.idling and at.setting > at.ready_goal + at.leeway:
        yield Move(SetPressure(at.ready_goal), Reason.LOWER if at.told else Reason.PUMP_TOO_HIGH)
    elif at.now.target is None and at.now.discharge < at.ready_goal - at.leeway:
        yield Move(SetPressure(at.ready_goal), Reason.KEEP_READY)


def _to_goal(at: Situation) -> Moves:
    now, goal = at.now, at.goal
    yield from make_room(at)
    by_hand = now.mode is Mode.RPM
    if by_hand and at.filling and now.target is not None and not _too_low_to_climb(at):
        return  # the needle means little until the hose is full
    reach = min(goal, highest_pressure(at))
    reason = Reason.RAISE if reach == goal else Reason.RAISE_TO_LIMIT
    outlet = ""
    for name in open_too_far(at):
        if (most := _most_for(at, name)) < reach - at.leeway:
            reach, reason, outlet = most, Reason.RAISE_PART_WAY, name
    if at.setting < reach - at.leeway and not (by_hand and _flat_out(at)):
        yield Move(SetPressure(reach), reason, outlet)
    elif by_hand:
        if at.setting > goal + at.leeway and not at.idling:
            yield Move(SetPressure(goal), Reason.LOWER)
    elif goal > at.leeway if now.target is None else now.target > goal + at.leeway:
        # Even at idle a governor is given the goal, to hold should the supply fall.
        yield Move(SetPressure(goal), Reason.SET_GOVERNOR if at.idling else Reason.LOWER)


def _most_for(at: Situation, outlet: str) -> float:
    """The pump pressure that takes a line a step over its own, with its handle where it is."""
    passed = max(at.now.outlets[outlet].pressure, 1.0) / max(at.now.discharge, 1.0)
    return _STEP_OVER * at.needs[outlet] / passed


def _too_low_to_climb(at: Situation) -> bool:
    """Whether the hose will fill slowly or never, for want of the pressure to lift its water."""
    ends = at.plan.layout.ends
    levels = (ends[name].level for outlet in at.needs for name in at.crews_on(outlet))
    lift = max(map(at.plan.rules.lift, levels), default=0.0)
    return lift > 0 and at.now.discharge < min(lift + _TO_CLIMB, at.goal - at.leeway)


def _flat_out(at: Situation) -> bool:
    """Whether more throttle would give no more pressure, or would only be chasing air."""
    now = at.now
    drawn = max(now.flow, now.supply.flow - now.intake_dump + max(now.tank_flow, 0.0))
    pump = at.scenario.limits.pump.at(now.transfer or Transfer.VOLUME)
    airless = now.intake + pump.net_pressure(now.rpm, drawn)  # what it gives once the air is gone
    chasing = airless > at.goal and airless > now.discharge + _AIRBOUND
    return now.cavitating or chasing or now.rpm >= _FLAT_OUT * pump.top_rpm(drawn)


def _unaided(at: Situation) -> Moves:
    """The pressure is the operator's own affair, short of danger to a crew."""
    found = over_pressures(at)
    endangered = [each.outlet for each in found if each.hazard is Hazard.OVER_PRESSURE]
    if len(endangered) == len(at.needs) and not at.idling:
        yield Move(SetPressure(at.goal), Reason.PUMP_TOO_HIGH)
    for name in endangered:
        yield Move(Wait(name), Reason.LINE_TOO_HIGH)
    just_primed = at.drafting and at_priming_speed(at.scenario.engine, at.now)
    if (at.now.target is None or just_primed) and not endangered:
        yield Move(SetPressure(at.goal), Reason.WORK_OUT)


def heed_crews(at: Situation) -> Moves:
    """What the crews would say of their streams gives away no more than the radio does."""
    if at.told or at.filling or at.faults:
        return
    for outlet in at.working:
        ends = (name for name in at.crews_on(outlet) if at.now.layout.ends[name].open)
        feels = {verdict(at.now.layout.ends[name], at.now.ends[name], at.plan) for name in ends}
        if Call.EXCESSIVE in feels:
            alone = len(at.needs) == 1 and not at.idling
            yield Move(Wait(_THROTTLE if alone else outlet), Reason.STREAM_STRONG, outlet)
        elif feels & {Call.WEAK, Call.LOST} and not is_short(at):
            gated = at.now.valves[outlet].handle < 1
            yield Move(Wait(outlet if gated else _THROTTLE), Reason.STREAM_WEAK, outlet)
