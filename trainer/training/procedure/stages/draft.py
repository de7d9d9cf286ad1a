"""Priming: at draft with a sealed suction and priming speed, or a pump that was left drained."""

from trainer.scenario.controls.catalog import Control, Word
from trainer.scenario.tables.engine import Engine
from trainer.simulation.snapshot import Mode, Snapshot
from trainer.training.procedure.moves import Move, Moves, Reason, Select, Speed
from trainer.training.procedure.situation import PRIMING_RPM, Situation
from trainer.training.procedure.stages.water import idle


def at_priming_speed(engine: Engine, now: Snapshot) -> bool:
    """Whether the throttle is set, in RPM mode, to the speed at which a pump is primed."""
    low, high = PRIMING_RPM
    rpm = now.target or engine.spec.idle
    return now.mode is Mode.RPM and low <= rpm <= max(high, engine.spec.idle)


def prime(at: Situation) -> Moves:
    now = at.now
    lifted = now.supply.charge == 1
    if now.primer and (lifted or not at.drafting) and now.primed:
        yield Move(Select(Control.PRIMER, Word.OFF), Reason.PRIMED)
    if not at.drafting:
        yield from _fill_drained_pump(at)
        return
    yield from at.shut("bleeder", Reason.SEAL_SUCTION)
    yield from at.open("intake", Reason.OPEN_SUCTION)
    if lifted:
        return
    if at.supply_failing:
        if now.primer:
            yield Move(Select(Control.PRIMER, Word.OFF), Reason.STOP_PRIMING)
        return
    if not now.primed:  # a pump that is on its tank keeps the crews' pressure meanwhile
        yield from _priming_speed(at)
    if not now.primer:
        yield Move(Select(Control.PRIMER, Word.ON), Reason.PRIME)


def _fill_drained_pump(at: Situation) -> Moves:
    """A pump that stays dry with water at its inlet is full of air, which must be let out."""
    now = at.now
    from_tank = now.valves["tank-to-pump"].position == 1 and now.tank >= 1
    from_supply = at.offered and now.valves["intake"].position > 0.5
    if (from_tank or from_supply) and not (now.primed or now.cavitating or now.primer):
        yield Move(Select(Control.PRIMER, Word.ON), Reason.PRIME_DRAINED)


def _priming_speed(at: Situation) -> Moves:
    """A governor in pressure mode would chase a pressure that a dry pump cannot make."""
    if at.now.mode is Mode.PRESSURE:
        if at.now.rpm > PRIMING_RPM[1] and at.ordered is None:  # RPM mode would hold that speed
            yield from idle(at, Reason.IDLE_DRY_PUMP)
        yield Move(Select(Control.MODE, Word.RPM), Reason.PRIMING_MODE)
    if not at_priming_speed(at.scenario.engine, at.now):
        yield Move(Speed(sum(PRIMING_RPM) / 2), Reason.PRIMING_SPEED)
