"""Versions of a problem: the same shape of lay and the same questions, with other numbers."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from trainer.errors import InputError
from trainer.hydraulics.plan import TermKind
from trainer.scenario.model import assemble
from trainer.scenario.reading.document import Document
from trainer.scenario.tables.teaching import Ask
from trainer.training.generator import first_edition
from trainer.training.generator.codes import LATEST, Code, Edition, split_version, with_version
from trainer.training.generator.fairness import PRESSURES, is_sound, notice_ids
from trainer.training.generator.gauges.problems import gauge_problem
from trainer.training.generator.own_loads import has_hose_for, restretch
from trainer.training.generator.seeded_dice import Dice
from trainer.training.generator.tested_mistakes import catches_as_much, let_through
from trainer.training.generator.variation import Variation
from trainer.training.questions.problem import OURS, Problem
from trainer.training.questions.question import Question

_DRAWS = 40
_GOOD_DRAWS = 8
# Only the first few versions shun the original's answers. If all did, a figure with two usual
# values, such as a tip, would have the other one in every version.
_SHUNNING = 3
_FEW = 6  # versions, which can all differ; a later one need only differ from its neighbour
_SET_BY_RULE = (Ask.NOZZLE_PRESSURE, Ask.APPLIANCE)


def vary(problem: Problem, version: int, edition: Edition | None = None) -> Problem:
    """A numbered version of a problem; 0 is the problem itself. Its code reproduces it."""
    if not version:
        return problem
    edition = _edition_for(problem) if edition is None else edition
    code = with_version(problem.code, version, edition)
    if problem.scenario.spec.panels:
        return replace(_other_panels(problem, version), code=code, note=problem.note)
    dice = Dice("vary", code)

    def flaws(other: Problem) -> tuple[int, int]:
        hidden = 0 if edition is Edition.FIRST else len(let_through(other))
        return hidden, _repeats(problem, other, edition) if version <= _SHUNNING else 0

    tried = []
    for _ in range(_DRAWS):
        with suppress(InputError):  # such as a residual that has moved above the static
            other = _drawn(problem, dice, edition)
            if _as_hard(problem, other, edition):
                tried.append(replace(other, code=code, note=problem.note))
                if len(tried) == _GOOD_DRAWS or not any(flaws(other)):
                    break
    if not tried:
        return replace(problem, code=code, note="This lay allows no other numbers.")
    return min(tried, key=flaws)


def _other_panels(problem: Problem, version: int) -> Problem:
    """Another happening at the same level: other numbers alone would keep the answer."""
    plain, earlier, _ = split_version(problem.code)
    scenario = problem.scenario
    code = Code.read(plain)
    other = code and gauge_problem(
        code, scenario.engine, scenario.rules, earlier * _DRAWS + version
    )
    if not other:
        return problem
    return Problem.of(other.scenario, [question.id for question in problem.questions])


def _edition_for(problem: Problem) -> Edition:
    """A stored problem's engine forgets the choice of its own loads, but its code does not."""
    plain, _, edition = split_version(problem.code)
    code = Code.read(plain)
    own = Edition.OWN_LOADS in (edition, code and code.edition) or plain.endswith(OURS)
    return Edition.OWN_LOADS if own or problem.scenario.engine.only_ours else LATEST


def versions(problem: Problem, count: int) -> Iterator[Problem]:
    """The problem and further versions, whose answers differ as far as the lay allows."""
    near = [problem]
    yield from near[:count]
    number = 0
    for place in range(1, count):
        tried = []
        few = place < _FEW
        near = near if few else near[-1:]
        for _ in range(_GOOD_DRAWS if few else 2):
            number += 1
            other = vary(problem, number)
            tried.append((sum(_repeats(earlier, other) for earlier in near), other))
            if not tried[-1][0]:
                break
        near.append(min(tried, key=lambda pair: pair[0])[1])
        yield near[-1]


def _repeats(first: Problem, second: Problem, edition: Edition = LATEST) -> int:
    """How many answers copied from one would be right on the other."""
    pairs = zip(_answered(first, edition), _answered(second, edition), strict=True)
    return sum(
        abs(a.expected - b.expected) <= b.tolerance
        for a, b in pairs
        if a.measure and a.kind not in _SET_BY_RULE
    )


def _answered(problem: Problem, edition: Edition) -> Iterator[Question]:
    """A problem's questions, with the answers that an edition chose its versions by."""
    for question in problem.questions:
        if edition is Edition.FIRST and question.kind == Ask.DRAFT_CAPACITY:
            yield replace(question, expected=first_edition.draft_capacity(problem.scenario))
        else:
            yield question


def is_generated(problem: Problem) -> bool:
    return Code.read(split_version(problem.code)[0]) is not None and not problem.scenario.name


def _drawn(problem: Problem, dice: Dice, edition: Edition) -> Problem:
    scenario = problem.scenario
    data = Variation(scenario, dice, own_loads=edition is Edition.OWN_LOADS).data()
    if not is_generated(problem):  # its words may hold the old figures
        data |= {"briefing": "The lay has been changed: work from the figures given.", "lesson": ""}
    ids = [question.id for question in problem.questions]
    if edition is Edition.OWN_LOADS:
        ids = restretch(data, problem, dice)
    other = assemble(Document.of(data), scenario.engine, scenario.rules, scenario.name)
    return Problem.of(other, ids, anyway=edition is Edition.FIRST)


def _as_hard(first: Problem, second: Problem, edition: Edition) -> bool:
    """The same questions and terms, with no new warning, unusual pressure or hidden mistake."""

    if edition is Edition.OWN_LOADS:
        if [q.kind for q in first.questions] != [q.kind for q in second.questions]:
            return False
        pairs = zip(first.questions, second.questions, strict=True)  # asked of other lines
        second = replace(second, questions=tuple(replace(b, id=a.id) for a, b in pairs))

    def shape(problem: Problem) -> object:
        lines = problem.plan.workings.values()
        terms = [[(t.kind, t.kind is TermKind.APPLIANCE and t.value) for t in w] for w in lines]
        if edition is Edition.OWN_LOADS:  # another line may have plumbing of its own
            terms = sorted([t for t in line if t[0] is not TermKind.PLUMBING] for line in terms)
        return [q.id for q in problem.questions], terms, notice_ids(problem, edition)

    usual = second.plan.pdp <= max(PRESSURES[1], first.plan.pdp)
    if not usual or shape(first) != shape(second):
        return False
    if edition is Edition.OWN_LOADS and not has_hose_for(second.scenario, first.scenario):
        return False
    if is_sound(first, edition) and not is_sound(second, edition):
        return False
    return edition is Edition.FIRST or catches_as_much(first, second)
