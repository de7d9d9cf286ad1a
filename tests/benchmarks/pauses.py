"""The longest that each action holds up the real window, in CPU time of the window's thread.

Name some of `SCENES` to run only those. Modules are imported first, as `startup` times that.
"""

import os
import pkgutil
import random
import sys
import time
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

from PySide6.QtCore import QTimer
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtWidgets import QApplication, QDialog, QTabBar

import trainer.gui
from tests.benchmarks.growth import comb
from tests.benchmarks.seek import busy_drill
from tests.benchmarks.user import NAMES, User, wait, wait_until
from tests.gui.support import printing_to
from tests.records.support import attempt
from tests.training.drills.support import demonstration
from tests.worksheets import sheet
from trainer.classroom.instructor.classroom import Classroom
from trainer.classroom.station.station import Station
from trainer.cli.loading import loading
from trainer.gui.drill.chooser import RunMode
from trainer.gui.library.pack_dialogs import ExportDialog
from trainer.gui.navigation import PageName
from trainer.gui.widgets.scenario_picker import ScenarioDialog
from trainer.reports.spreadsheet_rows import save_csv
from trainer.scenario.reading.library import Shelf, find
from trainer.scenario.rules.rule_set import load_rules
from trainer.scenario.tables.engine import load_engine
from trainer.training.drills.service_test.site import PumpChoice
from trainer.training.topics import Topic
from trainer.units import METRIC, US

LIMIT_MS = 200
HOSES = 50  # in the large lay


class TimedUser(User):
    """Prints a row for each action: its longest pause, and its CPU time on all threads."""

    def __init__(self, folder):
        super().__init__(folder)
        self.over = []
        self._longest = 0.0
        self._last = 0.0
        self._beat = QTimer(interval=10, timeout=self._tick)
        self._beat.start()
        QPrintDialog.exec = printing_to(folder / "printed.pdf")

    def _tick(self):
        now = time.thread_time()
        self._longest = max(self._longest, now - self._last)
        self._last = now

    def time(self, name, act, *arguments):
        self._tick()
        self._longest = 0.0
        began = time.process_time()
        act(*arguments)
        self.settle()
        pause = 1000 * self._longest
        flag = "  over" * (pause > LIMIT_MS)
        print(f"{name:<58} {pause:6.0f} ms {time.process_time() - began:6.1f} s{flag}", flush=True)
        self.over += [name] * bool(flag)

    def click(self, place, *presses):
        """Press buttons in turn. "Export/CSV" is an entry in a button's menu."""
        for each in presses:
            self.time(f"{place}: {each}", self.press, *each.split("/"))

    def turn_tabs(self, place):
        """Open every tab that shows, and go back to the one that was open."""
        for bar in [bar for bar in self.showing(QTabBar) if self.page.isAncestorOf(bar)]:
            start = bar.currentIndex()
            for at in (*range(start + 1, bar.count()), *range(start + 1)):
                self.time(f"{place}, tab: {bar.tabText(at)}", bar.setCurrentIndex, at)

    def close_dialogs(self):
        for dialog in self.showing(QDialog):
            dialog.reject()

    def change_setup(self, place):
        """Change the units and the engine, and change them back."""
        for units in (METRIC, US):
            self.time(f"{place}: {units.name} units", self.workspace.set_units, units)
        for engine in ("pumper-1250", "pumper-1500"):
            self.time(f"{place}: engine {engine}", self.workspace.set_engine, engine)


def pages(user):
    user.time("Panel: scenario picker", lambda: ScenarioDialog(user.workspace, user.page).open())
    user.close_dialogs()
    for name in PageName:
        user.time(f"Page: {name.label}", user.go, name)
        user.turn_tabs(name.label)
    user.change_setup("Every page built")
    for theme in ("light", "dark"):
        user.time(f"Every page built: {theme} theme", user.workspace.set_theme, theme)
    user.time("The manual", user.window.show_manual)
    user.close_dialogs()
    user.go("calculator").tabs.setCurrentIndex(user.page.tabs.count() - 1)
    user.click("Pump chart", "Save PDF", "Print")


def practice(user):
    page = user.go("practice")
    for topic in Topic:
        user.time(f"Lesson: {topic.label}", page.open_topic, topic)
    page.open_topic(Topic.GAUGES)
    user.change_setup("Read the gauges lesson")
    user.click("Read the gauges", "Practice (Enter)")
    user.change_setup("Read the gauges problem")
    user.go("panel")
    user.change_setup("The same, from the Panel page")
    user.time("The same, going back to it", user.go, "practice")
    page.open_topic(Topic.WYES)
    user.click("Wyes", "Practice (Enter)")
    page.open_topic(Topic.WYES)


