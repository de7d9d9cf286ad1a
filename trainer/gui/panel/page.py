"""The Panel page: a scenario running on a live pump panel."""

from functools import partial
from math import inf

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QSizePolicy

from trainer.errors import InputError
from trainer.gui.models.panel_run import PanelRun
from trainer.gui.page import Page
from trainer.gui.panel.ending import Ending
from trainer.gui.panel.fireground_card import FiregroundCard
from trainer.gui.panel.requirement_card import RequirementCard
from trainer.gui.panel.run_bar import RunBar
from trainer.gui.panel.side_column import SideColumn
from trainer.gui.panel.trace import Trace
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.instruments.pointer import Pointer
from trainer.gui.widgets.instruments.valve_handle import ValveHandle
from trainer.gui.widgets.projector import enlarge_text
from trainer.gui.widgets.pump_panel.panel import PumpPanel
from trainer.gui.widgets.running.coach_card import CoachCard
from trainer.gui.widgets.running.command_menu import fill_menu
from trainer.gui.widgets.running.fault_choices import fault_choices
from trainer.gui.widgets.running.first_scenario import first_scenario
from trainer.gui.widgets.running.notice_strip import NoticeStrip
from trainer.gui.widgets.running.radio_calls import RadioCalls
from trainer.gui.widgets.running.radio_log import RadioLog
from trainer.gui.widgets.running.runner import Chore, Runner
from trainer.gui.widgets.running.setup_words import foreign_units, kept_setup, setup_line
from trainer.gui.widgets.running.soundtrack import Soundtrack
from trainer.gui.widgets.shortcuts import Shortcut, ShortcutSheet, bind, listed
from trainer.gui.widgets.styled import Card, column, holder, label, row, set_tip
from trainer.gui.workspace import Workspace
from trainer.scenario.carried_lay import as_carried
from trainer.scenario.controls.commands import Command
from trainer.scenario.controls.phrases import Transmission
from trainer.scenario.model import Scenario, moved_to
from trainer.simulation.fault_options import clearing_all
from trainer.simulation.simulation import Simulation
from trainer.simulation.snapshot import Snapshot
from trainer.training.procedure.coach import advise
from trainer.units import Kind

_ADVICE_EVERY = 0.5  # seconds on the user's clock
_HINT = (
    "Give each crew water at the required pressure. The green ring marks the control to use next;"
    " press ? for the keys."
)
_HANDLE_HINT = "Drag the handle along its slot, or press the key beside its name and then Space."


