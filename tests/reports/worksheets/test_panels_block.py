"""A stored Read the gauges worksheet, through the papers, the commands and Moodle.

Its right answers are A or D, B or C, A, and D.
"""

from xml.etree.ElementTree import parse

import pytest

from tests.reports.pdf import pdf_pages
from tests.support import DATA, run_json, run_refused
from trainer.cli import main
from trainer.reports.worksheets.moodle import save_moodle
from trainer.simulation.simulation import Simulation
from trainer.training.worksheets.draft import MIXED
from trainer.training.worksheets.sheet_file import load_worksheet, save_copy

STORED = DATA / "worksheet-format-2" / "gauges.json"


@pytest.fixture
def sheet(monkeypatch):
    monkeypatch.delattr(Simulation, "step")  # stored work is never simulated
    return load_worksheet(STORED)


def test_imported_answers_are_marked_and_explained(qapp, capsys, sheet, tmp_path):
    answers = tmp_path / "answers.csv"
    rows = ["Name,Q1,Q2,Q3,Q4", "Ann,d,C,discharge 1 burst,D", "Bo,A,b,A.,d", "Cy,B,D,D,C"]
    answers.write_text("\n".join(rows), encoding="utf-8")
    marked = run_json(capsys, "grade", STORED, answers, "--feedback", tmp_path)
    assert [each["score"] for each in marked["trainees"]] == [100, 100, 0]
    told = " ".join(pdf_pages(tmp_path / "Cy-feedback.pdf"))
    assert told.count("BEFORE") == 2 and "Bumper flowmeter: it went from 125 gpm" in told
    answers.write_text("Name,Q1,Q2,Q3,Q4\nDi,G,B,A,D", encoding="utf-8")
    assert "not a choice" in run_refused(capsys, "grade", STORED, answers)


def test_a_copy_has_the_panels_and_no_answer(sheet, tmp_path):
    save_copy(sheet, path := tmp_path / "copy.json")
    assert not any(
        word in path.read_text(encoding="utf-8") for word in ("panels-key", "outcomes", "RG1B")
    )
    pairs = zip(
        *(s.versions[0].tasks for s in (sheet, load_worksheet(path, copies=True))), strict=True
    )
    for task, copied in pairs:
        assert copied.problem.scenario.spec.panels == task.problem.scenario.spec.panels


def test_moodle_gives_the_point_for_each_right_choice(qapp, sheet, tmp_path):
    save_moodle(path := tmp_path / "moodle.xml", sheet)
    questions = parse(path).findall("question[@type='multichoice']")
    right = [
        [a.findtext("text")[0] for a in q.findall("answer[@fraction='100']")] for q in questions
    ]
    assert right == [["A", "D"], ["B", "C"], ["A"], ["D"]]
    assert "Bumper flowmeter: 125 gpm before" in questions[0].findtext("questiontext/text")


def test_the_paper_marks_no_reading_and_the_key_does(qapp, tmp_path):
    words = ["worksheet", "--generate", "gauges", "--seed", "1", "--units", "bar", "-o", tmp_path]
    assert main(list(map(str, words))) == 0
    (paper,) = pdf_pages(tmp_path / "worksheet.pdf")
    assert all(word in paper for word in ("BEFORE", "AFTER", "L/min", "What happened?"))
    assert "►" not in paper and "psi" not in paper
    assert "►" in pdf_pages(tmp_path / "key.pdf")[0]


def test_check_takes_a_code(capsys):
    assert run_json(capsys, "check", "RG1B-WMKZ", "--answer", "a")["correct"]
    verdict = run_json(capsys, "check", "RG1B-WMKZ", "--question", "what-to-do", "--answer", "D")
    assert not verdict["correct"] and "Chase the kink" in verdict["expected"]


def test_mixed_worksheets_keep_their_topics():
    assert " ".join(MIXED) == (
        "single-line elevation multiple-lines wyes siamese standpipe master-streams nozzles"
        " hydrant relay foam draft shuttle"
    )
