"""What the crews get while the coach is obeyed, as the lines' needs part and change."""

import pytest
from pytest import approx

from tests.simulation.rig import CROSSLAY, CROSSLAYS, HAND_THROTTLE, HYDRANT, do, started
from tests.training.procedure.recruit import obeyed
from trainer.scenario.model import load_scenario
from trainer.simulation.simulation import Simulation
from trainer.training.procedure.coach import advise
from trainer.units import US

UNEQUAL = CROSSLAYS + '[nozzle.crosslay-2]\npressure = "50 psi"\n' + HYDRANT
each_control = pytest.mark.parametrize("engine", ["", HAND_THROTTLE], ids=["governor", "relief"])


def obeying(simulation, seconds):
    """The snapshot of each half second."""
    seen = []
    for _ in range(2 * seconds):
        now = simulation.snapshot
        told = advise(simulation.scenario, simulation.plan, now, US)
        if command := obeyed(told, simulation.scenario.engine, now):
            simulation.apply(command)
        seen.append(simulation.step(0.5))
    return seen


def after(scenario, change, seconds):
    simulation = started(scenario, "", 6)
    obeying(simulation, 45)
    do(simulation, change)
    return obeying(simulation, seconds)


@each_control
@pytest.mark.parametrize("change", ["nozzle.crosslay-1=shut", "line.crosslay-1=burst"])
def test_the_pump_stays_up_for_a_line_that_will_soon_flow_again(engine, change):
    seen = after(engine + UNEQUAL, change, 20)
    assert max(now.ends["crosslay-2"].pressure for now in seen) < 1.2 * 50
    assert seen[-1].discharge == approx(100 + 15.5 * 1.5**2 * 2, abs=5)


@each_control
def test_the_pump_comes_down_in_step_with_the_gate_once_the_hardest_line_is_done(engine):
    seen = after(engine + UNEQUAL, "crew.crosslay-1=finished", 35)
    assert [now.ends["crosslay-2"].pressure for now in seen] == approx([50] * len(seen), rel=0.15)
    assert seen[-1].discharge == approx(50 + 15.5 * 1.5**2 * 2, abs=5)


def test_a_flowing_line_is_gated_while_another_fills():
    simulation = Simulation(load_scenario("drill-sprinkler"), 1)
    seen = obeying(simulation, 90)
    first_water = next(now for now in seen if now.ends["crosslay-1"].flow)
    assert first_water.ends["sprinklers"].strength < 1.2  # ungated, it has a quarter too much


def test_a_line_that_needs_nothing_on_its_gauge_still_gets_its_water():
    seen = obeying(Simulation(load_scenario("quarry-floor")), 60)
    assert seen[-1].ends["attack"].pressure == approx(50, rel=0.1)


def test_a_hand_throttle_does_not_chase_an_air_leak():
    simulation = Simulation(load_scenario("brush-engine-relay"))
    obeying(simulation, 60)
    do(simulation, "suction=leaking")
    assert max(now.discharge for now in obeying(simulation, 50)) < simulation.plan.pdp + 30


@pytest.mark.parametrize("fault", ["supply-line=burst", "strainer=blocked"])
def test_a_repaired_supply_comes_back_without_a_surge(fault):
    seen = after(CROSSLAY + HYDRANT, fault, 35)
    assert not seen[-1].faults and seen[-1].intake > 50
    assert max(now.ends["crosslay-1"].pressure for now in seen) < 1.1 * 100
