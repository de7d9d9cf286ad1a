from dataclasses import replace
from datetime import date

import pytest

from tests.records.support import PROBLEM, classwork, fill, release_1_folder
from tests.support import DATA
from tests.training.drills.support import drill, flowing
from tests.worksheets import sheet
from trainer.records import drills
from trainer.records.backups import Contents
from trainer.records.drills import Recorder
from trainer.records.pumpbackup import backup
from trainer.records.store import Records
from trainer.training.worksheets.marking import Override

SHEET = sheet()
RELEASE_1_BACKUP = DATA / "backup-format-1.sqlite"


@pytest.fixture
def there(tmp_path):
    return Records(tmp_path / "there")


def saved(records):
    backup.back_up(records, file := records.folder.with_suffix(".pumpbackup"))
    return file


def merge(into, file):
    """Merge, and check that merging again changes and reports nothing."""
    merged = backup.merge(into, file)
    before = (into.work(), backup.holdings(into))
    again = backup.merge(into, file)
    assert (again.added, again.conflicts) == (Contents(), [])
    assert (into.work(), backup.holdings(into)) == before
    return merged


def mark(records, name, typed, row=0):
    classwork(SHEET, records).edit([(row, "Name", name), (row, "Q1", typed)])


def answers(records):
    return sorted((s.name, s.answers.get("Q1")) for s in classwork(SHEET, records).scripts)


def note(records, text):
    (run,) = drills.attempts(records)
    recording = drills.load(records, run)
    Recorder(records, (run.id, recording)).save(recording.noted(text, 1))


def notes(records):
    loaded = (drills.load(records, run) for run in drills.attempts(records))
    return sorted([each.text for each in run.ledger.notes] for run in loaded)


def test_work_from_two_computers_adds_up(records, there):
    fill(records, "A", 2, topic="wyes")
    mark(records, "A", "170")
    (theirs,) = fill(there, "a", 1)
    mark(there, "B", "100")
    there.classes.add("Shift", ["B", "a"])
    Recorder(there).save(flowing(drill(), 3).recording())
    merged = merge(records, saved(there))
    assert (merged.added, merged.conflicts) == (Contents(2, 1, 1, 0, 1), [])
    assert records.work_of("A").practice.attempts == 3
    assert records.problem_of("A", theirs) == PROBLEM
    assert records.classes.members("Shift") == ["B", "A"]
    assert answers(records) == [("A", "170"), ("B", "100")]
    assert [run.seconds for run in records.work_of("Trainee One").drills] == [3]


def test_a_change_on_one_computer_wins_in_either_direction(records, there):
    mark(records, "A", "1")
    Recorder(records).save(flowing(drill(), 3).recording())
    backup.restore(there, older := saved(records))
    mark(there, "A", "170")
    note(there, "Good")
    assert not merge(there, older).conflicts and not merge(records, saved(there)).conflicts
    for each in (records, there):
        assert (answers(each), notes(each)) == ([("A", "170")], [["Good"]])


def test_changes_on_both_are_kept_and_reported_until_one_is_removed(records, there):
    mark(records, "A", "1")
    Recorder(records).save(flowing(drill(), 3).recording())
    backup.restore(there, saved(records))
    for each, typed in ((records, "170"), (there, "100")):
        mark(each, "A", typed)
        note(each, typed)
        (each.folder / "rules").mkdir()
        (each.folder / "rules" / "ours.toml").write_text(typed, encoding="utf-8")
    merged = merge(records, file := saved(there))
    assert len(merged.conflicts) == 3 and merged.conflicts[1] in merged.report.read_text("utf-8")
    assert (answers(records), notes(records)) == ([("A", "100"), ("A", "170")], [["100"], ["170"]])
    assert [paper.disputed for paper in records.work_of("A").worksheets] == [True, True]
    assert len(records.work_of("Trainee One").drills) == 1
    assert (records.folder / "rules" / "ours.toml").read_text(encoding="utf-8") == "170"
    assert [
        path.read_text(encoding="utf-8") for path in records.folder.glob("conflicts/rules/*")
    ] == ["100"]
    work = classwork(SHEET, records)
    work.replace(work.scripts[:1])
    assert merge(records, file).added == Contents()
    assert answers(records) == [("A", "170")]


