import time
from datetime import date, timedelta

import pytest

from tests.records.support import classwork, full_disk
from tests.support import DATA
from tests.worksheets import sheet
from trainer.errors import InputError
from trainer.records.worksheets.roster_files import read_roster
from trainer.records.worksheets.sittings import Sitting
from trainer.training.worksheets.marking import Override, Script
from trainer.training.worksheets.sheet_file import load_worksheet

SAMPLES = DATA / "worksheet-format-1"
SHEET = sheet(minutes=10)


@pytest.fixture
def work():
    return classwork(SHEET)


def reopened():
    return classwork(SHEET)


def papers(work):
    return {script.name: script.answers for script in work.scripts}


def later(monkeypatch, seconds):
    then = time.time() + seconds
    monkeypatch.setattr(time, "time", lambda: then)


def test_each_edit_is_saved_and_can_be_undone(work):
    work.edit([(0, "Name", "A"), (0, "Q1", "100")])
    work.override(0, "Q1", Override(points=1, reason="Misprint"))
    assert reopened().rows[0].result.points == 1
    work.edit([(0, "Q1", "101")])
    assert reopened().rows[0].result.points == 0
    work.undo()
    assert reopened().scripts[0].overrides["Q1"].reason == "Misprint"


def test_importing_twice_adds_nothing_and_a_clash_waits(work):
    work.edit([(0, "Name", "Zoë"), (0, "Q1", "170"), (0, "Q2", "1")])
    work.override(0, "Q2", Override(points=1, reason="Misprint"))
    same = work.marker.merge(
        work.scripts, [Script(name="ZOË", answers={"Q1": "170 psi", "Q2": "1"})], replace=True
    )
    assert (same.scripts, same.added, same.known) == (work.scripts, 0, 1)
    other = [Script(name="zoë", answers={"Q1": "100", "Q2": "1.0 psi"})]
    kept = work.marker.merge(work.scripts, other, replace=False)
    assert (kept.scripts, kept.clashes) == (work.scripts, ["Zoë"])
    (new,) = work.marker.merge(work.scripts, other, replace=True).scripts
    assert (new.name, new.answers["Q1"], list(new.overrides)) == ("Zoë", "100", ["Q2"])


def test_two_running_copies_keep_each_other_s_marks(work):
    work.edit([(0, "Name", "A"), (1, "Name", "B")])
    other = reopened()
    other.edit([(0, "Q1", "1"), (2, "Name", "C")])
    work.edit([(1, "Q1", "2")])
    assert papers(work) == papers(reopened()) == {"A": {"Q1": "1"}, "B": {"Q1": "2"}, "C": {}}


def test_two_running_copies_keep_each_other_s_cells_on_one_paper(work):
    work.edit([(0, "Name", "A"), (0, "Q3", "3")])
    other = reopened()
    other.edit([(0, "Q1", "1")])
    other.override(0, "Q3", Override(points=1, reason="Misprint"))
    work.edit([(0, "Q2", "2")])
    assert papers(reopened()) == {"A": {"Q1": "1", "Q2": "2", "Q3": "3"}}
    assert reopened().overrides == 1


def test_one_cell_changed_by_both_keeps_both_and_asks_for_a_correction(work):
    work.edit([(0, "Name", "A")])
    reopened().edit([(0, "Q1", "1")])
    work.edit([(0, "Q1", "2")])
    assert [script.answers for script in reopened().scripts] == [{"Q1": "2"}, {"Q1": "1"}]
    assert all("Duplicate name" in row.errors["Name"] for row in work.rows)


def test_undo_takes_back_only_this_copy_s_own_changes(work):
    work.edit([(0, "Name", "A")])
    work.edit([(0, "Q1", "1")])
    other = reopened()
    other.edit([(1, "Name", "B"), (1, "Q1", "5"), (0, "Q3", "3")])
    work.edit([(0, "Q2", "2")])
    work.undo()
    assert papers(reopened()) == {"A": {"Q1": "1", "Q3": "3"}, "B": {"Q1": "5"}}
    reopened().edit([(0, "Q1", "9")])
    work.undo()
    work.undo()
    assert papers(reopened()) == {"A": {"Q1": "9", "Q3": "3"}, "B": {"Q1": "5"}}


def test_a_removed_paper_stays_removed_unless_the_other_copy_marks_it(work):
    work.edit([(0, "Name", "A"), (1, "Name", "B"), (2, "Name", "C")])
    other = reopened()
    work.replace(work.scripts[2:])
    other.edit([(1, "Q1", "1")])
    assert papers(reopened()) == {"B": {"Q1": "1"}, "C": {}}
    work.undo()
    assert list(papers(reopened())) == ["A", "B", "C"]


def test_a_mistyped_name_leaves_no_trainee_behind(work, records):
    work.edit([(0, "Name", "Recrut A"), (0, "Q1", "170")])
    work.edit([(0, "Name", "recruit a")])
    work.edit([(0, "Name", "Recruit A")])
    assert records.trainees() == ["Recruit A"]


