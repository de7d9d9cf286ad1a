from datetime import datetime

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QMessageBox

from tests.gui.practice.support import click, shown_text
from tests.records.support import attempt, fill, spoil_page_with
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.jobs import Job
from trainer.gui.widgets.problems.past_answer import PastAnswerDialog
from trainer.records.pumpbackup.backup import back_up
from trainer.records.store import Records
from trainer.training.mistakes.catalog import Mistake
from trainer.training.questions.problem import Problem
from trainer.units import METRIC

MISTAKE = Mistake.NOZZLE_PRESSURE_ONLY


@pytest.fixture
def records(workspace):
    workspace.set_trainee("Recruit A")
    return workspace.records


def finish_jobs(qtbot, page):
    qtbot.waitUntil(lambda: not any(job.isVisible() for job in page.findChildren(Job)))
    messages = [box for box in page.findChildren(QMessageBox) if box.isVisible()]
    told = [box.text() for box in messages]
    for box in messages:
        box.accept()
    return "".join(told)


def curve(plot):
    return list(plot.plotItem.items[0].getData()[1])


def test_an_empty_page_leads_to_practice(qtbot, open_window):
    window = open_window("progress")
    assert "No answers yet" in shown_text(window.page)
    click(qtbot, window.page.begin)
    assert window.page is window.pages["practice"]


def test_figures_trends_mistakes_and_weak_spots(qtbot, open_window, workspace, records):
    days = [datetime(2024, 3, day, 12).timestamp() for day in (1, 2, 3)]
    fill(
        records,
        "Recruit A",
        2,
        topic="wyes",
        correct=False,
        mistake=MISTAKE.id,
        at=days[0],
        seconds=50,
    )
    fill(records, "Recruit A", 7, at=days[1], seconds=30)
    fill(records, "Recruit A", 1, at=days[2], seconds=10)
    window = open_window("progress")
    page = window.page
    figures = [value.text() for value in page.figures.values.values()]
    assert figures == ["10", "80%", "30 s", "1 of 14", "1 of 45"]
    qtbot.waitUntil(lambda: bool(page.trends.plots))
    accuracy, speed = page.trends.plots
    assert (curve(accuracy), curve(speed)) == ([0, 100, 100], [50, 30, 10])
    qtbot.keyClick(page.trends.scale, Qt.Key.Key_Up)
    assert curve(speed)[-1] == (2 * 50 + 7 * 30 + 10) / 10
    assert f"{MISTAKE.title}\n2 ×" in shown_text(page)
    assert "Wyes\n100% missed" in shown_text(page)
    click(qtbot, page.practice)
    assert window.page.asking.asked.problem.topic == "wyes"
    workspace.set_trainee("Recruit B")
    assert "No answers yet" in shown_text(window.go("progress"))


def test_an_answer_is_reviewed_under_its_own_rules_and_units(
    qtbot, open_window, workspace, records
):
    frozen = Problem.of(workspace.load("first-line")).freeze(keys=False)
    records.save("Recruit A", attempt(correct=False, typed="135 psi", feedback="<b>Low"), frozen)
    workspace.set_rules("modern-hose")
    workspace.set_units(METRIC)
    page = open_window("progress").page
    qtbot.keyClick(page.answers, Qt.Key.Key_Return)
    text = shown_text(page.findChild(PastAnswerDialog))
    assert "You answered 135 psi. It is 170 psi.\n<b>Low" in text
    assert "15.5 × 1.5² × 2" in text


def test_rename_refuses_a_name_in_use_then_renames(qtbot, open_window, workspace, records):
    fill(records, "Recruit A", 1)
    records.add_trainee("Recruit B")
    page, reasons = open_window("progress").page, []

    def answer():
        dialog = QApplication.activeModalWidget()
        qtbot.keyClicks(dialog.edit, "recruit b\r")
        reasons.append(dialog.reason.text())
        qtbot.keyClicks(dialog.edit, "2\r")

    QTimer.singleShot(0, answer)
    click(qtbot, page.upkeep.rename)
    assert "already a trainee" in reasons[0]
    assert page.title.text() == "Progress of recruit b2"
    assert page.answers.topLevelItemCount() == 1


