"""Whether a generated problem is one that a company would stretch and that teaches something."""

from itertools import combinations, takewhile

from trainer.hydraulics.lay_notices import lay_notices
from trainer.scenario.notices import notices
from trainer.scenario.tables.teaching import Ask
from trainer.training.generator import first_edition
from trainer.training.generator.codes import Edition
from trainer.training.mistakes.catalog import Mistake
from trainer.training.questions.key import NEAR_PRESSURE
from trainer.training.questions.lay_sums import LaySum
from trainer.training.questions.problem import Problem
from trainer.units import Kind

PRESSURES = (60.0, 250.0)  # psi: a pump idles not far below, and is rated no higher
_CLEAR_LEAD = 10.0  # psi between the line that governs and the next
_FIRST_NOTICES = {  # of the lay alone
    *("downhill", "eductor-back-pressure", "eductor-flow", "high-point", "hose-pressure"),
    *("idle-line", "method-range", "sprinkler", "ungated"),
}
# These follow from a department's own figures, whatever is laid.
_OF_THE_RULES = {"beyond-chart", "standpipe-pressure"}
# One floor is worth the usual tolerance, so this mistake only ever shows in the elevation term.
_ALWAYS_CLOSE = Mistake.FIRST_FLOOR_COUNTED
# The mistakes of release 1. Weighing a later one would change which problems a seed picks.
_WEIGHED = frozenset(takewhile(lambda each: each is not Mistake.TEXTBOOK_COEFFICIENT, Mistake))


def notice_ids(problem: Problem, edition: Edition) -> set[str]:
    """The warnings that a problem raises, as far as an edition knows them."""
    scenario = problem.scenario
    plan = problem.plan
    units = scenario.rules.units
    if edition is not Edition.FIRST:
        return {notice.id for notice in notices(scenario, plan, units)} - _OF_THE_RULES
    found = {notice.id for notice in lay_notices(plan, units)} & _FIRST_NOTICES
    return found | set(first_edition.pump_notice_ids(scenario, plan.pdp, plan.flow))


def is_sound(problem: Problem, edition: Edition) -> bool:
    """No warning, a usual pressure, water enough, and no near tie over which line governs."""
    plan = problem.plan
    if not PRESSURES[0] <= plan.pdp <= PRESSURES[1] or notice_ids(problem, edition):
        return False
    if not _within_rating(problem):
        return False
    lines = problem.scenario.rules.usual_lines
    if lines and problem.scenario.spec.relay and plan.pdp > lines.relay.pressure + 1e-6:
        return False
    if any(q.kind == Ask.SHUTTLE_FLOW and q.expected < plan.flow for q in problem.questions):
        return False
    needs = sorted(map(plan.need, plan.workings))
    asks_which = any(question.kind == Ask.GOVERNING for question in problem.questions)
    return not asks_which or needs[-1] - needs[-2] >= _CLEAR_LEAD


def _within_rating(problem: Problem) -> bool:
    """A company plans on what its pump is rated for, although a sound one does better."""
    limits = problem.scenario.limits
    plan = problem.plan
    net = plan.pdp - max(0.0, limits.intake(plan.flow))
    return plan.flow <= limits.pump.rated_flow(net) + 1e-6


def blurred_mistakes(problem: Problem) -> float:
    """How many mistakes would pass for right; two that give the same PDP count for a little."""
    count = 0.0
    for question in problem.questions:
        if question.kind == Ask.PDP:
            plan = problem.plan
            margin = question.tolerance + NEAR_PRESSURE
            worked = LaySum(plan, tuple(plan.workings)).bare_mistakes()
            mistakes = {(mistake, result) for mistake, result in worked if mistake in _WEIGHED}
            count += len({i for i, v in mistakes if abs(v - plan.pdp) <= margin} - {_ALWAYS_CLOSE})
            pairs = combinations(mistakes, 2)
            count += 0.1 * sum(
                a != b and abs(x - y) < 2 * NEAR_PRESSURE for (a, x), (b, y) in pairs
            )
        elif question.measure not in (None, Kind.PRESSURE):
            weighed = (made for made in question.mistakes if made.mistake in _WEIGHED)
            gaps = (abs(made.exact - question.expected) for made in weighed)
            count += sum(gap <= question.tolerance for gap in gaps)
    return count


def is_loose(problem: Problem) -> bool:
    """Whether the usual rounding takes a whole pressure past its tolerance."""
    whole = (q for q in problem.questions if q.measure is Kind.PRESSURE and not q.term)
    return any(question.bare_key.widened for question in whole)


def can_show(problem: Problem, mistake: str) -> bool:
    """Whether a mistake would be caught by one of a problem's questions."""
    return any(
        made.mistake.id == mistake and not question.bare_key.accepts(made.exact)
        for question in problem.questions
        for made in question.mistakes
    )
