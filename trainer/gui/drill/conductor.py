"""Running a drill from the clock: freezing, rewinding, and saving it as it goes."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from trainer.gui.models.drill_run import DrillRun
from trainer.gui.widgets.running.runner import Runner
from trainer.gui.workspace import Workspace
from trainer.scenario.controls.commands import Command
from trainer.scenario.controls.phrases import Transmission
from trainer.simulation.snapshot import Snapshot
from trainer.training.drills.session import Session

if TYPE_CHECKING:
    from trainer.classroom.station.driver import DrillDriver

_SAVE_MS = 2000
_FOLLOW_MS = 100


class _DrivenRun:
    """A session whose time passes through its class's driver."""

    def __init__(self, session: Session, driver: "DrillDriver") -> None:
        self._session = session
        self._driver = driver

    @property
    def snapshot(self) -> Snapshot:
        return self._session.snapshot

    @property
    def settled(self) -> bool:
        return self._session.settled

    def apply(self, command: Command) -> None:
        self._session.apply(command)

    def step(self, dt: float) -> Snapshot:
        if self._driver.session is self._session:
            self._driver.step(dt)
        return self.snapshot


class Conductor(QObject):
    """The trainee's screen and the console both follow it."""

    loaded = Signal()
    shown = Signal(object)  # a Snapshot
    changed = Signal()  # frozen or resumed
    scored = Signal(object)  # the Recording so far
    finished = Signal()
    withdrawn = Signal()  # a class's drill is gone, with nothing to debrief

    def __init__(self, workspace: Workspace, view: QWidget) -> None:
        super().__init__(view)
        self._workspace = workspace
        self.runner = Runner(view, waits_for_dialogs=True)
        self._run: DrillRun | None = None
        self._saver = QTimer(self, interval=_SAVE_MS)
        self._saver.timeout.connect(self.save)
        self._follower = QTimer(self, interval=_FOLLOW_MS)
        self._follower.timeout.connect(self._follow_class)
        self.runner.advanced.connect(self._advanced)

    @property
    def frozen(self) -> bool:
        return self.runner.paused

    @property
    def run(self) -> DrillRun:
        """The drill that was last loaded."""
        assert self._run
        return self._run

    @property
    def active(self) -> bool:
        return self._run is not None and self._run.active

    @property
    def session(self) -> Session:
        return self.run.session

    @property
    def snapshot(self) -> Snapshot:
        return self.run.snapshot

    def load(self, session: Session, driver: "DrillDriver | None" = None) -> None:
        """Show a drill, frozen at its start."""
        self._run = DrillRun(session, driver)
        self.runner.relentless = self.run.in_class
        self.runner.set_paused(True)
        self.loaded.emit()
        self.runner.start(_DrivenRun(session, driver) if driver else session)
        self.changed.emit()
        self.save()
        if self.run.in_class:
            self._follower.start()

    def _follow_class(self) -> None:
        from trainer.classroom.messages import DrillState

        run = self.run
        assert run.driver
        replaced = run.driver.session is not run.session
        if replaced or run.driver.state is DrillState.ENDED:
            self.put_away()
            (self.finished if run.begun and not replaced else self.withdrawn).emit()
            return
        self._set_frozen(run.driver.state is not DrillState.RUNNING)
        if self.frozen:  # the radio is still heard
            self.shown.emit(self.snapshot)

    def freeze(self, frozen: bool) -> None:
        if self.active and not self.run.in_class:
            self._set_frozen(frozen)

    def _set_frozen(self, frozen: bool) -> None:
        if not self.active or frozen == self.frozen:
            return
        if not (frozen or self.run.begun):
            self.run.begin(self._workspace)
            self._saver.start()
        self._go_back()
        self.runner.set_paused(frozen)
        self.changed.emit()
        self.save()

    def switch(self) -> None:
        self.freeze(not self.frozen)

    def look_at(self, index: int) -> None:
        """Freeze, and show a frame. Nothing is lost until the drill goes on from there."""
        self.freeze(True)
        self.run.look_at(index)
        self.changed.emit()
        self.shown.emit(self.snapshot)

    def _go_back(self) -> None:
        if self.run.rewind():
            self.changed.emit()

    def give(self, command: Command) -> None:
        if self.active and not self.frozen:
            self.runner.apply(command)

    def answer(self, answer: Transmission) -> None:
        if self.active and not self.frozen:
            self.session.transmit(answer)
            self.shown.emit(self.snapshot)

    def instruct(self, command: Command) -> None:
        """A change at the moment that is showing. One that is refused raises `InputError`."""
        self._go_back()
        self.session.instruct(command)
        self.shown.emit(self.snapshot)
        self.save()

    def note(self, text: str) -> None:
        self.session.note(text, self.snapshot.time)
        self.save()

    def stop(self) -> None:
        """End the drill where it has got to."""
        if self.active:
            self.session.stop()
            self.put_away()
            self.finished.emit()

    def put_away(self) -> None:
        """Stop the clock and save for the last time."""
        self.run.put_away()
        self.runner.set_paused(True)
        self._saver.stop()
        self._follower.stop()
        self.save()

    def save(self) -> None:
        if recording := self.run.save():
            self.scored.emit(recording)

    def _advanced(self) -> None:
        self.shown.emit(self.snapshot)
        if self.session.finished and not self.run.in_class:
            self.stop()
