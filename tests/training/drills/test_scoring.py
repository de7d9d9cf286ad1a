"""Half-competent runs lose the right points, and faults cost a competent one nothing."""

import pytest

from tests.support import scenario_from
from tests.training.drills.support import (
    HYDRANT,
    Careless,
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
from trainer.scenario.controls.phrases import LINE_REQUESTS, Phrase, Transmission
from trainer.training.drills.operator import Operator
from trainer.training.drills.scoring.stored_text import in_units
from trainer.training.drills.series import most_troubled
from trainer.training.drills.session import Session
from trainer.units import SYSTEMS

LATE_HYDRANT = f"""{HYDRANT}
[[step]]
set = "hydrant"
to = "shut"
[[step]]
at = "25 s"
set = "hydrant"
to = "open"
"""
BURST = Command("line.crosslay-1", "burst")


def pumping(pressure, scenario=None, wait=1):
    session = Session(scenario or drill(), led=True)
    session.step(wait)
    give(session, "pump=on", "tank-to-pump=open", "crosslay-1=open", f"target={pressure} psi")
    return session


def two_lines(seconds=150):
    return flowing(drill(seconds, lines=2, tables=HYDRANT))


def ease_shut(session, outlet):
    for share in (80, 60, 40, 20, 0):
        give(session, f"{outlet}={share}%")
        session.step(0.7)


@pytest.mark.parametrize(
    ("pressure", "held"), [(151, False), (155, True), (185, True), (189, False)]
)
def test_ten_percent_at_the_nozzle_is_ten_percent_of_the_pump_pressure(pressure, held):
    session = pumping(pressure)
    card = finish(session)
    assert (card.passed, criticals(card)) == (held, set())
    assert item(card, "pressure").earned == (item(card, "pressure").possible if held else 0)
    assert session.frames[-1].band == pytest.approx((0.9 * 169.75, 1.1 * 169.75))


def test_pumping_the_number_on_the_nozzle_is_told_in_any_units():
    reason = reasons(finish(pumping(100)))["pressure"]
    nozzle = 100 * 100 / 169.75
    assert f"{nozzle:.0f} psi where it needed 100 psi" in in_units(reason, SYSTEMS["us"])
    assert "The pump was at 100 psi, and the book gives 170 psi." in in_units(reason, SYSTEMS["us"])
    assert "s past the time to water" in reason
    assert f"{nozzle * 6.894757:.0f} kPa where it needed 689 kPa" in in_units(
        reason, SYSTEMS["metric"]
    )


def test_late_water_costs_in_proportion():
    session = pumping(170, wait=80)
    water = item(finish(session), "water")
    arrived = next(f.time for f in session.frames if f.now.ends["crosslay-1"].pressure >= 90)
    assert water.possible == 20  # 15 of 15 + 30 + 10 + 10 + 10
    assert water.earned == pytest.approx(20 * (2 - (arrived - 2) / 60), abs=0.2)
    assert water.losses[0].time == arrived


def test_steps_out_of_order():
    session = Session(drill(60, tables=HYDRANT))
    session.step(1)
    give(session, "target=170 psi", "crosslay-1=open")
    session.step(2)
    give(session, "pump=on", "intake=open")
    found = reasons(finish(session))["order"]
    for words in ("throttle was raised before", "discharge was opened before", "air was bled"):
        assert words in found


def test_a_drills_own_order_and_a_line_charged_too_soon():
    waiting = 'order = ["cooler", "crosslay-1"]\n[[step]]\nset = "crew.crosslay-2"\nto = "waiting"'
    session = pumping(170, drill(40, lines=2, tables=waiting))
    give(session, "crosslay-2=open")
    found = reasons(finish(session))["order"]
    assert "Opening Crosslay 1 should have come after opening cooler." in found
    assert "Crosslay 2 was charged before its crew called" in found


def test_one_act_out_of_order_is_one_slip():
    session = Session(shipped("drill-first-line"))
    session.step(3)
    give(session, "pump=on", "crosslay-1=open")
    session.step(2)
    give(session, "tank-to-pump=open", "target=187 psi")
    session.step(30)
    assert reasons(session.card()) == {"order": "A discharge was opened before the pump had water."}


def test_three_careless_acts_leave_nothing_of_an_objective():
    session = flowing(drill(70))
    for _ in range(3):
        give(session, "primer=on", "primer=off")
        session.step(5)
    card = finish(session)
    assert (item(card, "handling").earned, list(reasons(card))) == (0, ["handling"])


def test_no_changeover_fails():
    card = finish(Session(shipped("drill-changeover"), pilot=Careless("bleeder", "intake")))
    assert (card.result, list(reasons(card))) == ("Fail", ["changeover"])
    assert "never changed over" in reasons(card)["changeover"]


@pytest.mark.parametrize(
    ("before", "then", "reason"),
    [
        (["bleeder=open", "mode=rpm"], ["bleeder=shut", "intake=open"], "surged by"),
        ([], ["intake=open"], "lost pressure"),
        (["bleeder=open", "tank-to-pump=shut"], ["bleeder=shut", "intake=open"], "lost pressure"),
        (["bleeder=open"], ["bleeder=shut", "intake=open"], "not refilled"),
    ],
)
def test_a_rough_changeover(before, then, reason):
    session = flowing(drill(120, tables=LATE_HYDRANT), 45, "bleeder", "intake")
    give(session, *before)
    session.step(4)
    give(session, *then)
    assert reason in reasons(finish(session))["changeover"]


def test_the_rule_set_says_how_the_tank_valve_is_left():
    scenario = drill(120, tables=f'{LATE_HYDRANT}[rules.scoring]\ntank-valve = "shut"')
    card = finish(flowing(scenario, 30), Careless("tank-to-pump"))
    assert reasons(card) == {"changeover": "Tank-to-pump was left open; the rules want it shut."}


def test_relief_valve_not_set():
    card = finish(Session(drill(top='engine = "pumper-1250"'), pilot=Careless("relief")))
    assert (card.result, card.grounds) == ("Fail", "Critical failure: no pressure control.")
    assert list(reasons(card)) == ["control", "handling"]
    assert "relief valve was not set" in reasons(card)["control"]
    assert item(card, "control").earned == 0


@pytest.mark.parametrize(
    ("engine", "command", "reason"),
    [("pumper-1250", "relief=250 psi", "set too high"), ("pumper-1500", "mode=rpm", "RPM mode")],
)
def test_pressure_control_that_guards_nobody(engine, command, reason):
    session = flowing(drill(100, top=f'engine = "{engine}"'))
    give(session, command)
    assert reason in reasons(finish(session))["control"]


@pytest.mark.parametrize(
    ("tables", "relief", "seconds", "failed"),
    [
        ("", "off", 65, True),
        ("", "off", 55, False),
        ("", "300 psi", 65, True),
        ("", "210 psi", 65, False),  # too high, but under 150% of 169.75 psi
        ("[rules.scoring.weight]\ncontrol = 0", "off", 65, False),
    ],
)
def test_no_pressure_control_for_twice_the_time_allowed_fails(tables, relief, seconds, failed):
    session = flowing(drill(top='engine = "pumper-1250"', tables=tables))
    give(session, f"relief={relief}")
    session.step(seconds)
    assert [x.label for x in session.card().failures] == ["No pressure control"] * failed


def test_a_draft_must_be_taken_though_the_tank_would_last():
    card = finish(pumping(170, drill(100, tables='[supply]\nkind = "draft"\nlift = "10 ft"')))
    assert card.result == "Fail"
    assert reasons(card)["changeover"].endswith("the pump never took a draft.")


def test_settling_does_not_excuse_the_trainees_own_surge():
    session = pumping(215, drill(70))
    session.step(25)
    give(session, "target=170 psi")
    card = finish(session)
    over = [f for f in session.frames if f.now.ends["crosslay-1"].pressure > 110]
    assert all(frame.needs["crosslay-1"].excuse for frame in over)
    assert item(card, "pressure").losses[0].time == over[0].time
    assert "over-pumped" in reasons(card)["pressure"]


@pytest.mark.parametrize(("seconds", "failed"), [(12, set()), (17, {"over-pressure"})])
def test_a_danger_that_a_crew_brings_about_must_be_met_at_once(seconds, failed):
    session = flowing(drill(), 45)
    session.instruct(Command("nozzle.crosslay-1", "40 gpm"))  # it then has about 162 psi
    session.step(seconds)  # 4 s to react and 10 s allowed, where settling gives 20
    assert criticals(session.card()) == failed


def test_slamming_a_valve():
    session = two_lines()
    session.instruct(BURST)
    session.step(3)
    give(session, "crosslay-1=shut")
    session.step(2)
    card = finish(session, Operator())
    assert reasons(card) == {"handling": "Crosslay 1 was slammed shut, and caused water hammer."}


def test_shutting_the_wrong_line_is_critical_even_if_it_is_soon_opened():
    session = two_lines()
    session.instruct(BURST)
    ease_shut(session, "crosslay-2")
    session.step(5)
    card = finish(session, Operator())
    assert (card.result, criticals(card)) == ("Fail", {"wrong-line"})
    assert card.failures[0].reason.startswith("Crosslay 2 had not burst")


def test_a_burst_line_that_is_shut_and_forgotten_leaves_its_crew_dry():
    session = two_lines()
    session.instruct(BURST)
    card = finish(session, Careless("radio"))
    assert criticals(card) == {"no-water"}
    assert card.failures[0].time == 40.5 + 45  # excused for the time allowed to fix it


def test_a_length_is_replaced_only_once_its_line_is_shut():
    session = two_lines()
    session.instruct(BURST)
    session.transmit(Transmission(Phrase.REPLACE, "crosslay-1"))
    assert session.step(40).faults == (BURST,)
    ease_shut(session, "crosslay-1")
    assert session.step(26).faults == ()


def test_a_kink_that_is_ignored_fails():
    session = two_lines()
    session.instruct(Command("line.crosslay-2", "kinked"))
    card = finish(session)
    assert (card.result, set(reasons(card))) == ("Fail", {"recognise", "fix", "pressure"})
    assert reasons(card)["recognise"] == "Crosslay 2 kinked: never reported."
    assert reasons(card)["fix"].endswith("The cure: ask for “Chase the kink”.")
    assert most_troubled(session.frames) == "At Crosslay 2"


def test_asking_for_everything_does_not_pay():
    session = two_lines(100)
    session.instruct(Command("line.crosslay-2", "kinked"))
    session.step(2)
    for say in LINE_REQUESTS:
        for outlet in ("crosslay-1", "crosslay-2"):
            session.transmit(Transmission(say, outlet))
    card = finish(session)
    assert session.snapshot.faults == ()
    assert [item(card, each).earned for each in ("recognise", "fix", "handling")] == [0, 0, 0]
    assert card.result == "Fail"


def test_a_kink_and_a_clog_look_alike_so_trying_both_is_no_guess():
    session = two_lines(100)
    session.instruct(Command("nozzle.crosslay-2", "clogged"))
    for say in (Phrase.RESTRICTED, Phrase.CHASE, Phrase.FLUSH):
        session.transmit(Transmission(say, "crosslay-2"))
        session.step(12)
    assert (finish(session).score, session.snapshot.faults) == (100, ())


def test_a_hydrant_that_only_dips_is_not_scored():
    session = two_lines(100)
    before = session.snapshot.intake
    session.instruct(Command("hydrant", "70%"))
    card = finish(session)
    assert 8 < before - session.snapshot.intake < before / 4
    assert card.score == 100


def test_an_over_pumped_line_is_not_blamed_on_the_supply():
    session = two_lines(100)
    session.instruct(Command("hydrant", "40%"))
    give(session, "target=195 psi")
    session.step(5)
    session.transmit(Transmission(Phrase.SUPPLY))
    card = finish(session)
    assert (item(card, "fix").losses, list(reasons(card))) == ((), ["pressure"])


@pytest.mark.parametrize("primes", [True, False])
def test_a_draft_that_was_lost_must_be_regained(primes):
    session = flowing(drill(150, tables='[supply]\nkind = "draft"\nlift = "10 ft"'), 35)
    session.instruct(Command("suction", "leaking"))
    session.step(2)
    assert session.tracker.all[0].noticed is None  # no gauge shows it yet
    card = finish(session, Operator() if primes else Careless("primer"))
    assert "Prime again" in str(session.snapshot.radio)
    never = {"changeover": "The draft was lost, and the pump was never primed again."}
    assert reasons(card) == ({} if primes else never)


def test_the_bleeder_may_be_opened_before_the_first_line():
    session = Session(shipped("drill-changeover"), pilot=Operator())
    session.step(1)
    give(session, "bleeder=open")
    session.step(30)
    assert item(session.card(), "order").losses == ()


def test_a_wait_that_is_excused_is_shown_beside_the_time_to_water():
    session = Session(drill(60, tables=HYDRANT), pilot=Operator())
    session.step(12)
    session.instruct(Command("hydrant", "shut"))
    assert "s excused)" in item(finish(session), "water").detail


def test_a_lost_supply_is_excused_only_for_the_time_to_open_the_tank():
    session = two_lines()
    session.instruct(Command("hydrant", "shut"))
    assert criticals(finish(session)) == {"no-water", "cavitation"}


@pytest.mark.parametrize(
    ("control", "setting", "at"),
    [
        ("line.crosslay-1", "burst", 5),
        ("line.crosslay-2", "kinked", 17),
        ("nozzle.crosslay-1", "shut", 30),
        ("hydrant", "shut", 12),
        ("hydrant", "20%", 30),
        ("supply-line", "burst", 30),
        ("strainer", "blocked", 30),
        ("governor", "failed", 22),
        ("gauge.master", "stuck", 3),
    ],
)
def test_no_fault_costs_a_competent_operator_anything(control, setting, at):
    session = flowing(drill(100, lines=2, tables=HYDRANT), at)
    session.instruct(Command(control, setting))
    card = finish(session, Operator())
    assert (card.result, reasons(card)) == ("Pass", {})


def test_a_nozzle_that_is_shut_before_water_arrives_costs_nothing():
    session = Session(drill(90), pilot=Operator())
    session.step(6)
    session.instruct(Command("nozzle.crosslay-1", "shut"))
    session.step(90)
    assert (session.card().items, session.card().failures) == ((), ())


def test_a_tank_that_must_run_dry_costs_nothing():
    session = Session(drill(240, lines=2), pilot=Operator())  # 750 gal lasts 150 s at 300 gpm
    assert (finish(session).score, session.snapshot.tank) == (100, 0)


def test_a_fault_that_never_shows_or_is_cleared_at_once_is_not_scored():
    session = flowing(drill(100, tables=HYDRANT))
    session.instruct(Command("gauge.master", "stuck"))  # at the very pressure that is being held
    session.instruct(Command("line.crosslay-1", "kinked"))
    session.step(10)
    session.instruct(Command("line.crosslay-1", "sound"))
    card = finish(session)
    assert card.score == 100
    assert "recognise" not in [each.objective for each in card.items]


@pytest.mark.parametrize(("pressure", "held"), [(66, True), (61, False)])
def test_a_relay_may_leave_ten_psi_less_than_its_residual(pressure, held):
    scenario = scenario_from("""
        hose = [{from = "discharge-1", to = "next", size = "2 1/2 in", length = "300 ft"}]
        relay.next = {flow = "300 gpm"}
        drill.duration = "30 s"
    """)  # 2 × 3² × 3 + 20 = 74 psi
    session = Session(scenario)
    give(session, "pump=on", "tank-to-pump=open", "discharge-1=open", f"target={pressure} psi")
    session.step(30)
    assert session.frames[-1].band[0] == pytest.approx(64)
    assert (session.frames[-1].needs["next"].state == "good") == held


def test_an_automatic_nozzle_is_judged_by_its_flow():
    scenario = scenario_from("""
        hose = [{from = "crosslay-1", to = "attack", size = "1 3/4 in", length = "200 ft"}]
        nozzle.attack = {kind = "automatic", flow = "150 gpm", pressure = "100 psi"}
        drill.duration = "100 s"
    """)
    assert finish(pumping(170, scenario)).score == 100
    assert "gpm for 150" in reasons(finish(pumping(145, scenario)))["pressure"]


def test_the_rule_set_sets_weights_tolerance_pass_mark_and_critical_items():
    rules = """[rules.scoring]
        pass-mark = "50%"
        nozzle = "20%"
        critical = "cavitation"
        weight = {water = 60, pressure = 30, order = 0, control = 0}
    """
    assert finish(pumping(140, drill(tables=rules))).score == 100
    card = finish(pumping(270, drill(tables=rules)))
    assert [(i.possible, i.earned) for i in card.items] == [(60, 60), (30, 0), (10, 0)]
    assert card.passed
    assert criticals(finish(pumping(270))) == {"over-pressure"}


def test_only_an_instructor_can_end_a_drill_early_with_a_pass():
    for led, result in ((True, "Pass"), (False, "Incomplete")):
        session = flowing(drill(), 60, led=led)
        session.stop()
        assert session.card().result == result
    untouched = Session(drill(), led=True)
    untouched.step(10)
    untouched.stop()
    assert not untouched.card().passed


def test_a_failed_primer_is_to_be_reported_and_the_crew_served_from_the_tank():
    failed = '[supply]\nkind = "draft"\nlift = "10 ft"\n[[step]]\nset = "primer"\nto = "failed"'
    scenario = drill(240, tables=f'extra-time = "30 s"\n{failed}')
    sound = finish(Session(scenario), Careless())
    assert sound.passed and not reasons(sound).keys() & {"recognise", "fix"}
    silent = finish(Session(scenario), Careless("radio"))
    assert "Primer failed: never reported" in reasons(silent)["recognise"]
    dry = finish(Session(scenario), Careless("tank-to-pump"))
    assert not dry.passed and "no-water" in criticals(dry)


@pytest.mark.parametrize(
    ("pressure", "seconds", "failed"), [(120, 130, True), (120, 115, False), (135, 130, False)]
)
def test_a_weak_stream_for_twice_the_time_to_water_is_critical(pressure, seconds, failed):
    card = finish(pumping(pressure, drill(seconds)))  # weak is under 75% of 169.75 psi: 127 psi
    assert criticals(card) == ({"no-water"} if failed else set())
    assert all("too little water to fight with" in x.reason for x in card.failures)


def test_a_plural_name_is_not_made_the_subject_of_a_sentence():
    scenario = scenario_from("""
        hose = [{from = "discharge-1", to = "sprinklers", size = "3 in", length = "100 ft"}]
        sprinkler.sprinklers = {}
        drill.duration = "70 s"
    """)
    session = Session(scenario)
    give(session, "pump=on", "tank-to-pump=open", "discharge-1=open", "target=90 psi")
    said = reasons(finish(session))
    assert said["pressure"].startswith("The line to Sprinklers was short of pressure for")
    assert said["water"].startswith("The line to Sprinklers was called for, and never got")
