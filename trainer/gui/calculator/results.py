"""An answer on screen: headline figures, remarks, the working, the graph and the table."""

import re
from collections.abc import Sequence
from html import escape
from typing import Generic

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QLabel, QStackedWidget, QWidget

from trainer.gui import theme
from trainer.gui.calculator.table_card import TableCard
from trainer.gui.models.calculators.calculator import Answer
from trainer.gui.widgets.styled import (
    Card,
    column,
    holder,
    label,
    restyle,
    row,
    scrolled,
    show_text,
)
from trainer.gui.workspace import Workspace
from trainer.hydraulics.calculators.calculation import Calculation, WorkedFigure

_MOST_TILES = 4
_MOST_STEPS = 8
_MOST_REMARKS = 7
_POWER = re.compile(r"\^([\d.]+)")


class AnswerStack(QStackedWidget, Generic[Answer]):
    """Shows an answer on its `sheet` or, in its place, which fields are in the way of one."""

    def __init__(self, sheet: QWidget) -> None:
        super().__init__()
        self.addWidget(sheet)
        self._waiting = label(role="muted", wrap=True)
        heading = label("No result yet", "title")
        for part in (heading, self._waiting):
            part.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.addWidget(Card("", None, heading, self._waiting, None))

    def show_unusable(self, fields: Sequence[str]) -> None:
        self._waiting.setText(f"Correct what is flagged on the left: {', '.join(fields)}.")
        self.setCurrentIndex(1)

    def show_answer(self, answer: Answer) -> None:
        self._write(answer)
        self.setCurrentIndex(0)

    def _write(self, answer: Answer) -> None:
        raise NotImplementedError


class Results(AnswerStack[Calculation]):
    def __init__(self, workspace: Workspace, name: str) -> None:
        from trainer.gui.calculator.graph_card import GraphCard  # pyqtgraph is slow to load

        self._tiles = [_Tile() for _ in range(_MOST_TILES)]
        self._remarks = [label(wrap=True) for _ in range(_MOST_REMARKS)]
        self._steps = [(label(role="muted"), _sum_label()) for _ in range(_MOST_STEPS)]
        grid = QGridLayout()
        grid.setHorizontalSpacing(14)
        grid.setVerticalSpacing(4)
        grid.setColumnStretch(1, 1)
        for line, (caption, sum_) in enumerate(self._steps):
            grid.addWidget(caption, line, 0)
            grid.addWidget(sum_, line, 1)
        working = Card("", grid, *self._remarks)
        working.body.setSpacing(5)
        self.graph = GraphCard(workspace)
        self.table = TableCard(name)
        tiles = row(*((tile, 1) for tile in self._tiles), spacing=10)
        lower = row((self.graph, 5), (self.table, 4), spacing=10)
        super().__init__(scrolled(holder(column(tiles, working, (lower, 1), spacing=10))))

    def _write(self, answer: Calculation) -> None:
        figures = list(answer.figures.values())
        headlines = [figure for figure in figures if figure.headline]
        for index, tile in enumerate(self._tiles):
            tile.setVisible(index < len(headlines))
        for tile, figure in zip(self._tiles, headlines, strict=False):
            tile.show_figure(figure)
        for index, (caption, sum_) in enumerate(self._steps):
            show_text(caption, figures[index].label if index < len(figures) else "")
            show_text(sum_, _sum_markup(figures[index]) if index < len(figures) else "")
        remarks = [(f"⚠ Warning: {notice.text}", "warning") for notice in answer.warnings]
        remarks += [(f"Note: {notice.text}", "") for notice in answer.notes]
        for index, part in enumerate(self._remarks):
            text, role = remarks[index] if index < len(remarks) else ("", "")
            restyle(part, "role", role)
            show_text(part, text)
        self.graph.show_graph(answer.graph, answer.units)
        self.table.show_table(answer.table, answer.units)


class _Tile(Card):
    def __init__(self) -> None:
        self._name = label(role="muted")
        self._value = label(role="figure")
        super().__init__("", self._name, self._value)
        self.body.setSpacing(0)
        self.body.setContentsMargins(14, 8, 8, 8)

    def show_figure(self, figure: WorkedFigure) -> None:
        self._name.setText("⚠ " * figure.flagged + figure.label)
        self._value.setStyleSheet(f"color: {theme.colours().warning}" if figure.flagged else "")
        self._value.setText(figure.text)
        self.setAccessibleName(f"{figure.label}: {figure.text}")


def _sum_label() -> QLabel:
    made = label(wrap=True)
    made.setTextFormat(Qt.TextFormat.RichText)
    made.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return made


def _sum_markup(figure: WorkedFigure) -> str:
    """Formula, numbers and result on one line, with the powers raised."""
    formula, numbers, result = (
        _POWER.sub(r"<sup>\1</sup>", escape(text))
        for text in (figure.formula, figure.numbers, figure.text.replace(" ", "\xa0"))
    )
    equals = " &nbsp;=&nbsp;&nbsp;"
    formula = f'<span style="color: {theme.colours().water}">{formula}</span>'
    return f"{formula}{equals}{numbers}{equals}<b>{result}</b>"
