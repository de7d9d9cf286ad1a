"""A training record: what some trainees did between two dates, and the hours that it counts for."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from trainer.errors import InputError
from trainer.plurals import counted
from trainer.records.progress import Day
from trainer.records.store import Records
from trainer.records.work import HOUR, TraineeWork
from trainer.units import dated, number

KINDS = PRACTICE, DRILL, WORKSHEET = "Practice", "Drill", "Worksheet"
HOW_COUNTED = (
    "Hours: practice counts the time spent on each answer, at most ten minutes; a drill, its"
    " simulated time; a worksheet taken on screen, the time used. One entered from paper or a file"
    " counts its stated time limit, or nothing if it has none. Lessons and debriefs are not"
    " counted."
)


def shown_score(score: float, kind: str) -> str:
    """A drill scores points; other work scores the share that was right."""
    return number(score, 1) + (" of 100" if kind == DRILL else "%")


@dataclass(frozen=True)
class RecordLine:
    """A day's practice, a drill or a worksheet. `score` is out of 100."""

    day: date
    kind: str
    title: str
    score: float
    result: str
    hours: float
    timing: str = "Measured"


@dataclass(frozen=True)
class TraineeRecord:
    name: str
    classes: Sequence[str]
    lines: Sequence[RecordLine]

    def hours(self, kind: str = "") -> float:
        """The hours of one kind of work, or of all."""
        return sum(line.hours for line in self.lines if kind in ("", line.kind))


@dataclass(frozen=True)
class Period:
    """Both days are included, and either may be open."""

    first: date | None = None
    last: date | None = None

    def __post_init__(self) -> None:
        if self.first and self.last and self.first > self.last:
            days = f"{dated(self.first)}, is after the last, {dated(self.last)}"
            raise InputError(f"The first day, {days}.")

    def __contains__(self, day: date) -> bool:
        return (self.first or day) <= day <= (self.last or day)

    def words(self, show: Callable[[date], str] = dated) -> str:
        if self.first and self.last:
            return f"{show(self.first)} to {show(self.last)}"
        if self.first:
            return f"From {show(self.first)}"
        return f"Up to {show(self.last)}" if self.last else "All dates"

    def __str__(self) -> str:
        return self.words(date.isoformat)


@dataclass(frozen=True)
class TrainingRecord:
    """`subject` is the trainee or class that it is for."""

    subject: str
    period: Period
    trainees: Sequence[TraineeRecord]
    made: date = field(default_factory=date.today)

    @property
    def title(self) -> str:
        return f"Training record: {self.subject}"

    def within(self, period: Period) -> "TrainingRecord":
        trainees = [
            replace(trainee, lines=[line for line in trainee.lines if line.day in period])
            for trainee in self.trainees
        ]
        return replace(self, period=period, trainees=trainees)


def _lines(work: TraineeWork, days: Sequence[Day]) -> list[RecordLine]:
    lines = []
    for day in days:
        score = 100 * day.correct / day.attempts
        title = counted(day.attempts, "answer")
        right = f"{day.correct:,} right"
        lines.append(RecordLine(day.date, PRACTICE, title, score, right, day.seconds / HOUR))
    for run in work.drills:
        when = date.fromtimestamp(run.at)
        lines.append(RecordLine(when, DRILL, run.title, run.score, run.verdict, run.seconds / HOUR))
    for paper in work.worksheets:
        when = date.fromtimestamp(paper.at)
        timing = "Measured" if paper.timed else "Stated" if paper.seconds else "Not timed"
        hours = paper.seconds / HOUR
        lines.append(
            RecordLine(when, WORKSHEET, paper.title, paper.score, paper.verdict, hours, timing)
        )
    return sorted(lines, key=lambda line: line.day)


def training_record(
    records: Records, subject: str, members: Sequence[TraineeWork], period: Period
) -> TrainingRecord:
    listed = []
    for work in members:
        lines = _lines(work, records.days(work.name))
        listed.append(TraineeRecord(work.name or "Without a name", work.classes, lines))
    return TrainingRecord(subject, Period(), listed).within(period)
