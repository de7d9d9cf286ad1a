"""Choosing a training record's dates, and printing or exporting it."""

from collections.abc import Sequence
from datetime import date
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QDialog, QWidget

from trainer.errors import InputError
from trainer.gui.widgets.export_status import ExportStatus, paper_size, say
from trainer.gui.widgets.forms.day_edit import DayEdit
from trainer.gui.widgets.forms.labeled_field import LabeledField
from trainer.gui.widgets.spreadsheets import uses_decimal_comma
from trainer.gui.widgets.styled import button, column, label, row
from trainer.gui.workspace import Workspace
from trainer.job_progress import Progress
from trainer.plurals import counted
from trainer.records.training_record import (
    HOW_COUNTED,
    Period,
    TraineeRecord,
    TrainingRecord,
    training_record,
)
from trainer.records.work import TraineeWork
from trainer.reports.fonts import font_warnings
from trainer.reports.training_record.paper import record_paper
from trainer.reports.training_record.spreadsheet import save_record
from trainer.reports.worksheets.bundle import file_stem


class RecordDialog(QDialog):
    """Making one raises `InputError` if the records cannot be read."""

    def __init__(
        self, parent: QWidget, workspace: Workspace, subject: str, members: Sequence[TraineeWork]
    ) -> None:
        whole = training_record(workspace.records, subject, members, Period())
        super().__init__(parent)
        self.setWindowTitle("Training record")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(640)
        self._whole = whole
        self._size = paper_size(workspace, workspace.units)
        self._stem = file_stem(subject, "training-record")
        self.all_dates = QCheckBox("All dates")
        self.all_dates.setChecked(True)
        self.first = DayEdit(date.today().replace(month=1, day=1))
        self.last = DayEdit(date.today())
        self.holds = label(wrap=True)
        self.output = ExportStatus()
        self.outputs = {
            "print": button("Print…", self._print, "primary"),
            "pdf": button("Save PDF…", self._save_pdf),
            "xlsx": button("Excel…", lambda: self._export(".xlsx")),
            "csv": button("CSV…", lambda: self._export(".csv")),
        }
        notes = label(wrap=True)
        body = column(
            label(whole.title, "title", wrap=True),
            self.all_dates,
            row((LabeledField("From", self.first), 1), (LabeledField("To", self.last), 1)),
            self.holds,
            label(HOW_COUNTED, "muted", wrap=True),
            notes,
            self.output,
            row(*self.outputs.values(), None, button("Close", self.reject)),
            spacing=12,
            margin=16,
        )
        self.setLayout(body)
        say(notes, "\n".join(font_warnings(work.name for work in members)), "warning")
        for signal in (self.all_dates.toggled, self.first.textChanged, self.last.textChanged):
            signal.connect(self._show)
        self._show()

    @property
    def record(self) -> TrainingRecord:
        if self.all_dates.isChecked():
            return self._whole
        return self._whole.within(Period(self.first.day, self.last.day))

    def _show(self) -> None:
        for box in (self.first, self.last):
            box.setEnabled(not self.all_dates.isChecked())
        trainees: Sequence[TraineeRecord] = ()
        try:
            trainees = self.record.trainees
        except InputError as error:
            say(self.holds, error.cause, "bad")
        else:
            hours = sum(trainee.hours() for trainee in trainees)
            say(self.holds, f"{counted(len(trainees), 'trainee')}, {hours:,.2f} hours.", "")
        for each in self.outputs.values():
            each.setEnabled(bool(trainees))

    def _print(self) -> None:
        self.output.send("the record", self._size, partial(record_paper, self.record, self._size))

    def _save_pdf(self) -> None:
        lay_out = partial(record_paper, self.record, self._size)
        self.output.save_pdf("the record", self._stem, lay_out)

    def _export(self, ending: str) -> None:
        record = self.record
        comma = uses_decimal_comma()

        def write(path: Path, progress: Progress) -> None:
            save_record(path, record, progress, decimal_comma=comma)

        self.output.save("the record", self._stem + ending, write)
