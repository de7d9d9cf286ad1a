"""What each crew needs, beside what it really gets."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from trainer.gui import theme
from trainer.gui.models.drill_words import CREW_WORDS
from trainer.training.drills.observing.frames import CrewState, Frame, Need
from trainer.units import Kind, Units

_ROWS = 4  # always, so that nothing below moves when a line is called; more rows scroll
_PADDING = 20  # pixels of a cell that its text cannot use


def _colour(need: Need) -> str:
    colours = theme.colours()
    if need.state in (CrewState.GOOD, CrewState.IDLE):
        return colours.good if need.state is CrewState.GOOD else colours.muted
    return colours.bad if need.charged or need.state is CrewState.DANGER else colours.warning


class CrewTable(QTreeWidget):
    """A state in brackets is excused: it costs the trainee nothing."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Required against delivered")
        self.setRootIsDecorated(False)
        self.setColumnCount(4)
        self.setSelectionMode(QTreeWidget.SelectionMode.NoSelection)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setStyleSheet("QTreeView::item, QHeaderView::section { padding: 1px 5px; }")
        header = self.header()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        header.setSectionResizeMode(3, QHeaderView.ResizeMode.Fixed)

    def show_frame(self, frame: Frame, units: Units) -> None:
        def pair(pressure: float, flow: float) -> str:
            return f"{units.number(pressure, Kind.PRESSURE)} / {units.number(flow, Kind.FLOW)}"

        now = frame.now
        needs = frame.needs
        flow = sum(need.flow for need in needs.values() if need.state is not CrewState.IDLE)
        rows = [("Pump", pair(frame.pdp, flow), pair(now.discharge, now.flow), "", "")]
        for name, need in needs.items():
            got = now.ends[name]
            word = CREW_WORDS[need.state]
            excused = need.excuse and need.state is not CrewState.DANGER
            figures = pair(need.pressure, need.flow), pair(got.pressure, got.flow)
            rows.append(
                (
                    now.layout.label(name),
                    *figures,
                    f"({word})" if excused else word,
                    _colour(need),
                )
            )
        symbols = f"{units.symbol(Kind.PRESSURE)} / {units.symbol(Kind.FLOW)}"
        self.setHeaderLabels([symbols, "Needs", "Gets", ""])
        if len(rows) != self.topLevelItemCount():
            self.clear()
            self.addTopLevelItems([QTreeWidgetItem([" "] * 4) for _ in rows])
            widest = max(
                self.fontMetrics().horizontalAdvance(f"({w})") for w in CREW_WORDS.values()
            )
            self.header().resizeSection(3, widest + _PADDING)
            shown = _ROWS * self.sizeHintForRow(0)
            self.setFixedHeight(shown + self.header().sizeHint().height() + 6)
        for index, (*texts, colour) in enumerate(rows):
            if item := self.topLevelItem(index):
                for place, text in enumerate(texts):
                    item.setText(place, text)
                item.setForeground(3, QColor(colour or theme.colours().text))
