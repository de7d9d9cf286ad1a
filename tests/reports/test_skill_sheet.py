import pytest

from tests.reports.pdf import pdf_pages
from tests.training.drills.support import HYDRANT, drill, finish, flowing, give
from trainer.reports.paper import PageSize
from trainer.reports.skill_sheet import skill_sheet
from trainer.scenario.controls.commands import Command
from trainer.units import SYSTEMS

pytestmark = pytest.mark.usefixtures("qapp")


def printed(tmp_path, session, units="us", size=PageSize.LETTER):
    skill_sheet(session.recording(), SYSTEMS[units], size).save(tmp_path / "sheet.pdf")
    return [" ".join(page.split()) for page in pdf_pages(tmp_path / "sheet.pdf")]


def test_a_clean_run_is_one_page_to_sign(tmp_path):
    session = flowing(drill(40))
    session.note("<b>Good</b> & steady", 20)
    [page] = printed(tmp_path, session)
    for words in (
        "Trainee One",
        "PASS: 100 of 100",
        "1,500 gpm pumper",
        "Textbook",
        "Time to water",
        "00:20 <b>Good</b> & steady",
        "Instructor's signature",
        "Trainee's signature",
    ):
        assert words in page


def test_blank_lines_never_push_the_signatures_to_another_page(tmp_path, monkeypatch):
    monkeypatch.setattr("trainer.reports.skill_sheet._WRITING_LINES", 30)
    [page] = printed(tmp_path, flowing(drill(40)))
    assert "Trainee's signature" in page


def test_a_failed_run_gives_each_failure_fault_and_lost_point(tmp_path):
    session = flowing(drill(110, lines=2, tables=HYDRANT))
    session.instruct(Command("line.crosslay-1", "kinked"))
    give(session, "crosslay-2=shut")
    card = finish(session)
    text = " ".join(printed(tmp_path, session, "metric", PageSize.A4))
    for words in (f"FAIL: {card.score:g} of 100", "FAILED at 00:41", "Crosslay 1 kinked at 00:40"):
        assert words in text
    assert text.count("−") == sum(len(item.losses) for item in card.items)
    assert "kPa" in text
    assert "psi" not in text


def test_no_pressure_control_is_not_printed_as_an_over_pressure(tmp_path):
    session = flowing(drill(110))
    give(session, "mode=rpm")
    finish(session)
    text = " ".join(printed(tmp_path, session))
    assert "No pressure control FAILED at" in text
    assert "over-pressure FAILED" not in text
