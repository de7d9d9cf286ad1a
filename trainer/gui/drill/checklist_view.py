"""The examiner's checklist and references, as the console and the debrief show them."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QLineEdit, QWidget

from trainer.errors import InputError
from trainer.gui.drill.clock_controls import leave_focus
from trainer.gui.widgets.export_status import say
from trainer.gui.widgets.styled import (
    button,
    column,
    holder,
    label,
    refill,
    row,
    scrolled,
    section,
)
from trainer.scenario.tables.drill import LONGEST_ITEM, DrillTable
from trainer.training.drills.examination import FAIL, PASS, ChecklistItem, Examination

_EMPTY = "Add the steps that the simulation cannot see, such as wearing PPE or a walk-around."


class ChecklistView(QWidget):
    """What the drill's file lists can be marked but not removed."""

    changed = Signal(object)  # the new Examination

    def __init__(self) -> None:
        super().__init__()
        self._examination = Examination()
        self._drill = DrillTable()
        self.boxes: list[dict[bool, QCheckBox]] = []  # of each item, Pass and Fail
        self.retest = QCheckBox("This is a retest")
        self.item = self._entry("Add a step", self._add_item)
        self.critical = QCheckBox("Critical")
        self.reference = self._entry("Add a reference", self._add_reference)
        self.trouble = label(wrap=True)
        self.trouble.hide()
        self._items = column(spacing=6)
        self._references = column(spacing=4)
        content = column(
            self._items,
            row((self.item, 1), self.critical),
            self.trouble,
            section("References"),
            self._references,
            self.reference,
            self.retest,
            None,
            spacing=6,
            margin=4,
        )
        self.setLayout(column(scrolled(holder(content))))
        self.retest.clicked.connect(self._set_retest)

    def _entry(self, name: str, add: Callable[[str], Examination]) -> QLineEdit:
        entry = QLineEdit(placeholderText=f"{name}, then Enter", maxLength=LONGEST_ITEM)
        entry.setAccessibleName(name)
        entry.returnPressed.connect(partial(self._take, entry, add))
        return entry

    def show_examination(self, examination: Examination, drill: DrillTable) -> None:
        """Start on a run's examination."""
        self._examination = examination
        self._drill = drill
        self.retest.setChecked(examination.retest)
        self.item.clear()
        self.reference.clear()
        say(self.trouble, "")
        self._list()

    def _list(self) -> None:
        self.boxes = []
        items = [self._item_row(*each) for each in enumerate(self._examination.checklist)]
        refill(self._items, items or [label(_EMPTY, "muted", wrap=True)])
        references = enumerate(self._examination.references)
        refill(self._references, [self._reference_row(*each) for each in references])
        leave_focus(self)

    def _item_row(self, place: int, item: ChecklistItem) -> QWidget:
        boxes = {True: QCheckBox(PASS), False: QCheckBox(FAIL)}
        for passed, box in boxes.items():
            box.setAccessibleName(f"{box.text()}: {item.text}")
            box.setChecked(item.passed is passed)
            box.clicked.connect(partial(self._mark, place, passed))
        self.boxes.append(boxes)
        text = "Critical: " * item.critical + item.text
        text += f" ({item.reference})" * bool(item.reference)
        line = row((_words(text), 1), *boxes.values())
        if place >= len(self._drill.checklist):
            line.insertWidget(1, self._removal(item.text, Examination.without_item, place))
        return holder(line)

    def _reference_row(self, place: int, text: str) -> QWidget:
        line = row((_words(text), 1))
        if place >= len(self._drill.references):
            line.addWidget(self._removal(text, Examination.without_reference, place))
        return holder(line)

    def _removal(
        self, text: str, without: Callable[[Examination, int], Examination], place: int
    ) -> QWidget:
        def remove() -> None:
            self._change(without(self._examination, place))
            self._list()

        made = button("✕", remove, "quiet")
        made.setAccessibleName(f"Remove {text}")
        return made

    def _mark(self, place: int, passed: bool, *_: object) -> None:
        boxes = self.boxes[place]
        boxes[not passed].setChecked(False)
        self._change(self._examination.marked(place, passed if boxes[passed].isChecked() else None))

    def _set_retest(self) -> None:
        self._change(replace(self._examination, retest=self.retest.isChecked()))

    def _add_item(self, text: str) -> Examination:
        return self._examination.with_item(text, critical=self.critical.isChecked())

    def _add_reference(self, text: str) -> Examination:
        return self._examination.with_reference(text)

    def _take(self, entry: QLineEdit, add: Callable[[str], Examination]) -> None:
        try:
            examination = add(entry.text())
        except InputError as error:
            say(self.trouble, error.cause, "bad")
            return
        entry.clear()
        self.critical.setChecked(False)
        self._change(examination)
        self._list()

    def _change(self, examination: Examination) -> None:
        self._examination = examination
        say(self.trouble, "")
        self.changed.emit(examination)


def _words(text: str) -> QWidget:
    made = label(text, wrap=True)
    made.setMinimumWidth(80)  # or one long word would push the boxes out of sight
    return made
