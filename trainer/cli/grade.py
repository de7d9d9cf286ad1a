"""`pump-trainer grade`: mark a class's answers against a frozen worksheet."""

import argparse
import glob
from contextlib import closing, suppress
from dataclasses import asdict
from datetime import date
from pathlib import Path
from typing import Any

from trainer import files
from trainer.cli.output import add_decimal_comma, print_json, print_table
from trainer.cli.qt_check import require_qt
from trainer.errors import InputError, capped, listed, quoted
from trainer.paths import user_folder
from trainer.plurals import counted
from trainer.records.store import Records
from trainer.records.worksheets.exported_overrides import is_gradebook
from trainer.records.worksheets.grids import AnswerGrid
from trainer.records.worksheets.importing import (
    EARLIER,
    ImportedPapers,
    Sources,
    answer_files,
    read_papers,
    read_sources,
    times_taken,
)
from trainer.records.worksheets.markbook import Marker, scored
from trainer.reports.worksheets.gradebook import save_gradebook
from trainer.training.mistakes.catalog import mistake_title
from trainer.training.worksheets.marking import Mark, Result
from trainer.training.worksheets.sheet import Worksheet
from trainer.training.worksheets.sheet_file import load_worksheet
from trainer.training.worksheets.summary import Summary, summarise
from trainer.units import SYSTEMS, Units, number

_MOST_EARLIER = 10  # worksheets that poor answers are tried against


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("worksheet", type=Path, metavar="WORKSHEET", help="a worksheet.json, or its folder")
    add(
        "answers",
        type=Path,
        nargs="+",
        metavar="ANSWERS",
        help="CSV, XLSX, XLS or ODS files, returned answer files, or folders of them",
    )
    add(
        "--export",
        type=Path,
        action="append",
        default=[],
        metavar="FILE",
        help="write the gradebook to a .csv or .xlsx file",
    )
    add("--record", action="store_true", help="put the worksheet and these grades in the records")
    add(
        "--replace-marks",
        action="store_true",
        help="as --record, but in place of other answers that the records hold for a trainee",
    )
    add_decimal_comma(parser)
    add("--any-fit", action="store_true", help="score answers that fit an earlier worksheet better")
    add("--feedback", type=Path, metavar="DIR", help="write a PDF for each trainee")
    add("--paper", type=str.lower, choices=("letter", "a4"), help="default: A4 if metric")


def _marked(
    sheet: Worksheet, sources: Sources, *, recording: bool
) -> tuple[ImportedPapers, list[str]]:
    """Papers that go in the records are marked under the names that the records now use."""
    marker = Marker(sheet)
    if recording:
        with closing(Records(user_folder())) as records:
            marker = records.worksheets.marker_for(sheet)
    reading = read_papers(marker.sheet, sources.tables, sources.returned, None, marker.former_names)
    if errors := sources.refused + reading.errors:
        count = counted(len(errors), "place")
        raise InputError("\n  ".join([f"Nothing was scored. Correct {count}:", *capped(errors)]))
    results = scored(reading.rows)
    notes = capped(sources.notes + reading.notes)
    notes += capped([result.caution for result in results if result.caution])
    if blank := [quoted(result.name) for result in results if result.blank]:
        notes.append(f"No answers, so a score of 0 and no part in the mean: {listed(blank)}.")
    return reading, notes


def _record(
    sheet: Worksheet, sources: Sources, reading: ImportedPapers, *, replace: bool
) -> list[str]:
    """Put papers in the records. Returns a note on what was done, and on each clash."""
    with closing(Records(user_folder())) as records:
        stored = records.worksheets.keep(sheet)
        known = stored.scripts()
        merge = stored.marker.merge(known, (r.script for r in reading.rows), replace=replace)
        stored.expect_imported(known, merge.scripts, times_taken(sources, reading))
        stored.save_scripts(merge.scripts)
    what = "These replace them." if replace else "They stay, unless you give --replace-marks."
    return [
        f"Recorded {counted(merge.added, 'paper')}; {merge.known:,} in the records already.",
        *capped([f"The records held other answers for {quoted(x)}. {what}" for x in merge.clashes]),
    ]


def _right_answers(sheet: Worksheet, paths: list[Path]) -> int:
    """How many answers in some files are right; none if the files cannot be read."""
    with suppress(InputError):
        sources = read_sources(sheet, paths)
        rows = read_papers(sheet, sources.tables, sources.returned).rows
        return sum(mark.correct for result in scored(rows) for mark in result.marks)
    return 0


def _check_fit(path: Path, results: list[Result], answers: list[Path]) -> None:
    """Refuse answers that belong to a worksheet which this one has replaced in its folder."""
    given = [mark for result in results for mark in result.marks if mark.value is not None]
    right = sum(mark.correct for mark in given)
    if 2 * right > len(given):
        return
    earlier = sorted(path.parent.glob(f"{glob.escape(path.stem)}{EARLIER}*.json"), reverse=True)
    for other in earlier[:_MOST_EARLIER]:
        try:
            fitting = _right_answers(load_worksheet(other), answers)
        except InputError:
            continue
        if fitting > max(2 * right, len(given) / 3):
            raise InputError(
                f"Nothing was scored. These answers fit the earlier worksheet {other} far better:"
                f" {fitting:,} are right there, and {right:,} here. Grade with that file, or give"
                " --any-fit.",
                path,
            )


