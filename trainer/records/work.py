"""All that each trainee has done: practice, drills and worksheets, with dates and time spent.

It reads only totals and stored scores, never a recording or a whole worksheet, so a department's
worth comes back at once. Times of day are seconds since 1970.
"""

import json
import re
import sqlite3
import zlib
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from functools import cache, partial

from trainer.records import progress
from trainer.records.lessons import FinishedLesson, finished_by

HOUR = 3600
_CHUNK = 16_384  # bytes of a stored worksheet that are unpacked at a time
_MINUTES = re.compile(rb'"minutes":\s*(\d{1,4})\D')


@dataclass(frozen=True)
class Practice:
    """A trainee's practice in all. `Records.progress` gives it day by day."""

    attempts: int = 0
    correct: int = 0
    seconds: float = 0.0
    first: date | None = None
    last: date | None = None


@dataclass(frozen=True)
class DrillResult:
    """One run of a drill. `result` is Pass, Fail or Incomplete; if `overridden`, the examiner's."""

    recording: int
    drill: str
    title: str
    at: float
    seconds: float
    score: float
    result: str
    overridden: bool

    @property
    def verdict(self) -> str:
        return self.result + " (override)" * self.overridden


@dataclass(frozen=True)
class WorksheetResult:
    """One marked paper.

    Attributes:
        at: When it was taken, or if no one has said, when its answers were first entered.
        seconds: The time used on screen if `timed`; otherwise the worksheet's time limit, if any.
        disputed: Whether the trainee has another marked paper for the same worksheet.
    """

    worksheet: str
    title: str
    at: float
    seconds: float
    score: float
    passed: bool
    disputed: bool
    timed: bool

    @property
    def verdict(self) -> str:
        return ("Pass" if self.passed else "Fail") + " (has another paper)" * self.disputed


@dataclass
class TraineeWork:
    """A trainee's record. Drills, worksheets and lessons are oldest first.

    Attributes:
        mastery: Each practiced topic's share, from 0 to 1, as on the Progress page.
    """

    name: str
    classes: list[str] = field(default_factory=list)
    practice: Practice = Practice()
    mastery: dict[str, float] = field(default_factory=dict)
    drills: list[DrillResult] = field(default_factory=list)
    worksheets: list[WorksheetResult] = field(default_factory=list)
    lessons: list[FinishedLesson] = field(default_factory=list)

    @property
    def seconds(self) -> float:
        """The time spent on all of it."""
        drills = sum(each.seconds for each in self.drills)
        return self.practice.seconds + drills + sum(each.seconds for each in self.worksheets)

    @property
    def is_empty(self) -> bool:
        return not (self.practice.attempts or self.drills or self.worksheets or self.lessons)


def _practice(db: sqlite3.Connection, trainee: int) -> Practice:
    *totals, first, last = db.execute(
        "SELECT sum(attempts), sum(correct), sum(seconds), min(day), max(day)"
        " FROM days WHERE trainee = ?",
        (trainee,),
    ).fetchone()
    if first is None:
        return Practice()
    attempts, correct, seconds = totals
    return Practice(attempts, correct, seconds, date.fromordinal(first), date.fromordinal(last))


def _drills(db: sqlite3.Connection, trainee: int) -> list[DrillResult]:
    rows = db.execute(
        "SELECT id, drill, started, summary FROM recordings WHERE trainee = ? AND NOT rival"
        " ORDER BY started, drill",
        (trainee,),
    )
    found = []
    for id_, drill, started, text in rows:
        if "result" in (said := json.loads(text)):  # not one killed before its first moment
            run = (id_, drill, said["title"], started, said.get("seconds", 0.0))
            verdict = (said["score"], said["result"], said.get("overridden", False))
            found.append(DrillResult(*run, *verdict))
    return found


def _time_limit(db: sqlite3.Connection, sheet: str) -> float:
    """The seconds that a worksheet allows. It is unpacked only as far as its settings."""
    (packed,) = db.execute("SELECT data FROM worksheets WHERE identity = ?", (sheet,)).fetchone()
    unpacker = zlib.decompressobj()
    text = b""
    with suppress(zlib.error):  # opening the worksheet says that it is damaged
        while more := unpacker.decompress(packed, _CHUNK):
            if found := _MINUTES.search(text := text[-40:] + more):
                return 60.0 * int(found[1])
            packed = unpacker.unconsumed_tail
    return 0.0


def _worksheets(
    db: sqlite3.Connection, trainee: int, limit_of: Callable[[str], float]
) -> list[WorksheetResult]:
    rows = db.execute(
        "SELECT worksheet, title, at, seconds, score, passed"
        " FROM papers JOIN worksheets ON identity = worksheet"
        " WHERE trainee = ? AND score IS NOT NULL ORDER BY at, worksheet, token",
        (trainee,),
    ).fetchall()
    sheets = [sheet for sheet, *_ in rows]
    counted = {sheet for sheet, _, _, used, *_ in rows if used}  # two papers are one sitting
    found = []
    for sheet, title, at, used, score, passed in rows:
        seconds = used if sheet in counted else limit_of(sheet)
        counted.add(sheet)
        marks = (score, bool(passed), sheets.count(sheet) > 1)
        found.append(WorksheetResult(sheet, title, at, seconds, *marks, timed=used > 0))
    return found


def _classes(db: sqlite3.Connection, trainee: int) -> list[str]:
    query = "SELECT name FROM members JOIN classes c ON c.id = class WHERE trainee = ?"
    return [name for (name,) in db.execute(f"{query} ORDER BY folded", (trainee,))]


def gather(db: sqlite3.Connection, trainees: Iterable[tuple[int, str]]) -> list[TraineeWork]:
    """The work of some trainees, each given by id and name."""
    limit_of = cache(partial(_time_limit, db))
    return [
        TraineeWork(
            name,
            _classes(db, trainee),
            _practice(db, trainee),
            progress.shares(db, trainee),
            _drills(db, trainee),
            _worksheets(db, trainee, limit_of),
            finished_by(db, trainee),
        )
        for trainee, name in trainees
    ]
