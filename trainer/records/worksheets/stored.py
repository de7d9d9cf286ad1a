"""The worksheets in the records, each with its marks and sittings.

Each call is one transaction, and raises `InputError` if it could not be done.
"""

import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import date, datetime
from pathlib import Path

from trainer.errors import InputError, quoted
from trainer.records import revisions, trainees
from trainer.records.database import Database
from trainer.records.trainees import folded
from trainer.records.worksheets import concurrent_edits, old_folders, papers, sheets
from trainer.records.worksheets.days_taken import FIRST_YEAR, midday
from trainer.records.worksheets.markbook import Marker
from trainer.records.worksheets.papers import Paper, PaperKind
from trainer.records.worksheets.sittings import Sitting
from trainer.training.worksheets import json_files
from trainer.training.worksheets.marking import Script
from trainer.training.worksheets.sheet import Worksheet
from trainer.units import dated


@dataclass(frozen=True)
class WorksheetLabel:
    """What lists a worksheet without opening it."""

    id: str
    made: str
    title: str

    @property
    def caption(self) -> str:
        try:
            return f"{self.title} · {dated(datetime.fromisoformat(self.made))}"
        except ValueError:  # a file may give any text for when it was made
            return self.title


class StoredWorksheet:
    """A worksheet with its class's work. Saving keeps what another running copy has saved.

    Attributes:
        sheet: The worksheet, with its papers made out to the trainees' present names.
        marker: What marks its papers.
        unread: Its files from release 1 that could not be read, each with why.
        next_day: When the papers that are entered next were taken; None for today.
    """

    def __init__(self, database: Database, id_: str, unread: dict[Path, str]) -> None:
        self._database = database
        with database.reading() as db:
            self.marker = sheets.marker_for(db, sheets.load(db, id_, database.path))
        self.sheet = self.marker.sheet
        self.unread = {path: why for path, why in unread.items() if id_ in path.parts[-3:]}
        self._papers: dict[str, Paper] = {}  # as last read, so that they are parsed once
        self._saved: list[Script] = []  # as this program last read or wrote them
        self._sat: dict[str, Script] = {}  # each sitting's answers, likewise
        self._awaited: dict[str, tuple[float, float]] = {}  # `at` and `seconds` of papers to come
        self.next_day: date | None = None

    @contextmanager
    def _writing(self) -> Iterator[sqlite3.Connection]:
        with self._database.writing() as db, json_files.checking(self._database.path):
            if sheets.is_keyed(db, self.sheet.id) is None:  # deleted in another running copy
                sheets.store(db, self.sheet, self._database.path)
            yield db
            trainees.drop_unused(db)

    def _present_marker(self, db: sqlite3.Connection) -> Marker:
        """The marker to score by, even if another running copy has renamed someone."""
        current = trainees.former_names(db) == self.marker.former_names
        return self.marker if current else sheets.marker_for(db, self.sheet)

    def _read(self, db: sqlite3.Connection) -> list[Script]:
        known = self._papers
        found = papers.listed(db, self.sheet.id, PaperKind.MARKS)
        self._papers = {p.token: known[p.token] if known.get(p.token) == p else p for p in found}
        with json_files.checking(self._database.path):
            return [paper.script for paper in self._papers.values()]

    def scripts(self) -> list[Script]:
        """The class's papers; at first, an empty one for each name on a paper."""
        with self._database.reading() as db:
            self._saved = self._read(db)
        return self._saved

    def is_outdated(self) -> bool:
        """Whether the worksheet, its papers or its names have changed since they were read."""
        with self._database.reading() as db:
            return (
                sheets.is_keyed(db, self.sheet.id) != self.sheet.keyed
                or trainees.former_names(db) != self.marker.former_names
                or self._read(db) != self._saved
            )

    def save_scripts(self, scripts: Sequence[Script], *, undoing: bool = False) -> list[Script]:
        """Save the changes to the papers. Returns them with those made elsewhere meanwhile."""
        with self._writing() as db:
            stored = self._read(db)
            joined = concurrent_edits.join(self._saved, scripts, stored, undoing=undoing)
            self._write(db, joined)
            given = {script.token: script for script in joined}
            saved = [given[s.token] if given[s.token] == s else s for s in self._read(db)]
        self._saved = saved
        self._awaited = {token: when for token, when in self._awaited.items() if token not in given}
        return saved

    def _dated(self, script: Script, old: Paper | None) -> Paper:
        """A new or changed paper, with when it was taken if that is known."""
        at, seconds = self._awaited.get(script.token, (old.at, old.seconds) if old else (0.0, 0.0))
        if not at and self.next_day and (script.answers or script.overrides):
            at = midday(self.next_day)
        return replace(Paper.of_script(self.sheet.id, script), at=at, seconds=seconds)

    def expect_imported(
        self, known: list[Script], scripts: list[Script], started: Mapping[str, float]
    ) -> None:
        """Before `scripts` are saved, date those whose answers are new. Times are by folded name.

        Another computer's clock is not believed if it gives a day that cannot be.
        """
        answers = {script.token: script.answers for script in known}
        earliest = datetime(FIRST_YEAR, 1, 1).timestamp()
        now = datetime.now().timestamp()
        former = self.marker.former_names
        by_name = {folded(former.get(name, name)): at for name, at in started.items()}
        for script in scripts:
            at = by_name.get(folded(script.name), 0.0)
            if earliest <= at <= now and script.answers != answers.get(script.token, {}):
                self._awaited[script.token] = (at, 0.0)

    def day_of(self, script: Script) -> date | None:
        """When a saved paper was taken; None if it has never had answers."""
        paper = self._papers.get(script.token)
        return date.fromtimestamp(paper.at) if paper and paper.at else None

    def is_timed(self, script: Script) -> bool:
        """Whether a saved paper was taken on screen, so that its date was measured."""
        return script.token in self._papers and self._papers[script.token].seconds > 0

    def save_days(self, days: Mapping[str, date]) -> None:
        """Set when papers were taken, by their tokens."""
        with self._writing() as db:
            marker = self._present_marker(db)
            for paper in papers.listed(db, self.sheet.id, PaperKind.MARKS):
                if paper.token in days and not paper.seconds:
                    at = midday(days[paper.token])
                    papers.put(db, replace(paper, at=at, revision=""), marker)
            self._read(db)

    def _write(self, db: sqlite3.Connection, scripts: list[Script]) -> None:
        old = dict(self._papers)
        marker = self._present_marker(db)
        written = []
        for script in scripts:
            paper = old.pop(script.token, None)
            if not paper or paper.script != script:
                paper = self._dated(script, paper)
                papers.put(db, paper, marker, script)
            written.append(paper)
        for paper in old.values():
            papers.remove(db, paper)
            self._awaited[paper.token] = (paper.at, paper.seconds)  # Undo may bring it back
        staying = [token for token in self._papers if token not in old]
        if [script.token for script in scripts[: len(staying)]] != staying:
            for place, paper in enumerate(written):
                papers.move(db, paper, place)

    @property
    def unread_marks(self) -> Path | None:
        return next((path for path in self.unread if path.name == old_folders.MARKS), None)

    def set_marks_aside(self) -> Path:
        """Stop trying release 1's unreadable marks. Returns where their file is kept."""
        path = self.unread_marks
        assert path
        try:
            kept = old_folders.set_aside(path, path.parent)
        except OSError as error:
            raise InputError(f"Cannot move it: {error.strerror}.", path) from error
        del self.unread[path]
        return kept

    def sittings(self) -> list[Sitting]:
        """The sittings, newest first."""
        with self._database.reading() as db, json_files.checking(self._database.path):
            found = [p.sitting for p in papers.listed(db, self.sheet.id, PaperKind.SITTING)]
        self._sat |= {sitting.script.token: sitting.script for sitting in found}
        return sorted(found, key=lambda sitting: -sitting.started)

    def save_sitting(self, sitting: Sitting) -> bool:
        """Save a sitting, and mark it if it is handed in. False if it was handed in before.

        It may come from another machine, and may come again: it is marked exactly once.
        """
        if sitting.worksheet != self.sheet.id or sitting.script.version not in self.sheet.by_name:
            raise InputError(f"These answers are not to a version of {quoted(self.sheet.title)}.")
        script = sitting.script
        with self._writing() as db:
            if stored := papers.stored(db, Paper.of_sitting(sitting)):
                if stored.sitting.handed_in:
                    return False
                base = self._sat.get(script.token, stored.script)
                joined, _ = concurrent_edits.join_paper(base, script, stored.script)
                used = max(sitting.used, stored.sitting.used)
                sitting = sitting.model_copy(update={"script": joined, "used": used})
            papers.put(db, Paper.of_sitting(sitting), self.marker)
            if sitting.handed_in:
                sheets.collect(db, self._present_marker(db))
        self._sat[script.token] = script
        return True

    def delete_sitting(self, sitting: Sitting) -> None:
        with self._writing() as db:
            papers.remove(db, Paper.of_sitting(sitting))


