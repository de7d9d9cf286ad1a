import sqlite3
import threading
from contextlib import closing

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox

from tests.gui.practice.support import click, enter, press, shown_text
from tests.support import scenario_from
from trainer.gui.models import practice_round, stopwatch
from trainer.gui.models.practice_round import PracticeRound
from trainer.gui.navigation import PageName
from trainer.gui.widgets import dialogs, scenario_picker
from trainer.gui.widgets.problems.past_answer import PastAnswerDialog
from trainer.records import database
from trainer.records.progress import credit
from trainer.records.trainees import GUEST
from trainer.training.generator.generate import from_code
from trainer.training.questions.problem import Problem
from trainer.training.topics import Topic
from trainer.units import METRIC

# The library's first line: 200 ft of 1¾ in to a 150 gpm fog nozzle at 100 psi.
FRICTION = 15.5 * 1.5**2 * 2
PDP = 100 + FRICTION
TWO_FLOORS = 'format = 1\npull = ["crosslay-1", "crosslay-2"]\n[nozzle.crosslay-2]\nfloor = 5'


@pytest.fixture
def page(open_window):
    practice_round.chance.seed(1)
    return open_window("practice").page


@pytest.fixture
def first_line(qtbot, page):
    page.course.code.setFocus()
    enter(qtbot, "first-line")
    assert page.showing is page.asking
    return page.asking


@pytest.fixture
def pass_time(monkeypatch):
    now = [0.0]
    monkeypatch.setattr(stopwatch, "monotonic", lambda: now[0])

    def go_on(screen, seconds):
        now[0] += seconds
        screen.clock.tick()

    return go_on


def saved(workspace):
    return workspace.records.latest(workspace.trainee or GUEST, 99)


def reply(qtbot, screen, workspace, right=True):
    question = screen.asked.step
    if question.choices:
        click(
            qtbot,
            screen.entry.options.button(int(question.expected) if right else not question.expected),
        )
        enter(qtbot)
    else:
        enter(qtbot, question.show(question.expected * (1 if right else 2), workspace.units))


def test_a_whole_round_by_keyboard(qtbot, page, workspace):
    workspace.set_trainee("Recruit A")
    press(qtbot, Qt.Key.Key_Down)
    assert page.course.title.text() == "2. Single line"
    enter(qtbot)
    codes, asked = [], 0
    while page.showing is page.asking:
        codes.append(page.asking.asked.problem.code)
        reply(qtbot, page.asking, workspace, right=asked != 1)
        asked += 1
        assert len(saved(workspace)) == asked
        assert ("✗ Not" if asked == 2 else "✓ Right") in shown_text(page)
        enter(qtbot)
    assert len(set(codes)) == asked == 5
    assert f"{asked - 1} of {asked}" in shown_text(page.summary)
    qtbot.keyClick(page.summary.answers, Qt.Key.Key_Return)
    review = page.findChild(PastAnswerDialog)
    assert f"Code {codes[0]}" in shown_text(review)
    review.accept()
    click(qtbot, page.summary.again)
    assert page.asking.asked.problem.code not in codes
    page.asking.end.click()
    assert page.course.topics.progress.mastery("single-line").share == (asked - 1) / 10


@pytest.mark.parametrize("topic", Topic)
def test_every_topic_has_a_lesson_and_can_be_worked_step_by_step(qtbot, workspace, page, topic):
    page.open_topic(topic)
    assert len(page.course.text.toPlainText()) > 200
    enter(qtbot)
    page.asking.stepwise.setChecked(True)
    while not page.asking.asked.done:
        reply(qtbot, page.asking, workspace)
    assert [(attempt.topic, attempt.correct) for attempt in saved(workspace)] == [(topic, True)]
    assert page.minimumSizeHint().width() < 1280 and page.minimumSizeHint().height() < 620


def test_an_unreadable_answer_costs_nothing_and_any_unit_reads(qtbot, first_line, workspace):
    enter(qtbot)
    enter(qtbot, "about a lot")
    assert first_line.entry.reason.isVisible() and saved(workspace) == []
    enter(qtbot, "11,7 bar")
    assert [attempt.correct for attempt in saved(workspace)] == [True]


