"""A class, as the instructor's window works it. Any thread may call it.

Seats and assignments are named by their ids. Where `seats` is None, it means everyone. A call that
cannot be carried out raises `InputError`.
"""

import shutil
from collections.abc import Callable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from trainer import files
from trainer.classroom import addresses, stored
from trainer.classroom.addresses import Address
from trainer.classroom.background import NetworkThread
from trainer.classroom.discovery import Announcement
from trainer.classroom.instructor import roll
from trainer.classroom.instructor.assignments import Assignments
from trainer.classroom.instructor.room import Illustrator, Room, steady_clock
from trainer.classroom.instructor.wall import Tile
from trainer.classroom.messages import Model, Refusal, Watch
from trainer.errors import InputError
from trainer.records import trainees
from trainer.records.pumpbackup import class_files
from trainer.records.store import Records
from trainer.scenario.frozen import freeze_department
from trainer.scenario.model import Scenario
from trainer.scenario.rules.rule_set import RuleSet
from trainer.scenario.tables.engine import Engine
from trainer.training.drills.observing.frames import Frame
from trainer.training.worksheets.json_files import new_token

if TYPE_CHECKING:  # aiohttp is loaded only when a class is opened
    from trainer.classroom.instructor.server import Server


@dataclass(frozen=True)
class SavedClass:
    id: str
    title: str
    made: float
    seats: int
    ended: bool


def _classes(home: Path) -> Path:
    return home / class_files.FOLDER / "classes"


def saved_classes(home: Path) -> list[SavedClass]:
    """The classes that can be opened again, newest first."""
    found = []
    for path in class_files.rolls(home):
        with suppress(InputError):
            was = stored.read(path, stored.Kind.ROLL, roll.RollFile)
            found.append(
                SavedClass(path.parent.name, was.title, was.made, len(was.seats), was.ended)
            )
    return sorted(found, key=lambda each: -each.made)


def _held(folder: Path) -> ExitStack:
    """Keep other running copies from opening or deleting a class, until this is closed."""
    held = ExitStack()
    try:
        held.enter_context(files.one_at_a_time(folder / roll.FILE_NAME))
    except InputError as error:
        cause = f"The class is open in another window, or its folder is out of reach. {error.cause}"
        raise InputError(cause, folder) from error
    return held


def delete_class(home: Path, id_: str) -> None:
    """Remove a closed class's roll and copies of work. What is in the class record stays."""
    folder = _classes(home) / id_
    _held(folder).close()
    shutil.rmtree(folder, ignore_errors=True)


