"""Adding another database's work to the records. Nothing here is removed, or added twice."""

import json
import sqlite3
from dataclasses import dataclass, field, fields, replace
from functools import cache
from pathlib import Path

from trainer.errors import quoted
from trainer.job_progress import Progress, part, unwatched
from trainer.records import attempts, classes, lessons, problems, recordings, revisions, trainees
from trainer.records.backups import Contents, contents
from trainer.records.worksheets import papers, sheets
from trainer.records.worksheets.papers import Arrival, PaperKind

_LEADING = ("trainee", "problem", "at", "token", "day")
_ATTEMPT_COLUMNS = list(dict.fromkeys([*_LEADING, *(f.name for f in fields(attempts.Attempt))]))
_STAGES = 3  # that take time: attempts, recordings and worksheets
_CACHE_KB = 64_000  # holds the indexes of a large merge, which are written all over


@dataclass
class Merger:
    """One merge, within the caller's transaction on `mine`. `file` is blamed for bad data."""

    mine: sqlite3.Connection
    theirs: sqlite3.Connection
    file: Path
    progress: Progress = unwatched  # canceling by it leaves the caller to roll back
    added: Contents = field(default_factory=Contents)  # new, or newer than what was here
    conflicts: list[str] = field(default_factory=list)
    _ids: dict[int, int] = field(default_factory=dict)  # their trainees as mine

    def everything(self) -> None:
        known = contents(self.mine).trainees
        self._trainees()
        self._classes()
        self._attempts()
        self._lessons()
        self._recordings()
        self._worksheets()
        self._finish()
        self.progress(1, 1)
        self.added.trainees = max(0, contents(self.mine).trainees - known)

    def worksheets_and_classes(self) -> None:
        """Only what release 1 did not keep in its database, with the trainees concerned."""
        self._trainees("WHERE id IN (SELECT trainee FROM papers UNION SELECT trainee FROM members)")
        self._classes()
        self._worksheets()
        self._finish()

    def _finish(self) -> None:
        rows = self.theirs.execute("SELECT revision, work FROM revisions")
        self.mine.executemany("INSERT OR IGNORE INTO revisions VALUES (NULL, ?, ?)", rows)
        sheets.score_mended(self.mine, self.file)
        trainees.drop_unused(self.mine)
        attempts.recount_days(self.mine)

    def _theirs_follows(self, revision: str) -> bool:
        return revisions.is_known(self.theirs, revision)

    def _trainees(self, which: str = "") -> None:
        query = f"SELECT id, name, on_paper_only FROM trainees {which} ORDER BY id"
        for id_, name, on_paper_only in self.theirs.execute(query).fetchall():
            self._trainee(id_, trainees.tidy(name)[: trainees.LONGEST_NAME], bool(on_paper_only))

    def _trainee(self, id_: int, name: str, on_paper_only: bool) -> None:
        """Find their trainee here by identity, or else by name. Their renames and merges hold."""
        mine = self.mine
        ask = self.theirs.execute
        identities = [i for (i,) in ask("SELECT identity FROM identities WHERE trainee = ?", [id_])]
        former = dict(ask("SELECT folded, merged FROM former_names WHERE trainee = ?", [id_]))
        query = "SELECT trainee FROM identities WHERE identity = ?"
        same = [found for each in identities for (found,) in mine.execute(query, (each,))]
        same = same or self._namesake(name)
        same += [t for old in former if former[old] and (t := trainees.find(mine, old))]
        if same:
            kept = next((t for t in same if t == trainees.find(mine, name)), same[0])
        else:
            kept = trainees.insert(mine, name, on_paper_only=on_paper_only)
        for other in set(same) - {kept}:
            trainees.merge(mine, other, kept)
            self._ids = {t: kept if m == other else m for t, m in self._ids.items()}
        if not on_paper_only:
            trainees.enrol(mine, trainees.name_of(mine, kept))
        mine_was_theirs = trainees.find(self.theirs, trainees.name_of(mine, kept)) is not None
        if mine_was_theirs and trainees.find(mine, name) is None:  # so they renamed it since
            trainees.rename(mine, kept, name)
        for old, merged in (former | {name: False}).items():
            trainees.remember_name(mine, old, kept, merged=merged)
        rows = [(each, kept) for each in identities]
        mine.executemany("INSERT OR IGNORE INTO identities VALUES (NULL, ?, ?)", rows)
        self._ids[id_] = kept

    def _namesake(self, name: str) -> list[int]:
        """My trainee of that name, unless it was renamed and is another of theirs already."""
        found = trainees.find(self.mine, name)
        taken = found in self._ids.values() and trainees.was_freed(self.mine, name)
        return [] if found is None or taken else [found]

    def _classes(self) -> None:
        for id_, identity, name in self.theirs.execute("SELECT id, identity, name FROM classes"):
            query = "SELECT id FROM classes WHERE identity = ?"
            same = self.mine.execute(query, (identity,)).fetchone()
            class_ = same[0] if same else classes.form(self.mine, name, identity)
            query = "SELECT trainee FROM members WHERE class = ? ORDER BY id"
            for (member,) in self.theirs.execute(query, (id_,)):
                classes.admit(self.mine, class_, self._ids[member])

    def _attempts(self) -> None:
        self.mine.execute(f"PRAGMA cache_size = -{_CACHE_KB}")
        problem_here = cache(problems.Copier(self.theirs, self.mine).copy)
        known = set(self.mine.execute("SELECT at, token FROM attempts"))
        columns = ", ".join(_ATTEMPT_COLUMNS)
        marks = ", ".join("?" * len(_ATTEMPT_COLUMNS))
        insert = f"INSERT INTO attempts ({columns}) VALUES ({marks})"
        query = f"SELECT {columns} FROM attempts"
        tell = part(self.progress, 0, _STAGES)
        (count,) = self.theirs.execute("SELECT count(*) FROM attempts").fetchone()
        for done, (trainee, problem, at, token, *rest) in enumerate(self.theirs.execute(query)):
            tell(done, count)
            if (at, token) not in known:
                known.add((at, token))
                row = (self._ids[trainee], problem_here(problem), at, token, *rest)
                self.mine.execute(insert, row)
                self.added.attempts += 1

    def _lessons(self) -> None:
        for theirs, mine in self._ids.items():
            for lesson in lessons.finished_by(self.theirs, theirs):
                self.added.lessons += lessons.add(self.mine, mine, lesson)

    def _recordings(self) -> None:
        rows = self.theirs.execute(
            "SELECT id, trainee, drill, started, header, summary, revision, rival FROM recordings"
            " ORDER BY rival, id"
        ).fetchall()
        for done, row in enumerate(rows):
            part(self.progress, 1, _STAGES)(done, len(rows))
            id_, trainee, drill, started, header, summary, revision, rival = row
            run = (self._ids[trainee], drill, started, header)
            here = recordings.find_run(self.mine, *run)
            if here and revisions.is_known(self.mine, revision):
                continue
            chunks = _chunks(self.theirs, id_)
            if here and chunks == _chunks(self.mine, here):
                continue
            query = "SELECT revision FROM recordings WHERE id = ?"
            follows = here and self._theirs_follows(*self.mine.execute(query, (here,)).fetchone())
            place = here if here and follows and not rival else recordings.insert(self.mine, *run)
            self.mine.execute("DELETE FROM chunks WHERE recording = ?", (place,))
            numbered = [(place, *chunk) for chunk in chunks]
            self.mine.executemany("INSERT INTO chunks VALUES (NULL, ?, ?, ?)", numbered)
            recordings.set_summary(self.mine, place, summary, revision)
            self.added.recordings += 1
            if here and place != here:
                self.mine.execute("UPDATE recordings SET rival = 1 WHERE id = ?", (place,))
                title = json.loads(summary).get("title", drill)
                self.conflicts.append(
                    f"{trainees.name_of(self.mine, run[0]) or 'No name'}'s run of {quoted(title)}"
                    " was changed on both computers. Yours counts; the backup's is listed on the"
                    ' Drill page as "other copy".'
                )

    def _worksheets(self) -> None:
        rows = self.theirs.execute("SELECT identity FROM worksheets").fetchall()
        for done, (id_,) in enumerate(rows):
            part(self.progress, 2, _STAGES)(done, len(rows))
            sheet = sheets.load(self.theirs, id_, self.file)
            self.added.worksheets += sheets.store(self.mine, sheet, self.file)
            marker = sheets.marker_for(self.mine, sheets.load(self.mine, id_, self.file))
            clashes = []
            for kind in PaperKind:
                for paper in papers.listed(self.theirs, id_, kind):
                    paper = replace(paper, name=self._name_here(paper.name))
                    arrival = papers.take(self.mine, paper, marker, self._theirs_follows)
                    if arrival is not Arrival.KNOWN:
                        self.added.papers += kind is PaperKind.MARKS and not paper.is_blank
                        self.added.sittings += kind is PaperKind.SITTING
                    clashes += [paper.name] * (arrival is Arrival.BOTH_KEPT)
            self.conflicts += [
                f"{name or 'A paper without a name'} has other answers or grades for"
                f" {quoted(sheet.title)} in the backup. Both are kept: remove the wrong one on the"
                " Worksheets page."
                for name in dict.fromkeys(clashes + sheets.collect(self.mine, marker))
            ]

    def _name_here(self, name: str) -> str:
        """The name on one of their papers, as these records call that trainee."""
        if (id_ := trainees.find(self.theirs, name)) not in self._ids or not name:
            return name
        here = trainees.name_of(self.mine, self._ids[id_])
        return name if trainees.folded(name) == trainees.folded(here) else here


def _chunks(db: sqlite3.Connection, recording: int) -> list[tuple[int, bytes]]:
    query = "SELECT number, data FROM chunks WHERE recording = ? ORDER BY number"
    return db.execute(query, (recording,)).fetchall()
