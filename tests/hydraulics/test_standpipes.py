"""Set pressures, reducing valves and a building's pump: by the book, in the network, in a drill."""

from random import Random

import pytest

from tests.epanet_model import PSI_PER_FOOT, input_file, minor_loss, tip_flows
from tests.hydraulics.support import lay, warned
from tests.simulation.rig import do
from tests.training.drills.support import demonstration, give
from trainer.errors import InputError
from trainer.hydraulics.delivered import delivered_notices, delivered_rows
from trainer.hydraulics.network import deliver_at
from trainer.hydraulics.working import crew_gates, rows
from trainer.simulation.simulation import Simulation
from trainer.simulation.snapshot import Call
from trainer.training.procedure.autopilot import bring_up
from trainer.training.questions.asking import ask, askable
from trainer.units import US

# At the nozzle's 200 gpm and 50 psi: your hose, the allowance, the floors and the crew's hose.
SUPPLY, ALLOWED, FLOORS, ATTACK = 0.8 * 4 * 2, 25, 35, 2 * 4 * 1.5
NOZZLE = 'flow = "200 gpm", pressure = "50 psi"'


def building(keys, *tables, kind="fog", second=""):
    return lay(
        "discharge-1 riser 3 200; riser a 2.5 150" + "; riser b 2.5 150" * bool(second),
        f'appliance.riser = {{ kind = "standpipe", {keys} }}',
        f'nozzle.a = {{ kind = "{kind}", {NOZZLE}, floor = 8 }}',
        f'nozzle.b = {{ kind = "{kind}", {NOZZLE}, {second} }}' * bool(second),
        *tables,
    )


@pytest.mark.parametrize(
    ("keys", "pdp"),
    [
        ('pressure = "125 psi"', 125 + FLOORS),
        ('pressure = "125 psi", posted = true', 125),
        ('pressure = "125 psi", valve-share = "50%", building-pump = "140 psi"', 125 + FLOORS),
        ('valve-pressure = "100 psi"', 50 + ATTACK + FLOORS + ALLOWED + SUPPLY),
        ('valve-share = "50%"', (50 + ATTACK) / 0.5 + FLOORS + ALLOWED + SUPPLY),
        ('building-pump = "175 psi"', 175 + SUPPLY),
        ('building-pump = "100 psi"', 50 + ATTACK + FLOORS + ALLOWED + SUPPLY),
    ],
)
def test_the_book_its_working_and_its_questions_agree(keys, pdp):
    scenario = building(keys)
    plan = scenario.plan()
    assert plan.pdp == pytest.approx(pdp)
    assert sum(row.value for row in rows(plan, US)) == pytest.approx(pdp)
    assert ask(scenario, "pdp").expected == pytest.approx(pdp)
    told = " ".join(given.text for given in ask(scenario, "pdp").givens(US))
    assert all(figure in told for figure in keys.split('"')[1::2])
    assert all(ask(scenario, id_).working(US) for id_ in askable(scenario))


def test_the_rules_set_pressure_is_for_a_standpipe_of_which_nothing_is_known():
    rule = 'rules.pressure.standpipe = "130 psi"'
    assert building("gated = true", rule).plan().pdp == pytest.approx(130 + FLOORS)
    assert building('building-pump = "175 psi"', rule).plan().pdp == pytest.approx(175 + SUPPLY)


def test_the_set_pressure_is_for_the_highest_open_floor():
    keys = 'pressure = "125 psi"'
    assert building(keys, second="floor = 10").plan().pdp == pytest.approx(125 + 45)
    assert building(keys, second="floor = 10, open = false").plan().pdp == pytest.approx(160)


def test_a_set_pressure_is_gated_to_when_another_line_needs_more():
    plan = building('pressure = "125 psi"', 'pull = ["crosslay-1"]').plan()
    assert plan.pdp == pytest.approx(169.75)
    assert plan.gated_outlets == {"discharge-1": pytest.approx(160)}


def test_two_floors_behind_factory_set_valves_get_their_flow_by_the_book():
    scenario = building('valve-share = "50%"', second="floor = 4")
    assert list(crew_gates(scenario.plan())) == [2]
    assert "standpipe-pressure" not in warned(scenario)


def test_a_valve_that_holds_too_little_is_warned_of_and_cannot_be_outpumped():
    scenario = building('valve-pressure = "40 psi"')
    assert "standpipe-pressure" in warned(scenario)
    flow = deliver_at(scenario.layout, scenario.rules, 250).flow
    assert flow == pytest.approx(200 * (40 / (50 + ATTACK)) ** 0.5, rel=1e-4)


