"""Every hands-on lesson is passed by sound work, and by no other."""

import pytest

from tests.training.course.learner import sound, work
from trainer.errors import InputError
from trainer.scenario.controls.commands import Command
from trainer.scenario.rules.rule_set import load_rules
from trainer.training.course.hands_on import LESSONS, hands_on_lesson
from trainer.training.course.lesson_run import LessonRun
from trainer.units import METRIC, US

NAMES = sorted(path.stem for path in (LESSONS / "panel").glob("*.toml"))


def begun(name, part=0):
    return work(LessonRun(hands_on_lesson(name)), until=part)


def idle(run, seen):
    pass


@pytest.mark.parametrize("name", NAMES)
def test_sound_work_passes_and_every_text_follows_the_units(name):
    def reading(run, seen):
        if seen.get("part") != run.place:
            seen["part"] = run.place
            spec = run.part.spec
            words = run.words(f"{spec.text} {spec.goal} {run.lesson.spec.learned}", METRIC)
            assert not {"psi", "gpm", "gal", "ft"} & set(words.replace(".", " ").split())
        sound(run, seen)

    run = work(begun(name), reading)
    assert run.passed
    if name != "shutdown":  # the pressure that the words name is one that the pump can be set to
        assert run.snapshot.discharge == pytest.approx(run.session.simulation.plan.pdp, abs=5)


@pytest.mark.parametrize("name", NAMES)
def test_doing_nothing_gets_no_further_than_what_is_only_watched(name):
    run = work(begun(name), idle, seconds=40)
    assert not run.passed
    assert all(part.spec.watch for part in run.lesson.parts[: run.place])


@pytest.mark.parametrize(
    ("name", "part", "control", "to", "words"),
    [
        ("first-water", 0, "crosslay-1", "30%", "before the pump was in gear"),
        ("first-water", 3, "target", "290 psi", ""),
        ("cab", 0, "pump", "on", "ground"),
        ("shutdown", 0, "crosslay-1", "shut", ""),
        ("governor", 2, "mode", "rpm", "defeated"),
        ("gating", 0, "rear-preconnect", "open", "Rear preconnect"),
        ("gating", 0, "target", "78 psi", "crew"),
        ("changeover", 0, "intake", "open", "bled"),
        ("relief-valve", 2, "relief", "off", "defeated"),
        ("draft", 2, "intake", "shut", ""),
        ("cavitation", 1, "target", "95 psi", "cavitating"),
        ("relay", 2, "target", "idle", ""),
        ("foam", 1, "crosslay-1", "shut", "Crosslay 1"),
    ],
)
def test_unsafe_work_stops_a_lesson_however_well_it_goes_on(name, part, control, to, words):
    run = begun(name, part)
    run.apply(Command(control, to))
    run.step(12)
    work(run, seconds=60)
    assert run.stopped and not run.passed
    assert words in run.misdeed(US)


@pytest.mark.parametrize(
    ("name", "part", "control", "to"),
    [
        ("first-water", 3, "target", "150 psi"),  # the crew would put up with it
        ("relief-valve", 1, "relief", "260 psi"),
        ("foam", 0, "foam", "3%"),
        ("relay", 1, "target", "150 psi"),
    ],
)
def test_a_wrong_setting_does_not_meet_the_goal(name, part, control, to):
    def until_due(run, seen):
        if not (run.place == part - 1 and run.advice(US).control == control):
            sound(run, seen)

    run = work(LessonRun(hands_on_lesson(name)), until_due, until=part)
    run.apply(Command(control, to))
    work(run, idle, seconds=30)
    assert (run.place, run.passed) == (part, False)


def test_a_part_can_be_tried_again_from_before_the_misdeed():
    run = begun("gating")
    run.apply(Command("rear-preconnect", "open"))
    run.step(20)
    assert run.stopped
    run.try_again()
    assert run.waiting and run.snapshot.valves["rear-preconnect"].handle == 0
    assert work(run).passed


def test_time_stands_still_until_the_learner_acts():
    run = begun("changeover")
    before = run.snapshot
    assert run.step(60) is before
    run.go()
    assert run.step(2).tank < before.tank


def test_readings_are_checked_against_the_gauge():
    run = begun("reading-the-intake")
    assert not run.answer("50", US)
    with pytest.raises(InputError):
        run.answer("lots", US)
    assert run.answer("552", METRIC)  # 80 psi
    work(run, until=2)
    assert not run.answer("80", US)
    assert run.answer("66", US)  # 80 − 30 × (150/225)^1.85
    run.step(2)
    assert [run.answer(typed, US) for typed in "321"] == [False, False, True]  # 18% of 80 psi


@pytest.mark.parametrize("typed", ["1", " One ", "1 more line", "1."])
def test_a_count_is_read_as_people_type_it(typed):
    run = begun("reading-the-intake", 3)
    for unreadable in ("1 or 2", "1.5", "-1", "lots"):
        with pytest.raises(InputError, match="whole number"):
            run.answer(unreadable, US)
    assert not run.answer("none", US)
    assert run.answer(typed, US)


@pytest.mark.parametrize(
    ("name", "part", "outlet"),
    [("first-water", 2, "crosslay-1"), ("relay", 0, "ldh"), ("governor", 1, "crosslay-2")],
)
def test_a_line_that_is_to_be_opened_slowly_is_not_passed_for_a_yank(name, part, outlet):
    run = begun(name, part)
    for opening in ("30%", "open"):
        run.apply(Command(outlet, opening))
        run.step(0.3)
    assert "all at once" in run.misdeed(US)
    run.try_again()
    assert (run.place, run.retries, run.snapshot.valves[outlet].handle) == (part, 1, 0)
    assert not work(run, until=part + 1).stopped


def test_the_relief_valve_opens_at_the_highest_setting_that_meets_the_goal():
    run = begun("relief-valve", 1)
    run.apply(Command("relief", "195 psi"))
    work(run, idle, seconds=30, until=3)
    assert run.place == 3 and run.snapshot.relief_open


def test_a_crew_that_is_said_to_be_at_work_has_reported_good_water():
    assert begun("cavitation").snapshot.radio[-1].call == "good"


def test_a_part_does_not_end_with_a_valve_half_way():
    assert begun("draft", 1).snapshot.valves["intake"].position == 1


def test_the_relief_valve_is_seen_to_open_and_the_pump_to_cavitate():
    assert begun("relief-valve", 3).snapshot.relief_open
    assert begun("cavitation", 1).snapshot.cavitating


def test_a_lesson_is_worked_by_the_departments_rules():
    usual, ours = (
        LessonRun(hands_on_lesson("first-water", load_rules(name)))
        for name in ("textbook", "modern-hose")
    )
    assert (
        usual.words("{pdp}", US) == f"{100 + 15.5 * 1.5**2 * 2:.0f} psi" != ours.words("{pdp}", US)
    )
    assert work(ours).passed
