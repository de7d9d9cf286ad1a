import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QMessageBox, QScrollArea

from tests.gui.panel.driver import CTRL, LEFT
from tests.simulation.rig import HYDRANT
from tests.support import scenario_from
from trainer.gui.widgets import scenario_picker
from trainer.gui.widgets.shortcuts import ShortcutSheet
from trainer.reports.fireground import DrawnPart, PartKind
from trainer.scenario.controls.commands import Command
from trainer.scenario.controls.phrases import Phrase
from trainer.scenario.reading.library import Shelf, find
from trainer.units import BAR, METRIC

Key = Qt.Key
TWO_BARE_OUTLETS = 'rating = "750 gpm"\ntank = "300 gal"\n[outlet.left]\n[outlet.right]\n'


def pick(recruit, kind, key):
    view = recruit.page.fireground.view
    recruit.qtbot.mouseClick(
        view.viewport(), LEFT, pos=view.part_rect(DrawnPart(kind, key)).center()
    )


def test_a_recruits_whole_path(recruit, monkeypatch):
    page, panel, card = recruit.page, recruit.panel, recruit.card
    assert page.scenario.name == "first-line" and page.coach.hint.isVisible()
    assert card.pdp.text() == "170 psi"  # 100 + 15.5 × 1.5² × 2
    assert card.working.lines[1] == ("Friction", "15.5 × 1.5² × 2", "69.8")

    recruit.click(panel.pump.pump)
    recruit.pull("tank-to-pump", 1)
    recruit.pull("crosslay-1", 1)
    recruit.wait(8)
    while panel.throttle.display.figures[0].value != "170":
        recruit.click(panel.throttle.increase)
    recruit.wait(15)
    assert panel.masters.discharge.reading == ("170", "psi")
    assert [figure.value for figure in panel.outlets["crosslay-1"].meter.figures] == ["170", "150"]
    assert recruit.now.tank < 720 and "Crosslay 1" in page.radio.toPlainText()
    curve = page.trace.plot.curves["master"]
    assert [curve.first().y(), curve.last().y()] == pytest.approx([0, 170], abs=0.2)

    recruit.press("l")
    recruit.choose("Pull Bumper")
    assert card.gates.text() == "Gate Bumper to 124 psi"  # 100 + 15.5 × 1.25²
    assert card.governing.text() == "Crosslay 1 governs\n275 gpm in all"
    pick(recruit, PartKind.END, "bumper")
    recruit.choose("Flow", "200 gpm")
    assert card.gates.text() == "Gate Bumper to 162 psi"  # 100 + 15.5 × 2²
    pick(recruit, PartKind.RUN, 1)
    recruit.choose("Add a length")
    assert (card.pdp.text(), card.gates.text()) == ("193 psi", "Gate Crosslay 1 to 170 psi")
    pick(recruit, PartKind.END, "bumper")
    recruit.choose("Shut the nozzle")
    assert (card.pdp.text(), card.gates.text()) == ("170 psi", "")
    recruit.press("l")
    recruit.choose("Stow Bumper")
    assert list(recruit.now.layout.ends) == ["crosslay-1"]

    recruit.press("a")
    recruit.press("l")
    assert card.answer.entry.edit.text() == "l"  # the field keeps its letters from the shortcuts
    recruit.press(Key.Key_Backspace)
    recruit.click(page.fireground.change)
    recruit.choose("Crosslay 1", "Floor", "Floor 3")
    assert not card.pdp.isVisible()
    recruit.type("180")
    recruit.press(Key.Key_Return)
    assert card.answer.feedback.text().startswith("✓")
    assert card.working.lines[-2:] == [
        ("Elevation", "2 floors × 5", "10"),
        ("PDP", "", "179.8 psi"),
    ]

    chosen = find(Shelf.SCENARIOS, "two-crosslays")
    monkeypatch.setattr(scenario_picker, "pick_scenario", lambda *_: chosen)
    recruit.press("o")
    assert page.scenario.name == "two-crosslays" and not recruit.now.pump


