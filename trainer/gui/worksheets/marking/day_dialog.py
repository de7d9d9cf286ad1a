"""Giving the day on which a test was taken on paper."""

from datetime import date

from PySide6.QtWidgets import QDialog, QRadioButton, QWidget

from trainer.errors import InputError
from trainer.gui.models.mark_sheet import MarkSheet
from trainer.gui.widgets.forms.day_edit import DayEdit
from trainer.gui.widgets.forms.labeled_field import LabeledField
from trainer.gui.widgets.styled import button, column, label, literal, row
from trainer.plurals import counted

_ABOUT = "It goes on the training record and the gradebook. A test taken on screen keeps its own."


class DayDialog(QDialog):
    """Dates every paper, or only those in the `selected` rows, as for a make-up test."""

    def __init__(self, parent: QWidget, marks: MarkSheet, selected: set[int]) -> None:
        super().__init__(parent)
        self.setWindowTitle("Date taken")
        self.setMinimumWidth(480)
        work = marks.work
        self._work = work
        self._every = marks.datable(range(len(work.rows)))
        self._selected = marks.datable(sorted(selected))
        shown = self._selected or self._every
        day = work.stored.day_of(shown[0]) if shown else work.stored.next_day
        self.day = DayEdit(day or date.today())
        self.field = LabeledField("Date", self.day)
        here = f"The {counted(len(self._every), 'paper')} here, and those" if shown else "Papers"
        self.every = QRadioButton(f"{here} that I enter next")
        one = len(self._selected) == 1 and self._selected[0].name
        self.only = QRadioButton(literal(f"Only {one or 'the selected papers'}"))
        self.ok = button("Set the date", self._set, "primary")
        self.ok.setDefault(True)
        self.setLayout(
            column(
                label("When was the test taken?", "heading"),
                label(_ABOUT, "muted", wrap=True),
                self.field,
                self.every,
                self.only,
                row(None, button("Cancel", self.reject), self.ok),
                spacing=12,
                margin=16,
            )
        )
        self.only.setEnabled(bool(self._selected))
        (self.only if len(self._selected) > 1 else self.every).setChecked(True)
        self.day.setFocus()

    def _set(self) -> None:
        every = self.every.isChecked()
        try:
            self._work.set_day(self._every if every else self._selected, self.day.day, onward=every)
        except InputError as error:
            self.field.mark(error.cause)
        else:
            self.accept()
