"""Choosing the pump for a service test."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from trainer.gui.widgets.forms.labeled_field import LabeledField
from trainer.gui.widgets.styled import (
    Card,
    button,
    choice,
    column,
    label,
    paragraphs,
    row,
    show_text,
)
from trainer.gui.workspace import Workspace
from trainer.training.drills.service_test.site import TITLE, PumpChoice, why_untestable

_WIDTH = 720
_ABOUT = (
    "Once a year, a pump must show that it still does what its plate says. You check the governed"
    " speed, the dry vacuum and the primer. You run the pump from draft at each of its rated"
    " points, choosing the tips and working out the readings. Then you test the pressure control"
    " and the tank line, and say whether the pump passes.",
    "The long holds are sped up. You are scored on how you test,"
    " not on how the pump does: one reading that is taken before the guide says “Ready” can fail"
    " you. It is an exercise, and certifies nothing.",
)


class StartTab(QWidget):
    """It says why, if the chosen engine cannot be tested."""

    chosen = Signal(object)  # a PumpChoice

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.engine = label(wrap=True)
        self.refusal = label(role="warning", wrap=True)
        self.pump = choice("Pump", ((each.value, each.name) for each in PumpChoice))
        self.start = button("Start the test", self._start, "primary")
        field = LabeledField("Pump to test", self.pump)
        buttons = row(self.start, None)
        card = Card(
            TITLE, *paragraphs(_ABOUT), self.engine, self.refusal, row(field, None), buttons
        )
        card.setFixedWidth(_WIDTH)
        self.setLayout(column(row(card, None), None))
        workspace.setup_changed.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        engine = self._workspace.engine
        refusal = why_untestable(engine)
        self.engine.setText(f"Engine: {engine.title}")
        show_text(self.refusal, refusal)
        self.start.setEnabled(not refusal)

    def _start(self) -> None:
        self.chosen.emit(PumpChoice[self.pump.currentData()])
