from collections import Counter
from dataclasses import replace
from itertools import islice

import pytest

from tests.engine_seven import LISTS, engine_seven
from trainer.hydraulics.layout import Hose
from trainer.scenario.lay.inventory import NotCarried
from trainer.scenario.rules.rule_set import load_rules
from trainer.scenario.tables.engine import load_engine
from trainer.training.course.topic_lessons import lesson
from trainer.training.generator.generate import from_code, generate
from trainer.training.generator.versions import vary, versions
from trainer.training.questions.problem import Problem
from trainer.training.topics import CALCULATED, Topic
from trainer.training.worksheets.draft import MIXED, generated

# Each nozzle's flow or tip; and each preconnect's nozzle, size and length.
NOZZLES = Counter([160, 0.875, 265, 1.5])
LOADS = {"red": (160, 1.75, 200), "white": (0.875, 1.75, 150), "blitz": (265, 2.5, 250)}
LISTED_FEET = {1.75: 550, 2.5: 250, 3: 600, 4: 1000}


def check_carried(problem, listed):
    layout = problem.scenario.layout
    ours = {name: n.tip or n.flow for name, n in layout.nozzles.items() if n.device != "aerial"}
    assert Counter(ours.values()) <= NOZZLES + Counter([95, 500] * listed)
    feet = Counter()
    supply = problem.scenario.supply
    for run in [*layout.runs, *[supply.hose] * supply.kind.pressurized]:
        if isinstance(run, Hose):
            feet[run.size] += run.length
            if run.target in LOADS:
                nozzle, size, length = LOADS[run.target]
                assert (ours[run.target], run.size) == (nozzle, size)
                assert run.length - length in ((0, 50, 100) if listed else (0,))
    for size, most in (LISTED_FEET if listed else {1.75: 350}).items():
        assert feet[size] <= most
    assert not listed or feet.keys() <= LISTED_FEET.keys()


@pytest.mark.parametrize("index", range(len(CALCULATED)))
def test_a_problem_and_its_version_use_only_what_is_carried(index):
    topic = CALCULATED[index]
    listed = index % 2 == 0
    problem = generate(topic, index % 3 + 1, 1, engine_seven(LISTS * listed))
    check_carried(problem, listed)
    check_carried(vary(problem, 1), listed)


def test_versions_of_one_line_pull_other_preconnects():
    made = list(versions(from_code("first-line-ours", engine_seven()), 2))
    # 50 psi + C × (gpm/100)² × (ft/100), for each of the three loads
    by_line = {
        "red": 50 + 15.5 * 1.6**2 * 2,
        "white": 50 + 15.5 * (29.7 * 0.875**2 * 50**0.5 / 100) ** 2 * 1.5,
        "blitz": 50 + 2 * 2.65**2 * 2.5,
    }
    assert made[0].plan.governing != made[1].plan.governing
    for each in made:
        assert each.plan.pdp == pytest.approx(by_line[each.plan.governing], abs=0.1)


def test_a_code_brings_its_problem_back_whatever_the_choice_is_now():
    on = engine_seven()
    off = replace(on, only_ours=False)
    for maker, opener in ((on, off), (off, on)):
        problem = vary(generate("elevation", 1, 3, maker), 2)
        again = from_code(problem.code, opener)
        assert (again.code, again.note) == (problem.code, "")
        assert again.scenario.layout == problem.scenario.layout
    written = from_code("garden-apartment-wye", on).scenario.layout
    assert written == from_code("garden-apartment-wye", off).scenario.layout
    check_carried(from_code("garden-apartment-wye-OURS-V1C", off), listed=False)


def test_a_stored_problem_still_gets_versions_from_our_loads():
    stored = Problem.thaw(generate("wyes", 1, 1, engine_seven()).freeze())
    check_carried(vary(stored, 1), listed=False)


def test_a_topic_that_needs_more_says_what():
    engine = engine_seven()
    with pytest.raises(NotCarried, match=r"Engine 7 carries: it needs .* matches the eductor"):
        generate("foam", 1, 0, engine)
    assert "uses other hose and nozzles" in lesson("foam", engine).example.note
    (entry,) = islice(generated(None, 1, 0, engine, load_rules(), MIXED.index(Topic.FOAM)), 1)
    assert entry.source.topic == "draft"
    assert '"Foam" at level 1 cannot be made' in entry.source.note


def test_the_choice_starts_off_for_a_shipped_engine():
    assert engine_seven().only_ours
    assert not load_engine("pumper-1250").only_ours
