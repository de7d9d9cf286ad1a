"""Starting a sitting, and the sittings on this computer."""

from contextlib import suppress
from math import ceil

from PySide6.QtCore import QStringListModel, Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCompleter, QLineEdit, QTreeWidgetItem, QWidget

from trainer.errors import InputError, quoted
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.export_status import ExportStatus, say
from trainer.gui.widgets.forms.labeled_field import LabeledField
from trainer.gui.widgets.problems.terms_label import terms_label
from trainer.gui.widgets.styled import (
    Card,
    button,
    label,
    listing,
    narrow_choice,
    paragraphs,
    row,
)
from trainer.gui.worksheets.marked_paper import MarkedPaperDialog
from trainer.gui.workspace import Workspace
from trainer.records.spellings import strays
from trainer.records.trainees import LONGEST_NAME, checked, folded
from trainer.records.worksheets.classwork import Classwork
from trainer.records.worksheets.sittings import Sitting
from trainer.reports.worksheets.bundle import file_stem
from trainer.units import dated

_HOW = "Answer in any order. Each answer is saved as you type, and graded when you finish."
_TIMED = "The clock starts when you press Start, and runs on even if the trainer is closed."
_COPY = "This copy has no key. When you have handed in, save your answer file for the instructor."
_MOST_OFFERED = 3  # names that a new one may stand for


