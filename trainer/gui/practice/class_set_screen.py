"""A class's practice set or poll, or a paper in review. The marks come from the instructor."""

from PySide6.QtCore import QModelIndex, Qt, QTimer, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QPushButton, QWidget

from trainer.gui import theme
from trainer.gui.models.classroom.class_paper import ClassPaper
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.problems.answer_entry import AnswerEntry
from trainer.gui.widgets.problems.feedback import headline
from trainer.gui.widgets.problems.problem_card import working
from trainer.gui.widgets.problems.question_view import QuestionView
from trainer.gui.widgets.problems.signs import answer_sign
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
    section,
)
from trainer.gui.widgets.title_label import TitleLabel
from trainer.training.worksheets.typed_answers import why_unreadable


class ClassSetScreen(QWidget):
    left = Signal()

    def __init__(self, paper: ClassPaper) -> None:
        sheet = paper.sheet
        side = Card()
        view = QuestionView(
            paper.version, sheet.units, side, closed_book=sheet.settings.closed_book
        )
        super().__init__()
        self.paper = paper
        self.view = view
        self._shown: tuple[object, ...] = ()
        self.title = TitleLabel()
        self.title.show_title(sheet.title)
        self.tally = lettered(label(), "strong")
        self.hand_in = button("Hand in", self._hand_in)
        self.back = button("Back to the class", self.left.emit)
        self.prompt = label(role="title", wrap=True)
        self.entry = AnswerEntry(arithmetic=lambda: sheet.settings.arithmetic)
        self.send = button("Answer", self._send, "primary")
        self.next = button("Next", self._next)
        self._told = column()
        moves = row(self.send, self.next, None)
        asking = column(self.prompt, self.entry, moves, self._told, None, spacing=12)
        side.body.addWidget(scrolled(holder(asking)), 1)
        top = row((self.title, 1), self.tally, self.hand_in, self.back, spacing=14)
        self.setLayout(column(top, (view, 1)))
        self._timer = QTimer(self, interval=200)
        self._timer.timeout.connect(self._follow)
        view.moved.connect(self._ask)
        first = min(paper.shown, default=0) if paper.over else paper.first_unanswered
        view.go(first if paper.polled is None else paper.polled)
        self._timer.start()

    def _ask(self) -> None:
        item, question = self.view.current
        units = self.paper.sheet.units
        typed = self.paper.typed(self.view.at)
        self.prompt.setText(question.prompt(units))
        self.entry.ask_on_paper(question, units, typed, item.margin(units))
        self._show()

    def _follow(self) -> None:
        paper = self.paper
        paper.tick()
        if paper.withdrawn and not paper.over:
            self._timer.stop()
            self.left.emit()
        elif paper.polled not in (None, self.view.at):
            self.view.go(paper.polled or 0)
            self.entry.take_focus()
        else:
            self._show()

    def _show(self) -> None:
        paper = self.paper
        at = self.view.at
        state = (at, paper.standing, paper.sitting.script, paper.over, paper.fate(at))
        if (*state, paper.trouble) == self._shown:
            return
        self._shown = (*state, paper.trouble)
        answering = not (paper.over or paper.mark(at))
        free = paper.polled is None
        self.view.list.setVisible(free)
        self.next.setVisible(free)
        shown = paper.shown
        self.next.setEnabled(at < max(shown, default=0))
        self.hand_in.setVisible(free and not paper.over)
        self.send.setVisible(answering)
        if self.entry.isEnabled() and not answering:
            self.setFocus()
        self.entry.setEnabled(answering)
        marks = paper.standing.marks
        right = f"{sum(mark.correct for mark in marks)} of {len(marks)} right" * bool(marks)
        self.tally.setText(paper.standing.result or right)
        for index in range(len(paper.questions)):
            mark = paper.mark(index)
            sign, tone = answer_sign(mark.correct, mark.cautioned) if mark else ("", "text")
            if paper.is_late(index):
                sign, tone = "⚠ Late:", "warning"
            self.view.list.setRowHidden(index, QModelIndex(), index not in shown)
            words = f"{sign} {paper.typed(index)}".strip()
            self.view.note(index, words, getattr(theme.colours(), tone))
        refill(self._told, self._verdict(at))

    def _verdict(self, at: int) -> list[QWidget]:
        paper = self.paper
        if not (mark := paper.mark(at)):
            return [*paragraphs([paper.trouble], "bad"), *paragraphs([paper.fate(at)], "muted")]
        words = "Right" if mark.correct else "Not right" if paper.typed(at) else "No answer"
        told = [headline(words, mark.correct, mark.cautioned), *paragraphs(mark.feedback)]
        if paper.is_late(at):  # the mark is of what had come by the end
            told = [label("⚠ Too late to count", "title"), *paragraphs([paper.fate(at)], "warning")]
        if not mark.working:
            return [*told, *paragraphs(["The work is shown once review is opened."], "muted")]
        answer = label(f"The answer: {mark.answer}", "heading", wrap=True)
        return [*told, answer, section("The work"), working(mark.working)]

    def _send(self) -> None:
        sheet = self.paper.sheet
        text = self.entry.text.strip()
        sums = sheet.settings.arithmetic
        reason = why_unreadable(self.view.current[1], text, sheet.units, arithmetic=sums)
        if reason or not text:
            self.entry.mark(reason or "Give an answer first.")
        else:
            self.paper.answer(self.view.at, text)
            self._show()

    def _next(self) -> None:
        at = self.view.at
        self.view.go(next((index for index in self.paper.shown if index > at), at))
        self.entry.take_focus()

    def _hand_in(self) -> None:
        text = "Once it is handed in, no more can be answered."
        if dialogs.confirm(self.window(), "Hand in", text, "Hand in"):
            self.paper.hand_in()

    def focusInEvent(self, event: QFocusEvent) -> None:
        if self.entry.isEnabled() and self.send.isVisibleTo(self):
            self.entry.take_focus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter gives the answer, or moves on from one that is given."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif isinstance(focus := self.focusWidget(), QPushButton):
            focus.click()
        elif self.entry.isEnabled() and self.entry.text.strip() != self.paper.typed(self.view.at):
            self._send()
        elif self.paper.polled is None:
            self._next()
