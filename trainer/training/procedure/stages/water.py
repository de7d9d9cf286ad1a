"""Getting water: the pump in gear, and fed from the tank or a supply that is already there."""

from trainer.hydraulics.limits.pump import Transfer
from trainer.scenario.controls.catalog import Control, Word
from trainer.simulation.snapshot import Mode
from trainer.training.procedure.moves import Idle, Move, Moves, Reason, Select, Wait
from trainer.training.procedure.situation import PRIMING_RPM, Situation


def idle(at: Situation, reason: Reason) -> Moves:
    if at.now.target is not None:
        yield Move(Idle(), reason)


def engage(at: Situation) -> Moves:
    if not (at.now.pump or at.now.cab):
        if at.ordered is None:
            yield from idle(at, Reason.IDLE_TO_SHIFT)
        yield Move(Select(Control.PUMP, Word.ON), Reason.ENGAGE)


def slow_racing_pump(at: Situation) -> Moves:
    """A governor races a pump that loses its water. Held at that speed, it must not get it back."""
    now = at.now
    racing = now.mode is Mode.RPM and (now.target or 0.0) > PRIMING_RPM[1]
    if racing and now.pump and not now.primed and at.ordered is None:
        pump = at.scenario.limits.pump.at(now.transfer or Transfer.VOLUME)
        too_much = at.ready_goal + at.scenario.rules.scoring.surge
        if pump.net_pressure(now.rpm, at.wanted_flow) > too_much:
            yield Move(Idle(), Reason.IDLE_DRY_PUMP)


def disengage(at: Situation) -> Moves:
    if at.now.pump:
        yield from idle(at, Reason.IDLE_TO_SHIFT)
        if at.scenario.starts_in_cab:
            yield Move(Select(Control.GEAR, Word.NEUTRAL), Reason.STOP_PUMP)
        else:
            yield Move(Select(Control.PUMP, Word.OFF), Reason.OUT_OF_WATER)


def wait_for_water(_: Situation) -> Moves:
    yield Move(Wait(), Reason.NO_WATER)


def feed_pump(at: Situation) -> Moves:
    """A pump that is not yet on its tank takes a waiting supply, and so needs no changeover."""
    if at.drafting:
        return
    if not (at.scenario.supply.kind.pressurized and at.now.supply.air):
        yield from at.shut("bleeder", Reason.BLED if at.offered else Reason.NOTHING_TO_BLEED)
    if not at.offered:
        yield from at.open("tank-to-pump", Reason.OPEN_TANK)
    elif at.is_open("tank-to-pump") and at.now.tank >= 1:
        if at.now.valves["intake"].handle < 1:
            yield from at.open("tank-to-pump", Reason.OPEN_TANK)
    else:
        yield from take_supply(at, Reason.OPEN_INTAKE)


def take_supply(at: Situation, reason: Reason) -> Moves:
    """Bleed the supply hose, then open the intake."""
    if at.now.supply.air and not at.is_open("intake"):
        if not at.is_open("bleeder"):
            yield from at.open("bleeder", Reason.BLEED)
        yield Move(Wait("bleeder"), Reason.BLEEDING)
    yield from at.shut("bleeder", Reason.BLED)
    yield from at.open("intake", reason)
