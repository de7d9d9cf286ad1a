"""The worksheet that trainees write on. It reads no key."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QLineF, QRectF

from trainer.job_progress import Progress
from trainer.reports.paper import PageSize, Paper
from trainer.reports.paper_text import Style, elided, text_width
from trainer.reports.worksheets.page_headers import INK, footer, head
from trainer.reports.worksheets.panels_block import PanelsBlock
from trainer.reports.worksheets.problem_block import GAP, ProblemBlock, side_by_side
from trainer.training.worksheets.formula_box import formula_box
from trainer.training.worksheets.sheet import Version, Worksheet
from trainer.units import number

_LABEL = Style(9.5, bold=True)
_MOST_SPARE = 260.0  # added to one problem's room to work


def _blank(paper: Paper, label: str, left: float, right: float, top: float) -> float:
    """A label and a line to write on. Returns where the line starts."""
    start = left + text_width(label, _LABEL) + 5
    paper.text(left, top, right - left, label, _LABEL)
    paper.line(QLineF(start, top + 13, right, top + 13), INK)
    return start


def _name_line(paper: Paper, version: Version, right: float, top: float) -> None:
    start = _blank(paper, "Name", paper.body.left(), right, top)
    width = right - start
    style = Style(10 if text_width(version.trainee) < width else 7)
    paper.text(start, top, width, elided(version.trainee, width, style), style)


def _blanks(paper: Paper, sheet: Worksheet, version: Version) -> None:
    """Lines for the name, the date and the score."""
    body = paper.body
    top = paper.y + 8
    date_left = body.left() + 0.58 * body.width()
    score_left = date_left + 0.23 * body.width()
    _name_line(paper, version, date_left - GAP, top)
    _blank(paper, "Date", date_left, score_left - GAP, top)
    start = _blank(paper, "Score", score_left, body.right(), top)
    out_of = f"/ {number(sheet.points, 2)}"
    paper.text(start, top, body.right() - start, out_of, Style(9.5, align=">"))
    paper.y = top + 22


def _formulas(paper: Paper, sheet: Worksheet, version: Version) -> None:
    left = paper.body.left()
    top = paper.y
    width = paper.body.width()
    givens = formula_box(version, sheet.units)
    words, figures = ([g for g in givens if (len(g.text) > 14) == long] for long in (True, False))
    y = top + 4 + paper.text(left + 6, top + 3, width, "Formulas and coefficients", _LABEL)
    for group, columns in ((words, 2), (figures, 4)):
        each = (width - 12 - GAP * (columns - 1)) / columns
        tables = enumerate(side_by_side(group, columns, 7.5, each))
        y += max(
            (paper.table_at(left + 6 + n * (each + GAP), y, each, t) for n, t in tables), default=0
        )
    paper.box(QRectF(left, top, width, y + 5 - top), outline=INK)
    paper.y = y + 5 + GAP


def _problems(paper: Paper, blocks: list[ProblemBlock | PanelsBlock]) -> None:
    """As many whole problems as fit each page, sharing what is left over as room to work."""
    while blocks:
        paper.keep(blocks[0].height)
        count = 1
        used = blocks[0].height
        while count < len(blocks) and used + blocks[count].height <= paper.room:
            used += blocks[count].height
            count += 1
        spare = min(_MOST_SPARE, max(0.0, paper.room - used) / count)
        for block in blocks[:count]:
            block.place(paper, spare)
        if blocks := blocks[count:]:
            paper.new_page()


def question_paper(
    sheet: Worksheet,
    size: PageSize,
    versions: Sequence[Version] = (),
    progress: Progress | None = None,
) -> Paper:
    """These versions, or all of them, each starting on a page 1."""
    paper = Paper(sheet.title, size)
    versions = versions or sheet.versions
    for done, version in enumerate(versions, 1):
        paper.new_section(footer(sheet, version, version.trainee))
        name_end = paper.body.center().x()
        paper.on_new_page = partial(_name_line, paper, version, name_end, paper.body.top() - 18)
        head(paper, sheet.title, [sheet.terms, sheet.setup], version)
        _blanks(paper, sheet, version)
        if instructions := sheet.settings.instructions.strip():
            paper.write(instructions, Style(9.5), GAP)
        if sheet.settings.formulas:
            paper.keep(paper.body.height() / 3)
            _formulas(paper, sheet, version)
        closed = sheet.settings.closed_book
        blocks = [
            PanelsBlock(n, task, sheet.units, paper.body)
            if task.has_panels
            else ProblemBlock(n, task, sheet.units, paper.body, closed_book=closed)
            for n, task in enumerate(version.tasks, 1)
        ]
        _problems(paper, blocks)
        if progress:
            progress(done, len(versions))
    paper.on_new_page = None  # it holds the paper, which would then stay in memory
    return paper
