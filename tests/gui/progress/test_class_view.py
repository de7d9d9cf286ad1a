from datetime import timedelta

import pytest
from PySide6.QtCore import QPoint, Qt

from tests.gui.practice.support import click, shown_text
from tests.records.support import classwork, drill_run, release_1_folder
from tests.worksheets import draft, sheet
from trainer.gui.models.drill_roster import DrillRoster
from trainer.gui.progress.page import View
from trainer.gui.progress.record_dialog import RecordDialog
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.trainee_picker import NameDialog
from trainer.gui.worksheets.build_tab import BuildTab
from trainer.gui.worksheets.marking.mark_tab import MarkTab
from trainer.training.worksheets.marking import Script


@pytest.fixture
def view(qtbot, workspace, open_window):
    drill_run(workspace.records, "Jon Smith", "Pass")
    drill_run(workspace.records, "Zoe", "Fail", overridden=True)
    page = open_window("progress").page
    tabs = page.tabs
    qtbot.mouseClick(tabs, Qt.MouseButton.LeftButton, pos=tabs.tabRect(View.CLASS).center())
    return page.class_view


def cells(view, column):
    grid = view.grid.cells
    return [grid.index(row, column).data() for row in range(grid.rowCount())]


def test_a_passed_drill_and_test_are_not_called_no_answers(workspace, open_window):
    drill_run(workspace.records, "A", "Pass")
    classwork(sheet(), workspace.records).replace([Script(name="A", answers={"Q1": "170"})])
    workspace.set_trainee("A")
    text = shown_text(open_window("progress").page)
    assert "1 of 1 drill run passed · 0 of 1 worksheet passed" in text
    assert "No answers" not in text


def test_a_release_1_drill_opens_its_debrief(qtbot, home, request):
    release_1_folder(home)
    request.getfixturevalue("workspace").set_trainee("Recruit A")
    window = request.getfixturevalue("open_window")("progress")
    window.page.tabs.setCurrentIndex(View.WORK)
    work = window.page.work
    work.list.setCurrentItem(work.list.findItems("Drill", Qt.MatchFlag.MatchExactly, 1)[0])
    click(qtbot, work.open)
    assert window.page.showing is window.page.debrief
    assert window.page.debrief.recording.heading.trainee == "Recruit A"


def test_signs_sorting_and_required_skills(qtbot, view):
    assert cells(view, 1) == ["✓90", "✗90*"]
    header = view.grid.horizontalHeader()
    place = QPoint(header.sectionViewportPosition(1) + 20, 20)
    qtbot.mouseClick(header.viewport(), Qt.MouseButton.LeftButton, pos=place)
    assert cells(view, 1) == ["✗90*", "✓90"]
    assert "Zoe: Needs Drill: Draft (latest run: Fail (override))" in view.needs.text()
    click(qtbot, view.required)
    for row in range(2, view.dialog.list.count()):
        view.dialog.list.item(row).setCheckState(Qt.CheckState.Unchecked)
    click(qtbot, view.dialog.done_button)
    assert cells(view, 0) == ["Needs 1", "✓ Ready"]


def test_a_class_is_made_filled_and_merged(qtbot, view, workspace, monkeypatch, tmp_path):
    (roster := tmp_path / "r.csv").write_text(
        "First name,Last name,Email\nJohn,Smith,j@x.org\n", encoding="utf-8"
    )
    monkeypatch.setattr(NameDialog, "ask", lambda self: self._use("B shift"))
    monkeypatch.setattr(dialogs, "open_file", lambda *_: roster)
    monkeypatch.setattr(dialogs, "confirm", lambda *_: True)
    click(qtbot, view.new)
    qtbot.keyClicks(view.dialog.typed, "Lee, Dana")
    click(qtbot, view.dialog.read)
    click(qtbot, view.dialog.done_button)
    assert [row.work.name for row in view.model.rows] == ["John Smith", "Lee, Dana"]
    workspace.set_trainee("Jon Smith")
    click(qtbot, view.merge)
    click(qtbot, view.dialog.merge)
    click(qtbot, view.dialog.done_button)
    assert (cells(view, 1), workspace.trainee) == (["✓90", "–"], "John Smith")


def test_the_record_follows_its_dates(qtbot, view):
    click(qtbot, view.window().page.record)
    dialog = view.window().findChild(RecordDialog)
    assert dialog.holds.text() == "2 trainees, 0.20 hours."
    qtbot.keyClick(dialog.all_dates, Qt.Key.Key_Space)
    assert dialog.holds.text() == "2 trainees, 0.00 hours."
    dialog.first.setText(str(dialog.last.day + timedelta(1)))
    assert not dialog.outputs["pdf"].isEnabled()


def test_a_class_fills_the_roster_the_papers_and_the_marking_grid(qtbot, workspace):
    workspace.records.classes.add("B shift", names := ["Ann", "Lee, 2nd"])
    roster = DrillRoster(workspace)
    roster.choose_class("B shift")
    assert roster.waiting == names
    work = classwork(sheet(), workspace.records)
    qtbot.addWidget(build := BuildTab(workspace))
    qtbot.addWidget(mark := MarkTab(workspace, work))
    build.show_draft(draft(roster=("X",)))
    for button in (build.settings.known, mark.add_class, mark.add_class):
        button.classes.aboutToShow.emit()
        button.classes.actions()[0].trigger()
    build.refresh()
    assert list(build.draft.roster) == [script.name for script in work.scripts] == names


def test_two_running_copies_keep_a_draft_each(qtbot, workspace):
    def titles(*new):
        tabs = [BuildTab(workspace), BuildTab(workspace)]
        for tab, title in zip(tabs, new, strict=False):
            tab.show_draft(draft(title=title))
        for tab in tabs:
            qtbot.addWidget(tab)
            tab._lock.unlock()  # as the end of its program does
        return {tab.draft.settings.title for tab in tabs}

    assert titles("One", "Two") == titles() == {"One", "Two"}


def test_a_paper_imported_under_a_former_name_finds_its_trainee(qtbot, workspace, tmp_path):
    records = workspace.records
    records.worksheets.keep(test := sheet(roster=("Ann", "Dee")))
    records.rename("Dee", "Dee Fox")
    (answers := tmp_path / "a.csv").write_text("Name,Q1,Q2,Q3\nDee,1,,\n", encoding="utf-8")
    qtbot.addWidget(mark := MarkTab(workspace, classwork(test, records)))
    with qtbot.waitSignal(mark.importer.finished):
        mark.importer.take_files([answers])
    assert [paper.score for paper in records.work_of("Dee Fox").worksheets] == [0]


def test_work_under_another_spelling_is_pointed_out(qtbot, view, workspace, monkeypatch):
    monkeypatch.setattr(dialogs, "confirm", lambda *_: True)
    workspace.records.classes.add("B shift", ["Smith, Jon"])
    view.model.choose("B shift")
    view.changed.emit()
    assert '"Jon Smith" for "Smith, Jon"' in view.doubt.text()
    click(qtbot, view.merge)
    click(qtbot, view.dialog.merge)
    click(qtbot, view.dialog.done_button)
    assert (view.model.rows[0].work.name, cells(view, 1)) == ("Smith, Jon", ["✓90"])
    assert not view.doubt.isVisible()
