"""Choosing a drill, who runs it and how; or a recording to debrief."""

from enum import Enum, auto

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox, QTabWidget, QWidget

from trainer.gui.drill.recording_list import RecordingList
from trainer.gui.drill.roster_card import RosterCard
from trainer.gui.drill.service_test.start_tab import StartTab
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.scenario_picker import ScenarioBrowser
from trainer.gui.widgets.styled import button, choice, column, holder, row, set_tip
from trainer.gui.workspace import Workspace
from trainer.scenario.cab_start import from_the_cab
from trainer.scenario.controls.phrases import Side

_ROSTER_WIDTH = 280


class RunMode(Enum):
    ALONE = auto()
    LED = auto()
    DEMONSTRATION = auto()


class Chooser(QWidget):
    """It may be on the projector, so what a drill holds in store is shown only when asked for."""

    chosen = Signal(object, object)  # a Scenario and a RunMode

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.browser = ScenarioBrowser(workspace, drills_only=True)
        self.roster = RosterCard(workspace)
        self.recordings = RecordingList(workspace)
        self.service = StartTab(workspace)
        self.reveal = button("What happens in it…", self._reveal)
        self.from_cab = QCheckBox("Start from the cab")
        sides = ((f"Pump the {side.label.lower()}", side.value) for side in reversed(Side))
        self.engine = choice("Your engine", sides)
        self.watch = button("Watch a demonstration", self._watch)
        self.led = button("Run with an instructor", self._lead)
        self.alone = button("Run alone", self._run_alone, "primary")
        set_tip(self.reveal, "For the instructor: this gives the drill's faults away")
        set_tip(self.from_cab, "Begin stopped, in drive, with the brake off")
        set_tip(self.engine, "The built-in operator pumps the other engine")
        set_tip(self.led, "With the console, for faults, freezing and rewinding")
        self.browser.search.setPlaceholderText("Search the drills")
        self.browser.list.hideColumn(1)
        self.roster.setFixedWidth(_ROSTER_WIDTH)
        buttons = row(
            self.reveal, None, self.engine, self.from_cab, self.watch, self.led, self.alone
        )
        drills = holder(row((column((self.browser, 1), buttons), 1), self.roster, spacing=12))
        self.tabs = QTabWidget()
        self.tabs.setAccessibleName("Drills and recordings")
        tabs = (drills, "Drills"), (self.recordings, "Recordings"), (self.service, "Service test")
        for part, name in tabs:
            self.tabs.addTab(part, name)
            part.setContentsMargins(0, 8, 0, 0)
        self.setLayout(column(self.tabs, margin=8))
        self.setFocusProxy(self.browser)
        self.browser.chosen.connect(self._run_alone)
        self.browser.current_changed.connect(self._follow)
        self.browser.select("drill-first-line")
        self.roster.turn_wanted.connect(self._take_turn)
        workspace.setup_changed.connect(self._follow)

    def showEvent(self, event: QShowEvent) -> None:
        self.browser.refresh()
        self.recordings.refresh()
        self._follow()

    @property
    def side(self) -> Side:
        """The trainee's engine in a two-engine drill."""
        return Side(self.engine.currentData())

    def _follow(self) -> None:
        entry = self.browser.current
        openable = self.browser.openable
        for each in (self.reveal, self.watch, self.led, self.alone):
            each.setEnabled(openable)
        self.engine.setVisible(bool(entry and entry.two_engines))
        self.roster.show_drill(entry.name if entry and openable else None)

    def _reveal(self) -> None:
        if entry := self.browser.current:
            with dialogs.explaining(self, "Cannot open the drill"):
                lesson = self._workspace.load(entry.path).spec.lesson
                dialogs.tell(self, entry.title, lesson or "This drill has no notes.")

    def _choose(self, mode: RunMode) -> None:
        if entry := self.browser.current:
            with dialogs.explaining(self, "Cannot open the drill"):
                drill = self._workspace.load(entry.path)
                self.chosen.emit(from_the_cab(drill) if self.from_cab.isChecked() else drill, mode)

    def _watch(self) -> None:
        self._choose(RunMode.DEMONSTRATION)

    def _lead(self) -> None:
        self._choose(RunMode.LED)

    def _run_alone(self) -> None:
        self._choose(RunMode.ALONE)

    def _take_turn(self, name: str) -> None:
        self._workspace.set_trainee(name)
        self._choose(RunMode.LED)
