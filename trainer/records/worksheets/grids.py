"""Reading papers from a table: finding its heading, and what belongs under each column."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import date

from trainer.csv_safety import unguarded
from trainer.errors import InputError, listed, quoted
from trainer.plurals import counted
from trainer.records.trainees import tidy
from trainer.records.worksheets.cell_tables import CellTable
from trainer.records.worksheets.days_taken import read_days
from trainer.records.worksheets.headings import (
    NAME,
    VERSION,
    date_column,
    heading_row,
    headings_in,
    unit_in,
)
from trainer.records.worksheets.layouts import Layout, find_layout
from trainer.records.worksheets.roster import Roster
from trainer.records.worksheets.row_labels import extreme_row, not_a_trainee
from trainer.records.worksheets.table_files import RUNS_ON
from trainer.training.worksheets.building import version_name
from trainer.training.worksheets.marking import LONGEST_CELL, Script
from trainer.training.worksheets.sheet import Item, Worksheet
from trainer.training.worksheets.typed_answers import is_blank, is_plausible

_BARE = re.compile(r"[-+]?[\d.,' ]*\d")
_AFTER_COMMA = re.compile(r"(\d{1,3})(?![\d.])[^\d]*")


@dataclass(frozen=True)
class PlacedError:
    """Something to correct before papers are scored. `row` and `column` count from 0."""

    source: str
    cause: str
    row: int | None = None
    column: int | None = None
    heading: str = ""

    @property
    def place(self) -> str:
        """The row and column as a spreadsheet names them."""
        parts = [] if self.row is None else [f"row {self.row + 1}"]
        if self.column is not None:
            parts.append(
                f"column {version_name(self.column)}" + f" ({self.heading})" * bool(self.heading)
            )
        return ", ".join(parts)

    def __str__(self) -> str:
        return f"{', '.join(filter(None, (self.source, self.place)))}: {self.cause}"


def pasted_cells(table: CellTable) -> list[list[str]] | None:
    """A block's cells, all rows of one width; None if it has a heading, and so is a whole grid."""
    if (top := heading_row(table)) is not None and headings_in(table.rows[top]) > 1:
        return None
    columns = range(max(map(len, table.rows)))
    return [[unguarded(table.cell(row, n)) for n in columns] for row in range(len(table.rows))]


