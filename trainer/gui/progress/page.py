"""The Progress page: a trainee's practice, drills and worksheets, and a class by skill."""

from collections.abc import Sequence
from enum import IntEnum
from functools import cached_property
from pathlib import Path
from statistics import median
from typing import TYPE_CHECKING

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QStackedWidget, QTabBar, QVBoxLayout, QWidget

from trainer.gui.page import Page
from trainer.gui.progress.trends import Trends
from trainer.gui.progress.upkeep_menu import UpkeepMenu
from trainer.gui.progress.work_list import WorkList
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.problems.answer_lists import (
    MOST_RANKED,
    AnswerList,
    Figures,
    meter,
    mistake_meters,
)
from trainer.gui.widgets.problems.topic_list import TOPICS, TopicList, topic_label
from trainer.gui.widgets.styled import (
    Card,
    button,
    clear,
    column,
    fill,
    holder,
    label,
    row,
    scrolled,
)
from trainer.gui.widgets.unsaved_strip import UnsavedStrip
from trainer.gui.workspace import Workspace
from trainer.records.database import RecordsError, Trouble
from trainer.records.progress import Progress
from trainer.records.standing import standing
from trainer.records.trainees import GUEST
from trainer.records.work import DrillResult, TraineeWork, WorksheetResult
from trainer.training.course.path import course_path

if TYPE_CHECKING:
    from trainer.gui.progress.class_view import ClassView

_LATELY = 50  # answers behind the headline accuracy and time
_EMPTY = "Answer a few practice problems. Mastery, trends and mistakes will then show here."
_REPAIR = (
    "The file is damaged."
    " Repair rebuilds the records from the trainer's safety copy and all that can still be read."
    " The old file is kept. You can also restore a backup."
)


class View(IntEnum):
    """The page's tabs, in order."""

    PRACTICE = 0
    WORK = 1
    CLASS = 2


def _rank(box: QVBoxLayout, meters: Sequence[QWidget], empty: str) -> None:
    clear(box)
    fill(box, *(meters or [label(empty, "muted", wrap=True)]), None)


