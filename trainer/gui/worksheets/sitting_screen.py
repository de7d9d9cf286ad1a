"""A worksheet being sat. Every keystroke is saved, and nothing says whether an answer is right."""

import math

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QPushButton, QWidget

from trainer.gui.models.open_sitting import OpenPaper
from trainer.gui.navigation import CLOSED_BOOK
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.export_status import say
from trainer.gui.widgets.problems.answer_entry import AnswerEntry
from trainer.gui.widgets.problems.question_view import QuestionView
from trainer.gui.widgets.styled import (
    Card,
    button,
    column,
    holder,
    label,
    lettered,
    paragraphs,
    restyle,
    row,
    scrolled,
    section,
)
from trainer.plurals import counted
from trainer.records.worksheets.sittings import Sitting
from trainer.training.worksheets.formula_box import formula_box
from trainer.training.worksheets.sheet import show_points

_HURRY = 60  # seconds


class SittingScreen(QWidget):
    ended = Signal(object)  # the Sitting, handed in or left for now
    stuck = Signal()  # it cannot be left, as the answers cannot be saved

    def __init__(self, model: OpenPaper) -> None:
        sheet = model.sheet
        version = model.version
        side = Card()
        view = QuestionView(version, sheet.units, side, closed_book=sheet.settings.closed_book)
        super().__init__()
        self.model = model
        self.view = view
        self._units = sheet.units
        self._filling = False
        self.number = label(role="muted")
        self.prompt = label(role="title", wrap=True)
        self.entry = AnswerEntry(arithmetic=lambda: sheet.settings.arithmetic)
        self.trouble = label(wrap=True)
        self.back = button("Previous", self._previous)
        self.next = button("Next", self._next)
        notes: list[QWidget] = [*paragraphs([sheet.settings.instructions.strip()])]
        notes += paragraphs([CLOSED_BOOK] * sheet.settings.closed_book, "muted")
        if sheet.settings.formulas:
            lines = (f"{given.label}: {given.text}" for given in formula_box(version, sheet.units))
            notes += [
                section("Formulas and coefficients"),
                *paragraphs(["\n".join(lines)], "muted"),
            ]
        moves = row(self.back, self.next, None)
        asking = column(self.number, self.prompt, self.entry, moves, *notes, None, spacing=12)
        side.body.addWidget(scrolled(holder(asking)), 1)
        self.setLayout(column(self._top_bar(), self.trouble, (view, 1)))
        self.trouble.hide()
        self._timer = QTimer(self, interval=250)
        self._timer.timeout.connect(self.tick)
        self.entry.edit.textEdited.connect(self._typed)
        self.entry.options.buttonToggled.connect(self._typed)
        view.moved.connect(self._ask)
        view.list.itemClicked.connect(self.entry.take_focus)
        for index in range(len(version.items)):
            self._note(index)
        view.go(model.first_unanswered)
        self._timer.start()
        self._show_clock()

    @property
    def sitting(self) -> Sitting:
        return self.model.sitting

    def _top_bar(self) -> QWidget:
        sheet = self.model.sheet
        script = self.sitting.script
        self.clock = label()
        self.count = label(role="muted")
        self.clock.setAccessibleName("Time left")
        lettered(self.clock, "result")
        self.leave = button("Leave for now", self._leave, "quiet")
        self.hand_in = button("Hand in", self._ask_to_hand_in, "primary")
        who = label(
            f"{script.name} · {sheet.title} · version {script.version}", "heading", wrap=True
        )
        return holder(row((who, 1), self.count, self.clock, self.leave, self.hand_in, spacing=14))

    def _note(self, index: int) -> None:
        model = self.model
        self.view.note(index, "⚠ " * bool(model.why_unreadable(index)) + model.typed(index))
        self.count.setText(f"{model.answered} of {len(model.questions)} answered")

    def _ask(self) -> None:
        at = self.view.at
        (item, question) = self.view.current
        entry = self.entry
        typed = self.model.typed(at)
        self.number.setText(
            f"{item.id} of {len(self.model.questions)} · {show_points(item.points)}"
        )
        self.prompt.setText(question.prompt(self._units))
        self._filling = True
        entry.ask_on_paper(question, self._units, typed, item.margin(self._units))
        self._filling = False
        entry.mark(self.model.why_unreadable(at))
        self.back.setEnabled(at > 0)
        self.next.setEnabled(at < len(self.model.questions) - 1)

    def _typed(self) -> None:
        if not self._filling:
            self.model.answer(self.view.at, self.entry.text)
            self._note(self.view.at)
            self.tick()

    def save(self) -> bool:
        """Whether the answers are on disk."""
        saved = self.model.save()
        self._show_trouble()
        return saved

    def _show_trouble(self) -> None:
        say(self.trouble, self.model.trouble and f"⚠ {self.model.trouble}", "bad")

    def _step(self, step: int) -> None:
        self.view.go(self.view.at + step)
        self.entry.take_focus()

    def _previous(self) -> None:
        self._step(-1)

    def _next(self) -> None:
        self._step(1)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter moves on, unless the answer cannot be read."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif isinstance(focus := self.focusWidget(), QPushButton):
            focus.click()
        elif focus is self.view.list:
            self.entry.take_focus()
        elif reason := self.model.why_unreadable(self.view.at):
            self.entry.mark(reason)
        elif self.next.isEnabled():
            self._next()
        else:
            self.hand_in.setFocus()

    def _show_clock(self) -> None:
        left = math.ceil(self.sitting.left or 0)
        self.clock.setText(f"{left // 60}:{left % 60:02} left" if self.sitting.limit else "")
        restyle(self.clock, "role", "bad" if left <= _HURRY else "")

    def tick(self) -> None:
        """Move the clock on, and hand the answers in once the time is up."""
        self.model.tick()
        self._show_clock()
        self._show_trouble()
        if self.model.withdrawn:
            self._timer.stop()
            self.ended.emit(self.sitting)
        elif self.model.over:
            self._finish()

    def _ask_to_hand_in(self) -> None:
        blank = len(self.model.questions) - self.model.answered
        unread = self.model.unreadable
        said = [f"No answer: {counted(blank, 'question')}."] * bool(blank)
        said += [f"Cannot be read (⚠): {counted(unread, 'answer')}."] * bool(unread)
        text = "\n".join([*said, "Once it is handed in, no answer can be changed."])
        if dialogs.confirm(self.window(), "Hand in", text, "Hand in"):
            self._finish()

    def _finish(self) -> None:
        if self.sitting.handed_in or self.model.withdrawn:
            return
        self._timer.stop()
        if self.model.hand_in():
            self.ended.emit(self.sitting)
            return
        self._show_trouble()
        if not self.model.over:
            self._timer.start()

    def _leave(self) -> None:
        text = "Your answers are kept, but the clock runs on."
        if self.sitting.limit and not dialogs.confirm(
            self.window(), "Leave for now", text, "Leave"
        ):
            return
        if self.sitting.handed_in:
            return
        if self.save():
            self._timer.stop()
            self.ended.emit(self.sitting)
        else:
            self.stuck.emit()
