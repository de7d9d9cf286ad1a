"""Every kind of nozzle and appliance, through the commands that use it."""

import json

import pytest
from pytest import approx

from tests.lays import CELLAR
from tests.support import DATA, run_json, run_refused, scenario_from
from trainer.errors import InputError
from trainer.hydraulics.friction import METHOD_NAMES, THUMB_FIGURES
from trainer.hydraulics.kinds import (
    APPLIANCE_TRAITS,
    NOZZLE_TRAITS,
    ApplianceKind,
    Device,
    NozzleKind,
    Pattern,
)
from trainer.hydraulics.layout import Method
from trainer.scenario.frozen import thaw
from trainer.scenario.rules.rule_set import load_rules

FRICTION = 2 * 2.5**2 * 2  # 200 ft of 2½ in at 250 gpm
PDP = 100 + FRICTION - 5  # one floor down


@pytest.fixture
def cellar(tmp_path):
    path = tmp_path / "cellar.toml"
    path.write_text(CELLAR, encoding="utf-8")
    return path


def test_every_table_has_every_kind():
    assert list(NOZZLE_TRAITS) == list(NozzleKind)
    assert list(APPLIANCE_TRAITS) == list(ApplianceKind)
    assert list(METHOD_NAMES) == list(Method) == [Method.COEFFICIENT, *THUMB_FIGURES, Method.CHART]
    allowed = {kind for kind in ApplianceKind if not kind.traits.draws_foam}
    assert set(load_rules().allowances) == {*allowed, *Device}


@pytest.mark.parametrize("kind", NozzleKind)
def test_a_nozzles_traits_agree(kind):
    traits = kind.traits
    assert traits.has_tip == ("tip" in traits.keys) == (traits.stock_flow is None)
    assert traits.has_tip == (traits.pattern is Pattern.SOLID)


def test_a_cellar_nozzle_is_solved_with_no_reaction(capsys, cellar):
    result = run_json(capsys, "solve", cellar)
    assert result["pdp"] == approx(PDP)
    assert result["nozzles"]["cellar"] == approx({"pressure": 100, "flow": 250, "reaction": 0})
    terms = ["Nozzle", "Friction", "Inline gate", "Friction", "Elevation"]
    assert [row["term"] for row in result["working"]] == terms
    weak = run_json(capsys, "solve", cellar, "--at", (100 + FRICTION) / 4 - 5)
    assert weak["nozzles"]["cellar"] == approx(
        {"pressure": 25, "flow": 125, "reaction": 0}, rel=1e-4
    )


@pytest.mark.parametrize(
    ("answer", "correct", "mistake"),
    [(PDP, True, None), (PDP - 50, False, "wrong-nozzle-pressure"), (200, False, None)],
)
def test_an_answer_for_it_is_graded(capsys, cellar, answer, correct, mistake):
    result = run_json(capsys, "check", cellar, "--answer", answer)
    assert (result["correct"], result["mistake"]) == (correct, mistake)
    assert "reaction" not in json.dumps(result)


def test_its_reaction_is_not_asked(capsys, cellar):
    words = ("check", cellar, "--question", "reaction", "--answer", "126")
    assert "no reaction" in run_refused(capsys, *words)


def test_it_is_simulated(capsys, cellar, tmp_path):
    script = tmp_path / "script.toml"
    steps = {"pump": "on", "tank-to-pump": "open", "discharge-1": "open", "target": f"{PDP} psi"}
    script.write_text(
        "".join(f'[[step]]\nat = "0 s"\nset = "{k}"\nto = "{v}"\n' for k, v in steps.items()),
        encoding="utf-8",
    )
    run = run_json(capsys, "simulate", cellar, "--script", script, "--seconds", 40)
    wanted = {"pressure": 100, "flow": 250, "reaction": 0}
    assert run["rows"][-1]["nozzles"]["cellar"] == approx(wanted, abs=0.5)
    assert run["events"][-1]["id"] == "good"


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("floor = -1", 'device = "monitor"', 'A cellar nozzle has no "device"'),
        ("floor = -1", 'tip = "1 in"', 'Only a smooth bore has "tip"'),
        ('flow = "250 gpm",', "", '"flow" is missing from cellar nozzle'),
        ('"inline-gate"', '"inline-gate", percent = "3%"', 'Only an eductor has "percent"'),
    ],
)
def test_a_key_of_another_kind_is_refused(old, new, cause):
    with pytest.raises(InputError, match=cause):
        scenario_from(CELLAR.replace(old, new))


@pytest.mark.parametrize(
    ("rules", "gpm", "loss"),
    [("textbook", 350, 0), ("textbook", 385, 10), ("wildland", 250, 5), ("metric", 385, 10.153)],
)
def test_an_inline_gate_has_the_rule_sets_allowance(rules, gpm, loss):
    scenario = scenario_from(CELLAR.replace("250", str(gpm)), rules=load_rules(rules))
    assert scenario.plan().allowances["gate"] == approx(loss, abs=1e-3)


def test_rules_stored_before_there_was_an_inline_gate_take_the_textbooks():
    stored = json.loads((DATA / "problem-format-1.json").read_bytes())["scenario"]
    assert "inline-gate" not in json.dumps(stored)
    scenario = scenario_from(CELLAR.replace("250", "385"), rules=thaw(stored).rules)
    assert scenario.plan().allowances["gate"] == 10
