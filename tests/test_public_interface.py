"""The Python names that the manual promises to keep."""

import pytest
from pytest import approx

import trainer


def test_a_plan():
    scenario = trainer.load_scenario("two-crosslays")
    plan = scenario.plan()
    assert (scenario.title, plan.governing) == ("House fire, two crosslays", "crosslay-2")
    assert (plan.pdp, plan.flow, plan.outlets["crosslay-1"].pressure) == approx(
        (174.75, 300, 119.75)
    )
    assert plan.ends["crosslay-2"].reaction == approx(0.0505 * 150 * 10)


def test_a_simulation():
    pump = trainer.Simulation(trainer.load_scenario("first-line"), seed=0)
    for step in ("pump on", "tank-to-pump open", "crosslay-1 open", "target 169.75 psi"):
        pump.apply(trainer.Command(*step.split(" ", 1)))
    now = pump.step(30)
    assert (now.time, now.discharge, now.flow) == approx((30, 169.75, 150), rel=0.01)
    assert (now.outlets["crosslay-1"].flow, now.ends["crosslay-1"].pressure) == approx(
        (150, 100), rel=0.01
    )
    assert now.rpm > 700 and now.intake <= 0 and now.tank < 750 and now.temperature < 100


def test_bad_input(tmp_path):
    (tmp_path / "lay.toml").write_text("\ntitel = 1", encoding="utf-8")
    with pytest.raises(trainer.InputError) as caught:
        trainer.load_scenario(tmp_path / "lay.toml")
    assert (caught.value.file, caught.value.line) == (str(tmp_path / "lay.toml"), 2)
    assert "title" in caught.value.cause