class PanelPage(Page):
    """It starts on the first scenario, and its clock stops behind another page or a dialog."""

    manual = "panel"

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.run = PanelRun(
            first_scenario(workspace),
            test_me=workspace.recall("test-me", False),
            from_cab=workspace.recall("from-cab", False),
        )
        self._advised = 0.0
        self.runner = Runner(self, waits_for_dialogs=True)
        self._adviser = Chore(self.runner, self._advise)
        self.bar = RunBar(self.runner)
        self.notice = NoticeStrip()
        self.panel = PumpPanel(workspace, self.scenario.engine)
        self.coach = CoachCard()
        self.radio = RadioLog(workspace)
        self.calls = RadioCalls(columns=4)
        self.fireground = FiregroundCard(workspace)
        self.requirement = RequirementCard(workspace, self.run)
        self.trace = Trace(workspace)
        self.ending = Ending(self, workspace, self.run, self.notice)
        self._lay_out()
        self.call_pointer = Pointer(self._voices, self.panel.look)
        self.bar.coach.setChecked(workspace.recall("coach", True))
        self.bar.from_cab.setChecked(self.run.from_cab)
        self._connect()
        self._bind_keys()
        self.coach.setVisible(self.bar.coach.isChecked())
        self._show_run()

    @property
    def scenario(self) -> Scenario:
        return self.run.scenario

    @property
    def simulation(self) -> Simulation:
        return self.run.simulation

    def _lay_out(self) -> None:
        radio = Card("", row(label("Radio", "heading"), None, self.calls), (self.radio, 1))
        self.calls.setStyleSheet("QPushButton { padding: 1px 5px; }")
        trace = Card("", (self.trace, 1))
        for card in (self.coach, radio, self.fireground, self.requirement, trace):
            card.body.setContentsMargins(10, 6, 6, 6)
            card.body.setSpacing(4)
            card.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._voices = holder(row((self.coach, 6), (radio, 5), spacing=6))
        left = column(self.bar, self.notice, (self.panel, 1), self._voices, spacing=6)
        self._side = SideColumn(self.fireground, self.requirement, trace)
        self.setLayout(row((left, 1), self._side, spacing=6, margin=6))
        self.setMinimumSize(1040, 540)  # not the layout's, which grows with the page

    def _connect(self) -> None:
        bar = self.bar
        Soundtrack(self.runner, self.panel, self.workspace.audio)
        self.runner.advanced.connect(self._show)
        self.panel.command.connect(self.give)
        self.fireground.command.connect(self.give)
        self.calls.said.connect(self._say)
        self.coach.said.connect(self._say)
        self.requirement.changed.connect(self._follow_requirement)
        self.requirement.answer.answered.connect(self.panel.setFocus)
        bar.scenarios.clicked.connect(self._pick_scenario)
        bar.briefing.clicked.connect(self._brief)
        bar.reset.clicked.connect(self.reset)
        bar.from_cab.toggled.connect(self._switch_start)
        self.ending.again.connect(self.reset)
        self.ending.cab_wanted.connect(bar.from_cab.toggle)
        self.ending.going_on.connect(self._advise)
        bar.coach.toggled.connect(self._switch_coach)
        bar.keys.clicked.connect(self._show_keys)
        bar.faults.menu().aboutToShow.connect(self._list_faults)
        bar.faults.menu().triggered.connect(self._change_faults)
        self.workspace.setup_changed.connect(self._reload)
        self.workspace.units_changed.connect(self._follow_units)

    def _bind_keys(self) -> None:
        bar = self.bar
        buttons = (
            ("O", "Choose a scenario", bar.scenarios),
            ("N", "Read the briefing", bar.briefing),
            ("L", "Change the lay", self.fireground.change),
            ("U", "Inject or clear a fault", bar.faults),
            ("G", "Coach on or off", bar.coach),
            ("K Pause", "Pause or resume", bar.pause),
            ("Ctrl+R", "Start again", bar.reset),
            ("?", "List the keys", bar.keys),
        )
        self._keys = [Shortcut(keys, does, button.click) for keys, does, button in buttons]
        self._keys += [
            *self.calls.keys,
            Shortcut("Shift+R", "Make the coach's radio call", self.coach.say.click),
            Shortcut("Ctrl+Shift+R", "Start from the cab, or not", bar.from_cab.toggle),
            Shortcut("> .", "Faster", bar.faster),
            Shortcut("< ,", "Slower", bar.slower),
            Shortcut("A", "Test me, and answer", self.requirement.take_answer),
            Shortcut("Esc", "Back to the panel's keys", self.panel.setFocus),
        ]
        for keys, does, button in buttons:
            set_tip(button, f"{does} ({keys.split()[0]})")
        set_tip(bar.start, "Start from the cab, or at the panel (Ctrl+Shift+R)")
        bind(self, self._keys)

    def open_scenario(self, scenario: Scenario) -> None:
        """Run a scenario from its start."""
        self.run.open(scenario)
        self._show_run()
        self.notice.hide()
        if foreign_units(scenario, self.workspace):
            units = scenario.rules.units
            self.notice.say(
                f"This scenario is written in {'metric' if units.metric else 'US'} units,"
                " so its figures show converted.",
                f"Show in {units.symbol(Kind.PRESSURE)}",
                partial(self.workspace.set_units, units),
            )

    def pump_at(self, scenario: Scenario, pressure: float) -> None:
        """Run a scenario already flowing at a pump pressure, and say what the crews get."""
        self.run.open(scenario, pressure)
        self._show_run()
        self.notice.say(
            "The pump starts at your answer. See what the crews get, then put it right.",
            "Back to practice",
            self.workspace.navigator.show_practice,
        )
        self.panel.setFocus()

    def reset(self) -> None:
        """Start the scenario again, with its lay as written."""
        self.run.restart()
        self._show_run()

    def _switch_start(self, from_cab: bool) -> None:
        self.workspace.remember("from-cab", from_cab)
        self.run.from_cab = from_cab
        self.run.open(self.scenario)
        self._show_run()

    def _show_run(self) -> None:
        scenario = self.scenario
        self.panel.set_engine(scenario.engine)
        self.bar.title.show_title(scenario.title)
        self.bar.setup.show_title(setup_line(scenario))
        self.bar.pause.setChecked(False)
        self.fireground.start(scenario, self.simulation.snapshot)
        self.calls.fit(scenario.supply)
        self.trace.start(scenario.engine)
        self.requirement.show_lay()
        self.ending.start()
        self.runner.start(self.run)

    def give(self, command: Command) -> None:
        """Give the running simulation a command; one that it refuses is explained."""
        with dialogs.explaining(self, "That cannot be done"):
            self._advised = -inf
            self.runner.apply(command)

    def _say(self, said: Transmission) -> None:
        self.give(said.command)

    def _show(self, snapshot: Snapshot) -> None:
        self.fireground.show_snapshot(snapshot)
        if self.run.follow_lay():
            self.requirement.show_lay()
        if snapshot is not self.panel.snapshot:
            for view in (self.bar, self.trace, self.radio):
                view.show_snapshot(snapshot)
        self.panel.show_snapshot(snapshot)
        self.notice.say_while(self.simulation.unsolved)
        if abs(snapshot.time - self._advised) >= _ADVICE_EVERY * max(self.runner.speed, 1):
            self._adviser.soon()

    def _follow_requirement(self) -> None:
        self.fireground.view.set_readouts(self.run.quiz.revealed)
        self.trace.show_target(self.run.target_band)
        self._advise()

    def _advise(self) -> None:
        snapshot = self.simulation.snapshot
        plan = self.simulation.plan
        units = self.workspace.units
        self._advised = snapshot.time
        control = ""
        call = None
        if self.bar.coach.isChecked():
            scenario = self.simulation.scenario
            advice = advise(scenario, plan, snapshot, units, reveal=self.run.quiz.revealed)
            control = advice.control
            self.coach.show_advice(advice, self._hint(snapshot, control))
            call = advice.call
            if self.coach.isVisible() and self.coach.wanted_height() > self._voices.height():
                self._voices.setFixedHeight(self.coach.wanted_height())  # and it stays so tall
        self.panel.point_at(control)
        buttons = [self.calls.buttons.get(call.phrase, self.coach.say)] if call else []
        self.call_pointer.point_at([*buttons])
        self.call_pointer.follow()
        self.requirement.show_outcome(self.run.crews_get(units))
        self.ending.follow(coached=self.bar.coach.isChecked())

    def _hint(self, snapshot: Snapshot, control: str) -> str:
        """How to work the panel, until the first water is in the hose."""
        if snapshot.water.in_hose:
            return ""
        if isinstance(self.panel.controls.get(control), ValveHandle):
            return _HANDLE_HINT
        return "" if snapshot.pump or snapshot.shut_down else _HINT

    def _switch_coach(self, on: bool) -> None:
        if on != self.workspace.recall("coach", True):
            self.workspace.remember("coach", on)
        self.coach.setVisible(on)
        self._advise()

    def _list_faults(self) -> None:
        menu = self.bar.faults.menu()
        snapshot = self.simulation.snapshot
        fill_menu(menu, [*fault_choices(self.scenario, snapshot), None])
        menu.addAction("Clear every fault").setEnabled(bool(clearing_all(self.scenario, snapshot)))

    def _change_faults(self, action: QAction) -> None:
        cures = clearing_all(self.scenario, self.simulation.snapshot)
        for command in [action.data()] if action.data() else cures:
            self.give(command)

    def _pick_scenario(self) -> None:
        from trainer.gui.widgets.scenario_picker import pick_scenario

        if path := pick_scenario(self.workspace, self, self.scenario.name):
            with dialogs.explaining(self, "Cannot open the scenario"):
                self.open_scenario(self.workspace.load(path))

    def _brief(self) -> None:
        scenario = self.scenario
        words = scenario.spec.briefing or "This scenario has no briefing: pump the lay as drawn."
        dialogs.tell(self, "Briefing", f"{scenario.title}\n\n{words}\n\n{setup_line(scenario)}")

    def _show_keys(self) -> None:
        sheet = ShortcutSheet(self, *self.panel.key_sheet(), {"The run": listed(self._keys)})
        sheet.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        sheet.show()

    def _reload(self) -> None:
        before = self.scenario
        workspace = self.workspace
        try:
            scenario = as_carried(moved_to(before, workspace.engine, workspace.rules))
        except InputError as error:
            self.open_scenario(first_scenario(workspace))
            self.notice.say(f"“{before.title}” cannot run on your new choice. {error.cause}")
            return
        if scenario != before:
            self.open_scenario(scenario)
        elif kept := kept_setup(scenario, workspace):
            self.notice.say(kept)

    def _follow_units(self) -> None:
        if not self.run.pumping_it and not foreign_units(self.scenario, self.workspace):
            self.notice.hide()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._side.setFixedWidth(max(340, round(self.width() * 0.305)))
        self._voices.setFixedHeight(max(90, round(self.height() * 0.13)))
        enlarge_text(self, self.bar, self.notice, self._side, self._voices)