def test_the_mistake_is_named_and_the_working_shown(qtbot, first_line, workspace):
    enter(qtbot, f"{FRICTION:.0f}")
    (attempt,) = saved(workspace)
    assert "nozzle" in attempt.mistake
    assert "nozzle pressure" in shown_text(first_line).partition("✗ Not 70 psi")[2].lower()
    assert "15.5 × 1.5² × 2" in shown_text(first_line)


def test_step_by_step_charges_a_slip_once(qtbot, first_line, workspace):
    first_line.stepwise.click()
    for typed in ("100", "40", "140"):  # nozzle, friction, and their sum
        assert saved(workspace) == []
        enter(qtbot, typed)
    assert "carried forward" in shown_text(first_line)
    assert "✗ 1 of 3 steps" in shown_text(first_line)
    assert [(a.typed, a.correct) for a in saved(workspace)] == [("140 psi after a mistake", False)]


def test_a_choice_is_picked_by_keys_and_its_working_spoils_no_later_question(qtbot, page):
    scenario = scenario_from(TWO_FLOORS)
    page.start(
        practice_round.single_round("Two", lambda *_: Problem.of(scenario, ["governing", "pdp"]))
    )
    enter(qtbot)
    assert page.asking.entry.reason.text() == "Pick an answer."
    press(qtbot, Qt.Key.Key_Down)
    enter(qtbot)
    assert "✓ Right: Crosslay 2" in shown_text(page)
    assert "189.8" not in shown_text(page)
    enter(qtbot)
    enter(qtbot, str(PDP + 4 * 5))
    assert "189.8" in shown_text(page).partition("THE WORK")[2]


@pytest.mark.parametrize(
    ("questions", "secret", "answer"),
    [(["governing", "pdp"], "189.8", "Crosslay 2"), (["pdp", "governing"], "169.8", "189.8 psi")],
)
def test_a_missed_questions_working_waits_until_it_spoils_nothing(
    qtbot, page, questions, secret, answer
):
    scenario = scenario_from(TWO_FLOORS)
    page.start(practice_round.single_round("Two", lambda *_: Problem.of(scenario, questions)))
    first = page.asking.prompt.text()
    click(qtbot, page.asking.give_up)
    assert f"The answer is {answer}." in shown_text(page) and secret not in shown_text(page)
    enter(qtbot)
    click(qtbot, page.asking.give_up)
    assert first in shown_text(page).partition("THE WORK")[2] and secret in shown_text(page)


def test_a_mistake_is_named_without_the_next_answer(qtbot, page):
    scenario = scenario_from(TWO_FLOORS)
    page.start(
        practice_round.single_round("Two", lambda *_: Problem.of(scenario, ["governing", "pdp"]))
    )
    press(qtbot, Qt.Key.Key_Up)
    enter(qtbot)
    assert "line that needs less" in shown_text(page) and "189.8" not in shown_text(page)


def test_a_steps_hint_is_about_that_step(qtbot, first_line):
    first_line.stepwise.click()
    enter(qtbot, "100")
    enter(qtbot, "70")
    click(qtbot, first_line.hint)
    assert "nozzle + friction" in shown_text(first_line).partition("Hint 1:")[2].splitlines()[0]


def test_converted_figures_come_with_the_way_to_round_ones(page, workspace):
    workspace.set_units(METRIC)
    assert "choose metric rules" in page.course.setup.text()
    workspace.set_rules("metric")
    assert "converted" not in page.course.setup.text()


def test_hints_come_one_at_a_time_and_are_recorded(qtbot, first_line, workspace):
    for number in (1, 2):
        click(qtbot, first_line.hint)
        assert shown_text(first_line).count("Hint ") == number
    enter(qtbot, "170")
    assert [(attempt.correct, attempt.hints) for attempt in saved(workspace)] == [(True, 2)]


