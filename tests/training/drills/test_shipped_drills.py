import json
import re

import pytest

from tests.training.drills.human import Human
from tests.training.drills.support import (
    DRILLS,
    Careless,
    checked,
    criticals,
    demonstration,
    finish,
    give,
    reasons,
    shipped,
)
from tests.training.examiner.techniques import by_the_coach
from trainer.errors import InputError
from trainer.scenario.model import load_scenario
from trainer.scenario.notices import notices
from trainer.scenario.rules.rule_set import load_rules
from trainer.scenario.tables.engine import load_engine
from trainer.training.drills.operator import Operator
from trainer.training.drills.session import Session
from trainer.training.questions.problem import Problem
from trainer.units import US

each_drill = pytest.mark.parametrize("name", DRILLS)
OUTRUN_THE_TANK = (  # before the pressure can build
    "drill-draft",
    "drill-relief-valve",
    "germany-drill-tank-to-hydrant",
    "uk-drill-tank-to-hydrant",
)
ALWAYS_SCORED = {
    "drill-changeover": {"changeover"},
    "drill-relief-valve": {"changeover"},
    "drill-burst-line": {"recognise", "fix"},
    "drill-draft": {"recognise", "fix"},
    "drill-foam": {"recognise", "fix"},
    "drill-foam-system": {"foam"},
    "drill-engine-gauges": {"recognise", "fix"},
    "drill-master-stream": {"recognise", "fix"},
    "drill-supply-and-governor": {"recognise", "fix"},
}


def timelines_differ(name):
    """Whether two seeds give two runs. They are followed only until they do."""
    one, other = (demonstration(shipped(name), seed) for seed in range(2))
    while one.simulation.fired == other.simulation.fired and not one.over:
        if one.simulation.coming != other.simulation.coming:
            return True
        one.step(5)
        other.step(5)
    return not one.over


def test_there_are_at_least_twelve():
    assert len(DRILLS) >= 12


@each_drill
def test_a_sound_operator_passes_and_another_seed_gives_another_run(name):
    """The demonstration and the coach take turns. The benchmarks give each of them every drill."""
    pilot = by_the_coach(0) if DRILLS.index(name) % 2 else Operator()
    session = Session(shipped(name), pilot=pilot)
    card = finish(session)
    assert (card.result, reasons(card)) == ("Pass", {})
    assert {item.objective for item in card.items} >= ALWAYS_SCORED.get(name, set())
    assert timelines_differ(name)


@each_drill
def test_doing_nothing_leaves_a_crew_without_water(name):
    session = Session(shipped(name), led=True)
    extra = session.scenario.drill.extra_time + 30 * session.scenario.starts_in_cab
    session.step(2 * (60 + extra) + 10)  # twice the time to water
    while not (session.card().failures or session.over):  # a crew may pause meanwhile
        session.step(10)
    session.stop()
    card = checked(session.card(), session)
    assert (card.result, card.score, criticals(card)) == ("Fail", 0, {"no-water"})
    assert "never got its pressure" in reasons(card)["water"]


def wide_open(name, *shut):
    session = Session(shipped(name))
    session.step(1)
    valves = [valve for valve in session.snapshot.valves if valve not in shut]
    give(session, "pump=on", *(f"{valve}=open" for valve in valves), "target=8000 rpm")
    return session


@each_drill
def test_full_throttle_with_everything_open_fails(name):
    session = wide_open(name)
    while session.card().result == "Incomplete" and not session.over:
        session.step(max(4, session.snapshot.time / 2))
    assert session.card().result == "Fail"
    if name == "drill-sprinkler":  # the deck gun robs the crosslay
        session.step(session.duration)
        assert "Crosslay 1 had too little water to fight with" in str(session.card().failures)


@each_drill
def test_full_throttle_with_nothing_to_rob_the_crews_is_a_critical_failure(name):
    session = wide_open(name, "deck-gun", *["tank-fill"] * (name not in OUTRUN_THE_TANK))
    expected = "cavitation" if name in OUTRUN_THE_TANK else "over-pressure"
    if session.scenario.starts_in_cab:  # the shift failed, so it is still in road gear
        expected = "lurch"
    while expected not in criticals(session.card()) and session.snapshot.time < 60:
        session.step(3)
    card = session.card()
    assert expected in criticals(card)
    assert card.result == "Fail"


@each_drill
def test_it_is_a_sound_lay_that_gives_nothing_away(name):
    scenario = shipped(name)
    told = f"{scenario.title} {scenario.spec.briefing}"
    assert not re.search(r"kink|burst|clog|fail|lost|weak|block|\d ?(psi|gpm|ft)", told)
    assert list(notices(scenario, scenario.plan(), US)) == []
    for engine, rules in (("pumper-1250", "modern-hose"), ("pumper-metric", "metric")):
        own = load_scenario(name, load_engine(engine), load_rules(rules))
        if name.startswith(("uk-", "germany-", "australia-")):
            rules = name.split("-")[0]  # a region's drill brings its own
        assert (own.engine.name, own.rules.name) == (scenario.spec.engine or engine, rules)


def test_a_slow_operator_passes_on_the_gauges_and_the_radio_alone():
    assert finish(Session(shipped("drill-supply-and-governor"), pilot=Human())).passed


@pytest.mark.parametrize(("error", "words"), [(30, "was over-pumped"), (-30, "was short")])
def test_a_pressure_worked_out_wrongly_fails_for_that_reason(error, words):
    card = finish(Session(shipped("drill-first-line"), pilot=Human(error=error)))
    assert (card.result, criticals(card)) == ("Fail", set())
    assert words in reasons(card)["pressure"]


@each_drill
def test_a_drill_can_be_stored_as_a_problem(name):
    problem = Problem.of(shipped(name))
    opened = Problem.thaw(json.loads(json.dumps(problem.freeze())))
    assert (opened.scenario.steps, opened.plan.pdp) == (problem.scenario.steps, problem.plan.pdp)


def test_a_drill_says_which_outlet_an_engine_lacks():
    with pytest.raises(InputError, match="crosslay-2"):
        load_scenario("drill-burst-line", load_engine("wildland"))


def test_standing_by_without_the_cooler_overheats_the_pump():
    session = Session(shipped("drill-standing-by"), pilot=Careless("cooler"))
    assert criticals(finish(session)) == {"overheating"}


def test_on_the_small_main_more_throttle_only_cavitates():
    session = demonstration(shipped("drill-master-stream"))
    while not session.snapshot.faults:
        session.step(1)
    session.pilot = None
    session.step(70)
    assert criticals(session.card()) == {"cavitation"}
