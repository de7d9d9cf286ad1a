import pytest
from pytest import approx

from tests.simulation.rig import (
    CROSSLAY,
    HAND_THROTTLE,
    do,
    draft,
    mishaps,
    monitor,
    started,
    trace,
)

ON_TANK = "pump=on; tank-to-pump=open"
MOST_VACUUM = -10.81  # psi: 22 inHg


def own_engine(folder, keys):
    path = folder / "own.toml"
    path.write_text(
        f'rating = "1500 gpm"\ntank = "3000 gal"\n{keys}\n[outlet.ldh]\n[outlet.b]\n',
        encoding="utf-8",
    )
    return f'engine = "{path.as_posix()}"\n'


@pytest.mark.parametrize(("flow", "cavitating"), [(500, False), (800, True)])
def test_the_tank_never_pulls_more_vacuum_than_a_pump_can(flow, cavitating):
    seen = trace(started(monitor(flow)), f"{ON_TANK}; ldh=open; target=100 psi", 15)
    assert min(now.intake for now in seen) > MOST_VACUUM
    assert seen[-1].cavitating == cavitating


@pytest.mark.parametrize("engine", ["", HAND_THROTTLE])
def test_a_pump_that_has_outrun_its_tank_settles_at_a_flow_just_within_it(engine):
    simulation = started(engine + monitor(500), f"{ON_TANK}; ldh=open; target=200 psi", 12)
    assert simulation.snapshot.cavitating
    seen = trace(simulation, "target=100.2 psi", 15)
    assert not seen[-1].cavitating and seen[-1].flow == approx(500, rel=0.01)


@pytest.mark.parametrize(
    ("keys", "cavitating"),
    [("", True), ('tank-to-pump = "4 in"', False), ('tank-fill = "1 in"', False)],
)
def test_a_wide_open_fill_outruns_tank_to_pump_by_their_sizes(tmp_path, keys, cavitating):
    now = started(own_engine(tmp_path, keys), f"{ON_TANK}; tank-fill=open; target=150 psi", 10)
    assert now.snapshot.cavitating == cavitating
    assert (now.snapshot.discharge < 100) == cavitating


def test_a_preset_that_the_open_fill_puts_out_of_reach_drops_to_idle():
    simulation = started(CROSSLAY, f"{ON_TANK}; tank-fill=open", 5)
    seen = trace(simulation, "target=preset", 20)
    assert max(now.rpm for now in seen) > 1100 and max(now.discharge for now in seen) < 100
    assert (seen[-1].rpm, seen[-1].low_water) == (700, True)
    assert do(simulation, "tank-fill=10%; target=preset", 10).discharge == approx(120, abs=0.5)


def test_a_second_suction_gives_more():
    one, two = (
        started(monitor(930) + draft(20) + more, "pump=on; intake=open; primer=on", 20)
        for more in ("", "lines = 2")
    )
    then = "primer=off; ldh=open; target=100.7 psi"
    assert do(one, then, 20).cavitating and one.snapshot.flow < 915
    assert do(two, then, 20).flow == approx(930, rel=0.005)


@pytest.mark.parametrize(("psi", "by_1_s", "by_6_s"), [(250, 0, 0), (300, 0, 1), (400, 1, 1)])
def test_supply_hose_bursts_like_any_other(psi, by_1_s, by_6_s):
    simulation = started(f'supply = {{ kind = "relay", pressure = "{psi} psi" }}', "", 1)
    assert mishaps(simulation.snapshot).count("burst") == by_1_s
    now = simulation.step(5)
    assert mishaps(now).count("burst") == by_6_s
    assert (now.supply.condition == "burst") == bool(by_6_s)
