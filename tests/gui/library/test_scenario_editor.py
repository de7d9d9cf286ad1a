import pytest
from PySide6.QtCore import QPoint
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtWidgets import QApplication

from tests.gui.library.support import edit
from tests.scenario.editing.files import LAY, own
from trainer.reports.fireground import DrawnPart, PartKind
from trainer.scenario.model import load_scenario
from trainer.scenario.reading.library import Shelf
from trainer.scenario.rules.rule_set import load_rules
from trainer.scenario.rules.scoring import Objective


def test_a_lay_is_built_from_nothing_by_picking(user, qtbot):
    user.press("New scenario")
    user.press("Lay a line", "From Discharge 1", "Handline")
    assert user.editor.pdp_card.pdp.text() == "PDP 170 psi"  # 100 + 15.5 × 1.5² × 2
    view, hose = user.editor.view, DrawnPart(PartKind.RUN, 0)
    user.pick(hose)
    QApplication.sendEvent(view, QContextMenuEvent(QContextMenuEvent.Keyboard, QPoint(), QPoint()))
    user.through(user.editor.offers, "Insert an appliance", "Wye")
    user.pick(DrawnPart(PartKind.END, "attack-2"))
    user.type("Floor", "3")
    qtbot.waitUntil(lambda: user.editor.pdp_card.pdp.text() == "PDP 216 psi")  # + 2 × 3² × 2 + 10
    user.type("Name", "Third floor", enter=True)
    user.press("Try it")
    assert list(user.window.page.scenario.layout.ends) == ["attack", "third-floor"]


def test_an_error_in_the_timeline_leaves_the_lay_to_work_on(user):
    edit(user, "scenarios", LAY.replace('"kinked"', '"knotted"'))
    assert "knotted" in user.field("Becomes").reason.text()
    user.tab("Lay")
    user.press("Pull a preconnect", "Crosslay 1")
    assert "Crosslay 1" in user.editor.view.drawing.description
    assert user.editor.pdp_card.pdp.text().startswith("PDP")
    assert not user.button("Try it").isEnabled()


def test_a_form_has_only_the_fields_that_apply(user):
    edit(user, "scenarios", LAY)
    user.row("Bravo: ")
    assert user.field("Nozzle pressure").control.placeholderText() == "50"
    assert "Tip" in user.labels
    user.choose("Nozzle", "Selectable")
    assert "Tip" not in user.labels
    user.type("Flow settings (gpm), with ; between them", "60, 150; 1,000")
    assert user.editor.model.built.layout.nozzles["bravo"].settings == (60, 150, 1000)


def test_one_figure_of_a_flow_test_can_be_changed_alone(user):
    edit(user, "scenarios", LAY)
    user.choose("Water from", "Hydrant")
    user.type("Static pressure", "85")
    supply = user.editor.model.built.supply
    assert (user.editor.model.error, supply.static, supply.residual) == (None, 85, 50)


def test_a_scenarios_coefficient_means_the_same_under_other_rules(user):
    path = edit(user, "scenarios", LAY)
    user.row("Wye to Alpha")
    user.type("Coefficient (for psi / gpm)", "11")
    user.press("Save")
    assert load_scenario(path, rules=load_rules("metric")).layout.runs[1].coefficient == 11


def test_a_source_engine_is_edited_and_keeps_its_timeline(user):
    text = (Shelf.SCENARIOS.shipped / "drills" / "drill-two-engines-burst.toml").read_text(
        encoding="utf-8"
    )
    path = edit(user, "scenarios", text)
    before = load_scenario(path).spec
    user.tab("Drill")
    user.type("Relay planned for", "650")
    user.type("Lift", "10")
    user.press("Save")
    spec = load_scenario(path).spec
    assert (spec.source_engine.flow, spec.source_engine.supply.lift) == (650, 10)
    assert (spec.source_engine.step, spec.supply) == (before.source_engine.step, before.supply)
    for _ in range(2):
        user.tick("A second operator pumps the source engine")
    user.type("Static pressure", "85")
    user.press("Save")
    source = load_scenario(path).spec.source_engine
    assert (source.supply.kind, source.supply.static, source.step) == ("hydrant", 85, ())


