"""Charging the lines that are called for, and gating each to its own pressure."""

from trainer.simulation.snapshot import Mode
from trainer.training.procedure.gating import is_gated, open_too_far, sound_position
from trainer.training.procedure.moves import Handle, Move, Moves, Reason, SetPressure
from trainer.training.procedure.safety.states import unwanted_lines
from trainer.training.procedure.situation import Situation

_FAR_OVER = 30.0  # psi over what any line needs, from which no line is charged
_SAME_POSITION = 1e-4  # of a valve's travel
_SEATED = 0.002  # a valve opened no further than this stays shut


def shut_unwanted(at: Situation) -> Moves:
    """Shut each outlet on which no crew wants water."""
    if at.ordered is not None:
        return
    for unwanted in unwanted_lines(at):
        worked_on = any(unwanted.outlet in job.outlets for job in at.now.hose_jobs)
        yield from at.shut(unwanted.outlet, Reason.SHUT_FOR_WORK if worked_on else Reason.UNWANTED)


def charge(at: Situation) -> Moves:
    """Open each outlet that is shut, or too little open, as far as its line needs."""
    if not at.has_water:
        return
    for name in at.needs:
        if not at.is_open(name) and at.setting > at.goal + _FAR_OVER and not at.idling:
            yield Move(SetPressure(at.goal), Reason.EASE_OFF, name)
        if at.told:
            yield from _open_to_need(at, name)
        elif not at.is_open(name):
            yield Move(Handle(name, 1.0), Reason.CHARGE)


def _open_to_need(at: Situation, name: str) -> Moves:
    now, need = at.now, at.needs[name]
    handle, gated = now.valves[name].handle, is_gated(at, name)
    readable = need > at.leeway  # a line whose fall does all the work needs nothing on its gauge
    if gated and handle and readable and now.outlets[name].pressure >= need - at.leeway:
        return
    position = sound_position(at, name)
    if position <= max(handle + _SAME_POSITION * gated, _SEATED):
        return
    # Its gauge is a guide only once the pump has more pressure than the line needs.
    if gated and readable and now.discharge > need + at.leeway:
        yield Move(Handle(name, position, need), Reason.OPEN_GATE)
    else:
        yield Move(Handle(name, position), Reason.CHARGE)


def gate(at: Situation) -> Moves:
    """Gate down a line that needs less than the pump gives. At idle, that may be every line."""
    if not (at.told and at.has_water):
        return
    steady = at.now.mode is Mode.PRESSURE and abs(at.now.discharge - at.goal) <= at.leeway
    for name, need in at.needs.items():
        if at.filling and not (steady and name in at.working):
            continue
        if is_gated(at, name) and at.now.outlets[name].pressure > need + at.leeway:
            position = sound_position(at, name)
            if position < at.now.valves[name].handle - _SAME_POSITION:
                reason = Reason.GATE if need < at.goal - at.leeway else Reason.GATE_AT_IDLE
                yield Move(Handle(name, position, need), reason)


def gate_before_raising(at: Situation) -> Moves:
    """A line that has too much already is gated before the pump is raised for another's sake."""
    if at.told and at.has_water and at.setting < at.goal - at.leeway:
        most = 1 + at.scenario.rules.scoring.nozzle / 100
        for name in open_too_far(at):
            need = at.needs[name]
            if at.now.outlets[name].pressure > most * need:
                yield Move(Handle(name, sound_position(at, name), need), Reason.GATE)
