"""The operator's own acts: misdeeds are named and dangerous ones fail, and sound work is free."""

import pytest

from tests.training.drills.support import (
    HYDRANT,
    Careless,
    checked,
    criticals,
    drill,
    finish,
    flowing,
    give,
    item,
    reasons,
    shipped,
)
from trainer.scenario.controls.commands import Command
from trainer.scenario.rules.scoring import Critical
from trainer.training.drills.operator import Operator
from trainer.training.drills.scoring.sightings import sighting
from trainer.training.drills.session import Session

UNSENT = f'{HYDRANT}[[step]]\nset = "hydrant"\nto = "shut"\n'


@pytest.mark.parametrize(
    "fault",
    ["line.crosslay-2=kinked", "hydrant=40%", "line.crosslay-2=burst", "gauge.master=stuck"],
)
@pytest.mark.parametrize("act", ["pump=off", "target=idle", "crosslay-1=30%", "target=400 psi"])
def test_a_fault_does_not_excuse_what_is_done_meanwhile(fault, act):
    session = flowing(drill(lines=2, tables=HYDRANT))
    session.instruct(Command(*fault.split("=")))
    session.step(2)
    give(session, act)
    session.step(8)
    assert session.card().result == "Fail"


def test_a_throttle_crept_down_fails_though_the_crew_would_have_shut_its_nozzle():
    pause = (
        '[[step]]\nwhen = "all at pressure"\nfor = "35 s"\nset = "nozzle.crosslay-1"\nto = "shut"'
    )
    session = flowing(drill(tables=pause))
    for psi in range(168, 70, -2):
        give(session, f"target={psi} psi")
        session.step(0.5)
    assert session.snapshot.layout.ends["crosslay-1"].open
    assert criticals(session.card()) == {"no-water"}


def test_one_way_of_taking_water_does_not_hide_the_next():
    session = flowing(drill())
    give(session, "deck-gun=open")
    session.step(3)
    give(session, "pump=off")
    card = session.card()
    gun, gear = card.failures
    assert "Deck gun" in gun.reason and "out of gear" in gear.reason
    assert "allowed to drop" not in str(reasons(card))


def test_careless_acts_cost_even_where_handling_is_not_scored():
    session = flowing(drill(70, tables='objectives = "water"'))
    for _ in range(5):
        give(session, "primer=on", "primer=off")
        session.step(5)
    card = finish(session)
    assert [loss.time for loss in item(card, "careless").losses] == [40, 45, 50, 55, 60]
    assert card.score == 100 - 5 * 3


def test_a_fault_that_is_never_reported_costs_even_where_that_is_not_scored():
    session = flowing(drill(80, tables='objectives = "water"'))
    session.instruct(Command("line.crosslay-1", "kinked"))
    assert reasons(finish(session)) == {"careless": "Crosslay 1 kinked: never reported."}


def test_a_rewind_forgets_a_misdeed_and_replays_one_that_came_before():
    session = flowing(drill())
    give(session, "tank-to-pump=2%")
    session.step(5)
    before = session.card().failures
    session.rewind(44)
    assert session.card().failures == before != ()
    session.rewind(39)
    assert session.card().failures == ()


@pytest.mark.parametrize(
    ("tables", "omitted", "failed"), [(UNSENT, "hydrant", {"no-water"}), ("", "radio", set())]
)
def test_a_tank_that_runs_dry(tables, omitted, failed):
    card = finish(Session(drill(180, lines=2, tables=tables), pilot=Careless(omitted)))
    assert criticals(card) == failed
    assert failed or "had not been warned" in reasons(card)["handling"]


@pytest.mark.parametrize(("said_at", "named"), [(40, True), (105, False)])
def test_a_low_tank_must_be_reported_and_a_report_of_a_full_one_does_not_do(said_at, named):
    session = flowing(drill(170, lines=2), 25)  # 300 gpm leaves a quarter of 750 gal near 125 s
    session.step(said_at - 25)
    give(session, "say=tank level")
    session.step(150 - said_at)
    assert ("under a quarter" in reasons(session.card()).get("handling", "")) == named


@pytest.mark.parametrize("obeyed", [True, False])
def test_the_order_to_shut_down(obeyed):
    session = flowing(drill(lines=2, tables=HYDRANT))
    session.instruct(Command("order", "shut down"))
    card = finish(session, Operator() if obeyed else None)
    order = "The order to shut down was not"
    ignored = {"handling": f"{order} acknowledged. {order} carried out."}
    assert (criticals(card), reasons(card)) == (set(), {} if obeyed else ignored)
    assert session.snapshot.pump != obeyed


def test_a_line_is_shut_for_its_crew_to_add_a_length():
    session = flowing(drill(lines=2, tables=HYDRANT))
    session.instruct(Command("length.crosslay-1", "longer"))
    assert reasons(finish(session, Operator())) == {}


def test_a_changeover_with_the_governor_at_idle_is_cured_by_gating():
    test = 'static = "120 psi"\nresidual = "110 psi"\nflow = "1000 gpm"\n'
    strong = UNSENT.replace(HYDRANT, HYDRANT + test)
    low = '[nozzle.crosslay-1]\npressure = "50 psi"\n'  # 50 + 69.75 psi; idle adds 45 to 120
    session = Session(drill(150, tables=strong + low), pilot=Operator())
    assert reasons(finish(session)) == {}
    assert session.snapshot.valves["crosslay-1"].handle < 1


