"""Parts as departments write them: tips, hose names, floors, and names from the screen."""

import json

import pytest
from pytest import approx

from tests.support import DATA, run_json, scenario_from
from trainer.errors import InputError
from trainer.hydraulics.working import describe
from trainer.scenario.controls.commands import Command
from trainer.scenario.frozen import freeze, thaw
from trainer.scenario.notices import notices
from trainer.scenario.rules.rule_set import load_rules
from trainer.scenario.steps import interpret
from trainer.scenario.tables.engine import load_engine
from trainer.units import BAR, US, Kind

FOG = 'kind = "fog", flow = "250 gpm"'


def lay(nozzle=FOG, size='"2 1/2 in"', more="", source="discharge-1", length="200 ft"):
    hose = f'from = "{source}", to = "line", size = {size}, length = "{length}"'
    return f"hose = [{{ {hose} }}]\nnozzle.line = {{ {nozzle} }}\n{more}"


def working(scenario, units=US):
    rows = (describe(term, scenario.rules, units) for term in scenario.plan().working)
    return " | ".join(f"{row.detail} {row.formula} {row.numbers}" for row in rows)


def contradictions(text):
    scenario = scenario_from(text)
    return [n.text for n in notices(scenario, scenario.plan(), US) if n.id == "contradiction"]


def test_a_chart_flow_tells_a_master_stream_tip():
    text = lay('tip = "1-1/2 in", flow = "600 gpm"', '"3 in"')
    assert scenario_from(text).plan().pdp == approx(80 + 0.8 * 6**2 * 2)
    assert not contradictions(text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (lay('tip = "1.5 in", flow = "600 gpm", pressure = "50 psi"'), "473 gpm at 50 psi, not"),
        (lay('tip = "1.5 in"'), "is a master stream"),
        (lay('tip = "1 in"', '"1 in"'), "no narrower"),
        (lay(more='supply = { kind = "relay", pressure = "9 bar", static = "6 bar" }'), "two"),
    ],
)
def test_contradictions_are_pointed_out(text, words):
    (found,) = contradictions(text)
    assert words in found


def test_75_mm_hose_is_not_77_mm():
    nozzle = 'kind = "fog", flow = "800 l/min", pressure = "1,5 bar"'
    scenario = scenario_from(lay(nozzle, '"75 mm"', 'rules = "metric"', length="600 m"))
    assert BAR.value(scenario.plan().pdp, Kind.PRESSURE) == approx(1.5 + 6 * 1.0)
    assert "600 m of 75 mm at 800 L/min (the usual figure" in working(scenario, BAR)


def test_another_name_for_the_same_hose_is_kept():
    scenario = scenario_from(lay(size='"51 mm"'))
    assert scenario.plan().pdp == approx(100 + 8 * 2.5**2 * 2)
    assert "of 51 mm at 250 gpm (the same hose as 2 in)" in working(scenario)


def test_a_coefficient_is_read_by_its_hose():
    text = lay(size='"3 in", coefficient = "1,200"')
    assert scenario_from(text).plan().pdp == approx(100 + 1.2 * 2.5**2 * 2)


def test_floors_may_count_from_0():
    scenario = scenario_from(lay(FOG + ", floor = 3", more="rules.ground-floor = 0"))
    assert scenario.plan().pdp == approx(125 + 3 * 5)
    assert "floor 3 floors above the ground floor × each floor 3 floors" in working(scenario)
    for to, up in (("floor 0", 0), ("Ground floor", 0), ("floor 1", 1), ("Basement 1", -1)):
        layout = interpret(Command("level.Line", to), scenario, scenario.layout)[1]
        assert layout.ends["line"].level.floors_up == up


def test_elevation_by_tens_is_worked_so():
    text = lay(FOG + ', height = "40 ft"', more='rules.elevation = "5 psi per 10 ft"')
    assert scenario_from(text).plan().pdp == approx(145)
    assert "40 ft × 5/10" in working(scenario_from(text))


@pytest.mark.parametrize(
    "text",
    [
        lay(source="Discharge 1"),
        lay(source="discharge–1"),
        lay(size="2.5"),
        f"```toml\n{lay()}\n```",
        lay(size="2 1/2"),
        lay('kind = "FOG", flow = "250gpm@100psi"'),
        lay('kind = "Smooth bore", tip = 15/16, flow = "250 gpm", pressure = "100 psi"'),
        lay(more='engine = "Pumper 1500"\nrules = "Textbook rules"'),
        lay(more='step = [{ set = "Discharge 1", to = "Open", when = "Tank to pump open" }]'),
    ],
)
def test_as_people_type_it(text):
    scenario = scenario_from(text)
    assert scenario.plan().outlets["discharge-1"].pressure == approx(100 + 2 * 2.5**2 * 2)
    assert all(step.command.set == "discharge-1" for step in scenario.steps)


@pytest.mark.parametrize("load", [load_rules, load_engine])
def test_an_empty_file_is_refused(tmp_path, load):
    (path := tmp_path / "ours.toml").write_text("# nothing\n", encoding="utf-8")
    with pytest.raises(InputError, match="empty"):
        load(path)


def test_a_shuttle_may_have_a_road_speed(tmp_path, capsys):
    shuttle = 'tank = "2000 l", distance = "5 km", fill = "3 min", dump = "2,5 min"'
    (path := tmp_path / "haul.toml").write_text(
        lay(more=f'shuttle = {{ {shuttle}, speed = "30 km/h" }}'), encoding="utf-8"
    )
    marked = run_json(capsys, "check", path, "--question", "cycle-time", "--answer", "25.5")
    assert marked["correct"]


@pytest.mark.parametrize(
    ("version", "pdp"),
    [
        (1, 50 + 0.8 * 6**2 * 1.2 / 30.48),  # the hand pressure, and 1.2 m of 3 in hose
        (2, 80 + 0.88 * 6**2 * 2),
    ],
)
def test_a_frozen_scenario_opens_as_it_was(version, pdp):
    stored = json.loads((DATA / f"frozen-scenario-format-{version}.json").read_bytes())
    assert thaw(stored).plan().pdp == approx(pdp)
    assert thaw(freeze(thaw(stored))).plan().pdp == approx(pdp)
