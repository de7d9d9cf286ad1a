"""A trainee's place in a class, as a window works it. Any thread may call it.

Work is saved here first, and handed in until it is acknowledged. An assignment that came as a file
is worked in the same way. A call that cannot be carried out raises `InputError`.
"""

import shutil
import time
import zlib
from base64 import b64encode
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from trainer import files
from trainer.classroom import papers, stored
from trainer.classroom.addresses import CODE_DIGITS, Address, read_code
from trainer.classroom.homework import MOST_RUNS, Homework, Results, Returned
from trainer.classroom.messages import (
    Activity,
    DrillState,
    FromPartner,
    Handout,
    Hello,
    Model,
    Standing,
)
from trainer.classroom.station import desk
from trainer.classroom.station.desk import Desk, Task
from trainer.classroom.station.link import Link, Status
from trainer.errors import InputError, quoted
from trainer.records import revisions, trainees
from trainer.records.worksheets.roster import Roster
from trainer.scenario.frozen import thaw, thaw_department
from trainer.scenario.model import Scenario
from trainer.scenario.rules.rule_set import RuleSet
from trainer.scenario.tables.engine import Engine
from trainer.training.drills import recording_file
from trainer.training.drills.recording import Recording
from trainer.training.worksheets.json_files import checking, new_token
from trainer.training.worksheets.marking import LONGEST_CELL
from trainer.training.worksheets.sheet import Version, Worksheet


@dataclass(frozen=True)
class SavedStation:
    id: str
    title: str  # the class's
    name: str
    address: str  # empty for an assignment that came as a file
    ended: bool
    unsent: bool


def _desk_for(home: Path, key: str, name: str) -> Desk:
    return Desk(desk.desks(home) / revisions.derived(key, trainees.folded(name), length=12))


def saved_stations(home: Path) -> list[SavedStation]:
    """The classes and assignment files that can be resumed, the last used first."""
    found = []
    paths = desk.desks(home).glob(f"*/{desk.FILE_NAME}")
    for path in sorted(paths, key=lambda path: -path.stat().st_mtime):
        with suppress(InputError):
            station = Station(Desk(path.parent))
            was = station.desk.now
            unsent = bool(station.unsent)
            found.append(
                SavedStation(path.parent.name, was.title, was.name, was.address, was.ended, unsent)
            )
    return found


def delete_station(home: Path, id_: str) -> None:
    """Remove a `SavedStation` that is not in use, with any work that was not handed in."""
    shutil.rmtree(desk.desks(home) / id_, ignore_errors=True)


