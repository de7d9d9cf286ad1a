"""Which acts can weaken or over-pump a crew's stream, so that what follows is their doing."""

from dataclasses import dataclass

from trainer.hydraulics.limits.pump import Transfer
from trainer.scenario.controls.actions import Flip, Operate
from trainer.scenario.controls.catalog import Control, PanelSwitch, Word
from trainer.simulation.snapshot import Mode
from trainer.training.procedure.gating import PAST_ITS_MARK, sound_position
from trainer.training.procedure.situation import Situation
from trainer.training.procedure.supply_limit import may_ease_off
from trainer.training.procedure.transfer import falls_short, may_throttle_down
from trainer.units import Kind

DRAIN_OPENED = "the pump drain was opened"


@dataclass(frozen=True)
class Cut:
    """An act that may take water from the crews.

    A `trim` is one that a sound operator also makes, and may overdo for a moment. It is `forced`
    if the supply is short, so that the crews must do with less.
    """

    means: str
    trim: bool = False
    forced: bool = False
    outlet: str = ""  # that was gated


def handle_after(act: Operate) -> float:
    return float(act.word is Word.OPEN) if act.word else act.amount / 100


def pressure_after(at: Situation, act: Operate) -> float:
    """About what the pump will give once the throttle has answered."""
    now = at.now
    pump = at.scenario.engine.spec.pump
    if act.word is Word.IDLE or act.kind is Kind.SPEED:
        rpm = min(max(act.amount, pump.idle), pump.governed)
        return now.intake + (now.discharge - now.intake) * (rpm / now.rpm) ** 2
    return now.preset if act.word else act.amount


def cut_by(at: Situation, act: Operate | Flip) -> Cut | None:
    """How an act may take a crew's water, if it may."""
    now = at.now
    short = may_ease_off(at)
    by_pressure = isinstance(act, Operate) and act.word is Word.PRESSURE
    switches = by_pressure != (now.mode is Mode.PRESSURE)
    match act:
        case Flip(PanelSwitch.PUMP_DRAIN, thrown=True):
            return Cut(DRAIN_OPENED)
        case Operate(Control.THROTTLE) if may_throttle_down(at):
            return None
        case Operate(Control.TRANSFER) if str(act.word) != now.transfer:
            unheld = now.mode is Mode.RPM and not at.idling  # no governor makes up for it
            if unheld or falls_short(at, Transfer(str(act.word))):
                return Cut("the transfer valve was turned")
        case Operate(Control.INTAKE_RELIEF) if act.amount < now.intake:
            return Cut("the intake relief valve was wound down", trim=True)
        case Operate(Control.THROTTLE) if not now.cavitating:  # then it is the first aid
            if pressure_after(at, act) < min(at.ready_goal - at.leeway, at.setting):
                return Cut("the throttle was lowered", trim=True, forced=short)
        case Operate(Control.MODE) if switches and not at.governor_failed:
            return Cut("the governor's mode was changed", trim=True, forced=short)
        case Operate(Control.MODE) if switches and by_pressure:
            return Cut("the failed governor was put back in pressure mode")
        case Operate(Control.RELIEF, word=None) if act.amount < at.ready_goal - at.leeway:
            return Cut("the relief valve was wound down", trim=True)
        case Operate(Control.VALVE):
            return _cut_by_valve(at, act.name, handle_after(act), short=short)
        case _:
            pass
    return None


def _cut_by_valve(at: Situation, name: str, handle: float, *, short: bool) -> Cut | None:
    engine = at.scenario.engine
    before = at.now.valves[name].handle
    if handle > before:
        if name == "tank-fill":
            return Cut("the tank fill was opened too far", trim=True)
        if name == "bleeder" and at.drafting:
            return Cut("the bleeder was opened at draft")
        if name in engine.outlets and not at.crews_on(name):
            return Cut(f"{engine.label(name)} was opened, and took it")
    elif handle < before:
        if name in ("intake", "tank-to-pump"):
            return Cut(f"{'the intake' if name == 'intake' else name} was closed down")
        if name in at.working and (
            name not in at.needs or handle < sound_position(at, name) - PAST_ITS_MARK
        ):
            means = f"{engine.label(name)} was gated down"
            return Cut(means, trim=True, forced=short, outlet=name)
    return None


def _lets_water_at_speed(at: Situation, act: Operate) -> bool:
    """Whether an act holds a starved pump at its speed, or gives water to one that is held so."""
    now = at.now
    if act.control is Control.MODE or act.kind is Kind.SPEED:
        return act.word is Word.RPM or act.amount > now.rpm
    supplying = act.control is Control.VALVE and act.name in ("intake", "tank-to-pump")
    opening = supplying and handle_after(act) > now.valves[act.name].handle
    priming = act.control is Control.PRIMER and act.word is Word.ON
    return now.mode is Mode.RPM and (opening or priming)


def pushed_by(at: Situation, act: Operate) -> list[str]:
    """The outlets that an act may over-pump."""
    now = at.now
    outlets = list(now.layout.outlets)
    most = 1 + at.scenario.rules.scoring.nozzle / 100
    if (now.cavitating or not now.primed) and _lets_water_at_speed(at, act):
        return outlets
    match act.control:
        case Control.THROTTLE:
            pressure = pressure_after(at, act)
            if pressure > at.setting or now.target is None:
                return [n for n in outlets if pressure > most * at.needs.get(n, at.ready_goal)]
        case Control.RELIEF if now.relief_open and (act.word or act.amount > most * at.ready_goal):
            return outlets
        case Control.TRANSFER if act.word is Word.PRESSURE and now.mode is Mode.RPM:
            return outlets if now.transfer is Transfer.VOLUME else []
        case Control.VALVE if handle_after(act) > now.valves[act.name].handle:
            if act.name == "intake" and now.mode is Mode.RPM and not at.idling:
                return outlets
            need = at.needs.get(act.name, at.ready_goal)
            if act.name in outlets and max(at.setting, now.discharge) > most * need:
                return [act.name]
        case _:
            pass
    return []
