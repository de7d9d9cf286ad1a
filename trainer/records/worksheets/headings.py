"""The headings of an answer grid or a roster, as people and forms write them."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from trainer.records.worksheets.cell_tables import CellTable
from trainer.units.table import SPELLINGS

# the columns that are no question
NAME = "Name"
VERSION = "Version"
FIRST_NAME = "First name"
LAST_NAME = "Last name"
EMAIL = "Email"
NAMING = (NAME, FIRST_NAME, LAST_NAME, EMAIL)

_HEADING_WITHIN = 50  # rows that are not empty
_CORNER_WITHIN = 4  # cells, as a turned table's titles come before it
_WHO = (
    "(?:trainee|student|recruit|fire ?fighter|member|candidate|participant|employee|learner"
    "|operator|driver|cadet|respondent|attendee|person|teilnehmer)s?"
)
_ASKING = r"(?:(?:what is|what's|(?:please )?(?:enter|type)) )?(?:your )?"
_WORDS = {
    FIRST_NAME: rf"{_ASKING}(?:{_WHO}\W*)?(?:(?:first|given|fore)\W*(?:names?)?|vorname|prénom)",
    LAST_NAME: rf"{_ASKING}(?:{_WHO}\W*)?(?:(?:last|family|sur)\W*(?:name)?|nachname)",
    NAME: rf"{_ASKING}(?:{_WHO}(?:['’]s)?\W*)?(?:(?:full|first (?:and|&) last)\W*)?"
    rf"(?:names?|nom|nombre|naam)(?: ?\d| of {_WHO}| ?\(.*\))?|{_WHO}"
    "|last(?: name)?, first(?: name)?",
    EMAIL: r"e-?mail(?: address)?|username",
    VERSION: r"(?:(?:test|quiz|paper|worksheet) )?version(?: letter)?|ver|form",
}
_PATTERNS = {column: re.compile(words) for column, words in _WORDS.items()}
_QUESTION = re.compile(r"(?:q|qn|question|frage|answer|response)[\s.#-]*(\d{1,4})(?!\w|\.\d)(.*)")
_NUMBERED = re.compile(r"(?:no\.? ?|# ?)?(\d{1,3})((?:[.):]|(?= ?[(\[])| (?=\D))(?!\d).*|)")
_ABOUT_AN_ANSWER = re.compile(
    r"\W*(?:points?|pts|score|marks?|feedback|comments?|notes?|working|correct|result|key)\W*"
    r"|.*\[(?:score|feedback)\]| ?/\d+[.,]\d\d"
)
_UNIT = re.compile(
    r"[(\[](?:in )?([^()\[\]]+)[)\]]|\bin (\S+?)[?.]?(?= ?[(\[]|$)|^\W*([^\s(]+)(?= ?\(|$)"
)
_DATE = re.compile(r"(?:(?:test|quiz|exam) )?date(?: taken| of (?:test|quiz|exam))?(?: ?\(.*\))?")
_CORNER = re.compile(r"(?:questions?|q)?")


class ColumnHeading(NamedTuple):
    """`column` is a question's id or one of those above; `unit` is for the bare numbers below."""

    column: str
    unit: str = ""

    @property
    def is_question(self) -> bool:
        return self.column not in _WORDS


def _plain(text: str) -> str:
    spaced = unicodedata.normalize("NFKC", text[:600]).casefold().replace("_", " ")
    return " ".join(spaced.split()).strip(" .:*#?")


def unit_in(wording: str) -> str:
    """The unit that a question's heading asks for."""
    found = (word.strip() for match in _UNIT.findall(_plain(wording)) for word in match)
    return next((word for word in found if word in SPELLINGS), "")


def _question(match: re.Match[str] | None) -> ColumnHeading | None:
    if not match or _ABOUT_AN_ANSWER.fullmatch(match[2]):
        return None
    return ColumnHeading(f"Q{int(match[1])}", unit_in(match[2]))


def read_heading(text: str) -> ColumnHeading | None:
    """A heading that is one whatever stands beside it."""
    plain = _plain(text)
    named = (ColumnHeading(column) for column, words in _PATTERNS.items() if words.fullmatch(plain))
    return _question(_QUESTION.fullmatch(plain)) or next(named, None)


def is_corner(text: str) -> bool:
    """Whether a cell reads as the corner of a table, where its headings and its names meet."""
    return bool(_CORNER.fullmatch(_plain(text)))


def date_column(cells: Sequence[str]) -> int | None:
    """The column that says when each paper was taken, if just one does."""
    found = [n for n, cell in enumerate(cells) if _DATE.fullmatch(_plain(cell))]
    return found[0] if len(found) == 1 else None


def read_headings(cells: Sequence[str]) -> dict[int, ColumnHeading]:
    """A row's headings by column. Bare numbers are questions only where they count from 1."""
    found = {n: heading for n, cell in enumerate(cells) if cell and (heading := read_heading(cell))}
    if any(heading.is_question for heading in found.values()):
        return found
    if not found and not any(map(is_corner, cells[:_CORNER_WITHIN])):
        return found
    matches = (_question(_NUMBERED.fullmatch(_plain(cell))) for cell in cells)
    numbered = {n: heading for n, heading in enumerate(matches) if heading}
    ids = {heading.column for heading in numbered.values()}
    if found:
        counts = "Q1" in ids and (len(ids) == 1 or "Q2" in ids)
    else:
        counts = len(ids) > 1 and ids == {f"Q{n + 1}" for n in range(len(numbered))}
    return found | numbered if counts else found


def headings_in(cells: Sequence[str]) -> int:
    """How many different headings a row has."""
    return len({heading.column for heading in read_headings(cells).values()})


def heading_row(table: CellTable) -> int | None:
    """The first row near the top with the most headings that we know."""
    filled = islice((n for n, row in enumerate(table.rows) if any(row)), _HEADING_WITHIN)
    counts = {n: count for n in filled if (count := headings_in(table.rows[n]))}
    return max(counts, key=counts.__getitem__, default=None)


def name_columns(headings: dict[int, ColumnHeading], rows: Sequence[Sequence[str]]) -> list[int]:
    """The columns that together give each name. A form may have several, some of them empty."""

    def texts(column: int) -> list[str]:
        return [row[column] if column < len(row) else "" for row in rows]

    def filled(column: int) -> int:
        return len({text for text in texts(column) if any(map(str.isalpha, text))})

    def fullest(kind: str) -> list[int]:
        columns = (n for n, heading in headings.items() if heading.column == kind)
        return sorted(columns, key=filled, reverse=True)[:1]

    whole, first, last, email = map(fullest, NAMING)
    if whole and len(first + last) == 1:  # beside "First name", "Name" may be the rest of it
        pairs = zip(texts((first + last)[0]), texts(whole[0]), strict=True)
        if not any(part in name for part, name in pairs if part):
            return first + whole if first else whole + last
    choices = [columns for columns in (whole, first + last) if columns]
    best = max(choices, key=lambda columns: max(map(filled, columns)), default=[])
    return (
        email if email and not any(map(filled, best)) and (filled(email[0]) or not best) else best
    )
