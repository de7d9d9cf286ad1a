"""A station's drill: it follows the instructor, reports to the wall, and is handed in."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from time import monotonic

from trainer.classroom.messages import Activity, DrillState, View
from trainer.classroom.station.link import Status
from trainer.classroom.station.linked_engine import LinkedEngine
from trainer.classroom.station.station import Station
from trainer.classroom.station.summary import summarize
from trainer.errors import InputError
from trainer.records import drills
from trainer.records.store import Records
from trainer.training.drills import recording_file
from trainer.training.drills.relay.session import session_for
from trainer.training.drills.scoring.scorecard import Scorecard
from trainer.training.drills.session import Session

SUMMARY_SECONDS = 0.5
VIEW_SECONDS = 0.1
_SCORE_SECONDS = 2.0  # of the run, between scorings
_SAVE_SECONDS = 5.0
_LAST_WORD = 3.0  # seconds for a partner's result to come, once the instructor has ended a relay


class DrillDriver:
    """Runs the drill that was handed out last. It belongs to the thread that works the panel.

    Call `step` at each frame, running or not. With the station's own `records`, a run is saved
    there as it goes, and one that a crash cut short is handed in when the station is back.

    Attributes:
        assignment: The drill's id, or "".
        session: The drill, on which the trainee's commands are applied; a new one for each drill.
        state: Whether it waits, runs, is frozen or is over.
        trouble: Why a command could not be carried out or the run not saved, or "".
    """

    def __init__(
        self,
        station: Station,
        records: Records | None = None,
        pilot: Callable[[], Callable[[Session], None]] | None = None,
    ) -> None:
        self._station = station
        self._records = records
        self._pilot = pilot
        self.assignment = ""
        self.session: Session | None = None
        self.state = DrillState.READY
        self.trouble = ""
        self._recorder: drills.Recorder | None = None
        self._card: tuple[float, Scorecard] | None = None
        self._result = ""  # of a run that has ended, with the checklist that it awaits
        self._saved = 0.0
        self._summary_due = 0.0
        self._view_due = 0.0
        self._begun = False
        self._partner: LinkedEngine | None = None
        self._ordered_to_end: float | None = None
        self._known = 0  # how many handouts have been looked at
        self._recover()

    def step(self, dt: float) -> None:
        """Carry out what the instructor has ordered, run on for `dt` if running, and report."""
        before = (self.state, self._obeyed)
        try:
            self._take_up()
            if session := self.session:
                self._follow(session, dt)
        except InputError as error:  # the disk: the next step tries again
            self.trouble = str(error)
        if self._partner:
            self._partner.repeat()
        if self.session:
            self._report(self.session, urgent=(self.state, self._obeyed) != before)

    @property
    def _obeyed(self) -> int:
        return self._station.task(self.assignment).obeyed if self.assignment else 0

    def finish(self, *, left: bool = False) -> None:
        """End the run where it is, and hand it in if it has begun. If `left`, it cannot pass."""
        if self.session and self.state is not DrillState.ENDED:
            if not left:
                self.session.stop()
            self.session.leave()
            recording = self.session.recording()
            self._result = recording.result
            if self._begun:
                self._station.hand_in_run(self.assignment, recording)
                self._station.desk.change_task(self.assignment, running=None, ran=True)
                self._save(self.session)
            self.state = DrillState.ENDED
            self._card = None

    def again(self) -> None:
        """Hand in this run and start another, as a trainee may with homework."""
        self.finish()
        self._set_up(self.assignment)

    def _recover(self) -> None:
        station = self._station
        for id_, task in station.desk.now.tasks.items():
            if self._records and task.running is not None:
                with suppress(InputError):
                    for run in drills.attempts(self._records, station.name):
                        if run.started == task.running:
                            station.hand_in_run(id_, drills.load(self._records, run))
                    station.desk.change_task(id_, running=None)

    def _take_up(self) -> None:
        station = self._station
        if len(station.desk.now.tasks) != self._known:
            handouts = station.handouts()
            ids = [each.assignment for each in handouts if each.activity is Activity.DRILL]
            if ids and ids[-1] != self.assignment:
                self.finish()
                self.session = None
                self.state = DrillState.ENDED
                self.assignment = ids[-1]
                if not station.task(ids[-1]).ran or station.status is Status.BY_FILE:
                    self._set_up(ids[-1])
            self._known = len(handouts)

    def _set_up(self, id_: str) -> None:
        station = self._station
        handout = station.desk.handout(id_)
        self._partner = LinkedEngine(station, id_, handout.partner) if handout.side else None
        self._ordered_to_end = None
        self.session = session_for(
            station.scenario(id_),
            handout.seed,
            station.name,
            led=station.status is not Status.BY_FILE,
            pilot=self._pilot() if self._pilot else None,
            side=handout.side,
            other=self._partner,
        )
        self.state = DrillState.READY
        self.trouble = ""
        self._recorder = drills.Recorder(self._records) if self._records else None
        self._card = None
        self._saved = 0.0
        self._begun = False

    def _follow(self, session: Session, dt: float) -> None:
        if self.state is DrillState.ENDED:
            return
        desk = self._station.desk
        task = self._station.task(self.assignment)
        commands = task.standing.commands
        if len(commands) > task.obeyed:
            desk.change_task(self.assignment, obeyed=len(commands))
            for command in commands[task.obeyed :]:
                try:
                    session.instruct(command)
                    self.trouble = ""
                except InputError as error:
                    self.trouble = error.cause
        ordered = DrillState.ENDED if desk.now.ended else task.standing.drill
        if ordered is DrillState.RUNNING:
            if not self._begun:
                desk.change_task(self.assignment, running=session.heading.started)
                self._begun = True
            session.step(dt)
        if ordered is DrillState.ENDED and self._awaits_partner(session):
            return
        if session.finished or ordered is DrillState.ENDED:
            self.finish()
            return
        self.state = ordered
        if session.snapshot.time >= self._saved + _SAVE_SECONDS:
            self._save(session)

    def _awaits_partner(self, session: Session) -> bool:
        """Stop a relay, and say whether the other engine's result may yet come."""
        if not (self._partner and self._begun):
            return False
        self._ordered_to_end = self._ordered_to_end or monotonic()
        session.stop()
        session.leave()
        return not session.finished and monotonic() < self._ordered_to_end + _LAST_WORD

    def _save(self, session: Session) -> None:
        self._saved = session.snapshot.time
        if self._recorder:
            try:
                self._recorder.save(session.recording())
            except InputError as error:
                self.trouble = f"This run is not saved on this machine. {error}"

    def _report(self, session: Session, *, urgent: bool) -> None:
        station = self._station
        now = monotonic()
        if urgent or now >= self._summary_due:
            self._summary_due = now + SUMMARY_SECONDS - (now - self._summary_due) % SUMMARY_SECONDS
            time = session.snapshot.time
            if urgent or not self._card or abs(time - self._card[0]) >= _SCORE_SECONDS:
                self._card = (time, session.card())
            card = self._card[1]
            said = summarize(self.assignment, session, self.state, card, self._obeyed, self.trouble)
            if self.state is DrillState.ENDED:
                said = said.model_copy(update={"result": self._result})
            station.send(said)
        if station.watched and now >= self._view_due:
            self._view_due = now + VIEW_SECONDS
            frame = recording_file.frame_text(replace(session.frames[-1], now=session.snapshot))
            station.send(View(assignment=self.assignment, frame=frame))
