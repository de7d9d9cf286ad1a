"""Files of the wrong kind, and places that cannot be read or written."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import DATA, run_json, run_refused

SCENARIO, ENGINE, RULES, SCRIPT = (
    DATA / f"{kind}-format-1.toml" for kind in ("scenario", "engine", "rules", "script")
)
PIPE = ("pipe", "--flow", "10", "--diameter", "1.049", "--length", "200", "--c", "150")


@pytest.fixture(autouse=True)
def _in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("mine.toml").write_text("# kept", encoding="utf-8")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (("solve", ENGINE), "line 4: This is an engine, not a scenario."),
        (("check", RULES, "--answer", "1"), "This is a rule set, not a scenario."),
        (("worksheet", ENGINE, "--out", "quiz"), "This is an engine, not a scenario."),
        (("simulate", "first-line", "--script", SCENARIO), "a scenario, not a script of steps."),
        (("chart", "--engine", RULES), "This is a rule set, not an engine."),
        (("chart", "--rules", SCRIPT), "This is a script of steps, not a rule set."),
        (("chart", "--engine", "mine.toml"), "The file is empty."),
        (("chart", "--out", "mine.toml"), "mine.toml: The chart would replace this file"),
        (("worksheet", "first-line", "--out", "mine.toml"), "mine.toml: Cannot save in it"),
        ((*PIPE, "--csv", "."), "this is a folder."),
        ((*PIPE, "--csv", "mine.toml/table.csv"), "mine.toml: Cannot save in it"),
        (("validate", "x" * 300), "x" * 300),
    ],
)
def test_the_cause_is_named_and_nothing_is_written(qapp, capsys, words, cause):
    assert cause in run_refused(capsys, *words)
    assert {path.name: path.read_text(encoding="utf-8") for path in Path().iterdir()} == {
        "mine.toml": "# kept"
    }


def test_a_misspelt_key_does_not_make_a_file_another_kind(capsys):
    Path("mine.toml").write_text('title = "Ours"\nelevaton = "0.434 psi/ft"', encoding="utf-8")
    assert 'Did you mean "elevation"' in run_refused(capsys, "chart", "--rules", "mine.toml")


def test_a_worksheet_is_never_left_with_the_key_of_another(qapp, capsys):
    Path("worksheet.json").write_text("earlier", encoding="utf-8")
    Path("key.pdf").mkdir()
    assert "key.pdf" in run_refused(capsys, "worksheet", "first-line", "--out", ".")
    assert Path("worksheet.json").read_text(encoding="utf-8") == "earlier"
    assert not Path("worksheet.pdf").exists()


def test_a_script_among_a_worksheets_files_is_pointed_out(qapp, capsys):
    found = run_json(capsys, "worksheet", "first-line", SCRIPT, "--out", "quiz")
    assert found["warnings"] == ["Nothing flows in problem 2, so its pump pressure is 0."]


def test_accents_in_an_ascii_locale():
    plain = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    Path("première ligne.toml").write_text('pull = ["crosslay-1"]', encoding="utf-8")
    Path("class.csv").write_text("Name,Q1\nZoë A,170", "utf-8")
    for words in (
        ("worksheet", "première ligne.toml", "--title", "Épreuve", "--out", "le quiz"),
        ("grade", "le quiz", "class.csv", "--feedback", "papers", "--json"),
    ):
        command = [sys.executable, "-m", "trainer", *words]
        done = subprocess.run(command, env=plain, capture_output=True, check=True)
    marked = json.loads(done.stdout)
    assert (marked["title"], marked["trainees"][0]["score"]) == ("Épreuve", 100)
    assert "Première ligne" in Path("le quiz", "worksheet.json").read_text("utf-8")
    assert len(list(Path("papers").iterdir())) == 1


def test_a_negative_value_needs_no_space_before_its_unit(capsys):
    found = run_json(capsys, *PIPE, "--source", "50", "--rise", "-23.1ft")
    assert found["end_pressure"] == pytest.approx(50 + 10 - found["pressure_drop"])
