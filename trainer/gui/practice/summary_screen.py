"""How a round went."""

from statistics import median

from PySide6.QtCore import Signal
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QWidget

from trainer.gui.models.practice_round import PracticeRound
from trainer.gui.practice.keyboard_screen import KeyboardScreen
from trainer.gui.widgets.problems.answer_lists import AnswerList, Figures, meter, mistake_meters
from trainer.gui.widgets.problems.past_answer import PastAnswerDialog
from trainer.gui.widgets.problems.topic_list import topic_label
from trainer.gui.widgets.styled import (
    Card,
    button,
    column,
    holder,
    label,
    lettered,
    paragraphs,
    refill,
    restyle,
    row,
    scrolled,
    section,
    show_text,
)
from trainer.gui.workspace import Workspace
from trainer.records.progress import MASTERED, MASTERY_WINDOW, Progress
from trainer.training.course.path import PASS, ROUND, CourseStep

_SHORT = (
    f"This step of the course needs {PASS} of {ROUND} right in one round."
    " Look over what you missed, and try another."
)


class SummaryScreen(KeyboardScreen):
    again_wanted = Signal()
    weak_spots_wanted = Signal()
    course_wanted = Signal()
    continue_wanted = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._round: PracticeRound
        self.title = label(role="title")
        self.step = lettered(label(wrap=True), "strong")
        self.figures = Figures("right", "typical time", "hints taken", "right in a row")
        self.answers = AnswerList(dated=False)
        self.answers.opened.connect(self._review)
        self.advice = column()
        self.again = button("", self.again_wanted.emit)
        self.go_on = button("Continue (Enter)", self.continue_wanted.emit, "primary")
        self.weak = button("Practice my weak spots", self.weak_spots_wanted.emit)
        self.course = button("Back to the course (Esc)", self.course_wanted.emit)
        self.course.setShortcut(QKeySequence("Esc"))
        cards = row(
            (Card("Your answers: open one to see it again", (self.answers, 1)), 7),
            (Card("", (scrolled(holder(column(self.advice, None))), 1)), 3),
        )
        header = row((self.title, 1), self.course, self.weak, self.again, self.go_on)
        self.setLayout(column(header, self.step, self.figures, (cards, 1)))

    def show_round(
        self, practice: PracticeRound, progress: Progress, coming: CourseStep | None, *, short: bool
    ) -> None:
        """`coming` is the course's next step if the round finished one; it is `short` if not."""
        self._round = practice
        attempts = [attempt for attempt, _ in practice.results]
        self.title.setText(f"Round over: {practice.title}")
        self.figures.show_figures(
            f"{practice.right} of {len(attempts)}",
            f"{median(attempt.seconds for attempt in attempts):.0f} s",
            str(sum(attempt.hints for attempt in attempts)),
            str(practice.longest_streak),
        )
        self.answers.show_attempts(attempts)
        self._advise(progress)
        show_text(
            self.step, f"✓ Step done. Next: {coming.name_in_full}" if coming else _SHORT * short
        )
        restyle(self.step, "role", "good" if coming else "warning")
        self.weak.setVisible(bool(progress.weak_spots()))
        self.again.setVisible(practice.again is not None)
        self.again.setText("Another round" if coming else "Another round (Enter)")
        restyle(self.again, "role", "" if coming else "primary")
        self.go_on.setVisible(coming is not None)
        self.primary = self.go_on if coming else self.again if practice.again else self.course
        self.setFocusProxy(self.primary)

    def _advise(self, progress: Progress) -> None:
        attempts = [attempt for attempt, _ in self._round.results]
        told: list[QWidget] = []
        if meters := mistake_meters(attempts):
            told += [section("Watch for"), *meters]
        told += [section("Mastery now")]
        for topic in dict.fromkeys(attempt.topic for attempt in attempts):
            mastery = progress.mastery(topic)
            figure = "✓ mastered, " * mastery.mastered + f"{mastery.share:.0%}"
            told += [meter(topic_label(topic), figure, mastery.share)]
        rule = (
            f"A topic is mastered with {MASTERED * MASTERY_WINDOW:g} of its last {MASTERY_WINDOW}"
            " answers right. An answer that took hints counts half."
        )
        told += paragraphs([rule], "muted")
        refill(self.advice, told)

    def _review(self, position: int) -> None:
        PastAnswerDialog(self, *self._round.results[position]).open()