class SitTab(QWidget):
    started = Signal(object)  # a Sitting

    def __init__(self, workspace: Workspace, work: Classwork) -> None:
        super().__init__()
        self._work = work
        self._records = workspace.records
        self._sittings = list[Sitting]()
        sheet = work.sheet
        self.name = QLineEdit(workspace.trainee or "", maxLength=LONGEST_NAME)
        names = [version.trainee for version in sheet.versions if version.trainee]
        self._listed = names
        self._known = QStringListModel(names, self)
        completer = QCompleter(self._known, self)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self.name.setCompleter(completer)
        first = "The one with my name on it" if names else "Choose the one you were given"
        each = ((f"Version {version.name}", version.name) for version in sheet.versions)
        self.version = narrow_choice("Version", [(first, ""), *each])
        self.start = button("Start", self._start, "primary")
        self.reason = label(wrap=True)
        notes = [_HOW, _TIMED * bool(sheet.settings.minutes), _COPY * (not sheet.keyed)]
        self.name_field = LabeledField("Your name", self.name)
        which = LabeledField("Version", self.version)
        side = Card(
            "",
            label(sheet.title, "title", wrap=True),
            terms_label(sheet),
            self.name_field,
            which,
            self.start,
            self.reason,
            *paragraphs(notes, "muted"),
            None,
        )
        which.setVisible(sheet.has_versions)
        side.body.setSpacing(12)
        side.setFixedWidth(400)
        self.reason.hide()
        self.setLayout(row(side, (self._list_card(), 1), spacing=10))
        self.setFocusProxy(self.name)
        self.name.returnPressed.connect(self._start)
        self.name.textEdited.connect(self._unmark)

    def _list_card(self) -> Card:
        self.list = listing("Tests taken", ["Name", "Version", "Started", "Answered", "State"])
        self.resume = button("Resume", self._open)
        self.review = button("Review", self._open)
        self.export = button("Save answer file…", self._export)
        self.remove = button("Remove", self._remove, "danger")
        self.output = ExportStatus()
        self._note = label(wrap=True)
        self.list.currentItemChanged.connect(self._enable)
        self.list.itemActivated.connect(self._open)
        tools = row(self.resume, self.review, self.export, None, self.remove)
        return Card("Tests taken", self._note, (self.list, 1), self.output, tools)

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def refresh(self, current: Sitting | None = None) -> None:
        self._sittings, troubles = self._work.sittings()
        with suppress(InputError):  # `troubles` says why
            self._known.setStringList(self._listed or self._records.trainees())
        self.list.clear()
        self.list.addTopLevelItems([QTreeWidgetItem(self._texts(s)) for s in self._sittings])
        tokens = [sitting.script.token for sitting in self._sittings]
        at = tokens.index(current.script.token) if current and current.script.token in tokens else 0
        self.list.setCurrentIndex(self.list.model().index(at, 0))
        empty = "No one has taken this test on screen yet." * (not self._sittings)
        say(self._note, "\n".join(troubles) or empty, "bad" if troubles else "muted")
        self._enable()

    def _texts(self, sitting: Sitting) -> list[str]:
        script = sitting.script
        state = "Handed in"
        if not sitting.handed_in:
            state = f"{ceil(sitting.left / 60)} min left" if sitting.left else "Not finished"
        started = dated(sitting.started)
        answered = f"{len(script.answers)} of {len(self._work.sheet.items)}"
        return [script.name, script.version, started, answered, state]

    @property
    def _current(self) -> Sitting | None:
        at = self.list.currentIndex().row()
        return self._sittings[at] if 0 <= at < len(self._sittings) else None

    def _enable(self) -> None:
        sitting = self._current
        done = sitting is not None and sitting.handed_in
        self.resume.setEnabled(sitting is not None and not done)
        self.review.setEnabled(done)
        self.review.setVisible(self._work.sheet.keyed)
        self.export.setEnabled(done)
        self.remove.setEnabled(sitting is not None)

    def _unmark(self) -> None:
        self.name_field.mark("")
        self.reason.hide()

    def _meant(self, typed: str) -> str | None:
        """The trainee that a new name may stand for, if they say so; None if they back out."""
        marker = self._work.marker
        if (
            marker.roster.lists(marker.roster.as_listed(typed))
            or folded(typed) in marker.former_names
        ):
            return typed
        known = [*self._known.stringList(), *(each.script.name for each in self._sittings)]
        alike = {f"I am {name}": name for _, name in strays([typed], known)[:_MOST_OFFERED]}
        if not alike:
            return typed
        text = f"No trainee is listed as {quoted(typed)}. Whose record should the test go on?"
        return dialogs.ask(self, "Your name", text, alike | {"I am new here": typed})

    def _start(self) -> None:
        self._unmark()
        try:
            name = self._meant(checked(self.name.text()))
        except InputError as error:
            self.name_field.mark(error.cause)
            return
        if name is None:
            return
        self.name.setText(name)
        try:
            sitting = self._work.sit(name, self.version.currentData())
        except InputError as error:
            say(self.reason, str(error), "bad")
        else:
            self.name.clear()
            self.version.setCurrentIndex(0)
            self.started.emit(sitting)

    def _open(self) -> None:
        if (sitting := self._current) and not sitting.handed_in:
            self.started.emit(sitting.ticked())
        elif sitting:
            self.conclude(sitting)

    def conclude(self, sitting: Sitting) -> None:
        """After handing in: the review, or without a key, the file to return."""
        self.refresh(sitting)
        if not self._work.sheet.keyed:
            self._export()
            return
        with dialogs.explaining(self, "Cannot show the review"):
            MarkedPaperDialog(self, self._work.sheet, self._work.result_of(sitting)).open()

    def _export(self) -> None:
        if sitting := self._current:
            name = f"{file_stem(sitting.script.name, 'answers')}.json"
            self.output.save("the answer file", name, lambda path, _: sitting.save(path))

    def _remove(self) -> None:
        if not (sitting := self._current):
            return
        text = f"Remove the test taken by {sitting.script.name}, so that they can start again?"
        text += " Its grade stays on the Grade tab." * (
            sitting.handed_in and self._work.sheet.keyed
        )
        if dialogs.confirm(self, "Remove the test", text, "Remove"):
            with dialogs.explaining(self, "Cannot remove the test"):
                self._work.stored.delete_sitting(sitting)
            self.refresh()
