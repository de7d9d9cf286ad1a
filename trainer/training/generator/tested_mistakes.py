"""The mistakes that each topic tests, and whether a problem's answers tell them from right working.

Codes of the second edition rest on this: changing it changes what they mean.
"""

from trainer.training.mistakes.catalog import Mistake
from trainer.training.questions.problem import Problem
from trainer.training.topics import Topic

Case = tuple[str, Mistake]  # a question's id, and a mistake that can be made in it

_HEIGHT = {Mistake.MISSING_ELEVATION, Mistake.REVERSED_ELEVATION, Mistake.FIRST_FLOOR_COUNTED}
TESTED: dict[str, set[Mistake]] = {
    Topic.NOZZLES: {
        Mistake.DIAMETER_NOT_SQUARED,
        Mistake.PRESSURE_NOT_ROOTED,
        Mistake.ONE_LINE_FLOW,
    },
    Topic.SINGLE_LINE: {
        Mistake.NOZZLE_PRESSURE_ONLY,
        Mistake.FLOW_NOT_SQUARED,
        Mistake.SECTIONS_AS_HUNDREDS,
        Mistake.MISSING_LENGTH,
    },
    Topic.ELEVATION: _HEIGHT,
    Topic.MULTIPLE_LINES: {Mistake.ADDED_LINES, Mistake.LOWER_LINE, Mistake.NOT_GATED},
    Topic.WYES: {Mistake.BOTH_BRANCHES, Mistake.ONE_BRANCH_FLOW, Mistake.NOT_GATED},
    Topic.SIAMESE: {Mistake.FULL_FLOW_EACH_LINE, Mistake.ADDED_LINES},
    Topic.STANDPIPE: {*_HEIGHT, Mistake.MISSING_APPLIANCE},
    Topic.MASTER_STREAMS: {*_HEIGHT, Mistake.MISSING_APPLIANCE, Mistake.FULL_FLOW_EACH_LINE},
    Topic.FOAM: {Mistake.NEEDLESS_FRICTION, Mistake.MISPLACED_POINT, Mistake.MISSING_APPLIANCE},
    Topic.HYDRANT: {
        Mistake.DROP_AS_PERCENT,
        Mistake.DROP_OVER_RESIDUAL,
        Mistake.HYDRANT_TO_ZERO,
        Mistake.STRAIGHT_LINE_HYDRANT,
        Mistake.MISSING_COEFFICIENT,
        Mistake.STATIC_AS_RESIDUAL,
        Mistake.MISSING_SUPPLY_LOSS,
        Mistake.MISSING_INTAKE,
    },
    Topic.RELAY: {*_HEIGHT, Mistake.MISSING_RESIDUAL, Mistake.ROUNDED_DOWN},
    Topic.DRAFT: {
        Mistake.FULL_RATING,
        Mistake.MISSING_ALTITUDE,
        Mistake.LIFT_AS_PRESSURE,
        Mistake.MISSING_INTAKE,
    },
    Topic.SHUTTLE: {
        Mistake.ONE_WAY_TRIP,
        Mistake.MISSING_HANDLING,
        Mistake.FULL_TANK,
        Mistake.ONE_TENDER,
    },
}
# A written problem may be about any of these, whatever its topic.
_ANY_TOPIC = {Mistake.TEXTBOOK_COEFFICIENT}.union(*TESTED.values())


def _cases(problem: Problem, among: set[Mistake]) -> set[Case]:
    return {(q.id, m.mistake) for q in problem.questions for m in q.mistakes if m.mistake in among}


def _passing(problem: Problem, among: set[Mistake], *, rounded: bool = True) -> set[Case]:
    """Where a mistake is marked right: as it works out, or with any usual rounding as well."""
    return {
        (question.id, made.mistake)
        for question in problem.questions
        for made in question.mistakes
        if made.mistake in among
        and any(map(question.bare_key.accepts, made.results if rounded else [made.exact]))
    }


def let_through(problem: Problem) -> set[Case]:
    """Where a mistake that a problem's topic tests would be marked right.

    One floor is worth the whole tolerance of a pump pressure, so one question that catches
    counting the first floor is enough.
    """
    tested = TESTED.get(problem.topic, set())
    passing = _passing(problem, tested)
    caught = {mistake for _, mistake in _cases(problem, tested) - passing}
    if Mistake.FIRST_FLOOR_COUNTED in caught:
        return {case for case in passing if case[1] is not Mistake.FIRST_FLOOR_COUNTED}
    by_tip = any(nozzle.tip for nozzle in problem.plan.layout.nozzles.values())
    if by_tip and Mistake.DIAMETER_NOT_SQUARED in tested - caught:  # 1 in is its own square
        passing.add((problem.questions[0].id, Mistake.DIAMETER_NOT_SQUARED))
    return passing


def catches_as_much(original: Problem, version: Problem) -> bool:
    """Whether a version catches each mistake that its original does, and lets no other through."""
    caught = _cases(original, _ANY_TOPIC) - _passing(original, _ANY_TOPIC, rounded=False)
    on_topic = TESTED.get(original.topic, set())
    tested = _cases(original, on_topic) & caught
    return (
        tested <= _cases(version, _ANY_TOPIC)
        and not caught & _passing(version, _ANY_TOPIC, rounded=False)
        and not tested & _passing(version, on_topic)
        and let_through(version) <= let_through(original)
    )
