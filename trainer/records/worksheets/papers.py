"""The rows of `papers`: a trainee's marked paper, or a sitting, for one worksheet."""

import sqlite3
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, fields, replace
from enum import StrEnum
from functools import cached_property

from trainer.errors import InputError
from trainer.records import revisions, trainees
from trainer.records.worksheets.markbook import Marker
from trainer.records.worksheets.sittings import Sitting
from trainer.training.worksheets.marking import Script


class PaperKind(StrEnum):
    MARKS = "marks"
    SITTING = "sitting"


@dataclass(frozen=True)
class Paper:
    """A stored paper. Its worksheet, kind and token are its identity on every machine.

    Attributes:
        name: The name on it, which follows a renamed trainee and so is kept apart from `data`.
        data: The `Script` or the `Sitting`, as JSON.
        at: When it was taken, or if no one has said, first had answers; 0 while it has none.
        seconds: The time used on screen.
        collected: Whether a sitting's answers have gone to the marks, which they do once.
    """

    worksheet: str
    kind: str
    token: str
    name: str
    data: str
    revision: str = ""
    at: float = 0.0
    seconds: float = 0.0
    collected: bool = False

    @classmethod
    def of_script(cls, worksheet: str, script: Script) -> "Paper":
        data = script.model_dump_json(exclude={"name", "token"})
        return cls(worksheet, PaperKind.MARKS, script.token, script.name, data)

    @classmethod
    def of_sitting(cls, sitting: Sitting) -> "Paper":
        script = sitting.script
        data = sitting.model_dump_json(exclude={"script": {"name", "token", "overrides"}})
        paper = cls(sitting.worksheet, PaperKind.SITTING, script.token, script.name, data)
        return replace(paper, at=sitting.started, seconds=sitting.used)

    @cached_property
    def script(self) -> Script:
        if self.kind == PaperKind.SITTING:
            return self.sitting.script
        return self._named(Script.model_validate_json(self.data))

    @cached_property
    def sitting(self) -> Sitting:
        sitting = Sitting.model_validate_json(self.data)
        return sitting.model_copy(update={"script": self._named(sitting.script)})

    def _named(self, script: Script) -> Script:
        return script.model_copy(update={"name": self.name, "token": self.token})

    @property
    def is_blank(self) -> bool:
        return not (self.script.answers or self.script.overrides)


_COLUMNS = [column.name for column in fields(Paper)]
_ONE = "worksheet = ? AND kind = ? AND token = ?"


def _select(db: sqlite3.Connection, where: str, *values: object) -> list[Paper]:
    query = f"SELECT {', '.join(_COLUMNS)} FROM papers WHERE {where} ORDER BY place, id"
    return [Paper(*row) for row in db.execute(query, values)]


def listed(db: sqlite3.Connection, worksheet: str, kind: str) -> list[Paper]:
    return _select(db, "worksheet = ? AND kind = ?", worksheet, kind)


def uncollected(db: sqlite3.Connection, worksheet: str) -> list[Paper]:
    return _select(db, "worksheet = ? AND kind = ? AND NOT collected", worksheet, PaperKind.SITTING)


def unscored(db: sqlite3.Connection) -> list[Paper]:
    """The papers, of every worksheet, that have answers but something left to correct."""
    return _select(db, "kind = ? AND at > 0 AND score IS NULL", PaperKind.MARKS)


def stored(db: sqlite3.Connection, paper: Paper) -> Paper | None:
    """What the records hold under a paper's identity."""
    return next(iter(_select(db, _ONE, paper.worksheet, paper.kind, paper.token)), None)


def namesakes(db: sqlite3.Connection, paper: Paper) -> list[Paper]:
    """The same trainee's papers of the same kind, for the same worksheet."""
    where = "trainee = ? AND +worksheet = ? AND kind = ?"
    return _select(db, where, trainees.find(db, paper.name), paper.worksheet, paper.kind)


def put(db: sqlite3.Connection, paper: Paper, marker: Marker, script: Script | None = None) -> None:
    """Add or change a paper, with its trainee and its score. One with no revision gets one.

    Giving the `script` that the marker has already marked saves marking it again.
    """
    script = script or paper.script
    trainee = None
    with suppress(InputError):  # a paper may still lack its name
        if any(map(str.isalnum, trainees.checked(paper.name))):
            trainee = trainees.enrol_from_paper(db, paper.name)
    work = revisions.of_paper(paper.worksheet, paper.token)
    row = {name: getattr(paper, name) for name in _COLUMNS}
    row["name"] = trainees.present_name(db, paper.name)
    row["revision"] = revisions.remember(db, work, paper.revision or revisions.fresh())
    row["at"] = paper.at or (time.time() if script.answers or script.overrides else 0.0)
    result = marker.score(script) if paper.kind == PaperKind.MARKS else None
    row |= {
        "trainee": trainee,
        "score": result and result.score,
        "passed": result and result.passed,
    }
    db.execute(
        f"INSERT INTO papers ({', '.join(row)}, place)"
        f" VALUES ({', '.join(f':{name}' for name in row)}, (SELECT coalesce(max(place), -1) + 1"
        " FROM papers WHERE worksheet = :worksheet AND kind = :kind))"
        " ON CONFLICT (worksheet, kind, token) DO UPDATE"
        f" SET {', '.join(f'{name} = :{name}' for name in row)}",
        row,
    )


def move(db: sqlite3.Connection, paper: Paper, place: int) -> None:
    row = (place, paper.worksheet, paper.kind, paper.token)
    db.execute(f"UPDATE papers SET place = ? WHERE {_ONE}", row)


def remove(db: sqlite3.Connection, paper: Paper) -> None:
    db.execute(f"DELETE FROM papers WHERE {_ONE}", (paper.worksheet, paper.kind, paper.token))


class Arrival(StrEnum):
    """What became of work that came from elsewhere."""

    KNOWN = "known"
    ADDED = "added"
    UPDATED = "updated"
    BOTH_KEPT = "both kept"


def _says_the_same(one: Paper, other: Paper, marker: Marker) -> bool:
    if one.kind == PaperKind.SITTING:
        return one.data == other.data
    return one.script.overrides == other.script.overrides and marker.alike(one.script, other.script)


def take(
    db: sqlite3.Connection, paper: Paper, marker: Marker, supersedes: Callable[[str], bool]
) -> Arrival:
    """Take in a paper from elsewhere. `supersedes` says which revisions it is known to follow."""
    if revisions.is_known(db, paper.revision):
        return Arrival.KNOWN
    revisions.remember(db, revisions.of_paper(paper.worksheet, paper.token), paper.revision)
    here = stored(db, paper)
    if here and (supersedes(here.revision) or (here.is_blank and not paper.is_blank)):
        put(db, replace(paper, collected=paper.collected or here.collected), marker)
        return Arrival.ADDED if here.is_blank else Arrival.UPDATED
    others = namesakes(db, paper)
    if (paper.is_blank and (here or others)) or any(
        _says_the_same(paper, other, marker) for other in others or filter(None, [here])
    ):
        return Arrival.KNOWN
    if here:
        paper = replace(paper, token=revisions.derived(paper.revision, length=12))
    for other in others:
        if other.is_blank and other.kind == PaperKind.MARKS:
            remove(db, other)
    put(db, paper, marker)
    clash = here or (paper.kind == PaperKind.MARKS and not all(each.is_blank for each in others))
    return Arrival.BOTH_KEPT if clash else Arrival.ADDED
