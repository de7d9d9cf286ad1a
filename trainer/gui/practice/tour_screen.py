"""The tour of the controls, on the live panel of the engine in use."""

from PySide6.QtWidgets import QWidget

from trainer.gui.practice.live_screen import LiveScreen
from trainer.gui.widgets.running.first_scenario import first_scenario
from trainer.gui.widgets.styled import button
from trainer.gui.workspace import Workspace
from trainer.scenario.controls.catalog import Control
from trainer.simulation.simulation import Simulation
from trainer.training.course.tour import Stop, tour


class TourScreen(LiveScreen):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.stops: list[Stop] = []
        self.at = 0
        self.back = button("Back", self._go_back)
        self.buttons.insertWidget(1, self.back)

    def start(self) -> None:
        scenario = first_scenario(self.workspace)
        self.ring.point_at([])
        self.run_on_panel(Simulation(scenario), scenario)
        self._parts = self._panel_parts(next(iter(scenario.layout.outlets)))
        self.stops = [stop for stop in tour().stop if stop.shows in self._parts]
        self.at = 0
        self.show_words()

    def _panel_parts(self, outlet: str) -> dict[str, list[QWidget]]:
        """The widgets to ring, for each part that this engine's panel has."""
        panel = self.panel
        strip = panel.outlets[outlet]
        parts: dict[str, list[QWidget]] = {name: [each] for name, each in panel.controls.items()}
        parts[Control.THROTTLE.address()].append(panel.throttle.decrease)
        if panel.engine.has_tank:
            parts["tank"] = [panel.pump.level]
        if panel.vitals:
            parts["engine-gauges"] = [panel.vitals.display]
        return parts | {
            "": [],
            "intake-gauge": [panel.masters.intake],
            "discharge-gauge": [panel.masters.discharge],
            "outlet": [strip.gauge, strip.more],
            "lamps": [panel.warnings.lamps],
            "radio": [self.radio_card],
        }

    def show_words(self) -> None:
        stop = self.stops[self.at]
        self.card.set_title(stop.title)
        self.place.setText(f"Tour: {self.at + 1} of {len(self.stops)}")
        self.text.show_markdown(stop.words(self.panel.engine, self.workspace.units))
        self.ring.point_at(self._parts[stop.shows])
        self.back.setEnabled(self.at > 0)
        self.primary.setText("Continue (Enter)" if stop is self.stops[-1] else "Next (Enter)")

    def go_on(self) -> None:
        if self.at + 1 < len(self.stops):
            self.at += 1
            self.show_words()
        else:
            self.finished.emit()
            self.continue_wanted.emit()

    def _go_back(self) -> None:
        self.at -= 1
        self.show_words()
