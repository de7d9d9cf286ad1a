"""The base of every PDF and printout: pages of plain text, tables and drawings, in points.

A `Paper` only records what goes where, so it knows its page count before anything is painted. It
needs a Qt application object, and can be built and saved in a worker thread.
"""

import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cache
from pathlib import Path

from PySide6.QtCore import QBuffer, QLineF, QMarginsF, QRectF
from PySide6.QtGui import (
    QColor,
    QGuiApplication,
    QPagedPaintDevice,
    QPageSize,
    QPainter,
    QPdfWriter,
    QPen,
)

from trainer import __version__, files
from trainer.errors import InputError
from trainer.job_progress import Progress
from trainer.reports.fonts import lend_fonts_to_offscreen
from trainer.reports.paper_text import (
    BODY,
    Style,
    TextRun,
    elided,
    text_height,
    text_width,
    wrap,
)
from trainer.units import Units

MARGIN = 40.0
RULE = "#8c8c8c"
SHADE = "#ececec"
_FOOT = 16.0  # kept free above the bottom margin
_FOOT_STYLE = Style(7.5, colour="#444444")
_PAD = 0.3  # around a cell's text, as a share of its size

Mark = Callable[[QPainter], None]


def start_offscreen() -> None:
    """Start Qt without a display, unless it is running: for a command that writes a PDF."""
    if QGuiApplication.instance() is None:
        lend_fonts_to_offscreen()
        # Windows's own platform needs no display either, and has the fonts for other scripts.
        platform = "windows" if sys.platform == "win32" else "offscreen"
        QGuiApplication(["pump-trainer", "-platform", platform])


class PageSize(StrEnum):
    LETTER = "letter"
    A4 = "a4"

    @classmethod
    def usual(cls, units: Units) -> "PageSize":
        return cls.A4 if units.metric else cls.LETTER

    @property
    def qt(self) -> QPageSize:
        ids = QPageSize.PageSizeId
        return QPageSize(ids.A4 if self is PageSize.A4 else ids.Letter)


@cache
def _cell_style(style: Style, align: str, bold: bool) -> Style:
    return replace(style, align=align, bold=bold)


@dataclass(frozen=True)
class PaperTable:
    """Rows of plain text that wraps. `widths` are proportions; `align` has <, ^ or > a column."""

    rows: Sequence[Sequence[str]]
    widths: Sequence[float]
    align: str
    style: Style = BODY
    header: bool = True  # the first row is bold, and repeats on each page
    bold: Sequence[int] = ()  # columns

    def cells(self, row: int, width: float) -> list[tuple[str, float, Style]]:
        """The text, column width and style of each cell of a row."""
        head = self.header and row == 0
        scale = width / sum(self.widths)
        columns = enumerate(zip(self.rows[row], self.widths, self.align, strict=True))
        return [
            (text, share * scale, _cell_style(self.style, side, head or n in self.bold))
            for n, (text, share, side) in columns
        ]

    def fitted(self, width: float) -> "PaperTable":
        """This table with each column as wide as its text. If room is short, the widest wrap."""
        rows = [self.cells(row, width) for row in range(len(self.rows))]
        pads = 2 * self.style.size * _PAD + 0.1
        wanted = [
            pads + max(text_width(text, style) for text, _, style in column)
            for column in zip(*rows, strict=True)
        ]
        spare = max(0.0, width - sum(wanted)) / len(wanted)
        most = width
        for count, each in enumerate(sorted(wanted)):
            if each > (most := width / (len(wanted) - count)):
                break
            width -= each
        return replace(self, widths=[min(each, most) + spare for each in wanted])

    def row_height(self, row: int, width: float) -> float:
        pad = self.style.size * _PAD
        cells = self.cells(row, width)
        return max(text_height(text, room - 2 * pad, style) for text, room, style in cells) + pad

    def height(self, width: float) -> float:
        return sum(self.row_height(row, width) for row in range(len(self.rows)))


@dataclass
class _Page:
    footer: str
    first: bool  # of a run of page numbers
    marks: list[Mark] = field(default_factory=list)


