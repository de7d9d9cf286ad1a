import re

import pytest
from pytest import approx

from tests.simulation.rig import (
    CROSSLAY,
    CROSSLAYS,
    FROM_HYDRANT,
    FROM_TANK,
    HAND_THROTTLE,
    HYDRANT,
    do,
    draft,
    monitor,
    started,
)
from tests.support import scenario_from
from tests.training.procedure.recruit import obeyed
from trainer.scenario.controls.commands import Command
from trainer.simulation.simulation import Simulation
from trainer.simulation.snapshot import Mishap, MishapEvent
from trainer.training.procedure.coach import advise, explain
from trainer.units import METRIC, US

UNEQUAL = CROSSLAYS + '[nozzle.crosslay-2]\npressure = "50 psi"\n'
SUPPLIES = {
    "tank": "",
    "hydrant": HYDRANT,
    "shut hydrant": HYDRANT + '[[step]]\nset = "hydrant"\nto = "shut"\n',
    "relay": '[supply]\nkind = "relay"\n',
    "draft": draft(),
}
each_control = pytest.mark.parametrize("engine", ["", HAND_THROTTLE], ids=["governor", "relief"])


def advice(simulation, units=US, reveal=True):
    return advise(simulation.scenario, simulation.plan, simulation.snapshot, units, reveal)


def coached(simulation, reveal=True):
    """Obey the coach until it says to hold. Returns what it said, in order and without repeats."""
    said = []
    for _ in range(400):
        told = advice(simulation, reveal=reveal)
        if told.step not in said[-1:]:
            said.append(told.step)
        if told.step.startswith("Hold"):
            return said
        if command := obeyed(told, simulation.scenario.engine, simulation.snapshot):
            simulation.apply(command)
        simulation.step(0.5)
    raise AssertionError(said[-6:])


def in_order(said, *openings):
    places = [next(i for i, step in enumerate(said) if step.startswith(o)) for o in openings]
    return places == sorted(places)


@each_control
@pytest.mark.parametrize("supply", SUPPLIES)
def test_doing_as_the_coach_says_gives_both_crews_their_water(engine, supply):
    simulation = started(engine + UNEQUAL + SUPPLIES[supply], "", 6)
    coached(simulation)
    now = simulation.snapshot
    assert [end.flow for end in now.ends.values()] == approx([150, 150], rel=0.02)
    assert not {event.mishap for event in now.events} - {"surge"}
    assert (now.relief is not None) == bool(engine)
    assert now.mode == ("rpm" if engine else "pressure")
    assert (now.supply.flow > 290) == (supply != "tank")


def test_the_relief_valve_is_set_before_a_changeover():
    simulation = started(HAND_THROTTLE + CROSSLAY + HYDRANT, FROM_TANK, 20)
    assert in_order(coached(simulation), "Set the relief", "Open the bleeder", "Open the intake")


@pytest.mark.parametrize(("psi", "verb"), [(160, "Turn"), (172, "Hold"), (220, "Set")])
def test_a_relief_valve_is_left_alone_only_just_above_the_pump_pressure(psi, verb):
    simulation = started(HAND_THROTTLE + CROSSLAY, FROM_TANK, 20)
    do(simulation, f"relief={psi} psi", 2)
    assert advice(simulation).step.startswith(verb)


def test_pressure_mode_is_set_before_a_changeover():
    simulation = started(CROSSLAY + HYDRANT, FROM_TANK, 20)
    do(simulation, "mode=rpm")
    assert in_order(coached(simulation), "Change to pressure", "Open the bleeder")
    assert not simulation.snapshot.events


@pytest.mark.parametrize(("rule", "left"), [("shut", 0), ("open", 1), ("either", 1)])
def test_tank_to_pump_is_left_as_the_department_wants_it(rule, left):
    rules = f'[rules.scoring]\ntank-valve = "{rule}"'
    simulation = started(CROSSLAY + HYDRANT + rules, FROM_TANK, 20)
    said = coached(simulation)
    assert simulation.snapshot.valves["tank-to-pump"].handle == left
    assert any("tank-to-pump" in step for step in said) == (rule != "open")
    do(simulation, f"tank-to-pump={'shut' if left else 'open'}", 2)
    assert (advice(simulation).control == "tank-to-pump") == (rule != "either")


@each_control
def test_the_pump_is_primed_in_rpm_mode_at_1000_to_1200_rpm(engine):
    simulation = started(engine + CROSSLAY + draft(), "", 6)
    while not (now := simulation.snapshot).primer:
        simulation.apply(obeyed(advice(simulation), simulation.scenario.engine, now))
        simulation.step(2)
    assert (now.mode, now.primed) == ("rpm", False)
    assert 1000 <= now.rpm <= 1200


