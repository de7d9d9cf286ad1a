"""Foam and the engine's alarms in a drill, with work that must fail and work that must pass."""

import pytest

from tests.training.drills.support import (
    HYDRANT,
    Careless,
    criticals,
    demonstration,
    drill,
    finish,
    flowing,
    give,
    reasons,
    shipped,
    twin_of,
)
from trainer.scenario.controls.commands import Command
from trainer.training.drills.operator import Operator
from trainer.training.drills.recording_file import export, read_file
from trainer.training.drills.session import Session

FOAM = 'engine = "pumper-foam"'


def asked(percent, seconds=150):
    session = flowing(drill(seconds, top=FOAM, tables=HYDRANT))
    session.instruct(Command("crew-foam.crosslay-1", percent))
    return session


@pytest.mark.parametrize(
    ("setting", "failures", "words"),
    [
        ("off", {"no-foam"}, "off, where 1% was asked for"),
        ("0.3%", {"no-foam"}, "set to 0.3%, where 1%"),
        ("3%", set(), "wasted"),
    ],
)
def test_the_wrong_foam_fails(setting, failures, words):
    session = asked("1%")
    give(session, f"foam={setting}")
    card = finish(session)
    assert (card.result, criticals(card)) == ("Fail", failures)
    assert words in reasons(card)["foam"]


@pytest.mark.parametrize(("delay", "lost"), [(25, set()), (40, {"foam"})])
def test_foam_is_allowed_30_seconds(delay, lost):
    session = asked("1%")
    session.step(delay)
    give(session, "foam=1%")
    card = finish(session)
    assert card.passed and set(reasons(card)) == lost


def test_a_run_that_is_ended_before_the_foam_is_given_has_no_result():
    session = asked("1%")
    session.step(25)
    session.stop()
    assert session.card().result == "Incomplete"


def test_a_line_that_is_not_flushed_fails():
    session = asked("1%")
    give(session, "foam=1%")
    session.step(20)
    session.instruct(Command("order", "shut down"))
    card = finish(session, Careless("foam"))
    assert card.result == "Fail" and "wasted" in reasons(card)["foam"]


def test_the_crews_must_be_told_before_the_concentrate_is_gone():
    session = asked("3%", 470)
    give(session, "foam=3%")
    while not session.snapshot.foam.low:
        session.step(5)
    silent = finish(twin_of(session), Careless("radio"))
    assert not silent.failures and silent.score < 100
    assert "had not been told" in reasons(silent)["foam"]
    told = finish(session, Operator())
    assert (told.score, told.failures) == (100, ())


def test_saying_that_a_full_foam_tank_is_low_is_a_false_call():
    session = asked("1%")
    give(session, "foam=1%", "say=foam low")
    assert "false call" in reasons(finish(session))["handling"]
    assert not session.snapshot.foam.warned


def test_an_engine_that_is_left_hot_fails():
    card = finish(Session(shipped("drill-engine-gauges"), pilot=Careless("aux-cooler")))
    assert criticals(card) == {"hot-engine"}
    assert "open the engine cooler" in reasons(card)["fix"]


@pytest.mark.parametrize(("calls", "lost"), [(["say=warn crews"], set()), ([], {"fix"})])
def test_low_oil_pressure_is_reported_and_the_crews_are_warned(calls, lost):
    session = flowing(drill(150, top=FOAM, tables=HYDRANT))
    session.instruct(Command("oil", "low"))
    session.step(20)
    give(session, "say=engine problem", *calls)
    assert set(reasons(finish(session))) == lost


def test_a_recording_keeps_the_foam_and_the_gauges(tmp_path):
    session = demonstration(shipped("drill-foam-system"))
    session.step(40)
    export(session.recording(), tmp_path / "run.pumpdrill")
    now = read_file(tmp_path / "run.pumpdrill").frames[-1].now
    assert now.foam.at_ends and now.vitals.oil > 35
    assert f"Foam: {now.foam.setting:g}%" in [mark.text for mark in session.marks()]
    assert (now.foam, now.vitals) == (session.frames[-1].now.foam, session.frames[-1].now.vitals)
