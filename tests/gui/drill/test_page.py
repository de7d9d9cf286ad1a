import os
import subprocess
import sys

import pytest
from PySide6.QtCore import QPoint, Qt, QTimer, QUrl
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtWidgets import QApplication, QLabel, QMenu, QMessageBox, QPushButton, QWidget

from tests.gui.panel.driver import SHIFT, Driver
from tests.gui.support import printing_to, tab_misses
from tests.reports.pdf import pdf_pages
from tests.support import DATA
from tests.training.drills.support import HYDRANT, drill
from trainer.errors import InputError
from trainer.gui.drill.chooser import RunMode
from trainer.gui.widgets import dialogs
from trainer.records import drills
from trainer.records.recordings import Recordings
from trainer.scenario.controls.commands import Command
from trainer.scenario.model import load_scenario
from trainer.scenario.tables.engine import load_engine
from trainer.training.drills.operator import Operator
from trainer.units import SYSTEMS

KEY = Qt.Key


class Drills(Driver):
    """Works the Drill page with real clicks and keys, and moves its clock by hand."""

    def __init__(self, qtbot, window):
        self.qtbot, self.window, self.page = qtbot, window, window.page
        self.stage, self.console = self.page.stage, self.page.console
        self.conductor, self.panel = self.page.conductor, self.page.stage.panel
        self.conductor.runner.speed = 0

    @property
    def now(self):
        return self.conductor.snapshot

    def wait(self, seconds):
        for _ in range(round(seconds / 2)):
            self.conductor.runner.advance(2)

    def start(self, scenario, way=RunMode.LED, flowing=30):
        self.page.run(scenario, way, seed=0)
        self.press("k")
        self.conductor.session.pilot = Operator().__call__  # not a demonstration
        self.conductor.runner.advance(flowing)
        self.conductor.session.pilot = None
        self.conductor.save()

    def say(self, button, *labels):
        button.menu().popup(button.mapToGlobal(QPoint()))
        self.choose(*labels)
        self.window.activateWindow()
        self.qtbot.waitUntil(self.window.isActiveWindow)

    def enter(self, entry, text):
        self.qtbot.keyClicks(entry, text)
        self.qtbot.keyClick(entry, KEY.Key_Return)

    def saved(self):
        return drills.attempts(self.page.workspace.records)


@pytest.fixture
def user(qtbot, open_window, workspace, monkeypatch):
    monkeypatch.setattr(dialogs, "confirm", lambda *_: True)
    workspace.set_trainee(workspace.records.add_trainee("Trainee One"))
    return Drills(qtbot, open_window("drill"))


def test_from_injecting_a_fault_to_the_debrief(user, tmp_path, monkeypatch):
    page, console = user.page, user.console
    page.chooser.browser.select("drill-first-line")
    user.click(page.chooser.led)
    assert console.isVisible()
    user.click(console.go)
    user.type("pt 1 ")
    user.wait(4)
    user.conductor.give(Command("target", f"{user.conductor.run.frame.pdp} psi"))
    while user.now.ends["crosslay-1"].pressure < 99:
        user.wait(2)
    user.click(console.faults.buttons["Crosslay 1 kinked"])
    user.wait(2)
    kinked = user.now.time
    assert console.standing.text() == "Faults: Crosslay 1 kinked"
    row = console.truth.topLevelItem(1)  # a kink leaves 80% of the flow, so 64% of the pressure
    assert [row.text(n) for n in (1, 2, 3)] == ["100 / 150", "64 / 120", "(▼ Low)"]
    user.say(user.stage.radio.report, "Crosslay 1", "Restricted")
    user.say(user.stage.radio.request, "Crosslay 1", "Chase")
    assert "(reported)" in console.standing.text()
    user.wait(12)
    assert "The kink is out" in user.stage.radio.log.toPlainText()
    assert not console.faults.buttons["Crosslay 1 kinked"].isChecked()
    user.enter(console.note, "Read the flowmeter")
    while user.conductor.session.simulation.coming:  # ended sooner, it would be incomplete
        user.wait(10)
    user.wait(10)
    user.press("e", Qt.KeyboardModifier.ControlModifier)

    debrief = page.debrief
    assert (page.showing, debrief.result.text()) == (debrief, "✓ Pass: 100 of 100")
    assert not tab_misses(user.window)
    assert "Crosslay 1 kinked: 2 s" in debrief.card.toPlainText()
    debrief.transport.slider.setValue(round(kinked * 2))
    assert debrief.panel.snapshot.outlets["crosslay-1"].flow == pytest.approx(120, abs=1)
    assert debrief.panel.controls["crosslay-1"].valve.handle == 1
    user.qtbot.keyClick(debrief.transport.slider, KEY.Key_Home)
    assert debrief.panel.controls["crosslay-1"].valve.handle == 0
    monkeypatch.setattr(dialogs, "save_file", lambda _, __, name, ___: tmp_path / name)
    monkeypatch.setattr(QPrintDialog, "exec", printing_to(tmp_path / "printed.pdf"))
    for action in debrief.sheet.menu().actions():
        action.trigger()
        user.qtbot.waitUntil(debrief.status.isVisible)
    user.click(debrief.export)
    saved, printed = (" ".join(pdf_pages(path)) for path in tmp_path.glob("*.pdf"))
    assert "Read the flowmeter" in saved and "Read the flowmeter" in printed
    frames = debrief.recording.frames
    page.open_recording(next(tmp_path.glob("*.pumpdrill")))
    assert (debrief.recording.frames, debrief.keep.isVisible()) == (frames, False)
    assert [(each.trainee, each.result) for each in user.saved()] == [("Trainee One", "Pass")]


