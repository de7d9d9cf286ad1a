import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from tests.engine_seven import engine_seven
from trainer.gui.library.station_chart_dialog import StationChartDialog
from trainer.scenario.station_chart.typed_chart import Part

LEFT = Qt.MouseButton.LeftButton


def test_a_chart_is_typed_pasted_and_saved_as_the_rules(qtbot, open_window, workspace):
    workspace.set_engine(engine_seven().name)
    window = open_window("library")
    qtbot.mouseClick(window.page.lists.chart_button, LEFT)
    dialog = window.findChild(StationChartDialog)
    assert not dialog.save_button.isEnabled()
    qtbot.mouseClick(dialog.list_button, LEFT)
    grid = dialog.grids[Part.LAYS]
    assert dialog.focusWidget() is grid
    assert not dialog.model.comparison.errors
    assert grid.item(0, 7).text() == "129.4"  # 50 + 15.5 × 1.6² × 2, before any is typed
    qtbot.keyClick(grid, "1")
    qtbot.keyClicks(grid.focusWidget(), "10")
    qtbot.keyClick(grid.focusWidget(), Qt.Key.Key_Return)
    qtbot.waitUntil(lambda: grid.item(0, 10).text() == "Differs from the rules")
    QApplication.clipboard().setText("2.5\t400\t25\n")
    qtbot.keyClick(dialog.grids[Part.FRICTION], "v", Qt.KeyboardModifier.ControlModifier)
    qtbot.mouseClick(dialog.save_button, LEFT)
    assert workspace.rules.hose[1.75].coefficient == round(60 / 1.6**2 / 2, 1)
    assert workspace.rules.hose[2.5].coefficient == pytest.approx(25 / 16, abs=0.01)
    assert grid.item(0, 10).text() == "Agrees"
    dialog.close()
