"""The records in one folder: the one way in for the rest of the trainer."""

import sqlite3
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from trainer import settings
from trainer.errors import InputError
from trainer.records import attempts, backups, classes, lessons, problems, progress, trainees
from trainer.records.attempts import Attempt
from trainer.records.database import Database, RecordsError
from trainer.records.progress import Day
from trainer.records.recordings import Recordings
from trainer.records.trainees import GUEST
from trainer.records.unsaved import Unsaved, UnsavedAttempt
from trainer.records.work import TraineeWork, gather

if TYPE_CHECKING:  # worksheets bring the question machinery, which is slow to load
    from trainer.records.worksheets.stored import Worksheets

_OLD_WORKSHEET_FILES = ("worksheet.json", "marks.json", "sittings/[!.]*.json")


class Records:
    """Opening, `save`, `retry` and `close` never fail. The rest raise `InputError`.

    Attributes:
        unread: Release 1's worksheet files that could not be taken in, each with why.
    """

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.unread: dict[Path, str] = {}
        self.database = Database(folder)
        self.classes = classes.Classes(self.database)
        self.recordings = Recordings(self.database)
        self.trouble: RecordsError | None = None  # why attempts are waiting
        self.at_risk = False  # whether closing the trainer now would lose any of them
        self._unsaved = Unsaved(folder / "unsaved")
        with suppress(InputError, OSError):  # whatever needs that work tries again, and says why
            self.catch_up()

    def catch_up(self) -> None:
        """Take in the work that is in the folder but not yet in the database."""
        self._unsaved.look()
        self.retry()
        self._take_old_worksheets()
        self._take_old_roster()

    def _take_old_worksheets(self) -> None:
        root = self.folder / "worksheets"
        found = (path for name in _OLD_WORKSHEET_FILES for path in root.glob(f"*/{name}"))
        self.unread = {}
        if folders := sorted({root / path.relative_to(root).parts[0] for path in found}):
            from trainer.records.worksheets.old_folders import take_up

            self.unread = take_up(self.database, folders)

    def _take_old_roster(self) -> None:
        """Release 1 kept the drill roster in the settings, and dropped names that it had lost."""
        chosen = settings.SettingsFile(self.folder / settings.FILE_NAME)
        listed: list[object] = chosen.get("roster", [])
        if listed:
            with self.database.writing() as db:
                for name in listed:
                    if name and isinstance(name, str) and (trainee := trainees.find(db, name)):
                        classes.admit(db, classes.form(db, classes.DRILL_ROSTER), trainee)
            chosen.set("roster", None)

    @property
    def worksheets(self) -> "Worksheets":
        from trainer.records.worksheets.stored import Worksheets

        self._take_old_worksheets()
        return Worksheets(self.database, self.unread)

    @property
    def waiting(self) -> int:
        """How many attempts are not yet in the records file."""
        return len(self._unsaved.entries)

    def save(self, trainee: str, attempt: Attempt, problem: dict[str, Any]) -> bool:
        """Save an attempt with its frozen problem. False if it has to wait for a `retry`."""
        self._unsaved.add(UnsavedAttempt(trainee, attempt, problem))
        return self.retry()

    def retry(self) -> bool:
        """Save the attempts that are waiting. True if none is left."""
        self.trouble = None
        self.at_risk = False
        if self.waiting:
            try:
                with self.database.writing() as db:
                    for entry in self._unsaved.entries.values():
                        attempts.add(db, entry.trainee, entry.attempt, entry.problem)
                self._unsaved.clear()
            except RecordsError as error:
                self.trouble = error
                self.at_risk = not self._unsaved.keep_on_disk()
        return not self.waiting

    def _settle(self) -> None:
        """Save waiting attempts before their trainee's name changes under them."""
        if not self.retry() and self.trouble:
            raise self.trouble
        self.catch_up()

    def close(self) -> None:
        self.retry()
        if self.database.changed:
            backups.renew_safety_copy(self.database)

    def trainees(self, *, on_paper_only: bool = True) -> list[str]:
        """The names, with or without those that only a paper bears, which may be mistyped."""
        with self.database.reading() as db:
            query = "SELECT name FROM trainees WHERE name != ? AND on_paper_only <= ?"
            found = db.execute(f"{query} ORDER BY folded", (GUEST, on_paper_only))
            return [name for (name,) in found]

    def add_trainee(self, name: str) -> str:
        """Add a trainee unless the name is known. Returns the name as the records spell it."""
        name = trainees.checked(name)
        with self.database.writing() as db:
            return trainees.name_of(db, trainees.add(db, name))

    def known_name(self, name: str) -> str:
        """A trainee's name as the records now spell it, from any spelling that they have had."""
        with self.database.reading() as db:
            return trainees.name_of(db, trainees.require(db, name))

    def rename(self, old: str, new: str) -> str:
        """Rename a trainee, in classes and on papers too. Returns the new name, tidied."""
        new = trainees.checked(new)
        self._settle()
        with self.database.writing() as db:
            trainees.rename(db, trainees.enrol(db, old), new)
            self._score_mended(db)
        return new

    def merge_trainees(self, other: str, kept: str) -> None:
        """Make two spellings one person, named `kept`. The other spelling then leads to them."""
        self._settle()
        with self.database.writing() as db:
            ids = [trainees.require(db, trainees.checked(name)) for name in (other, kept)]
            if ids[0] != ids[1]:
                trainees.merge(db, *ids)
                self._score_mended(db)
                attempts.recount_days(db)

    def _score_mended(self, db: sqlite3.Connection) -> None:
        from trainer.records.worksheets.sheets import score_mended

        score_mended(db, self.database.path)

    def claim(self, name: str) -> None:
        """Give a trainee the attempts, recordings and lessons that were made without a name."""
        self._settle()
        with self.database.writing() as db:
            ids = (trainees.enrol(db, name), trainees.find(db, GUEST))
            db.execute("UPDATE OR REPLACE attempts SET trainee = ? WHERE trainee = ?", ids)
            db.execute("UPDATE recordings SET trainee = ? WHERE trainee = ?", ids)
            db.execute("UPDATE lessons SET trainee = ? WHERE trainee = ?", ids)
            attempts.recount_days(db)

    def delete(self, name: str) -> None:
        """Remove a trainee with all their work, from the safety copy too."""
        self._settle()
        with self.database.writing() as db:
            trainees.delete(db, trainees.find(db, name))
            problems.drop_unused(db)
        with suppress(RecordsError), self.database.opened() as db:
            db.execute("VACUUM")
        backups.renew_safety_copy(self.database)

    def finish_lesson(self, trainee: str, lesson: lessons.FinishedLesson) -> None:
        with self.database.writing() as db:
            lessons.add(db, trainees.enrol(db, trainee), lesson)

    def latest(self, trainee: str, count: int) -> list[Attempt]:
        """A trainee's last attempts, newest first."""
        with self.database.reading() as db:
            return attempts.latest(db, trainees.find(db, trainee), count)

    def problem_of(self, trainee: str, attempt: Attempt) -> dict[str, Any]:
        """The frozen problem that was saved with an attempt."""
        with self.database.reading() as db:
            return attempts.problem_of(db, trainees.find(db, trainee), attempt)

    def progress(self, trainee: str) -> progress.Progress:
        with self.database.reading() as db:
            return progress.measure(db, trainees.find(db, trainee))

    def days(self, trainee: str) -> list[Day]:
        """A trainee's practice day by day, oldest first."""
        with self.database.reading() as db:
            return progress.days(db, trainees.find(db, trainee))

    def work_of(self, trainee: str) -> TraineeWork:
        """All of one trainee's work; none, for a name that is not in the records."""
        self.catch_up()
        with self.database.reading() as db:
            if (id_ := trainees.find(db, trainee)) is None:
                return TraineeWork(trainee)
            return gather(db, [(id_, trainees.name_of(db, id_))])[0]

    def work(self, class_name: str | None = None) -> list[TraineeWork]:
        """The work of every trainee, or of a class's members, in order of name."""
        self.catch_up()
        with self.database.reading() as db:
            rows = db.execute(
                "SELECT id, name FROM trainees WHERE name != '' AND (:class IS NULL"
                " OR id IN (SELECT trainee FROM members WHERE class = :class)) ORDER BY folded",
                {"class": None if class_name is None else classes.require(db, class_name)},
            )
            return gather(db, rows)

    def contents(self) -> backups.Contents:
        """How much the database holds."""
        with self.database.reading() as db:
            return backups.contents(db)

    def repair(self) -> Path:
        """Rebuild damaged records. Returns where the damaged file is kept."""
        kept = backups.repair(self.database)
        self.retry()
        return kept
