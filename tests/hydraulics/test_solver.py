"""How a solve ends, and what each caller does about one that fails."""

import pytest
from pytest import approx

import trainer
from tests.support import run_refused
from trainer.cli import main
from trainer.hydraulics import solver
from trainer.hydraulics.links import Link
from trainer.hydraulics.solver import Network, SolveStatus, UnsolvedError
from trainer.training.questions.nozzle_effect import effect
from trainer.units import US


def opening(**law):
    network = Network()
    link = network.add(Link(network.node(100.0), network.node(0.0), **law))
    return network, link


@pytest.fixture
def fail(monkeypatch):
    """Call it, and every solve runs out of iterations; call it with 300, and they work again."""
    return lambda most=1: monkeypatch.setattr(solver, "_MOST_ITERATIONS", most)


def test_a_solve_that_converges_counts_its_iterations():
    network, link = opening(resistance=0.01)
    report = network.solve()
    assert (report.status, link.flow) == (SolveStatus.CONVERGED, approx(100))
    assert report.iterations > network.solve().iterations == 1


def test_a_drop_that_never_reaches_the_pressure_does_not_converge():
    report = opening(curve=lambda flow: (1.0, 1.0))[0].solve()
    assert (report.status, report.iterations) == (SolveStatus.ITERATION_LIMIT, 300)
    with pytest.raises(UnsolvedError, match="not settled after 300 iterations"):
        report.require()


@pytest.mark.parametrize("drop", [float("nan"), float("inf")])
def test_a_drop_that_is_no_number_is_not_taken_for_a_solution(drop):
    assert opening(offset=drop)[0].solve().status is SolveStatus.BROKE_DOWN


def test_a_node_with_no_path_to_a_pressure_breaks_down():
    network = Network()
    network.node(demand=1.0)
    assert network.solve().status is SolveStatus.BROKE_DOWN


def test_solve_at_a_pressure_prints_the_message_and_no_result(capsys, fail):
    fail()
    assert main(["solve", "first-line", "--at", "150 psi", "--json"]) == 2
    printed = capsys.readouterr()
    assert not printed.out
    assert "could not be worked out" in printed.err


def test_the_book_refuses_parallel_lines_that_it_cannot_split(capsys, fail, tmp_path):
    path = tmp_path / "twin.toml"
    path.write_text(
        'hose = [{ from = "discharge-1", to = "a", size = "3 in", length = "200 ft", lines = 2 }]\n'
        'nozzle.a = { kind = "fog", flow = "500 gpm" }',
        encoding="utf-8",
    )
    fail()
    assert "could not be worked out" in run_refused(capsys, "solve", path)


def test_feedback_gives_no_figures(fail):
    plan = trainer.load_scenario("first-line").plan()
    fail()
    said = effect(plan, "crosslay-1", 30, US)
    assert said == "What that pressure would deliver could not be worked out."


def test_a_simulation_keeps_its_last_good_readings_and_recovers(fail):
    pump = trainer.Simulation(trainer.load_scenario("first-line"))
    for step in ("pump on", "tank-to-pump open", "crosslay-1 open", "target 169.75 psi"):
        pump.apply(trainer.Command(*step.split(" ", 1)))
    good = pump.step(30)
    fail()
    pump.apply(trainer.Command("crosslay-1", "50%"))
    held = pump.step(1)
    assert (held.discharge, held.flow) == approx((good.discharge, good.flow))
    assert "not live" in pump.unsolved
    fail(300)
    pump.apply(trainer.Command("crosslay-1", "open"))
    assert pump.step(20).flow == approx(150, rel=0.01)
    assert not pump.unsolved


def test_simulate_warns_of_each_stale_row(capsys, fail):
    fail()
    assert main(["simulate", "first-line", "--seconds", "1"]) == 0
    assert "at 1 s: The flows could not be worked out" in capsys.readouterr().err
