"""A trainee's time in a class: the link in words, the work, and what should open next."""

from time import monotonic

from trainer.classroom.messages import Activity, DrillState, Handout
from trainer.classroom.station.driver import DrillDriver
from trainer.classroom.station.link import RunTaken, Status
from trainer.classroom.station.station import Station
from trainer.errors import InputError
from trainer.gui.models.classroom.class_paper import ClassPaper
from trainer.gui.models.classroom.tile_face import time_left
from trainer.plurals import counted
from trainer.records.store import Records

_NEWS_SECONDS = 0.5  # after joining, for what the instructor did meanwhile to arrive
_DRILL_STATES = {
    DrillState.READY: "Waiting for the instructor",
    DrillState.RUNNING: "Running",
    DrillState.FROZEN: "Frozen",
}


class Attendance:
    """A `Station` as the Class page shows it. Call `look` several times a second.

    Attributes:
        station: The trainee's place in the class.
        driver: What runs the class's drills. With a file, each run has its own.
        present: False once the class has been left, by choice or not.
        trouble: Why the instructor's trainer refused a run, or "".
    """

    def __init__(self, station: Station, records: Records) -> None:
        self.station = station
        self._records = records
        self.driver = DrillDriver(station, records)
        self.present = True
        self.trouble = ""
        self._papers: dict[str, ClassPaper] = {}
        self._joined_at: float | None = None
        self._offered = {  # what was finished before does not open by itself again
            (id_, self._reviewed(id_)) for id_ in station.desk.now.tasks if station.is_closed(id_)
        }

    @property
    def by_file(self) -> bool:
        return self.station.status is Status.BY_FILE

    def look(self) -> Handout | None:
        """Follow the class. Gives the latest thing that has newly come to be worked or reviewed."""
        station = self.station
        for event in station.events.take():
            if isinstance(event, RunTaken) and event.refusal:
                self.trouble = f"A run was not taken. {event.refusal}"
        if station.status is Status.LEFT:
            self.leave()
        if not self.present:
            return None
        if station.status is Status.JOINED and self._joined_at is None:
            self._joined_at = monotonic()
        if self._joined_at is not None and monotonic() > self._joined_at + _NEWS_SECONDS:
            self.driver.step(0)
        due = {
            (each.assignment, self._reviewed(each.assignment)): each
            for each in station.handouts()
            if self.can_open(each)
        }
        new = [handout for key, handout in due.items() if key not in self._offered]
        self._offered |= due.keys()
        return new[-1] if new else None

    def leave(self) -> None:
        """A run in progress is kept as unfinished, and papers stay as they stand."""
        if self.present:
            self.present = False
            for paper in self._papers.values():
                paper.withdrawn = True
            self._papers = {}
            try:
                self.driver.finish(left=True)
            except InputError as error:
                self.trouble = f"The run is not saved. {error}"
            self.station.close()

    def _reviewed(self, id_: str) -> bool:
        return bool(self.station.task(id_).standing.result)

    def _on_panel(self, id_: str) -> bool:
        driver = self.driver
        return bool(driver.session) and driver.assignment == id_ and driver.state in _DRILL_STATES

    def can_open(self, handout: Handout) -> bool:
        """Whether there is something in it to work on, or marks to see."""
        id_ = handout.assignment
        if handout.activity is Activity.DRILL:
            return self.present and (self.by_file or self._on_panel(id_))
        marked = bool(self.station.task(id_).standing.marks)
        return marked or (self.present and not self.station.is_closed(id_))

    def paper(self, id_: str) -> ClassPaper:
        if id_ not in self._papers:
            self._papers[id_] = ClassPaper(self.station, id_)
        return self._papers[id_]

    def drill(self) -> DrillDriver:
        """The driver of the drill that is to be run: from a file, a new run unless one is begun."""
        session = self.driver.session
        going = session and session.snapshot.time and self.driver.state is not DrillState.ENDED
        if self.by_file and not going:
            self.driver = DrillDriver(self.station, self._records)
            self.driver.step(0)
            if not self.driver.session:
                raise InputError(self.driver.trouble)
        return self.driver

    @property
    def news(self) -> tuple[str, str]:
        """The state of the link and of unsent work, and the role of a label that says so."""
        station = self.station
        who = f"{station.title}, as {station.name}"
        unsent = station.unsent
        work = f"{counted(unsent, 'piece')} of work"
        if self.trouble:
            return f"⚠ {who} · {self.trouble}", "bad"
        if self.by_file:
            return f"Assignment from {who} · when done, save a results file on the Class page", ""
        if station.status is Status.JOINED:
            sent = f"sending {work}" if unsent else "nothing is waiting to be sent"
            return f"● Linked to {who} · {sent}", "good"
        if self.present:
            waiting = f"{work} saved here, to be sent" if unsent else "work is saved here"
            return f"⊘ No link to {who} · trying again · {waiting}", "warning"
        kept = f" ⚠ {work} did not get through: save a results file." * bool(unsent)
        return f"{station.why or 'You have left the class.'}{kept}", "warning" if unsent else ""

    def state_of(self, handout: Handout) -> str:
        """How far the trainee is with something, and whether the instructor has it."""
        station = self.station
        id_ = handout.assignment
        task = station.task(id_)
        if handout.activity is Activity.DRILL:
            waiting = sum(of == id_ for of, _ in station.desk.runs())
            if self.by_file:
                return f"{counted(waiting, 'run')} saved"
            if self._on_panel(id_):
                return _DRILL_STATES[self.driver.state]
            return "⚠ Not sent yet" if waiting else "✓ Handed in" if task.ran else "Not run"
        questions = len(station.paper(id_)[1].items)
        of_all = f" of {questions}" * (handout.activity is not Activity.POLL)
        said = [f"{len(task.answers.answers)}{of_all} answered"]
        if not station.is_closed(id_):
            said.append(time_left(station.left(id_)))
        elif self.by_file:
            said.append("finished")
        elif task.standing.late:
            said.append("⚠ some came late: ask the instructor")
        elif not task.unsent:
            said.append("✓ handed in")
        said += ["⚠ not sent yet"] * (task.unsent and not self.by_file) + [task.standing.result]
        return " · ".join(filter(None, said))
