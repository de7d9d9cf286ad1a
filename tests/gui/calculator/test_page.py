import random

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel, QPushButton, QScrollArea

from tests.gui.support import printing_to
from tests.reports.pdf import pdf_pages
from trainer.gui import theme
from trainer.gui.calculator.page import TABS
from trainer.gui.models.calculators.calculator import FigureEntry
from trainer.gui.widgets import dialogs
from trainer.scenario.reading.library import Shelf
from trainer.units import BAR, METRIC

CALCULATORS = list(TABS)[1:-1]  # those with a graph and a table
LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def show(open_window):
    """`show("Hose")` clicks that tab and returns its calculator."""
    page = open_window("calculator").page

    def click(name):
        QTest.mouseClick(page.tabs, LEFT, pos=page.tabs.tabRect(list(TABS).index(name)).center())
        QApplication.processEvents()
        return page.tab

    return click


def enter(tab, **texts):
    for name, text in texts.items():
        edit = tab.form.inputs[name,].edit
        edit.selectAll()
        QTest.keyClick(edit, Qt.Key.Key_Backspace)
        QTest.keyClicks(edit, text)


def pick(tab, name, text):
    box = tab.form.inputs[name,].list
    steps = box.findText(text) - box.currentIndex()
    for _ in range(abs(steps)):
        QTest.keyClick(box, Qt.Key.Key_Down if steps > 0 else Qt.Key.Key_Up)
    assert box.currentText() == text


def button_named(tab, name):
    buttons = tab.findChildren(QPushButton)
    return next(each for each in buttons if each.isVisible() and each.accessibleName() == name)


def figures(model):
    return {name: e for name, e in model.entries.items() if isinstance(e, FigureEntry)}


def seen(widget):
    texts = (part.text() for part in widget.findChildren(QLabel) if part.isVisible())
    return " | ".join(texts).replace("\xa0", " ")


def test_it_opens_on_a_whole_lay_which_follows_the_form(open_window, workspace):
    tab = open_window("calculator").page.tab
    assert tab.results.pdp.text() == "170 psi"  # 100 + 15.5 × 1.5² × 2
    pick(tab, "appliance", "Wye")
    enter(tab, **{"line-2.floor": "3", "line-2.length": "300"})
    QApplication.processEvents()
    assert tab.results.pdp.text() == "251 psi"  # 100 + 104.6 + 10 + 2 × 3² × 2
    assert "Crew gates Line 1 to 170 psi at Wye" in seen(tab) and "15.5 × 1.5² × 3" in seen(tab)
    adder = button_named(tab, "Add a line from")
    QTest.mouseClick(adder, LEFT)
    adder.offers.actions()[-1].trigger()
    adder.offers.close()
    QApplication.processEvents()
    assert "Gate Deck gun to" in seen(tab) and "Warning: Tank-to-pump passes" in seen(tab)
    QTest.mouseClick(button_named(tab, "Remove line 2"), LEFT)
    assert tab.results.pdp.text() == "179 psi"  # 100 + 69.75 + 2 × 1.5² × 2
    enter(tab, **{"line-1.length": "x"})
    assert not tab.results.pdp.isVisible() and not tab.results.picture.isVisible()


def test_results_follow_keystrokes_and_units(show, workspace):
    tab = show("Pipe")
    assert "11.08 ft" in seen(tab)
    enter(tab, flow="300", length="500", c="140", diameter="4.026")
    assert "10.67 psi" in seen(tab) and "Warning: The velocity of 7.56 ft/s" in seen(tab)
    assert tab.form.inputs["size",].list.currentText() == "As typed"
    workspace.set_units(METRIC)
    assert "7.51 m" in seen(tab) and tab.form.inputs["length",].edit.text() == "152.4"


