"""A class's results: the gradebook, the questions' difficulty, the commonest mistakes, exports."""

import re
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtGui import QColor, QShowEvent
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem, QWidget

from trainer.gui import theme
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.export_status import ExportStatus, LayOut, paper_size, say
from trainer.gui.widgets.spreadsheets import uses_decimal_comma
from trainer.gui.widgets.styled import (
    Card,
    button,
    choice,
    column,
    label,
    listing,
    menu_button,
    row,
)
from trainer.gui.worksheets.marked_paper import MarkedPaperDialog
from trainer.gui.worksheets.score_plot import ScorePlot
from trainer.gui.workspace import Workspace
from trainer.job_progress import Progress
from trainer.plurals import counted
from trainer.records.worksheets.classwork import Classwork
from trainer.records.worksheets.markbook import scored
from trainer.records.worksheets.roster import unaccented
from trainer.reports.paper import PageSize
from trainer.reports.worksheets.bundle import file_stem, save_feedback
from trainer.reports.worksheets.feedback_paper import feedback_paper
from trainer.reports.worksheets.gradebook import save_gradebook
from trainer.training.worksheets.marking import Result
from trainer.training.worksheets.summary import Ease, Summary, summarise
from trainer.units import number

_FIGURES = ("Papers", "Passed", "Mean", "Median")
_EMPTY = "No papers yet. Enter or import answers on the Grade tab, or give the test on screen."


def _fill(
    tree: QTreeWidget, rows: Sequence[Sequence[str]], colours: Sequence[str] = (), at: int = 0
) -> None:
    """`colours` are of the column `at`, by row."""
    items = [QTreeWidgetItem(list(texts)) for texts in rows]
    for item, colour in zip(items, colours, strict=False):
        item.setForeground(at, QColor(colour))
    tree.clear()
    tree.addTopLevelItems(items)


def _result_color(result: Result) -> str:
    colours = theme.colours()
    if result.blank:
        return colours.muted
    return colours.good if result.passed else colours.bad