def test_asking_for_the_answer_is_a_miss(qtbot, first_line, workspace):
    click(qtbot, first_line.give_up)
    assert [(attempt.correct, attempt.typed) for attempt in saved(workspace)] == [(False, "")]
    assert not first_line.pump.isVisible()


@pytest.mark.parametrize(("typed", "correct"), [("", False), ("170", True)])
def test_the_minute_runs_only_on_this_page_then_hands_in(
    qtbot, pass_time, first_line, page, workspace, typed, correct
):
    first_line.timed.click()
    qtbot.keyClicks(first_line.entry.edit, typed)
    pass_time(first_line, 45)
    workspace.navigator.show_progress()
    pass_time(first_line, 500)
    workspace.navigator.show_practice()
    assert first_line.clock.text() == "0:15"
    pass_time(first_line, 15)
    assert [(a.correct, a.seconds) for a in saved(workspace)] == [(correct, 60)]
    enter(qtbot)  # a moment too late for the answer
    assert page.showing is first_line


def test_pump_it_runs_the_lay_at_the_recruits_own_answer(qtbot, first_line, workspace):
    enter(qtbot, "135")
    click(qtbot, first_line.pump)
    panel = first_line.window().page
    assert panel.scenario.plan().pdp == pytest.approx(PDP)
    assert panel.simulation.snapshot.discharge == pytest.approx(135, abs=1)
    workspace.navigator.show_practice()
    enter(qtbot)
    assert "Round over" in shown_text(first_line.window().page)


def test_a_question_follows_the_units_and_keeps_what_was_typed(qtbot, first_line, workspace):
    qtbot.keyClicks(first_line.entry.edit, "170")
    workspace.set_units(METRIC)
    assert "psi" not in shown_text(first_line)
    enter(qtbot)
    assert "✓ Right: 1,172 kPa" in shown_text(first_line)


def test_an_open_question_follows_the_rules(qtbot, first_line, workspace, tmp_path):
    (rules := tmp_path / "own.toml").write_text(
        'format = 1\ntitle = "Own"\n[hose."1 3/4 in"]\ncoefficient = 10', encoding="utf-8"
    )
    workspace.set_rules(rules)
    assert "Rules: Own" in shown_text(first_line)
    enter(qtbot, str(100 + 10 * 1.5**2 * 2))
    assert saved(workspace)[0].correct


def test_a_round_survives_taking_a_name_but_not_a_change_of_trainee(first_line, page, workspace):
    workspace.set_trainee("Recruit A")
    assert page.showing is first_line
    workspace.set_trainee("Recruit B")
    assert page.showing is page.course and not page.invitation.isVisible()


def test_a_wrong_code_is_explained(qtbot, page):
    assert page.invitation.isVisible()
    page.course.code.setFocus()
    enter(qtbot, "frist-line")
    assert "frist-line" in page.findChild(QMessageBox).text()
    assert page.showing is page.course


def test_a_library_scenario_is_asked(qtbot, page, workspace, monkeypatch):
    path = workspace.load("two-crosslays").document.path
    monkeypatch.setattr(scenario_picker, "pick_scenario", lambda *_: path)
    click(qtbot, page.course.library)
    assert page.asking.problem.code.text() == "Code two-crosslays"


def test_practice_goes_on_while_saving_fails(qtbot, first_line, page, workspace, monkeypatch, home):
    monkeypatch.setattr(database, "WAIT", 0.01)
    monkeypatch.setattr(dialogs, "confirm", lambda *_: False)
    (home / "unsaved").write_text("a file in the way", encoding="utf-8")
    with closing(sqlite3.connect(workspace.records.database.path)) as holder:
        holder.execute("BEGIN EXCLUSIVE")
        enter(qtbot, "170")
        assert "1 answer not saved yet" in shown_text(page)
        assert "✓ Right" in shown_text(page)
        assert not page.can_close()
    click(qtbot, page.saving.again)
    assert not page.saving.isVisible() and len(saved(workspace)) == 1