class Classroom:
    """A class that is saved in the data folder `home`. Nothing listens until `open`.

    Attributes:
        assignments: Handing out, running and collecting.
        events: What has happened. The wall sends none: read it twice a second.
        addresses: What trainees can type while it is open, the likeliest first.
    """

    def __init__(self, home: Path, id_: str, clock: Callable[[], float] | None = None) -> None:
        self.id = id_
        self._folder = _classes(home) / id_
        self._held = ExitStack()
        self._records = Records(home)
        self._room = Room(self._folder, self._records, clock or steady_clock())
        self.events = self._room.events
        self.assignments = Assignments(self._room, self._records, self._refresh)
        self.addresses: list[Address] = []
        self._link: tuple[NetworkThread, Server] | None = None
        self._announcement: Future[Announcement] | None = None

    @classmethod
    def new(
        cls,
        home: Path,
        title: str,
        engine: Engine,
        rules: RuleSet,
        clock: Callable[[], float] | None = None,
    ) -> "Classroom":
        """A new class. Its results go to the records' class of this title, new or known."""
        id_ = new_token()
        first = roll.RollFile(
            title=trainees.checked(title), department=freeze_department(engine, rules)
        )
        stored.write(_classes(home) / id_ / roll.FILE_NAME, stored.Kind.ROLL, first)
        return cls(home, id_, clock)

    @property
    def title(self) -> str:
        return self._room.roll.now.title

    @property
    def code(self) -> str:
        return self._room.roll.now.code

    @property
    def locked(self) -> bool:
        return self._room.roll.now.locked

    @property
    def ended(self) -> bool:
        return self._room.roll.now.ended

    @property
    def trouble(self) -> str:
        """Why work is waiting to be saved, or ""."""
        return self._room.trouble

    @property
    def is_open(self) -> bool:
        return self._link is not None

    def join_url(self, address: Address | None = None) -> str:
        """What the QR code holds. A browser keeps the part after "#" to itself."""
        return (address or self.addresses[0]).url(f"/#{self.code}")

    def illustrate_with(self, illustrator: Illustrator) -> None:
        """Give phones pictures, which take Qt to draw. Otherwise they have the words alone."""
        self._room.illustrator = illustrator

    def open(self, host: str | None = None, port: int | None = None) -> None:
        """Listen and announce: on every adapter and the class's last port, unless told which."""
        from trainer.classroom.instructor.server import Server

        if self._link:
            return
        usual = addresses.LOOPBACK if addresses.confined() else addresses.EVERYWHERE
        host = addresses.permitted(host or usual)
        self._held = _held(self._folder)
        thread = NetworkThread()
        server = Server(self._room)
        self._link = (thread, server)
        try:
            port = thread.run(
                server.start(host, self._room.roll.now.port if port is None else port)
            )
            self._room.roll.change(port=port, ended=False)
        except (OSError, InputError) as error:
            self.close()
            raise InputError(f"The class cannot be opened on {host}. {error}") from error
        hosts = addresses.own_hosts() if host == addresses.EVERYWHERE else [host]
        self.addresses = [Address(each, port) for each in hosts]
        if hosts != [addresses.LOOPBACK]:
            self._announce()

    def _announce(self) -> None:
        announcer = ThreadPoolExecutor(1)
        self._announcement = announcer.submit(Announcement, self.id, self.title, self.addresses)
        announcer.shutdown(wait=False)

    def close(self) -> None:
        """Stop listening. Stations keep their work, and rejoin if the class is opened again."""
        self._stop(None)

    def end(self) -> None:
        """Collect everything, tell the stations that the class is over, and close it.

        It waits a few seconds at most for runs, so first `assignments.collect` a large drill.
        """
        for assignment in self.assignments.all():
            if not assignment.homework:
                self.assignments.collect(assignment.id)
        self._room.roll.change(ended=True)
        self._stop(Refusal.ENDED)

    def _stop(self, reason: Refusal | None) -> None:
        if self._link:
            thread, server = self._link
            self._link = None
            thread.run(server.stop(reason))
            thread.stop()
        if self._announcement:
            self._announcement.result().close()
            self._announcement = None
        self.addresses = []
        self._room.connected.clear()
        self.assignments.file_all()
        self._records.close()
        self._held.close()

    def lock(self, locked: bool = True) -> None:
        """Admit no one new. Those who have a seat can still rejoin."""
        self._room.roll.change(locked=locked)

    def change_code(self) -> None:
        self._room.roll.change(code=roll.new_code())

    def remove(self, seat: str) -> None:
        """Put a station out of the class. Its work stays."""
        self._room.roll.put(self._room.roll.now.seats[seat], removed=True)
        self._tell(lambda server: server.refuse(seat, Refusal.REMOVED))

    def release(self, seat: str) -> None:
        """Give a seat and its work to the next who joins under its name, as from a new phone."""
        self._room.roll.put(self._room.roll.now.seats[seat], removed=False, digest="")
        self._tell(lambda server: server.refuse(seat, Refusal.UNKNOWN))

    def seats(self) -> list[roll.Seat]:
        """Every seat in the order of joining, the removed ones too."""
        return list(self._room.roll.now.seats.values())

    def wall(self) -> list[Tile]:
        """The tiles in the order of joining. `wall.by_need` sorts them."""
        return [self._room.tile(seat.id) for seat in self._room.roll.present()]

    def watch(self, seat: str | None) -> None:
        """Have one station, or none, send its whole panel."""
        before = self._room.watched
        self._room.watched = seat or ""
        self.send(before, Watch(on=False))
        self.send(seat or "", Watch(on=True))

    def watched(self) -> tuple[Scenario, Frame] | None:
        """The watched station's drill and latest frame, once one has come."""
        view = self._room.view
        if not view or view[0] != self._room.watched:
            return None
        return self._room.coursework.scenario_of(view[0], view[1]), view[2]

    def send(self, seat: str, message: Model) -> None:
        """Send to a station, if it is connected."""
        self._tell(lambda server: server.send(seat, message))

    def _refresh(self, assignment: str, seats: Iterable[str] | None) -> None:
        self._tell(lambda server: server.refresh(assignment, seats))

    def _tell(self, act: Callable[["Server"], None]) -> None:
        if link := self._link:
            link[0].soon(act, link[1])