def test_the_same_answers_entered_on_both_are_one_paper_but_an_override_is_not_lost(records, there):
    mark(records, "A", "170")
    mark(there, "A", "170 psi")
    assert merge(records, saved(there)).added == Contents()
    classwork(SHEET, there).override(0, "Q1", Override(points=0, reason="Copied"))
    assert len(merge(records, saved(there)).conflicts) == 1
    assert classwork(SHEET, records).overrides == 1


def test_named_papers_marked_on_two_computers_fill_one_grid(records, there):
    named = sheet(roster=("A", "B"))
    classwork(named, records).edit([(0, "Q1", "1")])
    classwork(named, there).edit([(1, "Q1", "2")])
    assert not merge(records, saved(there)).conflicts
    assert [s.answers for s in classwork(named, records).scripts] == [{"Q1": "1"}, {"Q1": "2"}]


def test_renames_and_merged_spellings_hold_against_older_backups(home, there):
    records = Records(release_1_folder(home))
    backup.restore(there, older := saved(records))
    records.merge_trainees("Zoe Munoz", "Zoë Muñoz")
    records.rename("Recruit A", "Recruit Z")
    records.add_trainee("Recruit A")  # another person
    before = records.work()
    for file in (older, RELEASE_1_BACKUP):
        assert merge(records, file).added == Contents()
        assert records.work() == before
    merge(there, saved(records))
    assert [replace(work, drills=len(work.drills)) for work in there.work()] == [
        replace(work, drills=len(work.drills)) for work in before
    ]


def test_claimed_work_is_not_doubled_by_an_older_backup(records):
    fill(records, "", 2)
    run = flowing(drill(), 3).recording()
    Recorder(records).save(replace(run, heading=replace(run.heading, trainee="")))
    older = saved(records)
    records.claim("A")
    assert merge(records, older).added == Contents()


def test_a_deleted_trainee_and_worksheet_come_back(home):
    records = Records(release_1_folder(home))
    before = records.contents()
    older = saved(records)
    records.delete("Zoë Muñoz")
    assert records.contents().papers == before.papers - 1
    merge(records, older)
    assert records.contents() == before
    for label in records.worksheets.labels():
        records.worksheets.delete(label.id)
    merge(records, older)
    assert records.contents() == before


def test_a_release_1_backup_replaces_only_what_it_holds(records):
    fill(records, "Gone", 1)
    mark(records, "A", "170")
    (records.folder / "rules").mkdir()
    (rules := records.folder / "rules" / "ours.toml").write_text("", encoding="utf-8")
    backup.restore(records, RELEASE_1_BACKUP)
    assert records.trainees() == ["A", "Recruit A", "Zoe Munoz", "Zoë Muñoz"]
    assert answers(records) == [("A", "170")] and rules.exists()
    assert drills.load(records, drills.attempts(records, "Recruit A")[0]).length == 60


def test_two_copies_noting_one_run_keep_both_notes(records):
    Recorder(records).save(flowing(drill(), 3).recording())
    (run,) = drills.attempts(records)
    recording = drills.load(records, run)
    recorder = Recorder(records, (run.id, recording))
    note(records, "Theirs")
    recorder.save(recording.noted("Mine", 1))
    recorder.save(recording.noted("Mine", 1))
    assert notes(records) == [["Mine"], ["Theirs"]]


def test_a_corrected_date_reaches_the_other_computer_and_outlives_an_old_backup(there, tmp_path):
    here = Records(tmp_path / "here")
    mark(there, "A", "170")
    merge(here, saved(there))
    work = classwork(SHEET, here)
    work.set_day(work.scripts, date(2025, 3, 14))
    merge(here, saved(there))
    merge(there, saved(here))
    assert classwork(SHEET, there).days == {"A": date(2025, 3, 14)}


def test_a_merge_canceled_at_its_last_moment_adds_nothing(there, tmp_path):
    class Canceled(Exception):
        pass

    def cancel(done, total):
        if done == total:
            raise Canceled

    fill(there, "Ana", 3)
    here = Records(tmp_path / "here")
    with pytest.raises(Canceled):
        backup.merge(here, saved(there), cancel)
    assert backup.is_empty(here)
    assert merge(here, saved(there)).added.attempts == backup.holdings(there).attempts > 0
