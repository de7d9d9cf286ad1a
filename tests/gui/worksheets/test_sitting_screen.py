import time

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from tests.records.support import full_disk
from tests.worksheets import sheet
from trainer.errors import InputError
from trainer.gui.manual import Manual
from trainer.gui.navigation import PageName
from trainer.gui.worksheets.marked_paper import MarkedPaperDialog
from trainer.scenario.model import load_scenario
from trainer.training.questions.problem import Problem
from trainer.training.worksheets.building import build
from trainer.training.worksheets.draft import Draft, DraftProblem


def sit(user, worksheet):
    user.open_sheet(worksheet)
    user.tab("Take")
    user.type("Recruit A\n")
    return user.page.sitting


def test_any_order_with_no_feedback_and_back_after_a_crash(start, monkeypatch):
    user = start()
    screen = sit(user, sheet(minutes=10))
    assert not user.page.tabs.isVisible()
    screen.view.go(2)
    user.type("135")
    user.click(screen.back)
    user.type("20")
    seen = " ".join(label.text() for label in screen.findChildren(QLabel) if label.isVisible())
    assert not any(telling in seen for telling in ("✓", "✗", "224", "lesson"))
    screen.blockSignals(True)  # from here on, as if it had been killed
    then = time.time() + 240
    monkeypatch.setattr(time, "time", lambda: then)

    again = start()
    again.settle()
    again.click(again.page.tab.resume)
    resumed = again.page.sitting
    assert resumed.sitting.script.answers == {"Q2": "20", "Q3": "135"}
    assert resumed.clock.text()[:2] in ("5:", "6:")
    with pytest.raises(InputError, match="being taken"):
        again.page.open_file(again.folder / "sheet.json")


def test_it_is_handed_in_when_the_time_is_up(user, monkeypatch):
    sit(user, sheet(minutes=1))
    user.type("170\n22")
    then = time.time() + 61
    monkeypatch.setattr(time, "time", lambda: then)
    user.type("5")
    assert user.page.sitting is None and user.page.work.scripts[0].answers == {
        "Q1": "170",
        "Q2": "22",
    }
    assert user.window.findChild(MarkedPaperDialog).score.text() == "33.3% · Fail"


def test_an_unreadable_answer_is_pointed_out_before_handing_in(user):
    screen = sit(user, sheet())
    user.type("170 gpm\n")
    assert screen.view.at == 0 and "is a flow" in screen.entry.reason.text()
    user.click(screen.hand_in)
    assert "No answer: 2 questions.\nCannot be read (⚠): 1 answer." in user.asked[0]
    assert user.scores() == {"Recruit A": None}


def test_a_choice_is_kept_through_leaving(user):
    problem = Problem.of(load_scenario("wye-to-two-floors"), ["governing"])
    screen = sit(user, build(Draft(entries=[DraftProblem.of(problem)])))
    user.key(Qt.Key.Key_Down)
    user.key(Qt.Key.Key_Space)
    user.click(screen.leave)
    user.click(user.page.tab.resume)
    assert user.page.sitting.entry.text == "Bravo"
    user.click(user.page.sitting.hand_in)
    assert user.scores() == {"Recruit A": 100}


def test_a_full_disk_is_shown_and_loses_no_answer(user):
    screen = sit(user, sheet())
    with full_disk():
        user.type("170")
        assert "not being saved" in screen.trouble.text()
        user.click(screen.hand_in)
        assert "could not be handed in" in screen.trouble.text()
    user.click(screen.hand_in)
    assert user.scores() == {"Recruit A": 33} and not user.page.work.trouble


@pytest.mark.parametrize(
    ("reply", "name"), [("I am Récruit A", "Récruit A"), ("I am new here", "Recruit A")]
)
def test_a_name_like_a_known_one_is_asked_about(user, workspace, reply, name):
    workspace.records.add_trainee("Récruit A")
    user.answer(reply)
    sit(user, sheet())
    (sitting,), _ = user.page.work.sittings()
    assert sitting.script.name == name


def offered(window):
    tabs = window.bar.tabs
    return [tabs.tabText(at) for at in range(tabs.count()) if tabs.isTabEnabled(at)]


def test_a_closed_book_shuts_the_rest_until_it_is_left(user):
    window = user.window
    window.show_manual()
    manual = window.findChild(Manual)
    screen = sit(user, sheet(closed_book=True))
    user.type("170")
    user.key(Qt.Key.Key_F1)
    user.key(Qt.Key.Key_6, Qt.KeyboardModifier.ControlModifier)
    window.open("first-line")
    assert "Closed book" in user.message()
    assert window.page is user.page and offered(window) == ["Worksheets"]
    assert not manual.isVisible() and not window.bar.course.isVisible()
    window.go(PageName.DRILL)  # as a class may
    assert offered(window) == ["Drill", "Worksheets"]
    assert window.bar.tabs.tabText(window.bar.tabs.currentIndex()) == "Drill"
    window.go(PageName.WORKSHEETS)
    user.click(screen.leave)
    assert len(offered(window)) == len(PageName)
    assert user.page.work.sittings()[0][0].script.answers == {"Q1": "170"}
    user.key(Qt.Key.Key_F1)
    assert manual.isVisible()


def test_a_closed_book_that_cannot_be_saved_traps_nobody(user, monkeypatch):
    screen = sit(user, sheet(closed_book=True))
    monkeypatch.setattr(screen.model, "save", lambda: False)
    user.click(screen.leave)
    assert user.page.sitting is screen and len(offered(user.window)) == len(PageName)
