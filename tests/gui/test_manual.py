import re

import pytest
from PySide6.QtCore import QPoint, Qt, QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QDialog

from trainer.gui.manual import FOLDER, PICTURES, Manual, anchor, topics
from trainer.gui.navigation import PageName
from trainer.gui.widgets import dialogs
from trainer.paths import RESOURCES
from trainer.scenario.model import load_scenario

README = RESOURCES.parent / "README.md"


def helped(qtbot, window):
    """The title of the page that F1 opens."""
    window.activateWindow()
    qtbot.waitUntil(window.isActiveWindow)
    qtbot.keyClick(window, Qt.Key.Key_F1)
    manual = window.findChild(Manual)
    assert manual.isVisible()
    manual.close()
    return manual.text.toPlainText().split("\n")[0]


def test_f1_opens_the_pages_help_and_the_manual_can_be_searched(qtbot, open_window):
    window = open_window("calculator")
    qtbot.keyClick(window, Qt.Key.Key_F1)
    manual = window.findChild(Manual)
    assert "Calculator" in manual.contents.currentItem().text().title()
    qtbot.keyClicks(manual.search, "no NFPA standard")
    assert manual.text.toPlainText().startswith("The hydraulic model")


def test_f1_follows_every_page_and_the_tabs_that_have_their_own_help(qtbot, open_window):
    window = open_window()
    titles = []
    for name in PageName:
        window.go(name)
        titles.append(helped(qtbot, window))
    assert titles == [
        "The panel",
        "Practice",
        "Progress and records",
        "Drills",
        "Worksheets",
        "Calculator",
        "Library",
        "The Class page",
    ]
    window.go(PageName.PROGRESS).tabs.setCurrentIndex(2)
    assert helped(qtbot, window) == "Classes and training records"
    drill = window.go(PageName.DRILL)
    drill.chooser.tabs.setCurrentWidget(drill.chooser.service)
    assert helped(qtbot, window) == "The annual service test"
    drill.chooser.tabs.setCurrentIndex(0)
    drill.chooser.browser.select("drill-two-engines")
    qtbot.mouseClick(drill.chooser.alone, Qt.MouseButton.LeftButton)
    assert helped(qtbot, window) == "Two engines, one relay"
    practice = window.go(PageName.PRACTICE)
    practice.open_topic("gauges")
    assert helped(qtbot, window) == "Read the gauges"


def test_pictures_fit_the_page_and_a_link_goes_to_its_heading(qtbot, open_window):
    window = open_window("calculator")
    manual = Manual(window)
    manual.show_topic("worked-example")
    text = manual.text
    heights = []
    for width in (900, 1200):
        manual.resize(width, 600)
        qtbot.wait(20)
        picture = text.document().find("\ufffc").block()
        heights.append(text.document().documentLayout().blockBoundingRect(picture).height())
        assert heights[-1] == pytest.approx(text.viewport().width() * 768 / 1366, rel=0.08)
        assert text.horizontalScrollBar().maximum() == 0
    assert heights[0] < heights[1]
    text.anchorClicked.emit(QUrl("drills.md#your-own-acts"))
    assert text.cursorForPosition(QPoint(30, 8)).block().text() == "Your own acts"


def test_f1_in_a_modal_dialog_opens_help_that_can_be_used_and_closes_with_it(qtbot, open_window):
    window = open_window("calculator")
    dialog = QDialog(window)
    dialog.setModal(True)
    for topic, title in ((None, "Calculator"), ("sound", "Sound")):
        dialog.setProperty("help_topic", topic)
        dialog.show()
        dialog.activateWindow()
        qtbot.waitUntil(dialog.isActiveWindow)
        qtbot.keyClick(dialog.windowHandle(), Qt.Key.Key_F1)
        (manual,) = window.findChildren(Manual)
        assert manual.contents.currentItem().text() == title
        qtbot.waitUntil(manual.isActiveWindow)
        qtbot.keyClick(manual.windowHandle(), Qt.Key.Key_Q)  # which a blocked window never gets
        qtbot.keyClick(manual.windowHandle(), Qt.Key.Key_F1)
        assert (manual.search.text(), window.findChildren(Manual)) == ("q", [manual])
        dialog.reject()
        assert not manual.isVisible()