def answer_to(item):
    """One in three of the figures is wrong."""
    slip = random.choice([1, 1, 0.8]) if item.key.measure else 1
    return item.show(item.key.expected * slip, US)


def worksheets(user):
    page = user.go("worksheets")
    user.time("Build: 10 problems for 30 trainees", user.draft_worksheet)
    user.time("Build: typing a title", page.build.settings.title.setText, "Quiz")
    user.click("Build", "Another like it", "Add from the library")
    user.close_dialogs()
    user.click("Build", "Save worksheet")
    user.click("Print", "Print", "Everything", "Blank answer grid, E", "Trainee's", "Moodle")
    user.time("Print: preview the key", page.tab.which.setCurrentIndex, 1)
    user.click("Print, key", "Save PDF")
    rows = [["Name", *(item.id for item in page.work.sheet.items)]]
    for version in page.work.sheet.versions:
        rows.append([version.trainee, *map(answer_to, version.items)])
    save_csv(user.folder / "class.csv", rows)
    user.time("Worksheet: open its file", user.window.open, next(user.folder.glob("*/work*.json")))
    user.time("Grade: import 30 papers", user.window.open, user.folder / "class.csv")
    assert all(row.result and not row.result.blank for row in page.work.rows)
    page.tab.grid.selectRow(0)
    user.click("Grade", "Remove paper", "Undo")
    user.turn_tabs("Worksheet")
    page.tabs.setCurrentIndex(4)
    user.click("Results", "Export/CSV", "Export/Excel", "Feedback/Print", "Feedback/A PDF for each")
    user.click("Results", "Review")
    user.close_dialogs()
    page.tabs.setCurrentIndex(2)
    page.tab.name.setText(NAMES[0])
    user.click("Take a test", "Start", "Next", "Hand in")
    user.close_dialogs()
    user.click("Worksheet", "More/Edit as")
    user.change_setup("Build")
    user.click("Build", "Clear all")
    page.build.problems.topic.setCurrentText(Topic.GAUGES.label)
    user.click("Build, Read the gauges", "Generate", "Clear all")


def drills(user):
    page = user.go("drill")
    user.time("Drill: set one up", page.run, user.workspace.load("drill-second-line"), RunMode.LED)
    session = busy_drill()
    session.pilot = None
    page.conductor.load(session)
    page.conductor.runner.speed = 0
    page.conductor.freeze(False)  # which saves all that a live run would have saved as it went
    user.settle()
    session.step(1)
    user.time("30-minute drill: score and save", page.conductor.save)
    user.time("30-minute drill: look back", page.conductor.look_at, len(session.frames) - 100)
    user.time("30-minute drill: go on from there", page.conductor.freeze, False)
    user.time("30-minute drill: end", page.conductor.stop)
    user.turn_tabs("Debrief")
    page.debrief.note.setText("Slow to open the intake")
    user.time("Debrief: add a note", page.debrief.note.hand_over)
    user.click("Debrief", "Skill sheet/Save", "Skill sheet/Print", "Export")
    user.change_setup("Debrief")
    user.time("Debrief: open its file", user.window.open, user.saved)
    (run,) = user.workspace.records.recordings.find()
    user.time("Debrief: open it from the records", page.open_saved_run, run.id)
    user.click("Debrief", "‹ Drills")
    user.time("Service test: begin", page.run_service_test, next(iter(PumpChoice)))
    assert page.showing is page.service
    user.time("Service test: leave", page.service.end.click)


def library(user):
    lay = user.folder / "large.toml"
    lay.write_text("".join(comb(HOSES)), encoding="utf-8")
    user.time(f"{HOSES} hoses: on the panel", user.window.open, lay)
    user.page.open_scenario(user.workspace.load("first-line"))
    page = user.go("library")
    files = {
        f"{HOSES} hoses": (Shelf.SCENARIOS, lay),
        "Drill editor": (Shelf.SCENARIOS, find(Shelf.SCENARIOS, "drill-second-line")),
        "Engine editor": (Shelf.ENGINES, find(Shelf.ENGINES, "pumper-1500")),
        "Rules editor": (Shelf.RULES, find(Shelf.RULES, "textbook")),
    }
    for place, file in files.items():
        user.time(f"{place}: edit", page.edit, *file)
        user.time(f"{place}: change", page.editor.apply, lambda data: data.update(title="Ours"))
        user.turn_tabs(place)
        user.time(f"{place}: save and leave", page.editor.leave)
    user.click("Library", "Our pump chart", "List our")
    user.close_dialogs()
    saver = QTimer(interval=50)  # the dialog has an event loop of its own
    saver.timeout.connect(lambda: user.showing(ExportDialog) and (saver.stop(), user.press("Save")))
    saver.start()
    user.click("Library", "Export a pack")
    user.time("Library: import a pack", user.window.open, user.saved)


