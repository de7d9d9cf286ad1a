import json
import shutil

import pytest

from tests.scenario.editing.files import ENGINE, LAY, RULES
from tests.support import DATA, run_json, run_refused
from trainer.cli import main
from trainer.paths import RESOURCES


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "in" / "deep").mkdir(parents=True)
    for name, text in {"a": LAY, "b": ENGINE, "deep/c": RULES, "._d": "\0"}.items():
        (tmp_path / "in" / f"{name}.toml").write_text(text, encoding="utf-8")
    shutil.copy(DATA / "script-format-1.toml", tmp_path / "in")
    shutil.copy(DATA / "pack-format-1.pumppack", tmp_path / "in")
    return tmp_path / "in"


def test_a_folder_is_checked_by_kind(capsys, folder):
    found = run_json(capsys, "validate", folder)
    assert found["valid"] is True
    assert [f["kind"] for f in found["files"]] == ["scenario", "engine", "rules", "script", "pack"]


def test_the_shipped_engines_and_rules_are_valid(capsys):
    assert run_json(capsys, "validate", RESOURCES / "engines", RESOURCES / "rules")["valid"]


def test_every_faulty_file_is_named_with_its_line(capsys, folder):
    (folder / "a.toml").write_text(
        LAY.replace("friction:alpha", "friction:nobody"), encoding="utf-8"
    )
    (folder / "b.toml").write_text(ENGINE.replace("500 gal", "500 gpm"), encoding="utf-8")
    assert main(["validate", str(folder), str(folder / "gone.toml"), "--json"]) == 2
    printed = capsys.readouterr()
    errors = [file["error"] for file in json.loads(printed.out)["files"] if not file["valid"]]
    assert [error["line"] for error in errors] == [3, 3, None]
    assert "a.toml, line 3" in printed.err
    assert "gone.toml: No such file" in printed.err


def test_a_warning_is_no_fault(capsys):
    assert main(["validate", "beyond-the-pump"]) == 0
    assert "Warning: 1,750 gpm" in capsys.readouterr().out


def test_a_scenario_is_checked_on_the_engine_given(capsys, folder):
    (folder / "e.toml").write_text('pull = "speedlay"', encoding="utf-8")
    assert "no preconnect" in run_refused(capsys, "validate", folder / "e.toml")
    assert run_json(capsys, "validate", folder / "e.toml", "--engine", folder / "b.toml")["valid"]


def test_nothing_to_check_is_a_fault(capsys, tmp_path):
    assert "holds no" in run_refused(capsys, "validate", tmp_path)
    assert "Name a file" in run_refused(capsys, "validate")


def test_a_schema_is_printed(capsys):
    assert "outlet" in run_json(capsys, "validate", "--schema", "engine")["required"]


def test_rules_with_an_error_are_named_once_and_as_typed(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "ours.toml").write_text('elevation = "9 psi/ft"', encoding="utf-8")
    said = run_refused(capsys, "validate", "ours.toml")
    assert said.startswith("pump-trainer: ours.toml, line 1: elevation")
