"""`records`, `backup` and `restore`, which are best shown together."""

from datetime import date

import pytest

from tests.records.support import release_1_folder
from tests.support import run_json, run_refused
from tests.worksheets import sheet
from trainer.cli import main
from trainer.training.worksheets.sheet_file import save_worksheet


def test_a_backup_restored_to_an_empty_folder_gives_identical_records(
    capsys, home, tmp_path, monkeypatch
):
    release_1_folder(home)
    before = run_json(capsys, "records")
    first = before["trainees"][0]
    assert (first["name"], first["practice"], first["drills"][0]["result"]) == (
        "Recruit A",
        4,
        "pass",
    )
    assert first["worksheets"][0]["score"] == pytest.approx(100 * 2.5 / 3)
    run_json(capsys, "backup", file := tmp_path / "all.pumpbackup")
    monkeypatch.setenv("PUMP_TRAINER_HOME", str(empty := tmp_path / "empty"))
    assert run_json(capsys, "restore", file)["kept"] is None
    assert run_json(capsys, "records") == before
    for name in ("engines/engine-7.toml", "worksheets/draft.json", "settings.json"):
        assert (empty / name).read_bytes() == (home / name).read_bytes()
    assert "--merge" in run_refused(capsys, "restore", file)
    assert not any(run_json(capsys, "restore", file, "--merge")["added"].values())
    assert run_json(capsys, "restore", file, "--replace")["kept"].endswith(".pumpbackup")
    assert run_json(capsys, "records") == before
    assert main(["records", "--class", "drill roster"]) == 0
    assert "Incomplete" in capsys.readouterr().out


def test_bad_names_are_explained(capsys, tmp_path):
    assert "must end in .pumpbackup" in run_refused(capsys, "backup", tmp_path / "class.csv")
    assert "No such file" in run_refused(capsys, "restore", tmp_path / "none.pumpbackup")
    assert "no trainee named" in run_refused(capsys, "records", "--trainee", "Nobody")


def test_grade_records_marks_once_and_replaces_them_only_when_told(capsys, tmp_path):
    def graded(typed, *flags):
        (tmp_path / "class.csv").write_text(f"Name,Q1,Q2,Q3\nA,170,225,{typed}\n", encoding="utf-8")
        run_json(capsys, "grade", tmp_path / "worksheet.json", tmp_path / "class.csv", *flags)
        trainees = run_json(capsys, "records")["trainees"]
        return [(w["date"], w["passed"]) for each in trainees for w in each["worksheets"]]

    save_worksheet(sheet(), tmp_path / "worksheet.json")
    today = date.today().isoformat()
    assert graded("135") == []
    assert graded("135", "--record") == graded("1", "--record") == [(today, True)]
    assert graded("1", "--replace-marks") == [(today, False)]
