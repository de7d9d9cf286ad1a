"""Answers listed, counted and ranked, for the Progress page and a round's summary."""

from collections.abc import Sequence
from html import escape

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent
from PySide6.QtWidgets import QHeaderView, QProgressBar, QTreeWidget, QTreeWidgetItem, QWidget

from trainer.gui import theme
from trainer.gui.widgets.problems.signs import answer_sign
from trainer.gui.widgets.problems.topic_list import topic_label
from trainer.gui.widgets.styled import Card, column, holder, label, row
from trainer.records.attempts import Attempt
from trainer.records.progress import mistakes
from trainer.training.mistakes.catalog import mistake_title
from trainer.units import dated

MOST_RANKED = 6
_LETTERS = 22  # of an answer in a list


def meter(name: str, figure: str, share: float) -> QWidget:
    """A name and its figure, over a bar from 0 to 1."""
    bar = QProgressBar(textVisible=False, value=round(100 * share))
    bar.setAccessibleName(name)
    bar.setFixedHeight(4)
    return holder(column(row((label(name, wrap=True), 1), label(figure, "muted")), bar, spacing=3))


def mistake_meters(attempts: Sequence[Attempt]) -> list[QWidget]:
    """The commonest mistakes that were named in some answers."""
    counts = mistakes(attempts)[:MOST_RANKED]
    return [meter(mistake_title(id_), f"{n} ×", n / counts[0][1]) for id_, n in counts]


def _brief(answer: str) -> str:
    """A long choice keeps its start, and long arithmetic its value."""
    if len(answer) <= _LETTERS:
        return answer
    return f"…{answer[1 - _LETTERS :]}" if " = " in answer else f"{answer[: _LETTERS - 1]}…"


class Figures(QWidget):
    """A card for each name, with its figure."""

    def __init__(self, *names: str) -> None:
        super().__init__()
        self.values = {name: label(role="title") for name in names}
        self.setLayout(cards := row())
        for name, value in self.values.items():
            value.setAccessibleDescription(name)
            card = Card("", row(value, (label(name, "muted", wrap=True), 1), spacing=12))
            card.body.setContentsMargins(14, 8, 14, 8)
            cards.addWidget(card, 1)

    def show_figures(self, *figures: str) -> None:
        for value, figure in zip(self.values.values(), figures, strict=True):
            value.setText(figure)


class AnswerList(QTreeWidget):
    """A `dated` list shows when and on what topic; the other shows the problem and the mistake."""

    opened = Signal(int)  # a row, by Enter or a double click

    def __init__(self, *, dated: bool) -> None:
        super().__init__()
        self._dated = dated
        self.attempts: Sequence[Attempt] = ()
        self.setAccessibleName("Answers")
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setAllColumnsShowFocus(True)
        about = ["When", "Topic"] if dated else ["Problem", "Mistake"]
        self.setHeaderLabels(["", *about, "Answer", "Correct", "Time"])
        header = self.header()
        header.setStretchLastSection(False)
        header.setResizeContentsPrecision(20)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(2 if dated else 1, QHeaderView.ResizeMode.Stretch)
        self.itemDoubleClicked.connect(self.open_current)

    def show_attempts(self, attempts: Sequence[Attempt]) -> None:
        self.attempts = attempts
        self.clear()
        self.addTopLevelItems([self._item(attempt) for attempt in attempts])
        self.setCurrentIndex(self.model().index(0, 0))

    def _item(self, attempt: Attempt) -> QTreeWidgetItem:
        if self._dated:
            about = [
                dated(attempt.at, year=False),
                topic_label(attempt.topic),
            ]
        else:
            about = [attempt.title, mistake_title(attempt.mistake or "")]
        answers = [attempt.typed or "none", attempt.expected]
        sign, role = answer_sign(attempt.correct, attempt.cautioned)
        item = QTreeWidgetItem([sign, *about, *map(_brief, answers), f"{attempt.seconds:.0f} s"])
        for place, text in enumerate([*about, *answers], start=1):
            item.setToolTip(place, f"<qt>{escape(text)}</qt>" if text else "")
        item.setForeground(0, QColor(getattr(theme.colours(), role)))
        return item

    def open_current(self) -> None:
        if self.currentIndex().isValid():
            self.opened.emit(self.currentIndex().row())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.open_current()
        else:
            super().keyPressEvent(event)
