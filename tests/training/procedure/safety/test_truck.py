"""Runs from the cab as an examiner would mark them. The scripts are model-labelled."""

from functools import cache

import pytest

from tests.training.drills.support import (
    criticals,
    demonstration,
    drill,
    finish,
    give,
    reasons,
    shipped,
    twin_of,
)
from trainer.errors import InputError
from trainer.scenario.cab_start import from_the_cab
from trainer.scenario.controls.commands import Command
from trainer.training.drills import recording_file
from trainer.training.drills.session import Session

SET_UP = "brake=on; gear=neutral; pump=on; gear=drive; chocks=on"
WATER = "tank-to-pump=open; crosslay-1=30%; crosslay-1=open; target=170 psi; 35"
SHUT = "crosslay-1=60%; crosslay-1=30%; crosslay-1=shut"
PACK_UP = f"target=idle; 3; {SHUT}; gear=neutral; 4; pump=off; chocks=off"
CHOCKS_FIRST = 'set-up = ["brake", "chocks", "neutral", "pump", "drive"]'
NO_CHOCKS = 'set-up = ["brake", "neutral", "pump", "drive"]'
LINES_FIRST = 'shutdown = ["discharges", "idle", "to-neutral", "drain", "road"]'


def cab_drill(steps=""):
    return drill(130, top='start = "cab"', tables=f"[rules.scoring.steps]\n{steps}")


def worked(session, script):
    """Each command takes a second, and a bare number is a wait."""
    for step in script.split("; "):
        if step == "order":
            session.instruct(Command("order", "shut down"))
        elif "=" in step:
            give(session, step)
        session.step(int(step) if step.isdigit() else 1)
    return session


@cache
def ordered(set_up, water, steps):
    return worked(Session(cab_drill(steps)), f"1; {set_up}; {water}; order; say=acknowledge; 5")


def marked(set_up=SET_UP, water=WATER, pack_up=PACK_UP, steps=""):
    session = worked(twin_of(ordered(set_up, water, steps)), pack_up)
    session.step(session.duration)
    return session.card()


SOUND = {
    "by the book": {},
    "neutral before the brake": {
        "set_up": "gear=neutral; brake=on; pump=on; gear=drive; chocks=on"
    },
    "chocks before the shift": {"set_up": "brake=on; chocks=on; gear=neutral; pump=on; gear=drive"},
    "tank before the chocks": {"set_up": SET_UP.replace("chocks", "tank-to-pump=open; chocks")},
    "tank shut before the shift": {"pack_up": PACK_UP.replace("gear", "tank-to-pump=shut; gear")},
    "drained, and driven off": {"pack_up": f"{PACK_UP}; pump-drain=open; brake=off; gear=drive"},
    "a department without chocks": {"set_up": SET_UP[:-11], "steps": NO_CHOCKS},
}
DANGEROUS = {
    "no brake": ("unsecured", {"set_up": SET_UP[10:]}),
    "no chocks": ("unsecured", {"set_up": SET_UP[:-11]}),
    "brake let off while pumping": ("unsecured", {"water": f"{WATER}; brake=off; brake=on"}),
    "chocks lifted while pumping": ("unsecured", {"water": f"{WATER}; chocks=off; chocks=on"}),
    "failed shift not noticed": ("lurch", {"set_up": "brake=on; pump=on; chocks=on"}),
    "revved in road gear at the end": (
        "lurch",
        {"pack_up": f"{PACK_UP}; gear=drive; target=preset"},
    ),
}
CARELESS = {
    "brake after the shift": (
        "after setting the parking brake",
        {"set_up": "gear=neutral; pump=on; brake=on; gear=drive; chocks=on"},
    ),
    "drive too soon": (
        "shifting to drive",
        {"set_up": f"brake=on; gear=neutral; gear=drive; {SET_UP}"},
    ),
    "shaft still turning": ("was ground", {"pack_up": PACK_UP.replace("4;", "pump=off; 4;")}),
    "lines before idle": ("after idling", {"pack_up": f"{SHUT}; {PACK_UP.replace(SHUT, '1')}"}),
    "chocks too soon": ("lifting", {"pack_up": PACK_UP.replace("4;", "chocks=off; 4;")}),
    "left in pump gear": ("not carried out", {"pack_up": f"target=idle; {SHUT}"}),
    "the department chocks first": ("after chocking", {"steps": CHOCKS_FIRST}),
    "the department drains first": ("after opening the pump drain", {"steps": LINES_FIRST}),
}


@pytest.mark.parametrize("name", SOUND)
def test_sound_work_costs_nothing(name):
    card = marked(**SOUND[name])
    assert (card.result, reasons(card)) == ("Pass", {})


@pytest.mark.parametrize("name", DANGEROUS)
def test_a_dangerous_misdeed_fails(name):
    critical, script = DANGEROUS[name]
    card = marked(**script)
    assert card.result == "Fail" and critical in criticals(card)


@pytest.mark.parametrize("name", CARELESS)
def test_a_careless_misdeed_is_named_and_costs_points(name):
    words, script = CARELESS[name]
    card = marked(**script)
    assert words in " ".join(reasons(card).values())
    assert card.score <= 97 and not card.failures


@pytest.mark.parametrize("steps", [f"{CHOCKS_FIRST}\n{LINES_FIRST}", NO_CHOCKS])
def test_the_demonstration_follows_the_department(steps):
    session = demonstration(cab_drill(steps))
    session.step(50)
    session.instruct(Command("order", "shut down"))
    assert finish(session).score == 100
    now = session.snapshot
    assert not now.cab.engaged and bool(now.switches) == now.cab.chocks == ("drain" in steps)


@pytest.mark.parametrize(
    ("steps", "words"),
    [
        ('set-up = ["brake", "pump", "neutral", "drive"]', "neutral must come before"),
        ('set-up = ["neutral", "pump", "drive"]', 'need "brake"'),
        ('set-up = ["brake", "brake"]', "twice"),
        ('shutdown = ["idel"]', "idle"),
    ],
)
def test_steps_that_cannot_be_worked_are_refused(steps, words):
    with pytest.raises(InputError, match=words):
        cab_drill(steps)


def test_a_recording_holds_the_cab(tmp_path):
    session = demonstration(from_the_cab(shipped("drill-first-line")))
    session.step(12)
    recording_file.export(session.recording(), tmp_path / "run.pumpdrill")
    opened = recording_file.read_file(tmp_path / "run.pumpdrill")
    assert opened.scenario.starts_in_cab
    assert [f.now.cab for f in opened.frames] == [f.now.cab for f in session.frames]
    assert opened.at(0).now.cab.in_road_gear and opened.at(12).now.cab.ok_to_pump
    assert "Transmission: neutral" in [mark.text for mark in opened.ledger.marks]
