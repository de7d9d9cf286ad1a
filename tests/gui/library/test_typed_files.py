"""The editors with figures and names as departments write them."""

from pytest import approx

from tests.gui.library.support import edit
from trainer.scenario.model import load_scenario
from trainer.scenario.rules.rule_set import load_rules
from trainer.scenario.tables.engine import load_engine

LOOSE = """# ours
[[hose]]
from = "Discharge 1"
to = "Line A"
size = 1.75
length = "200 ft"

[nozzle.line-a]
kind = "FOG"
flow = "150gpm@50psi"
"""


def test_a_loosely_typed_scenario_is_edited_like_any_other(user):
    path = edit(user, "scenarios", LOOSE)
    assert not user.editor.model.unsaved
    user.tab("Briefing")
    user.type("Title", "Ours")
    user.press("Save")
    assert load_scenario(path).plan().pdp == approx(50 + 15.5 * 1.5**2 * 2)
    assert "# ours" in path.read_text(encoding="utf-8") and '"discharge-1"' in path.read_text(
        encoding="utf-8"
    )


def test_floors_from_0_and_elevation_by_tens(user):
    path = edit(user, "rules", 'title = "Ours"')
    user.type("Number of the ground floor", "0")
    user.type("Elevation by height", "4.5 psi per 10 ft")
    user.press("Save")
    rules = load_rules(path)
    assert (rules.ground_floor, rules.elevation, rules.elevation_per_ten) == (0, 0.45, True)


def test_a_portable_pump_in_imperial_gallons(user):
    path = edit(user, "engines", 'rating = "500 gpm"\ntank = "300 gal"\n[outlet.a]\n[outlet.b]')
    user.type("Pump rating", "250 IGPM")
    user.type("Tank", "0")
    user.press("Save")
    assert load_engine(path).spec.rating == approx(250 * 1.20095)
    assert list(user.editor.panel.supply.levers) == ["intake", "bleeder", "cooler"]
