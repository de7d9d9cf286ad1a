"""Importing a class's answers from spreadsheets and returned answer files."""

import re
import time
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from trainer.errors import InputError, listed, quoted
from trainer.job_progress import Progress
from trainer.records.trainees import folded
from trainer.records.worksheets.cell_tables import CellTable
from trainer.records.worksheets.days_taken import midday
from trainer.records.worksheets.exported_overrides import is_gradebook, take_overrides
from trainer.records.worksheets.grids import AnswerGrid, PlacedError
from trainer.records.worksheets.headings import NAME, VERSION
from trainer.records.worksheets.markbook import MarkbookRow, Marker, check_count
from trainer.records.worksheets.sittings import Sitting
from trainer.records.worksheets.table_files import TABLE_ENDINGS, read_tables
from trainer.training.worksheets.marking import Script
from trainer.training.worksheets.sheet import Worksheet

MOST_FILES = 1000
ANSWER_ENDINGS = (*TABLE_ENDINGS, ".json")
EARLIER = "-before-"  # in the name of a file that a newer worksheet has set aside
_SET_ASIDE = re.compile(rf"{EARLIER}\d{{8}}-\d{{6}}")
_OWN_FILES = ("worksheet.json", "worksheet.pdf", "key.pdf", "trainee-copy.json", "moodle.xml")
_GRADEBOOK = "is a gradebook, which holds points and not answers"


