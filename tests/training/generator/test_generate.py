import json

import pytest

from tests.support import DATA
from tests.training.trainee import faults
from trainer.errors import InputError
from trainer.scenario.model import load_scenario
from trainer.scenario.notices import notices
from trainer.scenario.reading.document import Document
from trainer.scenario.rules.rule_set import build_rules, load_rules
from trainer.scenario.tables.engine import build_engine, load_engine
from trainer.training.course.topic_lessons import lesson
from trainer.training.generator.generate import from_code, generate
from trainer.training.generator.versions import vary, versions
from trainer.training.grader import Stepper
from trainer.training.questions.problem import Problem
from trainer.training.topics import CALCULATED, LEVELS, Topic
from trainer.units import BAR, METRIC, US

TWO_OUTLETS = {"rating": "750 gpm", "tank": "500 gal", "outlet": {"alpha": {}, "wye": {}}}
SETUPS = {
    "textbook": (load_engine(), load_rules()),
    "metric": (load_engine("pumper-metric"), load_rules("metric")),
    "field": (load_engine("pumper-1250"), load_rules("field-rules")),
    "wildland": (load_engine("wildland"), load_rules("wildland")),
    "two-outlets": (build_engine(Document.of(TWO_OUTLETS)), load_rules("metric")),
}


def answers(problem):
    return tuple(round(question.expected, 3) for question in problem.questions)


@pytest.mark.parametrize("setup", SETUPS)
@pytest.mark.parametrize("topic", CALCULATED)
def test_problems_are_realistic_reproducible_and_can_be_worked_through(topic, setup):
    units = {"textbook": US, "metric": METRIC}.get(setup, BAR)
    for level in LEVELS:
        problem = generate(topic, level, 7, *SETUPS[setup])
        assert (problem.topic, problem.level) == (topic, level)
        assert faults(problem) == notices(problem.scenario, problem.plan, US) == []
        again = from_code(problem.code.lower().replace("-", " "), *SETUPS[setup])
        assert again.scenario.document.data == problem.scenario.document.data
        stepper = Stepper(problem.questions[-1])
        while step := stepper.step:
            assert "{" not in step.prompt(units) + "".join(
                s.words(units) for s in step.mistakes[:3]
            )
            stepper.answer(step.show(step.expected, units), units)
        assert stepper.correct


def test_released_codes_keep_their_meaning():
    for code, hose in json.loads((DATA / "problem-codes.json").read_text("utf-8")).items():
        problem = from_code(code)
        assert (problem.code, problem.note) == (code, "")
        assert [
            f"{h['length']} of {h['size']}" for h in problem.scenario.document.data["hose"]
        ] == hose


def test_a_code_from_other_rules_says_so():
    code = generate("wyes", 1, 1).code
    assert "other rules" in from_code(code, rules=load_rules("modern-hose")).note
    assert from_code(code[:-3], rules=load_rules("modern-hose")).note == ""


@pytest.mark.parametrize(
    "text", ["", "ZZ1-0000", "WY4-0000", "first-lime", "WY1-0000" + "-V1" * 99]
)
def test_a_bad_code_is_refused(text):
    with pytest.raises(InputError, match="code"):
        from_code(text)


def test_an_engine_that_cannot_do_a_topic_is_replaced_and_named():
    problem = generate("master-streams", 1, 1, *SETUPS["wildland"])
    assert problem.scenario.engine.name == "pumper-1500"
    assert "Wildland engine" in problem.note and "1,500 gpm pumper" in problem.note
    assert generate("wyes", 1, 1, *SETUPS["wildland"]).scenario.engine.name == "wildland"


def test_rules_that_allow_no_lay_are_explained():
    with pytest.raises(InputError, match="working pressures"):
        generate("wyes", 1, 1, rules=build_rules(Document.of({"hose-limit": "40 psi"})))


def test_a_problem_can_be_aimed_at_a_mistake():
    for seed in range(5):
        problem = generate("master-streams", 2, seed, mistake="full-flow-each-line")
        assert len(problem.scenario.layout.outlets) == 2


@pytest.mark.parametrize("setup", ["textbook", "metric"])
@pytest.mark.parametrize("topic", CALCULATED)
def test_versions_have_one_shape_and_different_answers(topic, setup):
    first, *others = found = list(versions(generate(topic, 2, 3, *SETUPS[setup]), 3))
    assert len(set(map(answers, found))) == 3
    for other in others:
        assert other.scenario.layout.feeds == first.scenario.layout.feeds
        assert [q.id for q in other.questions] == [q.id for q in first.questions]
        assert faults(other) == []
    assert answers(from_code(others[0].code, *SETUPS[setup])) == answers(others[0])


def test_a_library_scenario_has_versions_too():
    problem = Problem.of(load_scenario("two-crosslays"))
    other = vary(problem, 2)
    assert answers(other) != answers(problem) and other.briefing != problem.briefing
    assert answers(from_code("Two-Crosslays-v2b")) == answers(other)


def test_versions_keep_equal_branches_equal():
    for problem in versions(generate("wyes", 1, 2), 5):
        assert problem.plan.need("alpha") == problem.plan.need("bravo")


@pytest.mark.parametrize("topic", Topic)
def test_every_topic_has_a_lesson_and_a_worked_example(topic):
    found = lesson(topic, *SETUPS["metric"])
    assert "{" not in found.text(METRIC) and "psi" not in found.text(METRIC)
    assert found.example.topic == topic and found.example.questions[0].working(METRIC)


def test_a_lesson_follows_the_active_rules():
    rules = build_rules(Document.of({"floor": "4 psi", "elevation": "0.434 psi/ft"}))
    text = lesson("elevation", rules=rules).text(US)
    assert "4 psi for each floor" in text and "0.434 psi/ft" in text
