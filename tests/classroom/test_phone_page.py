"""The page in resources/phone, in a real browser at a phone's size."""

import json
from concurrent.futures import Future

import pytest

from tests.classroom.browser import SCREEN, Browser
from tests.classroom.support import Cable, papers, sheet, until
from tests.classroom.test_processes import INSTRUCTOR, Program
from tests.support import DATA
from tests.worksheets import NO_ELEVATION, RIGHT, draft
from trainer.classroom.instructor.classroom import Classroom
from trainer.classroom.messages import Activity
from trainer.records.store import Records
from trainer.reports.phone_picture import phone_picture
from trainer.scenario.rules.rule_set import load_rules
from trainer.scenario.tables.engine import load_engine
from trainer.training.generator.generate import from_code
from trainer.training.questions.problem import Problem
from trainer.training.worksheets.building import build
from trainer.training.worksheets.draft import DraftProblem

MARKUP = '<img src=x onerror="alert(1)">Ann & <b>Lee'
ALL_SENT = "Connected. Nothing is waiting"
ENTER = "\ue007"
SMALL_TARGETS = """
return [...document.querySelectorAll("button, select, #answer, #choices label")]
  .filter((e) => e.checkVisibility() && e.getBoundingClientRect().height < 44).length
"""


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    made = Browser(tmp_path_factory.mktemp("browser"))
    yield made
    made.close()


@pytest.fixture
def phone(browser):
    yield browser
    complaints = browser.complaints()
    browser.run("try { localStorage.clear() } catch {}")
    browser.ask("/url", url="about:blank")
    assert not complaints


def join(phone, address, code, name="Ann"):
    phone.open(address, code)
    phone.type("#name", name + ENTER)
    phone.sees(ALL_SENT)


def assert_fits(phone):
    assert phone.run("return document.documentElement.scrollWidth") == SCREEN["width"]
    assert phone.run(SMALL_TARGETS) == 0


def kept(phone):
    """All that the phone has stored, which includes all that it was told."""
    return json.dumps(phone.run("return {...localStorage}"))


def test_what_release_2_kept_on_a_phone_is_still_read(phone, school):
    phone.open(school.address)
    stored = json.loads((DATA / "release-2" / "phone-storage.json").read_bytes())
    read = """
    const [stored] = arguments;
    const module = new URL("desk.js", document.querySelector("script").src);
    return import(module).then(({ Desk }) => {
      Object.assign(localStorage, stored);
      const { seat, task } = new Desk();
      return [seat.name, task.questions.map(({ id }) => [task.answer(id), task.isUnsent(id)])];
    });
    """
    assert phone.run(read, stored) == ["Ann", [["170", False], ["205", True], ["", False]]]


def test_answers_outlast_a_reload_a_cut_link_and_a_killed_instructor(phone, tmp_path, request):
    home = tmp_path / "instructor"
    room = Classroom.new(home, "<i>Recruits", load_engine(), load_rules())
    timed = sheet(minutes=30, title="<script>alert(2)</script>")
    id_ = room.assignments.hand_out(timed)
    instructor = Program(INSTRUCTOR, home, room.id, 0)
    request.addfinalizer(instructor.kill)
    cable = Cable(instructor("me.addresses[0].port"))
    request.addfinalizer(cable.close)
    join(phone, cable.address, room.code, MARKUP)
    phone.sees("<script>alert(2)</script>", "#title")
    assert phone.text("#who") == MARKUP
    assert not phone.run("return document.querySelector('#who *, #title *') || isSecureContext")

    phone.tap("#next")
    phone.type("#answer", RIGHT[0])
    phone.reload()
    phone.sees(ALL_SENT)
    assert phone.value("#answer") == RIGHT[0]
    assert phone.text("#clock").startswith(("30:00", "29:"))

    cable.cut()
    phone.tap("#next")
    phone.type("#answer", NO_ELEVATION + ENTER)
    phone.sees("No signal. 1 answer not sent yet")
    phone.ask("/url", url="about:blank")  # the page is closed with the answer unsent
    cable.mend()
    phone.open(cable.address)
    phone.sees(ALL_SENT)
    assert instructor(f"[p.answered for p in me.assignments.progress({id_!r})]") == [2]

    instructor.kill()
    phone.type("#answer", RIGHT[2] + ENTER)
    assert " ".join(phone.text("#list").split()) == "Q1 170 Sent Q2 205 Sent Q3 135 ⚠ Not sent"
    phone.tap("#hand-in")
    phone.confirm()
    phone.sees("Not handed in yet")
    instructor = Program(INSTRUCTOR, home, room.id, "")
    request.addfinalizer(instructor.kill)
    instructor("me.is_open")
    phone.sees("Handed in.")
    phone.reload()
    phone.sees(ALL_SENT)
    assert not phone.text("#hand-in")
    assert "224.6" not in kept(phone)
    assert "Wrong" not in phone.text()

    instructor(f"me.assignments.open_review({id_!r})")
    phone.sees("Fail, 66.7%")
    phone.tap("#list button:nth-child(2)")
    phone.sees("✗ Wrong", "#feedback")
    assert "224.6 psi" in phone.text("#feedback")
    assert "224.6" in kept(phone)
    assert instructor("[seat.name for seat in me.seats()]") == [MARKUP]
    instructor("me.end()")
    phone.sees("The instructor has ended the class.")
    given = {"Q1": RIGHT[0], "Q2": NO_ELEVATION, "Q3": RIGHT[2]}
    assert papers(Records(home), timed) == [(MARKUP, given)]


