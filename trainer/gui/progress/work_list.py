"""A trainee's drills and worksheets, newest first."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QTreeWidgetItem

from trainer.gui import theme
from trainer.gui.widgets.styled import Card, button, fill, label, listing
from trainer.plurals import counted
from trainer.records.standing import standing
from trainer.records.training_record import DRILL, WORKSHEET, shown_score
from trainer.records.work import HOUR, DrillResult, TraineeWork, WorksheetResult
from trainer.units import clock, dated

_SIGNS = {"Pass": ("✓", "good"), "Fail": ("✗", "bad")}


def _item(done: DrillResult | WorksheetResult) -> QTreeWidgetItem:
    time = clock(done.seconds)
    if isinstance(done, DrillResult):
        kind = DRILL
        result = done.result
    else:
        kind = WORKSHEET
        result = done.verdict
        time = time if done.timed else f"{time} stated" if done.seconds else "not timed"
    sign, role = _SIGNS.get(result, ("◐", "warning"))
    when = dated(done.at, hour=isinstance(done, DrillResult) or done.timed)
    outcome = [shown_score(done.score, kind), f"{sign} {done.verdict}", time]
    item = QTreeWidgetItem([when, kind, done.title, *outcome])
    item.setForeground(4, QColor(getattr(theme.colours(), role)))
    return item


class WorkList(Card):
    opened = Signal(object)  # a DrillResult or a WorksheetResult

    def __init__(self) -> None:
        super().__init__("Drills and worksheets")
        self._done: list[DrillResult | WorksheetResult] = []
        self.summary = label(wrap=True)
        headings = ["When", "Work", "Title", "Score", "Result", "Time"]
        self.list = listing("Drills and worksheets", headings, widest=2)
        self.open = button("Open the debrief", self._open)
        self.header.addWidget(self.open)
        fill(self.body, self.summary, (self.list, 1))
        self.list.itemActivated.connect(self._open)
        self.list.currentItemChanged.connect(self._offer)

    @property
    def _current(self) -> DrillResult | WorksheetResult | None:
        at = self.list.currentIndex().row()
        return self._done[at] if 0 <= at < len(self._done) else None

    def show_work(self, work: TraineeWork) -> None:
        self._done = [*work.drills, *work.worksheets]
        self._done.sort(key=lambda done: -done.at)
        runs = sum(run.result == "Pass" for run in work.drills)
        papers = sum(paper.passed and not paper.disputed for paper in work.worksheets)
        said = [
            f"{runs} of {counted(len(work.drills), 'drill run')} passed",
            f"{papers} of {counted(len(work.worksheets), 'worksheet')} passed",
            counted(work.practice.attempts, "practice answer"),
            f"Course: {standing(work).summary}",
            f"{work.seconds / HOUR:.2f} hours in all",
            *work.classes,
        ]
        self.summary.setText(" · ".join(said))
        self.list.clear()
        self.list.addTopLevelItems(list(map(_item, self._done)))
        self.list.setCurrentIndex(self.list.model().index(0, 0))
        self._offer()

    def _offer(self) -> None:
        paper = isinstance(self._current, WorksheetResult)
        self.open.setText("Open the results" if paper else "Open the debrief")
        self.open.setEnabled(self._current is not None)

    def _open(self) -> None:
        if self._current:
            self.opened.emit(self._current)