@pytest.mark.parametrize("pressure", [60, 150, 250])
def test_a_factory_set_valve_passes_its_share(pressure):
    scenario = building('valve-share = "60%"')
    share_of_flow = (0.6 * (pressure - FLOORS) / (50 + ATTACK + 0.6 * (SUPPLY + ALLOWED))) ** 0.5
    flow = deliver_at(scenario.layout, scenario.rules, pressure).flow
    assert flow == pytest.approx(200 * share_of_flow, rel=1e-4)


@pytest.mark.parametrize("pressure", [40, 100, 150, 176, 180, 260])
@pytest.mark.parametrize("churn", [0, 175])
def test_a_holding_valve_and_a_buildings_pump_agree_with_epanet(pressure, churn, tmp_path):
    scenario = building(
        'valve-pressure = "70 psi"' + f', building-pump = "{churn} psi"' * bool(churn)
    )
    floor = FLOORS / PSI_PER_FOOT
    links = [
        ("pump", "in", SUPPLY / 200**2),
        ("own", "in", 175 / 6 / 750**2),
        ("in", "up", ALLOWED / 200**2),
        ("out", "a-tip", ATTACK / 200**2),
    ]
    text = input_file(
        ["in 0", f"up {floor}", f"out {floor}", f"a-tip {floor}"],
        [f"pump {pressure / PSI_PER_FOOT}", f"own {churn / PSI_PER_FOOT}"],
        [f"{a}{b} {a} {b} 0.001 6 150 {minor_loss(r)} CV" for a, b, r in links],
        [f"a-tip {200 / 50**0.5}"],
        ["valve up out 6 PRV 70 0"],
    )
    got = deliver_at(scenario.layout, scenario.rules, pressure)
    assert got.ends["a"].flow == pytest.approx(tip_flows(text, ["a"], tmp_path)["a"], rel=0.005)
    assert sum(row.value for row in delivered_rows(scenario.plan(), got, US)) == pytest.approx(
        pressure, abs=0.01
    )
    told = {notice.id for notice in delivered_notices(scenario.plan(), got, US)}
    assert ("building-pump" in told) == (pressure < churn - 10)


def test_valves_settle_on_any_floor_at_any_pressure():
    dice = Random(3)
    for _ in range(60):
        held = dice.randint(30, 130)
        scenario = building(
            f'valve-pressure = "{held} psi", loss = "{dice.randint(0, 120)} psi"',
            kind=dice.choice(["fog", "automatic"]),
            second=f"floor = {dice.randint(1, 30)}, open = {dice.choice(['true', 'false'])}",
        )
        got = deliver_at(scenario.layout, scenario.rules, dice.uniform(0, 400))
        assert got.heads[1] - FLOORS <= held + 0.01


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ("posted = true", "pressure that is posted"),
        ('valve-pressure = "100 psi", valve-share = "60%"', "not both"),
        ('valve-share = "160%"', "not plausible"),
    ],
)
def test_keys_that_do_not_fit_together_are_refused(keys, cause):
    with pytest.raises(InputError, match=cause):
        building(keys)


def test_the_simulation_shows_what_the_set_pressure_really_gives():
    scenario = building('pressure = "125 psi"')
    now = bring_up(Simulation(scenario), 160)
    really = 50 * 125 / (50 + ATTACK + ALLOWED + SUPPLY)
    assert now.ends["a"].pressure == pytest.approx(really, abs=0.5)
    assert "standpipe-pressure" in warned(scenario)


def test_no_water_enters_until_the_engine_passes_the_buildings_pump():
    simulation = Simulation(building('building-pump = "175 psi", valve-pressure = "62 psi"'))
    alone = simulation.step(20)
    assert alone.ends["a"].flow == pytest.approx(200, rel=0.01)
    assert alone.water.supplied == pytest.approx(
        alone.water.discharged + alone.water.in_hose, abs=1
    )
    assert (
        do(simulation, "pump=on; tank-to-pump=open; discharge-1=open; target=150 psi", 40).flow == 0
    )
    assert do(simulation, "target=185 psi", 15).flow == pytest.approx(200, rel=0.01)


@pytest.mark.parametrize(("set_to", "kind"), [(150, "fog"), (75, "fog"), (115, "automatic")])
def test_a_drill_accepts_the_departments_figure(set_to, kind):
    scenario = building(f'pressure = "{set_to} psi"', 'drill.duration = "90 s"', kind=kind)
    session = demonstration(scenario)
    session.step(90)
    assert session.snapshot.discharge == pytest.approx(set_to + FLOORS, abs=2)
    assert session.card().score == 100
    assert Call.EXCESSIVE not in {message.call for message in session.snapshot.radio}


@pytest.mark.parametrize("target", [100, 230])
def test_a_drill_fails_a_pressure_that_suits_neither_the_rule_nor_the_nozzle(target):
    session = demonstration(building('pressure = "125 psi"', 'drill.duration = "120 s"'))
    session.step(10)
    session.pilot = None
    give(session, "discharge-1=open", f"target={target} psi")
    session.step(110)
    assert not session.card().passed