class Worksheets:
    """All the stored worksheets. `unread` is release 1's files that could not be read, with why."""

    def __init__(self, database: Database, unread: dict[Path, str]) -> None:
        self._database = database
        self._unread = unread

    def labels(self) -> list[WorksheetLabel]:
        """Newest first."""
        with self._database.reading() as db:
            query = "SELECT identity, made, title FROM worksheets ORDER BY made DESC, identity DESC"
            return [WorksheetLabel(*row) for row in db.execute(query)]

    def open(self, id_: str) -> StoredWorksheet:
        return StoredWorksheet(self._database, id_, self._unread)

    def marker_for(self, sheet: Worksheet) -> Marker:
        """What marks a worksheet, stored or not, under the trainees' present names."""
        with self._database.reading() as db:
            return sheets.marker_for(db, sheet)

    def keep(self, sheet: Worksheet) -> StoredWorksheet:
        """Store a worksheet. One that is there already stays, unless it is damaged or keyless."""
        with self._database.writing() as db:
            if sheets.store(db, sheet, self._database.path):
                marker = sheets.marker_for(db, sheet)
                sheets.deal(db, marker)
                sheets.collect(db, marker)
        return self.open(sheet.id)

    def delete(self, id_: str) -> None:
        """Remove a worksheet with its marks and sittings."""
        with self._database.writing() as db:
            db.execute("DELETE FROM worksheets WHERE identity = ?", (id_,))
            revisions.forget(db, revisions.of_paper(id_, "*"))
            trainees.drop_unused(db)
