"""Editing a class: its members, what is required of it, and two spellings of one person."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QListWidget, QListWidgetItem, QPlainTextEdit, QWidget

from trainer.errors import InputError, capped, quoted
from trainer.gui.models.class_standings import ClassStandings
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.export_status import say
from trainer.gui.widgets.forms.labeled_field import LabeledField
from trainer.gui.widgets.styled import Item, button, column, label, narrow_choice, row, section
from trainer.records.readiness import ANY_DRILL
from trainer.records.spellings import likely_pairs
from trainer.records.store import Records
from trainer.records.worksheets.roster_files import load_roster, read_roster, roster_text

_ROSTERS = "Rosters (*.txt *.csv *.tsv *.xlsx *.xlsm *.xls *.ods)"
_MOST_NOTES = 3


def _names(title: str) -> QListWidget:
    made = QListWidget()
    made.setAccessibleName(title)
    made.setSelectionMode(QListWidget.SelectionMode.ExtendedSelection)
    return made


def _picked(names: QListWidget) -> list[str]:
    return [item.text() for item in names.selectedItems()]


class _ClassDialog(QDialog):
    """Each change is saved as it is made, and `status` says how it went."""

    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.status = label(wrap=True)
        self.done_button = button("Done", self.accept, "primary")

    def _lay_out(self, width: int, *items: Item) -> None:
        title = label(self.windowTitle(), "title", wrap=True)
        foot = row(None, self.done_button)
        self.setLayout(column(title, *items, self.status, foot, spacing=10, margin=16))
        self.status.hide()
        self.resize(width, 560)

    def _try(self, act: Callable[[], str]) -> None:
        try:
            say(self.status, act(), "")
        except InputError as error:
            say(self.status, f"⚠ {error}", "bad")


class MembersDialog(_ClassDialog):
    """With no class, the names are added to the list of trainees alone."""

    def __init__(self, parent: QWidget, records: Records, class_name: str) -> None:
        super().__init__(parent, f"Members of {class_name}" if class_name else "All trainees")
        self._records = records
        self._class = class_name
        self.members = _names("Members")
        self.others = _names("Other trainees")
        self.typed = QPlainTextEdit(tabChangesFocus=True)
        self.typed.setAccessibleName("New names")
        self.typed.setPlaceholderText("Type or paste the names, one to a line")
        self.add = button("Add these names", lambda: self._try(self._add_typed))
        self.read = button("Read a roster file…", lambda: self._try(self._read_file))
        self.admit = button("Add to the class", lambda: self._try(self._admit))
        self.remove = button("Take out of the class", lambda: self._try(self._remove))
        known = [
            (column(section("Members"), self.members, self.remove), 1),
            (column(section("Other trainees"), self.others, self.admit), 1),
        ]
        new = column(section("New names"), self.typed, row(self.read, self.add))
        self._lay_out(900, (row((new, 1), *known, spacing=14), 1))
        self.members.itemSelectionChanged.connect(self._enable)
        self.others.itemSelectionChanged.connect(self._enable)
        self.others.itemActivated.connect(self.admit.click)
        self._try(self._show)

    def _enable(self) -> None:
        self.remove.setEnabled(bool(self._class and _picked(self.members)))
        self.admit.setEnabled(bool(_picked(self.others)))

    def _show(self) -> str:
        everyone = self._records.trainees()
        members = self._records.classes.members(self._class) if self._class else everyone
        self.members.clear()
        self.members.addItems(members)
        self.others.clear()
        self.others.addItems([name for name in everyone if name not in members])
        self._enable()
        return ""

    def _add(self, names: list[str]) -> str:
        before = self.members.count()
        if self._class:
            self._records.classes.add(self._class, names)
        else:
            for name in names:
                self._records.add_trainee(name)
        self._show()
        added = self.members.count() - before
        return f"✓ Added {added}." + f" Listed already: {len(names) - added}." * (
            added < len(names)
        )

    def _add_typed(self) -> str:
        said = self._add(list(read_roster(self.typed.toPlainText(), "The names")))
        self.typed.clear()
        return said

    def _read_file(self) -> str:
        """The names go in the box first, since a wrong file would add trainees for good."""
        if not (path := dialogs.open_file(self, "Read a roster", _ROSTERS)):
            return ""
        names, notes = load_roster(path)
        self.typed.appendPlainText(roster_text(names))
        notes = [note.replace(str(path), path.name) for note in capped(notes, _MOST_NOTES)]
        return "\n".join(["Check the names, then press Add these names.", *notes])

    def _admit(self) -> str:
        return self._add(_picked(self.others))

    def _remove(self) -> str:
        self._records.classes.remove(self._class, _picked(self.members))
        self._show()
        return "✓ Taken out. Their work stays in the records."

    def accept(self) -> None:
        """Names left in the box are added, or else the dialog stays and says why not."""
        if self.typed.toPlainText().strip():
            self._try(self._add_typed)
        if not self.typed.toPlainText().strip():
            super().accept()


class RequiredDialog(_ClassDialog):
    def __init__(self, parent: QWidget, standings: ClassStandings) -> None:
        super().__init__(parent, f"Required of {standings.title}")
        self._standings = standings
        self._skills = [ANY_DRILL, *standings.offered]
        self.list = QListWidget()
        self.list.setAccessibleName("Required skills")
        waived = standings.waived
        for skill in self._skills:
            text = (
                "Any one drill, while none is checked below" if skill is ANY_DRILL else skill.label
            )
            state = Qt.CheckState.Unchecked if skill.key in waived else Qt.CheckState.Checked
            QListWidgetItem(text, self.list).setCheckState(state)
        hint = "A drill or worksheet is listed, and required, once any member has a result for it."
        self._lay_out(560, label(hint, "muted", wrap=True), (self.list, 1))
        self.list.itemChanged.connect(self._save)

    def _save(self, item: QListWidgetItem) -> None:
        key = self._skills[self.list.row(item)].key
        others = set(self._standings.waived) - {key}
        checked = item.checkState() == Qt.CheckState.Checked
        self._standings.waive(others if checked else others | {key})


class MergeDialog(_ClassDialog):
    def __init__(self, parent: QWidget, records: Records) -> None:
        super().__init__(parent, "Merge two spellings of one person")
        self._records = records
        self._pairs: list[list[str]] = []  # the spelling to give up, then the one to keep
        self.hint = label(role="muted", wrap=True)
        self.likely = QListWidget()
        self.likely.setAccessibleName("Likely pairs")
        self.other = narrow_choice("Spelling to give up")
        self.kept = narrow_choice("Name to keep")
        self.swap = button("Swap", self._swap)
        self.merge = button("Merge…", lambda: self._try(self._merge))
        pair = row(
            (LabeledField("Spelling to give up", self.other), 1),
            (LabeledField("Name to keep", self.kept), 1),
        )
        self._lay_out(620, self.hint, (self.likely, 1), pair, row(self.swap, self.merge, None))
        self.likely.currentRowChanged.connect(self._take_pair)
        self._try(self._show)

    def _show(self) -> str:
        names = self._records.trainees()
        self.likely.clear()
        enrolled = self._records.classes.enrolled()

        def worth(name: str) -> tuple[bool, bool, int]:
            """A roster's spelling is kept before any other, and then the fuller one."""
            return name in enrolled, "," not in name, len(name)

        self._pairs = [sorted(pair, key=worth) for pair in likely_pairs(names)]
        for box in (self.other, self.kept):
            box.clear()
            box.addItems(names)
            box.setCurrentIndex(-1)
        self.likely.addItems([f"{one}   and   {other}" for one, other in self._pairs])
        self.likely.setCurrentRow(0)
        found = "These may be one person, or two." if self._pairs else "No names are alike."
        self.hint.setText(f"{found} You can choose any two names below.")
        return ""

    def _choose(self, other: str, kept: str) -> None:
        self.other.setCurrentText(other)
        self.kept.setCurrentText(kept)

    def _take_pair(self, place: int) -> None:
        if 0 <= place < len(self._pairs):
            self._choose(*self._pairs[place])

    def _swap(self) -> None:
        self._choose(self.kept.currentText(), self.other.currentText())

    def _merge(self) -> str:
        other = self.other.currentText()
        kept = self.kept.currentText()
        if not (other and kept) or other == kept:
            raise InputError("Choose two different names.")
        text = f"Give all the work of {quoted(other)} to {quoted(kept)}?"
        if not dialogs.confirm(self, "Merge", f"{text}\n\nOnly a backup can undo this.", "Merge"):
            return ""
        self._records.merge_trainees(other, kept)
        self._show()
        return f"✓ {other} is now {kept}."