def test_test_me_gives_nothing_away_until_answered(recruit):
    page, card = recruit.page, recruit.card
    recruit.load('pull = ["crosslay-1", "bumper"]')
    page.give(Command("length.crosslay-1", "650 ft"))
    recruit.flow_from_the_tank(1, 4, pressure=90)
    secrets = ("327", "326.7", "226.7", "124", "governs", "working pressure", "Target")
    assert all(secret in recruit.everything_written() for secret in secrets)

    recruit.press("a")
    recruit.wait(1)
    assert not [secret for secret in secrets if secret in recruit.everything_written()]
    assert not page.trace.plot.band
    assert not any(stream.readout for stream in page.fireground.view.live.streams.values())

    recruit.type("lots")
    recruit.press(Key.Key_Return)
    assert card.answer.entry.reason.text() and not card.revealed
    card.answer.entry.edit.clear()
    recruit.type("100 psi")
    recruit.click(card.answer.check)
    assert card.answer.feedback.text().startswith("✗") and "nozzle" in card.answer.feedback.text()
    assert card.pdp.text() == "327 psi" and page.trace.plot.band

    recruit.window.workspace.set_units(METRIC)
    assert "689 kPa" in card.answer.feedback.text() and card.revealed
    page.give(Command("length.crosslay-1", "shorter"))
    recruit.wait(36)  # the crew shuts down for it
    assert not card.revealed and not card.pdp.text() and not card.working.lines


def test_any_lines_working_can_be_shown(recruit):
    recruit.load('pull = ["bumper", "crosslay-1"]')
    recruit.card.line.setFocus()
    recruit.press(Key.Key_Down)
    assert recruit.card.working.lines[1:] == [
        ("Friction", "15.5 × 1.25² × 1", "24.2"),
        ("Needs", "", "124.2 psi"),
    ]


def test_with_every_nozzle_shut_there_is_nothing_to_ask(recruit):
    recruit.press("a")
    recruit.page.give(Command("nozzle.crosslay-1", "shut"))
    assert "No nozzle is open" in recruit.card.governing.text()
    assert not recruit.card.answer.isVisible() and not recruit.page.trace.plot.band


@pytest.mark.parametrize(
    ("units", "master", "pdp"),
    [(METRIC, ("1,172", "kPa"), "1,170 kPa"), (BAR, ("11.7", "bar"), "11.7 bar")],
)
def test_units_change_while_running(recruit, units, master, pdp):
    recruit.flow_from_the_tank(1)
    before = recruit.now
    recruit.window.workspace.set_units(units)
    assert recruit.now is before
    assert recruit.panel.masters.discharge.reading == master and recruit.card.pdp.text() == pdp
    assert recruit.panel.outlets["crosslay-1"].meter.figures[1][:2] == ("568", "L/min")


def test_pump_it_shows_what_the_crew_gets(recruit):
    recruit.press("a")
    recruit.page.pump_at(scenario_from('pull = ["crosslay-1"]\n' + HYDRANT), 120)
    # Nozzle and hose are both square laws: 150 × √(120/169.75) gpm and 100 × 120/169.75 psi.
    assert "Crosslay 1: 126 gpm at 71 psi, needs 150 at 100" in recruit.card.outcome.text()
    assert recruit.panel.masters.discharge.reading == ("120", "psi") and recruit.card.revealed
    recruit.load('pull = ["crosslay-1"]')
    assert not recruit.card.outcome.isVisible() and not recruit.card.revealed


def test_the_coach_rings_a_button_that_calls_for_a_faults_remedy(recruit):
    page = recruit.page
    recruit.flow_from_the_tank(1)
    page.give(Command("line.crosslay-1", "kinked"))
    recruit.wait(2)
    assert page.call_pointer.isVisible() and page.call_pointer.targets == [page.coach.say]
    assert page.coach.height() >= page.coach.wanted_height()
    recruit.click(page.coach.say)
    recruit.wait(12)
    assert not recruit.now.faults and not page.coach.say.isVisible()


