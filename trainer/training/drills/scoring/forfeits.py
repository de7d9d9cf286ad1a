"""The objectives that a critical failure gives the lie to, and so takes all the points of."""

from collections.abc import Iterator
from typing import assert_never

from trainer.scenario.rules.scoring import Critical, Objective
from trainer.training.drills.observing.frames import index_at
from trainer.training.drills.scoring.evidence import Evidence, Finding
from trainer.training.drills.scoring.scorecard import Failure
from trainer.training.drills.scoring.technique import NO_CONTROL, is_unguarded
from trainer.units import clock

FORFEITED = "forfeited for a critical failure"
_EFFECT = 3.0  # seconds in which what caused a failure shows on the panel


def forfeit(run: Evidence, findings: dict[Objective, Finding], failures: list[Failure]) -> None:
    """Charge what is left of each such objective, and say so in place of what was measured."""
    causes: dict[Objective, Failure] = {}
    for failure in failures:
        for objective in _belied(run, findings, failure):
            causes.setdefault(objective, failure)
    for objective, failure in causes.items():
        if (finding := findings.get(objective)) and not finding.is_spent:
            finding.detail = f"Not met: see the critical failure at {clock(failure.time)}"
            reason = f"“{objective.label}” is {FORFEITED}: {failure.label.lower()}."
            finding.forfeit = (failure.time, reason)


def _belied(
    run: Evidence, findings: dict[Objective, Finding], failure: Failure
) -> Iterator[Objective]:
    if failure.label == NO_CONTROL:
        return  # that objective is spent already, and no stream need have suffered
    match critical := Critical(failure.critical):
        case Critical.NO_WATER | Critical.WRONG_LINE | Critical.OVER_PRESSURE | Critical.CAVITATION:
            yield Objective.PRESSURE
            yield from (each for each in findings if findings[each].was_in_hand(failure.time))
            if _control_was_at_fault(run, failure):
                yield Objective.CONTROL
        case Critical.UNSECURED | Critical.LURCH:
            yield Objective.ORDER
        case Critical.NO_FOAM:
            yield Objective.FOAM
        case Critical.HOT_ENGINE:
            yield Objective.FIX
        case Critical.OVERHEATING:
            pass  # that is all Handling's
        case _:
            assert_never(critical)


def _control_was_at_fault(run: Evidence, failure: Failure) -> bool:
    """Whether nothing was set to stop an over-pressure, or the relief valve took the water."""
    frames = run.frames[index_at(failure.time) : index_at(failure.time + _EFFECT) + 1]
    if failure.critical == Critical.OVER_PRESSURE:
        return is_unguarded(run, frames[0])
    return any(f.now.relief_open and (f.now.relief or 0.0) < f.band[0] for f in frames)
