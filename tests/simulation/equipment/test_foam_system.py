"""Direct injection: concentrate flow = solution flow × percentage."""

import json
from math import pi

import pytest

from tests.simulation.rig import CROSSLAY, CROSSLAYS, HYDRANT, do, mishaps, started, trace
from trainer.cli import main
from trainer.errors import InputError
from trainer.reports.fireground.water_state import live_state
from trainer.simulation.radio import wording
from trainer.units import US

FOAM = 'engine = "pumper-foam"\n'
FLOWING = "pump=on; intake=open; crosslay-1=open; target=169.75 psi"  # 150 gpm
HOSEFUL = pi / 4 * 1.75**2 * 12 * 200 / 231 / 150 * 60  # seconds
WYE = """
hose = [
    { from = "crosslay-1", to = "wye", size = "2 1/2 in", length = "100 ft" },
    { from = "wye", to = "near", size = "1 3/4 in", length = "50 ft" },
    { from = "wye", to = "far", size = "1 3/4 in", length = "300 ft" },
]
appliance.wye.kind = "wye"
nozzle.near = { kind = "fog", flow = "95 gpm", pressure = "100 psi" }
nozzle.far = { kind = "fog", flow = "95 gpm", pressure = "100 psi" }
"""


def flowing(lay=CROSSLAY, more=""):
    return started(FOAM + lay + HYDRANT, f"{FLOWING}; {more}", 30)


def used_in_a_minute(simulation, text):
    before = do(simulation, text).foam.concentrate
    return before - simulation.step(60).foam.concentrate


def heard(simulation):
    return [wording(m, US) for m in simulation.snapshot.radio if m.call in ("foam", "no-foam")]


@pytest.mark.parametrize(("setting", "gallons"), [("off", 0), ("0.5%", 0.75), ("3%", 4.5)])
def test_it_meters_concentrate_against_the_flow(setting, gallons):
    simulation = flowing()
    assert used_in_a_minute(simulation, f"foam={setting}") == pytest.approx(gallons, rel=0.005)
    foam = simulation.snapshot.foam
    assert foam.concentrate_total == pytest.approx(gallons, rel=0.005)
    assert foam.water_total == pytest.approx(150 * bool(gallons), rel=0.005)


def test_it_injects_no_more_than_its_pump_gives():
    simulation = flowing(CROSSLAYS, "crosslay-2=open")
    assert used_in_a_minute(simulation, "foam=3%") == pytest.approx(5)
    foam = simulation.snapshot.foam
    assert foam.at_limit and foam.at_ends["crosslay-2"] == pytest.approx(100 * 5 / 300, abs=0.02)


def test_other_outlets_get_plain_water_and_use_no_concentrate():
    simulation = flowing('pull = ["crosslay-1", "bumper"]\n', "bumper=open")
    assert used_in_a_minute(simulation, "foam=1%") == pytest.approx(1.5, rel=0.005)
    streams = live_state(simulation.snapshot).streams
    assert (streams["crosslay-1"].foam, streams["bumper"].foam) == (True, False)


def test_foam_takes_the_hoses_volume_to_arrive_and_to_clear():
    simulation = flowing()
    for setting, foamy in (("0.5%", True), ("off", False)):
        start = simulation.time
        seen = trace(simulation, f"foam={setting}", 15)
        changed = next(now for now in seen if bool(now.foam.at_ends) == foamy)
        assert changed.time - start == pytest.approx(HOSEFUL, abs=0.15)
    assert not simulation.snapshot.foam.in_hose


def test_a_shut_nozzle_uses_none_and_keeps_the_foam_in_its_hose():
    simulation = flowing(more="foam=1%")
    do(simulation, "nozzle.crosslay-1=shut", 3)
    assert used_in_a_minute(simulation, "") == 0
    assert do(simulation, "foam=off", 30).foam.in_hose == ("crosslay-1",)


def test_beyond_a_wye_the_shorter_line_has_it_first():
    simulation = flowing(WYE)
    assert do(simulation, "foam=1%", 16).foam.at_ends == {"near": 1}
    assert simulation.step(25).foam.at_ends == {"near": 1, "far": 1}


def test_hose_that_is_drained_or_stowed_holds_no_foam():
    simulation = flowing(more="foam=1%; crew-foam.crosslay-1=1%")
    assert not do(simulation.copy(), "length.crosslay-1=longer", 20).foam.in_hose
    foam = do(simulation, "crosslay-1=shut; preconnect.crosslay-1=stowed").foam
    assert (foam.in_hose, foam.at_ends, foam.wanted) == ((), {}, {})


def test_the_tank_warns_runs_out_and_leaves_the_water_flowing():
    simulation = flowing()
    start = simulation.time
    now = do(simulation, "foam=3%; crew-foam.crosslay-1=3%", 420)
    assert mishaps(now) == ["foam-low", "foam-empty"]
    times = [event.time - start for event in now.events]
    assert times == pytest.approx([24 / 4.5 * 60, 30 / 4.5 * 60], abs=1)
    assert now.foam.empty and now.foam.concentrate == 0 and not now.foam.at_ends
    assert now.flow == pytest.approx(150, abs=0.5)
    assert heard(simulation)[-1] == "Crosslay 1: We have water but no foam."


@pytest.mark.parametrize(
    ("setting", "words"),
    [("off", "no foam"), ("0.3%", "thin"), ("1%", "good foam"), ("3%", "too rich")],
)
def test_a_crew_asks_for_foam_and_says_what_it_gets(setting, words):
    simulation = flowing()
    do(simulation, f"crew-foam.crosslay-1=1%; foam={setting}", 40)
    asked, *told = heard(simulation)
    assert asked == "Crosslay 1: Give us foam at 1%." and [words in each for each in told] == [True]


def test_the_order_to_shut_down_waits_for_the_flush():
    simulation = flowing(more="foam=1%")
    now = do(simulation, "order=shut down", 10)
    assert now.foam.flushing and now.flow and not now.shut_down
    ignored = simulation.copy().step(51)
    assert ignored.shut_down and ignored.foam.unflushed
    now = do(simulation, "foam=off", HOSEFUL + 0.5)
    assert now.shut_down and not (now.foam.unflushed or now.foam.in_hose)


@pytest.mark.parametrize(
    ("scenario", "command", "words"),
    [
        (CROSSLAY, "foam=0.5%", "has no foam system"),
        (FOAM + CROSSLAY, "foam=7%", "6"),
        (FOAM + 'pull = ["bumper"]', "crew-foam.bumper=1%", "on a foam outlet"),
    ],
)
def test_what_cannot_be_done_is_refused(scenario, command, words):
    with pytest.raises(InputError, match=words):
        started(scenario, command)


def test_simulate_gives_the_concentrate_only_where_there_is_some(tmp_path, capsys):
    rows = []
    for engine in (FOAM, ""):
        (path := tmp_path / "lay.toml").write_text(engine + CROSSLAY, encoding="utf-8")
        main(["simulate", str(path), "--seconds", "0", "--json", "--units", "metric"])
        rows += json.loads(capsys.readouterr().out)["rows"]
    assert rows[0]["concentrate"] == pytest.approx(30 * 3.785411784)
    assert "concentrate" not in rows[1]
