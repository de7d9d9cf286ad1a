from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from tests.gui.panel.driver import CTRL, SHIFT, Driver
from tests.reports.pdf import pdf_pages
from tests.training.drills.service_test.tester import Tester
from trainer.errors import InputError
from trainer.gui.widgets import dialogs
from trainer.records import drills
from trainer.training.drills.service_test import findings, program
from trainer.units import Kind

KEY = Qt.Key
KEYS = {
    "brake": (KEY.Key_B, SHIFT),
    "gear": (KEY.Key_N, SHIFT),
    "chocks": (KEY.Key_C, SHIFT),
    "pump": ("p",),
    "primer": ("r",),
}


class Hands(Driver):
    def __init__(self, qtbot, window):
        self.qtbot, self.window, self.page = qtbot, window, window.page


class AtTheWindow(Tester):
    """Does the test with real clicks and keys, and moves its clock by hand."""

    def __init__(self, qtbot, window, pump):
        self.hands = Hands(qtbot, window)
        chooser = window.page.chooser
        chooser.tabs.setCurrentWidget(chooser.service)
        chooser.service.pump.setCurrentText(pump)
        self.hands.click(chooser.service.start)
        self.screen = window.page.service
        self.hands.panel = self.screen.panel
        super().__init__(self.screen.run.test, window.workspace.units)

    def wait(self, seconds):
        self.screen.runner.advance(seconds)

    def set(self, control, to, wait=0.0):
        if control in KEYS:
            self.hands.press(*KEYS[control])
        elif control == "target":
            self.throttle(to)
        else:
            self.hands.pull(control, {"open": 1, "shut": 0}[to])
        self.wait(wait)

    def throttle(self, to):
        if to == "idle":
            self.hands.press("x")
        elif to.endswith("rpm"):
            self.hands.press("+")
        else:
            wanted = float(to.split()[0])
            for _ in range(80):
                if abs(gap := wanted - (self.now.target or 0)) < 1:
                    break
                coarse, fine = ("+", KEY.Key_Up) if gap > 0 else ("-", KEY.Key_Down)
                self.hands.press(*((coarse,) if abs(gap) > 8 else (fine, CTRL)))

    def gate(self, opening, wait):
        self.opening = opening
        for name in self.gates:
            self.hands.pull(name, opening)
            for _ in range(4):  # a drag is coarser than the arrow keys
                if abs(gap := opening - self.now.valves[name].handle) > 0.006:
                    self.hands.press(KEY.Key_Right if gap > 0 else KEY.Key_Left)
        self.wait(wait)

    def read(self):
        self.hands.click(self.screen.read)

    def hand_in(self, tips, pitot, gauge):
        form = self.screen.form
        form.count.setCurrentIndex(tips.count - 1)
        form.bore.setCurrentText(self.units.diameter(tips.size))
        for edit, figure in ((form.pitot, pitot), (form.gauge, gauge)):
            if figure:
                self.hands.qtbot.keyClicks(edit, self.units.number(figure, Kind.PRESSURE))
        self.hands.click(form.fit)


@pytest.fixture(autouse=True)
def short_holds(monkeypatch):
    monkeypatch.setattr(program, "INTERVAL", 1.0)


def test_a_whole_test_is_done_kept_and_printed(
    qtbot, open_window, workspace, tmp_path, monkeypatch
):
    workspace.set_trainee("Ann <b>Lee")
    tester = AtTheWindow(qtbot, open_window("drill"), "A sound pump")
    screen = tester.screen
    tester.until()
    tester.hands.click(screen.passes)
    assert screen.guide.heading.text() == "Your result: Pass, 100 of 100"
    (saved,) = drills.attempts(workspace.records)
    assert (saved.trainee, saved.title, saved.result) == (
        "Ann <b>Lee",
        "Annual service test",
        "Pass",
    )
    log = [mark.text for mark in drills.load(workspace.records, saved).ledger.marks]
    assert "Governed speed: 2100 rpm." in log
    screen.test_form().save(tmp_path / "form.pdf")
    (page,) = pdf_pages(tmp_path / "form.pdf")
    for words in ("not a certification", "Ann <b>Lee", "The pump passes", "Operator's signature"):
        assert words in page
    tester.hands.click(screen.debrief)
    debrief = tester.hands.page.debrief
    assert debrief.recording.passed and " of " not in debrief.recording.circumstances
    tester.hands.click(debrief.back)
    tester.hands.page.open_saved_run(saved.id)
    monkeypatch.setattr(dialogs, "save_file", lambda *_: tmp_path / "again.pdf")
    assert debrief.form.isVisible()
    debrief.form.menu().actions()[0].trigger()
    qtbot.waitUntil((tmp_path / "again.pdf").exists)
    assert pdf_pages(tmp_path / "again.pdf") == [page]
    for damage in ({"place": -1}, {"readings": []}, {"parts": "x"}):
        ledger = debrief.recording.ledger
        ledger = replace(ledger, findings=ledger.findings | damage)
        with pytest.raises(InputError, match="damaged"):
            findings.reopened(replace(debrief.recording, ledger=ledger))


def test_a_figure_that_cannot_be_read_is_marked_and_costs_nothing(qtbot, open_window):
    tester = AtTheWindow(qtbot, open_window("drill"), "A worn pump")
    test = tester.until("100% of capacity")
    form = tester.screen.form
    qtbot.keyClicks(form.pitot, "lots")
    tester.hands.click(form.fit)
    assert form.pitot_field.error
    assert form.gauge_field.error
    assert not test.workings


def test_the_cost_of_a_void_reading_is_told_before_and_after(qtbot, open_window):
    tester = AtTheWindow(qtbot, open_window("drill"), "A sound pump")
    screen = tester.screen
    tester.wait(1)
    assert "void, and fails your test" in screen.hint.text()
    tester.read()
    assert "no longer pass" in screen.said.text()
    assert screen.run.recording().result == "Fail"


def test_an_engine_that_is_not_rated_for_it_cannot_start(open_window, workspace):
    tab = open_window("drill").page.chooser.service
    workspace.set_engine("wildland")
    assert not tab.start.isEnabled()
    assert "another rating" in tab.refusal.text()


def test_a_test_that_is_left_is_kept_as_incomplete(qtbot, open_window, workspace, monkeypatch):
    tester = AtTheWindow(qtbot, open_window("drill"), "A sound pump")
    page = tester.hands.page
    tester.until("Dry vacuum")
    for sure, screen in ((False, tester.screen), (True, page.chooser)):
        monkeypatch.setattr(dialogs, "confirm", lambda *_, sure=sure: sure)
        tester.hands.click(tester.screen.end)
        assert page.showing is screen
    assert [each.result for each in drills.attempts(workspace.records)] == ["Incomplete"]