def test_a_sitting_open_in_two_copies_keeps_the_answers_of_both(work):
    sitting = work.sit("A", "")
    other = reopened()
    other.save_sitting(other.sit("A", "").answered("Q1", "170"))
    work.save_sitting(sitting := sitting.answered("Q2", "225"))
    work.hand_in(sitting)
    assert papers(reopened()) == {"A": {"Q1": "170", "Q2": "225"}}
    with pytest.raises(InputError, match="handed in"):
        other.save_sitting(sitting.answered("Q1", "1"))


def test_a_sitting_from_elsewhere_is_marked_exactly_once(work, records):
    script = Script(name="A", version="A", answers={"Q1": "170"})
    sitting = Sitting(worksheet=SHEET.id, title="", script=script, used=90, handed_in=True)
    stored = records.worksheets.open(SHEET.id)
    assert [stored.save_sitting(sitting) for _ in range(2)] == [True, False]
    (result,) = records.work_of("A").worksheets
    assert (result.score, result.seconds) == (pytest.approx(100 / 3), 90)


def test_marks_that_cannot_be_saved_are_kept_for_another_try(work):
    with full_disk():
        work.edit([(0, "Name", "A")])
    assert "No space left" in work.trouble
    work.save()
    assert papers(reopened()) == {"A": {}}


def test_the_clock_runs_through_a_crash_and_never_back(work, monkeypatch):
    work.save_sitting(work.sit("A", "").answered("Q1", "170").ticked(60))
    later(monkeypatch, -3600)
    assert reopened().sit("a", "").left == 540
    later(monkeypatch, 3600 + 240)
    resumed = reopened().sit("a", "")
    assert (resumed.script.answers, resumed.left) == ({"Q1": "170"}, pytest.approx(360, abs=20))
    later(monkeypatch, 400)
    assert papers(reopened()) == {"A": {"Q1": "170"}}
    with pytest.raises(InputError, match="already handed"):
        reopened().sit("A", "")


def test_a_sitting_never_replaces_marks_from_paper(work):
    work.edit([(0, "Name", "A"), (0, "Q1", "170")])
    work.hand_in(work.sit("a", "").answered("Q1", "100"))
    assert ["Duplicate name" in row.errors["Name"] for row in work.rows] == [True, True]


def test_a_key_replaces_a_copy_and_marks_what_was_sat_on_it(records):
    copy, whole = (
        load_worksheet(SAMPLES / n, copies=True) for n in ("copy.json", "worksheet.json")
    )
    work = classwork(copy)
    work.hand_in(work.sit("A", "").answered("Q1", "170"))
    assert [classwork(each).sheet.keyed for each in (copy, whole, copy)] == [False, True, True]
    assert [label.title for label in records.worksheets.labels()] == ["Unit test"]
    assert papers(classwork(whole)) == {"A": {"Q1": "170"}}


def test_a_roster_refuses_a_name_twice():
    assert read_roster("Name\n A  B \n\nC", "x") == ("A B", "C")
    with pytest.raises(InputError, match="line 3"):
        read_roster("A\nB\na", "x")


def test_a_trainee_who_cannot_type_accents_gets_their_own_paper():
    work = classwork(sheet(roster=("Recruit A", "Łukasz Muñoz")))
    script = work.sit("lukasz munoz", "").script
    assert (script.name, script.version) == ("Łukasz Muñoz", "B")


MARCH = date(2025, 3, 14)


def test_papers_are_dated_the_day_that_they_were_taken(work):
    work.edit([(0, "Name", "A"), (0, "Q1", "170"), (1, "Name", "Absent")])
    work.set_day(work.scripts, MARCH, onward=True)
    work.edit([(0, "Q2", "225"), (2, "Name", "B"), (2, "Q1", "1"), (3, "Name", "C")])
    assert reopened().days == {"A": MARCH, "B": MARCH}
    reopened().edit([(1, "Q1", "170")])
    assert reopened().days["Absent"] == date.today()


def test_undo_brings_back_a_date_and_a_removed_paper_s_own(work):
    work.edit([(0, "Name", "A"), (0, "Q1", "170")])
    work.set_day(work.scripts, MARCH)
    work.replace([])
    work.undo()
    assert reopened().days == {"A": MARCH}
    work.undo()
    assert reopened().days == {"A": date.today()}


def test_a_test_taken_on_screen_keeps_its_date_and_time(work):
    work.hand_in(work.sit("A", "").answered("Q1", "170").ticked(90))
    work.set_day(work.scripts, MARCH)
    work.replace([])
    work.undo()
    again = reopened()
    assert again.days == {"A": date.today()}
    assert again.stored.is_timed(again.scripts[0])


@pytest.mark.parametrize("day", [date.today() + timedelta(2), date(1925, 3, 14)])
def test_a_day_that_cannot_be_is_refused(work, day):
    work.edit([(0, "Name", "A"), (0, "Q1", "170")])
    with pytest.raises(InputError, match=f"{day:%b} {day.day}, {day.year}"):
        work.set_day(work.scripts, day)
    assert reopened().days == {"A": date.today()}
