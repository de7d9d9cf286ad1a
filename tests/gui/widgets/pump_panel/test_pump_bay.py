from tests.gui.panel.driver import LEFT
from trainer.gui.widgets.pump_panel import pump_bay


def test_a_held_primer_runs_until_it_is_let_go(recruit, qtbot, monkeypatch):
    monkeypatch.setattr(pump_bay, "_HELD_MS", 1)
    primer = recruit.panel.pump.primer
    recruit.type("p")
    qtbot.mousePress(primer, LEFT)
    assert recruit.now.primer
    qtbot.wait(5)
    qtbot.mouseRelease(primer, LEFT)
    assert not recruit.now.primer
