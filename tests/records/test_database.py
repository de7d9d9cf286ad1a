"""Kills, second copies, and disks that are full or read-only."""

import sqlite3
import sys
from contextlib import closing
from pathlib import Path

import pytest

from tests.records import support
from tests.records.support import PROBLEM, attempt, fill
from trainer.records import database
from trainer.records.database import RecordsError, Trouble
from trainer.records.pumpbackup.backup import back_up, restore
from trainer.records.store import Records

CHILD = """
import sys
from pathlib import Path
from trainer.records.attempts import Attempt
from trainer.records.store import Records
records = Records(Path(sys.argv[1]))
def save():
    return records.save("Recruit B", Attempt("wyes", "", "pdp", "us", "", "", True, 0, 9), {})
"""


def child(home, script):
    return support.child(CHILD + script, home)


def with_pragma(monkeypatch, pragma):
    connect = sqlite3.connect

    def limited(*args, **options):
        db = connect(*args, **options)
        db.execute(f"PRAGMA {pragma}")
        return db

    monkeypatch.setattr(sqlite3, "connect", limited)


def test_a_kill_in_the_middle_of_a_write_loses_no_saved_attempt(records, home):
    saved = fill(records, "Recruit A", 3)
    script = """
save()
with records.database.writing() as db:
    db.execute("PRAGMA cache_size = 1")
    db.execute("DELETE FROM attempts")
    db.execute("INSERT INTO parts VALUES (NULL, 'x', zeroblob(2000000))")
    print("half written", flush=True)
    input()
"""
    with child(home, script) as process:
        assert process.stdout.readline() == "half written\n"
        process.kill()
    assert records.database.path.stat().st_size > 1_000_000
    assert Path(f"{records.database.path}-journal").exists()
    assert records.latest("Recruit A", 9) == saved
    assert len(records.latest("Recruit B", 9)) == 1


def test_two_running_copies_create_and_fill_one_file(records, home):
    with child(home, "print(flush=True)\nfor _ in range(25): save()\nrecords.close()") as process:
        process.stdout.readline()
        for _ in range(25):
            records.save("Recruit A", attempt(), PROBLEM)
    records.close()
    assert process.returncode == 0
    assert Records(home).contents().attempts == 50


def test_a_held_file_makes_attempts_wait_and_two_copies_save_them_once(records, home, monkeypatch):
    monkeypatch.setattr(database, "WAIT", 0.01)
    back_up(records, backup := home / "backup.sqlite")
    with closing(sqlite3.connect(records.database.path)) as holder:
        holder.execute("BEGIN EXCLUSIVE")
        assert not records.save("Recruit A", waiting := attempt(), PROBLEM)
        assert (records.trouble.trouble, records.at_risk) == (Trouble.BUSY, False)
        second = Records(home)
        with pytest.raises(RecordsError, match="holding"):
            restore(records, backup)
    assert second.retry() and records.retry()
    assert records.latest("Recruit A", 9) == [waiting]
    assert records.progress("Recruit A").attempts == 1
    assert list((home / "unsaved").iterdir()) == []


@pytest.mark.parametrize(
    ("pragma", "trouble"),
    [("max_page_count = 1", Trouble.FULL), ("query_only = ON", Trouble.UNWRITABLE)],
)
def test_a_full_or_read_only_file_stays_readable_and_is_retried(
    records, monkeypatch, pragma, trouble
):
    saved = fill(records, "Recruit A", 2)
    with monkeypatch.context() as patch:
        with_pragma(patch, pragma)
        assert not records.save("Recruit A", large := attempt(feedback="x" * 9000), PROBLEM)
        assert (records.trouble.trouble, records.waiting) == (trouble, 1)
        assert records.latest("Recruit A", 9) == saved
        with pytest.raises(RecordsError):
            records.rename("Recruit A", "Recruit C")
    later = fill(records, "Recruit A", 1)
    assert records.latest("Recruit A", 9) == [*later, large, *saved]
    assert records.trouble is None


@pytest.mark.skipif(sys.platform == "win32", reason="limits the size of files the POSIX way")
def test_a_disk_that_takes_no_more_bytes_keeps_attempts_in_memory(records, home):
    saved = fill(records, "Recruit A", 2)
    script = """
import resource
limits = resource.getrlimit(resource.RLIMIT_FSIZE)
resource.setrlimit(resource.RLIMIT_FSIZE, (0, limits[1]))
print(save(), save(), records.at_risk)
resource.setrlimit(resource.RLIMIT_FSIZE, limits)
print(records.retry(), records.at_risk)
"""
    with child(home, script) as process:
        assert process.stdout.read() == "False False True\nTrue False\n"
    assert records.latest("Recruit A", 9) == saved
    assert len(records.latest("Recruit B", 9)) == 2


def test_a_folder_that_cannot_be_made_is_retried(home):
    home.write_text("a file in the way", encoding="utf-8")
    records = Records(home)
    assert not records.save("Recruit A", waiting := attempt(), PROBLEM)
    assert records.at_risk
    home.unlink()
    records.close()
    assert Records(home).latest("Recruit A", 9) == [waiting]


@pytest.mark.parametrize(
    ("statement", "trouble"),
    [("user_version = 99", Trouble.NEWER), ("application_id = 1", Trouble.DAMAGED)],
)
def test_a_newer_or_foreign_file_is_never_written(records, statement, trouble):
    fill(records, "Recruit A", 1)
    with closing(sqlite3.connect(records.database.path)) as db:
        db.execute(f"PRAGMA {statement}")
    before = records.database.path.read_bytes()
    assert not records.save("Recruit A", attempt(), PROBLEM)
    records.close()
    assert records.trouble.trouble is trouble
    assert records.database.path.read_bytes() == before


@pytest.mark.parametrize("text", ['{"format": 2}', '{"format": 1, "attempt": 3}', "[", "[]"])
def test_an_unreadable_waiting_attempt_is_left_alone(home, text):
    (home / "unsaved").mkdir(parents=True)
    (path := home / "unsaved" / "1.json").write_text(text, encoding="utf-8")
    fill(Records(home), "Recruit A", 1)
    assert path.read_text(encoding="utf-8") == text