def test_no_trainee_is_deleted_under_a_class_in_use(
    qtbot, open_window, workspace, records, monkeypatch
):
    fill(records, "Recruit A", 1)
    page, told = open_window("progress").page, []
    monkeypatch.setattr(dialogs, "tell", lambda *words, **_: told.append(words[2]))
    workspace.remember("in-class", "57e13e2a9786")
    click(qtbot, page.upkeep.delete)
    assert "A class is in use" in told[0]
    assert records.trainees() == ["Recruit A"]


def test_back_up_delete_and_restore(qtbot, open_window, workspace, records, monkeypatch, tmp_path):
    fill(records, "Recruit A", 3)
    page, backup, asked = open_window("progress").page, tmp_path / "all.pumpbackup", []
    monkeypatch.setattr(dialogs, "save_file", lambda *_: backup)
    monkeypatch.setattr(dialogs, "open_file", lambda *_: backup)
    monkeypatch.setattr(dialogs, "confirm", lambda *words: asked.append(words[2]) or len(asked) > 1)
    click(qtbot, page.upkeep.back_up)
    assert str(backup) in finish_jobs(qtbot, page)
    for left in (["Recruit A"], []):  # declined, then confirmed
        click(qtbot, page.upkeep.delete)
        finish_jobs(qtbot, page)
        assert records.trainees() == left
    assert "Recruit A, with 3 answers" in asked[0]
    assert workspace.trainee is None
    fill(records, "Recruit B", 1)
    choices = iter(["Merge", "Replace"])
    monkeypatch.setattr(dialogs, "ask", lambda *w: asked.append(w[2]) or w[3][next(choices)])
    click(qtbot, page.upkeep.restore)
    assert "Added 1 trainee and 3 answers" in finish_jobs(qtbot, page)
    assert records.trainees() == ["Recruit A", "Recruit B"]
    click(qtbot, page.upkeep.restore)
    assert "records-before-restore" in finish_jobs(qtbot, page)
    assert "1 trainee and 3 answers" in asked[-1]
    assert (records.trainees(), workspace.trainee) == (["Recruit A"], "Recruit A")
    backup.write_text("not a database", encoding="utf-8")
    click(qtbot, page.upkeep.restore)
    assert "not a backup" in finish_jobs(qtbot, page)
    assert records.progress("Recruit A").attempts == 3


def test_damaged_records_are_explained_and_repaired(qtbot, open_window, records):
    fill(records, "Recruit A", 3)
    records.close()
    records.database.path.write_bytes(b"rubbish" * 999)
    page = open_window("progress").page
    assert "The file is damaged" in shown_text(page)
    click(qtbot, page.repair)
    assert "records-damaged" in finish_jobs(qtbot, page)
    assert page.answers.isVisible() and page.answers.topLevelItemCount() == 3


def test_damage_that_only_a_backup_meets_can_be_repaired(
    qtbot, open_window, records, monkeypatch, tmp_path
):
    fill(records, "Recruit A", 1)
    records.recordings.put(records.recordings.start("Recruit A", "draft", {}), 0, b"trace")
    records.close()
    spoil_page_with(records.database.path, b"trace")
    page = open_window("progress").page
    assert page.answers.isVisible()
    monkeypatch.setattr(dialogs, "save_file", lambda *_: tmp_path / "backup.sqlite")
    click(qtbot, page.upkeep.back_up)
    assert "damaged" in finish_jobs(qtbot, page)
    click(qtbot, page.repair)
    finish_jobs(qtbot, page)
    assert page.answers.isVisible() and records.recordings.chunks(1) == [b"trace"]


def test_a_merge_leaves_a_pack_s_rules_in_use(
    qtbot, open_window, workspace, monkeypatch, home, tmp_path
):
    for folder, coefficient in ((home / "packs" / "county", 12), (tmp_path / "there", 9)):
        (folder / "rules").mkdir(parents=True)
        rules = f'[hose]\n"1 3/4 in" = {coefficient}\n'
        (folder / "rules" / "department.toml").write_text(rules, encoding="utf-8")
    workspace.set_rules("department")
    back_up(Records(tmp_path / "there"), tmp_path / "there.pumpbackup")
    monkeypatch.setattr(dialogs, "ask", lambda *words: words[3]["Merge"])
    page = open_window("progress").page
    page.upkeep.restore_from(tmp_path / "there.pumpbackup")
    assert "1 file" in finish_jobs(qtbot, page)
    assert workspace.rules.hose[1.75].coefficient == 12