class Station:
    """Make one with `join`, `resume` or `from_file`, and `close` it when done.

    Attributes:
        events: Each new `Status`, each message once it has been saved, and each `RunTaken`.
    """

    def __init__(self, own: Desk) -> None:
        self.desk = own
        self._link = Link(own)
        self.events = self._link.events
        self._sheets: dict[str, Worksheet] = {}

    @classmethod
    def join(cls, home: Path, address: str, code: str, name: str) -> "Station":
        """Start joining. With the same code and name as before, it rejoins as itself."""
        where = Address.read(address)
        if len(code := read_code(code)) != CODE_DIGITS:
            raise InputError(
                f"Type the {CODE_DIGITS} digits of the code on the instructor's screen."
            )
        name = trainees.checked(name)
        station = cls(_desk_for(home, code, name))
        station._link.connect(where, Hello(code=code, name=name))
        return station

    @classmethod
    def resume(cls, home: Path, id_: str, address: str = "") -> "Station":
        """Go on with a `SavedStation`: at its old address, unless given a new one."""
        station = cls(Desk(desk.desks(home) / id_))
        was = station.desk.now
        if was.address and was.token:
            station._link.connect(Address.read(address or was.address))
        return station

    @classmethod
    def from_file(cls, home: Path, path: Path, name: str) -> "Station":
        """Open an assignment's file, which starts its clock. Opened again, it goes on."""
        name = trainees.checked(name)
        homework = stored.read(path, stored.Kind.HOMEWORK, Homework)
        handout = homework.handout
        id_ = handout.assignment
        version = ""
        limit = 0
        with checking(path):
            thaw_department(homework.department)
            if handout.activity is Activity.DRILL:
                thaw(handout.content)
            else:
                sheet = papers.worksheet_in(handout)
                roster = Roster(sheet)
                drawn = zlib.crc32(trainees.folded(name).encode()) % len(sheet.versions)
                version = (roster.own_version(roster.as_listed(name)) or sheet.versions[drawn]).name
                limit = 60 * sheet.settings.minutes * (handout.activity is Activity.WORKSHEET)
        own = _desk_for(home, id_, name)
        if not own.now.seat:
            own.add(handout, version)
            standing = Standing(assignment=id_, drill=DrillState.RUNNING)
            own.change_task(id_, standing=standing, due=time.time() + limit if limit else None)
            own.change(
                title=homework.title, seat=new_token(), name=name, department=homework.department
            )
        return cls(own)

    def wait_until_joined(self, seconds: float = 30.0) -> None:
        """For a caller with no window. Raises `InputError` with why it could not join."""
        self._link.answered.wait(seconds)
        if self.status is not Status.JOINED:
            raise InputError(self.why or "The class does not answer.")

    def close(self) -> None:
        """Leave. Work that is not acknowledged stays here, for `resume` or `save_results`."""
        self._link.close()

    @property
    def status(self) -> Status:
        return self._link.status

    @property
    def why(self) -> str:
        """Why it is not joined, in words for the trainee."""
        return self._link.why

    @property
    def title(self) -> str:
        return self.desk.now.title

    @property
    def name(self) -> str:
        """As the class knows the trainee."""
        return self.desk.now.name

    @property
    def watched(self) -> bool:
        return self._link.watched

    @property
    def unsent(self) -> int:
        """How many papers and runs the instructor has yet to acknowledge."""
        return sum(task.unsent for task in self.desk.now.tasks.values()) + len(self.desk.runs())

    def department(self) -> tuple[Engine, RuleSet]:
        """The class's engine and rules. They are kept apart from the station's own files."""
        return thaw_department(self.desk.now.department or {})

    def handouts(self) -> list[Handout]:
        """Oldest first."""
        return [self.desk.handout(id_) for id_ in self.desk.now.tasks]

    def task(self, id_: str) -> Task:
        """The answers typed here, and the instructor's last word on them."""
        return self.desk.now.tasks[id_]

    def scenario(self, id_: str) -> Scenario:
        return thaw(self.desk.handout(id_).content)

    def partner(self, id_: str) -> FromPartner | None:
        """The latest of the other engine in a two-engine drill, once anything has come."""
        return self._link.partners.get(id_)

    def paper(self, id_: str) -> tuple[Worksheet, Version]:
        """A worksheet, practice set or poll, with no key, and this trainee's version of it."""
        if id_ not in self._sheets:
            self._sheets[id_] = papers.worksheet_in(self.desk.handout(id_))
        return self._sheets[id_], self._sheets[id_].by_name[self.task(id_).version]

    def left(self, id_: str) -> float | None:
        """The seconds to go, counted down from the instructor's last word; None for no limit."""
        if (due := self.task(id_).due) is None:
            return None
        steady = self._link.deadlines.setdefault(id_, time.monotonic() + due - time.time())
        return max(steady - time.monotonic(), 0.0)

    def is_closed(self, id_: str) -> bool:
        task = self.task(id_)
        return task.answers.finished or task.standing.closed or self.left(id_) == 0

    def answer(self, id_: str, question: str, text: str) -> None:
        """Save an answer, such as to "Q1", and hand it in. Empty text takes it back."""
        if len(text) > LONGEST_CELL:
            raise InputError(f"An answer can have at most {LONGEST_CELL} characters.")
        if all(item.id != question for item in self.paper(id_)[1].items):
            raise InputError(f"There is no question {quoted(question)}.")
        with self.desk.lock:
            task = self.task(id_)
            if self.is_closed(id_) or any(m.question == question for m in task.standing.marks):
                raise InputError("This can no longer be answered.")
            typed = task.answers.answers | {question: trainees.tidy(text)}
            self._change_answers(id_, answers={q: each for q, each in typed.items() if each})

    def finish(self, id_: str) -> None:
        """Hand in a worksheet or a practice set for good."""
        with self.desk.lock:
            if not self.task(id_).answers.finished:
                self._change_answers(id_, finished=True)

    def _change_answers(self, id_: str, **fields: object) -> None:
        before = self.task(id_).answers
        answers = before.model_copy(update={"serial": before.serial + 1, **fields})
        self.desk.change_task(id_, answers=answers, changed=time.time())
        self.send(answers)

    def hand_in_run(self, id_: str, recording: Recording) -> None:
        self.desk.keep_run(id_, recording.heading.started, recording_file.to_bytes(recording))
        self._link.send_runs()

    def send(self, message: Model) -> None:
        """Send to the instructor, if the link is up."""
        self._link.send(message)

    def save_results(self, path: Path) -> None:
        """Save all this station's work as a file for the instructor, who may take it in twice."""
        work = []
        runs = self.desk.runs()
        for id_, task in self.desk.now.tasks.items():
            if self.left(id_) == 0:
                self.finish(id_)
            own = [run for of, run in runs if of == id_][-MOST_RUNS:]
            packed = (files.read_bytes(run, recording_file.LARGEST_FILE) for run in own)
            work.append(
                Returned(
                    answers=self.task(id_).answers,
                    version=task.version,
                    used=max(task.changed - task.opened, 0.0),
                    runs=tuple(map(b64encode, packed)),
                )
            )
        results = Results(seat=self.desk.now.seat, name=self.name, work=tuple(work))
        stored.write(path, stored.Kind.RESULTS, results)