@pytest.mark.parametrize(
    ("name", "field", "text", "reason"),
    [
        ("Pipe", "flow", "", "Enter a value"),
        ("Pipe", "diameter", "1 3/", "not a number"),
        ("Pipe", "rise", "-", "not a number"),
        ("Hose", "lines", "1.5", "whole number"),
        ("Hydrant", "residual", "90", "below the static"),
    ],
)
def test_a_bad_field_is_marked_and_no_result_stays(show, name, field, text, reason):
    tab = show(name)
    before, results = tab.form.inputs[field,].edit.text(), seen(tab.results)
    enter(tab, **{field: text})
    assert reason in seen(tab.form.inputs[field,])
    assert not any(letter.isdigit() for letter in seen(tab.results))
    assert not tab.results.graph.isVisible() and not tab.results.table.isVisible()
    enter(tab, **{field: before})
    assert seen(tab.results) == results


def test_a_marked_field_grows_to_hold_its_reason(show, qtbot):
    tab = show("Pipe")
    field = tab.form.inputs["flow",]
    usual = field.edit.height()
    enter(tab, flow="9 ft")
    reason = field.reason
    qtbot.waitUntil(lambda: reason.height() >= reason.heightForWidth(reason.width()))
    assert field.edit.height() >= usual


def test_mending_another_field_lifts_an_objection(show):
    tab = show("Hydrant")
    enter(tab, residual="90", static="100", pitot="x")
    pick(tab, "meter", "Flowmeter")  # the pitot no longer counts
    assert tab.model.answer["available"] == pytest.approx(500 * 8**0.54)


def test_material_schedule_and_size_set_c_and_bore(show):
    tab = show("Pipe")
    pick(tab, "size", "2 in")
    pick(tab, "schedule", "Schedule 80")
    assert tab.form.inputs["diameter",].edit.text() == "1.939"
    pick(tab, "material", "Copper, aged")
    assert (tab.model["c"], tab.model["diameter"]) == (130, 1.985)
    pick(tab, "material", "Cast iron, new")  # not made under 3 in
    assert (tab.model["size"], tab.model["diameter"]) == (3, 3.12)


def test_fittings_are_added_and_removed(show):
    tab = show("Pipe")
    adder = button_named(tab, "Add a fitting")
    QTest.mouseClick(adder, LEFT)
    adder.offers.actions()[0].trigger()
    adder.offers.close()
    added = tab.form.inputs["elbow-90",]
    assert added.edit.selectedText() == "1"
    enter(tab, **{"elbow-90": "4", "fittings": "10"})
    assert tab.model.answer["length"] == pytest.approx(210 + 4 * 30 * 1.049 / 12)
    QTest.mouseClick(button_named(tab, f"Remove {added.name}"), LEFT)
    assert tab.model.answer["length"] == 210 and ("elbow-90",) not in tab.form.inputs


def test_the_pointer_reads_every_curve(show):
    graph = show("Hose").results.graph
    assert graph.points.getData()[1].tolist() == [69.75]
    graph.plot.grab()
    place = graph.plot.mapFromScene(graph.plot.plotItem.vb.mapViewToScene(QPointF(100, 50)))
    QTest.mouseMove(graph.plot.viewport(), place)
    assert "At 100 gpm  ▸  1¾ in: 31 psi,  1½ in: 48 psi,  2 in: 16 psi" in seen(graph)


def test_the_table_is_copied_and_saved(show, monkeypatch, tmp_path):
    monkeypatch.setattr(dialogs, "save_file", lambda *given: tmp_path / "a.csv")
    table = show("Hose").results.table
    QTest.mouseClick(table.copy, LEFT)
    QTest.mouseClick(table.save, LEFT)
    saved = (tmp_path / "a.csv").read_text("utf-8-sig")
    assert QApplication.clipboard().text() == saved.replace(",", "\t")
    assert saved.startswith("Flow (gpm),Velocity (ft/s)") and ",69.75," in saved


