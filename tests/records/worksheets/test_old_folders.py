"""Upgrading a release 1 data folder: whole, once, and whatever interrupts it."""

from pathlib import Path

import pytest

from tests.records.support import child, release_1_folder
from trainer.records.store import Records
from trainer.records.worksheets.classwork import Classwork

UNIT_TEST = "20cd396ce882"
OPEN = """
import sys
from pathlib import Path
import trainer.records.worksheets.old_folders
from trainer.records.store import Records
print(flush=True)
input()
print(Records(Path(sys.argv[1])).contents())
"""
WHOLE = "6 trainees, 7 answers, 2 drill recordings, 3 worksheets, 3 papers and 3 on-screen tests"


def opened(records, title):
    (label,) = (each for each in records.worksheets.labels() if each.title == title)
    return Classwork(records.worksheets.open(label.id))


def test_every_kind_of_work_comes_through(home):
    records = Records(release_1_folder(home))
    assert str(records.contents()) == WHOLE
    assert records.classes.members("Drill roster") == ["Zoë Muñoz", "Recruit A"]
    first = records.work_of("Recruit A")
    assert first.practice.attempts == 4  # one was waiting to be saved
    assert [(run.result, run.seconds) for run in first.drills] == [("Pass", 60)]
    assert [paper.score for paper in first.worksheets] == [pytest.approx(100 * 2.5 / 3)]
    assert first.seconds == 4 * 20 + 60
    second = records.work_of("Zoë Muñoz")
    assert [(run.result, run.seconds) for run in second.drills] == [("Incomplete", 12)]
    assert [(paper.score, paper.seconds) for paper in second.worksheets] == [(100, 300)]
    work = opened(records, "Unit test")
    assert [script.name for script in work.scripts] == ["Recruit A", "Recruit C", "Zoë Muñoz"]
    assert work.scripts[0].overrides["Q2"].reason == "Right method"
    assert work.sit("Recruit D", "").script.answers == {"Q1": "170"}
    assert [s.name for s in opened(records, "Named papers").scripts] == ["Recruit A", "Recruit B"]
    assert opened(records, "Homework").sittings()[0][0].handed_in
    assert [path.name for path in (home / "worksheets").iterdir()] == ["draft.json"]


def test_two_copies_upgrade_one_folder_at_once(home):
    release_1_folder(home)
    with child(OPEN, home) as one, child(OPEN, home) as other:
        for process in (one, other):
            process.stdout.readline()
        for process in (one, other):
            print(file=process.stdin, flush=True)
        assert [process.stdout.read().strip() for process in (one, other)] == [WHOLE, WHOLE]
    assert Records(home).classes.members("Drill roster") == ["Zoë Muñoz", "Recruit A"]


def test_a_kill_at_any_step_of_the_upgrade_loses_and_doubles_nothing(tmp_path, killed_at):
    expected = Records(release_1_folder(tmp_path / "calm")).work()
    step = 0
    while killed_at(step, Records, release_1_folder(tmp_path / "home")):
        records = Records(tmp_path / "home")
        assert (str(records.contents()), records.work()) == (WHOLE, expected), step
        (tmp_path / "home").rename(tmp_path / str(step))
        step += 2
    assert step > 20


def test_unreadable_marks_are_told_and_tried_again(home):
    path = release_1_folder(home) / "worksheets" / UNIT_TEST / "marks.json"
    sound = path.read_bytes()
    path.write_bytes(sound[:50])
    work = opened(Records(home), "Unit test")
    work.edit([(0, "Name", "New"), (0, "Q1", "1")])
    assert "cut short" in work.damage and path.read_bytes() == sound[:50]
    path.write_bytes(sound)
    work = opened(Records(home), "Unit test")
    assert (len(work.rows), work.damage) == (4, "")


def test_unreadable_marks_can_be_set_aside(home):
    (release_1_folder(home) / "worksheets" / UNIT_TEST / "marks.json").write_text(
        "{for", encoding="utf-8"
    )
    work = opened(Records(home), "Unit test")
    assert work.stored.set_marks_aside().read_text(encoding="utf-8") == "{for"
    assert not work.damage and not opened(Records(home), "Unit test").damage


def test_a_folder_that_cannot_be_moved_does_not_undo_later_changes(home, monkeypatch):
    def held(*_):
        raise PermissionError

    monkeypatch.setattr(Path, "rename", held)
    work = opened(Records(release_1_folder(home)), "Unit test")
    work.edit([(0, "Q1", "1")])
    work.replace(work.scripts[:2])
    assert opened(Records(home), "Unit test").scripts == work.scripts


def test_damaged_release_1_records_are_repaired_and_upgraded(home):
    path = release_1_folder(home) / "records.sqlite"
    data = bytearray(path.read_bytes())
    start = data.index(b"recruit a", data.index(b"recruit a") + 1) // 4096 * 4096
    data[start : start + 4096] = b"\xff" * 4096  # the index of names
    path.write_bytes(data)
    records = Records(home)
    records.repair()
    assert records.work_of("Recruit A").practice.attempts == 4
    assert str(records.contents()) == WHOLE