def _check_exports(sheet: Worksheet, worksheet: Path, arguments: argparse.Namespace) -> None:
    """Refuse to write over an input, under any of its names, or over other answers."""
    inputs = dict.fromkeys(answer_files(arguments.answers)[0], "answers") | {worksheet: "key"}
    for path in arguments.export:
        for read, what in inputs.items():
            if path.exists() and path.samefile(read):
                raise InputError(
                    f"The gradebook would replace the {what}. Give another name.", path
                )
        if path.suffix.lower() not in (".csv", ".xlsx"):
            raise InputError("Its name must end in .csv or .xlsx.", "--export")
        tables = read_sources(sheet, [path]).tables if path.is_file() else []
        grids = (AnswerGrid(sheet, table) for table in tables)
        if not any(map(is_gradebook, tables)) and any(g.holds_answers and g.scripts for g in grids):
            raise InputError("The gradebook would replace other answers. Give another name.", path)
    files.check_replaceable(arguments.export)


def _export(
    sheet: Worksheet, results: list[Result], days: dict[str, date], arguments: argparse.Namespace
) -> list[Path]:
    for path in arguments.export:
        save_gradebook(path, sheet, results, decimal_comma=arguments.decimal_comma, days=days)
    if not arguments.feedback:
        return list(arguments.export)
    require_qt(display=False)
    from trainer.reports.paper import PageSize, start_offscreen
    from trainer.reports.worksheets.bundle import save_feedback

    start_offscreen()
    size = PageSize(arguments.paper or PageSize.usual(sheet.units))
    sat = [result for result in results if not result.blank]
    return [*arguments.export, *save_feedback(arguments.feedback, sheet, size, sat)]


def _answer_json(mark: Mark, units: Units) -> dict[str, Any]:
    item = mark.item
    return {
        "id": item.id,
        "value": None if mark.value is None else item.reading(mark.value, units),
        "expected": item.reading(item.marked_by.expected, units),
        "unit": item.symbol(units),
        "correct": mark.correct,
        "outcome": mark.outcome,
        "points": mark.points,
        "mistake": next(iter(mark.mistakes), None),
        "cautions": list(mark.cautions),
        "doubtful": mark.doubtful,
    }


def _trainee_json(result: Result, units: Units) -> dict[str, Any]:
    return {
        "name": result.name,
        "version": result.version.name,
        "score": result.score,
        "points": result.points,
        "passed": result.passed,
        "answers": [_answer_json(mark, units) for mark in result.marks],
    }


def _print(sheet: Worksheet, results: list[Result], summary: Summary) -> None:
    print(f"{sheet.title}: {sheet.terms}\n")
    rows = [(r.name, r.version.name, number(r.points, 2), r.percent, r.verdict) for r in results]
    print_table([("Name", "Version", "Points", "Score", "Result"), *rows], "<<>><")
    if not summary.papers:
        print("\nNo answers are entered.")
        return
    print(f"\n{summary.passed} of {summary.papers} passed; mean {number(summary.mean, 1)}%.\n")
    questions = [
        (q.id, q.label, f"{number(q.share)}%", q.word, mistake_title(q.mistake or ""))
        for q in summary.questions
    ]
    print_table([("No.", "Question", "Earned", "", "Most common mistake"), *questions], "<<><<")


def run(arguments: argparse.Namespace) -> int:
    path = arguments.worksheet
    path = path / "worksheet.json" if path.is_dir() else path
    sheet = load_worksheet(path)
    recording = arguments.record or arguments.replace_marks
    sources = read_sources(sheet, arguments.answers)
    reading, warnings = _marked(sheet, sources, recording=recording)
    results = scored(reading.rows)
    if not arguments.any_fit:
        _check_fit(path, results, arguments.answers)
    _check_exports(sheet, path, arguments)
    paths = _export(sheet, results, reading.days, arguments)
    if arguments.feedback:
        from trainer.reports.fonts import font_warnings

        warnings += font_warnings(result.name for result in results)
    if recording:
        warnings += _record(sheet, sources, reading, replace=arguments.replace_marks)
    summary = summarise(results)
    if arguments.json:
        units = SYSTEMS.get(arguments.units, sheet.units)
        print_json(
            {
                "title": sheet.title,
                "pass_mark": sheet.settings.pass_mark,
                "out_of": sheet.points,
                "trainees": [_trainee_json(result, units) for result in results],
                "class": asdict(summary),
                "warnings": warnings,
                "files": list(map(str, paths)),
            }
        )
        return 0
    _print(sheet, results, summary)
    for line in (*(f"Note: {warning}" for warning in warnings), *(f"Wrote {p}" for p in paths)):
        print(line)
    return 0
