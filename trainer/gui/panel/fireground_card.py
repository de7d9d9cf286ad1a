"""The live fireground, and the menus that change its lay."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from trainer.gui.widgets.fireground_view import FiregroundView
from trainer.gui.widgets.running.command_menu import fill_menu
from trainer.gui.widgets.running.lay_choices import LayChoices
from trainer.gui.widgets.styled import Card, button, label
from trainer.gui.workspace import Workspace
from trainer.reports.fireground import DrawnPart
from trainer.scenario.controls.commands import Command
from trainer.scenario.model import Scenario
from trainer.simulation.snapshot import Snapshot

_FRAME = 20  # the margins, either way


class FiregroundCard(Card):
    """Picking a hose or a nozzle offers its changes; the button offers them all."""

    command = Signal(Command)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__("Fireground")
        self._workspace = workspace
        self.view = FiregroundView(selectable=True, readouts=True)
        self.change = button("Change the lay ▾")
        self.change.setMenu(QMenu(self.change))
        self.change.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.part_menu = QMenu(self)
        self.header.addWidget(label("Click a line, or", "muted"))
        self.header.addWidget(self.change)
        self.body.addWidget(self.view, 1)
        self.change.menu().aboutToShow.connect(self._list_everything)
        self.view.picked.connect(self._list_for_part)
        for menu in (self.change.menu(), self.part_menu):
            menu.triggered.connect(self._send)
        workspace.units_changed.connect(self._draw)

    def start(self, scenario: Scenario, snapshot: Snapshot) -> None:
        self._scenario = scenario
        self._snapshot = snapshot
        self.view.select(None)
        self._draw()
        self.view.set_snapshot(snapshot)

    def show_snapshot(self, snapshot: Snapshot) -> None:
        self._snapshot = snapshot
        self.view.follow(snapshot)

    def wanted_height(self, width: int) -> int:
        """The height at which the drawing would not have to scroll."""
        inner = self.view.drawing.height_at(width - _FRAME) if self.view.drawing else 0
        return round(inner) + self.header.sizeHint().height() + _FRAME

    def _draw(self) -> None:
        self.view.show_scenario(self._scenario, self._workspace.units, self._snapshot.layout)

    def _choices(self) -> LayChoices:
        return LayChoices(self._scenario, self._snapshot, self._workspace.units)

    def _list_everything(self) -> None:
        fill_menu(self.change.menu(), self._choices().everything())

    def _list_for_part(self, part: DrawnPart) -> None:
        fill_menu(self.part_menu, self._choices().at(part))
        self.part_menu.popup(self.view.part_position(part))

    def _send(self, action: QAction) -> None:
        self.command.emit(action.data())
