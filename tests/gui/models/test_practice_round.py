from types import SimpleNamespace

import pytest

from tests.records.support import fill
from trainer.gui.models import practice_round
from trainer.records.trainees import GUEST
from trainer.training.topics import Topic


@pytest.fixture(autouse=True)
def seeded():
    practice_round.chance.seed(1)


@pytest.mark.parametrize(("topic", "level"), [(Topic.DRAFT, 1), (Topic.SHUTTLE, 3)])
def test_a_supply_topic_is_not_mastered_by_plain_pump_pressures(workspace, topic, level):
    practice = practice_round.topic_round(topic, level, None)
    for _ in range(8):
        practice.advance(workspace.engine, workspace.rules)
        assert practice.asked.question.kind != "pdp"


def test_an_endless_round_rises_through_the_levels_and_never_ends(workspace):
    practice, levels = practice_round.topic_round(Topic.SINGLE_LINE, None, None), []
    for _ in range(12):
        practice.advance(workspace.engine, workspace.rules)
        levels.append(practice.asked.problem.level)
        assert not practice.at_end
    assert levels == [1] * 4 + [2] * 3 + [3] * 5


@pytest.mark.parametrize("topic", [Topic.NOZZLES, Topic.SINGLE_LINE])
def test_a_round_does_not_ask_what_it_has_just_answered(workspace, topic):
    practice, answers = practice_round.topic_round(topic, 1, None), []
    for _ in range(12):
        practice.advance(workspace.engine, workspace.rules)
        practice.results.append((None, practice.asked.problem))
        answers.append(practice.asked.question.expected)
    assert all(len(set(answers[n : n + 3])) == 3 for n in range(10))


def test_a_weak_spot_gets_problems_that_invite_its_mistake(workspace):
    fill(workspace.records, GUEST, 1, topic="elevation", correct=False, mistake="missing-elevation")
    practice = practice_round.weak_round(workspace.records.progress(GUEST))
    while not practice.at_end:
        practice.advance(workspace.engine, workspace.rules)
        assert "missing-elevation" in [m.mistake.id for m in practice.asked.question.mistakes]


def test_the_streak_is_the_most_right_answers_in_a_row():
    practice = practice_round.topic_round(Topic.SINGLE_LINE, 1, None)
    assert practice.longest_streak == 0
    practice.results = [(SimpleNamespace(correct=right), None) for right in (1, 0, 1, 1, 0, 0, 0)]
    assert (practice.right, practice.longest_streak) == (3, 2)
