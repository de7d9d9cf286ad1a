"""A class's results as rows for a spreadsheet, and the blank grid for its answers."""

from collections.abc import Mapping, Sequence
from datetime import date
from pathlib import Path

from trainer import files
from trainer.errors import InputError
from trainer.job_progress import Progress
from trainer.records.worksheets.exported_overrides import OVERRIDES, points_heading
from trainer.records.worksheets.headings import NAME, VERSION
from trainer.records.worksheets.roster import Roster
from trainer.reports.spreadsheet_rows import Cell, delimited, save_csv
from trainer.reports.xlsx import XlsxSheet, xlsx
from trainer.training.mistakes.catalog import mistake_title
from trainer.training.worksheets.marking import Result
from trainer.training.worksheets.sheet import MOST_VERSIONS, Worksheet
from trainer.training.worksheets.summary import summarise

Rows = list[list[Cell]]
_TOTALS = (NAME, VERSION, "Score %", "Result", "Points", "Out of")
# These come last, so that scripts find the rest where they were.
_ABOUT = ("Worksheet", "Date", "Passing score %")
_MOST_PRINTED = 20  # questions, beyond which a page's width is too small to read


def blank_grid(sheet: Worksheet, names: Sequence[str] = ()) -> Rows:
    """The heading, and a row for each trainee who has a paper or is among `names`."""
    versions = sheet.has_versions
    ids = [item.id for item in sheet.items]
    rows: Rows = [[NAME, *[VERSION] * versions, *ids]]
    named = (version for version in sheet.versions if version.trainee)
    rows += [[v.trainee, *[v.name] * versions, *[""] * len(ids)] for v in named]
    lists = Roster(sheet).lists
    return rows + [[name, *[""] * (versions + len(ids))] for name in names if not lists(name)]


def save_blank_grid(
    path: Path, sheet: Worksheet, names: Sequence[str] = (), *, decimal_comma: bool = False
) -> None:
    """As an XLSX workbook if the path ends so, and otherwise as CSV."""
    rows = blank_grid(sheet, names)
    if path.suffix.lower() == ".xlsx":
        grid = XlsxSheet(rows, typed_rows=len(rows) - 1 or MOST_VERSIONS)
        files.save(path, xlsx({"Answers": grid}, sheet.title))
        return
    text = delimited(rows, decimal_comma=decimal_comma)
    # A script would take a byte-order mark for part of "Name", so it is there only for accents.
    files.save(path, text.encode("ascii" if text.isascii() else "utf-8-sig"))


def _score(result: Result) -> float:
    """To two decimals, which no spreadsheet takes for thousands; a fail stays under the mark."""
    score = round(result.score, 2)
    return score if result.passed or score < result.pass_mark else round(score - 0.01, 2)


def _scores(sheet: Worksheet, results: Sequence[Result], days: Mapping[str, date]) -> Rows:
    each = [points_heading(item.id) for item in sheet.items]
    rows: Rows = [[*_TOTALS, *each, OVERRIDES, *_ABOUT]]
    for result in results:
        totals = _score(result), result.verdict, round(result.points, 4), round(result.out_of, 4)
        reasons = (f"{m.item.id}: {m.override.reason}" for m in result.marks if m.override)
        points = (mark.points for mark in result.marks)
        about = sheet.title, str(days.get(result.name, sheet.made[:10])), sheet.settings.pass_mark
        rows.append(
            [result.name, result.version.name, *totals, *points, "; ".join(reasons), *about]
        )
    return rows


def _answers(sheet: Worksheet, results: Sequence[Result]) -> Rows:
    """The papers as they can be imported again, insisting on any version that would be doubted."""
    rows: Rows = [[NAME, VERSION, *(item.id for item in sheet.items)]]
    roster = Roster(sheet)
    for result in results:
        version = result.version.name + "!" * bool(result.fits)
        try:
            roster.version(result.name, version)
        except InputError:
            version += "!"
        rows.append([result.name, version, *(mark.typed for mark in result.marks)])
    return rows


def _workbook(sheet: Worksheet, results: Sequence[Result], scores: Rows) -> dict[str, XlsxSheet]:
    summary = summarise(results)
    questions: Rows = [
        ["No.", "Question", "Earned %", "Difficulty", "Blank", "Most common mistake"]
    ]
    questions += [
        [q.id, q.label, round(q.share, 1), q.word, q.unanswered, mistake_title(q.mistake or "")]
        for q in summary.questions
    ]
    mistakes: Rows = [["Mistake", "Trainees", "Times", "Questions"]]
    mistakes += [[m.title, m.trainees, m.times, ", ".join(m.questions)] for m in summary.mistakes]
    count = len(sheet.items)
    printed = len(_TOTALS) + (count + 1 if count <= _MOST_PRINTED else 0)
    return {
        "Gradebook": XlsxSheet(scores, printed),
        "Answers": XlsxSheet(_answers(sheet, results)),
        "Questions": XlsxSheet(questions),
        "Mistakes": XlsxSheet(mistakes),
    }


def save_gradebook(
    path: Path,
    sheet: Worksheet,
    results: Sequence[Result],
    progress: Progress | None = None,
    *,
    decimal_comma: bool = False,
    days: Mapping[str, date] | None = None,
) -> None:
    """As an XLSX workbook if the path ends so, and otherwise as CSV.

    `days` has when each name's paper was taken. Any other has the day the worksheet was made.
    """
    scores = _scores(sheet, results, days or {})
    if path.suffix.lower() == ".xlsx":
        first = min(days.values()) if days else sheet.made[:10]
        about = f"{first} · Passing score {sheet.settings.pass_mark:g}%"
        files.save(path, xlsx(_workbook(sheet, results, scores), sheet.title, about, progress))
    else:
        save_csv(path, scores, decimal_comma=decimal_comma)
