"""A hands-on lesson: its words and goal beside the live panel, with the coach below."""

from PySide6.QtWidgets import QLineEdit, QSizePolicy

from trainer.errors import InputError
from trainer.gui.practice.live_screen import LiveScreen
from trainer.gui.widgets.running.coach_card import CoachCard
from trainer.gui.widgets.shortcuts import Shortcut
from trainer.gui.widgets.styled import button, fill, label, restyle, section
from trainer.gui.workspace import Workspace
from trainer.simulation.snapshot import Snapshot
from trainer.training.course.hands_on import Reading, hands_on_lesson
from trainer.training.course.lesson_run import LessonRun
from trainer.training.procedure.coach import Advice
from trainer.units import Kind

_ADVICE_EVERY = 0.5  # simulated seconds
_WAITING = "Time stands still while you read. Press Go, or work any control."
_RUNNING = "The pump is live. The next part opens when the goal is met."
_MISREAD = "That is not it. Read the figure at the bottom of the gauge in the green ring."
_MISCOUNTED = "That is not it. Find the first percentage in the rule that covers your drop."
_CLEAN = "Every goal met, and nothing unsafe on the way."
_RETRIED = "Every goal met, but you were stopped {}. At a fire there is no second try."


class HandsOnScreen(LiveScreen):
    run: LessonRun

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._shown: tuple[object, ...] = ()
        self._advised = 0.0
        self.coach = CoachCard()
        self.coach.body.setContentsMargins(10, 6, 6, 6)
        self.coach.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.coach.said.connect(self.say)
        self.voices.insertWidget(0, self.coach, 6)
        self.heading = section("Your goal")
        self.goal = label(role="heading", wrap=True)
        self.reading = QLineEdit(maxLength=20)
        self.reading.setAccessibleName("Your answer")
        self.status = label(role="muted", wrap=True)
        fill(self.card.body, self.heading, self.goal, self.reading, self.status)
        self.card.body.setSpacing(5)
        self.again = button("Restart", self._restart)
        self.buttons.insertWidget(1, self.again)
        self.add_keys([Shortcut("Shift+R", "Make the coach's radio call", self.coach.say.click)])

    def start(self, name: str) -> None:
        self.run = LessonRun(hands_on_lesson(name, self.workspace.rules))
        self._shown = ()
        self.run_on_panel(self.run, self.run.lesson.scenario)

    @property
    def is_done(self) -> bool:
        return self.run.passed

    def _restart(self) -> None:
        self.start(self.run.lesson.name)

    def show_snapshot(self, snapshot: Snapshot) -> None:
        super().show_snapshot(snapshot)
        run = self.run
        state = (run.place, run.waiting, run.stopped, run.passed)
        if state != self._shown:
            self._shown = state
            self.runner.set_paused(not run.running)
            self.fireground.set_snapshot(snapshot)
            self.show_words()
            self.reading.clear()
            self.setFocusProxy(self.reading if self.reading.isVisibleTo(self) else self.panel)
            if not run.running:  # otherwise the handle stays in hand
                self.setFocus()
            if run.passed:
                self.finished.emit()
        elif abs(snapshot.time - self._advised) >= _ADVICE_EVERY:
            self._advise()

    def show_words(self) -> None:
        run = self.run
        units = self.workspace.units
        spec = run.lesson.spec
        part = run.part.spec
        self.card.set_title(spec.title)
        self.place.setText(f"Part {run.place + 1} of {len(spec.part)}")
        self.text.show_markdown(run.words(spec.learned if run.passed else part.text, units))
        self.heading.setVisible(not run.passed)
        self.goal.setText("✓ Lesson done." if run.passed else run.words(part.goal, units))
        asking = part.read is not None and run.waiting and not run.passed
        self.reading.setVisible(asking)
        counting = part.read is Reading.LIKE_FLOWS
        self.reading.setPlaceholderText("How many" if counting else units.symbol(Kind.PRESSURE))
        self.panel.set_read_only(run.stopped or run.passed or part.read is not None)
        self.primary.setEnabled(not run.running)
        if run.passed and run.retries:
            times = {1: "once", 2: "twice"}.get(run.retries, f"{run.retries} times")
            self._tell(_RETRIED.format(times), "warning", "Continue")
        elif run.passed:
            self._tell(_CLEAN, "good", "Continue")
        elif run.stopped:
            self._tell(f"✗ Stop. {run.misdeed(units)}", "bad", "Try again")
        elif asking:
            self._tell("", "muted", "Check")
        elif part.read:
            self._tell("✓ Right.", "good", "Check")
        else:
            self._tell(_WAITING if run.waiting else _RUNNING, "muted", "Go")
        self._advise()

    def _tell(self, words: str, role: str, action: str) -> None:
        self.status.setText(words)
        restyle(self.status, "role", role)
        self.primary.setText(f"{action} (Enter)")

    def _advise(self) -> None:
        run = self.run
        self._advised = run.snapshot.time
        advice = run.advice(self.workspace.units)
        if run.passed and run.retries:
            advice = Advice("Press Restart to try for a clean run, or continue.")
        elif run.passed:
            advice = Advice("Well done. Continue when you are ready.")
        elif run.stopped:
            advice = Advice(
                "No harm done here. Read why you were stopped, and press Try again.",
                trouble=advice.trouble,
            )
        self.coach.show_advice(advice)
        self.panel.point_at(advice.control)
        if advice.call:
            self.ring.point_at([self.calls.buttons.get(advice.call.phrase, self.coach.say)])
        else:
            self.ring.point_at([self.panel.masters.intake] if run.part.spec.read else [])

    def go_on(self) -> None:
        run = self.run
        if run.passed:
            self.continue_wanted.emit()
        elif run.stopped:
            run.try_again()
            self.run_on_panel(run, run.lesson.scenario)
        elif run.part.spec.read:
            self._check()
        else:
            run.go()
            self.runner.advance(0)

    def _check(self) -> None:
        try:
            if self.run.answer(self.reading.text(), self.workspace.units):
                self.runner.advance(0)
                return
            counting = self.run.part.spec.read is Reading.LIKE_FLOWS
            self._tell(_MISCOUNTED if counting else _MISREAD, "warning", "Check")
        except InputError as error:
            self._tell(error.cause, "warning", "Check")
        self.reading.selectAll()
        self.reading.setFocus()
