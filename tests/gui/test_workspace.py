from PySide6.QtCore import Qt

from trainer.gui import theme
from trainer.gui.workspace import Workspace
from trainer.units import BAR, METRIC

CTRL = Qt.KeyboardModifier.ControlModifier


def test_units_theme_trainee_and_rules_are_remembered(qtbot, open_window, workspace):
    window = open_window("calculator")
    workspace.set_rules("metric")
    assert workspace.units is METRIC
    qtbot.keyClick(window, "u", CTRL)
    qtbot.keyClick(window, "t", CTRL | Qt.KeyboardModifier.ShiftModifier)
    workspace.set_trainee("A & B")
    assert window.bar.trainee.text() == "Trainee: A && B"
    window.close()
    again = Workspace()
    assert (again.units, again.trainee, again.rules.name) == (BAR, "A & B", "metric")
    assert (theme.colours(), bool(again.recall("window", ""))) == (theme.LIGHT, True)


def test_a_remembered_engine_that_has_gone_is_explained(qapp, home):
    home.mkdir()
    (home / "settings.json").write_text(
        '{"format": 1, "engine": "engine-9", "units": 3}', encoding="utf-8"
    )
    workspace = Workspace()
    assert workspace.engine.name == "pumper-1500"
    assert "engine-9" in workspace.complaints[0]
