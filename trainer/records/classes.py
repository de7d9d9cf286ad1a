"""Classes: named lists of trainees. A trainee may be in several, and keeps their work without."""

import sqlite3
from collections.abc import Iterable

from trainer.errors import InputError, did_you_mean, quoted
from trainer.records import revisions, trainees
from trainer.records.database import Database

DRILL_ROSTER = "Drill roster"  # the class that takes turns on the Drill page


def find(db: sqlite3.Connection, name: str) -> int | None:
    query = "SELECT id FROM classes WHERE folded = ?"
    row = db.execute(query, (trainees.folded(name),)).fetchone()
    return row[0] if row else None


def require(db: sqlite3.Connection, name: str) -> int:
    if (found := find(db, name)) is None:
        known = [each for (each,) in db.execute("SELECT name FROM classes")]
        raise InputError(f"There is no class named {quoted(name)}.{did_you_mean(name, known)}")
    return found


def form(db: sqlite3.Connection, name: str, identity: str = "") -> int:
    """The id of a class, which is added if new."""
    if (known := find(db, name)) is not None:
        return known
    row = (identity or revisions.fresh(), trainees.checked(name), trainees.folded(name))
    return db.execute("INSERT INTO classes VALUES (NULL, ?, ?, ?)", row).lastrowid or 0


def admit(db: sqlite3.Connection, class_: int, trainee: int) -> None:
    db.execute("INSERT OR IGNORE INTO members VALUES (NULL, ?, ?)", (class_, trainee))


class Classes:
    """Each call is one transaction, and raises `InputError` if it could not be done."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def names(self) -> list[str]:
        with self._database.reading() as db:
            return [name for (name,) in db.execute("SELECT name FROM classes ORDER BY folded")]

    def members(self, name: str) -> list[str]:
        """A class's trainees in the order that they joined; none if there is no such class."""
        with self._database.reading() as db:
            rows = db.execute(
                "SELECT name FROM members JOIN trainees ON trainees.id = trainee"
                " WHERE class = ? ORDER BY members.id",
                (find(db, name),),
            )
            return [member for (member,) in rows]

    def enrolled(self) -> set[str]:
        """The trainees who are in any class."""
        with self._database.reading() as db:
            query = "SELECT name FROM trainees WHERE id IN (SELECT trainee FROM members)"
            return {name for (name,) in db.execute(query)}

    def require_members(self, name: str) -> list[str]:
        """As `members`, but refusing a class that is unknown or empty."""
        with self._database.reading() as db:
            require(db, name)
        if not (members := self.members(name)):
            raise InputError(f"The class {quoted(name)} has no members yet.")
        return members

    def create(self, name: str) -> str:
        """Add a class that must be new. Returns its name, tidied."""
        name = trainees.checked(name)
        with self._database.writing() as db:
            if find(db, name) is not None:
                raise InputError(f"There is already a class named {quoted(name)}.")
            form(db, name)
        return name

    def add(self, name: str, members: Iterable[str] = ()) -> None:
        """Put trainees, new or known, in a class, new or known."""
        with self._database.writing() as db:
            class_ = form(db, name)
            for member in members:
                admit(db, class_, trainees.add(db, member))

    def remove(self, name: str, members: Iterable[str]) -> None:
        """Take trainees out of a class."""
        with self._database.writing() as db:
            rows = [(find(db, name), trainees.find(db, member)) for member in members]
            db.executemany("DELETE FROM members WHERE class = ? AND trainee = ?", rows)

    def rename(self, old: str, new: str) -> str:
        """Rename a class. Returns the new name, tidied."""
        new = trainees.checked(new)
        with self._database.writing() as db:
            class_ = require(db, old)
            if find(db, new) not in (None, class_):
                raise InputError(f"There is already a class named {quoted(new)}.")
            row = (new, trainees.folded(new), class_)
            db.execute("UPDATE classes SET name = ?, folded = ? WHERE id = ?", row)
        return new

    def delete(self, name: str) -> None:
        """Remove a class. Its trainees and their work stay."""
        with self._database.writing() as db:
            db.execute("DELETE FROM classes WHERE id = ?", (find(db, name),))
