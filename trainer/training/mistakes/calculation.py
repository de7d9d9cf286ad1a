"""How a mistake changes a calculation: one formula's step, or the book method on a lay."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from trainer.hydraulics.layout import Appliance, Layout
from trainer.hydraulics.plan import Plan, Term, TermKind
from trainer.training.mistakes.catalog import Mistake
from trainer.training.text_in_units import Words

Terms = Callable[[Plan, str], Sequence[Term]]
Change = Callable[[Plan, Term], float]

MOST_TRIED = 8  # lines or appliances with which one mistake is tried


@dataclass(frozen=True)
class WorkedMistake:
    """The answer that a mistake gives to one question, and how it gets it."""

    mistake: Mistake
    exact: float
    words: Words
    rounded: Callable[[], Iterable[float]] = tuple  # with the usual rounding, which is slow to try

    @classmethod
    def giving(cls, mistake: Mistake, results: Iterable[float], words: Words) -> "WorkedMistake":
        """One whose results are all at hand, unrounded first."""
        exact, *rounded = results
        return cls(mistake, exact, words, lambda: rounded)

    @cached_property
    def results(self) -> tuple[float, ...]:
        """Every answer that it gives, unrounded first."""
        return (self.exact, *self.rounded())


@dataclass(frozen=True)
class StepMistake:
    """A mistake made in one formula. `work` takes the earlier steps' results, by id."""

    mistake: Mistake
    work: Callable[[Mapping[str, float]], float]
    why: Words | None = None  # where the catalog's does not fit


def book_terms(plan: Plan, end: str) -> Sequence[Term]:
    """An end's terms, without the surplus that only keeps their sum from going below zero."""
    return [term for term in plan.workings[end] if term.kind is not TermKind.SURPLUS]


@dataclass(frozen=True)
class LayMistake:
    """A mistake made in the working of one end: other terms, or the same method on another lay."""

    mistake: Mistake
    why: Words
    terms: Terms = book_terms
    lay: Layout | None = None  # the lay as the trainee took it to be
    whole: bool = False  # it only shows in a whole pressure, never in one term


def term_by_term(
    mistake: Mistake, change: Change, why: Words | None = None, *, whole: bool = False
) -> LayMistake:
    """A mistake that gives each term a value of its own. `why` defaults to the catalog's."""

    def terms(plan: Plan, end: str) -> list[Term]:
        worked: list[Term] = []
        slip = 0.0  # in the terms so far, which lie beyond the next one
        for term in book_terms(plan, end):
            value = change(plan, term)
            if term.kind is TermKind.VALVE and value:
                value = max(0.0, value + slip * _taken_by(term))
            slip += value - term.value
            worked.append(_worth(term, value))
        return worked

    return LayMistake(mistake, why or mistake.explained(), terms, whole=whole)


def _taken_by(valve: Term) -> float:
    """What a reducing valve takes for each psi that it passes."""
    assert isinstance(valve.item, Appliance)
    return 1 / (valve.item.standpipe.valve_share or 1.0) - 1


def _worth(term: Term, value: float) -> Term:
    return term if value == term.value else Term(term.kind, value, term.item, term.flow, term.run)
