"""The instructor's calls for handing out, running and collecting. Any thread may make them."""

import secrets
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from trainer.classroom import stored
from trainer.classroom.homework import Homework, Results
from trainer.classroom.instructor.assignment import Assignment, Material, Order, Work
from trainer.classroom.instructor.pairs import paired
from trainer.classroom.instructor.roll import MOST_SEATS, NO_TOKEN, Seat
from trainer.classroom.instructor.room import Room
from trainer.classroom.instructor.spread import Spread, spread
from trainer.classroom.instructor.standing import result_of
from trainer.classroom.messages import Activity, Device, DrillState
from trainer.errors import InputError, quoted
from trainer.records import drills
from trainer.records.store import Records
from trainer.scenario.controls.commands import Command
from trainer.scenario.frozen import freeze
from trainer.scenario.model import Scenario
from trainer.scenario.steps import interpret
from trainer.training.worksheets.json_files import checking
from trainer.training.worksheets.sheet import Worksheet

Seats = Iterable[str] | None  # None for everyone


@dataclass(frozen=True)
class Progress:
    """How far one trainee is with an assignment."""

    seat: str
    name: str
    answered: int
    questions: int  # of a poll, those asked so far
    finished: bool
    left: float | None  # seconds
    late: dict[str, str]  # answers that came after the end, which `accept_late` would count
    result: str  # of a finished worksheet, or of the answers so far in a practice set or poll