class AnswerGrid:
    """A table read as papers for a worksheet. `scripts` and `days` are by row.

    Where trainees run across the page, `table` is the turned copy, and only messages turn back.
    A sheet with no heading may continue the one `before` it.
    """

    def __init__(
        self, sheet: Worksheet, table: CellTable, before: "AnswerGrid | None" = None
    ) -> None:
        self._sheet = sheet
        self._roster = Roster(sheet)
        self._ids = [item.id for item in sheet.items]
        self.layout: Layout = find_layout(table, self._ids, before.layout if before else None)
        self.table = self.layout.table
        self.top = self.layout.top
        self.errors: list[PlacedError] = []
        self.notes = [f"{table.source}: {note}" for note in self.layout.notes]
        self.columns: dict[str, int] = {}
        self.scripts: dict[int, Script] = {}
        self.days: dict[int, date] = {}
        self._left_out: set[int] = set()  # columns
        self._labels: dict[int, str] = {}
        if self.top is None:
            self._error(f"No heading was found. A row must read {self._wanted()}.")
            return
        self._read_heading(self.top)
        for row, cells in enumerate(self.table.rows):
            if any(cells) and row < self.top:
                self._read_title(row)
            elif any(cells) and cells != self.layout.heading:
                self._read_row(row)
        self._read_days()
        self._note_columns()
        if hidden := [str(row + 1) for row in self.scripts if row in self.table.hidden_rows]:
            self.notes.append(f"{table.source}: Hidden rows were read too: {listed(hidden)}.")

    @property
    def holds_answers(self) -> bool:
        """Whether the table is a grid of answers, and not just a list of names or questions."""
        return len(self.columns.keys() - {VERSION}) > 1

    def _wanted(self) -> str:
        ids = self._ids
        return ", ".join(
            [
                NAME,
                *[VERSION] * self._sheet.has_versions,
                *(ids if len(ids) < 5 else [*ids[:2], "...", ids[-1]]),
            ]
        )

    def error_at(
        self, cause: str, row: int | None = None, column: int | None = None
    ) -> PlacedError:
        heading = self._labels.get(-1 if column is None else column, "")
        if self.layout.turned:
            return PlacedError(self.table.source, cause, column, row, heading)
        return PlacedError(self.table.source, cause, row, column, heading)

    def _error(self, cause: str, row: int | None = None, column: int | None = None) -> None:
        self.errors.append(self.error_at(cause, row, column))

    def _leave_out(self, row: int, what: str, reason: str) -> None:
        self.notes.append(str(self.error_at(f"{quoted(what)} was left out: {reason}.", row)))

    def _read_days(self) -> None:
        """A date that cannot be read holds up no paper."""
        if (column := date_column(self.layout.heading)) is None:
            return
        self._left_out.discard(column)
        cells = {row: text for row in self.scripts if (text := self.table.cell(row, column))}
        self.days, causes = read_days(cells)
        for row, cause in list(causes.items())[:1]:
            undated = f"The date was left out of {counted(len(causes), 'paper')}."
            self.notes.append(str(self.error_at(f"{cause} {undated}", row, column)))

    def _note_columns(self) -> None:
        kind = "row" if self.layout.turned else "column"
        named = [
            quoted(self.layout.label(n))
            if self.layout.label(n)
            else f"{kind} {n + 1 if self.layout.turned else version_name(n)} (no heading)"
            for n in sorted(self._left_out)
        ]
        if named:
            reason = f"These {kind}s give no trainee's name, version or answer, and were left out"
            self.notes.append(f"{self.table.source}: {reason}: {listed(named, 30)}.")

    def _read_heading(self, top: int) -> None:
        if names := self.layout.names:
            self.columns[NAME] = names[0]
            self._labels = dict.fromkeys(names, NAME)
        for column, text in enumerate(self.layout.heading):
            heading = self.layout.headings.get(column)
            if not heading or not (heading.is_question or heading.column == VERSION):
                if text and column not in names:
                    self._left_out.add(column)
            elif heading.column in self.columns:
                self._error(f"There are two columns for {heading.column}.", top, column)
            elif heading.column in (VERSION, *self._ids):
                self.columns[heading.column] = column
                self._labels[column] = heading.column
            else:  # a question too many: these may be answers to another worksheet
                known = f"This worksheet's are {self._wanted()}."
                self._error(f"Unknown column {quoted(text)}. {known}", top, column)
        if missing := [name for name in (NAME, *self._ids) if name not in self.columns]:
            self._error(f"There is no column for {listed(missing, 8)}.", top)

    def _name(self, row: int) -> str:
        return tidy(" ".join(unguarded(self.table.cell(row, n)) for n in self.layout.names))

    def _read_title(self, row: int) -> None:
        """Rows above the heading are titles, unless they look like a paper."""
        cells = [
            self.table.cell(row, self.columns[id_]) for id_ in self._ids if id_ in self.columns
        ]
        name = self._name(row)
        if name and cells and all(cell[:1].isdigit() for cell in cells) and not not_a_trainee(name):
            self._error("This looks like answers above the heading. Move or remove the row.", row)
        else:
            self._leave_out(row, " ".join(self.table.rows[row]), "it comes before the heading")

    def _strays(self, row: int, column: int, text: str) -> bool:
        """Whether a cell under no heading is an error, as the answers may have slipped along."""
        commas = self.table.commas
        slipped = text[0].isdigit() or commas.get(row, 0) > commas.get(self.top or 0, 0)
        if not slipped or any(self.layout.heading[column:]):
            self._left_out.add(column)
            return False
        advice = ' Put a number such as "1,172" in quotes.' * (row in commas)
        self._error(f"{quoted(text)} is under no heading.{advice}", row, column)
        return True

    def _texts(self, row: int) -> dict[str, str]:
        """A row's version and answers, by heading."""
        texts = {}
        strayed = False
        for column, text in enumerate(self.table.rows[row]):
            label = self._labels.get(column)
            trouble = self.table.troubles.get((row, column))
            if trouble and (label or trouble == RUNS_ON):
                self._error(trouble, row, column)
            elif label and len(text) > LONGEST_CELL - 25:
                self._error(f"{quoted(text)} is too long for a cell.", row, column)
            elif label and label != NAME and text:
                text = unguarded(text)
                unit = self.layout.headings[column].unit
                texts[label] = f"{text} {unit}" if unit and _BARE.fullmatch(text) else text
            elif text and not (label or strayed or self.layout.label(column)):
                strayed = self._strays(row, column, text)
        return texts

    def _take_units(self, row: int) -> bool:
        """A row of units under the heading gives those of the bare numbers below it."""
        cells = {n: text for n in self.layout.questions if (text := self.table.cell(row, n))}
        units = {column: unit for column, text in cells.items() if (unit := unit_in(text))}
        has_figures = any(text[0].isdigit() for text in cells.values())
        if self.scripts or has_figures or 2 * len(units) <= len(cells):
            return False
        for column, unit in units.items():
            self.layout.headings[column] = self.layout.headings[column]._replace(unit=unit)
        self.notes.append(str(self.error_at("This was read as the answers' units.", row)))
        return True

    def _read_row(self, row: int) -> None:
        name = self._name(row)[:LONGEST_CELL]
        if (not name or not_a_trainee(name)) and self._take_units(row):
            return
        label = name or next(text for text in self.table.rows[row] if text)
        person = self._roster.lists(name) or "\n" in self.table.cell(row, self.columns.get(NAME, 0))
        if not person and (kind := not_a_trainee(label)):
            self._leave_out(row, label, f"it is {kind}, not a trainee")
            return
        texts = self._texts(row)
        version = texts.pop(VERSION, "")
        above = (script.answers for script in self.scripts.values())
        if not person and (kind := extreme_row(name, texts, above)):
            self._leave_out(row, name, f"it is {kind}, not a trainee")
        elif name or texts:
            self.scripts[row] = Script(name=name, version=version, answers=texts)
            if row in self.table.commas:
                with suppress(InputError):  # marking says what is wrong with the version
                    self._check_commas(row, self._roster.version(name, version).items)
        else:
            self._leave_out(row, label, "it has no name and no answers")

    def _check_commas(self, row: int, items: tuple[Item, ...]) -> None:
        """In a comma file, an unquoted 1,172 or 11,7 is two cells and shifts the rest."""
        assert self.top is not None
        fields = self.table.commas
        long = fields[row] > fields.get(self.top, 0) and row not in self.table.retyped
        at = {self.columns[item.id]: item for item in items if item.id in self.columns}
        for column, first, second in self._pairs(row, at):
            joined = f"{first},{second}"
            fits = self._fits(at[column], first)
            if long:
                split = not fits or len(second) == 1 or not self._fits(at.get(column + 1), second)
            else:  # the row may have left off a blank at its end
                split = not fits and second[:3].isdigit() and len(second) > 2
            if split and self._fits(at[column], joined):
                advice = "Put it in quotes, or write the unit after each of the two answers."
                self._error(
                    f"{quoted(joined)} looks like one number that its comma has split. {advice}",
                    row,
                    column,
                )
                return

    def _pairs(self, row: int, at: dict[int, Item]) -> Iterator[tuple[int, str, str]]:
        for column in at:
            first = self.table.cell(row, column)
            second = self.table.cell(row, column + 1)
            if first.isdigit() and len(first) < 4 and _AFTER_COMMA.fullmatch(second):
                yield column, first, second

    def _fits(self, item: Item | None, text: str) -> bool:
        if item and not item.marked_by.choices and not is_blank(text):
            with suppress(InputError):
                return is_plausible(item.marked_by.read(text, self._sheet.units), item.marked_by)
        return False