def test_the_consoles_buttons_stay_put_when_a_line_is_called_or_faults_mount(user):
    user.start(load_scenario("drill-first-line"), flowing=2)
    console = user.console
    QApplication.processEvents()
    before, rows = console.tabs.pos(), console.truth.topLevelItemCount()
    for name in [*console.faults.buttons][-4:]:
        console.faults.buttons[name].click()
    console.orders.buttons["Call for Crosslay 2"].click()
    user.wait(2)
    QApplication.processEvents()
    assert (console.tabs.pos(), console.truth.topLevelItemCount()) == (before, rows + 1)


def outside_the_gauges_and_the_radio(user):
    """Every word and pixel of the trainee's screen but for the panel and the radio's log."""
    stage, words = user.stage, [user.window.windowTitle()]
    for widget in stage.findChildren(QWidget):
        if not any(part.isAncestorOf(widget) for part in (stage.panel, user.console)):
            words += [widget.toolTip(), widget.accessibleName(), widget.accessibleDescription()]
            words += [widget.text()] if isinstance(widget, QLabel | QPushButton) else []
            words += [a.text() for a in widget.actions()] if isinstance(widget, QMenu) else []
    return [w for w in words if w != stage.clock.text()], stage.picture.grab().toImage()


def test_the_trainees_side_gives_no_fault_away(user):
    user.start(drill(lines=2, tables=HYDRANT), flowing=36)
    user.press(KEY.Key_F9)
    assert not user.console.isVisible()
    QApplication.processEvents()
    before = outside_the_gauges_and_the_radio(user)
    for switch in user.console.faults.buttons.values():
        switch.click()
        user.wait(2)
    assert len(user.now.faults) > 6
    assert outside_the_gauges_and_the_radio(user) == before
    assert "170" not in " ".join(before[0])


def test_the_console_gives_orders_rewinds_and_resumes(user):
    console = user.console
    user.start(drill(tables=HYDRANT))
    console.tabs.setCurrentIndex(1)
    for name in ("Call for Crosslay 2", "Hydrant at 60%"):
        user.click(console.orders.buttons[name])
    user.enter(console.message, "Report 1 & 2")
    user.wait(10)
    assert user.now.faults == (Command("hydrant", "60%"),)
    heard = user.stage.radio.log.toPlainText()
    assert "Crosslay 2: Ready for water" in heard
    assert "Command: Report 1 & 2" in heard
    console.slider.setValue(50)
    assert (user.panel.snapshot.time, console.go.text()) == (25, "Resume from here")
    user.press("p")  # the panel is frozen too
    assert user.conductor.session.snapshot.time == 40
    user.click(console.go)
    user.wait(2)
    now = user.now
    assert (now.time, now.pump, now.faults, list(now.ends)) == (27, True, (), ["crosslay-1"])
    user.page.save_work()
    assert drills.load(user.page.workspace.records, user.saved()[0]).length == 27


def test_on_one_screen_the_console_docks_floats_and_hides(user):
    console, window = user.console, user.page.placement.window
    user.start(drill(), flowing=2)
    assert console.window() is user.window
    assert user.window.minimumSizeHint().width() < 1280
    user.press("1")
    user.click(console.faults.buttons["Governor failed"])
    assert user.panel.controls["crosslay-1"].hasFocus()  # still in the trainee's hand
    user.click(console.move_button)
    assert (console.window(), console.fireground.isVisible()) == (window, True)
    window.close()
    assert not console.isVisible()
    user.click(user.stage.console_button)
    assert (console.window(), console.tabs.count()) == (user.window, 4)


