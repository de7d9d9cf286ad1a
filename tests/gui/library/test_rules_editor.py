from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.gui.library.support import edit
from tests.scenario.editing.files import RULES, own
from trainer.scenario.reading.library import Shelf
from trainer.units import SYSTEMS


def test_the_department_sets_its_rules(user, workspace, qtbot):
    user.tab("Rules")
    user.press("Edit a copy")
    user.tab("Hose")
    assert user.field("Coefficient, 1¾ in").control.placeholderText() == "15.5"
    user.type("Coefficient, 1¾ in", "10")
    example = user.editor.previews.views[0].pdp_card
    qtbot.waitUntil(lambda: example.pdp.text() == "PDP 145 psi")  # 100 + 10 × 1.5² × 2
    user.choose("Friction loss by, 3 in", "Condensed Q")
    user.type("Add a size", "2 1/4", enter=True)
    assert "needs a coefficient" in user.field("Coefficient, 2¼ in").reason.text()
    user.type("Coefficient, 2¼ in", "3,5")
    user.type("Add a named hose", "High rise", enter=True)
    user.tab("Grading")
    user.type("A flow", "3")
    user.tab("Drill scoring")
    user.type("The least score that passes", "70")
    user.tick("Pump overheated")
    user.press("Save and use")
    rules = workspace.rules
    assert (rules.hose[2.25].coefficient, rules.hose[3].method) == (3.5, "condensed-q")
    assert (rules.named_hose["high-rise"].coefficient, rules.tolerance.flow) == (10, 3)
    assert (rules.scoring.pass_mark, len(rules.scoring.critical)) == (70, 8)


def test_saving_the_base_of_the_rules_in_use_reaches_the_workspace(user, workspace):
    path = edit(user, "rules", RULES)
    workspace.set_rules(own("rules", "child", 'base = "ours"'))
    user.tab("Hose")
    user.type("Coefficient, 1¾ in", "9")
    user.press("Save")
    assert (workspace.rules.name, workspace.rules.hose[1.75].coefficient) == ("child", 9)
    assert path.read_text(encoding="utf-8") == RULES.replace("12", "9")


def test_a_new_named_hose_takes_its_coefficient_next(user):
    user.page.edit(Shelf.RULES, own("rules", "ours", RULES))
    user.tab("Hose")
    user.type("Add a named hose", "Slick", enter=True)
    QTest.keyClicks(QApplication.focusWidget(), "9.5")
    assert user.editor.model.built.named_hose["slick"].coefficient == 9.5


def test_a_department_in_bar_types_its_coefficients_in_bar(user, workspace):
    workspace.set_units(SYSTEMS["bar"])
    user.tab("Rules")
    user.press("New rule set")
    user.tab("Hose")
    assert user.field("Coefficient, 45 mm").control.placeholderText() == "0.246"
    assert user.editor.model.built.full_title == "Our rules"


def test_the_department_types_in_its_chart_and_its_two_allowances(user, workspace, qtbot):
    edit(user, "rules", RULES)
    user.tab("Hose")
    user.choose("Friction loss by, 1¾ in", "Our own chart")
    user.type("Add a flow", "150", enter=True)
    QTest.keyClicks(QApplication.focusWidget(), "30")
    user.type("Add a flow", "185", enter=True)
    user.type("Loss at 185 gpm, 1¾ in", "28", enter=True)
    assert "must rise" in user.field("Loss at 185 gpm, 1¾ in").reason.text()
    user.type("Loss at 185 gpm, 1¾ in", "41")
    example = user.editor.previews.views[0].pdp_card
    qtbot.waitUntil(lambda: example.pdp.text() == "PDP 160 psi")  # 100 + 30 × 2
    user.tab("Appliances")
    user.type("Wye loss", "25")
    user.type("Wye loss up to that flow", "10")
    user.press("Save and use")
    assert workspace.rules.hose[1.75].chart.points == ((150, 30), (185, 41))
    assert [workspace.rules.allowances["wye"].at(flow) for flow in (350, 351)] == [10, 25]
    user.tab("Hose")
    user.choose("Friction loss by, 1¾ in", "(Coefficient)")
    assert user.editor.model.built.hose[1.75].chart is None
    assert "Add a flow" not in user.labels


def test_the_department_orders_the_steps_in_the_cab(user, workspace):
    user.tab("Rules")
    user.press("Edit a copy")
    user.tab("Cab")
    user.press("Put chocking the wheels sooner")
    user.press("Remove shutting the intake")
    user.press("Save and use")
    steps = workspace.rules.scoring.steps
    assert steps.set_up == ("brake", "neutral", "pump", "chocks", "drive")
    assert steps.shutdown == ("idle", "discharges", "to-neutral", "road", "lift-chocks")


def test_the_first_five_critical_items_can_be_chosen_alone(user, workspace):
    user.tab("Rules")
    user.press("Edit a copy")
    user.tab("Drill scoring")
    later = ("Engine left overheating", "Crew left without foam", "No brake or no chocks")
    for label in (*later, "Truck lurched"):
        user.tick(label)
    assert not user.field("Truck lurched").control.isChecked()
    user.press("Save and use")
    five = {"no-water", "over-pressure", "cavitation", "overheating", "wrong-line"}
    assert set(workspace.rules.scoring.critical) == five