def test_damaged_records_are_not_passed_off_as_a_fresh_start(open_window, home):
    home.mkdir(exist_ok=True)
    (home / "records.sqlite").write_bytes(b"rubbish" * 99)
    assert "The records file is damaged" in shown_text(open_window("practice").page)


def test_words_grow_on_a_projector_and_shrink_again(qtbot, first_line):
    window, parts = (
        first_line.window(),
        (first_line.prompt, first_line.count, first_line.entry.edit),
    )

    def sizes():
        return [part.font().pixelSize() for part in parts]

    usual = sizes()
    window.resize(1920, 1080)
    qtbot.waitUntil(lambda: sizes() == [int(f"{size * 1.25:.0f}") for size in usual])
    window.resize(1366, 728)
    qtbot.waitUntil(lambda: sizes() == usual)
    assert window.size().toTuple() == (1366, 728)


def test_a_cautioned_answer_is_told_and_earns_half_mastery(qtbot, page, workspace):
    page.course.code.setFocus()
    enter(qtbot, "EL2-TK1C-H6")
    for typed in ("15", "", "92"):  # 87.1 psi, with the first floor counted
        enter(qtbot, typed)
    shown = shown_text(page.asking)
    assert "Right, with a caution: 92 psi" in shown and "Counted the first floor" in shown
    last, first = saved(workspace)
    assert (last.correct, last.mistake) == (True, "first-floor-counted")
    assert [credit(first), credit(last)] == [1, 0.5]


def test_closed_book_hides_what_is_learned_even_in_hints_and_steps(qtbot, first_line):
    def leaks():
        shown = shown_text(first_line) + first_line.problem.fireground.drawing.description
        return [words for words in ("15.5", "Q²", "100 psi") if words in shown]

    assert len(leaks()) == 3
    first_line.closed_book.click()
    while first_line.hint.isEnabled():
        click(qtbot, first_line.hint)
    assert not leaks()
    first_line.stepwise.click()
    assert not leaks()


def test_a_sum_shows_its_value_and_is_kept_unless_sums_are_turned_off(qtbot, page, first_line):
    page.workspace.remember("arithmetic", False)
    enter(qtbot, "100+15.5*1.5^2*2")
    assert "turned off" in first_line.entry.error and not first_line.asked.done
    assert "169.75" not in shown_text(first_line)
    page.workspace.remember("arithmetic", True)
    qtbot.keyClicks(first_line.entry.edit, "100+15.5*1.5^2*2")
    assert f"= {PDP} psi" in shown_text(first_line)
    enter(qtbot)
    [(attempt, _)] = page.round.results
    assert (attempt.correct, attempt.typed) == (True, "100+15.5*1.5^2*2 = 169.8 psi")


def test_a_problem_on_the_gauges_is_made_off_the_windows_thread(open_window):
    page = open_window("practice").page
    threads = []

    def source(number, engine, rules):
        threads.append(threading.current_thread())
        yield from_code("RG1B-WMKZ", engine, rules)

    page.start(PracticeRound("Gauges", 1, source, topic=Topic.GAUGES))
    assert page.showing is page.asking and page.round.number == 0
    page.asking.next_wanted.emit()  # its second question
    assert page.round.place == 1
    assert len(threads) == 1 and threads[0] is not threading.main_thread()


def test_a_problem_on_the_gauges_follows_a_new_engine_once_it_shows(qtbot, open_window, workspace):
    window = open_window("practice")
    page = window.page
    threads = []

    def source(number, engine, rules):
        threads.append(threading.current_thread())
        yield from_code("RG1B-WMKZ", engine, rules)

    page.start(PracticeRound("Gauges", 1, source, topic=Topic.GAUGES))
    window.go(PageName.CALCULATOR)
    workspace.set_engine("pumper-1250")
    assert len(threads) == 1
    window.go(PageName.PRACTICE)
    qtbot.waitUntil(lambda: page.asking.asked.problem.scenario.engine.name == "pumper-1250")
    assert len(threads) == 2 and threading.main_thread() not in threads
