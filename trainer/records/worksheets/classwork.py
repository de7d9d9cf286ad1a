"""A stored worksheet in use: its class's papers, marked and saved at every change."""

from collections import deque
from collections.abc import Callable, Iterable, Mapping
from datetime import date
from functools import partial

from trainer.errors import InputError, quoted
from trainer.job_progress import Progress
from trainer.records.trainees import checked, folded, tidy
from trainer.records.worksheets import concurrent_edits
from trainer.records.worksheets.days_taken import check_day
from trainer.records.worksheets.headings import NAME, VERSION
from trainer.records.worksheets.markbook import MarkbookRow, check_count
from trainer.records.worksheets.sittings import Sitting
from trainer.records.worksheets.stored import StoredWorksheet
from trainer.training.worksheets.marking import LONGEST_CELL, Override, Result, Script, mark_script

_MOST_UNDONE = 100


def _edited(script: Script, column: str, text: str) -> Script:
    """A paper with one cell changed. An override goes with the answer that it was given for."""
    text = tidy(text)[:LONGEST_CELL]
    if column in (NAME, VERSION):
        return script.model_copy(update={column.lower(): text})
    if script.answers.get(column, "") == text:
        return script
    answers = {id_: typed for id_, typed in (script.answers | {column: text}).items() if typed}
    overrides = {id_: each for id_, each in script.overrides.items() if id_ != column}
    return script.model_copy(update={"answers": answers, "overrides": overrides})


