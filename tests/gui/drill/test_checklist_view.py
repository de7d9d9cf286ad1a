from PySide6.QtCore import QPoint, Qt

from tests.gui.drill.test_page import user  # noqa: F401
from tests.reports.pdf import pdf_pages
from tests.training.drills.support import drill
from tests.training.drills.test_examination import CHECKLIST
from trainer.gui.drill.result_dialog import ResultDialog
from trainer.records import drills
from trainer.reports.paper import PageSize
from trainer.reports.skill_sheet import skill_sheet
from trainer.units import US


def test_from_marking_during_the_run_to_an_override_and_back(user, qtbot, tmp_path):  # noqa: F811
    def tick(box):
        qtbot.waitUntil(box.isVisible)
        qtbot.mouseClick(box, Qt.MouseButton.LeftButton, pos=QPoint(8, box.height() // 2))

    user.start(drill(40, tables=CHECKLIST), flowing=30)
    checklist = user.console.checklist
    user.console.tabs.setCurrentWidget(checklist)
    tick(checklist.boxes[1][True])
    tick(checklist.critical)
    user.enter(checklist.item, "Sets the <b>chocks")
    user.wait(12)
    debrief = user.page.debrief
    assert "Incomplete" in debrief.result.text()  # two critical items are not marked

    checklist = debrief.checklist
    debrief.tabs.setCurrentWidget(checklist)
    tick(checklist.boxes[0][True])
    tick(checklist.boxes[2][True])
    assert [run.verdict for run in user.saved()] == ["Pass"]
    tick(checklist.boxes[2][False])
    tick(checklist.retest)
    assert [run.verdict for run in user.saved()] == ["Fail"]

    user.click(debrief.override)
    dialog = debrief.findChild(ResultDialog)
    user.click(dialog.ok)
    assert dialog.isVisible() and dialog.reason_field.error and dialog.name_field.error
    qtbot.keyClicks(dialog.reason, "The engine has none")
    user.enter(dialog.name, "The Chief")
    user.enter(checklist.reference, "SOP 9")
    [saved] = user.saved()
    assert saved.verdict == "Pass (override)"
    stored = drills.load(user.page.workspace.records, saved)
    skill_sheet(stored, US, PageSize.LETTER).save(tmp_path / "sheet.pdf")
    text = " ".join(" ".join(pdf_pages(tmp_path / "sheet.pdf")).split())
    for words in (
        "Retest",
        "by override (computed: FAIL)",
        "Overridden by The Chief: The engine has none",
        "Sets the <b>chocks Critical FAIL",
        "Walks around SOP 1 Pass",
        "SOP 4.2 SOP 9",
    ):
        assert words in text

    user.click(debrief.override)
    [dialog] = [each for each in debrief.findChildren(ResultDialog) if each.isVisible()]
    user.click(dialog.undo)
    assert [run.verdict for run in user.saved()] == ["Fail"]

    user.click(debrief.repeat)  # what was added need not be typed again, but is graded afresh
    again = user.conductor.run.recording().examination
    assert (again.checklist[2].text, again.checklist[2].critical) == ("Sets the <b>chocks", True)
    assert {item.passed for item in again.checklist} == {None}
    assert (again.references[-1], again.retest) == ("SOP 9", False)
    assert len(user.console.checklist.boxes) == 3
