"""The trainee's window, with a real class on 127.0.0.1."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QMessageBox

from tests.classroom.support import Cable, papers, sheet
from tests.gui.classroom.clicks import PATIENCE, click, click_row, enter, rows
from tests.gui.support import tab_misses
from tests.worksheets import NO_ELEVATION, RIGHT
from trainer.classroom.discovery import Nearby, NearbyClass
from trainer.classroom.messages import Activity
from trainer.gui.models.classroom.attendance import Attendance
from trainer.gui.navigation import IN_CLASS, PageName
from trainer.gui.opening import offer_unsaved_work
from trainer.gui.widgets import dialogs
from trainer.gui.workspace import Workspace
from trainer.records import drills
from trainer.scenario.model import load_scenario


@pytest.fixture
def until(qtbot):
    return lambda holds: qtbot.waitUntil(lambda: bool(holds()), timeout=PATIENCE)


@pytest.fixture
def join(qtbot, open_window, school, until):
    def joined(address=None):
        window = open_window("class")
        page = window.page
        click(page.start.join)
        qtbot.keyClicks(page.joining.address, str(address or school.address))
        qtbot.keyClicks(page.joining.code, school.room.code)
        enter(page.joining.name, "Al")
        until(lambda: "Linked" in window.class_strip.text())
        return window

    return joined


def words(widget):
    return " ".join(each.text() for each in widget.findChildren(QLabel) if each.isVisible())


def examines(debrief):
    tab = debrief.tabs.indexOf(debrief.checklist)
    return debrief.override.isVisible() or debrief.tabs.isTabVisible(tab)


def test_a_nearby_class_lends_its_engine_and_rules_until_it_ends(
    open_window, workspace, school, until, monkeypatch
):
    monkeypatch.setattr(Nearby, "classes", lambda _: [NearbyClass("Recruits", school.address)])
    workspace.set_engine("pumper-foam")
    workspace.set_rules("uk")
    workspace.set_trainee("Own Name")
    own = (workspace.engine.title, workspace.rules.title, workspace.units, "Own Name")
    window = open_window("class")
    page = window.page
    form = page.joining
    click(page.start.join)
    until(lambda: rows(form.classes))
    assert not tab_misses(window)
    click_row(form.classes, 0)
    form.name.setText("Al")
    enter(form.code, "000000")
    until(lambda: "not this class's code" in form.reason.text())
    enter(form.code, school.room.code)
    until(lambda: page.station)
    assert (workspace.engine.name, workspace.rules.name) == ("pumper-1500", "textbook")
    assert not workspace.units.metric and workspace.trainee == "Al"
    restarted = Workspace()
    assert (restarted.engine.title, restarted.rules.title, restarted.units) == own[:3]
    assert restarted.trainee == "Own Name"
    school.room.end()
    until(lambda: "ended the class" in window.class_strip.text())
    assert (
        workspace.engine.title,
        workspace.rules.title,
        workspace.units,
        workspace.trainee,
    ) == own
    click(page.station.leave)
    assert rows(page.start.stations) == [["Recruits", "Al", "Ended"]]
    click(page.start.delete_station)
    assert not rows(page.start.stations) and not page.start.resume.isEnabled()


def test_the_instructor_alone_works_the_clock_of_a_class_drill(qtbot, join, school, until):
    window = join()
    id_ = school.work.hand_out_drill(load_scenario("drill-first-line"))
    until(lambda: window.page is window.pages.get("drill"))
    page = window.page
    conductor = page.conductor
    qtbot.keyClick(page.stage.panel, Qt.Key.Key_K)
    assert conductor.frozen and not page.stage.go.isVisible() and not page.stage.end.isVisible()
    school.work.start(id_)
    until(lambda: not conductor.frozen)
    qtbot.keyClick(page.stage.panel, Qt.Key.Key_P)
    window.go(PageName.CALCULATOR)
    left_at = conductor.snapshot.time
    until(lambda: school.room.wall()[0].summary.time > left_at + 0.2)
    school.work.freeze(id_)
    until(lambda: conductor.frozen and "instructor has frozen" in page.stage.prompt.text())
    school.work.stop(id_)
    until(lambda: school.work.runs(id_) and page.showing is not page.stage)
    assert page.showing is page.debrief and page.debrief.recording.ledger.marks
    assert [run.trainee for run in school.work.runs(id_)] == ["Al"]
    assert not examines(page.debrief)
    page.open_saved_run(drills.attempts(page.workspace.records)[0].id)
    assert not examines(page.debrief)

    second = school.work.hand_out_drill(load_scenario("drill-first-line"))
    school.work.start(second)
    until(lambda: page.showing is page.stage and conductor.snapshot.time > 0)
    click(window.go(PageName.CLASS).station.leave)
    until(lambda: not conductor.active)
    assert page.debrief.recording.result == "Incomplete" and not conductor.session.over


def test_a_timed_worksheet_goes_on_through_a_cut_link_and_a_crash(
    qtbot, join, school, until, workspace
):
    cable = school.kept(Cable(school.address.port))
    window = join(cable.address)
    id_ = school.work.hand_out(test := sheet(minutes=5))
    until(lambda: window.page is window.pages.get("worksheets"))
    page = window.page
    until(lambda: page.sitting.clock.text()[:3] in ("5:0", "4:5"))
    enter(page.sitting.entry.edit, RIGHT[0])
    cable.cut()
    enter(page.sitting.entry.edit, NO_ELEVATION)
    until(lambda: "No link" in (strip := window.class_strip.text()) and "1 piece" in strip)

    station = workspace.recall(IN_CLASS, "")
    window.pages["class"]._put_away()
    until(lambda: page.sitting is None)
    workspace.remember(IN_CLASS, station)  # as a crash leaves it
    offer_unsaved_work(workspace)
    until(lambda: page.sitting)
    assert page.sitting.count.text() == "2 of 3 answered"
    click(page.sitting.hand_in)
    listed = window.pages["class"].station.work
    until(lambda: "not sent yet" in rows(listed)[0][2])
    cable.mend()
    until(lambda: "✓ handed in" in rows(listed)[0][2] and papers(school.records, test))
    assert papers(school.records, test) == [("Al", {"Q1": RIGHT[0], "Q2": NO_ELEVATION})]
    assert not window.page.station.open.isEnabled()
    school.work.open_review(id_)
    until(lambda: window.page is window.pages.get("practice"))
    review = window.page.class_set
    assert review.view.at == 0
    click_row(review.view.list, 1)
    until(lambda: "The answer: 224.6 psi" in words(review))
    assert review.tally.text() == "Fail, 33.3%" and "elevation" in words(review).lower()


def test_collecting_takes_a_sitting_off_the_screen(join, school, until):
    window = join()
    id_ = school.work.hand_out(sheet(closed_book=True))
    until(lambda: window.page is window.pages.get("worksheets"))
    assert not window.bar.tabs.isTabEnabled(0)
    school.work.collect(id_)
    until(lambda: window.page is window.pages["class"])
    assert window.bar.tabs.isTabEnabled(0)
    assert window.pages["worksheets"].sitting is None


def test_a_practice_set_is_marked_at_once_and_a_poll_follows_the_instructor(join, school, until):
    window = join()
    practice = school.work.hand_out(sheet(), Activity.PRACTICE)
    until(lambda: window.page is window.pages.get("practice"))
    screen = window.page.class_set
    enter(screen.entry.edit, "lots")
    assert screen.entry.error and not screen.paper.typed(0)
    enter(screen.entry.edit, "150")
    until(lambda: "✗ Not right" in words(screen))
    assert not screen.entry.isEnabled() and RIGHT[0] not in words(screen)
    click(screen.next)
    enter(screen.entry.edit, RIGHT[1])
    until(lambda: screen.tally.text() == "1 of 2 right")
    assert school.work.progress(practice)[0].result == "1 of 2 right"

    poll = school.work.hand_out(sheet(), Activity.POLL)
    until(lambda: window.page.class_set is not screen)
    screen = window.page.class_set
    school.work.ask(poll, "Q3")
    until(lambda: screen.view.at == 2)
    enter(screen.entry.edit, RIGHT[2])
    until(lambda: "Sent." in words(screen))
    school.work.reveal(poll)
    until(lambda: "✓ Right" in words(screen))
    school.work.collect(poll)
    until(lambda: screen.view.list.isVisible())
    assert screen.view.list.topLevelItem(1).isHidden()  # it was never asked
    assert not screen.view.list.topLevelItem(2).isHidden()
    assert school.work.progress(poll)[0].questions == 2

    school.work.collect(practice)
    station = window.pages["class"].station.attendance.station
    until(lambda: station.is_closed(practice))
    assert Attendance(station, window.workspace.records).look() is None  # as on coming back


def test_a_right_answer_that_came_late_is_not_called_wrong(join, school, until):
    cable = school.kept(Cable(school.address.port))
    window = join(cable.address)
    id_ = school.work.hand_out(sheet())
    until(lambda: window.page is window.pages.get("worksheets"))
    cable.cut()
    until(lambda: "No link" in window.class_strip.text())
    enter(window.page.sitting.entry.edit, RIGHT[0])
    school.work.open_review(id_)
    cable.mend()
    until(lambda: window.page is window.pages.get("practice"))
    review = window.page.class_set
    until(lambda: "Too late to count" in words(review))
    assert "Not right" not in words(review) and "Late" in rows(review.view.list)[0][1]
    school.work.accept_late(id_, school.room.seats()[0].id)
    until(lambda: "✓ Right" in words(review))


def test_a_drill_in_a_file_gives_a_results_file(
    open_window, workspace, school, until, tmp_path, monkeypatch
):
    id_ = school.work.hand_out_drill(load_scenario("drill-first-line"))
    school.work.save_file(id_, assignment := tmp_path / "drill.pumpwork")
    workspace.set_trainee("Al")
    window = open_window("calculator")
    (broken := tmp_path / "cut.pumpwork").write_bytes(assignment.read_bytes()[:200])
    window.open(broken)
    assert "cut short" in window.findChild(QMessageBox).text()
    window.findChild(QMessageBox).close()
    window.open(assignment)
    until(lambda: window.page is window.pages.get("drill"))
    page = window.page
    assert page.conductor.frozen
    click(page.stage.go)
    page.conductor.runner.advance(3)
    click(page.stage.end)
    assert page.showing is page.debrief and not examines(page.debrief)
    screen = window.go(PageName.CLASS).station
    assert rows(screen.work)[0][2] == "1 run saved"
    results = tmp_path / "al.pumpresults"
    monkeypatch.setattr(dialogs, "save_file", lambda *_: results)
    click(screen.save)
    until(lambda: "Saved" in screen.output.text())
    assert school.work.take_file(results) == ("Al", True)
    assert [(run.trainee, run.result) for run in school.work.runs(id_)] == [("Al", "Incomplete")]
