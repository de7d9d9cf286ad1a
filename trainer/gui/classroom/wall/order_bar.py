"""The instructor's orders in a drill: start, freeze, end, faults and the radio."""

from collections.abc import Callable
from itertools import groupby

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QPushButton, QWidget

from trainer.classroom.instructor.assignments import Seats
from trainer.classroom.messages import DrillState
from trainer.gui.models.board_buttons import order_buttons
from trainer.gui.models.classroom.hosted_class import HostedClass
from trainer.gui.models.drill_words import ENDING_EARLY, radio_command
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.running.command_menu import Entry, Group, MenuChoice, fill_menu
from trainer.gui.widgets.running.fault_choices import fault_choices
from trainer.gui.widgets.running.quick_entry import QuickEntry
from trainer.gui.widgets.styled import button, row, set_tip
from trainer.scenario.controls.commands import Command
from trainer.scenario.model import Scenario
from trainer.simulation.fault_options import possible_faults
from trainer.simulation.simulation import Simulation
from trainer.simulation.snapshot import Snapshot
from trainer.training.worksheets.marking import LONGEST_CELL


def _group_faults(scenario: Scenario, start: Snapshot) -> list[Entry]:
    """Stations differ in what they have, so nothing is ticked, and clearing has its own menu."""
    given: dict[str, list[Entry]] = {}
    cleared: dict[str, list[Entry]] = {}
    for fault in possible_faults(scenario, start):
        given.setdefault(fault.group, []).append(MenuChoice(fault.label, fault.inject))
        cleared.setdefault(fault.group, []).append(MenuChoice(fault.label, fault.clear))
    clearing = Group("Clear", [Group(*group) for group in cleared.items()])
    return [*(Group(*group) for group in given.items()), None, clearing]


class OrderBar(QWidget):
    """Its orders go to `seat` if it has one, or else to those picked on the wall."""

    gave = Signal(str)  # what was ordered, in a few words

    def __init__(self, hosted: HostedClass) -> None:
        super().__init__()
        self._hosted = hosted
        self._work = hosted.room.assignments
        self.seat = ""
        self.start = button("Start", self._start, "primary")
        self.freeze = button("Freeze", self._freeze)
        self.stop = button("End", self._stop)
        self.faults = self._menu_button("Fault", self._list_faults)
        self.orders = self._menu_button("Order", self._list_orders)
        self.radio = QuickEntry("Say on the radio", self._say)
        self.radio.setMaxLength(LONGEST_CELL)
        set_tip(self.start, "Start the drill, or let a frozen one run on")
        set_tip(self.stop, "End the drill, and take in the runs")
        buttons = self.start, self.freeze, self.stop, self.faults, self.orders
        self.setLayout(row(*buttons, (self.radio, 1), spacing=6))

    def _menu_button(self, text: str, list_entries: Callable[[], None]) -> QPushButton:
        made = button(f"{text} ▾")
        menu = QMenu(made)
        menu.aboutToShow.connect(list_entries)
        menu.triggered.connect(self._chosen)
        made.setMenu(menu)
        return made

    @property
    def _seats(self) -> list[str] | None:
        return [self.seat] if self.seat else self._hosted.seats

    @property
    def _audience(self) -> str:
        return self._hosted.name_of(self.seat) if self.seat else self._hosted.audience

    def refresh(self) -> None:
        self.setEnabled(self._hosted.room.is_open and bool(self._hosted.live_drills(self._seats)))
        states = self._hosted.drill_states(self._seats)
        resuming = DrillState.FROZEN in states and DrillState.READY not in states
        self.start.setText("Resume" if resuming else "Start")
        self.start.setEnabled(bool(states & {DrillState.READY, DrillState.FROZEN}))
        self.freeze.setEnabled(DrillState.RUNNING in states)

    def _order(self, give: Callable[[str, Seats], None], words: str) -> None:
        with dialogs.explaining(self.window(), "That cannot be done"):
            self._hosted.order(give, self._seats)
            self.gave.emit(f"Sent to {self._audience}: {words}")
        self.refresh()

    def _start(self) -> None:
        self._order(self._work.start, self.start.text())

    def _freeze(self) -> None:
        self._order(self._work.freeze, "Freeze")

    def _stop(self) -> None:
        text = f"End the drill for {self._audience}?\n\n{ENDING_EARLY}"
        if dialogs.confirm(self.window(), "End the drill", text, "End"):
            self._order(self._work.stop, "End")

    def _instruct(self, command: Command, words: str) -> None:
        self._order(lambda id_, seats: self._work.instruct(id_, command, seats), words)

    def _say(self, text: str) -> None:
        self._instruct(radio_command(text), f"“{text}”")

    def _chosen(self, action: QAction) -> None:
        words = action.iconText()
        menu = action.parent()
        outer = menu.parent() if menu else None
        clearing = isinstance(outer, QMenu) and outer.title() == "Clear"
        cleared = clearing or (action.isCheckable() and not action.isChecked())
        self._instruct(action.data(), f"{words}, cleared" if cleared else words)

    def _watched(self) -> tuple[Scenario, Snapshot] | None:
        view = self._hosted.room.watched() if self.seat else None
        return (view[0], view[1].now) if view else None

    def _at_start(self) -> tuple[Scenario, Snapshot]:
        id_, seats = list(self._hosted.live_drills(self._seats).items())[-1]
        scenario = self._work.scenario_for(id_, seats)
        return scenario, Simulation(scenario, self._work.get(id_).seed).snapshot

    def _list_faults(self) -> None:
        watched = self._watched()
        entries = fault_choices(*watched) if watched else _group_faults(*self._at_start())
        fill_menu(self.faults.menu(), entries)

    def _list_orders(self) -> None:
        orders = order_buttons(*(self._watched() or self._at_start()))
        entries: list[Entry] = [
            Group(subject, [MenuChoice(o.name, o.command, possible=o.possible) for o in group])
            for subject, group in groupby(orders, lambda order: order.subject)
        ]
        fill_menu(self.orders.menu(), entries)
