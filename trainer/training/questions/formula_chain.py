"""Questions worked as a chain of formulas, each from the facts and the results before it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from trainer.scenario.rules.rule_set import RuleSet
from trainer.training.mistakes.calculation import StepMistake, WorkedMistake
from trainer.training.mistakes.catalog import Mistake
from trainer.training.questions.question import Given, Givens, Question, Values
from trainer.training.text_in_units import amount, in_minutes, plain, say
from trainer.units import Kind, Units
from trainer.units.display import round_half_up

Work = Callable[[Values], float]


@dataclass(frozen=True)
class FormulaStep:
    """One formula. Its texts are templates over the facts and the earlier results, by id."""

    id: str
    label: str
    measure: Kind | None
    work: Work
    prompt: str
    formula: str
    numbers: str
    mistakes: Sequence[StepMistake] = ()
    usual: Sequence[float] = ()  # results that pass for the exact one, such as chart flows
    term: bool = True


class FormulaChain:
    """Some questions to be answered first, then steps. The last step is the question."""

    def __init__(
        self,
        rules: RuleSet,
        facts: Mapping[str, Any],
        steps: Sequence[FormulaStep],
        first: Sequence[Question] = (),
    ) -> None:
        self.rules = rules
        self.facts = facts
        self.steps = steps
        self.first = first
        self.values = self._run(len(steps), {})

    def _run(self, count: int, changed: Mapping[str, Work], *, rough: bool = False) -> Values:
        values = {q.id: changed[q.id]({}) if q.id in changed else q.expected for q in self.first}
        for step in self.steps[:count]:
            value = changed.get(step.id, step.work)(values)
            values[step.id] = self._rough(value, step.measure) if rough else value
        return values

    def _rough(self, value: float, measure: Kind | None) -> float:
        """As a trainee writes a result down: a whole number, or one decimal if it is small."""
        if measure is None:
            return value
        units = in_minutes(self.rules.units)
        reading = units.value(value, measure)
        step = 1 if abs(reading) >= 20 else 0.1 if abs(reading) >= 1 else 0.01
        return units.to_base(round_half_up(reading, step), measure)

    def _results(self, count: int, changed: Mapping[str, Work]) -> tuple[float, ...]:
        """The result of a step: exact, then with each usual rounding of those before it."""
        usual = [(q.id, value) for q in self.first for value in q.rounded()]
        usual += [(step.id, value) for step in self.steps[:count] for value in step.usual]
        starts: list[dict[str, Work]] = [{id_: _constant(v)} for id_, v in dict.fromkeys(usual)]
        return tuple(
            self._run(count, {**start, **changed}, rough=rough)[self.steps[count - 1].id]
            for start in ({}, *starts)
            for rough in (False, True)
        )

    def _mistakes(self, count: int) -> Iterator[WorkedMistake]:
        for step in reversed(self.steps[:count]):
            for made in step.mistakes:
                results = self._results(count, {step.id: made.work})
                yield WorkedMistake.giving(made.mistake, results, partial(self._told, step, made))
        for question in self.first:
            for earlier in question.mistakes:
                yield self._carried_on(count, question, earlier, {})
                for step, made in self._repeats(count, earlier.mistake):
                    both = self._carried_on(count, question, earlier, {step.id: made.work})
                    yield replace(both, words=partial(self._told_twice, earlier, step, made))

    def _repeats(self, count: int, mistake: Mistake) -> list[tuple[FormulaStep, StepMistake]]:
        """Where one who has a wrong method, as for every hose, goes on to use it again."""
        if mistake is Mistake.WRONG_HOSE_SIZE:  # that is one misreading, not a method
            return []
        return [(s, m) for s in self.steps[:count] for m in s.mistakes if m.mistake is mistake]

    def _carried_on(
        self, count: int, question: Question, earlier: WorkedMistake, changed: Mapping[str, Work]
    ) -> WorkedMistake:
        """A mistake in one of the first questions, with the results that it leads to."""
        starts = dict.fromkeys(earlier.results)
        runs = (self._run(count, {**changed, question.id: _constant(value)}) for value in starts)
        results = (run[self.steps[count - 1].id] for run in runs)
        return WorkedMistake.giving(earlier.mistake, results, earlier.words)

    def _told_twice(
        self, earlier: WorkedMistake, step: FormulaStep, made: StepMistake, units: Units
    ) -> str:
        again = self._told(step, replace(made, why=plain("The same again.")), units)
        return f"{earlier.words(units)} {again}"

    def _carried(self, step: FormulaStep, answers: Values) -> float:
        skipped = {q.id: q.carry(answers) for q in self.first if q.carry}
        return step.work({**self.values, **skipped, **answers})

    def _told(self, step: FormulaStep, made: StepMistake, units: Units) -> str:
        why = made.why or say(made.mistake.why, self._fields)
        words = say(f"{{why}} {{label}}: {step.numbers}", self._fields, why=why, label=step.label)
        right, got = (
            amount(work(self.values), step.measure, units) for work in (step.work, made.work)
        )
        return f"{words(units)} gives {right}, not {got}."

    @property
    def _fields(self) -> dict[str, Any]:
        return {**self.facts, **self.values}

    def _question(self, count: int, givens: Givens) -> Question:
        step = self.steps[count - 1]
        fields = self._fields
        return Question(
            step.id,
            step.label,
            step.measure,
            self.values[step.id],
            self.rules,
            say(step.prompt, fields),
            givens,
            say(step.formula, fields),
            say(step.numbers, fields),
            term=step.term,
            signed=self.values[step.id] < 0,
            carry=partial(self._carried, step),
            rounded=partial(self._results, count, {}),
            reworked=partial(self._mistakes, count),
        )

    def question(self, givens: Givens) -> Question:
        def earlier() -> Iterator[Question]:
            yield from {s.id: s for q in self.first for s in q.steps if not s.given}.values()
            yield from (self._question(count, givens) for count in range(1, len(self.steps)))

        return replace(self._question(len(self.steps), givens), earlier=earlier)


def told(facts: Mapping[str, Any], units: Units, *pairs: tuple[str, str]) -> list[Given]:
    """Givens from labels and templates."""
    return [Given(label, say(text, facts)(units)) for label, text in pairs]


def taught(facts: Mapping[str, Any], units: Units, *pairs: tuple[str, str]) -> list[Given]:
    """Like `told`, for the formulas that are learned by heart."""
    return [Given.formula(given.label, given.text) for given in told(facts, units, *pairs)]


def _constant(value: float) -> Work:
    return lambda _values: value
