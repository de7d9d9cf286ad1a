from datetime import date, datetime

import pytest
from PySide6.QtCore import QLocale, Qt
from PySide6.QtWidgets import QApplication

from tests.worksheets import sheet
from trainer.records.training_record import Period, training_record
from trainer.records.worksheets.sittings import Sitting
from trainer.training.worksheets.marking import Override, Script

CONTROL = Qt.KeyboardModifier.ControlModifier
SHEET = sheet()


@pytest.fixture
def tab(user):
    user.open_sheet(SHEET)
    return user.tab("Grade")


def shown(tab, row):
    return [tab.model.index(row, column).data() for column in range(tab.model.columnCount())]


def test_enter_and_tab_run_along_a_paper_and_on_to_the_next(user, tab):
    user.type("A\n170\t\n100\nB\t170\n225\n135\t")
    assert shown(tab, 0) == ["A", "✓ 170", "", "✗ 100", "33.3% Fail"]
    assert shown(tab, 1)[-1] == "100% Pass"
    assert (tab.grid.currentIndex().row(), tab.grid.currentIndex().column()) == (2, 0)
    user.key(Qt.Key.Key_Backtab, Qt.KeyboardModifier.ShiftModifier)
    user.type("\b")
    assert user.scores()["B"] == 67
    user.key(Qt.Key.Key_Z, CONTROL)
    assert user.scores()["B"] == 100
    user.key(Qt.Key.Key_Escape)
    assert not tab.grid.hasFocus()


def test_errors_hold_a_paper_back_until_corrected_or_overridden(user, tab):
    user.type("A\nabc\n225\n135\n a\n")
    assert user.scores() == {"A": None, "a": None}
    assert tab.corrections.item(1).text().startswith("⚠ Row 1, Q1")
    assert "2 papers" in user.tab("Results").note.text()
    user.tab("Grade")
    user.click(tab.tools["remove"])
    tab.grid.go(0, 1)
    user.key(Qt.Key.Key_M, CONTROL)
    user.settle()
    user.type("\n")
    assert tab.dialog.reason_field.reason.text() == "Give a reason."
    user.type("Smudged\n")
    assert user.scores() == {"A": 100} and "Smudged" in tab.detail.text()


def test_pasting_with_and_without_a_heading(user, tab):
    user.paste("A\t170\t\t1,172 kPa\r\nB\t170\t225\t135\r\n")
    user.paste("q2\tname\tq1\tq3\n225\tC\t\t\n")
    assert user.scores() == {"A": 33, "B": 100, "C": 33}
    tab.grid.go(0, 3)
    user.paste("1\t2\n")
    assert "wider than the grid" in user.message()
    tab.grid.clearSelection()
    tab.grid.selectRow(1)
    user.key(Qt.Key.Key_C, CONTROL)
    assert QApplication.clipboard().text() == "B\t170\t225\t135\t100% Pass\n"


def test_an_import_is_corrected_in_its_grid_first(user, tab):
    user.import_text("Quiz\nName,Q9,Q1,Q2,Q3\nA,B,17O,225,135\nB,B,170,,\nb,B,1,,\n")
    dialog = tab.importer.dialog
    assert dialog.heading.text() == "4 places to correct" and not dialog.ok.isEnabled()
    assert user.scores() == {}
    user.click(dialog.drop_column)
    assert "row 3, column C (Q1)" in dialog.corrections.item(0).text()
    assert 'class.csv, row 1: "Quiz" was left out' in dialog.notes.item(0).text()
    user.type("170\n")
    dialog.grid.go(4, 0)
    user.click(dialog.drop_row)
    user.click(dialog.ok)
    assert '"Quiz" was left out' in user.message()
    assert user.scores() == {"A": 100, "B": 33}


@pytest.mark.parametrize(
    ("reply", "score"), [("Keep the ones here", 33), ("Use the imported ones", 67)]
)
def test_other_answers_for_a_known_name_are_asked_about(user, tab, reply, score):
    user.type("A\n170\n")
    user.answer(reply)
    user.import_text("Name,Q1,Q2,Q3\na,170,225,\nB,170,,\n")
    user.settle()
    assert user.asked == ["Other answers are already entered for A."]
    assert user.scores() == {"A": score, "B": 33}


def test_leaving_out_a_column_does_not_hide_a_split_number(user, tab):
    user.import_text("Name,Q1,Q2,Q3\nA,169,8,225,135\n")
    dialog = tab.importer.dialog
    dialog.grid.go(1, 4)
    user.click(dialog.drop_column)
    assert "its comma has split" in dialog.corrections.item(0).text()
    dialog.grid.go(1, 1)
    user.type("169,8\n225\n135\n")
    user.click(dialog.ok)
    assert user.scores() == {"A": 100}