def classroom(user):
    page = user.go("class")
    page.start.name.setText("Recruits")
    user.time("Class: open", page.start.open.click)
    room = page.host.hosted.room
    place = str(room.addresses[0]), room.code
    stations = [Station.join(user.folder / name, *place, name) for name in NAMES]
    for station in stations:
        station.wait_until_joined()
    page.host.go("Hand out")
    user.click("Class", "A practice set", "Hand out")
    if user.workspace.records.worksheets.labels():
        user.click("Class", "A worksheet", "Hand out")
    wait_until(lambda: all(len(s.handouts()) == len(room.assignments.all()) for s in stations))
    for station in stations:
        station.answer(station.handouts()[-1].assignment, "Q1", "150")
    user.click("Class", "Save as a file", "Collect", "Open review")
    page.host.go("One at a time")
    user.click("One at a time", "New problems", "Hand out", "Reveal", "Next", "End")
    page.host.go("Hand out")
    user.click("Class", "A drill", "Hand out")
    drill = room.assignments.all()[-1]
    session = demonstration(room.assignments.scenario(drill.id), drill.seed)
    session.step(session.duration)
    run = session.recording()
    user.click("Class", "Start")
    for at, station in enumerate(stations):
        heading = replace(run.heading, started=run.heading.started + at)
        station.hand_in_run(drill.id, replace(run, heading=heading))
    wait_until(lambda: len(room.assignments.runs(drill.id)) == len(stations))
    user.turn_tabs("Class")
    page.host.go("Traces")
    user.time("Class: reading 30 traces", wait, 6000)
    user.time("Class: end", page.host.switch.click)
    for station in stations:
        station.close()
    wait_until(lambda: not room.is_open)
    user.click("Class", "Done")


def station(user):
    room = Classroom.new(user.folder / "host", "Recruits", load_engine(), load_rules())
    room.open()
    page = user.go("class")
    page.start.join_wanted.emit()
    typed = {"address": str(room.addresses[0]), "code": room.code, "name": NAMES[0]}
    for field, text in typed.items():
        getattr(page.joining, field).setText(text)
    user.time("Station: join", lambda: (page.joining.join.click(), wait(2000)))
    room.assignments.hand_out(sheet())
    user.time("Station: a worksheet arrives", wait, 2000)
    room.assignments.hand_out_drill(user.workspace.load("drill-second-line"))
    user.time("Station: a drill arrives", wait, 2000)
    user.go("class")
    user.time("Station: leave", page.station.leave.click)
    room.close()


def records(user):
    for number in range(200 * len(NAMES)):
        done = attempt(random.choice(list(Topic)), at=1_700_000_000 + 3000 * number)
        user.workspace.records.save(NAMES[number % len(NAMES)], done, {"code": number})
    user.time("Choose a trainee", user.workspace.set_trainee, NAMES[0])
    user.time("Progress, 200 answers each", user.go, "progress")
    user.turn_tabs("Progress")
    user.page.tabs.setCurrentIndex(2)
    user.click("Class of 30", "Training record", "Print", "Save PDF", "Excel", "CSV", "Close")
    user.click("Records", "Back up")
    user.time("Records: merge a backup", user.window.open, user.saved)
    user.page.tabs.setCurrentIndex(0)
    user.click("Records", "Delete")


SCENES = (pages, practice, worksheets, drills, library, classroom, station, records)


def main(folder):
    with loading():
        for module in pkgutil.walk_packages(trainer.gui.__path__, "trainer.gui."):
            import_module(module.name)
    app = QApplication([])
    user = TimedUser(folder)
    user.settle()
    print(f"{'Action':<58} {'Pause':>9} {'All CPU':>8}")
    for scene in SCENES:
        if scene.__name__ in sys.argv or not sys.argv[1:]:
            scene(user)
    print(f"Over {LIMIT_MS} ms: {len(user.over)}")
    user.window.close()
    app.quit()


if __name__ == "__main__":
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    os.environ |= {"PUMP_TRAINER_LINK": "loopback", "PUMP_TRAINER_SOUND": "off"}
    with TemporaryDirectory() as home, TemporaryDirectory() as saved:
        os.environ["PUMP_TRAINER_HOME"] = home
        main(Path(saved))