def test_on_two_screens_the_panel_fills_the_projector():
    script = "from tests.gui.drill.two_screens import main; main()"
    env = os.environ | {"QT_QPA_PLATFORM": "offscreen:configfile=tests/data/two-screens.json"}
    done = subprocess.run(
        [sys.executable, "-c", script],
        env=env,
        cwd=DATA.parent.parent,
        capture_output=True,
        text=True,
    )
    assert done.stdout.splitlines() == [
        "panel full on projector, console on laptop",
        "panel full on projector, console hidden",
        "panel full on projector, console on laptop",
        "panel full on laptop, console on projector",
        "panel in a window on laptop, console hidden",
    ], done.stderr


def test_a_roster_takes_turns_and_attempts_are_compared(user, workspace):
    page, roster = user.page, user.page.chooser.roster
    for name in ("trainee one", "Trainee Two"):
        assert roster.everyone.isEnabled() == (name == "trainee one")  # who has a record
        user.enter(roster.entry, name)
    user.click(roster.start)
    user.press("k")
    user.wait(4)
    user.click(user.stage.end)
    assert page.debrief.next.text() == "Next: Trainee Two"
    user.click(page.debrief.next)
    assert user.stage.title.toolTip().count("Trainee Two") == 1
    user.press("k")
    user.conductor.runner.advance(200)
    debrief = page.debrief
    assert not debrief.next.isVisible()
    user.qtbot.keyClick(debrief.compare, KEY.Key_Down)
    assert debrief.traces.pump.earlier.getData()[0][-1] == 4
    assert "Compared: incomplete" in debrief.grounds.text()
    debrief.card.anchorClicked.emit(QUrl("#62.0"))
    assert debrief.panel.snapshot.time == 62
    user.click(debrief.traces.other.viewport())
    assert debrief.panel.snapshot.time == pytest.approx(75, abs=8)
    user.click(debrief.back)
    rows = [roster.list.topLevelItem(n) for n in range(2)]
    assert [(row.text(0), row.text(1)) for row in rows] == [
        ("Trainee One", "Incomplete, 0"),
        ("Trainee Two", "Fail, 0"),
    ]
    user.click(roster.round)
    assert roster.model.waiting == ["Trainee One", "Trainee Two"]


def test_a_run_is_kept_under_the_name_that_the_instructor_meant(user, workspace, monkeypatch):
    page = user.page
    workspace.set_trainee(None)
    user.click(page.chooser.led)
    assert "No trainee chosen" in user.stage.title.toolTip()
    seed = user.conductor.session.heading.seed
    workspace.set_trainee("Trainee One")
    user.press("k")
    user.wait(2)
    workspace.set_trainee("Trainee Two")  # too late: the clock has run
    user.click(user.stage.end)
    assert [run.trainee for run in user.saved()] == ["Trainee One"]
    assert page.debrief.recording.heading.seed == seed
    offered = []
    monkeypatch.setattr(dialogs, "ask", lambda *said: offered.extend(said[3]) or offered[0])
    user.click(page.debrief.repeat)
    assert offered == ["Trainee One", "Trainee Two"]
    assert user.conductor.session.heading.trainee == "Trainee One"


def test_the_console_says_in_full_what_has_failed_the_run(user):
    user.start(drill(120), flowing=30)
    user.conductor.give(Command("target", "330 psi"))
    user.wait(20)
    user.conductor.save()
    console = user.console
    assert console.failed.isVisible() and "Dangerous over-pressure" in console.failed.text()
    assert console.score.text().startswith("✕ Score") and "…" not in console.score.text()
    assert console.truth.topLevelItem(1).text(3) == "▲ Danger"
    assert console.truth.columnWidth(3) >= console.truth.sizeHintForColumn(3)


def test_a_demonstration_works_itself_and_is_not_recorded(user):
    assert user.page.chooser.browser.search.hasFocus()  # the keyboard can choose at once
    user.click(user.page.chooser.watch)
    user.wait(2)
    assert user.stage.prompt.text() == "Engage the pump."
    user.press("p")
    assert user.now.pump
    user.conductor.runner.advance(200)
    assert (user.page.debrief.result.text(), user.saved()) == ("✓ Pass: 100 of 100", [])
    assert not user.page.debrief.override.isVisible()


