"""One problem at a time, from the instructor's window to the projector."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QDialog, QLabel

from tests.classroom.instructor.test_phone_routes import get
from tests.classroom.support import sheet
from tests.gui.classroom.clicks import PATIENCE, click, rows, turn
from tests.gui.support import tab_misses
from tests.worksheets import NO_ELEVATION, RIGHT
from trainer.classroom.messages import Activity
from trainer.gui.classroom.host_screen import POLL
from trainer.scenario.model import load_scenario
from trainer.training.generator.generate import generate
from trainer.training.worksheets.building import build
from trainer.training.worksheets.draft import Draft, DraftProblem


@pytest.fixture
def host(open_window, school):
    """The window, showing a class that is already open."""
    window = open_window("class")
    window.page.start.class_chosen.emit(school.room, False)
    turn(window.page.host, POLL)
    return window.page.host


def words(board):
    return "\n".join(each.text() for each in board.findChildren(QLabel) if each.isVisible())


def sees(qtbot, board, text):
    qtbot.waitUntil(lambda: text in words(board), timeout=PATIENCE)


def answer(school, id_, question, *texts):
    for number, text in enumerate(texts):
        phone = school.phone(f"Recruit {number}")
        phone.next("standing")
        phone.send(type="answers", assignment=id_, serial=1, answers={question: text})
        phone.next("standing", serial=1)
    return phone


def test_the_projector_shows_the_spread_and_the_answer_only_once_revealed(qtbot, host, school):
    tab = host.poll
    host.window().workspace.records.worksheets.keep(sheet())
    click(tab.saved)
    click(next(each for each in host.findChildren(QDialog) if each.isVisible()).go)
    sees(qtbot, tab.board, "Q1 of 3")
    assert not tab_misses(host.window())
    click(tab.next)
    answer(school, school.work.all()[0].id, "Q2", RIGHT[1], NO_ELEVATION, NO_ELEVATION, "900", "")
    click(tab.project)
    board = host.projector.poll
    sees(qtbot, board, "205 psi")
    for shown in (words(board), words(tab.board)):
        assert "4 of 5 answered" in shown
        assert not any(secret in shown for secret in ("224.6", "✓", "right", "Recruit"))
    assert "elevation" in board.mistake.text().lower()

    click(tab.live)
    qtbot.waitUntil(lambda: "205 psi" not in words(board), timeout=PATIENCE)
    assert not board.mistake.isVisible()
    host.projector.activateWindow()
    qtbot.waitUntil(host.projector.isActiveWindow)
    qtbot.keyClick(host.projector, Qt.Key.Key_PageDown)
    sees(qtbot, board, "✓ 225 psi")
    assert board.answer.text() == "Answer: 224.6 psi"
    assert board.mistake.text().startswith("Most common mistake (2 trainees): ")
    qtbot.keyClick(host.projector, Qt.Key.Key_PageDown)
    sees(qtbot, board, "Q3 of 3 · 0 of 5 answered")
    assert not board.answer.isVisible()

    click(tab.end)
    assert tab.new.isVisible() and not tab.reveal.isVisible()
    qtbot.waitUntil(lambda: len(school.records.latest("Recruit 1", 9)) == 1, timeout=PATIENCE)


def test_ending_reveals_what_was_asked_and_nothing_more(qtbot, host, school):
    id_ = school.work.hand_out(sheet(), Activity.POLL)
    phone = answer(school, id_, "Q1", RIGHT[0])
    qtbot.waitUntil(host.poll.end.isVisible, timeout=PATIENCE)
    click(host.poll.end)
    sees(qtbot, host.poll.board, "Answer: ")
    while not (marks := phone.next("standing", closed=True)["marks"]):
        pass
    assert [(mark["question"], mark["correct"]) for mark in marks] == [("Q1", True)]


def test_a_phone_owes_no_drill(host, school):
    school.phone("Al")
    school.work.hand_out_drill(load_scenario("drill-first-line"))
    turn(host, "Hand out")
    assert rows(host.handouts.trainees) == [["Al", "A phone takes no drills", "", ""]]
    assert host.handouts.count.text().startswith("0 of 0 handed in")


def test_a_doubtful_cause_is_not_named(qtbot, host, school):
    key = sheet().items[1].marked_by
    guess = next(psi for psi in range(100, 400) if key.mark_value(psi).doubtful)
    id_ = school.work.hand_out(sheet(), Activity.POLL)
    school.work.ask(id_, "Q2")
    answer(school, id_, "Q2", str(guess))
    school.work.reveal(id_)
    sees(qtbot, host.poll.board, "Answer: 224.6 psi")
    tally = host.hosted.poll.tally(host.hosted.poll.asked)
    assert [(bar.label, bar.mistake) for bar in tally.bars] == [(f"{guess} psi", "")]
    assert not host.poll.board.mistake.isVisible()


def test_a_phone_gets_the_gauges_and_every_choice_has_a_bar(qtbot, host, school):
    paper = build(Draft(entries=[DraftProblem.of(generate("gauges", 1, 1))]))
    key = paper.items[0].marked_by
    wrong = next(choice for n, choice in enumerate(key.choices) if not key.accepts(n))
    id_ = school.work.hand_out(paper, Activity.POLL)
    phone = answer(school, id_, "Q1", wrong)
    [problem] = next(m for m in phone.heard if m["type"] == "handout")["content"]["problems"]
    assert "Intake gauge" in [name for name, _, _ in problem["readings"]]
    with ThreadPoolExecutor(1) as elsewhere:
        fetch = elsewhere.submit(get, school, f"/pictures/{id_}/0", phone.welcome["token"])
        qtbot.waitUntil(fetch.done, timeout=PATIENCE)
    assert QImage.fromData(fetch.result()[2]).width() == 1020

    sees(qtbot, host.poll.board, wrong)
    assert all(choice in words(host.poll.board) for choice in key.choices)
    assert "✓" not in words(host.poll.board)
    click(host.poll.reveal)
    sees(qtbot, host.poll.board, f"✓ {key.choices[int(key.expected)]}")
    assert f"✓ {wrong}" not in words(host.poll.board)
