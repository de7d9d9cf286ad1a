"""What a station keeps on its own disk of one class: its seat, its handouts and its work."""

import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

from pydantic import Field

from trainer import files
from trainer.classroom import stored
from trainer.classroom.messages import Activity, Answers, Handout, Model, Standing
from trainer.errors import InputError
from trainer.records.pumpbackup import class_files
from trainer.training.drills import recording_file
from trainer.training.drills.run_log import Heading
from trainer.training.worksheets.json_files import Token

FILE_NAME = class_files.DESK


def desks(home: Path) -> Path:
    """The folder that holds a folder for each desk."""
    return home / class_files.FOLDER / "stations"


class Task(Model):
    """A station's part in one assignment."""

    answers: Answers  # as they were typed here
    standing: Standing  # as the instructor last gave it
    version: str = ""
    opened: float = Field(default_factory=time.time)
    changed: float = 0.0  # when it was last answered
    due: float | None = None  # by this machine's calendar
    obeyed: int = 0  # how many of the instructor's commands have been carried out
    running: float | None = None  # when a run was started that is not yet handed in
    ran: bool = False  # a run was finished, so a restart does not begin another

    @property
    def unsent(self) -> bool:
        return self.answers.serial > self.standing.serial


class DeskFile(Model):
    address: str = ""  # empty for an assignment that came as a file
    title: str = ""
    seat: str = ""
    name: str = ""
    token: str = ""
    ended: bool = False
    department: dict[str, Any] | None = None
    tasks: dict[Token, Task] = Field(default_factory=dict)


class Desk:
    """Each change is on disk before it takes effect. Hold `lock` from a reading to its change."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.lock = threading.RLock()
        self.lost = ""  # why it must not be changed, once another window has it
        self._handouts: dict[str, Handout] = {}
        path = folder / FILE_NAME
        self.now = stored.read(path, stored.Kind.DESK, DeskFile) if path.exists() else DeskFile()

    def change(self, **fields: object) -> None:
        with self.lock:
            if (changed := self.now.model_copy(update=fields)) != self.now:
                if self.lost:
                    raise InputError(self.lost)
                stored.write(self.folder / FILE_NAME, stored.Kind.DESK, changed)
                self.now = changed

    def change_task(self, id_: str, **fields: object) -> Task:
        with self.lock:
            task = self.now.tasks[id_].model_copy(update=fields)
            self.change(tasks=self.now.tasks | {id_: task})
            return task

    def add(self, handout: Handout, version: str) -> None:
        id_ = handout.assignment
        with self.lock:
            if id_ not in self.now.tasks:
                stored.write(self.folder / f"{id_}.json", stored.Kind.HANDOUT, handout)
                self._handouts[id_] = handout
                answers = Answers(assignment=id_, serial=0)
                task = Task(answers=answers, standing=Standing(assignment=id_), version=version)
                self.change(tasks=self.now.tasks | {id_: task})

    def handout(self, id_: str) -> Handout:
        if id_ not in self._handouts:
            path = self.folder / f"{id_}.json"
            self._handouts[id_] = stored.read(path, stored.Kind.HANDOUT, Handout)
        return self._handouts[id_]

    def keep_run(self, id_: str, started: float, packed: bytes) -> None:
        files.save(self.folder / f"{id_}-{started:.6f}{recording_file.SUFFIX}", packed)

    def runs(self) -> list[tuple[str, Path]]:
        """The recordings that are not yet acknowledged, each with its assignment."""
        paths = sorted(self.folder.glob(f"[!.]*{recording_file.SUFFIX}"))
        return [(path.name.partition("-")[0], path) for path in paths]

    def set_aside(self) -> None:
        """Start afresh, and keep what was here as a desk of its own."""
        with self.lock:
            self.folder.rename(self.folder.with_name(f"{self.folder.name}-{self.now.seat}"))
            self._handouts = {}
            self.now = DeskFile()


def set_elsewhere(home: Path, run: Heading) -> bool:
    """Whether a run is of a drill that a class on another computer handed to its trainee."""
    for path in desks(home).glob(f"*/{FILE_NAME}"):
        with suppress(InputError):
            desk = Desk(path.parent)
            for id_ in desk.now.tasks if desk.now.name == run.trainee else ():
                handout = desk.handout(id_)
                if handout.activity is Activity.DRILL and handout.seed == run.seed:
                    return not any((home / class_files.FOLDER).glob(f"classes/*/{id_}"))
    return False
