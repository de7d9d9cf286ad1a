"""A box for a day of the calendar, which reads it as people write it."""

from datetime import date

from PySide6.QtWidgets import QLineEdit

from trainer.units.dates import dated, read_day


class DayEdit(QLineEdit):
    def __init__(self, day: date) -> None:
        super().__init__(dated(day), maxLength=40)
        self.selectAll()

    @property
    def day(self) -> date:
        return read_day(self.text())