def test_faults_are_injected_and_cleared_from_the_menu(recruit):
    recruit.flow_from_the_tank(1)
    recruit.press("u")
    recruit.choose("Lines", "Crosslay 1 kinked")
    recruit.wait(4)
    assert recruit.now.flow < 140 and "kinked" in recruit.page.coach.trouble.text()
    recruit.press("u")
    recruit.choose("Gauges", "Master")
    assert "(2)" in recruit.page.bar.faults.text()
    recruit.press("u")
    recruit.choose("Lines", "Crosslay 1 kinked")
    recruit.type("--")
    recruit.wait(6)
    assert recruit.now.discharge == pytest.approx(160, abs=1)
    assert recruit.panel.masters.discharge.reading[0] == "170"
    recruit.press("u")
    recruit.choose("Clear every fault")
    assert not recruit.now.faults and recruit.panel.masters.discharge.reading[0] == "160"


def test_clearing_every_fault_opens_a_shut_nozzle_too(recruit):
    recruit.flow_from_the_tank(1)
    recruit.press("u")
    recruit.choose("Lines", "Crosslay 1 nozzle shut")
    recruit.wait(4)
    assert recruit.now.flow == 0
    recruit.press("u")
    recruit.choose("Clear every fault")
    recruit.wait(8)
    assert recruit.now.flow == pytest.approx(150, abs=1)


def test_the_pump_drain_has_a_button_and_a_key_and_the_coach_wants_it_shut(recruit):
    recruit.flow_from_the_tank(1)
    button = recruit.panel.controls["pump-drain"]
    recruit.click(button)
    recruit.wait(1)
    assert recruit.now.switches == ("pump-drain",) and button.text() == "OPEN"
    assert recruit.panel.pointer.targets == [button]
    recruit.press("w")
    recruit.wait(1)
    assert not recruit.now.switches and button.text() == "SHUT"


def test_the_coach_rings_the_next_control_until_turned_off(recruit):
    panel = recruit.panel
    assert panel.pointer.targets == [panel.pump.pump]
    recruit.press("p")
    assert panel.pointer.targets == [panel.controls["tank-to-pump"]]
    recruit.press("g")
    assert not panel.pointer.isVisible() and not recruit.page.coach.isVisible()
    assert recruit.window.workspace.recall("coach", True) is False


def test_pause_speed_and_reset(recruit, qtbot):
    runner = recruit.page.runner
    recruit.type("....,")
    assert runner.speed == 5
    qtbot.waitUntil(lambda: recruit.now.time >= 1)
    recruit.type("kp")
    assert not runner.ticking and recruit.now.pump and recruit.page.bar.pause.text() == "Resume"
    recruit.page.give(Command("preconnect.bumper", "pulled"))
    recruit.press("r", CTRL)
    assert runner.ticking and not recruit.now.pump and recruit.page.bar.clock.text() == "00:00"
    assert list(recruit.now.layout.ends) == ["crosslay-1"]


def test_the_clock_stops_while_the_page_is_hidden(recruit):
    recruit.window.hide()
    assert not recruit.page.runner.ticking
    recruit.window.show()
    assert recruit.page.runner.ticking


def test_the_briefing_and_the_keys_can_be_read(recruit):
    recruit.click(recruit.page.bar.keys)
    sheet = recruit.page.findChild(ShortcutSheet)
    assert {"Tank to pump", "Deck gun", "Idle", "Faster"} <= {
        label.text() for label in sheet.findChildren(QLabel)
    }
    assert sheet.height() < 700 and sheet.width() < 1300
    sheet.close()
    recruit.click(recruit.page.bar.briefing)
    assert recruit.page.scenario.spec.briefing in recruit.page.findChild(QMessageBox).text()


def test_a_refused_command_is_explained(recruit):
    recruit.page.give(Command("relief", "150 psi"))
    assert "governor" in recruit.page.findChild(QMessageBox).text()