class Paper:
    """Pages being laid out. `y` is where the next `write` or `table` goes.

    `on_new_page` is called for each page that continues a section, to write in its top margin.
    """

    def __init__(self, title: str, size: PageSize = PageSize.LETTER, footer: str = "") -> None:
        self.title = title
        self.size = size
        self.page = QRectF(size.qt.rectPoints())
        self.body = self.page.marginsRemoved(QMarginsF(MARGIN, MARGIN, MARGIN, MARGIN + _FOOT))
        self.y = self.body.top()
        self.on_new_page: Callable[[], None] | None = None
        self._pages = [_Page(footer, first=True)]

    @property
    def page_count(self) -> int:
        return len(self._pages)

    @property
    def room(self) -> float:
        """The height left on this page."""
        return self.body.bottom() - self.y

    def new_page(self) -> None:
        self._pages.append(_Page(self._pages[-1].footer, first=False))
        self.y = self.body.top()
        if self.on_new_page:
            self.on_new_page()

    def new_section(self, footer: str) -> None:
        """Start a fresh page 1 with its own footer, as for the next trainee's copy."""
        if not self._pages[-1].marks:
            self._pages.pop()
        self._pages.append(_Page(footer, first=True))
        self.y = self.body.top()

    def keep(self, height: float) -> None:
        """Turn the page unless so much still fits on it."""
        if height > self.room + 1e-6 and self.y > self.body.top():
            self.new_page()

    def write(self, text: str, style: Style = BODY, after: float = 4.0) -> None:
        """A paragraph at `y`, running on to further pages."""
        for line in wrap(text, self.body.width(), style):
            self.keep(style.leading)
            self.y += self.text(self.body.left(), self.y, self.body.width(), line, style)
        self.y += after

    def table(self, table: PaperTable, after: float = 8.0) -> None:
        """A table at `y`, running on to further pages between its rows."""
        left = self.body.left()
        width = self.body.width()
        self.keep(sum(table.row_height(row, width) for row in range(min(2, len(table.rows)))))
        for row in range(len(table.rows)):
            if row > table.header and table.row_height(row, width) > self.room:
                self.new_page()
                if table.header:
                    self.y += self._row(left, self.y, width, table, 0)
            self.y += self._row(left, self.y, width, table, row)
        self.y += after

    def text(self, x: float, y: float, width: float, text: str, style: Style = BODY) -> float:
        """Wrapped text at a place on this page; returns its height."""
        lines = wrap(text, width, style)
        marks = self._pages[-1].marks
        run = marks[-1] if marks else None
        if not isinstance(run, TextRun):
            marks.append(run := TextRun())
        run.add(x, y, width, lines, style)
        return len(lines) * style.leading

    def table_at(self, x: float, y: float, width: float, table: PaperTable) -> float:
        """A table at a place on this page; returns its height."""
        bottom = y
        for row in range(len(table.rows)):
            bottom += self._row(x, bottom, width, table, row)
        return bottom - y

    def line(self, line: QLineF, colour: str = RULE, weight: float = 0.5) -> None:
        def mark(painter: QPainter) -> None:
            painter.setPen(QPen(QColor(colour), weight))
            painter.drawLine(line)

        self._pages[-1].marks.append(mark)

    def box(self, rect: QRectF, fill: str = "", outline: str = RULE) -> None:
        def mark(painter: QPainter) -> None:
            if fill:
                painter.fillRect(rect, QColor(fill))
            if outline:
                painter.setPen(QPen(QColor(outline), 0.5))
                painter.drawRect(rect)

        self._pages[-1].marks.append(mark)

    def draw(self, rect: QRectF, paint: Callable[[QPainter, QRectF], object]) -> None:
        """A drawing. `paint` is called when the page is painted, with the painter in points."""

        def mark(painter: QPainter) -> None:
            painter.save()
            try:
                paint(painter, rect)
            finally:
                painter.restore()

        self._pages[-1].marks.append(mark)

    def _row(self, x: float, y: float, width: float, table: PaperTable, row: int) -> float:
        height = table.row_height(row, width)
        pad = table.style.size * _PAD
        if table.header and row == 0:
            self.box(QRectF(x, y, width, height), SHADE, outline="")
        self.line(QLineF(x, y + height, x + width, y + height), weight=0.4)
        for text, room, style in table.cells(row, width):
            self.text(x + pad, y + pad / 2, room - 2 * pad, text, style)
            x += room
        return height

    def paint_page(self, painter: QPainter, index: int, target: QRectF) -> None:
        """Paint one page to fit `target`: a sheet of paper, or a preview on screen."""
        scale = min(target.width() / self.page.width(), target.height() / self.page.height())
        painter.save()
        try:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.translate(target.topLeft())
            painter.scale(scale, scale)
            for mark in self._pages[index].marks:
                mark(painter)
            self._paint_footer(painter, index)
        finally:
            painter.restore()

    def _paint_footer(self, painter: QPainter, index: int) -> None:
        pages = self._pages
        total = self.page_count
        first = next(n for n in range(index, -1, -1) if pages[n].first)
        last = next((n for n in range(index + 1, total) if pages[n].first), total)
        place = self.body.left(), self.body.bottom() + _FOOT / 2, self.body.width()
        run = TextRun()
        footer = elided(self._pages[index].footer, self.body.width() - 70, _FOOT_STYLE)
        run.add(*place, [footer], _FOOT_STYLE)
        count = f"Page {index - first + 1} of {last - first}"
        run.add(*place, [count], replace(_FOOT_STYLE, align=">"))
        run(painter)

    def print_on(self, device: QPagedPaintDevice, progress: Progress | None = None) -> None:
        """Print every page, or none if `progress(done, total)` raises to cancel.

        Qt cannot take back a job that it has begun, so `progress` follows a trial in memory.
        """
        if progress:
            self.pdf(progress)
        self._paint_on(device)

    def _paint_on(self, device: QPagedPaintDevice, progress: Progress | None = None) -> None:
        layout = device.pageLayout()
        layout.setMode(layout.Mode.FullPageMode)
        layout.setOrientation(layout.Orientation.Portrait)
        layout.setMargins(QMarginsF())
        device.setPageLayout(layout)
        painter = QPainter()
        if not painter.begin(device):
            raise InputError("The printer could not be started.")
        try:
            for index in range(self.page_count):
                if index:
                    device.newPage()
                self.paint_page(painter, index, QRectF(0, 0, device.width(), device.height()))
                if progress:
                    progress(index + 1, self.page_count)
        finally:
            painter.end()

    def pdf(self, progress: Progress | None = None) -> bytes:
        """A PDF. It is made in memory, because Qt does not report a failed write."""
        buffer = QBuffer()
        buffer.open(QBuffer.OpenModeFlag.WriteOnly)
        writer = QPdfWriter(buffer)
        writer.setTitle(self.title)
        writer.setCreator(f"Pump Panel Trainer {__version__}")
        writer.setPageSize(self.size.qt)
        self._paint_on(writer, progress)
        return bytes(buffer.data().data())

    def save(self, path: Path, progress: Progress | None = None) -> None:
        files.save(path, self.pdf(progress))