def test_a_recruit_alone_has_no_console_and_a_closed_run_opens_again(user, workspace):
    user.start(load_scenario("drill-first-line"), RunMode.ALONE)
    user.press(KEY.Key_F9)
    assert not user.console.isVisible()
    assert user.page.can_close()
    recordings = user.page.chooser.recordings
    user.page.chooser.tabs.setCurrentIndex(1)
    user.click(recordings.open)
    debrief = user.page.debrief
    assert (debrief.recording.length, debrief.recording.ledger.card.result) == (30, "Incomplete")
    assert debrief.override.isVisible()  # an examiner may take it up from the list
    workspace.set_units(SYSTEMS["bar"])
    assert debrief.traces.pump.curve.getData()[1][-1] == pytest.approx(
        debrief.recording.frames[-1].now.discharge * 0.06894757
    )
    for text in ("Keep", "Drop"):
        user.enter(debrief.note, text)
    debrief.log.setCurrentRow([mark.text for mark in debrief.log.marks].index("Drop"))
    debrief.remove.click()
    notes = drills.load(workspace.records, user.saved()[0]).ledger.notes
    assert [note.text for note in notes] == ["Keep"]
    user.click(debrief.back)
    user.click(recordings.delete)
    assert user.saved() == []


def test_a_run_that_cannot_be_saved_goes_on_and_can_be_kept_later(user, monkeypatch):
    def refuse(*_):
        raise InputError("The disk is full.")

    with monkeypatch.context() as patch:
        patch.setattr(Recordings, "put", refuse)
        user.start(drill(30), RunMode.ALONE, flowing=10)
        assert "The disk is full" in user.stage.prompt.text()
        user.wait(20)
    debrief = user.page.debrief
    assert (debrief.run.unsaved, user.saved()) == (True, [])
    user.click(debrief.keep)
    assert drills.load(user.page.workspace.records, user.saved()[0]).length == 30


def test_a_drill_beyond_the_engine_is_not_begun_without_warning(user, monkeypatch):
    asked = []
    monkeypatch.setattr(dialogs, "confirm", lambda _, __, words, ___: asked.append(words))
    user.page.run(load_scenario("drill-master-stream", load_engine("wildland")), RunMode.ALONE)
    assert user.page.showing is user.page.chooser
    assert "beyond the pump" in asked[0]


def test_files_from_elsewhere(user, monkeypatch, tmp_path):
    user.page.open_recording(DATA / "recording-format-1.pumpdrill")
    user.click(user.page.debrief.keep)
    assert [each.score for each in user.saved()] == [100]
    (bad := tmp_path / "bad.pumpdrill").write_text("Not one", encoding="utf-8")
    monkeypatch.setattr(dialogs, "open_file", lambda *_: bad)
    user.page.chooser.recordings.file.click()
    assert "not a drill recording" in user.page.findChild(QMessageBox).text()
    QTimer.singleShot(
        0, lambda: user.qtbot.keyClick(QApplication.activeModalWidget(), KEY.Key_Enter)
    )
    user.page.open_drill(drill())
    assert user.page.showing is user.stage and not user.conductor.session.heading.led
    assert user.page.showing is user.stage


def test_the_trainee_answers_the_radio_and_the_instructor_orders_the_shut_down(user):
    user.start(load_scenario("drill-first-line"))
    for key in "ATW":
        user.press(key, SHIFT)
    said = [message.call for message in user.now.radio if message.speaker == "pump-operator"]
    assert said[-3:] == ["acknowledge", "tank", "warning"]
    assert "My tank is" in user.stage.radio.log.toPlainText()
    assert not user.conductor.session.tracker.false_calls
    user.console.tabs.setCurrentIndex(1)
    user.click(user.console.orders.buttons["Fire is out: shut down"])
    user.wait(8)
    assert user.now.shut_down and not user.now.flow


@pytest.mark.parametrize(
    ("message", "ordered"), [("Fire is out, shut down!", True), ("Do not shut down", False)]
)
def test_a_typed_message_is_the_order_only_if_it_says_no_more(user, message, ordered):
    user.start(load_scenario("drill-first-line"), flowing=2)
    user.enter(user.console.message, message)
    assert user.now.shut_down == ordered


def test_the_stage_says_so_while_the_solver_fails(user, monkeypatch):
    user.start(load_scenario("drill-first-line"), flowing=0)
    notice = user.stage.notice
    with monkeypatch.context() as patch:
        patch.setattr("trainer.hydraulics.solver._MOST_ITERATIONS", 1)
        user.type("pt ")
        user.wait(2)
        assert notice.isVisible() and "not live" in notice.message.text()
    user.wait(2)
    assert not notice.isVisible()


def test_a_drills_steps_do_not_each_repaint_the_fireground(user, monkeypatch):
    user.start(drill(60), RunMode.ALONE, flowing=1)
    at_once = []
    monkeypatch.setattr(user.stage.fireground, "set_snapshot", at_once.append)
    dry = user.stage.fireground.live
    user.conductor.session.pilot = Operator().__call__
    user.wait(24)
    assert user.stage.fireground.live != dry
    assert not at_once