class Classwork:
    """A worksheet's papers as one running copy has them.

    Attributes:
        rows: The papers, marked.
        trouble: Why the latest marks are not on disk, or "".
    """

    def __init__(self, stored: StoredWorksheet, progress: Progress | None = None) -> None:
        self.stored = stored
        self.sheet = stored.sheet
        self.marker = stored.marker
        self.rows: list[MarkbookRow] = self.marker.rows(stored.scripts(), progress)
        self.trouble = ""
        self._undoings: deque[Callable[[], None]] = deque(maxlen=_MOST_UNDONE)
        self.sittings()

    @property
    def damage(self) -> str:
        """Why the marks that release 1 stored for this worksheet cannot be read, or ""."""
        path = self.stored.unread_marks
        return self.stored.unread[path] if path else ""

    @property
    def scripts(self) -> list[Script]:
        return [row.script for row in self.rows]

    @property
    def overrides(self) -> int:
        return sum(len(row.script.overrides) for row in self.rows)

    def _keep(self, scripts: list[Script], *, undoing: bool = False) -> None:
        try:
            scripts = self.stored.save_scripts(scripts, undoing=undoing)
            self.trouble = ""
        except InputError as error:
            self.trouble = str(error)
        self.rows = self.marker.rows(scripts)

    def save(self) -> None:
        """Try again, after trouble."""
        self._keep(self.scripts)

    def replace(self, scripts: list[Script]) -> None:
        check_count(len(scripts))
        if scripts != self.scripts:
            self._undoings.append(partial(self._take_back, self.scripts, scripts))
        elif not self.trouble:
            return
        self._keep(scripts)

    def take_in(self, scripts: list[Script], started: Mapping[str, float]) -> None:
        """As `replace`, after an import. `started` dates its papers, by folded name."""
        self.stored.expect_imported(self.scripts, scripts, started)
        self.replace(scripts)

    @property
    def can_undo(self) -> bool:
        return bool(self._undoings)

    def undo(self) -> None:
        """Take back this copy's last change, and nothing that another has done since."""
        if self._undoings:
            self._undoings[-1]()
            self._undoings.pop()

    def _take_back(self, before: list[Script], after: list[Script]) -> None:
        undone = concurrent_edits.join(after, before, self.scripts, undoing=True)
        self._keep(undone, undoing=not self.trouble)

    def set_day(self, scripts: Iterable[Script], day: date, *, onward: bool = False) -> None:
        """Say when some papers were taken, and if `onward`, those that are entered next."""
        check_day(day)
        stored = self.stored
        before = {s.token: was for s in scripts if (was := stored.day_of(s)) and was != day}
        undoing = partial(self._save_days, before, stored.next_day)
        self._save_days(dict.fromkeys(before, day), day if onward else stored.next_day)
        self._undoings.append(undoing)

    def _save_days(self, days: dict[str, date], next_day: date | None) -> None:
        self.stored.save_days(days)
        self.stored.next_day = next_day

    @property
    def days(self) -> dict[str, date]:
        """When each paper with answers was taken, by the name on it."""
        return {s.name: day for s in self.scripts if s.answers and (day := self.stored.day_of(s))}

    def edit(self, cells: Iterable[tuple[int, str, str]]) -> None:
        """Set cells by row and column. A row past the last is a new paper; an empty one goes."""
        scripts = self.scripts
        for row, column, text in cells:
            scripts += [Script() for _ in range(row + 1 - len(scripts))]
            scripts[row] = _edited(scripts[row], column, text)
        self.replace([s for s in scripts if s.name or s.version or s.answers or s.overrides])

    def add_names(self, names: Iterable[str]) -> int:
        """Give each trainee who has no paper an empty one. Returns how many that is."""
        merge = self.marker.merge(self.scripts, (Script(name=n) for n in names), replace=False)
        self.replace(merge.scripts)
        return merge.added

    def respell(self, typed: str, name: str) -> None:
        """Put a trainee's name on the paper that bears another, in place of their empty paper."""
        kept = (
            s for s in self.scripts if folded(s.name) != folded(name) or s.answers or s.overrides
        )
        self.replace([_edited(s, NAME, name) if s.name == typed else s for s in kept])

    def override(self, row: int, id_: str, override: Override | None) -> None:
        scripts = self.scripts
        overrides = {
            q: each for q, each in (scripts[row].overrides | {id_: override}).items() if each
        }
        scripts[row] = scripts[row].model_copy(update={"overrides": overrides})
        self.replace(scripts)

    def sittings(self) -> tuple[list[Sitting], list[str]]:
        """The sittings, newest first, and any trouble. Those out of time are handed in."""
        troubles = [why for why in self.stored.unread.values() if why != self.damage]
        try:
            found = self.stored.sittings()
        except InputError as error:
            return [], [*troubles, str(error)]
        for index, sitting in enumerate(found):
            found[index] = sitting = sitting.ticked()
            if sitting.expired and not sitting.handed_in:
                try:
                    found[index] = self.hand_in(sitting)
                except InputError as error:
                    troubles.append(str(error))
        return found, troubles

    def sit(self, name: str, version: str) -> Sitting:
        """Start a trainee's sitting, or give back the one that is not finished."""
        name = self.marker.former_names.get(folded(name), checked(name))
        name = self.marker.roster.as_listed(name)
        for sitting in self.sittings()[0]:
            if folded(sitting.script.name) == folded(name):
                if sitting.handed_in:
                    raise InputError(f"{quoted(name)} has already handed this worksheet in.")
                return sitting
        paper = self.marker.roster.version(name, version)
        script = Script(name=name, version=paper.name)
        limit = 60 * self.sheet.settings.minutes
        sitting = Sitting(
            worksheet=self.sheet.id, title=self.sheet.title, script=script, limit=limit
        )
        self.save_sitting(sitting)
        return sitting

    def save_sitting(self, sitting: Sitting) -> None:
        if not self.stored.save_sitting(sitting):
            raise InputError("It has been handed in from another window.")

    def hand_in(self, sitting: Sitting) -> Sitting:
        """Finish a sitting. If the name has other marks, both stay for the instructor."""
        self.stored.save_sitting(sitting := sitting.finished())
        self._undoings.clear()
        self.save()
        return sitting

    def result_of(self, sitting: Sitting) -> Result:
        """A finished sitting's marks, with any that the instructor has overridden since."""
        script = sitting.script
        same = (
            s
            for s in self.scripts
            if (folded(s.name), s.answers) == (folded(script.name), script.answers)
        )
        return mark_script(self.sheet, self.sheet.by_name[script.version], next(same, script))