def test_questions_a_drill_and_its_timeline(user):
    path = edit(user, "scenarios", LAY)
    user.tab("Questions")
    user.tick("A tender shuttle")
    user.type("Time to fill", "6")
    user.press("Add a question", "Shuttle flow")
    user.press("Remove Friction loss: Alpha")
    user.tab("Drill")
    user.tick("Run this scenario as a scored drill")
    user.tick("Changeover")
    user.press("Add a control", "Pump")
    user.tab("Timeline")
    user.press("Add a step", "Bravo", "Radio message from Bravo")
    user.type("Becomes", "More pressure")
    after = user.field("After the step").control
    user.choose("After the step", after.itemText(1))
    user.choose("Only when", "tank under 50%")
    user.type("Has held for", "20")
    user.press("Save")
    spec = load_scenario(path).spec
    assert (spec.questions, spec.shuttle.fill) == (("pdp", "shuttle-flow"), 360)
    assert set(spec.drill.objectives) == set(Objective) - {"changeover"}
    assert spec.drill.order == ("pump",)
    step = spec.step[1]
    assert (step.set, step.to) == (("radio.bravo",), ("More pressure",))
    assert (step.after, step.when, step.for_) == (spec.step[0].name, ("tank under 50%",), 20)


def test_only_the_preconnect_that_the_engine_lacks_is_taken_out(user):
    edit(user, "scenarios", 'pull = ["crosslay-1", "speedlay"]')
    user.press("Take it out")
    assert user.editor.model.built.spec.pull == ("crosslay-1",)


def test_a_cellar_nozzle_is_laid_behind_an_inline_gate(user, qtbot):
    user.press("New scenario")
    user.press("Lay a line", "From Discharge 1", "Handline")
    user.choose("Hose", "2½ in")
    view = user.editor.view
    user.pick(DrawnPart(PartKind.RUN, 0))
    QApplication.sendEvent(view, QContextMenuEvent(QContextMenuEvent.Keyboard, QPoint(), QPoint()))
    user.through(user.editor.offers, "Insert an appliance", "Inline gate")
    user.pick(DrawnPart(PartKind.END, "attack"))
    user.choose("Nozzle", "Cellar")
    assert "Carried on" not in user.labels
    user.type("Flow", "400")
    qtbot.waitUntil(lambda: "PDP 222 psi" in user.editor.pdp_card.pdp.text())  # 110 + 2 × 4² × 3.5


def test_a_scenario_gets_figures_of_its_own(user):
    path = own("scenarios", "lot", LAY)
    user.page.edit(Shelf.SCENARIOS, path)
    usual = user.editor.model.built.plan().pdp
    user.tab("Rules")
    user.row("Hose")
    user.type("Coefficient, 1¾ in", "0.01")
    user.row("Grading")
    user.press("Show me")
    assert user.field("Coefficient, 1¾ in").control.hasFocus()
    user.type("Coefficient, 1¾ in", "12")
    user.press("Save")
    lower = pytest.approx(usual - (15.5 - 12) * 1.5**2 * 1.5)
    assert load_scenario(path).plan().pdp == lower
    assert load_scenario(path, None, load_rules("metric")).rules.hose[1.75].coefficient == 12
    assert "# The feeder." in path.read_text(encoding="utf-8")
    user.press("Use only the rule set's figures")
    assert user.editor.model.built.plan().pdp == usual


def test_a_us_coefficient_stays_one_when_edited_under_metric_rules(user, workspace):
    workspace.set_rules("metric")
    text = LAY.replace('length = "150 ft"', 'length = "150 ft"\ncoefficient = 12')
    user.page.edit(Shelf.SCENARIOS, own("scenarios", "lot", text))
    user.row("Wye to Bravo")
    user.type("Coefficient (for psi / gpm)", "11")
    assert [run.coefficient for run in user.editor.model.built.layout.runs] == [None, 12, 11]


def test_an_end_shows_the_floor_that_it_takes_from_its_wye(user):
    text = LAY.replace('kind = "wye"', 'kind = "wye"\nfloor = 4')
    user.page.edit(Shelf.SCENARIOS, own("scenarios", "lot", text))
    user.row("Alpha: ")
    assert user.field("Floor").control.placeholderText() == "4"