def test_losing_an_override_is_said(user, tab):
    user.type("A\n100\n")
    user.page.work.override(0, "Q1", Override(points=1, reason="Misprint"))
    tab.grid.go(0, 1)
    user.type("101\n")
    assert "removed 1 override" in tab.status.text()
    user.key(Qt.Key.Key_Z, CONTROL)
    user.import_text("Name,Q1,Q2,Q3\nA,102,,\n")
    user.settle()
    assert "removed 1 override" in tab.status.text()


def test_the_names_stay_in_sight_along_a_wide_paper(user, tab):
    grid = tab.grid
    for column in (1, 2, 3):
        grid.setColumnWidth(column, grid.width() // 2)
    user.type("A\n170\n225\n")
    assert grid.visualRect(tab.model.index(0, 0)).right() < 0 and grid.names.isVisible()
    user.key(Qt.Key.Key_Left)
    assert grid.visualRect(grid.currentIndex()).left() >= grid.names.width()
    user.type("\n135\n")
    assert grid.horizontalScrollBar().value() == 0 and not grid.names.isVisible()


def test_a_copy_has_the_decimal_sign_of_this_computer(user, tab):
    user.type("A\n169.8\n")
    tab.grid.selectRow(0)
    QLocale.setDefault(QLocale("de_DE"))
    try:
        user.key(Qt.Key.Key_C, CONTROL)
    finally:
        QLocale.setDefault(QLocale.system())
    assert QApplication.clipboard().text().startswith("A\t169,8\t")


def test_typing_never_starts_on_a_finished_paper(user, tab):
    work = user.page.work
    user.tab("Take")
    work.hand_in(work.sit("On screen", "").answered("Q1", "170"))
    user.tab("Grade")
    user.type("Typed\n170\n225\n")
    user.import_text("Name,Q1,Q2,Q3\nImported,170,225,135\n")
    user.type("Last\n1\n")
    assert user.scores() == {"On screen": 33, "Typed": 67, "Imported": 100, "Last": 0}


def recorded_days(records):
    record = training_record(records, "All", records.work(), Period())
    return {each.name: str(each.lines[0].day) for each in record.trainees}


def give_date(user, tab, typed, *, only=False):
    user.click(tab.tools["day"])
    dialog = QApplication.activeModalWidget()
    if only:
        dialog.only.click()
    user.type(typed + "\n")
    user.settle()
    return dialog


def test_the_day_taken_goes_on_the_record_and_the_gradebook(user, tab, workspace):
    user.type("A\n170\n\n\n")
    give_date(user, tab, "3/14/2025")
    user.type("B\n170\n\n\nMake-up\n170\n")
    give_date(user, tab, "2025-04-02", only=True)
    days = {"A": "2025-03-14", "B": "2025-03-14", "Make-up": "2025-04-02"}
    assert recorded_days(workspace.records) == days
    assert tab.count.text() == "3 papers graded, taken Mar 14, 2025 to Apr 2, 2025"
    refused = give_date(user, tab, "2925-04-02")
    assert "still to come" in refused.field.reason.text()
    refused.reject()
    user.choose(user.tab("Results").export, "CSV")
    (gradebook,) = user.folder.glob("*gradebook.csv")
    rows = [line.split(",") for line in gradebook.read_text("utf-8-sig").splitlines()[1:]]
    assert {row[0]: row[-2] for row in rows} == days


def test_an_answer_file_brings_its_own_date(user, tab, workspace):
    for name, year in (("A", 2025), ("Wrong clock", 2925)):
        script = Script(name=name, version="A", answers={"Q1": "170"})
        started = datetime(year, 3, 14, 9).timestamp()
        sitting = Sitting(worksheet=SHEET.id, title="Quiz", script=script, started=started)
        sitting.finished().save(user.folder / f"{name}.json")
    user.open(user.folder / "A.json", user.folder / "Wrong clock.json")
    user.settle()
    days = {"A": "2025-03-14", "Wrong clock": str(date.today())}
    assert recorded_days(workspace.records) == days


def test_a_spreadsheet_brings_its_dates(user, tab, workspace):
    user.import_text("Name,Date,Q1,Q2,Q3\nA,3/14/2025,170,,\nB,4/2/2025,170,,\nC,,170,,\n")
    user.settle()
    days = {"A": "2025-03-14", "B": "2025-04-02", "C": str(date.today())}
    assert recorded_days(workspace.records) == days


def test_another_spelling_of_a_trainee_is_asked_about(user, tab, workspace):
    for name in ("Pat O'Brien", "Marc Lee"):
        workspace.records.add_trainee(name)
    user.page.work.add_names(["Pat O'Brien"])
    user.import_text("Name,Q1,Q2,Q3\nPat OBrien,170,,\nMark Lee,170,225,\n")
    user.settle()
    assert '"Pat OBrien" your trainee' in tab.spelling.words.text()
    user.click(tab.spelling.yes)
    user.click(tab.spelling.no)
    user.type("Kim\n1\n")
    assert not tab.spelling.isVisible()
    assert user.scores() == {"Pat O'Brien": 33, "Mark Lee": 67, "Kim": 0}
    assert "Pat OBrien" not in workspace.records.trainees()
