"""The Drill page: it goes from choosing a drill to running it, and on to the debrief."""

from collections.abc import Callable
from functools import cached_property, partial
from pathlib import Path
from random import randrange
from typing import TYPE_CHECKING

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QStackedWidget, QWidget

from trainer.errors import InputError
from trainer.gui.drill.chooser import Chooser, RunMode
from trainer.gui.drill.console import Console
from trainer.gui.drill.console_placement import ConsolePlacement
from trainer.gui.drill.questions import how_to_run, within_reach
from trainer.gui.drill.service_test.screen import ServiceScreen
from trainer.gui.drill.stage import Stage
from trainer.gui.models.service_run import ServiceRun
from trainer.gui.page import Page
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.jobs import awaited
from trainer.gui.widgets.styled import column, literal
from trainer.gui.workspace import Workspace
from trainer.records import drills
from trainer.records.drills import Recorder, SavedRun
from trainer.scenario.controls.phrases import Side
from trainer.scenario.model import Scenario
from trainer.training.drills import recording_file
from trainer.training.drills.examination import Examination
from trainer.training.drills.operator import Operator
from trainer.training.drills.recording import Recording
from trainer.training.drills.relay.session import RelaySession, session_for
from trainer.training.drills.service_test import site
from trainer.training.drills.service_test.run import ServiceTest
from trainer.training.drills.session import Session

if TYPE_CHECKING:
    from trainer.classroom.station.driver import DrillDriver
    from trainer.gui.drill.debrief import Debrief

_OPENING = "Opening the recording"
_SEEDS = 1_000_000
_UNFINISHED_TEST = (
    "The test is not finished, and cannot be resumed. What has been done is kept under Recordings."
)


