import pytest
from pytest import approx

from tests.epanet_model import PSI_PER_FOOT, epanet_toolkit
from tests.simulation import ten_lines
from tests.simulation.rig import CROSSLAY, FROM_TANK, HYDRANT, do, draft, monitor, started, trace
from trainer.scenario.tables.engine import load_engine

CHURN = "pump=on; tank-to-pump=open; target=150 psi"


def own_engine(folder, rating=1500, more=""):
    path = folder / "own.toml"
    outlets = '[outlet.ldh]\nsize = "4 in"\n[outlet.side]\n'
    path.write_text(
        f'rating = "{rating} gpm"\ntank = "500 gal"\n{more}\n{outlets}', encoding="utf-8"
    )
    return f'engine = "{path.as_posix()}"\n'


def service_test(engine, rating, rated_pressure):
    """From a 10 ft draft: 100% at the rated net pressure, 70% at 4/3 of it, 50% at 5/3."""
    speeds = []
    for share, multiple in ((1, 1), (0.7, 4 / 3), (0.5, 5 / 3)):
        flow, net = share * rating, multiple * rated_pressure
        suction = 10 / 2.3 + 0.05 * (flow / 100) ** 2 * 0.2  # the lift, and 20 ft of 6 in
        nozzle = net - suction - 0.05 * (flow / 100) ** 2 * 0.1
        outlet = "discharge-1" if "wildland" in engine else "ldh"
        lay = monitor(flow, nozzle, outlet, "6 in") + draft()
        rules = '[rules.hose]\n"6 in" = { coefficient = 0.05, limit = "600 psi" }\n'
        simulation = started(engine + lay + rules, "pump=on; intake=open; primer=on", 12)
        now = do(simulation, f"primer=off; {outlet}=open; target={net - suction} psi", 30)
        assert now.discharge - now.intake == approx(net, abs=0.5)
        assert now.flow == approx(flow, rel=0.005)
        assert not now.cavitating
        speeds.append(now.rpm)
    return speeds


@pytest.mark.parametrize(
    ("name", "rating", "pressure", "governed"),
    [
        ("pumper-1500", 1500, 150, 2100),
        ("pumper-1250", 1250, 150, 2100),
        ("wildland", 150, 250, 3600),
        ("pumper-metric", 6000 / 3.785411784, 1000 / 6.894757, 2100),
    ],
)
def test_each_engine_passes_its_service_test(name, rating, pressure, governed):
    speeds = service_test(f'engine = "{name}"\n', rating, pressure)
    assert speeds == sorted(speeds)
    assert 2 / 3 * governed < speeds[0] and speeds[-1] < 0.91 * governed


@pytest.mark.parametrize(
    ("rating", "more"),
    [(60, ""), (2000, ""), (750, 'idle = "1400 rpm"'), (500, 'governed = "7000 rpm"')],
)
def test_any_engine_file_passes_its_service_test(tmp_path, rating, more):
    assert len(service_test(own_engine(tmp_path, rating, more), rating, 150)) == 3


def test_the_affinity_laws_hold():
    slow, fast = (
        started(
            monitor(200), f"pump=on; tank-to-pump=open; ldh=open; target={rpm} rpm", 15
        ).snapshot
        for rpm in (800, 1600)
    )
    assert fast.flow == approx(2 * slow.flow, rel=1e-3)
    assert fast.discharge == approx(4 * slow.discharge, rel=1e-3)


def test_the_whole_network_agrees_with_epanet(tmp_path):
    toolkit = epanet_toolkit()
    now = ten_lines.flowing().snapshot
    with ten_lines.in_epanet(tmp_path) as project:

        def value(node, what):
            return toolkit.getnodevalue(project, toolkit.getnodeindex(project, node), what)

        for name in ten_lines.LINES:
            assert now.ends[name].flow == approx(value(name, toolkit.DEMAND), rel=0.005)
        assert now.intake == approx(value("suction", toolkit.HEAD) * PSI_PER_FOOT, abs=0.3)
        assert now.discharge == approx(value("discharge", toolkit.HEAD) * PSI_PER_FOOT, abs=0.3)


def test_a_primed_pump_idles_at_40_to_50_psi_and_intake_pressure_adds():
    assert 40 <= started("", "pump=on; tank-to-pump=open", 3).snapshot.discharge <= 50
    assert 110 <= started(HYDRANT, "pump=on; intake=open", 3).snapshot.discharge <= 120


def test_a_hydrant_flows_through_a_pump_that_is_not_engaged():
    now = started(CROSSLAY + HYDRANT, "intake=open; crosslay-1=open; target=170 psi", 25).snapshot
    assert now.rpm == 700
    assert 67 < now.discharge < now.intake < 70


def test_the_engine_lags_its_throttle():
    simulation = started("", "pump=on; tank-to-pump=open", 2)
    assert 700 < do(simulation, "target=1500 rpm", 1).rpm < 1200
    assert simulation.step(10).rpm == 1500
    assert do(simulation, "target=5000 rpm", 10).rpm == 2100


def test_power_limits_the_speed_at_high_flow():
    pump = load_engine().spec.pump
    assert pump.top_rpm(300) == 2100
    now = ten_lines.flowing(rpm=2100).snapshot
    assert now.flow > 1500 and now.rpm < 1700 and not now.cavitating


def test_churning_heats_the_pump_and_faster_at_higher_speed():
    gentle, hard = (started("", f"{CHURN}; target={psi} psi", 120).snapshot for psi in (100, 250))
    assert 70 < gentle.temperature < 100 and not gentle.overheating
    assert hard.temperature > 140 and hard.overheating


@pytest.mark.parametrize("cure", ["cooler=open", "tank-fill=15%", "crosslay-1=open"])
def test_moving_water_cools_it(cure):
    simulation = started(CROSSLAY, CHURN, 300)
    assert simulation.snapshot.overheating
    assert do(simulation, cure, 240).temperature < 100


def test_a_relief_valve_removes_no_heat():
    simulation = started('engine = "pumper-1250"', f"{CHURN}; target=1500 rpm; relief=120 psi", 200)
    assert simulation.snapshot.relief_open and simulation.snapshot.overheating


def test_a_thermal_valve_dumps_water_at_120_degrees(tmp_path):
    simulation = started(own_engine(tmp_path, more="thermal-valve = true"), CHURN, 200)
    assert max(now.temperature for now in trace(simulation, "", 60)) == approx(120, abs=0.5)
    assert simulation.snapshot.water.spilled == approx(500 - simulation.snapshot.tank, abs=0.1)
    assert simulation.snapshot.tank < 499


def test_the_first_line_settles_at_its_rated_flow():
    now = started(CROSSLAY, FROM_TANK, 15).snapshot
    assert now.discharge == approx(170, abs=0.1)
    assert now.outlets["crosslay-1"].pressure == approx(170, abs=0.3)
    nozzle = now.ends["crosslay-1"]
    assert (nozzle.flow, nozzle.pressure) == approx((150, 100), abs=0.3)
    assert nozzle.reaction == approx(0.0505 * 150 * 10, abs=0.3)


@pytest.mark.parametrize("engine", ["wildland", "pumper-1500"])
def test_any_pump_churning_at_150_psi_overheats_once_in_about_four_minutes(engine):
    simulation = started(f'engine = "{engine}"', "pump=on; tank-to-pump=open; target=150 psi", 400)
    (event,) = simulation.snapshot.events
    assert event.mishap == "overheated" and event.time == approx(60 * (140 - 60) / 20, rel=0.2)