@dataclass
class Sources:
    """What was read from some files. Answer files become one table; `refused` could not be read.

    Attributes:
        started: When each answer file's test was taken, by the folded name on it.
    """

    tables: list[CellTable] = field(default_factory=list)
    refused: list[PlacedError] = field(default_factory=list)
    returned: list[tuple[Path, Script]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    started: dict[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class ImportedPapers:
    """Papers, what must be corrected before they count, and what was passed over.

    Attributes:
        days: When papers were taken, by name, as far as their tables say.
    """

    rows: list[MarkbookRow]
    errors: list[PlacedError]
    notes: list[str]
    days: dict[str, date] = field(default_factory=dict)


def times_taken(sources: Sources, reading: ImportedPapers) -> dict[str, float]:
    """When papers were taken, by folded name: as their answer files say, or else their tables."""
    days = {folded(name): min(midday(day), time.time()) for name, day in reading.days.items()}
    return days | sources.started


def _why_passed_over(path: Path) -> str:
    """Why something in a folder is not read; nothing if it is."""
    if path.is_dir():
        return "folders inside it are not searched"
    if path.name in _OWN_FILES:
        return "they are the worksheet's own files"
    if _SET_ASIDE.search(path.name):
        return "they belong to an earlier worksheet"
    if path.suffix.lower() not in ANSWER_ENDINGS:
        return f"only {', '.join(ANSWER_ENDINGS)} files are read from a folder"
    return ""


def answer_files(paths: Iterable[Path]) -> tuple[list[Path], list[str]]:
    """The files named and those in any folder named, once each; and notes on the rest."""
    found: list[Path] = []
    notes = []
    for path in paths:
        if not path.is_dir():
            found.append(path)
            continue
        by_reason: dict[str, list[Path]] = {}
        for inside in sorted(path.glob("[!.~]*")):
            by_reason.setdefault(_why_passed_over(inside), []).append(inside)
        if "" not in by_reason:
            raise InputError("This folder holds no answer files.", path)
        found += by_reason.pop("")
        for reason, others in by_reason.items():
            notes.append(f"{path}: Left out, as {reason}: {listed([p.name for p in others])}.")
    if len(found) > MOST_FILES:
        raise InputError(f"At most {MOST_FILES:,} files can be imported at once.")
    return list({path.resolve(): path for path in found}.values()), notes


def _returned(sheet: Worksheet, path: Path) -> Sitting:
    sitting = Sitting.load(path)
    if sitting.worksheet != sheet.id:
        raise InputError(f"These answers are to another worksheet, {quoted(sitting.title)}.")
    if not sitting.handed_in:
        raise InputError("This test has not been handed in.")
    if unknown := sitting.script.answers.keys() - {item.id for item in sheet.items}:
        raise InputError(f"This worksheet has no question {quoted(min(unknown))}.")
    return sitting


def read_sources(
    sheet: Worksheet, paths: Iterable[Path], progress: Progress | None = None
) -> Sources:
    found, notes = answer_files(paths)
    sources = Sources(notes=notes)
    for done, path in enumerate(found):
        try:
            if path.suffix.lower() != ".json":
                sources.tables += read_tables(path, progress)
                continue
            sitting = _returned(sheet, path)
            script = sitting.script
            if all(script != other for _, other in sources.returned):
                sources.returned.append((path, script))
                sources.started[folded(script.name)] = sitting.started
            else:
                notes.append(f"{path} is a copy of another answer file, and was left out.")
        except InputError as error:
            line = None if error.line is None else error.line - 1
            sources.refused.append(PlacedError(str(path), error.cause, line))
        finally:
            if progress:
                progress(done + 1, len(found))
    return sources


def script_table(sheet: Worksheet, scripts: Iterable[Script], source: str) -> CellTable:
    """Papers as a table that can be corrected like any other."""
    ids = [item.id for item in sheet.items]
    rows = [[s.name, s.version, *(s.answers.get(id_, "") for id_ in ids)] for s in scripts]
    return CellTable(source, [[NAME, VERSION, *ids], *rows])


def _grids(sheet: Worksheet, tables: Sequence[CellTable]) -> list[AnswerGrid]:
    grids: list[AnswerGrid] = []
    headed: dict[str, AnswerGrid] = {}  # the latest in each workbook
    for table in tables:
        grids.append(grid := AnswerGrid(sheet, table, headed.get(table.file)))
        if table.file and grid.holds_answers and grid.top != -1 and not table.hidden:
            headed[table.file] = grid
    return grids


def _why_idle(table: CellTable, grid: AnswerGrid, answered: set[str]) -> str:
    """Why a table gives no papers; nothing if it does. `answered` are the names with answers."""
    papers = grid.scripts.values()
    if table.hidden and table.optional:
        return "is hidden"
    if is_gradebook(table):
        return _GRADEBOOK
    if table.optional and grid.top is None:
        return "has no heading row that names the trainees and the questions"
    if table.optional and not grid.holds_answers:
        return "has no column for a question"
    blank = papers and not grid.errors and not any(paper.answers for paper in papers)
    if blank and any(folded(paper.name) in answered for paper in papers):
        return "is a blank grid for trainees whose answers are elsewhere"
    return ""


def _in_use(
    sheet: Worksheet, tables: Sequence[CellTable], returned: Sequence[Script]
) -> tuple[list[AnswerGrid], list[PlacedError], list[str]]:
    """The grids that give papers, with any exported overrides; and the errors and notes."""
    pairs = list(zip(tables, _grids(sheet, tables), strict=True))
    shown = (s for table, grid in pairs if not table.hidden for s in grid.scripts.values())
    answered = {folded(script.name) for script in (*shown, *returned) if script.answers}
    reasons = [_why_idle(table, grid, answered) for table, grid in pairs]
    used = [pair for pair, reason in zip(pairs, reasons, strict=True) if not reason]
    errors = []
    notes = [f"{table.source}: {table.guess}" for table in tables if table.guess]
    for (table, grid), reason in zip(pairs, reasons, strict=True):
        beside = [each for other, each in used if table.file and other.file == table.file]
        taken = 0
        if reason == _GRADEBOOK and beside:
            taken, amiss = take_overrides(table, beside)
            errors += amiss
        if not reason:
            errors += grid.errors
            notes += grid.notes
        elif taken:
            notes.append(f"{table.source}: Only its overrides were read: {taken:,}.")
        elif used or returned:
            notes.append(f"{table.source} {reason}, and was left out.")
        elif table.hidden or reason == _GRADEBOOK:
            errors.append(PlacedError(table.source, f"This {reason}."))
        else:
            errors += grid.errors
    return [grid for _, grid in used], errors, notes


def read_papers(
    sheet: Worksheet,
    tables: Sequence[CellTable],
    returned: Sequence[tuple[Path, Script]] = (),
    progress: Progress | None = None,
    former_names: Mapping[str, str] | None = None,
) -> ImportedPapers:
    """Mark the papers in tables and answer files, under present names, and place each error."""
    grids, errors, notes = _in_use(sheet, tables, [script for _, script in returned])
    places = [(grid, row) for grid in grids for row in grid.scripts]
    check_count(len(places) + len(returned))
    scripts = [grid.scripts[row] for grid, row in places]
    # An answer file's version is the one that was on the screen, so it is meant.
    scripts += [s.model_copy(update={"version": f"{s.version}!"}) for _, s in returned]
    marker = Marker(sheet, former_names)
    rows = marker.rows(list(map(marker.under_present_name, scripts)), progress)
    told = {(error.source, error.row, error.column) for error in errors}
    for (grid, number), row in zip(places, rows, strict=False):
        for heading, cause in row.errors.items():
            error = grid.error_at(cause, number, grid.columns.get(heading))
            unheaded = heading == NAME and NAME not in grid.columns  # said once, of the heading
            if not unheaded and (error.source, error.row, error.column) not in told:
                errors.append(error)
    order = {table.source: index for index, table in enumerate(tables)}
    errors.sort(key=lambda error: (order[error.source], error.row or 0, error.column or 0))
    for (path, _), row in zip(returned, rows[len(places) :], strict=True):
        errors += [
            PlacedError(f"{path}, {heading}", cause) for heading, cause in row.errors.items()
        ]
    marked = zip(places, rows, strict=False)
    days = {row.script.name: grid.days[n] for (grid, n), row in marked if n in grid.days}
    return ImportedPapers(rows, errors, notes, days)
