"""The book's working, term by term."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QWidget

from trainer.gui.widgets.styled import clear, label, set_tip
from trainer.hydraulics.working import WorkingRow
from trainer.units import Kind, Units


class WorkingTable(QWidget):
    """A line for each term: its name, its sum and its value; `detailed` adds what it is of."""

    def __init__(self, *, detailed: bool = False) -> None:
        super().__init__()
        self.setAccessibleName("The work")
        self._detailed = detailed
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setHorizontalSpacing(12)
        self._grid.setVerticalSpacing(3)
        self._grid.setColumnStretch(1, 1)
        self._shown: object = None
        self.lines: list[tuple[str, str, str]] = []

    def show_rows(self, rows: Sequence[WorkingRow], units: Units, total: str = "") -> None:
        """Show the rows and, if it is given a name such as "PDP", their `total`."""
        if (rows, units, total) == self._shown:
            return
        self._shown = (list(rows), units, total)
        self._grid.setEnabled(False)  # or all is laid out again as each cell shows
        clear(self._grid)
        self.lines = []
        for each in rows:
            middle = f"{each.detail}: {each.numbers}" if self._detailed else each.numbers
            value = units.number(each.value, Kind.PRESSURE, 1)
            self._add(each.term, middle, value, "", f"{each.detail}\n{each.formula}")
        if total and rows:
            self._add(total, "", units.pressure(sum(each.value for each in rows), 1), "heading", "")
        self._grid.setEnabled(True)
        self._grid.invalidate()
        self.updateGeometry()
        self.setAccessibleDescription("; ".join(" ".join(line) for line in self.lines))

    def _add(self, term: str, middle: str, value: str, role: str, tip: str) -> None:
        cells = label(term, role), label(middle, "muted", wrap=True), label(value, role)
        for position, cell in enumerate(cells):
            side = Qt.AlignmentFlag.AlignRight if position == 2 else Qt.AlignmentFlag.AlignLeft
            cell.setAlignment(side | Qt.AlignmentFlag.AlignTop)
            set_tip(cell, tip)
            self._grid.addWidget(cell, len(self.lines), position)
            cell.show()
        self.lines.append((term, middle, value))