class ResultsTab(QWidget):
    def __init__(self, workspace: Workspace, work: Classwork) -> None:
        super().__init__()
        self.workspace = workspace
        self._work = work
        self.sheet = work.sheet
        self.results: list[Result] = []
        self.figures = {name: label("–", "title") for name in _FIGURES}
        tiles = (column(self.figures[n], label(n, "muted"), spacing=0) for n in _FIGURES)
        self.plot = ScorePlot(workspace)
        self.questions = listing("Questions", ["No.", "Question", "Earned", ""], widest=1)
        self.mistakes = listing("Common mistakes", ["Mistake", "Trainees"])
        self._no_mistakes = label("No wrong answer matches a known mistake.", "muted", wrap=True)
        overview = Card("", row(*((tile, 1) for tile in tiles)), (self.plot, 1))
        questions = Card("How hard each question was", (self.questions, 1))
        mistakes = Card("Common mistakes", self._no_mistakes, (self.mistakes, 1))
        right = column(
            (overview, 1), (row((questions, 1), (mistakes, 1), spacing=10), 1), spacing=10
        )
        self.setLayout(row((self._gradebook(), 1), (right, 2), spacing=10))
        self.setFocusProxy(self.list)
        workspace.theme_changed.connect(self.refresh)

    def _gradebook(self) -> Card:
        self.list = listing("Gradebook", ["Name", "Version", "Score", "Result"])
        self.list.setColumnHidden(1, not self.sheet.has_versions)
        self.order = choice("Order", [("By name", False), ("By score", True)])
        self.note = label(wrap=True)
        self.output = ExportStatus()
        self.review = button("Review", self._review)
        self.feedback = menu_button(
            "Feedback",
            {
                "Print for the class…": self._print_feedback,
                "One PDF for the class…": self._save_class_feedback,
                "A PDF for each trainee…": self._save_each_feedback,
                "PDF for the selected trainee…": self._save_one_feedback,
            },
        )
        self.export = menu_button(
            "Export", {"CSV…": self._save_csv, "Excel XLSX…": self._save_xlsx}
        )
        tools = row((self.review, 1), (self.feedback, 1), (self.export, 1))
        card = Card("Gradebook", self.note, (self.list, 1), self.output, tools)
        card.header.addWidget(self.order)
        self.order.currentIndexChanged.connect(self.refresh)
        self.list.itemActivated.connect(self._review)
        return card

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    @property
    def _sat(self) -> list[Result]:
        return [result for result in self.results if not result.blank]

    @property
    def _waiting(self) -> int:
        return sum(bool(paper.errors) for paper in self._work.rows)

    def refresh(self) -> None:
        by_score = self.order.currentData()
        results = sorted(
            scored(self._work.rows), key=lambda r: (-r.score * by_score, _name_order(r.name))
        )
        self.results = results
        rows = [(r.name, r.version.name, "" if r.blank else r.percent, r.verdict) for r in results]
        _fill(self.list, rows, [_result_color(result) for result in results], 3)
        self.list.setCurrentIndex(self.list.model().index(0, 0))
        if waiting := self._waiting:
            say(
                self.note,
                f"⚠ Left out until corrected on the Grade tab: {counted(waiting, 'paper')}.",
                "warning",
            )
        else:
            say(self.note, "" if self._sat else _EMPTY, "muted")
        for tool in (self.review, self.feedback, self.export):
            tool.setEnabled(bool(self._sat))
        self.plot.show_results(self._sat, self.sheet.settings.pass_mark)
        self._show_summary(summarise(results))

    def _show_summary(self, summary: Summary) -> None:
        colours = theme.colours()
        means = (f"{number(score, 1)}%" for score in (summary.mean, summary.median))
        for name, text in zip(
            _FIGURES, (f"{summary.papers:,}", f"{summary.passed:,}", *means), strict=True
        ):
            self.figures[name].setText(text if summary.papers else "–")
        tints = {Ease.EASY: colours.good, Ease.FAIR: colours.warning, Ease.HARD: colours.bad}
        rows = [(q.id, q.label, f"{number(q.share)}%", q.word) for q in summary.questions]
        _fill(self.questions, rows, [tints[q.ease] for q in summary.questions], 3)
        _fill(
            self.mistakes,
            [(f"{m.title}\n{_few(m.questions)}", str(m.trainees)) for m in summary.mistakes],
        )
        self._no_mistakes.setVisible(bool(summary.papers) and not summary.mistakes)

    @property
    def _current(self) -> Result:
        return self.results[max(0, self.list.currentIndex().row())]

    @property
    def _size(self) -> PageSize:
        return paper_size(self.workspace, self.sheet.units)

    def _review(self) -> None:
        with dialogs.explaining(self, "Cannot show the review"):
            MarkedPaperDialog(self, self.sheet, self._current).open()

    def _whole(self) -> bool:
        """Whether to go on, when some papers would be left out."""
        text = f"Still to be corrected, and so left out: {counted(self._waiting, 'paper')}."
        return not self._waiting or dialogs.confirm(self, "Not every paper", text, "Go on")

    def _lay_out(self, results: list[Result]) -> LayOut:
        return partial(feedback_paper, self.sheet, self._size, results)

    def _print_feedback(self) -> None:
        if self._whole():
            self.output.send("the feedback", self._size, self._lay_out(self._sat))

    def _save_class_feedback(self) -> None:
        if self._whole():
            stem = file_stem(self.sheet.title, "feedback")
            self.output.save_pdf("the feedback", stem, self._lay_out(self._sat))

    def _save_one_feedback(self) -> None:
        stem = file_stem(self._current.name, "feedback")
        self.output.save_pdf("the feedback", stem, self._lay_out([self._current]))

    def _save_each_feedback(self) -> None:
        sheet = self.sheet
        size = self._size
        results = self._sat

        def write(folder: Path, progress: Progress) -> None:
            save_feedback(folder, sheet, size, results, progress)

        if self._whole():
            self.output.save_in("the feedback", file_stem(sheet.title, "feedback"), write)

    def _save_gradebook(self, ending: str) -> None:
        sheet = self.sheet
        results = self.results
        name = file_stem(sheet.title, "gradebook") + ending
        save = partial(save_gradebook, decimal_comma=uses_decimal_comma(), days=self._work.days)
        if self._whole():
            self.output.save("the gradebook", name, lambda p, tell: save(p, sheet, results, tell))

    def _save_csv(self) -> None:
        self._save_gradebook(".csv")

    def _save_xlsx(self) -> None:
        self._save_gradebook(".xlsx")


def _name_order(name: str) -> str:
    """So that Recruit 9 comes before Recruit 10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(9), unaccented(name))


def _few(questions: Sequence[str]) -> str:
    return f"in {', '.join(questions[:6])}" + " and more" * (len(questions) > 6)
