"""Picking, adding and naming a trainee."""

import time
from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QDialog, QLineEdit, QListWidget, QWidget

from trainer.errors import InputError
from trainer.gui.widgets.styled import button, column, label, narrow_choice, row, show_text
from trainer.gui.workspace import Workspace
from trainer.plurals import counted
from trainer.records.database import RecordsError
from trainer.records.trainees import GUEST, checked
from trainer.records.worksheets.roster import unaccented

_SAME_SITTING = 3600  # seconds within which nameless answers are probably the chooser's own


class NameDialog(QDialog):
    """Asks for a name, and stays open with the reason while `use` refuses it."""

    def __init__(self, parent: QWidget, title: str, action: str, use: Callable[[str], str]) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setMinimumWidth(440)
        self._use = use
        self.name: str | None = None
        self.edit = QLineEdit(placeholderText="Type a name", maxLength=200)
        self.edit.setAccessibleName("Name")
        self.reason = label(role="bad", wrap=True)
        self.reason.hide()
        self.edit.textEdited.connect(self.reason.hide)
        self.ok = button(action, self.accept, "primary")
        self.ok.setDefault(True)
        self.body = column(self.edit, self.reason)
        self.buttons = row(None, button("Cancel", self.reject), self.ok)
        self.setLayout(
            column(label(title, "title"), self.body, self.buttons, spacing=12, margin=16)
        )

    def accept(self) -> None:
        try:
            self.name = self._use(self.edit.text())
        except InputError as error:
            show_text(self.reason, error.cause)
        else:
            super().accept()

    def ask(self) -> str | None:
        """Wait for the name; None for Cancel."""
        self.exec()
        self.deleteLater()
        return self.name


class TraineeDialog(NameDialog):
    """Picks a known trainee or adds one, and makes that one the workspace's trainee."""

    def __init__(self, workspace: Workspace, parent: QWidget) -> None:
        super().__init__(parent, "Who is training?", "Continue", self._choose)
        self._workspace = workspace
        self.known = QListWidget()
        self.known.setAccessibleName("Trainees")
        self.claim = QCheckBox()
        self.classes = narrow_choice("Class", [("All trainees", None)])
        self.body.addWidget(self.classes)
        self.body.addWidget(self.known)
        self.body.addWidget(self.claim)
        self.body.addWidget(label("Names and records stay on this computer.", "muted"))
        self.claim.hide()
        if workspace.trainee:
            self.buttons.insertWidget(0, button("Train without a name", self._sign_out, "quiet"))
        try:
            self._list_records()
        except RecordsError as error:
            show_text(self.reason, error.cause)
        if self.known.count():
            self.edit.setPlaceholderText("Type a new name, or pick one below")
        else:
            self.known.hide()
        self.classes.setVisible(self.classes.count() > 1)
        self.classes.activated.connect(lambda: self._filter(self.edit.text()))
        self.edit.textEdited.connect(self._filter)
        self.known.currentTextChanged.connect(self._take)
        self.known.itemClicked.connect(self._take)
        self.known.itemDoubleClicked.connect(self.accept)

    def _list_records(self) -> None:
        records = self._workspace.records
        self.known.addItems(records.trainees())
        for name in records.classes.names():
            self.classes.addItem(name, records.classes.members(name))
        nameless = records.progress(GUEST)
        times = [attempt.at for attempt in nameless.recent]
        drills = [recording.started for recording in records.recordings.find(GUEST)]
        lessons = [lesson.at for lesson in records.work_of(GUEST).lessons]
        if times or drills or lessons:
            work = [counted(nameless.attempts, "answer")] * bool(times)
            work += [counted(len(drills), "drill")] * bool(drills)
            work += [counted(len(lessons), "lesson")] * bool(lessons)
            self.claim.setText(f"Add the {' and '.join(work)} saved without a name")
            lately = time.time() - max(times + drills + lessons) < _SAME_SITTING
            self.claim.setChecked(lately and not self._workspace.trainee)
            self.claim.show()

    def _filter(self, typed: str) -> None:
        self.known.setCurrentRow(-1)
        members = self.classes.currentData()
        for position in range(self.known.count()):
            item = self.known.item(position)
            outside = members is not None and item.text() not in members
            item.setHidden(outside or unaccented(typed) not in unaccented(item.text()))

    def _take(self) -> None:
        if self.known.currentRow() >= 0:
            self.edit.setText(self.known.currentItem().text())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Down and self.edit.hasFocus() and self.known.count():
            self.known.setFocus()
        else:
            super().keyPressEvent(event)

    def _choose(self, typed: str) -> str:
        records = self._workspace.records
        name = checked(typed)
        try:
            name = records.add_trainee(name)
        except RecordsError:
            pass  # the name is added with the first answer that can be saved
        else:
            if self.claim.isChecked():
                records.claim(name)
        self._workspace.set_trainee(name)
        return name

    def _sign_out(self) -> None:
        self._workspace.set_trainee(None)
        self.reject()


def choose_trainee(workspace: Workspace, parent: QWidget) -> str | None:
    """Let the user pick or add the workspace's trainee. Returns the name, or None for none."""
    return TraineeDialog(workspace, parent).ask()
