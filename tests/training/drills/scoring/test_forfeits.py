"""No part of a failed run's card praises what it failed for."""

import pytest

from tests.training.drills.support import HYDRANT, checked, drill, flowing, give, item, shipped
from trainer.scenario.controls.commands import Command


def forfeited(session):
    card = checked(session.card(), session)
    assert card.result == "Fail"
    lost = [each for each in card.items if each.detail.startswith("Not met")]
    assert all(each.earned == 0 for each in lost)
    return {each.objective for each in lost}


def test_a_preset_of_320_psi_while_the_line_settles_forfeits_pressure_held():
    session = flowing(shipped("drill-first-line"), 28)
    give(session, "preset=320 psi", "target=preset")
    session.step(4)
    give(session, "target=187 psi")
    session.step(60)
    assert forfeited(session) == {"pressure"}
    assert "%" not in item(session.card(), "pressure").detail


@pytest.mark.parametrize(
    ("name", "act", "objectives"),
    [
        ("drill-first-line", "pump=off", {"pressure"}),
        ("drill-cab-to-shutdown", "chocks=off", {"order"}),
        ("drill-foam-system", "foam=off", {"foam"}),
        ("drill-relief-valve", "relief=60 psi", {"pressure", "control"}),
        ("drill-first-line", "target=2000 rpm", {"pressure", "control"}),
    ],
)
def test_a_failure_forfeits_only_what_it_belies(name, act, objectives):
    session = flowing(shipped(name))
    give(session, act)
    session.step(4)
    assert forfeited(session) == objectives


def test_a_dangerous_answer_to_a_fault_is_no_fix():
    session = flowing(drill(lines=2, tables=HYDRANT))
    session.instruct(Command("line.crosslay-1", "kinked"))
    session.step(2)
    give(session, "target=300 psi", "say.crosslay-1=chase kink")
    session.step(4)
    assert forfeited(session) == {"pressure", "fix"}


def test_what_the_rules_do_not_make_critical_forfeits_nothing():
    session = flowing(drill(tables='[rules.scoring]\nnot-critical = ["over-pressure"]'))
    give(session, "target=300 psi")
    session.step(3)
    pressure = item(session.card(), "pressure")
    assert 0 < pressure.earned < pressure.possible
