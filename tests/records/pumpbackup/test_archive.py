import json
import stat
import struct
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import pytest

from tests.records.support import attempt, fill
from tests.support import DATA
from trainer.errors import InputError
from trainer.records.pumpbackup import archive, backup
from trainer.records.store import Records
from trainer.scenario.rules.rule_set import load_rules
from trainer.settings import SettingsFile

SAMPLE = DATA / "backup-format-1.pumpbackup"


def rewritten(path, **changes):
    with ZipFile(SAMPLE) as sample, ZipFile(path, "w", ZIP_DEFLATED) as new:
        for name, content in ({n: sample.read(n) for n in sample.namelist()} | changes).items():
            if content is not None:
                new.writestr(name, content)
    return path


def refusal(records, file):
    """Why a backup is refused, having checked that nothing changed."""
    before = sorted(records.folder.parent.rglob("*"))
    for act in (backup.merge, backup.restore):
        with pytest.raises(InputError) as refused:
            act(records, file)
        assert refused.value.file == str(file)
    assert sorted(records.folder.parent.rglob("*")) == before
    return refused.value.cause


def test_the_first_format_still_opens(records):
    backup.restore(records, SAMPLE)
    assert [paper.score for paper in records.work_of("Zoë Muñoz").worksheets] == [100]
    assert records.classes.members("Drill roster") == ["Zoë Muñoz", "Recruit A"]
    assert (records.folder / "rules" / "county.toml").exists()


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("rules/../../out.toml", "not a plain path"),
        ("/rules/out.toml", "not a plain path"),
        ("rules\\..\\out.toml", "not a plain path"),
        ("rules/C:out.toml", "not a plain path"),
        ("rules/nul.toml", "keeps for a device"),
        ("records-safety-copy.sqlite", "not a file that a backup holds"),
        ("rules/COUNTY.toml", "twice"),
        ("rules/county.toml/in.toml", "inside a file"),
    ],
)
def test_no_name_is_trusted(records, tmp_path, name, cause):
    assert cause in refusal(records, rewritten(tmp_path / "bad.pumpbackup", **{name: "x"}))


def test_a_link_is_refused(records, tmp_path):
    link = ZipInfo("rules/link.toml")
    link.external_attr = stat.S_IFLNK << 16
    with ZipFile(file := rewritten(tmp_path / "bad.pumpbackup"), "a") as zipped:
        zipped.writestr(link, "../..")
    assert "link" in refusal(records, file)


def test_no_size_is_trusted(records, tmp_path, monkeypatch):
    monkeypatch.setattr(archive, "LARGEST_FILE", 100_000)
    file = rewritten(tmp_path / "bad.pumpbackup", **{"rules/big.toml": " " * 200_000})
    assert "larger than the limit" in refusal(records, file)
    file.write_bytes(file.read_bytes().replace(struct.pack("<I", 200_000), struct.pack("<I", 9)))
    assert "damaged" in refusal(records, file)
    file = rewritten(file, **{"records.sqlite": bytes(8_000_000)})
    assert "far larger" in refusal(records, file)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"backup.json": None}, "not a backup"),
        ({"backup.json": "[" * 9999}, "not a backup"),
        ({"backup.json": '{"kind": "pump-panel-trainer backup", "format": 99}'}, "newer"),
        ({"records.sqlite": None}, "not a backup"),
        ({"records.sqlite": "rubbish" * 999}, "not a backup"),
    ],
)
def test_a_damaged_or_newer_backup_is_refused(records, tmp_path, changes, cause):
    assert cause in refusal(records, rewritten(tmp_path / "bad.pumpbackup", **changes))


def test_files_and_settings_follow_to_another_folder_and_back(records, home, tmp_path):
    (home / "engines" / "old").mkdir(parents=True)
    (engine := home / "engines" / "old" / "É 7.toml").write_text("ours", encoding="utf-8")
    SettingsFile(home / "settings.json").replace({"engine": str(engine), "rules": str(tmp_path)})
    (note,) = backup.back_up(records, file := tmp_path / "all.pumpbackup")
    assert "rule set in use is not in the backup" in note
    there = Records(tmp_path / "there")
    fill(there, "A", 1)
    (there.folder / "rules").mkdir()
    (replaced := there.folder / "rules" / "theirs.toml").write_text("theirs", encoding="utf-8")
    kept = backup.restore(there, file)
    moved = there.folder / "engines" / "old" / "É 7.toml"
    assert json.loads((there.folder / "settings.json").read_text(encoding="utf-8"))[
        "engine"
    ] == str(moved)
    assert (moved.read_text(encoding="utf-8"), replaced.exists(), there.trainees()) == (
        "ours",
        False,
        [],
    )
    backup.restore(there, kept)
    assert (moved.exists(), replaced.read_text(encoding="utf-8"), there.trainees()) == (
        False,
        "theirs",
        ["A"],
    )


def test_outside_rules_in_use_are_restored_with_their_base(records, home, tmp_path):
    (outside := tmp_path / "share").mkdir()
    (outside / "county.toml").write_text("ground-floor = 0\n", encoding="utf-8")
    (ours := outside / "ours.toml").write_text(
        'title = "Ours"\nbase = "county.toml"\n', encoding="utf-8"
    )
    SettingsFile(home / "settings.json").replace({"rules": str(ours)})
    file = tmp_path / "all.pumpbackup"
    assert backup.back_up(records, file) == []
    outside.rename(tmp_path / "gone")
    backup.restore(there := Records(tmp_path / "there"), file)
    rules = load_rules(SettingsFile(there.folder / "settings.json").get("rules", ""))
    assert (rules.title, rules.ground_floor) == ("Ours", 0)


def test_merged_answers_keep_their_problems_where_parts_have_other_ids(records, tmp_path):
    there = Records(tmp_path / "there")
    there.save("B", attempt(), {"engine": {"title": "Another"}})
    (answer,) = fill(records, "A", 1)
    backup.back_up(records, file := tmp_path / "all.pumpbackup")
    backup.merge(there, file)
    assert there.problem_of("A", answer) == records.problem_of("A", answer)
