import pytest

from tests.gui.library.support import LOAD, edit
from tests.scenario.editing.files import ENGINE, own
from trainer.scenario.model import load_scenario
from trainer.scenario.reading.library import Shelf, find
from trainer.scenario.tables.engine import load_engine


def test_the_department_matches_its_engine(user, workspace):
    shipped = find(Shelf.ENGINES, "pumper-1500").read_bytes()
    user.tab("Engines")
    user.press("Edit a copy")
    user.type("Name of the engine", "Engine 9")
    user.choose("Pressure control", "Hand throttle and relief valve")
    assert "Governor preset" not in user.labels
    user.tab("Outlets")
    user.type("Label on the panel", "Speedlay")
    user.type("Loss in its plumbing", "12")
    assert "flow at which" in user.field("Measured at a flow of").reason.text()
    user.type("Measured at a flow of", "150")
    user.press("Move right on the panel")
    assert list(user.editor.panel.outlets)[:2] == ["crosslay-2", "crosslay-1"]
    user.press("Save and use")
    assert (workspace.engine.label("crosslay-1"), workspace.engine.governed) == ("Speedlay", False)
    assert workspace.load("first-line").plan().pdp == pytest.approx(100 + 69.75 + 12)
    user.type("Length", "250")
    user.press("Save")
    assert workspace.engine.outlets["crosslay-1"].hose.length == 250
    assert find(Shelf.ENGINES, "pumper-1500").read_bytes() == shipped


def test_an_engine_has_2_to_16_outlets(user):
    spare = "".join(f"[outlet.d{n}]\n" for n in range(13))
    edit(user, "engines", ENGINE + spare)
    user.tab("Outlets")
    user.press("Add", "Deck gun")
    assert len(user.editor.panel.outlets) == 16
    assert not user.button("Add").isEnabled()
    user.press("Save")
    user.page.edit(Shelf.ENGINES, own("engines", "small", ENGINE))
    user.tab("Outlets")
    assert not user.button("Remove outlet").isEnabled()


def test_an_engines_coefficient_is_converted_with_its_units(user):
    path = own("engines", "rig", ENGINE.replace(LOAD, f"coefficient = 12, {LOAD}"))
    user.page.edit(Shelf.ENGINES, path)
    user.choose("Its hose and nozzles are in", "kPa / L/min")
    user.press("Save")
    pdp = load_scenario("first-line", load_engine(path)).plan().pdp
    assert pdp == pytest.approx(75 + 12 * 3, abs=0.01)


def test_the_size_of_tank_to_pump_sets_what_it_passes(user, workspace):
    user.tab("Engines")
    user.press("Edit a copy")
    user.type("Tank-to-pump line", "4")
    assert "888.9" in user.field("Tank-to-pump passes").control.placeholderText()  # 500 × (4/3)²
    user.type("Tank fill line", "1 1/2")
    user.press("Save and use")
    assert workspace.engine.spec.tank_lines.fill_size == 1.5


def test_a_foam_system_and_engine_gauges_are_fitted_and_removed(user, workspace):
    user.tab("Engines")
    user.press("Edit a copy")
    user.type("Foam tank", "20")
    user.type("Concentrate pump", "3.3")
    user.tick("Oil, coolant and voltage gauges, and an engine cooler")
    user.type("Coolant alarm at", "225")
    user.press("Save and use")
    spec = workspace.engine.spec
    assert (spec.foam_tank, spec.foam_pump, spec.coolant_alarm) == (20, 3.3, 225)
    assert workspace.engine.foam_outlets == ("crosslay-1",) and user.editor.panel.foam
    user.type("Foam tank", "")
    user.press("Save")
    assert "foam" not in workspace.engine.document.text


def test_a_transfer_valve_and_an_intake_relief_valve_are_fitted_and_taken_off(user):
    path = own("engines", "rig", ENGINE)
    user.page.edit(Shelf.ENGINES, path)
    user.tick("It is a two-stage pump, with a transfer valve")
    user.type("Transfer at a net pressure up to", "75")
    user.type("Intake relief valve, set at", "150")
    user.press("Save")
    spec = load_engine(path).spec
    assert (spec.stages, spec.transfer_pressure, spec.intake_relief) == (2, 75, 150)
    assert {"transfer", "intake-relief"} <= user.editor.panel.controls.keys()
    user.tick("It is a two-stage pump, with a transfer valve")
    user.press("Save")
    assert load_engine(path).spec.stages == 1
    assert "transfer" not in user.editor.panel.controls


def test_a_smooth_bore_does_not_get_a_fog_s_pressure_unnoticed(user, workspace):
    user.tab("Engines")
    user.press("Edit a copy")
    user.tab("Outlets")
    verdict = user.editor.error_bar.verdict
    user.choose("Nozzle", "Smooth bore")
    assert user.field("Nozzle pressure").control.placeholderText() == "50"
    assert not user.field("Nozzle pressure").control.text() and "No errors" in verdict.text()
    user.type("Nozzle pressure", "100")
    assert "Crosslay 1 has a smooth bore at 100 psi" in verdict.text()
    user.type("Nozzle pressure", "50")
    user.type("Length", "2000")
    assert "over its working pressure" in verdict.text()
    user.press("Save")
