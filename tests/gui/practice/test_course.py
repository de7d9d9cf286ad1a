"""The course in the real window, by clicks and keys."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication

from tests.gui.panel.driver import Driver
from tests.gui.practice.support import click, enter, press, shown_text
from tests.gui.practice.test_page import reply
from trainer.gui.models.practice_round import topic_round
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.shortcuts import ShortcutSheet
from trainer.records.lessons import FinishedLesson
from trainer.training.course.path import course_path
from trainer.training.course.tour import tour
from trainer.training.topics import Topic
from trainer.units import METRIC

STEPS = {step.id: step for step in course_path()}


class Learner(Driver):
    def __init__(self, qtbot, window):
        self.qtbot, self.window, self.page = qtbot, window, window.page.hands_on
        self.panel = self.page.panel
        self.page.runner.speed = 0


def done(workspace):
    return [lesson.step for lesson in workspace.records.work_of(workspace.trainee or "").lessons]


def skip_to(workspace, id_):
    for each in list(STEPS)[: list(STEPS).index(id_)]:
        workspace.records.finish_lesson("", FinishedLesson(each, each))


def test_a_new_recruit_takes_the_tour_and_gets_first_water(qtbot, open_window, workspace):
    window = open_window("panel")
    click(qtbot, window.bar.course)
    page = window.page
    for _ in page.tour.stops:
        assert page.showing is page.tour and not done(workspace)
        enter(qtbot)
    learner = Learner(qtbot, window)
    screen = page.showing
    assert screen is page.hands_on and done(workspace) == ["tour/controls"]
    learner.click(learner.panel.pump.pump)
    learner.wait(3)
    learner.pull("tank-to-pump", 1)
    learner.wait(4)
    learner.pull("crosslay-1", 1)
    assert "all at once" in screen.status.text()
    enter(qtbot)
    learner.press("1")
    learner.press(Qt.Key.Key_Space)
    learner.wait(6)
    assert screen.place.text() == "Part 4 of 4" and "170 psi" in screen.goal.text()
    learner.click(learner.panel.throttle.preset)
    for _ in range(10):
        if (screen.run.snapshot.target or 0) < 170:
            learner.click(learner.panel.throttle.increase)
    learner.wait(25)
    assert done(workspace) == ["tour/controls", "panel/first-water"]
    assert "stopped once" in screen.status.text() and "Well done" not in screen.coach.step.text()
    enter(qtbot)
    assert page.showing is page.course and page.course.title.text().startswith("1. Nozzle")
    assert "2 OF" in page.course.next.count.text()


def test_the_tour_shows_what_the_engine_has_and_nothing_else(open_window, workspace):
    page = open_window("practice").page
    shown = {}
    for engine in ("pumper-1500", "pumper-1250", "pumper-foam", "pumper-two-stage"):
        workspace.set_engine(engine)
        page.open_step(STEPS["tour/controls"])
        shown[engine] = {stop.shows for stop in page.tour.stops}
    optional = {"mode", "relief", "foam", "transfer"}
    assert shown["pumper-1500"] & optional == {"mode"}
    assert shown["pumper-1250"] & optional == {"relief"}
    assert set().union(*shown.values()) == {stop.shows for stop in tour().stop}


def test_unsafe_work_is_stopped_told_and_tried_again(qtbot, open_window, workspace):
    window = open_window("practice")
    learner = Learner(qtbot, window)
    window.page.open_step(STEPS["panel/gating"])
    screen = learner.page
    learner.click(learner.panel.throttle.idle)
    learner.wait(15)
    assert screen.status.text().startswith("✗ Stop.") and not done(workspace)
    enter(qtbot)
    assert screen.run.waiting and screen.run.snapshot.discharge == pytest.approx(170, abs=3)
    workspace.set_units(METRIC)
    assert "kPa" in screen.goal.text() and "psi" not in screen.text.toPlainText()


def test_the_tour_names_the_units_and_lists_the_keys(qtbot, open_window):
    page = open_window("practice").page
    page.open_step(STEPS["tour/controls"])
    engine = page.tour.panel.engine
    words = " ".join(stop.words(engine, METRIC) for stop in page.tour.stops)
    assert "(kilopascals)" in words and "(liters per minute)" in words
    press(qtbot, "?")
    sheet = page.findChild(ShortcutSheet)
    assert "Open or shut it smoothly" in shown_text(sheet)
    sheet.close()


def test_the_ring_is_on_its_control_while_time_stands_still(qtbot, open_window):
    window = open_window("practice")
    window.page.open_step(STEPS["panel/reading-the-intake"])
    screen = window.page.hands_on
    gauge = screen.panel.masters.intake

    def ringed():
        place = gauge.rect().translated(gauge.mapTo(screen, QPoint()))
        ring = screen.ring.geometry()
        assert ring.contains(place) and ring.width() < place.width() + 20

    qtbot.waitUntil(ringed, timeout=1000)
    window.resize(window.width() + 300, window.height() + 200)
    QApplication.processEvents()
    qtbot.waitUntil(ringed, timeout=1000)


def test_a_reading_is_typed(qtbot, open_window):
    window = open_window("practice")
    learner = Learner(qtbot, window)
    window.page.open_step(STEPS["panel/reading-the-intake"])
    enter(qtbot, "45")
    assert "not it" in learner.page.status.text()
    enter(qtbot, "80")
    learner.wait(2)
    assert learner.page.place.text() == "Part 2 of 4"


def test_problems_lead_on_to_the_drill(qtbot, open_window, workspace, monkeypatch):
    skip_to(workspace, "problems/single-line")
    window = open_window("practice")
    page = window.page
    click(qtbot, page.course.go_on)
    experiment = page.course.experiment
    qtbot.waitUntil(experiment.sliders[0].isVisible)
    experiment.sliders[0].setFocus()
    for _ in range(4):
        press(qtbot, Qt.Key.Key_Right)
    assert experiment.chart.bars[0].parts["Friction"] == pytest.approx(15.5 * 2**2 * 2)
    click(qtbot, page.course.go_on)
    while page.showing is page.asking:
        reply(qtbot, page.asking, workspace)
        enter(qtbot)
    assert len(page.round.results) == 5 and done(workspace)[-1] == "problems/single-line"
    asked = []
    monkeypatch.setattr(dialogs, "ask", lambda *told, **_: asked.append(told[2]))
    enter(qtbot)
    assert window.page is not page and asked[0].startswith("Kitchen fire")


def test_a_round_that_falls_short_says_what_the_step_needs(qtbot, open_window, workspace):
    skip_to(workspace, "problems/nozzles")
    page = open_window("practice").page
    click(qtbot, page.course.go_on)  # its lesson is the one in view
    assert page.showing is page.asking and page.asking.sums.isVisible()
    for right in (True, False, True, False, True):
        reply(qtbot, page.asking, workspace, right)
        enter(qtbot)
    assert "needs 4 of 5" in page.summary.step.text() and not page.summary.go_on.isVisible()


def test_a_choice_is_picked_by_its_letter(qtbot, open_window):
    page = open_window("practice").page
    page.start(topic_round(Topic.GAUGES, 1, 5))
    press(qtbot, "c")
    assert page.asking.entry.text.startswith("C. ") and not page.asking.sums.isVisible()