class ProgressPage(Page):
    manual = "records"

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.title = label(role="title", wrap=True)
        self.title.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.upkeep = UpkeepMenu(workspace)
        self.saving = UnsavedStrip(workspace)
        self.tabs = QTabBar(expanding=False, usesScrollButtons=False)
        self.tabs.setAccessibleName("Views")
        for name in ("Practice", "Drills and worksheets", "Class"):
            self.tabs.addTab(name)
        self.record = button("Training record…", self._record)
        self._work = TraineeWork(GUEST)
        self.work = WorkList()
        self.report = self._report()
        self.notice = self._notice()
        self._stack = QStackedWidget()
        self._stack.addWidget(self.report)
        self._stack.addWidget(self.notice)
        self._stack.addWidget(self.work)
        header = row(self.tabs, (self.title, 1), self.record, self.upkeep)
        self.setLayout(column(header, self.saving, (self._stack, 1), margin=8))
        for change in (workspace.trainee_changed, workspace.theme_changed):
            change.connect(self._refresh_if_visible)
        self.upkeep.changed.connect(self.refresh)
        self.saving.saved.connect(self.refresh)
        self.tabs.currentChanged.connect(self._turned)
        self.work.opened.connect(self._open_work)

    @cached_property
    def class_view(self) -> "ClassView":
        from trainer.gui.progress.class_view import ClassView  # roster readers are slow to load

        made = ClassView(self.workspace)
        self._stack.addWidget(made)
        made.changed.connect(self.refresh)
        made.opened.connect(self._open_work)
        made.record_wanted.connect(self._record_of)
        return made

    @property
    def view(self) -> View:
        return View(self.tabs.currentIndex())

    def help_topic(self) -> str:
        return "classes" if self.view is View.CLASS else self.manual

    def _report(self) -> QWidget:
        self.figures = Figures(
            "answered in all",
            "right lately",
            "typical time",
            "topics mastered",
            "course steps done",
        )
        self.topics = TopicList()
        self.topics.itemActivated.connect(self._open_topic)
        self.trends = Trends(self.workspace)
        self.answers = AnswerList(dated=True)
        self.answers.opened.connect(self._review)
        self.review = button("Review", self.answers.open_current)
        recent = Card("Recent answers", (self.answers, 1))
        recent.header.addWidget(self.review)
        self.weak_spots = column()
        self.mistakes = column()
        self.practice = button("Practice my weak spots", self._practice_weak_spots, "primary")
        weak = Card("Weak spots", (scrolled(holder(self.weak_spots)), 1), self.practice)
        commonest = Card("Common mistakes lately", (scrolled(holder(self.mistakes)), 1))
        cards = row(
            Card("Mastery by topic", (self.topics, 1)),
            (column((self.trends, 1), (recent, 1)), 9),
            (column((weak, 1), (commonest, 1)), 4),
        )
        return holder(column(self.figures, (cards, 1)))

    def _notice(self) -> QWidget:
        self.headline = label(role="title")
        self.detail = label(role="muted", wrap=True)
        for line in (self.headline, self.detail):
            line.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.begin = button("Start practicing", self._begin, "primary")
        self.repair = button("Repair the records", self.upkeep.repair, "primary")
        self.reload = button("Try again", self.refresh)
        buttons = row(None, self.begin, self.repair, self.reload, None)
        return Card("", None, self.headline, self.detail, buttons, None)

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def _refresh_if_visible(self) -> None:
        if self.isVisible():
            self.refresh()

    def _turned(self) -> None:
        self.refresh(lead=False)

    def refresh(self, *, lead: bool = True) -> None:
        """With `lead`, a trainee who has only drills or worksheets is shown those."""
        records = self.workspace.records
        try:
            if self.view is View.CLASS:
                self._show_class()
            else:
                self._show_trainee(lead=lead)
        except RecordsError as error:
            self._show_notice(error)
        else:
            if records.database.damage:  # met elsewhere, as by a backup or a save
                self._show_notice(records.database.damage)
        self.upkeep.show_trainee_tools(self.view is not View.CLASS)
        self.saving.refresh()

    def _present(self, shown: QWidget) -> None:
        self.upkeep.offer(readable=True)
        self.record.setEnabled(True)
        self._stack.setCurrentWidget(shown)

    def _show_class(self) -> None:
        self.class_view.refresh()
        self.title.setText(self.class_view.model.title)
        self._present(self.class_view)

    def _show_trainee(self, *, lead: bool) -> None:
        name = self.workspace.trainee
        self.title.setText(f"Progress of {name}" if name else "Progress without a name")
        self._work = work = self.workspace.records.work_of(name or GUEST)
        if lead and not work.practice.attempts and not work.is_empty:
            with QSignalBlocker(self.tabs):
                self.tabs.setCurrentIndex(View.WORK)
        if self.view is View.WORK:
            self.work.show_work(work)
            self._present(self.work)
        else:
            self._show(self.workspace.records.progress(name or GUEST))

    def _show_notice(self, error: RecordsError | None) -> None:
        damaged = error is not None and error.trouble is Trouble.DAMAGED
        empty = "No answers yet" if self._work.is_empty else "No practice yet"
        self.headline.setText("The records need attention" if error else empty)
        self.record.setEnabled(error is None)
        cause = error and f"{_REPAIR if damaged else error.cause}\n{error.file}"
        self.detail.setText(cause or _EMPTY)
        self.begin.setVisible(error is None)
        self.repair.setVisible(damaged)
        self.reload.setVisible(error is not None and not damaged)
        self.upkeep.offer(readable=error is None)
        self._stack.setCurrentWidget(self.notice)

    def _show(self, progress: Progress) -> None:
        if not (lately := progress.recent[:_LATELY]):
            self._show_notice(None)
            return
        self.figures.show_figures(
            f"{progress.attempts:,}",
            f"{sum(attempt.correct for attempt in lately) / len(lately):.0%}",
            f"{median(attempt.seconds for attempt in lately):.0f} s",
            f"{sum(progress.mastery(topic).mastered for topic in TOPICS)} of {len(TOPICS)}",
            f"{standing(self._work).steps_done} of {len(course_path())}",
        )
        self.topics.show_progress(progress)
        self.trends.show_progress(progress)
        self.answers.show_attempts(progress.recent)
        spots = progress.weak_spots()[:MOST_RANKED]
        weak = [meter(topic_label(s.topic), f"{s.lost:.0%} missed", s.lost) for s in spots]
        _rank(self.weak_spots, weak, "None. A topic comes here when you miss its problems.")
        self.practice.setEnabled(bool(spots))
        meters = mistake_meters(progress.recent)
        _rank(self.mistakes, meters, "None of your recent answers matches a known mistake.")
        self._present(self.report)

    def _open_work(self, done: DrillResult | WorksheetResult) -> None:
        navigator = self.workspace.navigator
        with dialogs.explaining(self.window(), "Cannot open it"):
            if isinstance(done, DrillResult):
                navigator.show_drill().open_saved_run(done.recording)
            else:
                navigator.show_worksheets().open_results(done.worksheet)

    def _record(self) -> None:
        if self.view is View.CLASS:
            self._offer_record(self.class_view.model.title, self.class_view.model.members)
        else:
            self._record_of(self._work)

    def _record_of(self, work: TraineeWork) -> None:
        self._offer_record(work.name or "Without a name", [work])

    def _offer_record(self, subject: str, members: Sequence[TraineeWork]) -> None:
        from trainer.gui.progress.record_dialog import RecordDialog

        with dialogs.explaining(self, "Cannot read the records"):
            RecordDialog(self, self.workspace, subject, members).open()

    def _review(self, position: int) -> None:
        from trainer.gui.widgets.problems.past_answer import PastAnswerDialog
        from trainer.training.questions.problem import Problem

        attempt = self.answers.attempts[position]
        with dialogs.explaining(self, "Cannot show this answer"):
            frozen = self.workspace.records.problem_of(self.workspace.trainee or GUEST, attempt)
            PastAnswerDialog(self, attempt, Problem.thaw(frozen)).open()
        if self.workspace.records.database.damage:
            self.refresh()

    def restore_from(self, path: Path) -> None:
        self.upkeep.restore_from(path)

    def _begin(self) -> None:
        self.workspace.navigator.show_practice()

    def _open_topic(self) -> None:
        self.workspace.navigator.show_practice().open_topic(self.topics.topic)

    def _practice_weak_spots(self) -> None:
        self.workspace.navigator.show_practice().practice_weak_spots()
