import sqlite3
from contextlib import closing

import pytest

from tests.records.support import PAGE, PROBLEM, attempt, fill, spoil_page_with
from trainer.errors import InputError
from trainer.records import attempts
from trainer.records.backups import Contents, copy_to
from trainer.records.database import RecordsError
from trainer.records.pumpbackup.backup import back_up, inspect, restore
from trainer.records.store import Records


def run_sql(path, statement):
    with closing(sqlite3.connect(path, isolation_level=None)) as db:
        db.execute(statement)


def test_restoring_brings_back_everything_and_keeps_what_it_replaces(records, home, tmp_path):
    saved = fill(records, "Recruit A", 3)
    recording = records.recordings.start("Recruit A", "draft", {})
    records.recordings.put(recording, 0, b"trace")
    backup = tmp_path / "stick #1" / "backup%20.sqlite"
    copy_to(records.database, backup)
    records.delete("Recruit A")
    fill(records, "Recruit B", 1)
    second_copy = Records(home)
    assert inspect(backup) == Contents(1, 3, 1)
    kept = restore(records, backup)
    assert second_copy.latest("Recruit A", 9) == saved
    assert records.recordings.chunks(recording) == [b"trace"]
    restore(records, kept)
    assert records.trainees() == ["Recruit B"]


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda path: path.write_bytes(b""), "not a backup"),
        (lambda path: path.write_text("Name,Score\n" * 99, encoding="utf-8"), "not a backup"),
        (lambda path: path.write_bytes(path.read_bytes()[: 5 * PAGE]), "not a backup"),
        (lambda path: spoil_page_with(path, b"170 psi"), "not a backup"),
        (lambda path: run_sql(path, "PRAGMA application_id = 1"), "not a backup"),
        (lambda path: run_sql(path, "DROP TABLE chunks"), "not a backup"),
        (lambda path: run_sql(path, "CREATE VIEW extra AS SELECT 1"), "not a backup"),
        (lambda path: run_sql(path, "PRAGMA user_version = 99"), "newer trainer"),
        (lambda path: path.unlink(), "No such file"),
    ],
)
def test_a_bad_backup_is_refused_before_anything_changes(records, tmp_path, spoil, cause):
    fill(records, "Recruit A", 1)
    copy_to(records.database, backup := tmp_path / "backup.sqlite")
    spoil(backup)
    before = records.database.path.read_bytes()
    with pytest.raises(InputError, match=cause) as refusal:
        restore(records, backup)
    assert refusal.value.file == str(backup)
    assert records.database.path.read_bytes() == before


def test_a_backup_never_replaces_the_records_or_a_good_backup_with_damage(records, tmp_path):
    fill(records, "Recruit A", 1)
    with pytest.raises(InputError, match="records themselves"):
        back_up(records, records.database.path)
    back_up(records, backup := tmp_path / "all.pumpbackup")
    spoil_page_with(records.database.path, b"170 psi")
    with pytest.raises(RecordsError, match="damaged"):
        back_up(records, backup)
    assert inspect(backup).attempts == 1


def test_restoring_over_a_damaged_file_keeps_its_bytes(records, tmp_path):
    saved = fill(records, "Recruit A", 1)
    copy_to(records.database, backup := tmp_path / "backup.sqlite")
    records.database.path.write_bytes(b"rubbish" * 999)
    assert restore(records, backup).with_suffix(".sqlite").read_bytes() == b"rubbish" * 999
    assert records.latest("Recruit A", 9) == saved


@pytest.mark.parametrize(
    "spoil",
    [
        lambda path: path.write_bytes(b"rubbish" * 999),
        lambda path: path.write_bytes(path.read_bytes()[: 3 * PAGE]),
        lambda path: spoil_page_with(path, b"170 psi"),
        lambda path: path.write_bytes(b""),
        lambda path: path.unlink(),
    ],
)
def test_repair_loses_nothing_from_earlier_runs_or_since_the_damage(records, home, spoil):
    saved = fill(records, "Recruit A", 3)
    records.close()
    spoil(records.database.path)
    damaged = records.database.path.read_bytes() if records.database.path.exists() else b""
    assert not records.save("Recruit A", later := attempt(), PROBLEM)
    records.close()
    records = Records(home)
    assert "damaged" in str(records.trouble)
    assert records.repair().read_bytes() == damaged
    assert records.latest("Recruit A", 9) == [later, *saved]
    assert records.problem_of("Recruit A", saved[0]) == PROBLEM


def test_without_a_safety_copy_repair_rescues_all_but_the_damaged_page(records):
    with records.database.writing() as db:
        for number in range(600):
            attempts.add(db, "Recruit A", attempt(typed=f"answer {number:03}"), PROBLEM)
    spoil_page_with(records.database.path, b"answer 300")
    data = records.database.path.read_bytes()
    readable = {text for n in range(600) if (text := f"answer {n:03}").encode() in data}
    records.repair()
    assert {saved.typed for saved in records.latest("Recruit A", 999)} == readable
    assert 500 < len(readable) == records.progress("Recruit A").attempts < 600


def test_a_newer_file_is_not_mistaken_for_a_damaged_one(records):
    fill(records, "Recruit A", 1)
    run_sql(records.database.path, "PRAGMA user_version = 99")
    with pytest.raises(RecordsError, match="newer"):
        records.repair()
