import pytest

from tests.support import run_json, run_refused
from trainer.cli import main


@pytest.mark.parametrize(
    ("answer", "correct", "mistake"),
    [
        ("170 psi", True, None),
        ("1,172 kPa", True, None),
        ("11,7 bar", True, None),
        ("165", True, None),
        ("176 psi", False, None),
        ("146.5 psi", False, "flow-not-squared"),
        ("100 psi", False, "nozzle-pressure-only"),
    ],
)
def test_an_answer_is_graded(capsys, answer, correct, mistake):
    result = run_json(capsys, "check", "first-line", "--answer", answer)
    assert (result["correct"], result["mistake"]) == (correct, mistake)
    assert result["expected"] == pytest.approx(100 + 15.5 * 1.5**2 * 2)
    assert [found["id"] for found in result["mistakes"]] == [mistake] * bool(mistake)
    assert "169.8 psi" in result["feedback"]


def test_units_apply_to_a_bare_answer_and_to_the_result(capsys):
    result = run_json(capsys, "check", "first-line", "--answer", "1170", "--units", "metric")
    assert result["correct"] and result["unit"] == "kPa"
    assert result["expected"] == pytest.approx(169.75 * 6.894757)


def test_other_questions_can_be_checked(capsys):
    words = "check", "two-crosslays", "--question", "governing", "--answer", "crosslay-2"
    result = run_json(capsys, *words)
    assert (result["correct"], result["expected"]) == (True, "Crosslay 2")


@pytest.mark.parametrize("answer", ["", "about right", "170 gpm", "-5 psi", "nan psi", "1e999"])
def test_an_unreadable_answer_exits_2(capsys, answer):
    assert "--answer" in run_refused(capsys, "check", "first-line", f"--answer={answer}")


def test_people_get_the_mistake_and_the_working(capsys):
    assert main(["check", "first-line", "--answer", "240"]) == 0
    printed = capsys.readouterr().out
    assert "Counted lengths of hose as hundreds" in printed and "15.5 × 1.5² × 2" in printed


def test_a_right_answer_that_matches_a_mistake_has_cautions(capsys):
    words = "check", "third-floor-walk-up", "--answer"  # 169.75 + 2 × 5 psi
    result = run_json(capsys, *words, "184.75")
    assert (result["correct"], result["mistake"], result["mistakes"]) == (True, None, [])
    (caution,) = result["cautions"]
    assert caution["id"] == "first-floor-counted"
    assert set(caution) == {"id", "title", "text", "effect"}
    assert run_json(capsys, *words, "180")["cautions"] == []


@pytest.mark.parametrize("answer", [111, 112, 118, 125, 127])
def test_the_tolerance_in_json_is_the_one_applied(capsys, tmp_path, answer):
    path = tmp_path / "tip.toml"
    path.write_text(
        '[[hose]]\nfrom = "discharge-1"\nto = "a"\nsize = "2.5 in"\nlength = "500 ft"\n'
        '[nozzle.a]\ntip = "1 1/8 in"',
        encoding="utf-8",
    )
    result = run_json(capsys, "check", str(path), "--answer", str(answer))
    low, high = result["accepted"]
    assert result["correct"] == (112 <= answer <= 125) == (low <= answer <= high)
    assert result["correct"] == (abs(answer - result["expected"]) <= result["tolerance"])