@pytest.mark.parametrize(
    ("fault", "remedy"),
    [
        ("line.crosslay-1=kinked", "Chase the kink in Crosslay 1"),
        ("nozzle.crosslay-1=clogged", "Flush the nozzle on Crosslay 1"),
        ("line.crosslay-1=burst; crosslay-1=shut", "Replace the burst length in Crosslay 1"),
        ("supply-line=kinked; tank-to-pump=open", "Check my supply hose"),
        ("hydrant=shut; tank-to-pump=open", "water is short"),
        ("gauge.master=stuck", "Watch the gauges closely"),
    ],
)
@pytest.mark.parametrize("reveal", [True, False])
def test_a_standing_fault_gets_its_remedy(fault, remedy, reveal):
    simulation = started(CROSSLAY + HYDRANT, FROM_HYDRANT, 20)
    do(simulation, fault, 8)
    assert remedy in advice(simulation, reveal=reveal).step


def test_a_failed_primer_sends_the_pump_to_its_tank_only_without_a_draft():
    dry = started(CROSSLAY + draft(), "primer=failed; pump=on", 6)
    assert advice(dry).control == "tank-to-pump"
    drafting = started(CROSSLAY + draft(), "", 6)
    coached(drafting)
    do(drafting, "primer=failed", 2)
    assert advice(drafting).step.startswith("Watch the gauges closely")


@each_control
def test_at_idle_too_much_pressure_is_gated(engine):
    strong = HYDRANT.replace("70 psi", "110 psi").replace("50 psi", "100 psi")
    low = '[nozzle.crosslay-1]\npressure = "50 psi"\n'  # 50 + 69.75 psi; idle adds 45 to 110
    simulation = started(
        engine + CROSSLAY + low + strong, "pump=on; intake=open; crosslay-1=open", 15
    )
    said = coached(simulation)
    assert any(step.startswith("Gate Crosslay 1 down until it reads 120 psi") for step in said)
    assert not any(step.startswith("Lower") for step in said)
    assert simulation.snapshot.flow == approx(150, rel=0.02)


@each_control
def test_a_supply_that_cannot_keep_up_is_not_pumped_into_cavitation(engine):
    simulation = started(engine + monitor(700), "", 6)  # tank-to-pump passes 500 gpm
    seen = []
    for _ in range(80):
        told = advice(simulation)
        if command := obeyed(told, simulation.scenario.engine, simulation.snapshot):
            simulation.apply(command)
        seen.append(simulation.step(0.5))
    assert all(not now.cavitating and 430 < now.flow < 520 for now in seen[-40:])
    assert "no more to give" in told.step


def test_it_speaks_in_the_users_units():
    simulation = started(CROSSLAY, "pump=on; tank-to-pump=open; crosslay-1=open", 5)
    assert advice(simulation).step == "Raise the pressure to 170 psi."
    assert advice(simulation, METRIC).step == "Raise the pressure to 1,170 kPa."


def test_under_test_it_says_the_same_whether_the_pressure_is_right_or_wrong():
    simulation = started(CROSSLAY, "pump=on; tank-to-pump=open; crosslay-1=open", 6)
    assert advice(simulation, reveal=False).step.startswith("Work out")
    said = set()
    for psi in (150, 170, 190):  # no crew would complain of these
        do(simulation, f"target={psi} psi", 12)
        said.add(advice(simulation, reveal=False))
    assert len(said) == 1 and not re.search(r"\d", said.pop().step)


@pytest.mark.parametrize(
    ("change", "words", "control"),
    [
        ("target=110 psi", "too weak", "target"),
        ("target=215 psi", "too strong", "target"),
        ("nozzle.crosslay-1=shut; target=300 psi", "dangerous", "target"),
        ("deck-gun=20%", "Shut Deck gun", "deck-gun"),
        ("crosslay-2=open", "Shut Crosslay 2", "crosslay-2"),
        ("bleeder=open", "Shut the bleeder", "bleeder"),
        ("order=shut down; say=acknowledge", "idle", "idle"),
    ],
)
def test_under_test_it_never_says_to_hold_what_is_unsafe(change, words, control):
    simulation = started(CROSSLAY, FROM_TANK, 20)
    do(simulation, change, 8)
    told = advice(simulation, reveal=False)
    assert words in told.step and told.control == control
    assert "psi" not in told.step + told.trouble