def test_a_table_goes_by_round_figures_in_any_units(show, workspace):
    view = show("Hose").results.table.view

    def flows():
        return [view.item(line, 0).text() for line in range(view.rowCount())]

    assert flows() == [str(flow) for flow in range(50, 401, 50)]
    workspace.set_units(METRIC)
    assert flows()[:4] == ["200", "400", "568", "600"]


def test_a_pressure_with_a_warning_is_not_shown_in_green(show):
    tab = show("Pump pressure")
    assert not tab.results.pdp.styleSheet()
    enter(tab, **{"line-1.length": "1000"})
    QApplication.processEvents()
    assert "over its working pressure" in seen(tab)
    assert theme.colours().warning in tab.results.pdp.styleSheet()


def test_a_tested_coefficient_becomes_the_departments(show, workspace, monkeypatch):
    monkeypatch.setattr(dialogs, "confirm", lambda *given: True)
    hose, tab = show("Hose"), show("Flow test")
    for inlet, coefficient in (("90", 20), ("70", 10)):
        enter(tab, flow="100", inlet=inlet)
        QTest.mouseClick(tab.save, LEFT)
        assert workspace.rules.hose[1.75].coefficient == coefficient
    assert [path.name for path in Shelf.RULES.own.iterdir()] == ["department.toml"]
    assert hose.model.answer["coefficient"] == 45 and "Saved in department.toml" in seen(tab)
    enter(tab, flow="2")
    assert not tab.save.isEnabled() and "not plausible" in seen(tab)


def test_the_chart_is_saved_and_printed_for_the_rules_in_use(
    show, workspace, monkeypatch, tmp_path, qtbot
):
    monkeypatch.setattr(dialogs, "save_file", lambda *given: tmp_path / "saved.pdf")
    monkeypatch.setattr(QPrintDialog, "exec", printing_to(tmp_path / "printed.pdf"))
    tab = show("Pump chart")
    workspace.set_rules("modern-hose")
    for name, button in (("saved", tab.save), ("printed", tab.send)):
        QTest.mouseClick(button, LEFT)
        qtbot.waitUntil(tab.status.isVisible)
        assert "100 + 45 145 psi" in pdf_pages(tmp_path / f"{name}.pdf")[0]


def test_the_chart_is_on_the_paper_last_chosen_anywhere(show, workspace):
    workspace.remember("paper", "a4")
    tab = show("Pump chart")
    assert (tab.sizes.currentText(), tab.preview.paper.size) == ("A4 paper", "a4")
    QTest.keyClick(tab.sizes, Qt.Key.Key_Up)
    assert (workspace.recall("paper", ""), tab.preview.paper.size) == ("letter", "letter")


def test_tab_walks_down_the_form(show):
    tab = show("Hose")
    tab.form.inputs["hose",].list.setFocus()
    walked = []
    for _ in range(3):
        QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Tab)
        walked.append(QApplication.focusWidget().accessibleName())
    assert walked == ["Flow", "Length", "Lines side by side"]


def test_each_calculator_starts_in_bar_with_a_sound_example_that_fits(show, workspace):
    workspace.set_units(BAR)
    for name in CALCULATORS:
        tab = show(name)
        assert tab.model.answer and not tab.model.answer.warnings, name
        for key, entry in figures(tab.model).items():
            assert tab.model[key] is None or entry.low <= tab.model[key] <= entry.high
        for area in tab.findChildren(QScrollArea):
            assert not area.verticalScrollBar().isVisible(), name
            assert area.widget().width() <= area.viewport().width(), name


@pytest.mark.parametrize("name", CALCULATORS)
def test_extreme_entries_give_an_answer_or_a_reason(show, workspace, name):
    workspace.set_rules("field-rules")
    tab, chance = show(name), random.Random(name)
    for _ in range(8):
        for key, entry in figures(tab.model).items():
            tab.model.put(key, chance.choice([entry.low, entry.high, tab.model[key]]))
        tab.model.follow_choices()
        tab.refresh()
        assert bool(tab.model.answer) == (not any(each.error for each in tab.form.inputs.values()))
