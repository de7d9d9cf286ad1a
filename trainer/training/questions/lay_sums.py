"""A sum of some of the book's terms, reworked with the usual rounding and under each mistake."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import accumulate

from trainer.hydraulics.book import solve_book
from trainer.hydraulics.lay_labels import run_label
from trainer.hydraulics.layout import Appliance, Hose, Pipe
from trainer.hydraulics.plan import Plan, Term, TermKind
from trainer.hydraulics.working import describe
from trainer.training.mistakes.calculation import (
    MOST_TRIED,
    LayMistake,
    Terms,
    WorkedMistake,
    book_terms,
)
from trainer.training.mistakes.catalog import Mistake
from trainer.training.mistakes.lay_mistakes import lay_mistakes
from trainer.training.questions.nozzle_effect import effect
from trainer.training.questions.rounding import chart_plans, totals
from trainer.training.text_in_units import amount, bare_amount
from trainer.units import Kind, Units

_MOST_TERMS = 600  # in the lines that are worked for one question
# The mistakes in a whole pressure that take no other line, and so can be made beyond a gate.
_IN_ONE_LINE = (
    Mistake.NOZZLE_PRESSURE_ONLY,
    Mistake.MISSING_NOZZLE_PRESSURE,
    Mistake.MISSING_FRICTION,
)


def place(term: Term) -> tuple[TermKind, int | None, str]:
    """What tells a term from the others of its line, whatever its value."""
    return term.kind, term.run, getattr(term.item, "name", "")


def hardest_ends(plan: Plan, ends: Iterable[str], most: int) -> list[str]:
    """Up to `most` of the hardest ends, in order; fewer where their workings are very long."""
    hardest = sorted(ends, key=lambda end: -round(plan.need(end), 4))[:most]
    terms = accumulate(len(plan.workings[end]) for end in hardest)
    return hardest[: max(1, sum(count <= _MOST_TERMS for count in terms))]


@dataclass(frozen=True)
class LaySum:
    """The terms that `counts` picks from the hardest of some ends, less `offset`.

    Without `counts` it is a whole pressure: every term counts, and it is never below zero.
    """

    plan: Plan
    ends: tuple[str, ...]
    counts: Callable[[Term], bool] | None = None
    offset: float = 0.0
    gated: bool = False  # `counts` picks all that lies beyond a crew's gate

    @cached_property
    def _rivals(self) -> list[str]:
        """The hardest of the ends, in order."""
        return hardest_ends(self.plan, self.ends, MOST_TRIED)

    @property
    def end(self) -> str:
        return self._rivals[0]

    @property
    def terms(self) -> list[Term]:
        return self._picked(book_terms(self.plan, self.end))

    @property
    def value(self) -> float:
        return self.result(sum(term.value for term in self.terms))

    def result(self, total: float) -> float:
        return total - self.offset if self.counts else max(0.0, total)

    def _picked(self, terms: Sequence[Term]) -> list[Term]:
        return list(filter(self.counts, terms))

    def _hardest(self, plan: Plan, terms: Terms) -> list[Term]:
        lines = [self._picked(terms(plan, name)) for name in self._rivals]
        return max(lines, key=lambda line: sum(t.value for t in line)) if lines[1:] else lines[0]

    def _results(self, plan: Plan, terms: Terms) -> tuple[float, ...]:
        lines = (self._hardest(chart, terms) for chart in chart_plans(plan))
        return tuple(self.result(t) for line in lines for t in totals(line, self.plan.rules))

    def rounded(self) -> tuple[float, ...]:
        """What the usual rounding gives."""
        return self._results(self.plan, book_terms)

    def _mistaken(self) -> Iterator[tuple[LayMistake, Plan, list[Term], float]]:
        """Each mistake that changes the result, with its plan, its terms and that result."""
        right = self.value
        for made in lay_mistakes(self.plan, self.end):
            one_line = self.gated and not self.offset and made.mistake in _IN_ONE_LINE
            whole = not self.counts or one_line
            if whole or not made.whole:
                plan = solve_book(made.lay, self.plan.rules) if made.lay else self.plan
                wrong = self._hardest(plan, made.terms)
                result = self.result(sum(term.value for term in wrong))
                if abs(result - right) > 1e-6:
                    yield made, plan, wrong, result

    def bare_mistakes(self) -> list[tuple[Mistake, float]]:
        """Each mistake with its unrounded result."""
        return [(made.mistake, result) for made, _, _, result in self._mistaken()]

    def mistakes(self) -> Iterator[WorkedMistake]:
        """What each mistake gives, with and without the usual rounding."""
        for made, plan, wrong, result in self._mistaken():
            rounded = partial(self._results, plan, made.terms)
            yield WorkedMistake(made.mistake, result, partial(self._told, made, wrong), rounded)

    def _told(self, made: LayMistake, wrong: list[Term], units: Units) -> str:
        """Why it is wrong, the sum that it leads to, and the terms that it changes."""
        show = partial(amount, kind=Kind.PRESSURE, units=units)
        told = [made.why(units)]
        if len(counted := [term.value for term in wrong if term.value]) > 1:
            total = show(self.result(sum(counted)))
            told.append(f"That makes the total {added([*counted, -self.offset], units)} = {total}.")
        right = {place(term): term for term in self.terms}
        for term in wrong[: len(right)] if made.mistake is not Mistake.NOZZLE_PRESSURE_ONLY else ():
            own = right.get(place(term))
            if own and own.item == term.item and abs(own.value - term.value) > 1e-6:
                row = describe(own, self.plan.rules, units)
                worked = f"{row.numbers} = " * (own.kind in (TermKind.FRICTION, TermKind.ELEVATION))
                name = term_label(own, self.plan, units)
                change = f"{worked}{show(own.value)}, not {show(term.value)}."
                if not told[0].endswith(change):
                    told.append(f"{name} is {change}")
        return " ".join(told)

    def effect(self, answer: float, units: Units) -> str:
        return effect(self.plan, self.end, answer - self.value, units)


def term_label(term: Term, plan: Plan, units: Units) -> str:
    """Such as "Friction in 200 ft of 1¾ in"."""
    if isinstance(term.item, Hose | Pipe):
        return f"Friction in {run_label(term.item, units)}"
    name = describe(term, plan.rules, units).term
    if term.kind is TermKind.APPLIANCE:
        eductor = isinstance(term.item, Appliance) and term.item.kind.traits.draws_foam
        return name if eductor else f"{name} loss"  # an eductor's row is already named as a loss
    if term.kind is TermKind.VALVE:
        return f"{name} loss"
    return f"{name} pressure" if term.kind is not TermKind.PLUMBING else "Loss in the piping"


def added(pressures: Sequence[float], units: Units) -> str:
    """Such as "100 + 69.8 − 10"."""
    text = ""
    for pressure in filter(None, pressures):
        sign = "− " if pressure < 0 else "+ " if text else ""
        text += f" {sign}{bare_amount(abs(pressure), Kind.PRESSURE, units)}"
    return text.strip() or "0"
