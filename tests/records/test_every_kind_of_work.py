"""Kills, full disks and second writers, as real processes, on each kind of stored work."""

import shutil
from contextlib import suppress
from dataclasses import replace
from functools import cache
from itertools import count

import pytest

from tests.records.support import PROBLEM, attempt, classwork, release_1_folder
from tests.training.drills.support import drill, flowing
from tests.worksheets import sheet
from trainer.errors import InputError
from trainer.records import drills
from trainer.records.pumpbackup import backup
from trainer.records.store import Records
from trainer.settings import SettingsFile
from trainer.training.worksheets.marking import Override

SHEET = sheet()
OTHER_SHEET = sheet(title="Other")


@cache
def run():
    return flowing(drill(), 3).recording()


def practice(records, name):
    assert records.save(name, attempt(at=1_700_000_000, token=int(name, 16)), PROBLEM)


def recording(records, name):
    heading = replace(run().heading, trainee=name, started=1_700_000_000)
    drills.hand_in(records, replace(run(), heading=heading))


def marks(records, name):
    work = classwork(SHEET, records)
    if name not in [script.name for script in work.scripts]:
        work.edit([(len(work.rows), "Name", name), (len(work.rows), "Q1", "100")])
    row = [script.name for script in work.scripts].index(name)
    work.override(row, "Q1", Override(points=1, reason="Misprint"))
    assert not work.trouble


def sitting(records, name):
    work = classwork(OTHER_SHEET, records)
    if name not in [script.name for script in work.scripts]:
        work.hand_in(work.sit(name, "").answered("Q1", "170"))


def member(records, name):
    records.classes.add("Shift", [name])


def setting(records, name):
    SettingsFile(records.folder / "settings.json").set(name, True)


def everything(home, *names):
    records = Records(home)
    for name in names:
        for act in (practice, recording, marks, sitting, member, setting):
            act(records, name)


def assert_whole(home, *names):
    """Each trainee has exactly one of each kind of work."""
    records = Records(home)
    assert [work.name for work in records.work("Shift")] == sorted(names)
    for work in records.work():
        assert (work.practice.attempts, len(work.drills)) == (1, 1)
        assert [paper.score for paper in work.worksheets] == pytest.approx([100 / 3] * 2)
        assert SettingsFile(home / "settings.json").get(work.name, False)
    assert drills.load(records, drills.attempts(records)[0]).frames == run().frames


@pytest.fixture
def begun(tmp_path):
    everything(folder := tmp_path / "begun", "A")
    return folder


def test_a_kill_before_any_write_leaves_sound_work_that_can_be_finished(begun, tmp_path, killed_at):
    for step in count():
        home = shutil.copytree(begun, tmp_path / str(step))
        if not killed_at(step, everything, home, "B"):
            break
        assert Records(home).work_of("A") == Records(begun).work_of("A")
        everything(home, "B")
        assert_whole(home, "A", "B")
    assert step >= 8


def test_two_writers_lose_nothing_of_each_other_s(home, forked):
    run()
    names = [[f"{letter}{number}" for number in range(4)] for letter in "AB"]
    writers = [forked(everything, home, *some) for some in names]
    assert [ended() for ended in writers] == [0, 0]
    assert_whole(home, *names[0], *names[1])


def on_a_full_disk(room, act, *arguments):
    """No file can grow past `room` bytes. The work may be refused, but only with a message."""
    import resource

    resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))
    with suppress(InputError, AssertionError):
        act(*arguments)


@pytest.mark.parametrize("room", [0, 20_000])
def test_a_full_disk_spoils_nothing(begun, forked, room):
    before = Records(begun).work_of("A")
    for act in (practice, recording, marks, sitting, member, setting):
        assert forked(on_a_full_disk, room, act, Records(begun), "B")() == 0
        assert Records(begun).work_of("A") == before
    everything(begun, "B")
    assert_whole(begun, "A", "B")


def test_a_full_disk_spoils_no_backup_restore_or_upgrade(begun, tmp_path, forked):
    backup.back_up(Records(begun), file := tmp_path / "all.pumpbackup")
    sound = file.read_bytes()
    old = release_1_folder(tmp_path / "old")
    for room in (0, 100_000):
        for act in (backup.back_up, backup.restore, backup.merge):
            assert forked(on_a_full_disk, room, act, Records(begun), file)() == 0
        assert forked(on_a_full_disk, room, Records, old)() == 0
    assert file.read_bytes() == sound
    assert_whole(begun, "A")
    assert Records(old).contents().papers == 3


@pytest.mark.parametrize(("act", "names"), [(backup.merge, "AB"), (backup.restore, "B")])
def test_a_killed_restore_can_be_run_again(begun, tmp_path, killed_at, act, names):
    everything(other := tmp_path / "other", "B")
    (other / "rules").mkdir()
    (other / "rules" / "ours.toml").write_text("title = 'Ours'", encoding="utf-8")
    backup.back_up(Records(other), file := tmp_path / "other.pumpbackup")
    setting(Records(begun), "B")  # a merge leaves the settings
    for step in count(0, 3):
        home = shutil.copytree(begun, tmp_path / str(step))
        if not killed_at(step, act, Records(home), file):
            break
        assert Records(home).trainees() in (["A"], list(names))
        act(Records(home), file)
        assert_whole(home, *names)
        assert (home / "rules" / "ours.toml").read_text(encoding="utf-8") == "title = 'Ours'"
    assert step >= 4
