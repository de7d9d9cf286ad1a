"""A class's papers laid out for marking: a row for each paper, and one for the next."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from datetime import date

from trainer.errors import InputError
from trainer.plurals import counted
from trainer.records.worksheets.classwork import Classwork
from trainer.records.worksheets.headings import NAME, VERSION
from trainer.records.worksheets.markbook import MarkbookRow, scored
from trainer.training.worksheets.marking import Mark, Script
from trainer.units import dated

MOST_PASTED = 10_000  # cells without a heading
Cell = tuple[int, int, str]
"""A row, a column, and the text to put there."""


@dataclass(frozen=True)
class Correction:
    """A cell that holds its paper back, and why."""

    row: int
    column: int
    heading: str
    cause: str


def score_text(paper: MarkbookRow) -> str:
    if paper.errors:
        return "⚠ Correct it"
    if paper.result is None or paper.result.blank:
        return ""
    return f"{paper.result.percent} {paper.result.verdict}"


class MarkSheet:
    """The columns are the name, the version if there are several, each answer, and the score.

    Attributes:
        work: The worksheet and its papers, which are saved at each change.
        headings: Each column's heading.
        first_answer: The column of the first question.
        score_column: The last column, and the only one that is not typed in.
    """

    def __init__(self, work: Classwork) -> None:
        self.work = work
        who = [NAME, VERSION] if work.sheet.has_versions else [NAME]
        self.headings = [*who, *(item.id for item in work.sheet.items), "Score"]
        self.first_answer = len(who)
        self.score_column = len(self.headings) - 1

    @property
    def marked(self) -> int:
        """How many papers have a score."""
        return sum(not result.blank for result in scored(self.work.rows))

    @property
    def held_back(self) -> int:
        """How many papers must be corrected before they have one."""
        return sum(bool(paper.errors) for paper in self.work.rows)

    @property
    def summary(self) -> str:
        """How many papers are graded, when they were taken, and how many are held back."""
        days = sorted(set(self.work.days.values()))
        span = " to ".join(map(dated, days[:1] + days[1:][-1:]))
        taken = f", taken {span}" * bool(span)
        waiting = f" · {self.held_back} to correct" * bool(self.held_back)
        return f"{counted(self.marked, 'paper')} graded{taken}{waiting}"

    def about(self, row: int) -> str:
        """Whose paper a row is, its score, and the date that it has or will get."""
        paper = self.paper(row)
        stored = self.work.stored
        day = paper and stored.day_of(paper.script)
        coming = stored.next_day or date.today()
        when = f"taken {dated(day)}" if day else f"to be dated {dated(coming)}"
        who = [paper.script.name or "No name", score_text(paper)] if paper else ["Next paper"]
        return " · ".join(filter(None, [*who, when]))

    def datable(self, rows: Iterable[int]) -> list[Script]:
        """The papers in some rows whose date can be set: they were not taken on screen."""
        stored = self.work.stored
        scripts = (paper.script for row in rows if (paper := self.paper(row)))
        return [each for each in scripts if stored.day_of(each) and not stored.is_timed(each)]

    @property
    def free_row(self) -> int:
        """Where typing can start and overwrite nothing: the first paper without answers."""
        scripts = self.work.scripts
        empty = (row for row, each in enumerate(scripts) if not (each.answers or each.overrides))
        return next(empty, len(scripts))

    def corrections(self) -> list[Correction]:
        columns = {heading: column for column, heading in enumerate(self.headings)}
        return [
            Correction(row, columns.get(heading, 0), heading, cause)
            for row, paper in enumerate(self.work.rows)
            for heading, cause in paper.errors.items()
        ]

    def paper(self, row: int) -> MarkbookRow | None:
        return self.work.rows[row] if 0 <= row < len(self.work.rows) else None

    def mark(self, row: int, column: int) -> Mark | None:
        paper = self.paper(row)
        marks = paper.result.marks if paper and paper.result else ()
        place = column - self.first_answer
        return marks[place] if 0 <= place < len(marks) else None

    def text(self, paper: MarkbookRow, column: int) -> str:
        script = paper.script
        if column == self.score_column:
            return score_text(paper)
        if column >= self.first_answer:
            return script.answers.get(self.headings[column], "")
        if column == 0:
            return script.name
        return script.version or (paper.result.version.name if paper.result else "")

    def first_column(self, row: int) -> int:
        """Where typing starts in a row: at the name, an unknown version, or the answers."""
        paper = self.paper(row)
        if not paper or not paper.script.name:
            return 0
        return self.first_answer if paper.result else 1

    def put(self, cells: Iterable[Cell]) -> int:
        """Enter cells. Returns how many overrides went with the answers that they replace."""
        before = self.work.overrides
        self.work.edit((row, self.headings[column], text) for row, column, text in cells)
        return before - self.work.overrides

    def placed(self, block: Sequence[Sequence[str]], top: int, left: int) -> list[Cell]:
        """A pasted block's cells, from one cell on. One that does not fit raises `InputError`."""
        advice = "Copy the heading row with it, and it will be matched by column."
        if left + max(map(len, block)) > self.score_column:
            raise InputError(f"The block is wider than the grid from this cell on. {advice}")
        if sum(map(len, block)) > MOST_PASTED:
            raise InputError(f"The block has over {MOST_PASTED:,} cells. {advice}")
        return [
            (row, column, text)
            for row, line in enumerate(block, top)
            for column, text in enumerate(line, left)
        ]

    def remove(self, rows: Collection[int]) -> None:
        self.work.replace([each for row, each in enumerate(self.work.scripts) if row not in rows])
