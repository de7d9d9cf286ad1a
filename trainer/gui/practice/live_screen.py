"""The base of the screens that teach beside a live pump panel."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QPushButton, QSizePolicy

from trainer.gui.practice.keyboard_screen import KeyboardScreen
from trainer.gui.practice.lesson_text import LessonText
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.fireground_view import FiregroundView
from trainer.gui.widgets.instruments.pointer import Pointer
from trainer.gui.widgets.pump_panel.panel import PumpPanel
from trainer.gui.widgets.running.radio_calls import RadioCalls
from trainer.gui.widgets.running.radio_log import RadioLog
from trainer.gui.widgets.running.runner import Run, Runner
from trainer.gui.widgets.running.soundtrack import Soundtrack
from trainer.gui.widgets.shortcuts import Shortcut, ShortcutSheet, bind, listed
from trainer.gui.widgets.styled import Card, button, column, holder, label, row
from trainer.gui.workspace import Workspace
from trainer.scenario.controls.commands import Command
from trainer.scenario.controls.phrases import Transmission
from trainer.scenario.model import Scenario
from trainer.simulation.snapshot import Snapshot


class LiveScreen(KeyboardScreen):
    """A subclass adds to `card` and `voices`, and to `buttons` before the `primary` one."""

    finished = Signal()  # the step is done, and is to be recorded
    continue_wanted = Signal()
    path_wanted = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self._scenario: Scenario | None = None
        self.runner = Runner(self, waits_for_dialogs=True)
        self.panel = PumpPanel(workspace, workspace.engine)
        self.radio = RadioLog(workspace)
        self.calls = RadioCalls(columns=4)
        self.calls.setStyleSheet("QPushButton { padding: 1px 5px; }")
        self.fireground = FiregroundView(readouts=True)
        self.place = label(role="muted")
        self.text = LessonText()
        self.leave = button("Whole course", self.path_wanted.emit)
        self.primary = button("", self.go_on, "primary")
        self.buttons = row(self.leave, (self.primary, 1), spacing=6)
        self._lay_out()
        self.ring = Pointer(self, self.panel.look)
        Soundtrack(self.runner, self.panel, workspace.audio)
        self.setFocusProxy(self.panel)
        self._keys: list[Shortcut] = []
        self.add_keys([Shortcut("?", "List the keys", self._show_keys), *self.calls.keys])
        self.runner.advanced.connect(self.show_snapshot)
        self.panel.command.connect(self.give)
        self.calls.said.connect(self.say)
        workspace.units_changed.connect(self._follow_units)

    def _lay_out(self) -> None:
        self.radio_card = Card(
            "", row(label("Radio", "heading"), None, self.calls), (self.radio, 1)
        )
        self.radio_card.body.setContentsMargins(10, 6, 6, 6)
        self.radio_card.body.setSpacing(4)
        self.radio_card.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.voices = row((self.radio_card, 5), spacing=6)
        self._voices = holder(self.voices)
        self.card = Card("", (self.text, 1))
        self.card.header.addWidget(self.place)
        self._side = holder(column((self.card, 1), self.buttons, self.fireground, spacing=6))
        left = column((self.panel, 1), self._voices, spacing=6)
        self.setLayout(row((left, 1), self._side, spacing=6))

    def add_keys(self, keys: Sequence[Shortcut]) -> None:
        self._keys += keys
        bind(self, keys)

    def _show_keys(self) -> None:
        sheet = ShortcutSheet(self, *self.panel.key_sheet(), {"The lesson": listed(self._keys)})
        sheet.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        sheet.show()

    def run_on_panel(self, run: Run, scenario: Scenario) -> None:
        self._scenario = scenario
        for each in self._side.findChildren(QPushButton):  # a click leaves Enter to `primary`
            each.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.panel.set_engine(scenario.engine)
        self.calls.fit(scenario.supply)
        self.fireground.show_scenario(scenario, self.workspace.units, run.snapshot.layout)
        self.fireground.set_snapshot(run.snapshot)
        self.runner.start(run)

    def give(self, command: Command) -> None:
        with dialogs.explaining(self, "That cannot be done"):
            self.runner.apply(command)

    def say(self, said: Transmission) -> None:
        self.give(said.command)

    def show_snapshot(self, snapshot: Snapshot) -> None:
        if snapshot is not self.panel.snapshot:
            self.radio.show_snapshot(snapshot)
        self.panel.show_snapshot(snapshot)
        self.fireground.follow(snapshot)
        self.ring.follow()

    @property
    def is_done(self) -> bool:
        """Whether nothing would be lost by going on to the next step."""
        return False

    def go_on(self) -> None:
        """What the primary button does."""
        raise NotImplementedError

    def show_words(self) -> None:
        raise NotImplementedError

    def _follow_units(self) -> None:
        if self._scenario and (run := self.runner.run):
            self.fireground.show_scenario(self._scenario, self.workspace.units, run.snapshot.layout)
            self.fireground.set_snapshot(run.snapshot)
            self.show_words()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._side.setFixedWidth(max(340, round(self.width() * 0.305)))
        self._voices.setFixedHeight(max(90, round(self.height() * 0.15)))
        self.fireground.setFixedHeight(round(self.height() * 0.3))
        # Time may be standing still, so the ring is moved once all is laid out.
        QTimer.singleShot(0, self.ring, self.ring.follow)
