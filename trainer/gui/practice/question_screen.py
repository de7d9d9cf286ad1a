"""The screen on which a round's questions are answered."""

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QHideEvent, QKeyEvent, QKeySequence, QShowEvent
from PySide6.QtWidgets import QCheckBox, QWidget

from trainer.errors import InputError
from trainer.gui.models.asked_question import GAVE_UP, TIMED_OUT, AskedQuestion
from trainer.gui.models.practice_round import PracticeRound
from trainer.gui.models.stopwatch import Stopwatch
from trainer.gui.practice.keyboard_screen import KeyboardScreen
from trainer.gui.practice.question_clock import QuestionClock
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.problems import feedback
from trainer.gui.widgets.problems.answer_entry import ARITHMETIC, SUMS, AnswerEntry
from trainer.gui.widgets.problems.problem_card import ProblemCard
from trainer.gui.widgets.styled import (
    Card,
    button,
    column,
    holder,
    label,
    lettered,
    paragraphs,
    refill,
    row,
    scrolled,
    set_tip,
)
from trainer.gui.workspace import Workspace
from trainer.scenario.tables.teaching import Ask

_GRACE_MS = 1000  # an Enter meant for the answer must not skip the feedback when time runs out


class QuestionScreen(KeyboardScreen):
    answered = Signal()  # the round has a new result
    next_wanted = Signal()
    end_wanted = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._round: PracticeRound
        self.asked: AskedQuestion
        self._grace = QTimer(self, interval=_GRACE_MS, singleShot=True)
        self.problem = ProblemCard()
        cards = row((self.problem, 11), (self._answer_card(), 9))
        self.setLayout(column(self._header(), (cards, 1)))

    def _header(self) -> QWidget:
        self.title = label(role="title")
        self.count = label(role="muted")
        self.stepwise = QCheckBox("&Step by step")
        self.timed = QCheckBox("One-minute &clock")
        self.closed_book = QCheckBox("Closed &book")
        set_tip(self.closed_book, "Hide formulas, coefficients and standard figures")
        self.closed_book.setChecked(self._workspace.recall("closed-book", False))
        self.closed_book.toggled.connect(self._change_book)
        self._watch = Stopwatch()
        self.clock = QuestionClock(self._watch)
        self.clock.expired.connect(self._time_up)
        for box, key in ((self.stepwise, "step-by-step"), (self.timed, "one-minute")):
            box.setChecked(self._workspace.recall(key, False))
            box.toggled.connect(self._change_options)
        self._limit_time(self.timed.isChecked())
        self.timed.toggled.connect(self._limit_time)
        self.end = button("End round (Esc)", self.end_wanted.emit)
        self.end.setShortcut(QKeySequence("Esc"))
        options = (self.closed_book, self.stepwise, self.timed, self.clock, self.end)
        return holder(row(self.title, (self.count, 1), *options, spacing=16))

    def _answer_card(self) -> Card:
        self.prompt = lettered(label(wrap=True), "prompt")
        self.entry = AnswerEntry(arithmetic=lambda: self._workspace.recall(ARITHMETIC, True))
        self._before = column(spacing=6)
        self._after = column()
        content = column(self.prompt, self._before, self.entry, self._after, None, spacing=10)
        self._scroll = scrolled(holder(content))
        self._scroll.verticalScrollBar().rangeChanged.connect(self._keep_in_view)
        self.hint = button("", self._take_hint)
        self.give_up = button("Show the answer", self._give_up, "quiet")
        self.pump = button("", self._pump)
        self.pump.setText("&Pump it")
        set_tip(self.pump, "See on the panel what the crew gets at your pressure (Alt+P)")
        self.primary = button("", self._move_on, "primary")
        buttons = row(self.hint, self.give_up, self.pump, None, self.primary)
        self.sums = label(SUMS, "muted", wrap=True)
        return Card("", (self._scroll, 1), self.sums, buttons)

    def show_round(self, practice: PracticeRound, asked: AskedQuestion) -> None:
        """Ask a new question."""
        self._round = practice
        self.asked = asked
        self._grace.stop()
        asked.set_stepwise(self.stepwise.isChecked())
        self._show_problem()
        self._watch.start()
        self._ask()

    def follow_units(self) -> None:
        asked = self.asked
        units = self._workspace.units
        self._show_problem()
        if asked.step:
            self.entry.follow_units(asked.step, units)
        self._show()

    def _show_problem(self) -> None:
        asked = self.asked
        asked.closed_book = self.closed_book.isChecked()
        units = self._workspace.units
        self.problem.show_problem(
            asked.problem, asked.question, units, closed_book=asked.closed_book, answered=asked.done
        )

    def _change_book(self) -> None:
        self._workspace.remember("closed-book", self.closed_book.isChecked())
        self._show_problem()
        self._show()

    def _ask(self) -> None:
        self.clock.follow()
        if self.asked.step:
            self.entry.ask(self.asked.step, self._workspace.units)
        self._show()

    def _show(self) -> None:
        asked = self.asked
        units = self._workspace.units
        self.title.setText(self._round.title)
        self.count.setText(self._standing())
        self.prompt.setText(asked.question.prompt(units))
        before: list[QWidget] = []
        if asked.step and asked.stepwise:
            before += [
                feedback.step_line(reply, units, closed_book=asked.closed_book)
                for reply in asked.replies
            ]
            place = f"Step {len(asked.replies) + 1} of {len(asked.question.steps)}"
            before += paragraphs([f"{place}: {asked.step.prompt(units)}"], "heading")
        refill(self._before, before)
        if asked.step:
            hints = enumerate(asked.hints(units)[: asked.hints_open], 1)
            refill(self._after, paragraphs([f"Hint {n}: {hint}" for n, hint in hints], "warning"))
        else:
            refill(self._after, feedback.outcome(asked, units))
        self._offer_controls()

    def _standing(self) -> str:
        practice = self._round
        questions = len(self.asked.problem.questions)
        parts = []
        if practice.length != 1:
            parts += [
                f"Problem {practice.number + 1}" + f" of {practice.length}" * bool(practice.length)
            ]
        if questions > 1:
            parts += [f"Question {practice.place + 1} of {questions}"]
        if practice.results:
            parts += [f"{practice.right} right, {len(practice.results) - practice.right} missed"]
        return "  ·  ".join(parts)

    def _offer_controls(self) -> None:
        asked = self.asked
        left = asked.hints_left(self._workspace.units)
        self.hint.setText(f"&Hint ({left} left)" if left else "No more hints")
        self.hint.setEnabled(bool(left))
        for asking in (self.entry, self.hint, self.give_up):
            asking.setVisible(not asked.done)
        typing = asked.step is not None and not asked.step.choices
        self.sums.setVisible(typing and self._workspace.recall(ARITHMETIC, True))
        self.stepwise.setEnabled(asked.done or not asked.replies)
        self.pump.setVisible(asked.question.kind == Ask.PDP and asked.value is not None)
        onward = "Finish" if self._round.at_end else "Next"
        self.primary.setText(f"{onward if asked.done else 'Check'} (Enter)")
        self._take_focus()
        self._keep_in_view()

    def _take_focus(self) -> None:
        if self.isVisible() and self.asked.done:
            self.primary.setFocus()
        elif self.isVisible():
            self.entry.take_focus()

    def _keep_in_view(self) -> None:
        """Show the newest step or hint while asking, and the feedback from its top after."""
        bar = self._scroll.verticalScrollBar()
        bar.setValue(0 if self.asked.done else bar.maximum())

    def _change_options(self) -> None:
        self._workspace.remember("step-by-step", self.stepwise.isChecked())
        self._workspace.remember("one-minute", self.timed.isChecked())
        step = self.asked.step
        self.asked.set_stepwise(self.stepwise.isChecked())
        if self.asked.step is step:
            self._show()
        else:
            self._ask()

    def _limit_time(self, limited: bool) -> None:
        self._watch.set_limited(limited)
        self.clock.follow()

    def _take_hint(self) -> None:
        self.asked.take_hint()
        self._show()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_PageUp, Qt.Key.Key_PageDown):
            self._scroll.keyPressEvent(event)
        else:
            super().keyPressEvent(event)

    def enter(self) -> None:
        if not self._grace.isActive():
            super().enter()

    def _move_on(self) -> None:
        if self.asked.done:
            self.next_wanted.emit()
        elif not self.entry.text.strip():
            picking = self.entry.options.buttons()
            self.entry.mark("Pick an answer." if picking else "Type an answer.")
            self._take_focus()
        else:
            self._submit()

    def _submit(self) -> bool:
        try:
            self.asked.answer(self.entry.given(), self._workspace.units)
        except InputError as error:
            self.entry.mark(f"{error.cause} This costs you nothing.")
            self.entry.edit.selectAll()
            self._take_focus()
            return False
        self._marked()
        return True

    def _give_up(self) -> None:
        self.asked.unanswered = GAVE_UP
        self._marked()

    def _time_up(self) -> None:
        """What has been typed is handed in; with nothing readable, the question is missed."""
        self._grace.start()
        if not self._submit():
            self.asked.unanswered = TIMED_OUT
            self._marked()

    def _marked(self) -> None:
        if self.asked.done:
            self._watch.stop()
            attempt = self.asked.attempt(self._workspace.units, self._watch.seconds)
            self._round.results.append((attempt, self.asked.problem))
            self.answered.emit()
            if self.asked.problem.scenario.spec.panels:
                self._show_problem()
        else:
            self._watch.new_minute()
        self._ask()

    def _pump(self) -> None:
        if (pressure := self.asked.value) is not None:
            with dialogs.explaining(self, "Cannot pump this"):
                panel = self._workspace.navigator.show_panel()
                panel.pump_at(self.asked.problem.scenario, pressure)

    def showEvent(self, event: QShowEvent) -> None:
        self._watch.set_paused(False)
        self.clock.follow()
        self._take_focus()

    def hideEvent(self, event: QHideEvent) -> None:
        self._watch.set_paused(True)
        self.clock.follow()