class DrillPage(Page):
    """A drill's clock stops while another page is showing."""

    manual = "drills"

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.chooser = Chooser(workspace)
        self.stage = Stage(workspace)
        self.conductor = self.stage.conductor
        self.console = Console(workspace, self.conductor)
        self.placement = ConsolePlacement(workspace, self.stage, self.console)
        self._testing: ServiceRun | None = None  # the service test that is on the screen
        self._relay: RelaySession | None = None  # the last drill, if it had two engines
        self._session_for: Callable[..., Session] | None = None  # the last drill, given a name
        self._debriefed = False
        self._stack = QStackedWidget()
        for screen in (self.chooser, self.stage):
            self._stack.addWidget(screen)
        self.setLayout(column(self._stack))
        self.setFocusProxy(self.chooser)
        self.chooser.chosen.connect(self.run)
        self.chooser.recordings.chosen.connect(self._open_attempt)
        self.chooser.recordings.file_chosen.connect(self._open_file)
        self.chooser.service.chosen.connect(self.run_service_test)
        self.stage.left.connect(self._choose)
        self.console.end_wanted.connect(self._end_from_console)
        self.conductor.finished.connect(self._finish)
        self.conductor.withdrawn.connect(self._choose)
        workspace.trainee_changed.connect(self._follow_trainee)

    @cached_property
    def debrief(self) -> "Debrief":
        from trainer.gui.drill.debrief import Debrief  # pyqtgraph is slow to load

        made = Debrief(self.workspace)
        self._stack.addWidget(made)
        made.left.connect(self._choose)
        made.again.connect(self._again)
        made.next_turn.connect(self._next_turn)
        return made

    @cached_property
    def service(self) -> ServiceScreen:
        made = ServiceScreen(self.workspace)
        self._stack.addWidget(made)
        made.left.connect(self._choose)
        made.debrief_wanted.connect(self._debrief_service_test)
        return made

    @property
    def showing(self) -> QWidget | None:
        return self._stack.currentWidget()

    def help_topic(self) -> str:
        tab = self.chooser.tabs.currentWidget() if self.showing is self.chooser else None
        if self._testing or tab is self.chooser.service:
            return "service-test"
        return "two-engines" if self._relay and self.showing is self.stage else self.manual

    def open_drill(self, scenario: Scenario) -> None:
        """Ask how a drill is to be run, and get it ready."""
        if answer := how_to_run(self, scenario):
            mode, side = answer
            self.run(scenario, mode, side=side)

    def open_recording(self, path: Path) -> None:
        """Debrief an exported recording. A file that is not one raises `InputError`."""
        if not (recording := awaited(self, _OPENING, partial(recording_file.read_file, path))):
            return
        try:
            kept = drills.attempts(self.workspace.records, drill=recording.scenario.name)
        except InputError:
            kept = []
        if self._may_leave():
            new = all(each.started != recording.heading.started for each in kept)
            self._debrief(recording, None, keepable=new)

    def open_saved_run(self, id_: int) -> None:
        """Debrief a run in the records."""
        if self._may_leave():
            for saved in drills.attempts(self.workspace.records):
                if saved.id == id_:
                    self._open_attempt(saved)

    def run(
        self, scenario: Scenario, mode: RunMode, seed: int | None = None, side: Side | None = None
    ) -> None:
        """Get a drill ready for the workspace's trainee; by default, a new variation of it."""
        if not (within_reach(self, scenario, self.workspace.units) and self._may_leave()):
            return
        seed = randrange(_SEEDS) if seed is None else seed
        side = (side or self.chooser.side) if scenario.spec.source_engine else None
        led = mode is RunMode.LED
        self._session_for = partial(session_for, scenario, seed, led=led, side=side)
        if mode is RunMode.DEMONSTRATION:
            self._load(self._session_for("Demonstration", pilot=Operator()))
        else:
            earlier = self.debrief.run.checklist_for(scenario) if led and self._debriefed else None
            self._load(self._session_for(self.workspace.trainee or ""), earlier)
        self._show(self.stage)
        if led:
            self.placement.show()
        else:
            self.placement.hide()
        if mode is RunMode.DEMONSTRATION:
            self.conductor.freeze(False)

    def _load(self, session: Session, checklist: Examination | None = None) -> None:
        self._relay = session if isinstance(session, RelaySession) else None
        self.conductor.load(session)
        if checklist:
            self.console.carry_over(checklist)

    def _follow_trainee(self) -> None:
        """A drill that waits for Start becomes the run of whoever is chosen meanwhile."""
        if self._session_for and self.conductor.active:
            run = self.conductor.run
            name = self.workspace.trainee or ""
            if not (run.begun or run.driver or name == run.session.heading.trainee):
                self._load(self._session_for(name), run.examination)

    def run_in_class(self, driver: "DrillDriver") -> None:
        """Show a drill that a class has handed out. One in progress is saved and put away."""
        conductor = self.conductor
        assert driver.session
        if conductor.active and conductor.session is driver.session:
            return
        if conductor.active and not conductor.run.trouble:
            conductor.put_away()
            self._show(self.chooser)
        if self._may_leave():
            self.placement.hide()
            conductor.load(driver.session, driver)
            self._show(self.stage)

    def run_service_test(self, pump: site.PumpChoice, seed: int | None = None) -> None:
        """Begin the annual service test of the workspace's engine."""
        workspace = self.workspace
        seed = randrange(_SEEDS) if seed is None else seed
        with dialogs.explaining(self, "Cannot start the test"):
            made = site.build_site(workspace.engine, workspace.rules, pump, seed)
            if self._may_leave():
                test = ServiceTest(made, seed, workspace.trainee or "")
                run = ServiceRun(test, Recorder(workspace.records))
                self.service.load(run)
                self._show(self.service)
                self._testing = run

    def _debrief_service_test(self) -> None:
        run = self.service.run
        run.save()
        self._debrief(run.recording(), run.recorder, trouble=run.trouble)
        self.debrief.offer_examining(False)

    def _show(self, screen: QWidget) -> None:
        self._testing = None
        self._stack.setCurrentWidget(screen)
        self.setFocusProxy(screen)
        screen.setFocus()

    def showEvent(self, event: QShowEvent) -> None:
        self.setFocus()

    def _may_leave(self) -> bool:
        """Put away a running drill, or a run that could not be saved, if the user agrees."""
        conductor = self.conductor
        question = ""
        if conductor.active and conductor.run.in_class:
            dialogs.tell(self, "Class drill", "The class's drill stays until it is ended.")
            return False
        if conductor.active and conductor.run.begun and not conductor.session.pilot:
            conductor.freeze(True)
            fate = conductor.run.trouble or "What has been run so far is saved."
            question = f"A drill is in progress. {fate}"
        elif testing := self._testing:
            testing.save()
            if testing.trouble or (testing.begun and not testing.ended):
                question = testing.trouble or _UNFINISHED_TEST
        elif self.showing not in (self.chooser, self.stage) and self.debrief.run.unsaved:
            question = "This run could not be saved. Unless you export it, it will be lost."
        if question and not dialogs.confirm(self, "Leave the drill", question, "Leave"):
            return False
        if conductor.active:
            conductor.put_away()
        return True

    def _choose(self) -> None:
        if self._may_leave():
            self.placement.restore()
            self._show(self.chooser)

    def _end_from_console(self) -> None:
        self.stage.ask_to_end(self.console)

    def _finish(self) -> None:
        self.console.note.hand_over()  # one that was still being typed
        conductor = self.conductor
        recording = conductor.run.recording()
        self._debrief(recording, conductor.run.recorder, trouble=conductor.run.trouble)
        if conductor.run.driver or not recording.heading.led:  # the trainee is at the screen
            self.debrief.offer_examining(False)
        if conductor.session.pilot:
            self.debrief.repeat.setText("Run it yourself")
        roster = self.chooser.roster
        if conductor.run.driver:  # another run is started from the Class page
            self.debrief.repeat.hide()
        elif recording.heading.led:
            roster.show_drill(recording.scenario.name)
            if name := roster.model.next_after(recording.heading.trainee):
                self.debrief.next.setText(literal(f"Next: {name}"))
                self.debrief.next.show()

    def _debrief(
        self,
        recording: Recording,
        recorder: Recorder | None,
        *,
        keepable: bool = False,
        trouble: str = "",
    ) -> None:
        self.placement.hide()
        self.debrief.show_recording(recording, recorder, keepable=keepable, trouble=trouble)
        self._debriefed = True
        self.debrief.offer_examining(not self.debrief.run.graded_elsewhere)
        self.debrief.next.hide()
        self.debrief.repeat.setText("Run again")
        self.debrief.repeat.show()
        self._show(self.debrief)

    def _open_attempt(self, attempt: SavedRun) -> None:
        with dialogs.explaining(self, "Cannot open the recording"):
            records = self.workspace.records
            recording = awaited(self, _OPENING, partial(drills.load, records, attempt))
            if recording and not self.conductor.active:  # a class's drill may have come meanwhile
                self._debrief(recording, Recorder(records, (attempt.id, recording)))

    def _open_file(self, path: Path) -> None:
        with dialogs.explaining(self, "Cannot open the recording"):
            self.open_recording(path)

    def _again(self) -> None:
        """The run that is showing may be another's than the chosen trainee's, so ask whose."""
        workspace = self.workspace
        chosen = workspace.trainee
        own = self.debrief.recording.heading.trainee
        if self.debrief.run.recorder and own and own != chosen and not workspace.class_setup:
            names = {name: name for name in (own, chosen) if name}
            if not (name := dialogs.ask(self, "Run again", "Who is to run it?", names)):
                return
            workspace.set_trainee(name)
        self._repeat()

    def _repeat(self) -> None:
        recording = self.debrief.recording
        mode = RunMode.LED if recording.heading.led else RunMode.ALONE
        if recording.scenario.name == site.NAME:
            self.chooser.tabs.setCurrentWidget(self.chooser.service)
            self._choose()
        elif relay := recording.frames[0].now.relay:
            with dialogs.explaining(self, "Cannot open the drill"):
                self.run(self._both_engines(recording), mode, side=relay.side)
        else:
            self.run(recording.scenario, mode)

    def _both_engines(self, recording: Recording) -> Scenario:
        """The two-engine drill that was run. The source engine's recording has only its own lay."""
        if recording.scenario.spec.source_engine:
            return recording.scenario
        if self._relay and self._relay.heading.started == recording.heading.started:
            return self._relay.drill
        return self.workspace.load(recording.scenario.name)

    def _next_turn(self) -> None:
        if name := self.chooser.roster.model.next_after(self.debrief.recording.heading.trainee):
            self.workspace.set_trainee(name)
            self._repeat()

    def can_close(self) -> bool:
        if self.conductor.active and self.conductor.run.in_class:  # the Class page asks
            return True
        if not self._may_leave():
            return False
        self.placement.restore()
        if self.showing is self.stage:  # another page may yet keep the window open
            self._show(self.chooser)
        return True

    def save_work(self) -> None:
        if self.conductor.active:
            self.conductor.save()
        elif self._testing:
            self._testing.save()
