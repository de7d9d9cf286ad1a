"""The Worksheets page: a tab for each stage of a test, over the worksheet that is open."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QStackedWidget, QTabBar, QWidget

from trainer.errors import InputError, quoted
from trainer.gui.models.open_sitting import OpenPaper, OpenSitting
from trainer.gui.models.worksheet_desk import NONE_OPEN, WorksheetDesk, WorksheetStage
from trainer.gui.page import Page
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.jobs import Job
from trainer.gui.widgets.styled import (
    button,
    column,
    holder,
    label,
    menu_button,
    narrow_choice,
    row,
)
from trainer.gui.worksheets.build_tab import BuildTab
from trainer.gui.worksheets.sitting_screen import SittingScreen
from trainer.gui.worksheets.stage_tabs import StageTabs
from trainer.gui.workspace import Workspace
from trainer.records.worksheets.classwork import Classwork
from trainer.records.worksheets.given_files import sort_files
from trainer.records.worksheets.sittings import Sitting
from trainer.training.worksheets.draft import Draft

if TYPE_CHECKING:
    from trainer.gui.models.classroom.class_paper import ClassPaper

_SITTING = "A test is being taken. Hand it in or leave it first."


class WorksheetsPage(Page):
    manual = "worksheets"

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.desk = WorksheetDesk()
        self.sitting: SittingScreen | None = None
        self.tabs = QTabBar(expanding=False)
        self.tabs.setAccessibleName("Stages")
        for stage in WorksheetStage:
            self.tabs.addTab(stage.label)
        self.saved = narrow_choice("Open worksheet", letters=36)
        self.more = menu_button(
            "More", {"Edit as a new worksheet": self._edit_copy, "Delete…": self._delete}
        )
        opener = button("Open a file…", self._choose_files)
        self._bar = holder(row(self.tabs, None, self.saved, opener, self.more))
        self.build = BuildTab(workspace)
        self.message = label(role="muted", wrap=True)
        self.message.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._stack = QStackedWidget()
        self._stages = StageTabs(workspace, self._stack, self._sit)
        self._stack.addWidget(self.build)
        self._stack.addWidget(self.message)
        self.setLayout(column(self._bar, (self._stack, 1), margin=8))
        self.tabs.currentChanged.connect(self._turned)
        self.saved.activated.connect(self._chosen)
        self.build.saved.connect(self._use)
        self._list_saved()
        if workspace.recall("sitting", ""):
            QTimer.singleShot(0, self, self._offer_sitting)

    def showEvent(self, event: QShowEvent) -> None:
        """Follow what has happened elsewhere: a restore, a new name, another copy's marks."""
        if self.sitting or event.spontaneous():
            return
        outdated = False
        with suppress(InputError):
            outdated = bool(self.work and not self.work.trouble and self.work.stored.is_outdated())
        if outdated:
            self._close_work()
        self._list_saved()
        if outdated:
            self._show_tab()

    def _offer_sitting(self) -> None:
        """The trainer stopped during a sitting, whose clock may be running: show it."""
        self.workspace.remember("sitting", "")
        if not self.desk.arriving and not self.work and self.saved.currentIndex() >= 0:
            self.go(WorksheetStage.SIT)

    @property
    def work(self) -> Classwork | None:
        return self.desk.work

    @property
    def tab(self) -> QWidget:
        """What is showing under the tabs."""
        return self._stack.currentWidget() or self.message

    def go(self, stage: WorksheetStage) -> None:
        self.desk.stage = stage
        with QSignalBlocker(self.tabs):
            self.tabs.setCurrentIndex(stage)
        self._show_tab()
        self.tab.setFocus()

    def _turned(self, index: int) -> None:
        """After a click the tab is ready to be typed in; the arrow keys stay on the bar."""
        self.desk.stage = WorksheetStage(index)
        self._show_tab()
        if not self.tabs.hasFocus():
            self.tab.setFocus()

    def _show_tab(self) -> None:
        if obstacle := self.desk.obstacle:
            self.message.setText(obstacle)
            self._stack.setCurrentWidget(self.message)
            if not self.work and self.saved.currentIndex() >= 0:
                self._open_chosen()
        else:
            self._stack.setCurrentWidget(self._tab_of(self.desk.stage))

    def _tab_of(self, stage: WorksheetStage) -> QWidget:
        if stage is WorksheetStage.BUILD:
            return self.build
        assert self.work
        makers = {
            WorksheetStage.PRINT: self._stages.printing,
            WorksheetStage.SIT: self._stages.taking,
            WorksheetStage.MARK: self._stages.grading,
            WorksheetStage.RESULTS: self._stages.results,
        }
        return makers[stage](self.work)

    def _list_saved(self) -> None:
        """The last worksheet is chosen, but not read until a tab needs it."""
        self.saved.clear()
        labels = []
        self.saved.setPlaceholderText("No worksheet is open")
        try:
            labels = self.workspace.records.worksheets.labels()
        except InputError as error:
            self.saved.setPlaceholderText(error.cause)
        for each in labels:
            self.saved.addItem(each.caption, each.id)
        wanted = self.work.sheet.id if self.work else self.workspace.recall("worksheet", "")
        self.saved.setCurrentIndex(self.saved.findData(wanted))
        self.saved.setEnabled(self.saved.count() > 0)
        self.more.setEnabled(self.saved.currentIndex() >= 0)

    def _close_work(self) -> None:
        self._stack.setCurrentWidget(self.message)
        self._stages.clear()
        self.desk.work = None

    def _use(self, work: Classwork, stage: WorksheetStage | None = None) -> None:
        if work is not self.work:
            self._close_work()
        self.desk.open(work, stage)
        self.workspace.remember("worksheet", work.sheet.id)
        self._list_saved()
        self.go(self.desk.stage)

    def _open_chosen(self, done: Callable[[Classwork], None] | None = None) -> None:
        id_ = self.saved.currentData()
        done = done or self._use
        if self.work and self.work.sheet.id == id_:
            done(self.work)
        elif self._may_drop_marks():
            self._close_work()
            self.message.setText(NONE_OPEN)
            self.more.setEnabled(True)
            records = self.workspace.records
            Job(
                self,
                "Opening the worksheet",
                lambda tell: Classwork(records.worksheets.open(id_), tell),
                done,
            )
        else:
            self._list_saved()

    def _chosen(self) -> None:
        self._open_chosen()

    def _choose_files(self) -> None:
        kinds = "Worksheets and answers (*.json *.csv *.tsv *.xlsx *.xlsm *.xls *.ods)"
        with dialogs.explaining(self, "Cannot open the file"):
            for path in dialogs.open_files(self, "Open a worksheet or answers", kinds):
                self.open_file(path)

    def open_file(self, path: Path) -> None:
        """Open a worksheet or a trainee's copy, or import an answer file or a spreadsheet.

        Files given together, as by one drop, are taken together.
        """
        if self.sitting:
            raise InputError(_SITTING)
        if not self.desk.arriving:
            QTimer.singleShot(0, self, self._open_arrived)
        self.desk.arriving.append(path)

    def open_results(self, id_: str) -> None:
        """Show a stored worksheet's Results tab."""
        if self.sitting:
            raise InputError(_SITTING)
        self.saved.setCurrentIndex(self.saved.findData(id_))
        self._open_chosen(partial(self._use, stage=WorksheetStage.RESULTS))

    def _open_arrived(self) -> None:
        paths = self.desk.arriving
        self.desk.arriving = []
        if self._may_drop_marks():
            with dialogs.explaining(self, "Cannot open the file"):
                stored = self.workspace.records.worksheets
                work = partial(sort_files, stored, paths, self.saved.currentData(), self.work)
                Job(self, "Opening", work, self._opened_files)

    def _opened_files(self, found: tuple[Classwork, list[Path]]) -> None:
        work, answers = found
        self._use(work, WorksheetStage.MARK if answers else WorksheetStage.PRINT)
        if answers:
            self._stages.grading(work).importer.take_files(answers)

    def _edit_copy(self) -> None:
        text = "The problems now on the Build tab will be replaced."
        if not self.build.draft.entries or dialogs.confirm(self, "Edit as new", text, "Replace"):
            self._open_chosen(self._edit)

    def _edit(self, work: Classwork) -> None:
        self._use(work)
        with dialogs.explaining(self, "Cannot edit the worksheet"):
            if not work.sheet.keyed:
                raise InputError("A trainee's copy cannot be edited.")
            draft = Draft.of(work.sheet)
            self.workspace.set_units(work.sheet.units)
            self.build.show_draft(draft)
            self.go(WorksheetStage.BUILD)

    def _delete(self) -> None:
        text = (
            f"Delete {quoted(self.saved.currentText())} for good, with its grades and tests taken?"
        )
        if dialogs.confirm(self, "Delete the worksheet", text, "Delete"):
            self._close_work()
            with dialogs.explaining(self, "Cannot delete the worksheet"):
                self.workspace.records.worksheets.delete(self.saved.currentData())
            self._list_saved()
            self.go(WorksheetStage.BUILD)

    def _sit(self, sitting: Sitting) -> None:
        """Show the sitting alone, with no way to the key."""
        assert self.work
        with dialogs.explaining(self, "Cannot start the test"):
            self._put_up(OpenSitting(self.work, sitting), self._sat)
            self.workspace.remember("sitting", sitting.script.token)

    def sit_in_class(self, paper: "ClassPaper") -> None:
        """Show a worksheet that a class has handed out. Any other sitting is left for now."""
        if self.sitting and self.sitting.model is paper:
            return
        if self.sitting and not self.sitting.save():
            raise InputError(_SITTING)
        self._take_down()
        self._put_up(paper, self._sat_in_class)

    def _put_up(self, paper: OpenPaper, ended: Callable[[Sitting], None]) -> None:
        self.sitting = SittingScreen(paper)
        self.sitting.ended.connect(ended)
        self._bar.hide()
        self._stack.addWidget(self.sitting)
        self._stack.setCurrentWidget(self.sitting)
        self.sitting.entry.take_focus()
        self.sitting.stuck.connect(self._open_book)
        self.workspace.set_closed_book(paper.sheet.settings.closed_book)

    def _open_book(self) -> None:
        self.workspace.set_closed_book(False)

    def _take_down(self) -> None:
        if screen := self.sitting:
            self.sitting = None
            self.workspace.remember("sitting", "")
            self._open_book()
            self._bar.show()
            self._stack.removeWidget(screen)
            screen.deleteLater()

    def _sat(self, sitting: Sitting) -> None:
        self._take_down()
        self.go(WorksheetStage.SIT)
        if sitting.handed_in and self.work:
            self._stages.taking(self.work).conclude(sitting)

    def _sat_in_class(self, sitting: Sitting) -> None:
        self._take_down()
        self._show_tab()
        if self.isVisible():
            self.workspace.navigator.show_class()

    def _may_drop_marks(self) -> bool:
        """Whether the marks are on disk, or the user lets them go."""
        if not (trouble := self.desk.save_marks()):
            return True
        text = f"The latest grades are not saved. {trouble}\n\nThe Results tab can export them."
        return dialogs.confirm(self, "Grades not saved", text, "Lose them")

    def can_close(self) -> bool:
        if self.sitting and not self.sitting.save():
            text = "The answers to this test cannot be saved."
            return dialogs.confirm(self, "Answers not saved", text, "Lose them")
        return self._may_drop_marks()

    def save_work(self) -> None:
        self.build.save_work()
