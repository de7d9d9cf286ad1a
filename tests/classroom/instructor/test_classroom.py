"""Opening and closing a class, and who may sit in it."""

import socket
import subprocess
import sys

import pytest

from tests.classroom.support import HOST, papers, sheet, until
from tests.support import DATA
from trainer.classroom.instructor.classroom import Classroom, delete_class, saved_classes
from trainer.classroom.station.link import Status
from trainer.classroom.station.station import Station, saved_stations
from trainer.errors import InputError
from trainer.scenario.rules.rule_set import load_rules
from trainer.scenario.tables.engine import load_engine


def listens(port):
    with socket.socket() as probe:
        return probe.connect_ex((HOST, port)) == 0


def names(school):
    return [tile.seat.name for tile in school.room.wall()]


def test_nothing_listens_before_a_class_is_opened_or_after_it_is_closed(school):
    port = school.address.port
    school.join("Sam")
    school.room.close()
    assert not listens(port)
    school.room = Classroom(school.home, school.room.id)
    school.work.hand_out(sheet())
    assert not listens(port)
    school.room.open()
    assert listens(port)
    assert school.room.join_url() == f"http://{HOST}:{port}/#{school.room.code}"
    school.room.end()
    assert not listens(port)


def test_the_network_libraries_wait_until_they_are_needed():
    program = (
        "import sys, trainer.classroom.instructor.classroom, trainer.classroom.station.driver;"
        "print({'aiohttp', 'zeroconf', 'segno', 'PySide6'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "set()\n"


def test_a_taken_port_gives_way_to_a_free_one(school):
    other = school.kept(Classroom.new(school.home, "Next door", load_engine(), load_rules()))
    other.open(HOST, school.address.port)
    assert other.addresses[0].port != school.address.port
    assert listens(other.addresses[0].port)


def test_a_class_is_open_in_one_window_at_a_time(school, monkeypatch):
    monkeypatch.setattr("trainer.files.PAUSES", ())
    for act in (
        Classroom(school.home, school.room.id).open,
        lambda: delete_class(school.home, school.room.id),
    ):
        with pytest.raises(InputError, match="another window"):
            act()
    school.room.close()
    assert [each.title for each in saved_classes(school.home)] == ["Recruits"]
    delete_class(school.home, school.room.id)
    assert not saved_classes(school.home)


def test_the_departments_engine_and_rules_come_without_touching_the_stations_own(school):
    engine = load_engine(DATA / "engine-format-1.toml")
    rules = load_rules(DATA / "rules-format-1.toml")
    room = school.kept(Classroom.new(school.home, "Station 7", engine, rules))
    room.open(HOST, 0)
    own = school.folder / "Sam" / "engines" / "engine-format-1.toml"
    own.parent.mkdir(parents=True)
    own.write_text("mine", encoding="utf-8")
    sent_engine, sent_rules = school.join(
        "Sam", address=room.addresses[0], code=room.code
    ).department()
    assert sent_engine.spec == engine.spec
    assert (sent_rules.title, sent_rules.layers) == (rules.title, rules.layers)
    assert own.read_text(encoding="utf-8") == "mine"
    assert {path.name for path in own.parents[1].iterdir()} == {"engines", "classroom"}


def test_two_trainees_with_one_name_are_kept_apart(school):
    school.records.add_trainee("Sam Lee")
    school.records.add_trainee("Sammy")
    school.records.merge_trainees("Sammy", "Sam Lee")
    stations = [
        school.join(n, f"laptop {i}") for i, n in enumerate(["sam  lee", "SAM LEE", "Sammy"])
    ]
    assert [each.name for each in stations] == ["Sam Lee", "Sam Lee (2)", "Sam Lee (3)"]
    id_ = school.hand_out(sheet(), *stations)
    for number, station in enumerate(stations):
        station.answer(id_, "Q1", str(number))
        station.finish(id_)
    expected = [(station.name, {"Q1": str(n)}) for n, station in enumerate(stations)]
    until(lambda: papers(school.records, sheet()) == expected)


def test_a_station_that_never_got_its_token_is_not_seated_twice(school):
    lost = school.socket()
    lost.hello(code=school.room.code, name="Sam")
    seat = lost.next("welcome")["seat"]
    lost.close()
    until(lambda: not school.room.wall()[0].connected)
    assert school.phone("Sam").welcome["seat"] == seat


def test_a_locked_class_admits_only_those_it_knows(school):
    school.join("Ann").close()
    school.room.lock()
    with pytest.raises(InputError, match="locked"):
        school.join("Sam")
    (saved,) = saved_stations(school.folder / "Ann")
    school.kept(Station.resume(school.folder / "Ann", saved.id)).wait_until_joined()
    school.room.lock(False)
    school.join("Sam")
    assert names(school) == ["Ann", "Sam"]


def test_a_removed_station_stays_out_until_it_is_released(school):
    sam = school.join("Sam")
    seat = school.room.seats()[0].id
    school.room.remove(seat)
    until(lambda: sam.status is Status.LEFT)
    school.reopen()
    with pytest.raises(InputError, match="removed"):
        school.join("Sam")
    assert names(school) == []
    school.room.release(seat)
    assert school.join("Sam").desk.now.seat == seat


def test_a_released_seat_goes_on_from_another_machine(school):
    phone = school.phone("Sam")
    id_ = school.work.hand_out(sheet())
    phone.next("standing")
    phone.send(type="answers", assignment=id_, serial=4, answers={"Q1": "170"})
    phone.next("standing", serial=4)
    school.room.release(phone.welcome["seat"])
    laptop = school.join("Sam")
    until(lambda: laptop.handouts() and laptop.task(id_).answers.answers)
    laptop.answer(id_, "Q2", "225")
    laptop.finish(id_)
    assert until(lambda: papers(school.records, sheet())) == [("Sam", {"Q1": "170", "Q2": "225"})]
    old = school.socket()
    old.hello(token=phone.welcome["token"])
    assert old.next("refused")["reason"] == "unknown"


def test_a_changed_code_shuts_out_the_old_one(school):
    old = school.room.code
    while school.room.code == old:
        school.room.change_code()
    with pytest.raises(InputError, match="code"):
        school.join("Sam", code=old)
    assert school.join("Sam").name == "Sam"
