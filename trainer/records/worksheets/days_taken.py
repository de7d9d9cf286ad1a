"""When papers were taken: which days can be believed, and reading a table's column of them."""

from collections.abc import Mapping
from datetime import date, datetime, time

from trainer.errors import InputError
from trainer.units.dates import EITHER_ORDER, dated, possible_days, read_day

FIRST_YEAR = 2000


def midday(day: date) -> float:
    """A time that is on the same day in the neighboring time zones."""
    return datetime.combine(day, time(12)).timestamp()


def check_day(day: date) -> date:
    """Raises `InputError` for a day on which no paper can have been taken."""
    if day > date.today():
        raise InputError(f"{dated(day)} is still to come: today is {dated(date.today())}.")
    if day.year < FIRST_YEAR:
        raise InputError(f"Check the year: {dated(day)} is before {FIRST_YEAR}.")
    return day


def read_days(cells: Mapping[int, str]) -> tuple[dict[int, date], dict[int, str]]:
    """A column's days by row, and why each other cell gives none.

    3/4/2026 is read only if another cell, such as 3/14/2026, shows which way the column runs.
    """
    written = [text for text in set(cells.values()) if possible_days(text)]
    orders = tuple(o for o in EITHER_ORDER if all(possible_days(text, (o,)) for text in written))
    days = {}
    causes = {}
    for row, text in cells.items():
        try:
            days[row] = check_day(read_day(text, orders or EITHER_ORDER))
        except InputError as error:
            causes[row] = error.cause
    return days, causes