def test_a_worksheet_has_its_picture_and_sums_and_ends_by_the_instructors_clock(
    phone, school, qapp
):
    timed = sheet(minutes=10)
    drawn = Future()
    drawn.set_result(phone_picture(timed, timed.versions[0].tasks[0]))
    school.room.illustrate_with(lambda *_: drawn)
    cable = school.kept(Cable(school.address.port))
    phone.open(cable.address, "000000")
    phone.type("#name", "Ann" + ENTER)
    phone.sees("That is not this class's code.")
    phone.type("#code", school.room.code + ENTER)
    phone.sees("You are in.")
    id_ = school.work.hand_out(timed)
    phone.sees("passing score 70%")
    phone.tap("#next")
    until(lambda: phone.run("return document.querySelector('#picture').naturalWidth"))
    assert phone.run("return document.querySelector('#answer').inputMode") == "decimal"
    assert "C = 15.5" in phone.text("#givens")
    assert_fits(phone)
    phone.type("#answer", "100")
    phone.tap("#keys [aria-label=plus]")
    phone.type_on("#answer", "70")
    phone.sees("= 170 psi", "#sum")
    phone.tap("#next")
    phone.type("#answer", "2.2.5")
    phone.sees("⚠", "#why")

    cable.cut()
    phone.type("#answer", RIGHT[1])
    school.ahead = 11 * 60
    cable.mend()
    phone.sees("1 answer came too late")
    assert phone.run("return document.querySelector('#answer').disabled")
    school.work.accept_late(id_, school.room.seats()[0].id)
    until(lambda: "too late" not in phone.text())
    until(lambda: papers(school.records, timed) == [("Ann", {"Q1": "100+70", "Q2": RIGHT[1]})])
    fetched = phone.run("return performance.getEntriesByType('resource').map((e) => e.name)")
    assert {url.split("/")[2].partition(":")[0] for url in fetched} == {"class.test"}


def test_one_problem_at_a_time_follows_the_instructor(phone, school):
    asked = draft(closed_book=True, arithmetic=False)
    lines = Problem.of(from_code("two-crosslays").scenario, ["governing"])
    asked.entries = [asked.entries[1], DraftProblem.of(lines)]
    id_ = school.work.hand_out(build(asked), Activity.POLL)
    join(phone, school.address, school.room.code)
    phone.sees("Fifth floor")
    assert "15.5" not in kept(phone)
    assert phone.text("#keys") == "−"
    assert not phone.text("#moves")
    phone.type("#answer", "200+5" + ENTER)
    phone.sees("arithmetic is turned off", "#why")
    phone.type("#answer", NO_ELEVATION)
    phone.sees("Tap Send")
    phone.tap("#send")
    phone.sees("✓ Sent.")
    assert [bar.label for bar in school.work.spread(id_).blind] == ["205 psi"]
    assert "224.6" not in kept(phone)
    school.work.reveal(id_)
    phone.sees("224.6 psi", "#feedback")
    assert "elevation" in phone.text("#feedback").lower()

    school.work.ask(id_, "Q2")
    phone.sees("Q2 of 2")
    assert not phone.text("#feedback")
    assert_fits(phone)
    phone.tap("#choices label:nth-child(2)")
    phone.tap("#send")
    phone.sees("✓ Sent.")
    assert [bar.label for bar in school.work.spread(id_).blind] == [lines.questions[0].choices[1]]


def test_a_practice_set_goes_on_in_a_second_window_and_on_a_new_phone(phone, school):
    school.work.hand_out(sheet(), Activity.PRACTICE)
    join(phone, school.address, school.room.code)
    phone.sees("first answer")
    phone.tap("#next")
    phone.type("#answer", RIGHT[0] + ENTER)
    phone.sees("✓ Right")

    first = phone.ask("/window", "GET")
    phone.ask("/window", handle=phone.ask("/window/new", type="tab")["handle"])
    phone.open(school.address, school.room.code)
    phone.sees(ALL_SENT)
    phone.tap("#next")
    phone.type("#answer", NO_ELEVATION + ENTER)
    phone.sees("✗ Wrong")
    phone.ask("/window", "DELETE")
    phone.ask("/window", handle=first)
    phone.sees("another window")
    phone.tap("#resume")
    phone.sees(ALL_SENT)
    assert phone.value("#answer") == NO_ELEVATION

    school.room.release(school.room.seats()[0].id)
    phone.sees("Join the class")
    phone.run("localStorage.clear()")
    phone.tap("#enter")
    phone.sees("✗ Wrong", "#list")
    assert [seat.name for seat in school.room.seats()] == ["Ann"]
    until(lambda: len(school.records.latest("Ann", 9)) == 2)
    school.room.remove(school.room.seats()[0].id)
    phone.sees("removed")
