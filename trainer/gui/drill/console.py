"""The instructor's console: the truth, the faults, the orders and the clock."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QScrollArea, QSizePolicy, QTabWidget, QWidget

from trainer.gui.drill.boards import Board
from trainer.gui.drill.checklist_view import ChecklistView
from trainer.gui.drill.clock_controls import GoButton, TimeSlider, leave_focus
from trainer.gui.drill.conductor import Conductor
from trainer.gui.drill.mark_list import MarkList
from trainer.gui.models.board_buttons import fault_buttons, order_buttons
from trainer.gui.models.drill_words import radio_command
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.fireground_view import FiregroundView
from trainer.gui.widgets.running.command_menu import fill_menu
from trainer.gui.widgets.running.crew_table import CrewTable
from trainer.gui.widgets.running.lay_choices import LayChoices
from trainer.gui.widgets.running.quick_entry import QuickEntry
from trainer.gui.widgets.styled import (
    Card,
    button,
    column,
    holder,
    label,
    restyle,
    row,
    scrolled,
    set_tip,
    show_text,
)
from trainer.gui.widgets.title_label import TitleLabel
from trainer.gui.workspace import Workspace
from trainer.scenario.controls.commands import Command
from trainer.simulation.snapshot import Snapshot
from trainer.training.drills.examination import Examination
from trainer.training.drills.observing.frames import index_at
from trainer.training.drills.recording import Recording
from trainer.training.drills.run_log import describe
from trainer.training.drills.scoring.stored_text import in_units, points
from trainer.units import clock


class Console(QWidget):
    """Narrow, its parts are tabs. Wide, they stand side by side, with the live fireground."""

    end_wanted = Signal()
    acted = Signal()  # the instructor has finished doing something

    def __init__(self, workspace: Workspace, conductor: Conductor) -> None:
        super().__init__()
        self._workspace = workspace
        self._conductor = conductor
        self._shown: tuple[object, ...] = ()
        self.score = TitleLabel()
        self.time = label()
        self.go = GoButton(conductor)
        self.end = button("End", self.end_wanted.emit)
        self.move_button = button("Window")
        self.swap = button("Swap screens")
        self.slider = TimeSlider("Rewind")
        self.truth = CrewTable()
        self.standing = label(wrap=True)
        self.failed = label(role="bad", wrap=True)
        self.coming = TitleLabel()
        self.faults = Board()
        self.orders = Board()
        self.lay = button("Change the lay ▾")
        self.message = QuickEntry("Say on the radio", self._broadcast)
        self.log = MarkList(workspace)
        self.note = QuickEntry("Add a note", self._note)
        self.checklist = ChecklistView()
        self.fireground = FiregroundView(readouts=True)
        self.lesson = label(role="muted", wrap=True)
        self._lay_out()
        conductor.loaded.connect(self._load)
        conductor.shown.connect(self._show)
        conductor.changed.connect(self._redraw)
        conductor.scored.connect(self._show_score)
        self.go.clicked.connect(self.acted)
        self.slider.valueChanged.connect(conductor.look_at)
        self.slider.sliderPressed.connect(self._freeze)
        self.checklist.changed.connect(self._examine)
        self.log.picked.connect(self._look_at)
        for board in (self.faults, self.orders):
            board.command.connect(self._instruct)
        self.lay.menu().aboutToShow.connect(self._list_changes)
        self.lay.menu().triggered.connect(self._change_lay)
        workspace.units_changed.connect(self._redraw)

    def _lay_out(self) -> None:
        self.lay.setMenu(QMenu(self.lay))
        self.coming.setProperty("role", "muted")
        set_tip(self.slider, "Drag back to any moment, then resume from there")
        self._parts = {
            "Faults": scrolled(self.faults),
            "Orders": holder(column((scrolled(self.orders), 1), row((self.message, 1), self.lay))),
            "Log": holder(column((self.log, 1), self.note, spacing=4)),
            "Checklist": self.checklist,
        }
        self.tabs = QTabWidget()
        self.tabs.setAccessibleName("Console")
        self.tabs.setStyleSheet("QTabBar::tab { padding: 3px 14px; }")
        self.tabs.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._cards = {name: Card(name) for name in self._parts}
        self._picture = Card("", (self.fireground, 1), self.lesson)
        buttons = self.go, self.end, self.swap, self.move_button
        self._main = Card(
            "",
            row((self.score, 1), *buttons, spacing=4),
            row(self.time, (self.slider, 1)),
            self.truth,
            self.coming,
            (self.tabs, 1),
            self.failed,
            self.standing,
        )
        self._main.body.setContentsMargins(8, 6, 8, 6)
        self._main.body.setSpacing(4)
        faults, orders, log, checklist = self._cards.values()
        self._wings = [
            holder(column((faults, 1), (orders, 1))),
            holder(column((log, 1), (checklist, 1))),
        ]
        first = column(self._main, (self._picture, 1))
        self.setLayout(row((first, 5), (self._wings[0], 4), (self._wings[1], 3)))
        self.set_wide(False)
        leave_focus(self)
        for area in self.findChildren(QScrollArea):
            area.setFocusPolicy(Qt.FocusPolicy.NoFocus)

    def set_wide(self, wide: bool) -> None:
        for name, part in self._parts.items():
            if wide:
                self._cards[name].body.addWidget(part, 1)
                part.show()
            elif self.tabs.indexOf(part) < 0:
                self.tabs.addTab(part, name)
        for each in (*self._wings, self._picture, self.end):
            each.setVisible(wide)
        self.tabs.setVisible(not wide)
        self.swap.hide()
        self.move_button.setText("Dock" if wide else "Window")
        set_tip(
            self.move_button,
            "Put the console beside the panel" if wide else "Give the console its own window",
        )

    def _load(self) -> None:
        scenario = self._conductor.session.scenario
        self.lesson.setText(scenario.spec.lesson)
        self.failed.hide()
        self.checklist.show_examination(Examination.of(scenario.drill), scenario.drill)
        self.tabs.setCurrentIndex(0)
        for entry in (self.note, self.message):
            entry.clear()
        self._redraw()

    def carry_over(self, examination: Examination) -> None:
        """Begin the run with an earlier run's checklist."""
        self._conductor.run.examination = examination
        self.checklist.show_examination(examination, self._conductor.session.scenario.drill)

    def _redraw(self) -> None:
        if self._conductor.active:
            self._shown = ()
            self._show(self._conductor.snapshot)

    def _show(self, now: Snapshot) -> None:
        conductor = self._conductor
        units = self._workspace.units
        session = conductor.session
        frame = conductor.run.frame
        state = (frame.time, session.rewinds, now.faults, now.layout, now.supply.open, now.radio)
        if not session.heading.led or state == self._shown:
            return
        self._shown = state
        scenario = session.scenario
        self.time.setText(clock(now.time))
        self.slider.show_place(index_at(frame.time), len(session.frames) - 1)
        self.truth.show_frame(frame, units)
        self.fireground.show_scenario(scenario, units, now.layout)
        self.fireground.set_snapshot(now)
        self.faults.show_buttons(fault_buttons(scenario, now))
        self.orders.show_buttons(list(order_buttons(scenario, now)))
        self._show_faults(now)

    def _show_faults(self, now: Snapshot) -> None:
        session = self._conductor.session
        told = {
            tracked.fault
            for tracked in session.tracker.all
            if tracked.reported is not None and tracked.reported <= now.time
            if tracked.cleared is None or tracked.cleared > now.time
        }
        names = [f.label(session.scenario) + " (reported)" * (f in told) for f in now.active_faults]
        self.standing.setText(f"Faults: {'; '.join(names)}" if names else "No fault is active.")
        restyle(self.standing, "role", "bad" if names else "muted")
        steps = session.simulation.coming
        time, command = min(steps, key=lambda step: step[0] or session.duration, default=(0, None))
        words = "The drill has no more steps."
        if self._conductor.run.earlier:
            words = "Going on from here drops what came after."
        elif command:
            step = in_units(describe(command, session.scenario), self._workspace.units)
            words = f"Next, {f'at {clock(time)}' if time else 'on its cue'}: {step}"
        self.coming.show_title(self._conductor.run.trouble or words)

    def _show_score(self, recording: Recording) -> None:
        card = recording.ledger.card
        ledger = recording.ledger
        if not recording.heading.led:
            return
        words = f"Score {points(card.score)}" if card.items else "No score yet"
        failed = [failure.label for failure in card.failures]
        failed += ["Checklist" for _ in recording.examination.critical_items(passed=False)]
        self.score.show_title(f"✕ {words}" if failed else words)
        show_text(self.failed, f"✕ Failed: {'; '.join(dict.fromkeys(failed))}" * bool(failed))
        restyle(self.score, "role", "bad" if failed else "heading")
        if self.log.show_marks([*ledger.marks, *ledger.notes]):
            self.log.scrollToBottom()

    def _freeze(self) -> None:
        self._conductor.freeze(True)

    def _look_at(self, time: float) -> None:
        if self._conductor.frozen:  # a stray click must not stop a running drill
            self._conductor.look_at(index_at(time))

    def _instruct(self, command: Command) -> None:
        with dialogs.explaining(self, "That cannot be done"):
            self._conductor.instruct(command)
            self.acted.emit()

    def _note(self, text: str) -> None:
        self._conductor.note(text)
        self.acted.emit()

    def _examine(self, examination: Examination) -> None:
        self._conductor.run.examination = examination
        self._conductor.save()
        self.acted.emit()

    def _broadcast(self, text: str) -> None:
        self._instruct(radio_command(text))

    def _list_changes(self) -> None:
        conductor = self._conductor
        choices = LayChoices(conductor.session.scenario, conductor.snapshot, self._workspace.units)
        fill_menu(self.lay.menu(), choices.everything())

    def _change_lay(self, action: QAction) -> None:
        self._instruct(action.data())
