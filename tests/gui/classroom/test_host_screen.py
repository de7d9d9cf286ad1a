"""The instructor's window, with real stations on 127.0.0.1."""

import re
import socket

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QLabel, QMessageBox

from tests.classroom.support import sheet
from tests.gui.classroom.clicks import PATIENCE, choose, click, click_row, enter, rows, turn
from tests.gui.support import tab_misses
from tests.worksheets import RIGHT
from trainer.classroom.addresses import qr_modules
from trainer.classroom.messages import DrillState
from trainer.classroom.station.driver import DrillDriver
from trainer.classroom.station.link import Status
from trainer.classroom.station.station import Station
from trainer.errors import InputError
from trainer.gui.widgets import dialogs


class Room:
    """The window with a class open, and the stations that have joined it."""

    def __init__(self, qtbot, window, folder):
        self.qtbot = qtbot
        self.window = window
        self.folder = folder
        self.stations = []
        self.drivers = []
        self.qtbot.keyClicks(window.page.start.name, "Recruits")
        click(window.page.start.open)
        self.host = window.page.host
        self.address = self.host.join.board.address.text()
        self.code = self.host.join.board.code.text()

    def join(self, name):
        home = self.folder / f"station-{len(self.stations)}"
        self.stations.append(station := Station.join(home, self.address, self.code, name))
        station.wait_until_joined()
        self.drivers.append(DrillDriver(station))
        self.until(lambda: name in [tile.seat.name for tile in self.host.hosted.tiles])
        return station

    def until(self, holds, dt=0):
        def stepped():
            for driver in self.drivers:
                driver.step(dt)
            return bool(holds())

        self.qtbot.waitUntil(stepped, timeout=PATIENCE)

    def hand_out(self, button, *ticks):
        turn(self.host, "Hand out")
        before = len(self.host.hosted.room.assignments.all())
        click(button)
        dialog = next(each for each in self.host.findChildren(QDialog) if each.isVisible())
        for name in ticks:
            click(getattr(dialog, name))
        click(getattr(dialog, "open_button", None) or dialog.go)
        self.until(lambda: len(self.host.hosted.room.assignments.all()) > before)
        return self.host.hosted.room.assignments.all()[-1].id

    @property
    def states(self):
        return [driver.session and driver.state for driver in self.drivers]

    def listens(self):
        host, port = self.address.split(":")
        with socket.socket() as probe:
            return probe.connect_ex((host, int(port))) == 0


@pytest.fixture
def room(qtbot, open_window, tmp_path):
    made = Room(qtbot, open_window("class"), tmp_path)
    yield made
    for station in made.stations:
        station.close()


