"""Assignments and results as files, and the classroom's stored formats."""

import json
import shutil

import pytest

from tests.classroom.support import Cable, papers, sheet, until
from tests.support import DATA, scenario_from
from tests.worksheets import LAYS
from trainer.classroom.instructor.classroom import Classroom, saved_classes
from trainer.classroom.messages import Activity
from trainer.classroom.station.desk import set_elsewhere
from trainer.classroom.station.driver import DrillDriver
from trainer.classroom.station.station import Station, saved_stations
from trainer.errors import InputError
from trainer.records import drills
from trainer.records.store import Records
from trainer.scenario.model import load_scenario
from trainer.training.drills.run_log import Heading

SAMPLES = DATA / "classroom-format-1"


def at_home(school, id_, name, machine="home"):
    path = school.folder / "work.pumpwork"
    school.work.save_file(id_, path)
    return Station.from_file(school.folder / machine, path, name)


def brought_in(school, station):
    path = school.folder / "done.pumpresults"
    station.save_results(path)
    return school.work.take_file(path)


def test_a_worksheet_goes_home_without_its_key_and_comes_back_once(school):
    timed = sheet(versions=2, minutes=10)
    id_ = school.work.hand_out(timed)
    sam = at_home(school, id_, "Sam")
    school.room.end()
    assert '"expected"' not in (school.folder / "work.pumpwork").read_text(encoding="utf-8")
    assert 590 < sam.left(id_) <= 600
    sam.answer(id_, "Q1", "170")
    assert brought_in(school, sam) == ("Sam", True)
    school.ahead = 86_400
    sam = at_home(school, id_, "sam")
    sam.answer(id_, "Q2", "225")
    sam.finish(id_)
    assert [brought_in(school, sam) for _ in range(2)] == [("Sam", True), ("Sam", False)]
    (script,) = school.records.worksheets.open(timed.id).scripts()
    assert (script.version, script.answers) == (sam.paper(id_)[1].name, {"Q1": "170", "Q2": "225"})

    namesake = at_home(school, id_, "Sam", "another home")
    namesake.answer(id_, "Q1", "1")
    namesake.finish(id_)
    assert brought_in(school, namesake) == ("Sam (2)", True)
    school.reopen()
    assert school.join("Sam").name == "Sam (3)"  # who is not shown the first Sam's answers


def test_a_file_fills_the_paper_of_one_whose_time_ran_out_on_a_blocked_network(school):
    timed = sheet(minutes=10)
    id_ = school.hand_out(timed, school.join("Sam"))
    school.ahead = 700
    assert until(lambda: papers(school.records, timed)) == [("Sam", {})]
    sam = at_home(school, id_, "Sam")
    sam.answer(id_, "Q1", "170")
    sam.finish(id_)
    brought_in(school, sam)
    assert papers(school.records, timed) == [("Sam", {"Q1": "170"})]


def test_work_brought_by_file_and_then_by_the_link_counts_once(school):
    cable = school.kept(Cable(school.address.port))
    sam = school.join("Sam", address=cable.address)
    id_ = school.hand_out(sheet(), sam, activity=Activity.PRACTICE)
    cable.cut()
    sam.answer(id_, "Q1", "170")
    assert brought_in(school, sam) == ("Sam", True)
    cable.mend()
    until(lambda: not sam.unsent)
    school.room.end()
    assert [attempt.correct for attempt in school.records.latest("Sam", 9)] == [True]


def test_a_drill_goes_home_and_each_run_comes_back_once(school):
    id_ = school.work.hand_out_drill(scenario_from(LAYS[0]))
    sam = at_home(school, id_, "Sam")
    driver = DrillDriver(sam)
    driver.step(1)
    driver.again()
    driver.step(2)
    driver.finish()
    assert [brought_in(school, sam)[1] for _ in range(2)] == [True, False]
    runs = [drills.load(school.records, run) for run in drills.attempts(school.records)]
    assert [(run.name, run.length, run.heading.led) for run in runs] == [
        ("Sam", 2, False),
        ("Sam", 1, False),
    ]


def test_the_wrong_file_is_explained(school, tmp_path):
    with pytest.raises(InputError, match="an assignment for a trainee, not a trainee's results"):
        school.work.take_file(SAMPLES / "worksheet.pumpwork")
    with pytest.raises(InputError, match='not results of anything handed out in "Recruits"'):
        school.work.take_file(SAMPLES / "worksheet.pumpresults")
    with pytest.raises(InputError, match="poll needs the class together"):
        school.work.save_file(school.work.hand_out(sheet(), Activity.POLL), tmp_path / "poll")
    text = (SAMPLES / "worksheet.pumpwork").read_text("utf-8")
    sound = json.loads(text)
    for content, cause in [
        (text[:500], "cut short"),
        (json.dumps(sound | {"format": 2}), "newer trainer"),
        (json.dumps(sound | {"department": {}}), "engine or rules are damaged"),
        (
            json.dumps(sound | {"handout": sound["handout"] | {"content": {}}}),
            "not a trainee's copy",
        ),
    ]:
        (tmp_path / "bad.pumpwork").write_text(content, "utf-8")
        with pytest.raises(InputError, match=f"bad.pumpwork: .*{cause}"):
            Station.from_file(tmp_path / "home", tmp_path / "bad.pumpwork", "Sam")
    assert not school.room.seats()


def test_format_1_of_a_class_a_station_and_their_files_still_opens(home):
    shutil.copytree(SAMPLES / "classroom", home / "classroom")
    (saved,) = saved_classes(home)
    room = Classroom(home, saved.id)
    worksheet, drill = room.assignments.all()
    for name in ("worksheet", "drill"):
        assert room.assignments.take_file(SAMPLES / f"{name}.pumpresults") == ("Recruit B", True)
    room.end()
    room.assignments.collect(worksheet.id)
    room.close()
    results = {p.name: p.result for p in room.assignments.progress(worksheet.id)}
    assert results == {"Recruit A": "Fail, 33.3%", "Recruit B": "Pass, 100%"}
    assert len(papers(Records(home), room.assignments.sheet(worksheet.id))) == 2
    assert [run.trainee for run in room.assignments.runs(drill.id)] == ["Recruit B"]

    (seat,) = saved_stations(home)
    assert (seat.name, seat.title, seat.unsent) == ("Recruit A", "Recruits", True)
    paper = Station.from_file(home, SAMPLES / "worksheet.pumpwork", "Recruit C").paper(worksheet.id)
    assert [task.title for task in paper[1].tasks] == ["Ground floor", "Fifth floor", "Short line"]
    station = Station.from_file(home, SAMPLES / "drill.pumpwork", "Recruit C")
    assert station.scenario(drill.id).plan().pdp == pytest.approx(100 + 15.5 * 1.5**2 * 2)


def test_a_drill_is_set_elsewhere_unless_its_class_is_on_the_same_computer(school):
    id_ = school.work.hand_out_drill(load_scenario("drill-first-line"), seed=7)
    at_home(school, id_, "Al")
    home = school.folder / "home"
    assert set_elsewhere(home, Heading("Al", 0.0, 7, led=False))
    assert not set_elsewhere(home, Heading("Al", 0.0, 8, led=False))
    assert not set_elsewhere(home, Heading("Bo", 0.0, 7, led=False))
    Station.from_file(school.home, school.folder / "work.pumpwork", "Al")
    assert not set_elsewhere(school.home, Heading("Al", 0.0, 7, led=False))