@pytest.mark.parametrize(("seconds", "result"), [(33, "Incomplete"), (140, "Pass")])
def test_a_run_that_is_ended_before_its_objectives_arose_is_incomplete(seconds, result):
    session = flowing(shipped("drill-first-line"), seconds)
    session.stop()
    assert session.card().result == result


def test_the_skill_sheet_does_not_deny_an_over_pressure_that_was_excused():
    session = flowing(drill())
    assert sighting(Critical.OVER_PRESSURE, session.frames, session.card()) == "Did not happen"
    session.instruct(Command("nozzle.crosslay-1", "40 gpm"))
    session.step(8)
    assert sighting(Critical.OVER_PRESSURE, session.frames, session.card()).startswith("Seen from")


@pytest.mark.parametrize("throttle", ["1500 rpm", "150 psi", "preset"])
def test_throttling_up_a_dry_pump_after_the_shutdown_is_named(throttle):
    session = flowing(drill(70))
    session.instruct(Command("order", "shut down"))
    session.pilot = Operator()
    assert not session.step(20).pump
    session.pilot = None
    give(session, "pump=on", f"target={throttle}")
    (loss,) = item(session.card(), "handling").losses
    assert (loss.time, "dry pump" in loss.reason) == (60, True) and loss.points >= 2


@pytest.mark.parametrize("stopped", [False, True], ids=["at its time", "by the instructor"])
@pytest.mark.parametrize(
    ("act", "words", "result"),
    [
        ("tank-to-pump=2%", "water was taken away", "Fail"),
        ("target=300 psi", "dangerous over-pressure", "Fail"),
        ("relief=50 psi", "relief valve was wound down", "Fail"),
        ("crosslay-1=shut", "shut or gated down", "Fail"),
        ("say=acknowledge", "", "Pass"),
    ],
)
def test_an_act_in_the_last_instant_is_judged_by_what_it_would_do(stopped, act, words, result):
    top = 'engine = "pumper-1250"' * act.startswith("relief")
    session = flowing(drill(70, top=top), 60)
    session.step(0.4 if stopped else 9.9)
    give(session, act)
    session.stop() if stopped else session.step(1)
    card = checked(session.card(), session)
    assert card.result == result
    assert words in " ".join(failure.reason for failure in card.failures)
    if stopped and act.startswith("tank"):  # a rewind forgets what came of it, too
        session.rewind(60)
        assert finish(session).score == 100


def test_shifting_out_at_speed_is_named_in_the_last_second_and_with_the_tank_dry():
    late = flowing(drill(70), 60)
    late.instruct(Command("order", "shut down"))
    late.step(9.9)
    dry = flowing(drill(240, lines=2))
    while dry.snapshot.tank:
        dry.step(1)
    for session in (late, dry):
        give(session, "pump=off")
        session.step(1)
        assert "out of gear without idling" in str(reasons(session.card()))


@pytest.mark.parametrize(("rpm", "named"), [(2050, True), (1100, False)])
def test_a_pump_that_has_lost_its_prime_may_be_set_to_priming_speed_but_not_raced(rpm, named):
    session = flowing(drill(150, tables='[supply]\nkind = "draft"\nlift = "10 ft"'), 35)
    session.instruct(Command("suction", "leaking"))
    while session.snapshot.primed:
        session.step(0.5)
    session.step(2)
    give(session, f"target={rpm} rpm")
    assert ("raised while the pump was cavitating" in str(reasons(session.card()))) == named


def test_a_trim_from_the_top_of_the_band_to_its_foot_is_no_dip_when_the_nozzle_opens():
    session = flowing(drill())
    give(session, "target=185 psi")
    session.instruct(Command("nozzle.crosslay-1", "shut"))
    session.step(6)
    give(session, "target=156 psi")
    session.step(4)
    session.instruct(Command("nozzle.crosslay-1", "open"))
    session.step(8)
    assert reasons(session.card()) == {}


def test_a_dip_is_not_made_a_failure_by_a_pause_that_it_put_off():
    pause = (
        '[[step]]\nname = "pause"\nwhen = "all at pressure"\nfor = "25 s"\nby = "75 s"\n'
        'set = "nozzle.crosslay-1"\nto = "shut"\n'
        '[[step]]\nafter = "pause"\nwait = "8 s"\nset = "nozzle.crosslay-1"\nto = "open"\n'
    )
    session = flowing(drill(100, tables=pause), 35)
    for _ in range(6):  # without the dips, the crew would have paused and opened up long before
        give(session, "target=138 psi")
        session.step(4)
        give(session, "target=170 psi")
        session.step(5)
    card = finish(session)
    assert "allowed to drop" in reasons(card)["handling"]
    assert criticals(card) == set()


def test_the_report_of_a_supply_that_was_then_mended_is_no_word_of_a_low_tank():
    session = flowing(drill(220, lines=2, tables='[supply]\nkind = "draft"\nlift = "10 ft"'), 45)
    session.instruct(Command("suction", "leaking"))
    give(session, "tank-to-pump=open", "say=supply problem")
    session.step(55)  # 300 gpm takes the tank under three quarters before the leak is mended
    session.instruct(Command("suction", "sound"))
    while session.snapshot.tank > 50:
        session.step(1)
    assert "under a quarter" in reasons(session.card())["handling"]
