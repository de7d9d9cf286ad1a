"""What the user is asked before a drill is run."""

from PySide6.QtWidgets import QWidget

from trainer.gui.drill.chooser import RunMode
from trainer.gui.widgets import dialogs
from trainer.hydraulics.limits.notices import pump_notices
from trainer.scenario.controls.phrases import Side
from trainer.scenario.model import Scenario
from trainer.units import Units

_MODES = {
    "Run alone": RunMode.ALONE,
    "With an instructor": RunMode.LED,
    "Demonstration": RunMode.DEMONSTRATION,
}
_SIDES = {side.label: side for side in Side}


def how_to_run(parent: QWidget, scenario: Scenario) -> tuple[RunMode, Side | None] | None:
    """The way to run a drill and, if it has two engines, the one to pump. None for Cancel."""
    said = (scenario.title, scenario.spec.briefing, "How is it to be run?")
    text = "\n\n".join(filter(None, said))
    if (mode := dialogs.ask(parent, "Drill", text, _MODES, harmless=True)) is None:
        return None
    if not scenario.spec.source_engine:
        return mode, None
    side = dialogs.ask(parent, "Drill", "Which engine will you pump?", _SIDES, harmless=True)
    return (mode, side) if side else None


def within_reach(parent: QWidget, scenario: Scenario, units: Units) -> bool:
    """Whether the engine can pump the lay, or the user would run it although it cannot."""
    plan = scenario.plan()
    found = pump_notices(scenario.limits, plan.pdp, plan.flow, units)
    words = (  # without the notice's figures, which are the answer
        f"This lay is beyond the pump of the engine ({scenario.engine.title}), so the crews"
        " may never get their pressure. Choose a larger engine from the Menu."
    )
    return all(notice.id != "pump-capacity" for notice in found) or dialogs.confirm(
        parent, "The engine is too small", words, "Run it anyway"
    )