@pytest.mark.parametrize(("psi", "control"), [(220, "crosslay-2"), (300, "target")])
def test_under_test_it_warns_of_a_dangerous_pressure_without_a_figure(psi, control):
    simulation = started(UNEQUAL, f"{FROM_TANK}; crosslay-2=open; target={psi} psi", 15)
    told = advice(simulation, reveal=False)  # the lines need 170 and 120 psi
    assert "dangerous" in told.step and told.control == control
    assert "psi" not in told.step + told.trouble


@pytest.mark.parametrize(
    ("change", "trouble", "control"),
    [
        ("line.crosslay-1=burst", "has burst", "crosslay-1"),
        ("line.crosslay-1=kinked", "kinked", ""),
        ("hydrant=shut", "supply is lost", "tank-to-pump"),
        ("governor=failed", "governor", "mode"),
        ("strainer=blocked", "strainer", "tank-to-pump"),
        ("crosslay-1=shut", "Water hammer", "crosslay-1"),
        ("gauge.master=stuck", "stuck", ""),
    ],
)
def test_it_explains_what_went_wrong(change, trouble, control):
    simulation = started(CROSSLAY + HYDRANT, FROM_HYDRANT, 20)
    assert not advice(simulation).trouble
    do(simulation, change, 4)
    told = advice(simulation)
    assert trouble in told.trouble and told.control == control


def test_it_warns_of_heat_and_of_a_low_tank():
    simulation = started(CROSSLAY, f"{FROM_TANK}; nozzle.crosslay-1=shut", 260)
    told = advice(simulation, METRIC)
    assert "°C" in told.trouble and told.control == "cooler"
    do(simulation, "nozzle.crosslay-1=open", 240)
    simulation.apply(advice(simulation).call.command)
    assert "Be ready to back out" in str(simulation.snapshot.radio)
    assert "of water left" in advice(simulation).step


@pytest.mark.parametrize("mishap", Mishap)
def test_every_mishap_has_words(mishap):
    assert explain(MishapEvent(1, 0, mishap, "gun#2", 100), US).endswith(".")


def test_the_pressure_is_lowered_before_a_line_is_charged():
    simulation = Simulation(scenario := scenario_from('pull = "crosslay-1"'))
    for command in (("pump", "on"), ("tank-to-pump", "open"), ("target", "260 psi")):
        simulation.apply(Command(*command))
    advice = advise(scenario, simulation.plan, simulation.step(8), US)
    assert advice.step == "Lower the pressure to 170 psi before you charge Crosslay 1."


def test_the_order_to_shut_down_brings_no_warning_of_the_lines_that_are_still_open():
    simulation = started(CROSSLAY, FROM_TANK, 20)
    do(simulation, "order=shut down", 3)
    assert advice(simulation).trouble == ""


def test_the_coach_does_not_ask_for_an_answer_to_an_order_that_has_been_carried_out():
    simulation = started(CROSSLAY, FROM_TANK, 20)
    do(simulation, "order=shut down; target=idle", 8)
    do(simulation, "crosslay-1=shut; pump=off", 2)
    assert advice(simulation).step == "Acknowledge the order to shut down."
    do(simulation, "tank-to-pump=shut", 2)
    assert advice(simulation).step == "The engine is shut down."


@each_control
@pytest.mark.parametrize("start", ["idle", "120 psi"])
def test_a_line_that_is_open_too_far_is_gated_before_the_pump_is_raised(engine, start):
    lay = 'pull = ["crosslay-1", "rear-preconnect"]\n'  # 170 psi, and 78 psi for a 50 psi tip
    opened = f"pump=on; tank-to-pump=open; crosslay-1=open; rear-preconnect=open; target={start}"
    simulation = started(engine + lay, opened, 45 if start == "idle" else 30)
    most = max(1.3 * 50, simulation.snapshot.ends["rear-preconnect"].pressure + 1)
    for _ in range(60):
        if command := obeyed(advice(simulation), simulation.scenario.engine, simulation.snapshot):
            simulation.apply(command)
        now = simulation.step(0.5)
        assert now.ends["rear-preconnect"].pressure < most
    assert [end.pressure for end in now.ends.values()] == approx([100, 50], rel=0.06)


def test_a_dry_pump_that_is_held_at_speed_is_idled_before_it_is_given_water():
    simulation = started(CROSSLAY + HYDRANT, FROM_HYDRANT, 20)
    do(simulation, "hydrant=shut; target=2000 rpm", 10)
    assert advice(simulation).step.startswith("Return the engine to idle first")
    do(simulation, "target=idle", 1)
    assert advice(simulation).step.startswith("Open tank-to-pump")
