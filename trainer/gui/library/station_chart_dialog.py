"""The window in which a station's pump chart is typed, compared with the rules and fitted."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QKeySequence, QPalette
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QHeaderView,
    QPushButton,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableWidget,
    QTableWidgetItem,
    QTabWidget,
    QWidget,
)

from trainer.gui import theme
from trainer.gui.models.station_chart import FITS, StationChart
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.styled import button, column, holder, label, restyle, row, section
from trainer.scenario.station_chart.typed_chart import MOST_ROWS, Part

_TAKEN = Qt.ItemDataRole.UserRole
_HELP = {
    Part.LAYS: (
        "Pump pressures",
        "Name a preconnect and give its pump pressure; the gray figures are the engine's. For"
        " another lay fill in the row, with any appliance and elevation as its other loss.",
    ),
    Part.FRICTION: (
        "Friction losses",
        "One row for each size and flow. Or paste a whole grid, with the sizes along one edge and"
        " the flows along the other.",
    ),
}


class _Cell(QStyledItemDelegate):
    """An empty cell shows in gray what it stands for."""

    def initStyleOption(
        self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        super().initStyleOption(option, index)
        if not index.data() and index.data(_TAKEN):
            option.text = index.data(_TAKEN)
            option.features |= QStyleOptionViewItem.ViewItemFeature.HasDisplay
            option.palette.setColor(QPalette.ColorRole.Text, QColor(theme.colours().muted))


class _Grid(QTableWidget):
    """A table whose last column is a note that wraps."""

    paste_wanted = Signal()
    clear_wanted = Signal()

    def __init__(self, name: str, headings: Sequence[str]) -> None:
        super().__init__(0, len(headings))
        self.setAccessibleName(name)
        self.setHorizontalHeaderLabels(list(headings))
        self.setItemDelegate(_Cell(self))
        header = self.horizontalHeader()
        header.setMinimumSectionSize(72)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(len(headings) - 1, QHeaderView.ResizeMode.Stretch)
        header.sectionResized.connect(self._rewrap)

    def _rewrap(self) -> None:
        self.resizeRowsToContents()

    def write(self, at: int, place: int, text: str, colour: str = "") -> QTableWidgetItem:
        """A cell with a `colour` is a result, which cannot be typed over."""
        if (item := self.item(at, place)) is None:
            item = QTableWidgetItem()
            self.setItem(at, place, item)
        item.setText(text)
        if colour:
            item.setFlags(Qt.ItemFlag.ItemIsEnabled)
            item.setForeground(QColor(colour))
        return item

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Paste):
            self.paste_wanted.emit()
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self.clear_wanted.emit()
        else:
            super().keyPressEvent(event)

    def closeEditor(self, editor: QWidget, hint: QStyledItemDelegate.EndEditHint) -> None:
        """Enter goes on down the column, as in a spreadsheet."""
        super().closeEditor(editor, hint)
        if hint is QStyledItemDelegate.EndEditHint.SubmitModelCache:
            below = min(self.currentRow() + 1, self.rowCount() - 1)
            self.setCurrentCell(below, self.currentColumn())


class StationChartDialog(QDialog):
    def __init__(self, model: StationChart, parent: QWidget) -> None:
        super().__init__(parent)
        self.model = model
        self.setProperty("help_topic", "our-engine")
        self.setWindowTitle(f"Our pump chart: {model.choices.engine.title}")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.tabs = QTabWidget()
        self.tabs.setAccessibleName("Parts of the chart")
        self.list_button = button("List our preconnects", self._list_preconnects)
        self.grids = {part: self._add_tab(part) for part in Part}
        self.fits = _Grid("Fitted coefficients", FITS)
        self.fits.verticalHeader().hide()
        self.fits.setTabKeyNavigation(False)
        self.status = label(wrap=True)
        self.save_button = button("Save the fit as our rules", self._save_fit, "primary")
        foot = row((self.status, 1), button("Close", self.accept), self.save_button)
        fitted = section("Coefficients fitted to the chart")
        self.setLayout(column((self.tabs, 5), fitted, (self.fits, 2), foot, margin=12))
        self.resize(parent.window().size() * 0.92)
        for each in self.findChildren(QPushButton):  # Enter belongs to the cells
            each.setAutoDefault(False)
        self._reflect()
        self.grids[Part.LAYS].setFocus()

    def _add_tab(self, part: Part) -> _Grid:
        name, advice = _HELP[part]
        grid = _Grid(name, self.model.headings(part))
        grid.itemChanged.connect(partial(self._typed, part))
        grid.paste_wanted.connect(partial(self._paste, part))
        grid.clear_wanted.connect(partial(self._clear, part))
        tools = row((label(advice, "muted", wrap=True), 1))
        if part is Part.LAYS:
            tools.addWidget(self.list_button)
        tools.addWidget(button("Paste", partial(self._paste, part)))
        self.tabs.addTab(holder(column(tools, (grid, 1), margin=6)), name)
        return grid

    def _do(self, change: Callable[[], None]) -> None:
        with dialogs.explaining(self, "Cannot change the chart"):
            change()
        self._reflect()

    def _list_preconnects(self) -> None:
        self._do(self.model.list_preconnects)
        grid = self.grids[Part.LAYS]
        grid.setCurrentCell(self.model.next_lay, Part.LAYS.columns.index("Pump at"))
        grid.setFocus()

    def _typed(self, part: Part, item: QTableWidgetItem) -> None:
        self._do(partial(self.model.put, part, item.row(), item.column(), [[item.text().strip()]]))

    def _paste(self, part: Part) -> None:
        grid = self.grids[part]
        at = grid.currentRow() if grid.selectedIndexes() else len(self.model.chart.rows[part])
        place = grid.currentColumn() if grid.selectedIndexes() else 0
        self._do(partial(self.model.paste, part, at, place, QApplication.clipboard().text()))

    def _clear(self, part: Part) -> None:
        cells = [(index.row(), index.column()) for index in self.grids[part].selectedIndexes()]
        self._do(partial(self.model.clear, part, cells))

    def _save_fit(self) -> None:
        with dialogs.explaining(self, "Cannot save the rules"):
            self.model.save_fit()
            self._reflect()
            title = self.model.choices.rules.title
            self.status.setText(f"Saved. Practice, drills and worksheets now use {title}.")
            restyle(self.status, "role", "good")

    def _reflect(self) -> None:
        model = self.model
        colours = theme.colours()
        for part, grid in self.grids.items():
            self._reflect_grid(part, grid)
        self.fits.setRowCount(len(model.comparison.hoses))
        for at, hose in enumerate(model.comparison.hoses):
            colour = colours.text if hose.usable or hose.settled else colours.bad
            for place, text in enumerate(model.fit_texts(hose)):
                self.fits.write(at, place, text, colour)
        self.fits.resizeRowsToContents()
        self.list_button.setEnabled(bool(model.unlisted))
        self.save_button.setEnabled(bool(model.usable))
        self.status.setText(f"What you type is kept. {model.outlook}")
        restyle(self.status, "role", "muted")

    def _reflect_grid(self, part: Part, grid: _Grid) -> None:
        model = self.model
        colours = theme.colours()
        rows = model.chart.rows[part]
        grid.blockSignals(True)
        grid.setRowCount(min(len(rows) + 3, MOST_ROWS))
        for at in range(grid.rowCount()):
            for place, name in enumerate(part.columns):
                item = grid.write(at, place, rows[at][place] if at < len(rows) else "")
                item.setData(_TAKEN, model.taken((part, at), name))
            colour = colours.warning if model.differs((part, at)) else colours.text
            colour = colours.bad if (part, at) in model.comparison.errors else colour
            for place, text in enumerate(model.results((part, at)), len(part.columns)):
                grid.write(at, place, text, colour)
        grid.blockSignals(False)
        grid.resizeRowsToContents()
