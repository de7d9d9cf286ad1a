"""Days of the calendar: the one way that they are shown, and the ways that people write them."""

import re
from contextlib import suppress
from datetime import date, datetime

from trainer.errors import InputError, quoted

# Not strftime's, which follow the computer's language.
_MONTHS = (
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
)
_NOT_THE_DAY = re.compile(  # a weekday, an ordinal's ending, or a time
    r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*|(?<=\d)(st|nd|rd|th)\b|(\s|(?<=\d)t)\d\d?:\d\d.*"
)
_PLAIN_FORMS = ("%Y %m %d", "%Y m%m %d", "m%m %d %Y", "m%m %d %y", "%d m%m %Y", "%d m%m %y")
_MONTH_FIRST = ("%m %d %Y", "%m %d %y")
_DAY_FIRST = ("%d %m %Y", "%d %m %y")
EITHER_ORDER = (_MONTH_FIRST, _DAY_FIRST)
Order = tuple[str, ...]


def dated(when: float | date, *, hour: bool = True, year: bool = True) -> str:
    """A day, or a timestamp in local time, as every screen and paper shows it.

    >>> dated(datetime(2026, 3, 4, 7, 26)), dated(date(2026, 3, 4))
    ('Mar 4, 2026, 07:26', 'Mar 4, 2026')
    """
    when = when if isinstance(when, date) else datetime.fromtimestamp(when)
    parts = [f"{_MONTHS[when.month - 1][:3]} {when.day}"]
    parts += [str(when.year)] * year
    parts += [f"{when:%H:%M}"] * (hour and isinstance(when, datetime))
    return ", ".join(parts)


def _numbered(word: str) -> str:
    """A month's name as "m" and its number; any other word as it is."""
    months = (n for n, name in enumerate(_MONTHS, 1) if name.lower().startswith(word))
    return f"m{month}" if len(word) > 2 and (month := next(months, 0)) else word


def possible_days(text: str, orders: tuple[Order, ...] = EITHER_ORDER) -> set[date]:
    """The days that a text could mean, if a day and a month in figures come in these orders."""
    found = re.findall(r"[^\W\d]+|\d+", _NOT_THE_DAY.sub("", text[:80].strip().lower()))
    words = " ".join(map(_numbered, found))
    days = set()
    for form in sum(orders, start=tuple[str, ...](_PLAIN_FORMS)):
        with suppress(ValueError):
            days.add(datetime.strptime(words, form).date())
    return days


def read_day(text: str, orders: tuple[Order, ...] = EITHER_ORDER) -> date:
    """Raises `InputError` for text that is no day, or could be two."""
    days = possible_days(text, orders)
    if not days:
        raise InputError(f"{quoted(text)} is not a date. Write one such as {dated(date.today())}.")
    if len(days) > 1:
        either = " or ".join(map(dated, sorted(days)))
        raise InputError(f"{quoted(text)} could be two days. Write {either}.")
    return days.pop()
