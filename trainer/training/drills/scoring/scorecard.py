"""A scorecard. Points are kept to a tenth, and the losses add up to what is missing from 100.

Careless acts may add up to more, but no score is under 0.
"""

from dataclasses import dataclass

from trainer.training.drills.scoring.stored_text import points

NO_FOAM = "no-foam"  # the item that tells of an eductor which no operator could make draw


@dataclass(frozen=True)
class Loss:
    time: float
    points: float
    reason: str


@dataclass(frozen=True)
class ScoredObjective:
    """An objective that arose in the run. `detail` says what was measured."""

    objective: str
    label: str
    possible: float
    detail: str
    losses: tuple[Loss, ...]

    @property
    def earned(self) -> float:
        return round(self.possible - sum(loss.points for loss in self.losses), 1)


@dataclass(frozen=True)
class Failure:
    """A critical failure."""

    time: float
    critical: str
    label: str
    reason: str


@dataclass(frozen=True)
class Scorecard:
    """A run that is not `complete` has a score so far, and cannot pass."""

    items: tuple[ScoredObjective, ...]
    failures: tuple[Failure, ...]
    pass_mark: float
    complete: bool

    @property
    def score(self) -> float:
        return max(0.0, round(sum(item.earned for item in self.items), 1))

    @property
    def passed(self) -> bool:
        return self.complete and not self.failures and self.score >= self.pass_mark

    @property
    def result(self) -> str:
        if self.passed:
            return "Pass"
        return "Fail" if self.complete or self.failures else "Incomplete"

    @property
    def grounds(self) -> str:
        """Why the result is what it is."""
        if self.failures:
            labels = dict.fromkeys(failure.label.lower() for failure in self.failures)
            return f"Critical failure: {'; '.join(labels)}."
        if not self.complete:
            return "It was ended before the drill was over, so this is only the score so far."
        mark = f"The passing score is {points(self.pass_mark)}, with no critical failure."
        if any(item.objective == NO_FOAM for item in self.items):
            return f"{mark} The crew had no foam: the eductor cannot draw on this lay."
        return mark