def test_a_class_is_opened_locked_thinned_and_closed_with_the_window(room):
    host = room.host
    assert room.address.startswith("127.0.0.1:") and not tab_misses(room.window)
    modules = qr_modules(f"http://{room.address}/#{room.code.replace(' ', '')}")
    picture = host.join.board.qr.grab().toImage()
    size = min(picture.width(), picture.height()) // len(modules)
    left, top = ((n - size * len(modules)) // 2 for n in (picture.width(), picture.height()))
    places = range(size // 2, size * len(modules), size)
    assert size >= 10 and modules == [
        [picture.pixelColor(left + x, top + y).value() < 128 for x in places] for y in places
    ]
    marked = room.join("<b>Al</b> & co")
    stays = room.join("Bo")
    assert "<b>Al</b> & co" in host.join.board.joined.text()
    click(host.lock)
    with pytest.raises(InputError, match="locked"):
        room.join("Late")
    turn(host, "Wall")
    click_row(host.wall.grid, 0)
    assert host.wall.audience.text() == "To <b>Al</b> & co"
    assert "&lt;b&gt;Al" in host.wall.grid.item(0).toolTip()
    named = [each for each in room.window.findChildren(QLabel) if "<b>" in each.text()]
    assert {each.textFormat() for each in named} == {Qt.TextFormat.PlainText}
    choose(host.wall.station, "Remove")
    room.until(lambda: marked.status is Status.LEFT and host.wall.grid.count() == 1)
    assert stays.status is Status.JOINED and room.listens()
    assert room.window.close() and not room.listens()


def test_a_drill_is_started_frozen_faulted_watched_and_compared(room):
    host = room.host
    wall = host.wall
    for name in ("Al", "Bo", "Cy"):
        room.join(name)
    al, bo, cy = room.drivers
    room.hand_out(host.handouts.drill)
    room.until(lambda: [face.status for face in wall.grid.faces] == ["Waiting for Start"] * 3)
    assert not tab_misses(room.window)
    assert not wall.orders.freeze.isEnabled()
    click(wall.orders.start)
    assert not wall.orders.start.isEnabled()
    room.until(lambda: room.states == [DrillState.RUNNING] * 3)
    click_row(wall.grid, 0)
    click_row(wall.grid, 2)
    click(wall.orders.freeze)
    room.until(lambda: room.states == [DrillState.FROZEN, DrillState.RUNNING, DrillState.FROZEN])
    assert wall.orders.start.isEnabled() and wall.orders.start.text() == "Resume"
    enter(wall.orders.radio, "Hold on")
    room.until(lambda: all("Hold on" in str(d.session.snapshot.radio) for d in (al, cy)))
    assert "Hold on" not in str(bo.session.snapshot.radio)
    click(wall.everyone)

    room.until(lambda: wall.first.text().startswith("Help first: Bo"), dt=2)  # no one pumps
    assert wall.grid.faces[1].status == "‼ Crosslay 1: no water"
    assert wall.grid.faces[1].brief == "‼ No water"
    click(wall.sort)
    assert [face.name for face in wall.grid.faces] == ["Bo", "Al", "Cy"]
    click_row(wall.grid, 0, double=True)
    room.until(lambda: wall.watched.panel.snapshot)
    assert wall.watched.panel.snapshot.time == pytest.approx(bo.session.snapshot.time)
    choose(wall.orders.faults, "Lines", "burst")
    room.until(lambda: "Burst hose" in str(host.hosted.tiles[1].summary.alarms), dt=0.5)
    assert not al.session.snapshot.active_faults and "Bo" in wall.sent.toolTip()
    click(wall.project)
    assert host.projector.isVisible() and host.projector.watched.title.toolTip().count("Bo") == 1
    click(wall.back)
    click_row(wall.grid, 1, double=True)
    assert host.projector.currentWidget() is host.projector.board
    room.until(lambda: "Frozen" in wall.watched.title.toolTip())
    host.projector.close()
    click(wall.back)

    click(wall.sort)
    click_row(wall.grid, 0)
    click(wall.orders.stop)
    room.until(lambda: room.states[:2] == [DrillState.ENDED, DrillState.RUNNING])
    room.until(lambda: not wall.orders.isEnabled())
    room.until(lambda: wall.grid.faces[0].status == "◐ Incomplete")
    click(wall.everyone)
    room.stations[2].close()
    room.until(lambda: wall.grid.faces[-1].status == "⊘ Not connected")
    assert wall.grid.faces[-1].figure
    click(host.switch)
    room.until(lambda: not host.hosted.room.is_open)
    assert not room.listens() and room.window.class_strip.isHidden()
    assert "ended" in host.title.toolTip()
    assert [row[1] for row in rows(host.handouts.trainees)] == [
        "✓ Handed in",
        "✓ Handed in",
        "Not handed in",
    ]
    click(host.handouts.results)
    room.until(lambda: sorted(row[0] for row in rows(host.traces.runs)) == ["Al", "Bo"])
    assert len(host.traces.plot.listDataItems()) >= 2
    click(host.traces.debrief)
    assert room.window.page.debrief.recording.heading.trainee == rows(host.traces.runs)[0][0]


def test_a_worksheet_goes_out_and_comes_back_by_link_and_by_file(room, workspace, monkeypatch):
    tab = room.host.handouts
    workspace.records.worksheets.keep(sheet(minutes=5))
    al = room.join("Al")
    id_ = room.hand_out(tab.worksheet)
    room.until(lambda: id_ in al.desk.now.tasks)
    for number, answer in enumerate(RIGHT, 1):
        al.answer(id_, f"Q{number}", answer)
    room.until(lambda: re.search("3 of 3 answered · 0[45]:.. left", rows(tab.trainees)[0][1]))
    assert tab.count.text().startswith("0 of 1 handed in")
    al.finish(id_)
    room.until(lambda: rows(tab.trainees)[0][2] == "Pass, 100%")

    assignment = room.folder / "test.pumpwork"
    monkeypatch.setattr(dialogs, "save_file", lambda *_: assignment)
    click(tab.save)
    room.until(lambda: "Saved" in tab.output.text())
    bo = Station.from_file(room.folder / "bo", assignment, "Bo")
    bo.answer(id_, "Q1", RIGHT[0])
    bo.finish(id_)
    bo.save_results(results := room.folder / "bo.pumpresults")
    monkeypatch.setattr(dialogs, "open_files", lambda *_: [results, assignment])
    click(tab.take)
    room.until(lambda: tab.output.text() == "1 of 2 files taken in.")
    assert "test.pumpwork" in tab.findChild(QMessageBox).text()
    tab.findChild(QMessageBox).close()
    assert rows(tab.trainees)[1][::2] == ["Bo", "Fail, 33.3%"]

    assert not al.task(id_).standing.marks
    click(tab.review)
    room.until(lambda: len(al.task(id_).standing.marks) == 3)
    click(room.host.switch)
    room.until(lambda: not room.host.hosted.room.is_open)
    click(room.host.done)
    room.window.open(results)
    assert room.window.page.host.handouts.output.text() == "✓ Bo: nothing new."
    assert not room.listens()
    click(room.window.page.host.done)
    click(room.window.page.start.delete_class)
    room.window.open(results)
    assert "No class on this computer" in room.window.findChildren(QMessageBox)[-1].text()


def test_the_instructor_is_warned_of_answers_that_come_once_the_key_is_out(
    room, workspace, monkeypatch
):
    tab = room.host.handouts
    workspace.records.worksheets.keep(sheet())
    al = room.join("Al")
    id_ = room.hand_out(tab.worksheet)
    room.until(lambda: id_ in al.desk.now.tasks)
    al.close()
    room.until(lambda: not room.host.hosted.tiles[0].connected)
    al.answer(id_, "Q1", RIGHT[0])
    al.save_results(results := room.folder / "al.pumpresults")
    asked = []
    replies = [True, False, True]
    monkeypatch.setattr(dialogs, "confirm", lambda *said: asked.append(said[2]) or replies.pop(0))
    click(tab.review)
    assert "Not connected: Al" in asked[0]
    room.window.open(results)
    click(tab.accept_late)
    assert f'Q1: "{RIGHT[0]}"' in asked[1] and "key is already out" in asked[1]
    assert rows(tab.trainees)[0][2:] == ["No answers", "⚠ 1 answer"]
    click(tab.accept_late)
    assert rows(tab.trainees)[0][2:] == ["Fail, 33.3%", ""]


def test_a_practice_set_is_made_for_those_picked(room):
    al = room.join("Al")
    bo = room.join("Bo")
    turn(room.host, "Wall")
    click_row(room.host.wall.grid, 1)
    id_ = room.hand_out(room.host.handouts.practice)
    room.until(lambda: bo.handouts())
    assert len(bo.paper(id_)[1].tasks) == 5 and not al.handouts()


def test_a_drill_can_be_handed_out_from_the_cab(room):
    room.join("Al")
    room.hand_out(room.host.handouts.drill, "from_cab")
    room.until(lambda: room.drivers[0].session)
    assert room.drivers[0].session.scenario.starts_in_cab
