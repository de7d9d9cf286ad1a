"""Turning what each objective found into points."""

from collections.abc import Callable
from itertools import accumulate, pairwise
from math import ceil

from trainer.scenario.rules.scoring import Objective
from trainer.training.drills.scoring import critical, delivery, technique, troubleshooting
from trainer.training.drills.scoring.changeover import changeover
from trainer.training.drills.scoring.completeness import is_complete
from trainer.training.drills.scoring.eductors import beyond_help
from trainer.training.drills.scoring.evidence import Deduction, Evidence, Finding
from trainer.training.drills.scoring.foam import foam_lapses, proportioning
from trainer.training.drills.scoring.forfeits import forfeit
from trainer.training.drills.scoring.scorecard import (
    NO_FOAM,
    Failure,
    Loss,
    Scorecard,
    ScoredObjective,
)

CARELESS = "careless"
_BESIDES = "Taken off besides the objectives' points"
_TENTHS = 1000  # of a point, in a whole score
_JUDGES: dict[Objective, Callable[[Evidence], Finding | None]] = {
    Objective.WATER: delivery.time_to_water,
    Objective.PRESSURE: delivery.pressure_held,
    Objective.ORDER: technique.order_of_steps,
    Objective.CONTROL: technique.pressure_control,
    Objective.CHANGEOVER: changeover,
    Objective.RECOGNISE: troubleshooting.recognizing,
    Objective.FIX: troubleshooting.fixing,
    Objective.HANDLING: technique.handling,
    Objective.FOAM: proportioning,
}


def _shared_out(tenths: int, shares: list[float]) -> list[int]:
    """Whole parts of `tenths`. They never add up to more, and rounding loses none."""
    totals = [round(tenths * min(1.0, total)) for total in accumulate(shares, initial=0.0)]
    return [after - before for before, after in pairwise(totals)]


def _item(
    objective: Objective, tenths: int, finding: Finding, acts: list[Deduction], least: int
) -> tuple[ScoredObjective, list[Deduction]]:
    """An objective's points, and those of its careless `acts` for which it has too few left."""
    deductions = sorted(finding.deductions)
    costs = _shared_out(tenths, [share for _, share, _ in deductions])
    unpaid = []
    for act in sorted(acts):
        cost = min(max(ceil(act.share * tenths - 1e-9), least), tenths - sum(costs))
        if cost < least:
            unpaid.append(act)
        else:
            deductions.append(act)
            costs.append(cost)
    if finding.forfeit:
        time, reason = finding.forfeit
        deductions.append(Deduction(time, 1.0, reason))
        costs.append(tenths - sum(costs))
    pairs = sorted(zip(deductions, costs, strict=True))
    losses = tuple(Loss(time, cost / 10, reason) for (time, _, reason), cost in pairs if cost)
    item = ScoredObjective(objective.value, objective.label, tenths / 10, finding.detail, losses)
    return item, unpaid


def _careless_acts(
    run: Evidence, findings: dict[Objective, Finding], failures: list[Failure]
) -> dict[Objective, list[Deduction]]:
    """By the objective that each counts against, whether or not the drill scores that one."""
    handling = technique.mishandling(run)
    handling += [Deduction(failure.time, 1.0, failure.reason) for failure in failures]
    if Objective.RECOGNISE not in findings:
        handling += troubleshooting.unreported(run)
    return {
        Objective.ORDER: technique.slips_of_order(run),
        Objective.HANDLING: handling,
        Objective.FOAM: foam_lapses(run),
    }


def misdeeds(run: Evidence) -> list[tuple[float, str]]:
    """The time and the words of all that was unsafe or careless, whatever it would cost."""
    careless = [*technique.slips_of_order(run), *technique.mishandling(run), *foam_lapses(run)]
    found = [(failure.time, failure.reason) for failure in critical.failures(run)]
    return found + [(time, reason) for time, _, reason in careless]


def score(run: Evidence) -> Scorecard:
    """The objectives that arose share 100 points by their weights. Careless acts always cost."""
    rules = run.scoring
    weights = {
        each: getattr(rules.weight, each)
        for each in _JUDGES
        if each in run.scenario.drill.objectives
    }
    judged = ((each, _JUDGES[each](run)) for each, weight in weights.items() if weight)
    findings = {each: finding for each, finding in judged if finding}
    failures = critical.failures(run, guard_scored=Objective.CONTROL in findings)
    fatal = [failure for failure in failures if failure.critical in rules.critical]
    forfeit(run, findings, fatal)
    acts = _careless_acts(run, findings, failures)
    total = sum(weights[each] for each in findings)
    possible = _shared_out(_TENTHS, [weights[each] / total for each in findings])
    least = round(10 * rules.careless)
    items = []
    for (objective, finding), tenths in zip(findings.items(), possible, strict=True):
        item, acts[objective] = _item(objective, tenths, finding, acts.get(objective, []), least)
        items.append(item)
    if unpaid := sorted(act for each in acts.values() for act in each):
        losses = tuple(Loss(time, least / 10, reason) for time, _, reason in unpaid)
        items.append(ScoredObjective(CARELESS, "Careless acts", 0.0, _BESIDES, losses))
    if remark := beyond_help(run):
        items.append(ScoredObjective(NO_FOAM, "No foam: not scored", 0.0, remark, ()))
    complete = bool(findings) and is_complete(run)
    return Scorecard(tuple(items), tuple(fatal), rules.pass_mark, complete)
