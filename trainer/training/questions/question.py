"""A question: what is asked, what is given, how it is worked and how it is marked."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, partial

from trainer.errors import InputError
from trainer.hydraulics.rules import Rules
from trainer.scenario.rules.rule_set import RuleSet
from trainer.training.mistakes.calculation import WorkedMistake
from trainer.training.questions.key import Key
from trainer.training.text_in_units import Words, amount, bare_amount, in_minutes, last_digit
from trainer.units import Kind, Units
from trainer.units.display import round_half_up

Values = Mapping[str, float]  # the answers to earlier steps, by id


class NothingToAsk(InputError):
    """The figures leave no such question: under these rules no line is gated, say."""


@dataclass(frozen=True)
class Given:
    """A fact or a rule that a question is worked from.

    Attributes:
        known: Whether one who has learned some rules knows it by heart. None if no one does.
        bare: What a closed book prints for such a one; if empty, the given is left out.
    """

    label: str
    text: str
    known: Callable[[Rules], bool] | None = field(default=None, compare=False, repr=False)
    bare: str = field(default="", compare=False, repr=False)

    @classmethod
    def formula(cls, label: str, text: str) -> "Given":
        """One that is learned by heart, whatever the rules."""
        return cls(label, text, lambda _: True)

    def follows_from(self, learned: Rules) -> bool:
        return self.known is not None and self.known(learned)


Givens = Callable[[Units], list[Given]]


@dataclass(frozen=True)
class WorkedLine:
    """One line of the worked answer."""

    label: str
    formula: str
    numbers: str
    result: str


@dataclass(frozen=True, eq=False)
class Question:
    """Values are in base units. All that is slow to work out waits until it is wanted."""

    id: str  # its kind, and after a colon what it is about
    label: str
    measure: Kind | None  # None for a count or a choice
    expected: float  # of a choice, its index
    rules: RuleSet = field(repr=False)
    prompt: Words
    givens: Givens
    formula: Words
    numbers: Words
    choices: tuple[str, ...] = ()
    term: bool = False  # one term of a pressure, which has a closer tolerance
    signed: bool = False
    given: bool = False  # it only repeats a given or the step before, so other questions skip it
    earlier: Callable[[], Iterable["Question"]] = tuple
    carry: Callable[[Values], float] | None = None  # the result that earlier answers lead to
    rounded: Callable[[], Iterable[float]] = tuple  # the results of the usual rounding
    reworked: Callable[[], Iterable[WorkedMistake]] = tuple
    effect: Callable[[float, Units], str] | None = None  # what an answer does at the nozzle
    unsound: str = ""  # why its answer, though it can be worked, could never come about
    stored: Key | None = None  # the key as it was frozen, which overrules today's
    reasked: Callable[[Units], "Question"] | None = None  # the same, as taught in other units

    @property
    def kind(self) -> str:
        return self.id.partition(":")[0]

    @property
    def tolerance(self) -> float:
        if self.stored:
            return self.stored.tolerance
        allowed = self.rules.tolerance
        if self.measure is Kind.PRESSURE:
            return min(allowed.term, allowed.pressure) if self.term else allowed.pressure
        if self.measure is Kind.PERCENT:
            return allowed.percent
        shares = {
            None: 0.0,
            Kind.FLOW: allowed.flow,
            Kind.FORCE: allowed.reaction,
            Kind.LENGTH: allowed.length,
            Kind.VOLUME: allowed.volume,
            Kind.TIME: allowed.time,
        }
        return abs(self.expected) * shares[self.measure] / 100

    @property
    def steps(self) -> tuple["Question", ...]:
        """The questions that lead to this one, and last of all this one."""
        return (*self._earlier_steps, self)

    @cached_property
    def _earlier_steps(self) -> tuple["Question", ...]:
        step_in = replace(self)._step_in  # of a copy: a circle would keep all this in memory
        return tuple(
            replace(step, givens=self.givens, reasked=self.reasked and partial(step_in, step))
            for step in self.earlier()
        )

    def _step_in(self, step: "Question", units: Units) -> "Question":
        return next((s for s in self.worked_in(units).steps if s.id == step.id), step)

    def worked_in(self, units: Units) -> "Question":
        """This question with the mistakes of one who works in `units`: Q in L/min, say."""
        if self.reasked is None or self.stored or units == self.rules.units:
            return self
        other = self.reasked(units)
        return other if abs(other.expected - self.expected) < 1e-6 else self

    @cached_property
    def mistakes(self) -> tuple[WorkedMistake, ...]:
        """The mistakes that change the result, likeliest first."""
        return tuple(made for made in self.reworked() if abs(made.exact - self.expected) > 1e-6)

    @cached_property
    def key(self) -> Key:
        if self.stored:
            return self.stored
        worked = tuple((made.mistake.id, _distinct(made.results)) for made in self.mistakes)
        return replace(self.bare_key, mistakes=worked)

    @cached_property
    def bare_key(self) -> Key:
        """The key as far as it tells right from wrong, which is quick: it may lack the mistakes."""
        if self.stored:
            return self.stored
        printed = self.expected
        if self.measure is Kind.PRESSURE:
            printed = round_half_up(printed, last_digit(Kind.PRESSURE, self.rules.units))
        return Key(
            self.measure,
            self.expected,
            self.tolerance,
            printed,
            _distinct(self.rounded()),
            choices=self.choices,
            signed=self.signed,
        )

    @property
    def blank_key(self) -> Key:
        """A key that reads an answer without knowing the right one."""
        return Key(self.measure, 0, 0, 0, choices=self.choices, signed=True)

    def symbol(self, units: Units) -> str:
        """The unit of a bare answer; empty for a count or a choice."""
        return in_minutes(units).symbol(self.measure) if self.measure else ""

    def reading(self, value: float, units: Units) -> float:
        """A value in the unit that `symbol` names, unrounded."""
        return in_minutes(units).value(value, self.measure) if self.measure else value

    def show(self, value: float, units: Units) -> str:
        return self.choices[int(value)] if self.choices else amount(value, self.measure, units)

    def line(self, units: Units) -> WorkedLine:
        """This step of the working."""
        result = self.show(self.expected, units)
        return WorkedLine(self.label, self.formula(units), self.numbers(units), result)

    def working(self, units: Units) -> list[WorkedLine]:
        return [step.line(units) for step in self.steps]

    def hints(self, units: Units) -> list[str]:
        """One step at a time. Where a step would give the answer away, it gives the method."""
        answer = bare_amount(self.expected, self.measure, units)
        digits = re.escape(self.show(self.expected, units) if self.choices else answer)
        tells = re.compile(rf"(?<![\w.,]){digits}(?![.,]?\d)")
        hints = []
        for line in self.working(units)[:-1]:
            worked = f"{line.result}, {line.formula}"
            if line.numbers:
                worked = f"{line.formula}, so {line.numbers} = {line.result}"
            hints.append(f"{line.label}: {line.formula if tells.search(line.result) else worked}")
        hints.append(f"{self.label}: {self.formula(units)}")
        if (numbers := self.numbers(units)) and not tells.search(numbers):
            hints.append(f"{self.label}: {numbers}")
        return hints


def _distinct(values: Iterable[float]) -> tuple[float, ...]:
    return tuple(dict.fromkeys(round(value, 4) for value in values))
