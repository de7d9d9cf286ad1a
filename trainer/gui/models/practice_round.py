"""A round of practice: where its problems come from, and how they went."""

import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby

from trainer.gui.models.asked_question import AskedQuestion
from trainer.records.attempts import Attempt
from trainer.records.progress import Progress, queue
from trainer.scenario.lay.inventory import NotCarried
from trainer.scenario.rules.rule_set import RuleSet
from trainer.scenario.tables.engine import Engine
from trainer.scenario.tables.teaching import Ask
from trainer.training.generator.fairness import can_show
from trainer.training.generator.generate import generate
from trainer.training.questions.problem import Problem
from trainer.training.topics import LEVELS, Topic

Source = Callable[[int, Engine, RuleSet], Iterator[Problem]]
"""The problems that would do as the round's nth, from 0. Asked twice, it gives the same ones."""

USUAL_LENGTH = 10
chance = random.Random()
_SEEDS = 1_000_000
_DRAWS = 8  # of a problem, to find one whose answer the round has not just had
_REMEMBERED = 4  # answers
_PDP_BESIDE_THE_POINT = (Topic.HYDRANT, Topic.DRAFT, Topic.SHUTTLE)  # the supply does not alter it


@dataclass
class PracticeRound:
    """A run of problems, asked one question at a time.

    Attributes:
        title: What the round is about.
        length: How many problems it has; None for no end.
        source: Where its problems come from.
        again: Makes another round like it, if there can be one.
        topic: The one topic that it is on, if so.
        number: Which problem is open, from 0; -1 before the first.
        asked: The question that is open.
        results: Each finished question, with its problem.
    """

    title: str
    length: int | None
    source: Source
    again: "Callable[[], PracticeRound] | None" = None
    topic: Topic | None = None
    number: int = -1
    asked: AskedQuestion | None = None
    results: list[tuple[Attempt, Problem]] = field(default_factory=list)

    @property
    def place(self) -> int:
        """Which of its problem's questions is being asked, from 0."""
        return self.asked.problem.questions.index(self.asked.question) if self.asked else 0

    @property
    def _more_questions(self) -> bool:
        return self.asked is not None and self.place + 1 < len(self.asked.problem.questions)

    @property
    def at_end(self) -> bool:
        return self.number + 1 == self.length and not self._more_questions

    @property
    def right(self) -> int:
        return sum(attempt.correct for attempt, _ in self.results)

    @property
    def longest_streak(self) -> int:
        """The most right answers in a row."""
        runs = groupby(attempt.correct for attempt, _ in self.results)
        return max((len(list(run)) for correct, run in runs if correct), default=0)

    def advance(self, engine: Engine, rules: RuleSet) -> None:
        """Go on to the next question. If no problem can be made, nothing changes."""
        if self.asked and self._more_questions:
            self.asked = AskedQuestion(
                self.asked.problem, self.asked.problem.questions[self.place + 1]
            )
        else:
            self._open(self.number + 1, engine, rules)

    def ask_afresh(self, engine: Engine, rules: RuleSet) -> None:
        """Ask the open problem afresh on another engine or under other rules."""
        self._open(self.number, engine, rules, self.place)

    def _open(self, number: int, engine: Engine, rules: RuleSet, place: int = 0) -> None:
        recent = {_answer(earlier) for _, earlier in self.results[-_REMEMBERED:]}
        for problem in self.source(number, engine, rules):
            if problem.scenario.spec.panels or _answer(problem) not in recent:
                break
        question = problem.questions[min(place, len(problem.questions) - 1)]
        self.number = number
        self.asked = AskedQuestion(problem, question)


def _answer(problem: Problem) -> tuple[str, float]:
    """Two problems that share this are one to a recruit, whatever their stories."""
    question = problem.questions[0]
    return question.kind, round(question.expected, 1)


def _seeds(seed: int) -> range:
    return range(seed, seed + _DRAWS * _SEEDS, _SEEDS)


def _level_at(share: float) -> int:
    return LEVELS[min(int(share * len(LEVELS)), len(LEVELS) - 1)]


def _one_question(problem: Problem, mistake: str | None = None) -> Problem:
    """The problem with one of its questions, since the working of one would answer the next.

    That is one that would catch `mistake`, if any does. The PDP comes up half of the time,
    except where it would test nothing of the topic.
    """
    if problem.scenario.spec.panels:  # what to do follows from what happened
        return problem
    singles = [replace(problem, questions=(question,)) for question in problem.questions]
    singles = [one for one in singles if mistake and can_show(one, mistake)] or singles
    if problem.topic in _PDP_BESIDE_THE_POINT:
        singles = [one for one in singles if one.questions[0].kind != Ask.PDP] or singles
    others = max(1, len(singles) - 1)
    weights = [others if one.questions[0].kind == Ask.PDP else 1 for one in singles]
    return random.Random(problem.code.rpartition("-")[0]).choices(singles, weights)[0]


def topic_round(topic: Topic, level: int | None, length: int | None) -> PracticeRound:
    """Generated problems at one level or, with none given, rising through the levels."""
    first = chance.randrange(_SEEDS)

    def source(number: int, engine: Engine, rules: RuleSet) -> Iterator[Problem]:
        rising = _level_at(number / (length or USUAL_LENGTH))
        for seed in _seeds(first + number):
            yield _one_question(generate(topic, level or rising, seed, engine, rules))

    return PracticeRound(
        topic.label, length, source, lambda: topic_round(topic, level, length), topic
    )


def weak_round(progress: Progress) -> PracticeRound:
    """Problems from the weak-spots queue, which invite the recruit's commonest mistakes."""
    spots = queue(progress.weak_spots(), USUAL_LENGTH, chance)
    first = chance.randrange(_SEEDS)

    def source(number: int, engine: Engine, rules: RuleSet) -> Iterator[Problem]:
        spot = spots[number]
        level = _level_at(progress.mastery(spot.topic).share)
        for seed in _seeds(first + number):
            try:
                problem = generate(spot.topic, level, seed, engine, rules, spot.mistake)
            except NotCarried as lack:  # the round goes on, with a topic that needs only one line
                problem = generate(Topic.ELEVATION, 1, seed, engine, rules, spot.mistake)
                problem = replace(problem, note=f"This stands in for a weak spot. {lack.cause}")
            yield _one_question(problem, spot.mistake)

    return PracticeRound("Weak spots", len(spots), source)


def single_round(title: str, make: Callable[[Engine, RuleSet], Problem]) -> PracticeRound:
    return PracticeRound(title, 1, lambda _, engine, rules: iter([make(engine, rules)]))
