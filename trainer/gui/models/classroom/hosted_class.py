"""The instructor's class: who is picked on the wall, what the tiles say, and its ending."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from time import monotonic

from trainer.classroom import stored
from trainer.classroom.homework import Results
from trainer.classroom.instructor.assignment import Assignment
from trainer.classroom.instructor.assignments import Progress, Seats
from trainer.classroom.instructor.classroom import Classroom, saved_classes
from trainer.classroom.instructor.wall import Tile, Urgency, by_need
from trainer.classroom.messages import Activity, Device, DrillState
from trainer.errors import InputError, listed
from trainer.gui.models.classroom.class_poll import ClassPoll
from trainer.gui.models.classroom.tile_face import TileFace, face_of
from trainer.plurals import counted
from trainer.units import Units

ENDING_SECONDS = 8.0  # for the last runs to come in
EVERYONE = "everyone"
_MOST_NAMED = 3


class HostedClass:
    """A `Classroom` as the Class page shows it. Call `look` twice a second.

    Attributes:
        room: The class itself.
        poll: Its questions that are put one at a time.
        tiles: The wall when it was last looked at, in the order of joining.
        picked: The seats that orders and handouts go to; with none, they go to everyone.
        neediest_first: Whether the tiles are sorted by need, rather than kept in place.
    """

    def __init__(self, room: Classroom) -> None:
        self.room = room
        self.poll = ClassPoll(room)
        self.tiles: list[Tile] = []
        self.picked: set[str] = set()
        self.neediest_first = False
        self._ends_by: float | None = None
        self.look()

    def look(self) -> None:
        """Read the wall afresh. A class that is ending ends once its runs are in."""
        if self._ends_by is not None and (monotonic() > self._ends_by or not self._runs_due()):
            self._ends_by = None
            self.room.end()
        self.tiles = self.room.wall()
        self.picked &= {tile.seat.id for tile in self.tiles}

    @property
    def ending(self) -> bool:
        return self._ends_by is not None

    def end(self) -> None:
        """Collect the drills, and end the class at a later `look`."""
        for drill in self.drills:
            if not drill.homework:
                self.room.assignments.collect(drill.id)
        self._ends_by = monotonic() + ENDING_SECONDS

    def _runs_due(self) -> bool:
        work = self.room.assignments
        return any(
            not each.finished
            for tile in self.room.wall()
            if tile.connected and tile.summary and tile.summary.time
            if work.get(tile.summary.assignment).closed
            for each in work.progress(tile.summary.assignment)
            if each.seat == tile.seat.id
        )

    @property
    def code(self) -> str:
        """The join code in two halves, as it is read out."""
        return f"{self.room.code[:3]} {self.room.code[3:]}"

    @property
    def news(self) -> tuple[str, str]:
        """How the class stands, and the role of a label that says so."""
        room = self.room
        if room.trouble:
            return f"⚠ {room.title}: work is waiting to be saved. {room.trouble}", "bad"
        if not room.is_open:
            return "", ""
        if self.ending:
            return f"{room.title} is ending: the last runs are coming in…", "warning"
        here = sum(tile.connected for tile in self.tiles)
        way_in = "locked" if room.locked else f"code {self.code} at {room.addresses[0]}"
        return f"● {room.title} is open · {way_in} · {here} of {len(self.tiles)} connected", "good"

    def name_of(self, seat: str) -> str:
        return next((tile.seat.name for tile in self.tiles if tile.seat.id == seat), "")

    @property
    def seats(self) -> list[str] | None:
        """Whom an order goes to; None for everyone, latecomers too."""
        return [tile.seat.id for tile in self.tiles if tile.seat.id in self.picked] or None

    @property
    def at_panels(self) -> dict[str, str]:
        """By seat, the names of those of them who are here, and not on a phone."""
        seats = (tile.seat for tile in self.tiles if tile.connected)
        chosen = (seat for seat in seats if not self.picked or seat.id in self.picked)
        return {seat.id: seat.name for seat in chosen if seat.device is Device.TRAINER}

    @property
    def audience(self) -> str:
        if not (seats := self.seats):
            return EVERYONE
        if len(seats) > _MOST_NAMED:
            return counted(len(seats), "trainee")
        return listed([self.name_of(seat) for seat in seats])

    @property
    def drills(self) -> list[Assignment]:
        """Oldest first."""
        return [each for each in self.room.assignments.all() if each.activity is Activity.DRILL]

    def live_drills(self, seats: list[str] | None) -> dict[str, Seats]:
        """The drills that these seats have on their panels, each with those of them at it."""
        drills = self.drills
        found: dict[str, Seats] = {}
        for place, drill in enumerate(drills):
            later = drills[place + 1 :]
            if drill.closed or any(each.seats is None for each in later):
                continue
            at_it = [
                seat
                for seat in seats or (tile.seat.id for tile in self.tiles)
                if drill.is_for(seat) and not any(each.is_for(seat) for each in later)
            ]
            at_it = [seat for seat in at_it if drill.drill_at(seat)[0] is not DrillState.ENDED]
            awaits_latecomers = (
                drill.seats is None and drill.drill_at("")[0] is not DrillState.ENDED
            )
            if seats is None and awaits_latecomers and not later:
                found[drill.id] = None
            elif at_it:
                found[drill.id] = at_it
        return found

    def drill_states(self, seats: list[str] | None) -> set[DrillState]:
        """What these seats' live drills were last told. With no one at one, what a latecomer is."""
        at_panels = {t.seat.id for t in self.tiles if t.seat.device is Device.TRAINER}
        states = set()
        for id_, at_it in self.live_drills(seats).items():
            drill = self.room.assignments.get(id_)
            told = at_panels.intersection(at_it) if at_it else at_panels or {""}
            states |= {drill.drill_at(seat)[0] for seat in told}
        return states

    def order(self, give: Callable[[str, Seats], None], seats: list[str] | None) -> None:
        """Give an order, such as `Assignments.start`, in each drill that these seats are at."""
        for id_, at_it in self.live_drills(seats).items():
            give(id_, at_it)

    def faces(self, units: Units) -> list[TileFace]:
        """The tiles in the order shown. Each is of what its trainee was handed last."""
        latest = {tile.seat.id: self._latest(tile) for tile in self.tiles}
        papers: dict[tuple[str, str], Progress] = {}
        for each in {a.id for a in latest.values() if a and a.activity is not Activity.DRILL}:
            papers |= {(each, p.seat): p for p in self.room.assignments.progress(each)}
        faces = {}
        rank = 0
        for tile in by_need(self.tiles):
            seat = tile.seat.id
            id_ = handed.id if (handed := latest[seat]) else ""
            drill = tile.summary if tile.summary and tile.summary.assignment == id_ else None
            needy = bool(drill and tile.urgency > Urgency.AWAY)
            rank += needy
            faces[seat] = face_of(tile, rank * needy, drill, papers.get((id_, seat)), units)
            if handed and (side := handed.side_of(seat)):
                faces[seat] = replace(faces[seat], name=f"{tile.seat.name} · {side}")
        if self.neediest_first:
            return sorted(faces.values(), key=lambda face: (not face.rank, face.connected))
        return [faces[tile.seat.id] for tile in self.tiles]

    def _latest(self, tile: Tile) -> Assignment | None:
        phone = tile.seat.device is Device.PHONE
        own = [
            each
            for each in self.room.assignments.all()
            if each.is_for(tile.seat.id) and not (phone and each.activity is Activity.DRILL)
        ]
        return own[-1] if own else None

    def take_files(self, paths: list[Path]) -> tuple[list[str], list[str]]:
        """Take in results files. Gives a line for each one taken, and for each one refused."""
        taken = []
        refused = []
        for path in paths:
            try:
                name, new = self.room.assignments.take_file(path)
                taken.append(f"✓ {name}: {'taken in' if new else 'nothing new'}.")
            except InputError as error:
                refused.append(str(error))
        return taken, refused


def class_of(home: Path, results: Path) -> Classroom:
    """The saved class that handed out what a results file answers."""
    work = stored.read(results, stored.Kind.RESULTS, Results).work
    ids = {each.answers.assignment for each in work}
    for saved in saved_classes(home):
        with suppress(InputError):
            room = Classroom(home, saved.id)
            if any(each.id in ids for each in room.assignments.all()):
                return room
    raise InputError("No class on this computer handed out what these results answer.", results)
