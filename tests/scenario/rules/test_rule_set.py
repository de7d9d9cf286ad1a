import pytest
from pytest import approx

from tests.support import scenario_from
from trainer.errors import InputError
from trainer.hydraulics.layout import Method
from trainer.scenario.rules.rule_set import load_rules
from trainer.units import METRIC, Kind


def chain(folder, length, last="textbook"):
    for n in range(length):
        base = f"r{n + 1}.toml" if n + 1 < length else last
        (folder / f"r{n}.toml").write_text(
            f'format = 1\nbase = "{base}"\nfloor = "{n + 2} psi"', encoding="utf-8"
        )
    return folder / "r0.toml"


def test_the_nearest_file_in_a_chain_wins(tmp_path):
    rules = load_rules(chain(tmp_path, 4, "modern-hose"))
    assert (rules.floor, rules.hose[1.75].coefficient, rules.hose[3].coefficient) == (2, 10, 0.8)


@pytest.mark.parametrize(("length", "last", "cause"), [(3, "r0.toml", "loop"), (30, "", "limit")])
def test_a_chain_is_bounded(tmp_path, length, last, cause):
    with pytest.raises(InputError, match=rf"r\d.toml, line 2: .*{cause}"):
        load_rules(chain(tmp_path, length, last))


def test_a_fault_in_a_base_names_that_file(tmp_path):
    first = chain(tmp_path, 2)
    (tmp_path / "r1.toml").write_text('[hose]\n"2 in" = 8\n"1¾ in" = -3', encoding="utf-8")
    with pytest.raises(InputError, match=r"r1.toml, line 3: .*negative"):
        load_rules(first)


def test_a_coefficient_is_in_the_rule_sets_units():
    plan = scenario_from("""
        rules = "metric"
        nozzle.a = { kind = "fog", flow = "500 L/min", floor = 3 }
        hose = [{ from = "ldh", to = "a", size = "1 3/4 in", length = "60 m", coefficient = 20 }]
    """).plan()
    assert METRIC.value(plan.pdp, Kind.PRESSURE) == approx(700 + 20 * 25 * 0.6 + 60)


def test_a_method_applies_to_the_sizes_that_it_covers():
    hose = scenario_from('rules.method = "2q2+q"').rules.hose
    assert (hose[2.5].method, hose[1.75].method) == (Method.TWO_Q_SQUARED, Method.COEFFICIENT)


def test_a_new_size_and_a_lower_working_pressure():
    rules = scenario_from('[rules]\nhose-limit = "250 psi"\nhose."2 1/4 in" = 3.5').rules
    assert [rules.hose[size].limit for size in (1.75, 2.25, 5)] == [250, 250, 185]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('hose."1 3/4 in" = 12\nhose."45 mm" = 10', "listed twice"),
        ('hose."2 1/4 in".limit = "200 psi"', "needs a coefficient"),
        ("tip-constant = 0.066", "about 30"),
        ('allowance.why = "5 psi"', 'Did you mean "wye"'),
        ('allowance.wye = { los = "5 psi" }', 'Did you mean "loss"'),
    ],
)
def test_faults(text, cause):
    with pytest.raises(InputError, match=cause):
        scenario_from(f"[rules]\n{text}")
