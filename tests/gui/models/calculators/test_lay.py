import random

import pytest

from tests.gui.models.chosen_setup import ChosenSetup
from trainer.gui.models.calculators.calculator import ListEntry
from trainer.gui.models.calculators.lay import LayCalculator
from trainer.hydraulics.book import solve_book
from trainer.scenario.lay.wiring import preconnects
from trainer.scenario.reading.library import Shelf, names

OWN_ENGINE = """
rating = "1000 gpm"
[outlet.spare]
[outlet.crosslay-1]
plumbing-loss = "12 psi"
plumbing-flow = "160 gpm"
hose = { size = "1 3/4 in", length = "150 ft", coefficient = 10 }
nozzle = { tip = "7/8 in", flow = "160 gpm", pressure = "50 psi" }
"""


def lay(entries, choices=None):
    model = LayCalculator(choices or ChosenSetup())
    for name, value in entries.items():
        model.enter(name, value)
    return model


@pytest.mark.parametrize("engine", names(Shelf.ENGINES))
def test_a_preconnect_needs_what_the_engines_own_load_needs(engine):
    choices = ChosenSetup()
    choices.set_engine(engine)
    for rules in names(Shelf.RULES):
        choices.set_rules(rules)
        model = lay({}, choices)
        for name, load in preconnects(choices.engine, choices.rules).items():
            model.enter("line-1.from", name)
            assert model.answer.plan().pdp == pytest.approx(solve_book(load, choices.rules).pdp)


def test_a_preconnects_own_figures_hold_until_its_hose_or_tip_is_changed(tmp_path):
    (tmp_path / "own.toml").write_text(OWN_ENGINE, encoding="utf-8")
    model = lay({})
    model.choices.set_engine(tmp_path / "own.toml")
    model.follow_choices()
    assert model.answer.plan().pdp == pytest.approx(50 + 10 * 1.6**2 * 1.5 + 12)
    model.enter("line-1.hose", 2.5)
    assert model.answer.plan().pdp == pytest.approx(50 + 2 * 1.6**2 * 1.5 + 12)
    model.enter("line-1.tip", "1")
    assert model.answer.plan().flow == pytest.approx(29.7 * 50**0.5)


def test_a_siamese_halves_the_flow_and_a_rise_adds_its_head():
    line = {"hose": 2.5, "length": "100", "flow": "300", "height": "40"}
    model = lay({"appliance": "siamese"} | {f"line-1.{k}": v for k, v in line.items()})
    assert model.answer.plan().pdp == pytest.approx(100 + 2 * 3**2 + 2 * 1.5**2 * 2 + 20)
    model.enter("appliance", "")
    assert model.answer.plan().pdp == pytest.approx(100 + 2 * 3**2 + 20)


def test_a_metric_size_keeps_the_rules_own_figure():
    choices = ChosenSetup()
    choices.set_rules("germany")
    model = lay({}, choices)
    for _, hose in model.hoses():
        model.enter("line-1.hose", hose)
        run = model.answer.layout.runs[0]
        assert (run.type or run.size, run.coefficient) == (hose, None)


def test_another_nozzle_takes_the_rules_pressure():
    model = lay({"line-1.kind": "smooth-bore"})
    assert model.answer.plan().ends["line-1"].pressure == 50
    model.enter("line-1.device", "monitor")
    assert model.answer.plan().ends["line-1"].pressure == 80


@pytest.mark.parametrize(
    ("entries", "name", "reason"),
    [
        ({"line-1.floor": "0"}, "line-1.floor", "There is no floor 0"),
        ({"line-1.floor": "2", "line-1.height": "9"}, "line-1.height", "not both"),
        ({"appliance": "siamese", "feeder.lines": "8"}, "feeder.lines", "too few free outlets"),
        ({"appliance": "reducer", "line-1.from": "bumper"}, "appliance", "No line comes"),
        ({"appliance": "wye", "line-2.from": "discharge-1"}, "line-2.from", "Feeder is on"),
    ],
)
def test_what_cannot_be_laid_is_said_at_its_entry(entries, name, reason):
    model = lay(entries)
    assert model.answer is None and reason in model.errors[name]


def test_any_choices_give_an_answer_or_a_reason_that_shows():
    model, chance = lay({}), random.Random(1)
    for _ in range(300):
        name = chance.choice(sorted(model.entries.keys() - model.hidden()))
        entry = model.entries[name]
        if chance.random() < 0.1 and model.free_sources():
            model.add_line(chance.choice(model.free_sources())[1])
        elif chance.random() < 0.15 and len(model.laid) > 1:
            model.remove_line(max(model.laid))
        elif isinstance(entry, ListEntry):
            model.enter(name, chance.choice(entry.options())[1])
        else:
            model.enter(name, chance.choice([entry.low, entry.high, *[None] * 9 * entry.optional]))
        assert model.answer.plan().governing if model.answer else model.errors
        assert not model.errors.keys() & model.hidden()
