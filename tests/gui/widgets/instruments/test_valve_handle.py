import pytest
from PySide6.QtCore import QPoint, Qt

from tests.gui.panel.driver import LEFT, SHIFT
from trainer.scenario.tables.engine import SUPPLY_VALVES
from trainer.simulation.snapshot import Mishap

Key = Qt.Key


def handle_of(recruit, valve):
    return recruit.now.valves[valve].handle


def test_every_valve_opens_by_key_and_shuts_by_drag(recruit):
    valves = [*recruit.panel.engine.outlets, *SUPPLY_VALVES]
    for key, valve in zip("1234567890ibtfc", valves, strict=True):
        recruit.type(f"{key} ")
        recruit.wait(7)
        assert recruit.panel.controls[valve].state == "open"
        recruit.pull(valve, -0.1)
        assert handle_of(recruit, valve) == 0


@pytest.mark.parametrize(
    ("key", "modifier", "opening"),
    [
        (Key.Key_Down, None, 0.505),
        (Key.Key_Left, None, 0.495),
        (Key.Key_Right, SHIFT, 0.55),
        (Key.Key_PageUp, None, 0.45),
        (Key.Key_End, None, 1),
        (Key.Key_Home, None, 0),
    ],
)
def test_keys_move_the_handle_in_hand(recruit, key, modifier, opening):
    recruit.press("1")
    recruit.press(Key.Key_PageDown, times=10)
    recruit.press(key, *filter(None, [modifier]))
    assert handle_of(recruit, "crosslay-1") == pytest.approx(opening)


@pytest.mark.parametrize("way", ["key", "wheel", "button"])
def test_a_line_can_be_gated_to_within_2_psi(recruit, way):
    recruit.load('pull = ["bumper"]')
    recruit.flow_from_the_tank(4, pressure=250)
    strip = recruit.panel.outlets["bumper"]
    ease = {
        "key": lambda: recruit.press(Key.Key_Up),
        "wheel": lambda: recruit.roll(strip.handle, 1),
        "button": lambda: recruit.click(strip.less),
    }[way]
    recruit.press(Key.Key_PageUp, times=6)
    recruit.wait(3)
    readings = [recruit.now.gauges["bumper"]]
    while readings[-1] > 90:
        ease()
        recruit.wait(0.5)
        readings.append(recruit.now.gauges["bumper"])
    for wanted in range(90, 200):
        assert min(abs(reading - wanted) for reading in readings) < 2


def test_a_drag_to_one_side_is_geared_down(recruit):
    handle = recruit.panel.controls["crosslay-1"]
    start, end, aside = recruit.spot(handle, 0), recruit.spot(handle, 1), QPoint(80, 0)
    recruit.drag(handle, start, start + aside, end + aside)
    assert handle_of(recruit, "crosslay-1") == pytest.approx(0.2, abs=0.01)


def test_a_click_on_the_slot_takes_the_handle_there_smoothly(recruit, qtbot):
    handle = recruit.panel.controls["crosslay-1"]
    qtbot.mouseClick(handle, LEFT, pos=recruit.spot(handle, 0.97))
    recruit.wait(1.5)
    assert handle_of(recruit, "crosslay-1") == pytest.approx(0.5, abs=0.05)
    recruit.wait(2)
    assert handle.state == "open"


@pytest.mark.parametrize(("key", "hammer"), [(Key.Key_Space, False), (Key.Key_Home, True)])
def test_space_shuts_gently_and_home_slams(recruit, key, hammer):
    recruit.flow_from_the_tank(1)
    recruit.press(key)
    recruit.wait(4)
    assert recruit.now.flow == 0
    assert (Mishap.HAMMER in [event.mishap for event in recruit.now.events]) is hammer


def test_a_reset_stops_a_stroke(recruit):
    recruit.type("1 ")
    recruit.click(recruit.page.bar.reset)
    recruit.wait(2)
    assert handle_of(recruit, "crosslay-1") == 0


@pytest.mark.parametrize("valve", ["tank-to-pump", "crosslay-1"])
def test_a_click_near_an_end_sends_the_handle_all_the_way(recruit, valve):
    handle = recruit.panel.controls[valve]
    for clicked, reached in ((0.85, 1), (0.15, 0), (0.5, 0.5)):
        recruit.drag(handle, recruit.spot(handle, clicked))
        recruit.wait(4)
        assert handle_of(recruit, valve) == pytest.approx(reached, abs=0.01)


def test_a_drag_to_within_a_hair_of_shut_shuts_it(recruit):
    recruit.pull("crosslay-1", 0.5)
    recruit.pull("crosslay-1", 0.015)
    assert handle_of(recruit, "crosslay-1") == 0
