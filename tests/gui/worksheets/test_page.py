import csv
import shutil

from PySide6.QtCore import Qt
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtWidgets import QApplication, QLabel

from tests.engine_seven import engine_seven
from tests.gui.support import printing_to
from tests.reports.pdf import pdf_pages
from tests.worksheets import draft, right_answers, scenario_files, sheet
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.jobs import Job
from trainer.gui.worksheets.marked_paper import MarkedPaperDialog
from trainer.gui.worksheets.problems_card import LibraryDialog
from trainer.gui.worksheets.question_picker import QuestionPicker
from trainer.training.questions.problem import Problem
from trainer.training.worksheets.draft import DraftProblem
from trainer.units import METRIC


def column(tree, number):
    return [tree.topLevelItem(row).text(number) for row in range(tree.topLevelItemCount())]


def test_one_class_from_building_to_export(user, tmp_path, monkeypatch):
    monkeypatch.setattr(dialogs, "open_files", lambda *_: scenario_files(tmp_path))
    build = user.page.build
    user.click(build.problems.library)
    library = build.findChild(LibraryDialog)
    user.click(library.files)
    library.accept()
    user.settle()
    build.settings.title.selectAll()
    build.settings.title.setFocus()
    user.type("Quiz")
    build.settings.versions.setFocus()
    user.key(Qt.Key.Key_Down)
    user.click(build.settings.save)

    user.click(user.page.tab.exports["all"])
    printed = " ".join(pdf_pages(tmp_path / "Quiz-files" / "worksheet.pdf"))
    assert "Version A · Quiz" in printed and "Version B · Quiz" in printed
    assert "169.8 psi" in pdf_pages(tmp_path / "Quiz-files" / "key.pdf")[0]

    sit = user.tab("Take")
    sit.version.setCurrentIndex(1)
    user.type("On screen\n170\n205\n135\n")
    user.type("\n")
    user.settle()
    review = user.window.findChild(MarkedPaperDialog)
    assert review.score.text() == "66.7% · Fail"
    assert "Left out elevation" in [label.text() for label in review.findChildren(QLabel)]
    review.accept()

    mark = user.tab("Grade")
    mark.grid.go(1, 0)
    user.type("=1+1\tb\t" + "\n".join(right_answers(user.page.work.sheet, "B")) + "\n")
    user.import_text("Name;Version;Q1;Q2;Q3\nZoë;A;169,8;205;\n")
    assert user.scores() == {"On screen": 67, "=1+1": 100, "Zoë": 33}

    results = user.tab("Results")
    assert column(results.list, 3) == ["Pass", "Fail", "Fail"]
    assert column(results.questions, 2) == ["100%", "33%", "67%"]
    assert column(results.mistakes, 0) == ["Left out elevation\nin Q2"]
    assert results.plot.counts == [0, 0, 0, 1, 0, 0, 1, 0, 0, 1]
    for kind in ("CSV", "XLSX"):
        user.choose(results.export, kind)
    rows = csv.reader((tmp_path / "Quiz-gradebook.csv").read_text("utf-8-sig").splitlines())
    assert [(row[0], row[2]) for row in rows][1:] == [
        ("'=1+1", "100.0"),
        ("On screen", "66.67"),
        ("Zoë", "33.33"),
    ]
    for kind in ("One PDF", "each trainee", "selected"):
        user.choose(results.feedback, kind)
    assert len(pdf_pages(tmp_path / "Quiz-feedback.pdf")) == 3
    assert "Left out elevation" in pdf_pages(tmp_path / "Quiz-feedback" / "Zoë-feedback.pdf")[0]
    assert "100% · Pass" in pdf_pages(tmp_path / "1-1-feedback.pdf")[0]
    user.open(tmp_path / "Quiz-gradebook.xlsx")
    assert "Imported 0 papers. Already here: 3." in user.page.tab.status.text()
    assert user.page.minimumSizeHint().width() < 1280 and user.page.minimumSizeHint().height() < 620


def test_a_draft_is_shaped_previewed_and_kept(start, workspace):
    user = start()
    build, problems = user.page.build, user.page.build.problems
    assert not build.settings.save.isEnabled() and "Press Generate" in build.preview.message.text()
    problems.count.setValue(3)
    user.click(problems.generate)
    user.click(problems.tools["down"])
    assert column(problems.list, 2) == ["Elevation 1", "Single line 1", "Multiple lines 1"]
    before = build.draft.entries[1]
    user.click(problems.tools["swap"])
    assert build.draft.entries[1].source.code != before.source.code
    user.click(problems.tools["remove"])
    line = next(line for line in problems.picker.lines if line.question.id == "pdp")
    line.points.setValue(4)
    line.tolerance.setFocus()
    user.type("3 x")
    build.refresh()
    assert "The tolerance of Q" in build.preview.message.text() and line.tolerance.property(
        "invalid"
    )
    user.key(Qt.Key.Key_Backspace)
    spare = next(line for line in problems.picker.lines if not line.asked.isChecked())
    spare.asked.click()
    workspace.set_units(METRIC)
    user.window.save_work()
    assert build.preview.paper.page_count >= 1

    again = start()
    picks = {pick.ask: pick for pick in again.page.build.draft.entries[1].picks}
    assert (picks["pdp"].points, picks["pdp"].tolerance) == (
        4,
        "3 psi",
    ) and spare.question.id in picks
    again.click(again.page.build.settings.save)
    assert again.page.work.sheet.units is METRIC
    assert start().page.build.draft.entries == []