def test_it_follows_the_engine_and_the_rules(recruit, tmp_path):
    workspace, page = recruit.window.workspace, recruit.page
    workspace.set_engine("pumper-1250")
    assert page.scenario.name == "first-line" and "relief" in page.panel.controls
    workspace.set_engine("wildland")
    assert list(recruit.now.layout.ends) == ["preconnect"]  # standing in for Crosslay 1
    assert page.bar.setup.text() == "Wildland engine · Textbook rules"
    recruit.press("p")
    assert recruit.now.pump  # only the new panel's keys are left
    workspace.set_engine("pumper-1500")
    assert list(recruit.now.layout.ends) == ["crosslay-1"] and not page.notice.isVisible()
    (tmp_path / "bare.toml").write_text(TWO_BARE_OUTLETS, encoding="utf-8")
    workspace.set_engine(tmp_path / "bare.toml")
    assert page.notice.isVisible() and 'no preconnect "crosslay-1"' in page.notice.message.text()
    assert list(recruit.now.layout.outlets) == ["left"] and recruit.card.pdp.text() == "170 psi"
    workspace.set_rules("modern-hose")
    assert page.scenario.rules.name == "modern-hose" and not page.notice.isVisible()


def test_a_scenario_with_its_own_engine_runs_on_and_says_why(recruit):
    recruit.window.open("roadside-grass-fire")
    recruit.press("p")
    recruit.window.workspace.set_engine("pumper-1250")
    assert recruit.now.pump
    assert "own engine (Wildland engine)" in recruit.page.notice.message.text()
    recruit.click(recruit.page.notice.dismiss)
    assert not recruit.page.notice.isVisible()


def test_a_stray_enter_shuts_no_valve(recruit):
    recruit.type("t ")
    recruit.wait(5)
    recruit.press(Qt.Key.Key_Return)
    recruit.wait(5)
    assert recruit.panel.controls["tank-to-pump"].state == "open"


def test_a_metric_scenario_offers_its_own_units(recruit):
    notice = recruit.page.notice
    recruit.window.open("metric-terrace-house")
    assert notice.offer.isVisible() and notice.offer.text() == "Show in kPa"
    recruit.click(notice.offer)
    assert recruit.card.pdp.text().endswith("kPa") and not notice.isVisible()


def test_the_tank_does_not_drain_behind_a_dialog(recruit, qtbot):
    runner = recruit.page.runner
    recruit.click(recruit.page.bar.briefing)
    assert not runner.ticking
    recruit.page.findChild(QMessageBox).accept()
    assert runner.ticking


def test_the_coach_says_how_to_move_a_handle_until_water_flows(recruit):
    recruit.press("p")
    assert "Drag the handle" in recruit.page.coach.hint.text()
    recruit.type("t 1 ")
    recruit.wait(8)
    assert not recruit.page.coach.hint.isVisible()


@pytest.mark.parametrize("name", ["first-line", "wye-to-two-floors", "sixth-floor-standpipe"])
def test_the_drawing_and_the_working_fit_a_laptop_without_scrolling(recruit, qtbot, name):
    recruit.window.open(name)
    qtbot.wait(20)
    areas = recruit.page.fireground.view, recruit.card.findChild(QScrollArea)
    assert [area.verticalScrollBar().maximum() for area in areas] == [0, 0]


def test_the_page_says_so_while_the_solver_fails(recruit, monkeypatch):
    notice = recruit.page.notice
    with monkeypatch.context() as patch:
        patch.setattr("trainer.hydraulics.solver._MOST_ITERATIONS", 1)
        recruit.type("pt ")
        recruit.wait(2)
        assert notice.isVisible() and "not live" in notice.message.text()
    recruit.wait(1)
    assert not notice.isVisible()


def test_calling_for_water_on_the_radio_gets_the_hydrant_opened(recruit):
    send = recruit.page.calls.buttons[Phrase.SEND_WATER]
    assert not send.isEnabled()  # the first scenario has only its tank
    recruit.load('[supply]\nkind = "hydrant"\n[[step]]\nset = "hydrant"\nto = "shut"')
    recruit.click(send)
    assert "Stand by for water" in recruit.page.radio.toPlainText() and not recruit.now.supply.open
    recruit.wait(21)
    recruit.press("T", Qt.KeyboardModifier.ShiftModifier)
    assert recruit.now.supply.open and "My tank is full" in recruit.page.radio.toPlainText()
