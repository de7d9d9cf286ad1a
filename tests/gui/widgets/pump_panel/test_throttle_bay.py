import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from tests.gui.panel.driver import CTRL, NONE, SHIFT
from trainer.gui.widgets import shortcuts
from trainer.units import BAR, METRIC, US, Kind


@pytest.mark.parametrize(
    ("units", "readings"),
    [(US, [125, 126, 125, 120]), (METRIC, [850, 855, 850, 825]), (BAR, [8.4, 8.5, 8.4, 8.2])],
)
def test_the_governor_steps_in_round_numbers(recruit, units, readings):
    recruit.window.workspace.set_units(units)
    recruit.type("ps")  # 120 psi is 827 kPa
    seen = []
    for press in (("+",), (Qt.Key.Key_Up, CTRL), ("-",), ("-",)):
        recruit.press(*press)
        seen.append(units.value(recruit.now.target, Kind.PRESSURE))
    assert seen == pytest.approx(readings, abs=0.01)


def test_mode_preset_and_idle(recruit):
    governor = recruit.panel.throttle
    recruit.flow_from_the_tank(1, pressure=140)
    recruit.click(governor.preset, SHIFT)
    assert governor.preset.text() == "PRESET 140"
    recruit.click(governor.mode)
    rpm = recruit.now.rpm
    recruit.click(governor.decrease)
    assert governor.modes.lit == ["RPM mode"] and rpm - 25 <= recruit.now.target < rpm
    recruit.click(governor.idle)
    assert governor.display.figures[0].value == "IDLE"
    recruit.click(governor.preset)
    assert governor.modes.lit == ["Pressure mode"] and recruit.now.target == 140


@pytest.fixture
def by_hand(recruit):
    recruit.window.workspace.set_engine("pumper-1250")
    recruit.type("pt 1 ")
    return recruit.panel.throttle


def test_the_hand_throttle_turns_by_drag_wheel_and_key(recruit, by_hand):
    knob, idle = by_hand.knob, recruit.panel.engine.spec.idle
    middle = knob.rect().center()
    recruit.drag(knob, middle - QPoint(0, 30), middle + QPoint(30, 0))  # 90°, at 12° a notch
    assert recruit.now.target == idle + 7 * 25
    recruit.roll(knob, 2)
    recruit.press(Qt.Key.Key_Down)
    assert recruit.now.target == idle + 8 * 25
    recruit.roll(knob, 500)
    assert recruit.now.target == recruit.panel.engine.spec.governed
    recruit.roll(knob, -500)
    assert recruit.now.target is None


def test_the_relief_valve_is_set_by_its_lamp(recruit, by_hand):
    recruit.press("+", times=24)
    recruit.wait(20)
    pumping = recruit.now.discharge
    recruit.press("v")
    assert by_hand.switch.text() == "ON" and not by_hand.lamp.lit
    while not by_hand.lamp.lit:
        recruit.press("[")
    recruit.click(by_hand.higher)
    assert not by_hand.lamp.lit and pumping <= recruit.now.relief <= pumping + 5
    setting = recruit.now.relief
    recruit.click(by_hand.switch)
    assert recruit.now.relief is None
    recruit.press("v")
    assert recruit.now.relief == setting


def test_a_held_key_is_slowed_and_quick_presses_are_not(recruit, monkeypatch):
    monkeypatch.setattr(shortcuts, "HOLD_MS", 60_000)
    recruit.type("ps+")
    for _ in range(10):
        QTest.simulateEvent(recruit.panel, True, Qt.Key.Key_Plus.value, NONE, "+", True)
    assert recruit.now.target == 125
    recruit.type("++")
    assert recruit.now.target == 135
    monkeypatch.setattr(shortcuts, "HOLD_MS", 0)
    recruit.qtbot.wait(3)
    QTest.simulateEvent(recruit.panel, True, Qt.Key.Key_Plus.value, NONE, "+", True)
    assert recruit.now.target == 140
