"""What to tell a learner after a scenario: the scorecard's findings, without its points."""

from dataclasses import dataclass

from trainer.scenario.rules.scoring import Objective
from trainer.training.drills.scoring.forfeits import FORFEITED
from trainer.training.drills.scoring.points import CARELESS, score
from trainer.training.drills.scoring.scorecard import NO_FOAM
from trainer.training.drills.scoring.stored_text import in_units
from trainer.training.drills.session import Session
from trainer.training.procedure.safety.hazards import TOO_HIGH, TOO_LOW, Hazard
from trainer.units import Kind, Units, clock

_MOST = 4  # lines under a heading
_OF_CONDUCT = (Objective.ORDER, Objective.HANDLING, Objective.CONTROL, CARELESS)
_PRAISE: dict[str, str] = {
    Objective.WATER: "The crews got their water in good time.",
    Objective.PRESSURE: "You held the right pressure.",
    Objective.ORDER: "You took the steps in order.",
    Objective.CONTROL: "The pressure control guarded the crews.",
    Objective.CHANGEOVER: "You changed over to the supply smoothly.",
    Objective.RECOGNISE: "You reported each fault.",
    Objective.FIX: "You dealt with each fault.",
}
_BELIED: dict[Hazard, str] = {
    **dict.fromkeys((*TOO_HIGH, *TOO_LOW, Hazard.OPENED_HIGH), Objective.PRESSURE),
    Hazard.KEPT_WAITING: Objective.WATER,
    Hazard.UNGUARDED: Objective.CONTROL,
    Hazard.UNBLED: Objective.CHANGEOVER,
    Hazard.UNDER_REPAIR: Objective.FIX,
}


@dataclass(frozen=True)
class Summary:
    """Each list is of sentences."""

    went_well: list[str]
    unsafe: list[str]
    to_work_on: list[str]
    water: str


def summarize(session: Session, units: Units) -> Summary:
    """Nothing is praised after a critical failure, nor what a careless act gives the lie to."""
    run = session.evidence()
    card = score(run)
    unsafe = [(failure.time, failure.reason) for failure in card.failures]
    short: list[tuple[float, str]] = []
    for item in card.items:
        found = unsafe if item.objective in _OF_CONDUCT else short
        lost = ((loss.time, loss.reason) for loss in item.losses if FORFEITED not in loss.reason)
        found += [each for each in lost if each not in unsafe]
        if item.objective == NO_FOAM:
            short.append((session.snapshot.time, item.detail))
    belied = {_BELIED.get(lapse.unsafe.hazard) for lapse in run.lapses}
    clean = (item.objective for item in card.items if not (item.losses or card.failures))
    sound = (objective for objective in clean if objective not in belied)
    now = session.snapshot
    used = units.show(now.water.discharged + now.water.spilled + now.water.in_hose, Kind.VOLUME)
    water = f"You used {used} of water in {clock(now.time)}"
    if session.scenario.engine.has_tank:
        water += f", and have {units.show(now.tank, Kind.VOLUME)} in the tank"
    praise = [_PRAISE[objective] for objective in sound if objective in _PRAISE]
    return Summary(praise, _listed(unsafe, units), _listed(short, units), f"{water}.")


def _listed(found: list[tuple[float, str]], units: Units) -> list[str]:
    lines = [f"{clock(time)}  {in_units(reason, units)}" for time, reason in found[:_MOST]]
    more = len(found) - _MOST
    return lines + [f"And {more} more."] * (more > 0)