def test_one_for_each_trainee_needs_their_names(user):
    build = user.page.build
    user.click(build.problems.library)
    user.type("first line kitchen\n")
    build.findChild(LibraryDialog).accept()
    build.settings.versions.setCurrentText("One for each trainee")
    user.click(build.settings.save)
    assert "List the trainees' names" in user.message()
    build.settings.names.setPlainText("Zoë\nRecruit B")
    user.click(build.settings.save)
    assert [version.trainee for version in user.page.work.sheet.versions] == ["Zoë", "Recruit B"]
    user.tab("Grade")
    user.type("170\n")
    assert user.scores()["Zoë"] == 100 and user.page.tab.grid.currentIndex().column() == 2


def test_printing_and_the_other_exports(user, tmp_path, monkeypatch):
    monkeypatch.setattr(QPrintDialog, "exec", printing_to(tmp_path / "printer.pdf"))
    user.open_sheet(sheet(versions=2))
    tab = user.page.tab
    tab.versions.setCurrentText("Version B")
    user.click(tab.send)
    assert all("Version B" in page for page in pdf_pages(tmp_path / "printer.pdf"))
    tab.which.setCurrentIndex(1)
    for button in (tab.save, tab.exports["grid"], tab.exports["moodle"]):
        user.click(button)
    assert "KEY" in pdf_pages(tmp_path / "Unit-test-key.pdf")[0]
    assert (tmp_path / "Unit-test-answers.csv").read_text("utf-8-sig") == "Name,Version,Q1,Q2,Q3\n"
    assert (tmp_path / "Unit-test-moodle.xml").read_text("utf-8").count('type="numerical"') == 6


def test_a_copy_goes_to_another_machine_and_its_answers_come_back(
    start, tmp_path, home, monkeypatch
):
    user = start()
    user.open_sheet(sheet())
    user.click(user.page.tab.exports["copy"])
    user.page.workspace.close()
    monkeypatch.setenv("PUMP_TRAINER_HOME", str(tmp_path / "elsewhere"))
    trainee = start()
    trainee.open(tmp_path / "Unit-test-copy.json")
    for name, typed in (("A", "170\n225\n"), ("B", "170\n")):
        trainee.page.tab.setFocus()
        trainee.type(f"{name}\n{typed}")
        trainee.click(trainee.page.sitting.hand_in)
    assert (
        trainee.window.findChild(MarkedPaperDialog) is None
        and "no key" in trainee.tab("Results").text()
    )

    trainee.page.workspace.close()
    monkeypatch.setenv("PUMP_TRAINER_HOME", str(home))
    user = start()
    returned = [tmp_path / "A-answers.json", tmp_path / "B-answers.json"]
    returned.append(shutil.copy(returned[0], tmp_path / "again.json"))
    (tmp_path / "cut.json").write_bytes(returned[0].read_bytes()[:90])
    user.open(tmp_path / "cut.json", *returned)
    assert "cut.json: The file is damaged" in user.message()
    assert user.scores() == {"A": 67, "B": 33}
    user.open(*returned)
    assert len(user.page.work.rows) == 2


def test_the_last_worksheet_is_reopened_edited_and_deleted(start):
    start().open_sheet(sheet(minutes=5))
    user = start()
    assert user.tab("Print").sheet.settings.minutes == 5
    user.choose(user.page.more, "Edit")
    assert column(user.page.build.problems.list, 1) == ["Ground floor", "Fifth floor", "Short line"]
    user.choose(user.page.more, "Delete")
    assert user.page.workspace.records.worksheets.labels() == []
    assert "No worksheet is open" in user.tab("Grade").text()


def test_files_that_cannot_be_used_are_explained(user, tmp_path):
    (tmp_path / "other.json").write_text("[]", encoding="utf-8")
    user.open(tmp_path / "other.json")
    assert "This is not a worksheet" in user.message()
    user.import_text("Name,Q1\n")
    assert "First open the worksheet" in user.message()
    assert QApplication.activeModalWidget() is None


def test_making_a_worksheet_can_be_cancelled(user):
    build = user.page.build
    build.show_draft(draft(roster=tuple(f"Recruit {number}" for number in range(40))))
    build.settings.save.click()
    user.qtbot.keyClick(user.window.findChild(Job), Qt.Key.Key_Escape)
    user.settle()
    assert user.page.workspace.records.worksheets.labels() == []
    assert len(build.draft.entries) == 3 and user.page.tab is build


def test_questions_are_offered_by_the_engine_s_own_labels(user, workspace):
    lines = '[outlet.crosslay-{}]\nlabel = "{}"\nhose = {{ size = "1.75 in", length = "200 ft" }}\n'
    lines += 'nozzle = {{ kind = "fog", flow = "150 gpm" }}\n'
    workspace.set_engine(engine_seven(lines.format(1, "Front") + lines.format(2, "Back")).name)
    entry = DraftProblem.of(Problem.of(workspace.load("two-crosslays")))
    picker = user.page.build.findChild(QuestionPicker)
    picker.show_entry(entry, workspace.units)
    offered = " ".join(line.asked.text() for line in picker.lines)
    assert "Friction loss, Front" in offered and "Crosslay" not in offered
