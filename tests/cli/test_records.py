"""The training record, and a class's names in other commands."""

import csv
from datetime import datetime

import pytest
from openpyxl import load_workbook

from tests.records.support import classwork, drill_run, fill
from tests.reports.pdf import pdf_pages
from tests.support import run_json, run_refused
from tests.worksheets import sheet
from trainer.records.store import Records
from trainer.records.worksheets.sittings import Sitting
from trainer.training.worksheets.marking import Script
from trainer.training.worksheets.sheet_file import save_worksheet


@pytest.fixture
def records(home):
    made = Records(home)
    made.classes.add("B shift", ["Ann", "=Bo"])
    fill(made, "Ann", 3, seconds=300, at=datetime(2024, 3, 1, 0, 1).timestamp())
    drill_run(made, "Ann", "Fail", overridden=True, at=datetime(2024, 3, 31, 23).timestamp())
    drill_run(made, "Cy", "Pass")
    test = sheet(minutes=45, instructions='"minutes": 9,')
    classwork(test, made).replace([Script(name="Ann", answers={"Q1": "170"})])
    return made


def test_a_class_record_has_hours_and_signature_lines(qapp, capsys, records, tmp_path):
    pdf, book = tmp_path / "r.pdf", tmp_path / "r.xlsx"
    said = run_json(capsys, "records", "--class", "b shift", "--export", pdf, "--export", book)
    assert said["trainees"][1]["hours"] == pytest.approx((900 + 360 + 45 * 60) / 3600)
    totals, bo, ann = pdf_pages(pdf)
    assert "Ann 0.25 0.10 0.75 1.10" in totals
    assert "No work is recorded" in bo
    for words in ("Fail (override)", "0.75 Stated", "Trainee's signature", "officer's signature"):
        assert words in ann
    hours = load_workbook(book)["Hours"]
    assert list(hours.values)[1:] == [("=Bo", 0, 0, 0, 0), ("Ann", 0.25, 0.1, 0.75, 1.1)]
    assert hours["A2"].data_type == "s"


@pytest.mark.parametrize(
    ("first", "last", "hours"), [("01", "31", ["0,25", "0,1"]), ("02", "30", ["0"])]
)
def test_both_days_are_included(capsys, records, tmp_path, first, last, hours):
    dates = ("--from", f"2024-03-{first}", "--to", f"2024-03-{last}")
    file = tmp_path / "r.csv"
    run_json(capsys, "records", "--trainee", "ann", *dates, "--export", file, "--decimal-comma")
    rows = csv.DictReader(file.read_text("utf-8-sig").splitlines(), delimiter=";")
    assert [row["Hours"] for row in rows] == hours


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--export r.doc", "must end in"),
        ("--export r.csv --from 3/1/24", "not a date"),
        ("--export r.csv --from 2024-03-02 --to 2024-03-01", "after the last"),
        ("--from 2024-03-02", "--export"),
    ],
)
def test_bad_options_are_explained(capsys, words, cause):
    assert cause in run_refused(capsys, "records", *words.split())


def test_a_worksheet_is_made_for_a_class(qapp, capsys, records, tmp_path):
    words = ("worksheet", "--generate", "wyes", "--seed", "1", "-o", tmp_path / "out", "--class")
    assert [v["trainee"] for v in run_json(capsys, *words, "B shift")["versions"]] == ["Ann", "=Bo"]
    assert "Choose from: B shift" in run_refused(capsys, *words, "B shfit")


@pytest.mark.parametrize("name", ["Dee", "Dee Fox"])
def test_a_renamed_trainees_own_paper_is_found_by_either_name(capsys, records, tmp_path, name):
    records.worksheets.keep(test := sheet(roster=("Ann", "Dee"), title="Own"))
    save_worksheet(test, key := tmp_path / "worksheet.json")
    records.rename("Dee", "Dee Fox")
    right = test.versions[1].tasks[0].items[0].answer(test.units)
    (answers := tmp_path / "a.csv").write_text(
        f"Name,Q1,Q2,Q3\n{name},{right},,\n", encoding="utf-8"
    )
    run_json(capsys, "grade", key, answers, "--record")
    assert [p.score for p in records.work_of("Dee Fox").worksheets] == [pytest.approx(100 / 3)]


def test_a_recorded_answer_file_brings_its_own_date(capsys, records, tmp_path):
    save_worksheet(test := sheet(title="At home"), key := tmp_path / "worksheet.json")
    script = Script(name="Dee", version="A", answers={"Q1": "170"})
    started = datetime(2025, 3, 14, 9).timestamp()
    sitting = Sitting(worksheet=test.id, title=test.title, script=script, started=started)
    sitting.finished().save(answers := tmp_path / "dee.json")
    run_json(capsys, "grade", key, answers, "--record")
    assert [paper.at for paper in records.work_of("Dee").worksheets] == [started]
