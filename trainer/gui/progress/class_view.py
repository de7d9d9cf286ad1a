"""A class by skill: who is ready, who needs what, and the ways to edit the class."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QDialog, QWidget

from trainer.errors import InputError, quoted
from trainer.gui.models.class_standings import BY_NAME, EVERYONE, ClassStandings, needs_text
from trainer.gui.progress.class_dialogs import MembersDialog, MergeDialog, RequiredDialog
from trainer.gui.progress.skill_grid import LEGEND, SkillGrid
from trainer.gui.progress.work_list import WorkList
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.export_status import say
from trainer.gui.widgets.projector import enlarge_text
from trainer.gui.widgets.styled import (
    Card,
    button,
    column,
    label,
    lettered,
    menu_button,
    narrow_choice,
    row,
)
from trainer.gui.widgets.trainee_picker import NameDialog
from trainer.gui.workspace import Workspace
from trainer.records.readiness import RULE, Standing
from trainer.records.work import DrillResult, WorksheetResult


class ClassView(QWidget):
    changed = Signal()  # the records or the choice of class, so that all must be read afresh
    opened = Signal(object)  # a DrillResult or a WorksheetResult
    record_wanted = Signal(object)  # a member's TraineeWork

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.model = ClassStandings(workspace)
        self.classes = narrow_choice("Class", letters=18)
        self.order = narrow_choice("Sort by", letters=14)
        self.new = button("New class…", self._new)
        self.members = button("Members…", self._edit_members)
        self.required = button("Required skills…", self._edit_required)
        self.merge = button("Merge names…", self._merge)
        self.edit = menu_button("This class", {"Rename…": self._rename, "Delete…": self._delete})
        self.member = menu_button(
            "This trainee",
            {
                "Drills and worksheets…": self._show_member,
                "Training record…": self._want_record,
                "Rename…": self._rename_member,
            },
        )
        self.summary = lettered(label(wrap=True), "strong")
        self.doubt = label(wrap=True)
        self.grid = SkillGrid(self.model)
        self.needs = label(wrap=True)
        self.needs.setAlignment(Qt.AlignmentFlag.AlignTop)
        tools = row(self.classes, self.new, self.members, self.required, self.edit, self.merge)
        bar = row(tools, None, label("Sort by", "muted"), self.order)
        key = label(f"{LEGEND}.   {RULE}", "muted", wrap=True)
        under = row((self.needs, 1), self.member)
        self._card = Card("", self.summary, self.doubt, (self.grid, 1), under, key)
        self.setLayout(column(bar, (self._card, 1)))
        self.classes.activated.connect(self._choose)
        self.order.activated.connect(lambda place: self._sort(place - 1))
        self.grid.horizontalHeader().sectionClicked.connect(self._sort)
        self.grid.selectionModel().currentRowChanged.connect(self._show_needs)
        self.grid.activated.connect(self._show_member)

    def resizeEvent(self, event: QResizeEvent) -> None:
        enlarge_text(self.window(), self._card)
        self.grid.fit_text()

    @property
    def _current(self) -> Standing | None:
        at = self.grid.currentIndex().row()
        return self.model.rows[at] if 0 <= at < len(self.model.rows) else None

    def refresh(self) -> None:
        """Raises `InputError` if the records cannot be read."""
        model = self.model
        name = self._current.work.name if self._current else ""
        self.grid.cells.beginResetModel()
        try:
            model.read()
        finally:
            self.grid.cells.endResetModel()
        self.classes.clear()
        self.classes.addItems([EVERYONE, *model.classes])
        self.classes.setCurrentIndex(["", *model.classes].index(model.name))
        self.order.clear()
        self.order.addItems(["Name", "Standing", *(skill.label for skill in model.skills)])
        self.edit.setEnabled(bool(model.name))
        self.summary.setText(model.summary)
        say(self.doubt, model.doubt, "warning")
        self.grid.fit_text()
        self._select(next((n for n, r in enumerate(model.rows) if r.work.name == name), 0))

    def _select(self, place: int) -> None:
        self.order.setCurrentIndex(self.model.order + 1)
        self.grid.setCurrentIndex(self.grid.cells.index(place, 0))
        self._show_needs()

    def _sort(self, order: int) -> None:
        """Asking for the same order again turns it around."""
        again = order == self.model.order != BY_NAME
        self.grid.cells.layoutAboutToBeChanged.emit()
        self.model.sort(order, again and not self.model.descending)
        self.grid.cells.layoutChanged.emit()
        self.grid.horizontalHeader().viewport().update()
        across = self.grid.horizontalScrollBar().value()
        self._select(0)
        self.grid.horizontalScrollBar().setValue(across)

    def _show_needs(self) -> None:
        self.needs.setText(needs_text(self._current) if self._current else "")
        self.member.setEnabled(self._current is not None)

    def _choose(self, place: int) -> None:
        self.model.choose(["", *self.model.classes][place])
        self.changed.emit()

    def _open(self, dialog: QDialog) -> None:
        self.dialog = dialog
        dialog.finished.connect(self._follow_names)
        dialog.open()

    def _follow_names(self) -> None:
        """The trainee at the top of the window may just have been renamed or merged."""
        workspace = self._workspace
        with suppress(InputError):
            name = workspace.trainee and workspace.records.known_name(workspace.trainee)
            if name != workspace.trainee:
                workspace.set_trainee(name)
        self.changed.emit()

    def _new(self) -> None:
        create = self._workspace.records.classes.create
        if name := NameDialog(self, "Name the new class", "Create", create).ask():
            self.model.choose(name)
            self._edit_members()

    def _edit_members(self) -> None:
        self._open(MembersDialog(self, self._workspace.records, self.model.name))

    def _edit_required(self) -> None:
        self._open(RequiredDialog(self, self.model))

    def _merge(self) -> None:
        self._open(MergeDialog(self, self._workspace.records))

    def _ask_name(self, title: str, old: str, rename: Callable[[str], str]) -> None:
        dialog = NameDialog(self, title, "Rename", rename)
        dialog.edit.setText(old)
        dialog.edit.selectAll()
        if dialog.ask():
            self._follow_names()

    def _rename(self) -> None:
        self._ask_name("Rename the class", self.model.name, self.model.rename)

    def _rename_member(self) -> None:
        if self._current:
            old = self._current.work.name
            self._ask_name("Rename the trainee", old, partial(self._workspace.records.rename, old))

    def _delete(self) -> None:
        text = f"Delete the class {quoted(self.model.name)}? Its trainees and their work stay."
        if dialogs.confirm(self, "Delete the class", text, "Delete"):
            with dialogs.explaining(self, "Cannot delete the class"):
                self.model.delete()
            self.changed.emit()

    def _want_record(self) -> None:
        if self._current:
            self.record_wanted.emit(self._current.work)

    def _show_member(self) -> None:
        if not self._current:
            return
        self.dialog = dialog = QDialog(self)
        dialog.setWindowTitle(self._current.work.name)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        work = WorkList()
        work.set_title(self._current.work.name)
        work.show_work(self._current.work)
        work.opened.connect(self._open_work)
        dialog.setLayout(column(work, row(None, button("Close", dialog.reject)), margin=12))
        dialog.resize(900, 460)
        work.list.setFocus()
        dialog.open()

    def _open_work(self, done: DrillResult | WorksheetResult) -> None:
        self.dialog.accept()
        self.opened.emit(done)
