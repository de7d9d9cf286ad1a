"""Marking paper: typing, pasting or importing answers, and overriding marks."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QKeySequence, QShortcut, QShowEvent
from PySide6.QtWidgets import QListWidget, QWidget

from trainer.gui.models.mark_sheet import MarkSheet
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.class_button import ClassButton
from trainer.gui.widgets.export_status import say
from trainer.gui.widgets.styled import Card, button, column, label, row, set_tip
from trainer.gui.worksheets.marking.day_dialog import DayDialog
from trainer.gui.worksheets.marking.importer import Importer, lost_overrides
from trainer.gui.worksheets.marking.marks_table import MarksTable
from trainer.gui.worksheets.marking.named_grid import NamedGrid
from trainer.gui.worksheets.marking.override_dialog import OverrideDialog
from trainer.gui.worksheets.marking.spelling_bar import SpellingBar
from trainer.gui.workspace import Workspace
from trainer.plurals import counted
from trainer.records.worksheets.classwork import Classwork
from trainer.records.worksheets.grids import pasted_cells
from trainer.records.worksheets.table_files import pasted_table
from trainer.training.grader import hedged
from trainer.training.mistakes.catalog import mistake_title
from trainer.training.questions.gauge_questions import ASKS
from trainer.training.worksheets.sheet import show_points
from trainer.training.worksheets.tolerances import accepted_words

_KINDS = "Answers (*.csv *.tsv *.txt *.xlsx *.xlsm *.xls *.ods *.json)"
_HOW = "Type {}. Enter moves on, a blank is unanswered, Esc leaves."
_MOST_LISTED = 200


class MarkTab(QWidget):
    def __init__(self, workspace: Workspace, work: Classwork) -> None:
        super().__init__()
        self._work = work
        self.marks = MarkSheet(work)
        self.model = MarksTable(self, self.marks)
        self.importer = Importer(self, work)
        self.grid = NamedGrid("Answers", self.model)
        self._size_columns()
        self.add_class = ClassButton("Add a class", workspace)
        self.add_class.chosen.connect(self._add_names)
        self.tools = {
            "import": button("Import…", self._import, "primary"),
            "paste": button("Paste", self._paste),
            "override": button("Override…", self._override),
            "day": button("Date taken…", self._ask_day),
            "remove": button("Remove paper", self._remove),
            "undo": button("Undo", self._undo),
        }
        set_tip(
            self.tools["import"],
            "CSV, XLSX, XLS or ODS files, or any number of returned answer files",
        )
        set_tip(self.tools["override"], "Give the selected answer other points (Ctrl+M)")
        self.count = label(role="muted")
        self.status = label(wrap=True)
        self.who = label(role="heading", wrap=True)
        self.detail = label(wrap=True)
        self.trouble = label(wrap=True)
        self.afresh = button("Set them aside", self._start_afresh)
        self.corrections = QListWidget()
        self.corrections.setAccessibleName("Places to correct")
        top = row(*self.tools.values(), self.add_class, (self.status, 1), None)
        under = column(row((self.who, 1), self.count), self.detail, spacing=2)
        trouble = row((self.trouble, 1), self.afresh)
        self.spelling = SpellingBar(workspace.records, work)
        card = Card("", top, trouble, (self.grid, 1), under, self.spelling, self.corrections)
        self.setLayout(column(card))
        self.setFocusProxy(self.grid)
        self._connect()
        self._shown = work.scripts
        self._go_to_free_row()

    def _go_to_free_row(self) -> None:
        at = self.marks.free_row
        self.grid.setCurrentIndex(self.model.index(at, self.marks.first_column(at)))

    def _size_columns(self) -> None:
        header = self.grid.horizontalHeader()
        for number in range(len(self.model.headings)):
            self.grid.setColumnWidth(number, max(64, header.sectionSizeHint(number)))
        self.grid.setColumnWidth(0, 170)
        self.grid.setColumnWidth(len(self.model.headings) - 1, 120)

    def _connect(self) -> None:
        self.model.edited.connect(self._show_state)
        self.grid.selectionModel().currentChanged.connect(self._show_cell)
        self.model.lost_overrides.connect(self._lost_overrides)
        self.grid.pasted.connect(self._paste)
        self.spelling.answered.connect(self._start_typing)
        self.importer.finished.connect(self._imported)
        self.corrections.itemClicked.connect(self._go_to_correction)
        self.corrections.itemActivated.connect(self._go_to_correction)
        for keys, slot in (("Ctrl+Z", self._undo), ("Ctrl+M", self._override)):
            shortcut = QShortcut(QKeySequence(keys), self, slot)
            shortcut.setContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)

    def showEvent(self, event: QShowEvent) -> None:
        """A test handed in meanwhile may have come to lie under the cursor."""
        changed = self._shown != self._work.scripts
        self.model.refresh()
        if changed:
            self._go_to_free_row()

    def _show_state(self) -> None:
        work = self._work
        self._shown = work.scripts
        found = self.marks.corrections()[:_MOST_LISTED]
        self.corrections.clear()
        self.corrections.addItems([f"⚠ Row {c.row + 1}, {c.heading}: {c.cause}" for c in found])
        self.corrections.setVisible(bool(found))
        self.corrections.setFixedHeight(
            min(3, len(found)) * max(0, self.corrections.sizeHintForRow(0)) + 4
        )
        self.count.setText(self.marks.summary)
        unsaved = work.trouble and f"⚠ The grades are not saved. {work.trouble}"
        unread = work.damage and f"⚠ The earlier grades cannot be read. {work.damage}"
        say(self.trouble, unsaved or unread, "bad")
        self.afresh.setVisible(bool(work.damage))
        self.tools["undo"].setEnabled(work.can_undo)
        self.spelling.refresh()
        self.status.clear()
        self.grid.widen()
        self._show_cell()

    def _show_cell(self) -> None:
        at = self.grid.currentIndex()
        units = self._work.sheet.units
        paper = self.marks.paper(at.row())
        mark = self.model.mark(at)
        self.tools["override"].setEnabled(mark is not None)
        self.tools["remove"].setEnabled(paper is not None)
        self.who.setText(self.marks.about(at.row()))
        if mark is None:
            first = self.marks.headings[max(0, at.column()) : self.marks.first_answer]
            steps = [*(f"the {heading.lower()}" for heading in first), "each answer"]
            say(self.detail, _HOW.format(", then ".join(steps)), "muted")
            return
        item = mark.item
        key = mark.item.marked_by
        accept = f"accept {accepted_words(item, units)}"
        if item.kind in ASKS:
            accept += "; type the letter"
        elif key.choices:
            accept = f"of {', '.join(key.choices)}; the first letters will do"
        said = [f"{item.id} {item.label}: {item.answer(units)} ({accept})."]
        if mark.override:
            said.append(f"Overridden to {show_points(mark.points)}: {mark.override.reason}")
        elif named := mark.mistakes or mark.cautions:
            titles = "; or ".join(map(mistake_title, named))
            said.append(
                f"{'Right, with a caution. ' * mark.correct}{hedged(titles, mark.doubtful)}."
            )
        say(self.detail, " ".join(said), "")

    def _lost_overrides(self, count: int) -> None:
        say(self.status, lost_overrides(count), "warning")

    def _go_to_correction(self) -> None:
        place = self.marks.corrections()[self.corrections.currentRow()]
        self.grid.go(place.row, place.column)

    def _add_names(self, names: list[str]) -> None:
        with dialogs.explaining(self, "Cannot add the names"):
            added = self._work.add_names(names)
            self._start_typing()
            say(self.status, f"✓ Added {counted(added, 'name')}.")

    def _import(self) -> None:
        if paths := dialogs.open_files(self, "Import answers", _KINDS):
            self.importer.take_files(paths)

    def _imported(self, said: str) -> None:
        self._start_typing()
        say(self.status, f"✓ {said}")

    def _paste(self) -> None:
        """A block with its heading is imported; one without goes in at the current cell."""
        with dialogs.explaining(self, "Cannot paste"):
            table = pasted_table(QGuiApplication.clipboard().text())
            if (cells := pasted_cells(table)) is None:
                self.importer.take_table(table)
                return
            at = self.grid.currentIndex()
            self.model.put(self.marks.placed(cells, max(0, at.row()), max(0, at.column())))
            self.grid.setFocus()

    def _override(self) -> None:
        at = self.grid.currentIndex()
        if (mark := self.model.mark(at)) and (paper := self.marks.paper(at.row())):
            self.dialog = OverrideDialog(self, paper.script.name, mark, self._work.sheet.units)
            self._overridden = at.row(), mark.item.id
            self.dialog.finished.connect(self._take_override)
            self.dialog.open()

    def _take_override(self, accepted: int) -> None:
        if accepted:
            self._work.override(*self._overridden, self.dialog.override)
        self.dialog.deleteLater()
        self._resume_typing()

    @property
    def _selected_rows(self) -> set[int]:
        return {index.row() for index in (*self.grid.selectedIndexes(), self.grid.currentIndex())}

    def _ask_day(self) -> None:
        dialog = DayDialog(self, self.marks, self._selected_rows)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.finished.connect(self._resume_typing)
        dialog.open()

    def _start_typing(self) -> None:
        self._resume_typing()
        self._go_to_free_row()

    def _resume_typing(self) -> None:
        self.model.refresh()
        self.grid.setFocus()

    def _remove(self) -> None:
        self.marks.remove(self._selected_rows)
        self.model.refresh()
        say(self.status, "Removed. Undo brings it back.", "muted")

    def _undo(self) -> None:
        with dialogs.explaining(self, "Cannot undo that"):
            self._work.undo()
        self.model.refresh()

    def _start_afresh(self) -> None:
        with dialogs.explaining(self, "Cannot set the grades aside"):
            path = self._work.stored.set_marks_aside()
            self.model.refresh()
            say(self.status, f"The unreadable grades are kept as {path}.", "muted")
