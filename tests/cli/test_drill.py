import json
from pathlib import Path

import pytest

from trainer.cli import main

DRILL = """pull = ["crosslay-1"]
drill.duration = "90 s"
step = [{at = "35 s", set = "line.crosslay-1", to = "kinked"}]
"""
START = """step = [
    {at = "1 s", set = "pump", to = "on"},
    {at = "2 s", set = "tank-to-pump", to = "open"},
    {at = "4 s", set = "crosslay-1", to = "open"},
    {when = "crosslay-1 flowing", set = "target", to = "170 psi"},
"""  # 100 + 15.5 × 1.5² × 2 = 169.75 psi


@pytest.fixture
def scored(tmp_path, capsys):
    def score(steps="", *options):
        (tmp_path / "drill.toml").write_text(DRILL, encoding="utf-8")
        (tmp_path / "steps.toml").write_text(f"{START}{steps}]", encoding="utf-8")
        words = [str(tmp_path / "drill.toml"), "--script", str(tmp_path / "steps.toml")]
        code = main(["drill", *words, "--json", *options])
        printed = capsys.readouterr()
        return printed.err if code else json.loads(printed.out)

    return score


@pytest.mark.parametrize(
    "call", ['set = "say.crosslay-1", to = "chase kink"', 'set = "line.crosslay-1", to = "sound"']
)
def test_a_script_asks_for_a_repair_on_the_radio(scored, call):
    found = scored(f'{{at = "45 s", {call}}}')
    assert (found["result"], found["score"], found["losses"]) == ("pass", 100, [])


def test_a_script_that_ignores_a_fault_loses_points_that_add_up(scored):
    found = scored()
    assert found["result"] == "fail"
    assert sum(loss["points"] for loss in found["losses"]) == pytest.approx(100 - found["score"])


def test_a_saved_run_shows_the_same_score(scored, tmp_path, capsys):
    saved = str(tmp_path / "run.pumpdrill")
    found = scored("", "--save", saved)
    assert main(["drill", saved, "--json"]) == 0
    assert json.loads(capsys.readouterr().out) == found


@pytest.mark.parametrize(
    ("call", "cause"),
    [('"say", to = "chase kink"', "cannot be set"), ('"say.nowhere", to = "burst"', "nowhere")],
)
def test_a_call_that_cannot_be_made_is_refused(scored, call, cause):
    assert cause in scored(f"{{set = {call}}}")


def test_the_demonstration_and_a_recording_of_release_1(capsys):
    assert main(["drill", "drill-first-line", "--demo"]) == 0
    assert "Pass: 100 of 100" in capsys.readouterr().out
    stored = str(Path(__file__).parents[1] / "data" / "recording-format-1.pumpdrill")
    assert main(["drill", stored]) == 0
    assert main(["drill", stored, "--demo"]) == main(["drill", "drill-first-line"]) == 2
