from itertools import product

import pytest
from pytest import approx

from trainer.scenario.rules.rule_set import load_rules
from trainer.training.course.experiments import EXPERIMENTS
from trainer.training.topics import Topic
from trainer.units import METRIC, US


def tried(topic, *values):
    return EXPERIMENTS[Topic(topic)].work(load_rules(), US, *values)


@pytest.mark.parametrize(
    ("topic", "values", "totals"),
    [
        ("nozzles", (1, 50), [29.7 * 50**0.5, 297]),
        ("single-line", (200, 200), [100 + 15.5 * 4 * 2, 100 + 2 * 4 * 2]),
        ("elevation", (40,), [169.75, 169.75 + 20]),
        ("multiple-lines", (100, 300), [100 + 15.5 * 2.25 * 3] * 2),
        ("wyes", (200, 200), [100 + 15.5 * 4 * 2 + 2 * 16 * 2 + 10] * 2),
        ("siamese", (600, 100), [2 * 36, 2 * 9, 2 * 4]),
        ("standpipe", (5,), [134.875 + 25, 134.875 + 25 + 25]),
        ("master-streams", (2,), [80 + 25 + c * 1.188**2 * 80 for c in (2, 0.8, 0.08)]),
        ("foam", (100,), [100 + 15.5 * 0.95**2, 130]),
        ("relay", (500, 1000), [20 + c * 25 * 10 for c in (0.8, 0.2, 0.08)]),
        ("gauges", (3,), [169.75, 169.75]),
        ("shuttle", (2, 3), [n * 2700 / (0.65 + 1.7 * 4 + 6) for n in (1, 3)]),
    ],
)
def test_the_bars_are_the_books_figures(topic, values, totals):
    assert [bar.total for bar in tried(topic, *values).bars] == approx(totals)


def test_the_words_follow_the_sliders():
    assert tried("multiple-lines", 100, 200).told == (
        "Line 2 sets the pump at 170 psi. Gate Line 1 down to 135 psi."
    )
    assert "has foam" in tried("foam", 200).told and "stops" in tried("foam", 250).told
    assert "take less" in tried("hydrant", 1300).told and "same" in tried("hydrant", 0).told


def test_a_hose_that_would_be_over_its_working_pressure_is_named():
    assert "within" in tried("relay", 500, 1000).told  # 220 psi at most
    told = tried("relay", 500, 2000).told  # 420 psi in 3 in hose, and 120 in 4 in
    assert "3 in hose cannot" in told and "4 in" not in told
    assert "2½ in hose cannot" in tried("master-streams", 2).told  # 331 psi


@pytest.mark.parametrize("name", ["textbook", "metric", "wildland", "germany"])
def test_every_topic_has_one_that_works_to_the_ends_of_its_sliders(name):
    rules = load_rules(name)
    for topic in Topic:
        experiment = EXPERIMENTS[topic]
        for corner in product(*((each.low, each.high) for each in experiment.sliders)):
            outcome = experiment.work(rules, METRIC, *corner)
            assert all(part >= 0 for bar in outcome.bars for part in bar.parts.values())
            assert "psi" not in outcome.told and "gpm" not in outcome.told
