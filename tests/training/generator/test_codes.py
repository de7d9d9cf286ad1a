import json
from hashlib import sha256

import pytest

from tests.support import DATA
from trainer.scenario.rules.rule_set import load_rules
from trainer.scenario.tables.engine import load_engine
from trainer.training.generator.generate import from_code, generate
from trainer.training.generator.versions import vary

# For each engine and rule set: codes, and a digest of the scenario that release 1 gives for each.
FIRST_EDITION = json.loads((DATA / "problem-codes-first-edition.json").read_text("utf-8"))
# All that differs from release 1 in those scenarios, and its words there.
REWORDED = {
    "way in millimeters": "way in millimetres",
    "down to the harbor": "down to the harbour",
    "examiner learned": "examiner learnt",
    "In metric the math": "In metric the sum",
    "hundreds of liters": "hundreds of litres",
    "hundreds of meters": "hundreds of metres",
    "two-story motel": "two-storey motel",
    "inside the dike": "inside the bund",
    "drive is well involved": "drive is well alight",
    "showroom is burning": "showroom is alight",
    "joists on fire": "joists alight",
    "yard is well involved": "yard is well alight",
    "Smooth bore at a cabinet shop": "Smooth bore at a joinery",
    "Lumber racks are": "Timber racks are",
    "inside a cabinet shop": "inside a joinery workshop",
    "Grass fire on the roadside": "Grass fire on the verge",
    "Kitchen fire in a row house": "Kitchen fire in a terrace",
    "cabinets of a row house": "cupboards of a terraced house",
    "riser in an apartment house": "riser in a block of flats",
    "A ninth-floor apartment is on fire": "A flat on the ninth floor is alight",
    "Fire in a tank dike": "Fire in a tank bund",
    "Up the railroad embankment": "Up the railway embankment",
    "burning on the pavement": "burning on the forecourt",
    "Dumped trash has set the brush on fire": "Dumped rubbish has set the brush alight",
}


def digest(problem):
    text = json.dumps(problem.scenario.document.data, sort_keys=True)
    for now, then in REWORDED.items():
        text = text.replace(now, then)
    return sha256(text.encode()).hexdigest()[:10]


@pytest.mark.parametrize("setup", FIRST_EDITION)
def test_first_edition_codes_and_versions_bring_back_their_problems(setup):
    engine_name, rules_name = setup.split()
    engine = load_engine(engine_name)
    rules = load_rules(rules_name)
    found = {}
    for code in FIRST_EDITION[setup]:
        problem = from_code(code, engine, rules)
        found[problem.code] = digest(problem)
    assert found == FIRST_EDITION[setup]


def test_first_edition_codes_hold_under_rules_whose_hose_was_then_renamed(tmp_path):
    path = tmp_path / "ours.toml"
    path.write_text(
        'base = "metric"\n[hose."75 mm"]\ncoefficient = 1.6\n[hose."52 mm"]\ncoefficient = 12\n',
        encoding="utf-8",
    )
    # What release 1 gives under these rules.
    released = {"WY2-4K7Q-9S": ("faff0e9f4a", 155.57), "WY3-0003-9S": ("fc0f009f74", 242.92)}
    for code, (scenario, pdp) in released.items():
        problem = from_code(code, load_engine("pumper-metric"), load_rules(path))
        assert (problem.code, digest(problem)) == (code, scenario)
        assert problem.plan.pdp == pytest.approx(pdp, abs=0.01)


def test_new_problems_and_versions_carry_the_edition():
    code = generate("wyes", 2, 1).code
    assert code.startswith("WY2B-")
    assert from_code(f"{code}-v2").code == from_code(f"{code} V2B").code == f"{code}-V2B"
    assert vary(from_code("EL2-TK1C-H6"), 1).code == "EL2-TK1C-H6-V1B"
    assert from_code("el2tk1ch6-v1b").code == "EL2-TK1C-H6-V1B"
