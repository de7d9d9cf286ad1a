import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from tests.gui.library.support import edit, retitle
from tests.scenario.editing.files import ENGINE, LAY
from trainer.units import METRIC


def test_only_what_was_touched_changes_in_a_hand_written_file(user, workspace):
    workspace.set_units(METRIC)
    path = edit(user, "scenarios", LAY)
    for tab in ("Briefing", "Questions", "Drill", "Timeline", "Lay"):
        user.tab(tab)
    user.row("Wye to Alpha")
    assert user.field("Length").control.text() == "45.72"
    user.type("Length", "45")
    user.key(Qt.Key_S, Qt.ControlModifier)
    assert path.read_text(encoding="utf-8") == LAY.replace("150 ft", "45 m")


def test_an_error_shows_at_its_field_hides_the_pdp_and_is_undone(user, talk, qtbot):
    path = edit(user, "scenarios", LAY)
    user.row("Alpha: ")
    user.type("Flow", "9 ft")
    assert "is a length, not a flow" in user.field("Flow").reason.text()
    qtbot.waitUntil(lambda: user.editor.pdp_card.pdp.text() == "No PDP")
    user.tab("Briefing")
    user.press("Save")
    assert "Flow: " in talk.heard[0]
    assert path.read_text(encoding="utf-8") == LAY
    assert user.field("Flow").control.hasFocus()
    user.key(Qt.Key_Z, Qt.ControlModifier)
    assert (user.field("Flow").control.text(), user.editor.model.error) == ("150", None)


def test_a_broken_file_is_mended_error_by_error(user):
    path = edit(
        user,
        "scenarios",
        LAY.replace('kind = "wye"', 'kind = "wye"\ncolor = 1').replace(
            'to = "bravo"', 'to = "brave"'
        ),
    )
    assert "color" in user.editor.error_bar.verdict.text()
    user.press("Take it out")
    user.press("Show me")
    user.choose("To", "Bravo")
    user.press("Save")
    assert path.read_text(encoding="utf-8") == LAY


@pytest.mark.parametrize(
    ("shelf", "text"),
    [
        ("scenarios", 'hose = 3\nnozzle = "x"\nsupply = []\n[[step]]\nset = [{a = 1}]'),
        ("engines", "rating = [1]\n[outlet.a]\ncolour = -1.5\nhose = 2\nnozzle = true"),
        ("rules", 'base = 1\nallowance = "x"\n[hose]\nbig = [2]\n[named-hose]\na = 1'),
    ],
)
def test_a_file_of_the_wrong_shape_opens_on_every_tab(user, shelf, text):
    edit(user, shelf, text)
    for index in range(user.editor.tabs.count()):
        user.tab(user.editor.tabs.tabText(index))
        assert user.editor.error_bar.verdict.text().startswith("⚠")


def test_tab_goes_down_the_form_and_out_of_the_editor(user):
    edit(user, "engines", ENGINE)
    user.tab("Outlets")
    user.editor.tabs.setFocus()
    seen = []
    for _ in range(30):
        user.key(Qt.Key_Tab)
        seen.append(QApplication.focusWidget())
    names = [widget.accessibleName() for widget in seen]
    assert [name for name in dict.fromkeys(names) if name in user.labels] == [
        each.field.label for each in user.editor.tabs.current.form.inputs.values()
    ]
    assert user.editor.bar.save in seen
    assert not all(map(user.editor.isAncestorOf, seen))


def test_closing_asks_first(user, talk):
    path = retitle(user)
    talk.answers = [None, "Save"]
    assert not user.window.close()
    assert path.read_text(encoding="utf-8") == LAY
    assert user.window.close()
    assert "<b>New" in path.read_text(encoding="utf-8")


@pytest.mark.parametrize("answer", ["Discard", "Keep for later"])
def test_leaving_without_saving(user, talk, answer):
    path = retitle(user)
    talk.answers = [answer]
    user.press("‹ Library")
    assert (user.editor, path.read_text(encoding="utf-8")) == (None, LAY)
    assert user.page.lists.unsaved.isVisible() == (answer != "Discard")


def test_a_file_changed_meanwhile_is_not_overwritten_unasked(user, talk):
    path = retitle(user)
    path.write_text(LAY + "# Theirs.\n", encoding="utf-8")
    talk.answers = [None, "Save a copy"]
    user.press("Save")
    user.press("Save")
    assert path.read_text(encoding="utf-8").endswith("# Theirs.\n")
    assert "<b>New" in path.with_name("b-new.toml").read_text(encoding="utf-8")


@pytest.mark.parametrize("shelf", ["Scenarios", "Engines", "Rules"])
def test_every_tab_is_in_sight(user, shelf):
    user.tab(shelf)
    user.press("Edit a copy")
    tabs = user.editor.tabs
    user.tab(tabs.tabText(0))
    assert tabs.tabBar().sizeHint().width() <= tabs.width()
