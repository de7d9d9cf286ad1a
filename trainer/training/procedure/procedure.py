"""The one procedure: its stages, in the order in which they claim the operator's attention."""

from collections.abc import Callable
from dataclasses import replace

from trainer.training.procedure.gating import kept_pressure
from trainer.training.procedure.moves import Move, Moves
from trainer.training.procedure.situation import Situation
from trainer.training.procedure.stages import (
    cab,
    changeover,
    draft,
    faults,
    foam,
    housekeeping,
    lines,
    pressure,
    protection,
    pump_valves,
    relay,
    shutdown,
    watching,
    water,
)

Stage = Callable[[Situation], Moves]

# A stage yields only what is still undone, so a wait in one holds back all the later ones.
_PUMPING: tuple[Stage, ...] = (
    cab.set_up,
    water.engage,
    water.slow_racing_pump,
    faults.first_aid,
    housekeeping.restore_switches,
    pump_valves.intake_relief,
    water.feed_pump,
    draft.prime,
    lines.shut_unwanted,
    pressure.restore,
    faults.radio,
    faults.warn_crews,
    housekeeping.cool_pump,
    housekeeping.shut_tank_fill,
    pump_valves.transfer,
    protection.pressure_mode,
    changeover.when_urgent,
    foam.proportion,
    relay.announce_water,
    lines.charge,
    lines.gate_before_raising,
    pressure.set_pressure,
    lines.gate,
    protection.relief_valve,
    changeover.when_settled,
    changeover.tank_valve,
    housekeeping.refill_tank,
    changeover.call_for_water,
    relay.ask_for_pressure,
    watching.work_in_hand,
    pressure.heed_crews,
    foam.watch,
    faults.outstanding,
    watching.hold,
)
_OUT_OF_WATER: tuple[Stage, ...] = (
    cab.set_up,
    faults.warn_crews,
    water.disengage,
    faults.radio,
    changeover.call_for_water,
    water.wait_for_water,
)


def moves(situation: Situation) -> Moves:
    """All that wants doing, the most pressing first. The last is always a wait."""
    kept = kept_pressure(situation)
    return moves_to_goal(replace(situation, kept=kept) if kept > situation.goal else situation)


def moves_to_goal(situation: Situation) -> Moves:
    """The moves that lead straight to the situation's goal, however far below the pump it is."""
    if situation.now.shut_down:
        yield from shutdown.shut_down(situation)
        return
    for stage in _OUT_OF_WATER if situation.out_of_water else _PUMPING:
        yield from stage(situation)


def next_move(situation: Situation) -> Move:
    """What a sound operator does now."""
    return next(moves(situation))
