"""Charts and two-tier allowances in rules files: what is refused, and what a later layer keeps."""

import pytest

from trainer.errors import InputError
from trainer.hydraulics.friction import hose_loss
from trainer.scenario.reading.document import Document
from trainer.scenario.rules.rule_set import build_rules, lay_over, load_rules
from trainer.scenario.saving import save_coefficient

HEAD = '[hose."1 3/4 in"]\nper = "100 ft"\n'
POINTS = '[hose."1 3/4 in".loss]\n"125 gpm" = "20 psi"\n'
CHART = HEAD + POINTS + '"185 gpm" = "41 psi"\n'


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (HEAD + POINTS + '"185 gpm" = "19 psi"', 5, "must rise"),
        (HEAD + POINTS + '"185 gpm" = "20 psi"', 5, "must rise"),
        (HEAD + POINTS + '"125gpm" = "21 psi"', 5, "same flow"),
        (HEAD + POINTS + '"50 gpm" = "0 psi"', 5, "Every flow loses"),
        (HEAD + POINTS + '"185" = "41 psi"', 5, "no unit"),
        (HEAD + POINTS + '"41 psi" = "41 psi"', 5, "not a flow"),
        (HEAD + POINTS + '"185 gpm" = "0.041 psi"', 5, "not plausible"),
        (HEAD + "coefficient = 12\n" + POINTS, 3, "not both"),
        (HEAD, 1, "no losses"),
        (POINTS, 1, "what length"),
        ('method = "chart"', 1, "not known"),
        ('[allowance]\nwye = { loss = "25 psi", below = "10 psi" }', 2, "give that flow"),
        ('[allowance]\nwye = { loss = "5 psi", above = "350 gpm", below = "9 psi" }', 2, "swapped"),
    ],
)
def test_figures_that_cannot_be_right_are_refused_at_their_line(text, line, cause):
    with pytest.raises(InputError, match=cause) as refused:
        build_rules(Document.parse(text))
    assert refused.value.line == line


@pytest.mark.parametrize(
    ("later", "loss"),
    [
        ('hose."1 3/4 in".limit = "300 psi"', 41),
        ('method = "condensed-q"', 41),  # which has no figure for this size
        ('units = "metric"', 41),
        ('method = "drop-10"', 185 * 3 / 10 - 10),
        ('hose."1 3/4 in" = 10', 10 * 1.85**2),
    ],
)
def test_a_later_layer_keeps_the_chart_unless_it_gives_another_way(later, loss):
    rules = lay_over(build_rules(Document.parse(CHART)), Document.parse(later))
    assert hose_loss(rules.hose[1.75], 185, 100) == pytest.approx(loss)


def test_a_chart_outranks_its_own_files_general_method():
    rules = build_rules(Document.parse('method = "drop-10"\n' + CHART))
    assert hose_loss(rules.hose[1.75], 185, 100) == pytest.approx(41)


def test_a_tested_coefficient_is_saved_in_place_of_a_chart(tmp_path):
    path = tmp_path / "ours.toml"
    path.write_text(CHART, encoding="utf-8")
    save_coefficient(path, 1.75, 9.5)
    assert hose_loss(load_rules(path).hose[1.75], 100, 100) == pytest.approx(9.5)