class Assignments:
    def __init__(self, room: Room, records: Records, refresh: Callable[[str, Seats], None]) -> None:
        self._room = room
        self._work = room.coursework
        self._records = records
        self._refresh = refresh

    def all(self) -> list[Assignment]:
        """Oldest first."""
        return list(self._work.assignments.values())

    def get(self, id_: str) -> Assignment:
        return self._work.assignments[id_]

    def sheet(self, id_: str) -> Worksheet:
        """The worksheet, with its key, of anything but a drill."""
        return self._work.material(id_).sheet

    def scenario(self, id_: str) -> Scenario:
        """A drill's."""
        return self._work.material(id_).scenario

    def scenario_for(self, id_: str, seats: Seats) -> Scenario:
        """A drill as some seats run it. Of two engines, the attack's unless all have the source."""
        sides = {self.get(id_).side_of(seat) for seat in seats or ()}
        return self._work.material(id_).scenario_at(sides.pop() if len(sides) == 1 else None)

    def hand_out_drill(
        self,
        scenario: Scenario,
        seats: Seats = None,
        seed: int | None = None,
        pairs: Sequence[tuple[str, str]] = (),
    ) -> str:
        """Set a drill up at stations, in place of any other, to wait for `start`. Gives its id.

        A two-engine drill takes `pairs` of seats, the source engine's first. A seat in none pumps
        the attack engine, fed by the built-in operator.
        """
        if pairs and not scenario.spec.source_engine:
            raise InputError(f"{quoted(scenario.title)} is not a two-engine drill.")
        pairings = paired(pairs, self._room.roll.present())
        if seats is not None:
            seats = dict.fromkeys([*seats, *(seat for pair in pairs for seat in pair)])
        seed = secrets.randbelow(10**6) if seed is None else seed
        material = Material(freeze(scenario))
        about = {"title": scenario.title, "seed": seed, "pairs": pairings}
        return self._add(material, seats, activity=Activity.DRILL, **about)

    def hand_out(
        self, sheet: Worksheet, activity: Activity = Activity.WORKSHEET, seats: Seats = None
    ) -> str:
        """Hand out a worksheet as itself, as a practice set, or as a poll. Gives its id."""
        assert activity is not Activity.DRILL
        if not sheet.keyed:
            raise InputError(f"{quoted(sheet.title)} is a trainee's copy, with no key to grade by.")
        about: dict[str, object] = {"activity": activity, "title": sheet.title}
        if activity is Activity.WORKSHEET:
            self._records.worksheets.keep(sheet)
            about |= {"limit": 60 * sheet.settings.minutes}
        elif activity is Activity.POLL:
            about |= {"question": sheet.items[0].id, "asked": (sheet.items[0].id,)}
        return self._add(Material(sheet), seats, **about)

    def _add(self, material: Material, seats: Seats, **about: object) -> str:
        about |= {"seats": None if seats is None else tuple(seats), "made": self._room.clock()}
        assignment = Assignment.model_validate(about)
        self._work.add(assignment, material)
        self._refresh(assignment.id, None)
        return assignment.id

    def _change(self, id_: str, fields: Callable[[Assignment], dict[str, object]]) -> None:
        self._work.change(id_, fields)
        self._refresh(id_, None)

    def start(self, id_: str, seats: Seats = None) -> None:
        """Start a drill, or let a frozen one run on."""
        self._order(id_, DrillState.RUNNING, seats)

    def freeze(self, id_: str, seats: Seats = None) -> None:
        self._order(id_, DrillState.FROZEN, seats)

    def stop(self, id_: str, seats: Seats = None) -> None:
        """End a drill at some stations, which hand in their runs."""
        self._order(id_, DrillState.ENDED, seats)

    def instruct(self, id_: str, command: Command, seats: Seats = None) -> None:
        """Give a fault, or any other step's command. A dropped station gets it on rejoining."""
        seats = [seat.id for seat in self._room.roll.present()] if seats is None else list(seats)
        scenario = self.scenario_for(id_, seats)
        try:
            interpret(command, scenario, scenario.layout)
        except InputError:  # the watched station's lay may have grown since
            if not (view := self._room.view) or view[1] != id_:
                raise
            interpret(command, scenario, view[2].now.layout)
        self._order(id_, command, seats)

    def radio(self, id_: str, text: str, seats: Seats = None) -> None:
        """Speak as command."""
        self.instruct(id_, Command("radio", text), seats)

    def _order(self, id_: str, what: DrillState | Command, seats: Seats) -> None:
        order = Order(seats=None if seats is None else tuple(seats), what=what)
        self._change(id_, lambda drill: {"orders": (*drill.orders, order)})

    def ask(self, id_: str, question: str) -> None:
        """Move a poll to a question, such as "Q2"."""
        if question not in self._work.material(id_).ids:
            raise InputError(f"There is no question {quoted(question)}.")
        self._change(id_, lambda poll: {"question": question, "asked": _with(poll.asked, question)})

    def reveal(self, id_: str) -> None:
        """Close a poll's present question, record its answers, and show everyone its key."""
        self._change(id_, lambda poll: {"revealed": _with(poll.revealed, poll.question)})

    def spread(self, id_: str, question: str = "") -> Spread:
        """How those with the first version answered a question, or a poll's present one."""
        material = self._work.material(id_)
        question = question or self.get(id_).question
        first = material.sheet.versions[0].name
        present = {seat.id for seat in self._room.roll.present()}
        works = (
            w for w in self._work.work[id_].values() if w.version == first and w.seat in present
        )
        units = material.sheet.units
        marks = [material.mark(work, question) for work in works]
        return spread(marks, material.item(first, question).answer(units), units)

    def collect(self, id_: str) -> None:
        """End an assignment for everyone. What has been done is handed in as it stands."""
        now = self._room.clock()
        self._change(id_, lambda each: {} if each.closed else {"closed": True, "closed_at": now})

    def open_review(self, id_: str) -> None:
        """Send each trainee their own marks and key. A worksheet or a poll is collected first.

        A practice set stays open, and shows each question's key once it is answered.
        """
        if self.get(id_).activity is not Activity.PRACTICE:
            self.collect(id_)
        self.reread()
        self._change(id_, lambda _: {"review": True})

    def reread(self) -> None:
        """Take up the instructor's overrides and corrections. A review does so by itself."""
        for id_ in self._work.reread():
            self._refresh(id_, None)

    def accept_late(self, id_: str, seat: str) -> None:
        """Count a trainee's answers that came after the end, as over a link that was cut."""
        self._work.accept_late(id_, seat)
        self._refresh(id_, [seat])
        self.file_all()

    def progress(self, id_: str) -> list[Progress]:
        """Of each trainee whom it has reached."""
        assignment = self.get(id_)
        material = self._work.material(id_)
        found = []
        for work in self._work.work[id_].values():
            finished = work.finished is not None or bool(work.runs)
            left = None if finished else work.left(assignment, self._room.clock())
            result = ""
            if assignment.activity is Activity.WORKSHEET:
                result = result_of(material, work, self._work.amended(work)) if finished else ""
            elif settled := material.settled(assignment, work):
                right = sum(material.mark(work, question).correct for question in settled)
                result = f"{right} of {len(settled)} right"
            found.append(
                Progress(
                    work.seat,
                    work.name,
                    len(work.answers),
                    len(assignment.asked or material.ids),
                    finished,
                    left and max(left, 0.0),
                    work.late,
                    result,
                )
            )
        return found

    def runs(self, id_: str) -> list[drills.SavedRun]:
        """A drill's runs in the class record, newest first. `drills.load` gives their traces."""
        started = {time for work in self._work.work[id_].values() for time in work.runs}
        found = drills.attempts(self._records, drill=self.scenario(id_).name)
        return [run for run in found if run.started in started]

    def save_file(self, id_: str, path: Path) -> None:
        """Save an assignment, with no key, for trainees to open on their own machines."""
        assignment = self.get(id_)
        if assignment.activity is Activity.POLL:
            raise InputError("A poll needs the class together. Hand it out as a practice set.")
        roll = self._room.roll.now
        handout = self._work.material(id_).handout(assignment, Device.TRAINER, "")
        homework = Homework(title=roll.title, department=roll.department, handout=handout)
        stored.write(path, stored.Kind.HOMEWORK, homework)
        self._work.change(id_, lambda _: {"homework": True})

    def take_file(self, path: Path) -> tuple[str, bool]:
        """Take in a results file. Gives whose it is, and whether it held anything new."""
        results = stored.read(path, stored.Kind.RESULTS, Results)
        ids = [returned.answers.assignment for returned in results.work]
        if not ids or not self._work.assignments.keys() >= set(ids):
            title = quoted(self._room.roll.now.title)
            raise InputError(f"These are not results of anything handed out in {title}.", path)
        with checking(path):
            seat = self._seat_for(results, ids)
            new = [self._work.take_returned(seat, results.seat, each) for each in results.work]
        for id_ in ids:
            self._refresh(id_, [seat.id])
        self.file_all()
        return seat.name, any(new)

    def _seat_for(self, results: Results, ids: list[str]) -> Seat:
        """The station's own seat; or its trainee's, unless that has other answers; or a new one."""
        roll = self._room.roll
        works: list[Work] = [work for id_ in ids for work in self._work.work[id_].values()]
        known = next((work.seat for work in works if work.origin == results.seat), results.seat)
        if seat := roll.now.seats.get(known):
            return seat
        name = roll.spelled(results.name)
        seat = roll.named(name)
        if seat and not any(w.seat == seat.id and (w.answers or w.runs or w.late) for w in works):
            return seat
        if len(roll.now.seats) >= MOST_SEATS:
            raise InputError(f"A class can have at most {MOST_SEATS} trainees.")
        return roll.put(Seat(name=roll.unused(name), digest=NO_TOKEN))

    def file_all(self) -> None:
        """Put all finished work in the class record now. An open class does so by itself."""
        try:
            list(self._work.close_overdue())
        except InputError as error:
            self._room.report(error)
        while self._room.file_one():
            pass
        self.reread()


def _with(ids: tuple[str, ...], id_: str) -> tuple[str, ...]:
    return ids if id_ in ids else (*ids, id_)
