import json
import os
import subprocess
import sys

import pytest
from pypdf import PdfReader

from tests.reports.pdf import pdf_pages
from tests.support import run_json, run_refused
from tests.worksheets import ANSWERS, KPA, scenario_files


@pytest.fixture
def make(qapp, capsys, tmp_path):
    def made(*options):
        out = tmp_path / "out"
        return run_json(capsys, "worksheet", *scenario_files(tmp_path), "--out", out, *options), out

    return made


def test_it_writes_the_four_files_with_no_display(tmp_path):
    bare = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "QT_QPA_PLATFORM")}
    words = ["worksheet", *scenario_files(tmp_path), "--out", tmp_path / "a" / "b"]
    done = subprocess.run([sys.executable, "-m", "trainer", *words], env=bare, capture_output=True)
    assert done.returncode == 0, done.stderr
    out = tmp_path / "a" / "b"
    names = {"worksheet.pdf", "key.pdf", "answers.csv", "worksheet.json"}
    assert {path.name for path in out.iterdir()} == names
    assert (out / "answers.csv").read_text("ascii").splitlines() == ["Name,Q1,Q2,Q3"]
    questions = json.loads((out / "worksheet.json").read_bytes())["questions"]
    assert [(q["id"], q["kind"], q["unit"]) for q in questions] == [
        (f"Q{n}", "pdp", "psi") for n in (1, 2, 3)
    ]
    assert [q["answer"] for q in questions] == pytest.approx(ANSWERS)


def test_metric_is_in_kilopascals_on_a4(make):
    _, out = make("--units", "metric")
    first = json.loads((out / "worksheet.json").read_bytes())["questions"][0]
    assert (first["answer"], first["unit"]) == (pytest.approx(ANSWERS[0] * KPA), "kPa")
    assert round(PdfReader(out / "worksheet.pdf").pages[0].mediabox.width) == 595
    assert "1,170 kPa" in pdf_pages(out / "key.pdf")[0]


def test_options_reach_the_paper_and_the_exports(make, tmp_path):
    (tmp_path / "names.txt").write_text("Zoë A\n\nRecruit B\n", "cp1252")
    printed, out = make(
        "--roster",
        tmp_path / "names.txt",
        "--ask",
        "flow,pdp",
        "--points",
        "2",
        "--tolerance",
        "2%",
        "--pass-mark",
        "80%",
        "--minutes",
        "20",
        "--title",
        "Quiz",
        "--formulas",
        "--copy",
        "--moodle",
    )
    assert printed["versions"] == [
        {"name": "A", "trainee": "Zoë A"},
        {"name": "B", "trainee": "Recruit B"},
    ]
    assert [q["kind"] for q in printed["questions"]] == ["flow", "pdp"] * 3
    assert printed["questions"][1]["tolerance"] == pytest.approx(0.02 * ANSWERS[0])
    first_page = pdf_pages(out / "worksheet.pdf")[0]
    assert "6 questions · 12 points · passing score 80% · 20 min" in first_page
    assert (out / "answers.csv").read_text("utf-8-sig").splitlines()[1] == "Zoë A,A,,,,,,"
    assert (out / "trainee-copy.json").exists() and (out / "moodle.xml").exists()


def test_a_seed_makes_the_same_problems_again(qapp, capsys, tmp_path):
    def questions(seed):
        words = "--generate", "wyes:2:2", "--seed", seed, "--out", tmp_path
        return run_json(capsys, "worksheet", *words)["questions"]

    assert questions(7) == questions(7) != questions(8)


def test_a_filled_grid_and_its_worksheet_outlive_a_second_run(make):
    _, out = make()
    before = (out / "worksheet.json").read_bytes()
    (out / "answers.csv").write_text("Name,Q1,Q2,Q3\nRecruit A,170,,\n", encoding="utf-8")
    make()
    assert "Recruit A" in next(out.glob("answers-before-*.csv")).read_text(encoding="utf-8")
    assert next(out.glob("worksheet-before-*.json")).read_bytes() == before
    assert len(make()[0]["files"]) == 4


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ([], "at least one scenario"),
        (["first-lime"], 'Did you mean "first-line"'),
        (["--generate", "wye:2"], 'Did you mean "wyes"'),
        (["--generate", "wyes:4"], "level from 1 to 3"),
        (["first-line", "--versions", "101"], "--versions"),
        (["first-line", "--minutes", "1.5"], "whole number"),
        (["first-line", "--points", "0"], "--points"),
        (["first-line", "--tolerance", "5 gpm"], "tolerance of Q1"),
        (["first-line", "--tolerance=-1"], "negative"),
        (["first-line", "--ask", "gate"], "Nothing is gated"),
        (["first-line", "--title", "x" * 101], "at most 100"),
    ],
)
def test_bad_input_is_refused_and_nothing_is_written(capsys, tmp_path, words, said):
    assert said in run_refused(capsys, "worksheet", *words, "--out", tmp_path / "out")
    assert not (tmp_path / "out").exists()
