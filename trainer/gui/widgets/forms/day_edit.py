"""A box for a day of the calendar, which reads it as people write it."""

import re
from contextlib import suppress
from datetime import date, datetime

from PySide6.QtWidgets import QLineEdit

from trainer.errors import InputError, quoted

_ORDERS = ("%m %d", "%d %m", "%b %d", "%d %b", "%B %d", "%d %B")
_FORMS = ("%Y %m %d", *(f"{order} {year}" for order in _ORDERS for year in ("%Y", "%y")))


def read_day(text: str) -> date:
    """Raises `InputError` for text that is no day, or could be two."""
    words = " ".join(re.findall(r"[^\W\d]+|\d+", re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", text)))
    days = set()
    for form in _FORMS:
        with suppress(ValueError):
            days.add(datetime.strptime(words, form).date())
    if not days:
        raise InputError(f"{quoted(text)} is not a date. Write one such as {date.today()}.")
    if len(days) > 1:
        either = " or ".join(f"{day} ({day:%B} {day.day})" for day in sorted(days))
        raise InputError(f"{quoted(text)} could be two days. Write {either}.")
    return days.pop()


class DayEdit(QLineEdit):
    def __init__(self, day: date) -> None:
        super().__init__(str(day), maxLength=40)
        self.selectAll()

    @property
    def day(self) -> date:
        return read_day(self.text())