@pytest.fixture
def manual(open_window):
    made = Manual(open_window("calculator"))
    made.show_topic("hydraulics")
    return made


def test_back_returns_to_where_a_link_was_followed(qtbot, manual):
    bar = manual.text.verticalScrollBar()
    assert not manual.back.isEnabled()
    bar.setValue(700)
    manual.text.anchorClicked.emit(QUrl("grading.md"))
    bar.setValue(90)
    manual.text.anchorClicked.emit(QUrl("#named-mistakes"))
    for title, place in (("Questions and grading", 90), ("The hydraulic model", 700)):
        qtbot.mouseClick(manual.back, Qt.MouseButton.LeftButton)
        assert (manual.contents.currentItem().text(), bar.value()) == (title, place)
    assert not manual.back.isEnabled()


def test_a_web_link_goes_to_the_browser_or_its_address_is_told(manual, monkeypatch):
    opened = []
    told = []
    monkeypatch.setattr(QDesktopServices, "openUrl", lambda url: opened.append(url.toString()))
    monkeypatch.setattr(dialogs, "tell", lambda parent, title, text: told.append(text))
    manual.text.anchorClicked.emit(QUrl("https://example.org/a"))
    assert (opened, told) == (["https://example.org/a"], ["The address is https://example.org/a"])
    assert manual.text.toPlainText().startswith("The hydraulic model")


def test_search_takes_words_in_any_order_and_enter_goes_through_the_matches(qtbot, manual):
    manual.search.setText("gravel turbo")
    assert manual.contents.currentItem().text() == "Sound"
    manual.search.setText("gravel xylophone")
    assert manual.found.text() == "No page has these words."
    manual.show_topic("hydraulics")
    manual.search.setText("EPANET")
    seen = []
    for _ in range(4):
        assert manual.text.textCursor().selectedText().upper() == "EPANET"
        seen.append((manual.contents.currentItem().text(), manual.text.textCursor().position()))
        qtbot.keyClick(manual.search, Qt.Key.Key_Return)
    assert len(set(seen)) == 4
    assert [title for title, _ in seen[:3]] == ["The hydraulic model", "Installing", "Installing"]


def test_the_manual_lists_every_page_and_has_no_dead_link():
    pages = topics()
    assert set(pages) == {path.stem for path in FOLDER.glob("*.md")}
    texts = {FOLDER / f"{name}.md": text for name, text in pages.items()}
    linked = set()
    for page, text in (texts | {README: README.read_text(encoding="utf-8")}).items():
        for file, heading in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
            target = page.parent / file if file else page
            linked.add(target)
            assert target.is_file(), (page.name, file)
            if heading:
                headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.M)
                assert heading in map(anchor, headings), (page.name, file, heading)
    pictures = set(PICTURES.iterdir())
    assert pictures <= linked
    assert sum(path.stat().st_size for path in pictures) < 2_000_000


def test_pages_for_users_hold_no_commands_or_file_syntax():
    pages = topics()
    for_users = pages["index"].partition("## Files and programming")[0]
    names = set(re.findall(r"\]\(([\w-]+)\.md\)", for_users)) - {"installing"}
    assert len(names) > 20
    syntax = r"```|pump-trainer |`--\w|JSON|PUMP_TRAINER"
    assert [name for name in names if re.search(syntax, pages[name])] == []


def test_the_worked_examples_figures_are_the_books_and_the_trainers():
    friction = 15.5 * 1.5**2 * 2
    easier = 50 + friction
    harder = 100 + friction + 5
    plan = load_scenario("two-crosslays").plan()
    found = (plan.pdp, plan.outlets["crosslay-1"].pressure, plan.flow)
    assert found == pytest.approx((harder, easier, 300))
    text = topics()["worked-example"]
    for figures in (
        f"15.5 × 1.5² × 2 = {friction} psi",
        f"| Friction loss | {friction} | {friction} |",
        f"| Needed | {easier} | {harder} |",
        f"Pump {harder:.0f} psi",
        f"Gate Crosslay 1 to {easier:.0f} psi",
        f"{plan.flow:.0f} gpm",
        f"easier line | {easier:.0f} |",
        f"100 ft of hose | {harder - friction / 2:.0f} |",
        f"pressures | {round(easier) + round(harder)} |",
    ):
        assert figures in text
