import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QMessageBox

from trainer.gui.widgets import dialogs
from trainer.gui.widgets.scenario_picker import ScenarioBrowser, ScenarioDialog
from trainer.units import METRIC


@pytest.fixture
def own(home):
    (home / "scenarios").mkdir(parents=True)
    return home / "scenarios"


@pytest.fixture
def dialog(qtbot, workspace, own):
    made = ScenarioDialog(workspace, None, "two-crosslays")
    qtbot.addWidget(made)
    with qtbot.waitActive(made):
        made.show()
        made.activateWindow()
    return made


def test_it_opens_on_the_current_scenario_with_its_preview(dialog, workspace):
    browser = dialog.browser
    assert browser.search.hasFocus()
    assert browser.preview.heading.text() == "House fire, two crosslays"
    assert browser.briefing.text().startswith("One crew holds")
    assert "200 ft of 1¾ in" in browser.view.accessibleDescription()
    workspace.set_units(METRIC)
    assert "61 m of 45 mm" in browser.view.accessibleDescription()


def test_type_arrow_and_enter(qtbot, dialog):
    browser = dialog.browser
    qtbot.keyClicks(browser.search, "metric wye")
    assert [entry.name for entry in browser.shown] == [
        "germany-three-lines-from-the-divider",
        "uk-dividing-breeching",
        "metric-farmyard-wye",
        "metric-twin-feeders",
    ]
    qtbot.keyClick(browser.search, Qt.Key_Down)
    qtbot.keyClick(browser.search, Qt.Key_Return)
    assert dialog.result() == QDialog.Accepted
    assert dialog.path.stem == "uk-dividing-breeching"


def test_filters_narrow_the_list_and_select_clears_them(dialog):
    browser = dialog.browser
    browser.topic.setCurrentText("Foam")
    browser.level.setCurrentText("Level 3")
    assert {(entry.topic, entry.level) for entry in browser.shown} == {("foam", 3)}
    browser.select("first-line")
    assert (browser.current.name, browser.topic.currentText()) == ("first-line", "All topics")


def test_no_match_says_what_to_do(qtbot, dialog):
    qtbot.keyClicks(dialog.browser.search, "zzzz")
    qtbot.keyClick(dialog.browser.search, Qt.Key_Return)
    assert "Try fewer words" in dialog.browser.facts.text()
    assert dialog.isVisible()
    assert not dialog.open_button.isEnabled()


@pytest.mark.parametrize(
    ("text", "cause"), [('titel = "x"', 'Did you mean "title"?'), ('pull = ["boom"]', "boom")]
)
def test_a_broken_file_shows_its_error_until_it_is_mended(qtbot, dialog, own, text, cause):
    browser = dialog.browser
    (own / "mine.toml").write_text(text, encoding="utf-8")
    browser.refresh()
    browser.topic.setCurrentText("Your own scenarios")
    assert "line 1" in browser.trouble.text()
    assert cause in browser.trouble.text()
    qtbot.keyClick(browser.list, Qt.Key_Return)
    assert dialog.path is None
    (own / "mine.toml").write_text('pull = ["crosslay-1"]', encoding="utf-8")
    browser.refresh()
    qtbot.mouseClick(dialog.open_button, Qt.LeftButton)
    assert dialog.path == own / "mine.toml"


def test_open_a_file_stays_open_on_a_bad_one(qtbot, dialog, tmp_path, monkeypatch):
    path = tmp_path / "elsewhere.toml"
    monkeypatch.setattr(dialogs, "open_file", lambda *_: path)
    path.write_text("format = 9", encoding="utf-8")
    qtbot.mouseClick(dialog.file_button, Qt.LeftButton)
    box = dialog.findChild(QMessageBox)
    assert "newer" in box.text()
    box.accept()
    assert dialog.path is None
    path.write_text('pull = ["crosslay-1"]', encoding="utf-8")
    qtbot.mouseClick(dialog.file_button, Qt.LeftButton)
    assert dialog.path == path


def test_a_page_can_keep_only_some_entries(qtbot, workspace):
    browser = ScenarioBrowser(workspace, lambda entry: entry.topic == "shuttle")
    qtbot.addWidget(browser)
    assert {entry.topic for entry in browser.shown} == {"shuttle"}
    assert [entry.level for entry in browser.shown] == sorted(e.level for e in browser.shown)
