"""Grading a typed answer, at once or step by step, with feedback that names the mistake."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product

from trainer.training.mistakes.catalog import mistake_title
from trainer.training.questions.question import Question
from trainer.training.text_in_units import amount
from trainer.units import Units

_MOST_CARRIED = 5


@dataclass(frozen=True)
class NamedMistake:
    """A mistake that gives an answer.

    `text` tells it with the recruit's numbers; `effect` is what the crew would get.
    """

    id: str
    title: str
    text: str
    effect: str


@dataclass(frozen=True)
class Verdict:
    """Values are in base units. `feedback` is all of the text; `headline` is its first part.

    Attributes:
        mistakes: Those that give a wrong answer, best first.
        carried: Whether it is right only by following an earlier wrong step.
        cautions: The mistakes that give a right answer which no sound working gives.
        doubtful: Whether the mistakes or cautions are only guesses at the cause.
    """

    correct: bool
    value: float
    expected: float
    headline: str
    mistakes: tuple[NamedMistake, ...] = ()
    effect: str = ""
    carried: bool = False
    cautions: tuple[NamedMistake, ...] = ()
    doubtful: bool = False

    @property
    def mistake(self) -> str | None:
        return self.mistakes[0].id if self.mistakes else None

    @property
    def sound(self) -> bool:
        return self.correct and not self.cautions

    @property
    def firm_mistake(self) -> str | None:
        """The mistake or caution that is sure enough to be recorded and counted."""
        named = self.mistakes or self.cautions
        return named[0].id if named and not self.doubtful else None

    @property
    def doubt(self) -> str:
        """Why the cause is not certain, to be said before `causes`; empty if it is."""
        if len(self.causes) > 1:
            return "More than one mistake gives that answer, so the cause is not certain."
        return "One mistake gives about that answer, but that may be chance." * self.doubtful

    @property
    def causes(self) -> list[tuple[str, str]]:
        """A heading and a text for each mistake or caution."""
        named = self.mistakes or self.cautions
        return [(hedged(made.title, self.doubtful), made.text) for made in named]

    @property
    def diagnosis(self) -> list[str]:
        """The paragraphs that follow the headline."""
        told = (f"{heading}. {text}".strip() for heading, text in self.causes)
        return list(filter(None, (self.doubt, *told, self.effect)))

    @property
    def feedback(self) -> str:
        return " ".join((self.headline, *self.diagnosis))


def hedged(title: str, doubtful: bool) -> str:
    """A mistake's title, as a guess if it is one."""
    return "Perhaps: " * doubtful + title


def grade(question: Question, text: str, units: Units) -> Verdict:
    """Grade typed text. Unreadable text raises `InputError`, and is no attempt."""
    return grade_value(question, question.key.read(text, units), units)


def grade_value(question: Question, value: float, units: Units) -> Verdict:
    """Grade an answer that is already in base units."""
    key = question.key
    right = question.show(key.expected, units)
    given = question.show(value, units)
    correct = key.accepts(value)
    if correct and key.choices:
        return Verdict(True, value, key.expected, f"Correct: {given}.")
    close = key.within(value, key.expected) or key.within(value, key.rounded)
    how = "Correct." if close else "Correct, with rounded figures."
    passed = Verdict(True, value, key.expected, f"{how} It works out to {right}.")
    ways = dict.fromkeys((question, question.worked_in(units)))
    if correct and any(way.bare_key.is_sound(value) for way in ways):
        return passed
    effect = question.effect(value, units) if question.effect else ""
    named = tuple({m.id: m for way in ways for m in _mistakes(way, value, effect, units)}.values())
    firm = len(named) == 1 and any(way.key.bears_out(value, named[0].id) for way in ways)
    doubtful = bool(named) and not firm
    if correct:
        headline = (
            f"Caution: {given} is close enough to pass, but it is what a mistake gives."
            f" It works out to {right}."
        )
        cautioned = replace(passed, headline=headline, cautions=named, doubtful=doubtful)
        return cautioned if named else passed
    headline = f"The answer is {right}."
    if key.measure:
        off = amount(abs(value - key.expected), key.measure, units)
        side = "high" if value > key.expected else "low"
        headline = f"{given} is {off} too {side}: it works out to {right}."
    return Verdict(False, value, key.expected, headline, named, effect, doubtful=doubtful)


def _mistakes(
    question: Question, value: float, effect: str, units: Units
) -> Iterator[NamedMistake]:
    key = question.key
    for index in key.matches(value):
        id_, results = key.mistakes[index]
        # A stored key may hold a mistake that today's trainer no longer works in the same way.
        same = (
            made
            for made in question.mistakes
            if made.mistake.id == id_ and abs(made.exact - results[0]) < 0.01
        )
        text = next((made.words(units) for made in same), "")
        yield NamedMistake(id_, mistake_title(id_), text, effect)


class Stepper:
    """One question answered a step at a time. A mistake is charged once, then carried forward."""

    def __init__(self, question: Question) -> None:
        self.question = question
        self.verdicts: list[Verdict] = []

    @property
    def done(self) -> bool:
        return len(self.verdicts) == len(self.question.steps)

    @property
    def step(self) -> Question | None:
        """The step to answer next."""
        return None if self.done else self.question.steps[len(self.verdicts)]

    @property
    def correct(self) -> bool:
        return self.done and all(verdict.correct for verdict in self.verdicts)

    @property
    def score(self) -> float:
        """The share of the steps that were right, 0 to 1."""
        return sum(verdict.correct for verdict in self.verdicts) / len(self.question.steps)

    @property
    def value(self) -> float | None:
        """The final answer, once it is given."""
        return self.verdicts[-1].value if self.done else None

    def answer(self, text: str, units: Units) -> Verdict:
        """Grade the next step. Unreadable text raises `InputError` and leaves it open."""
        step = self.step
        assert step is not None, "every step is answered"
        verdict = grade(step, text, units)
        # A caution stands unless the earlier figures give this very answer.
        leeway = step.key.near(verdict.value) if verdict.correct else step.tolerance
        if not verdict.sound and self._follows(step, verdict.value, leeway):
            own = step.show(step.expected, units)
            headline = f"That follows from your earlier figures. With exact ones it is {own}."
            verdict = Verdict(True, verdict.value, verdict.expected, headline, carried=True)
        self.verdicts.append(verdict)
        return verdict

    def _follows(self, step: Question, value: float, leeway: float) -> bool:
        """Whether earlier answers lead here, taking any wrong one either as typed or as mended."""
        if step.carry is None:
            return False
        answered = list(zip(self.question.steps, self.verdicts, strict=False))
        typed = {done.id: verdict.value for done, verdict in answered}
        wrong = [(s.id, v) for s, v in answered if v.carried or not v.sound][-_MOST_CARRIED:]
        for choice in product(*([(id_, v.value), (id_, v.expected)] for id_, v in wrong)):
            try:
                if abs(value - step.carry(typed | dict(choice))) <= leeway + 1e-6:
                    return True
            except ZeroDivisionError:  # an earlier answer of nothing leads nowhere
                continue
        return False
