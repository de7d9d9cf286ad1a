import pytest

from tests.reports.pdf import pdf_pages
from tests.support import DATA, run_json, run_refused
from tests.worksheets import ANSWERS, KPA, scenario_files, sheet
from trainer.cli import main
from trainer.training.worksheets.sheet_file import save_copy, save_worksheet

CLASS = "Name,Q1,Q2,Q3\nZoë A,170,225 PSI,930 kPa\nRecruit B,170,205,\nRecruit C,,,\n"


@pytest.fixture
def files(tmp_path):
    save_worksheet(sheet(), tmp_path / "worksheet.json")
    (tmp_path / "class.csv").write_text(CLASS, "utf-8")
    return tmp_path / "worksheet.json", tmp_path / "class.csv"


def test_scores_do_not_change_with_the_scenario_files(qapp, capsys, files, tmp_path):
    first, *others = scenario_files(tmp_path)
    run_json(capsys, "worksheet", first, *others, "--out", tmp_path)
    before = run_json(capsys, "grade", *files)
    first.write_text(
        first.read_text(encoding="utf-8").replace("200 ft", "400 ft"), encoding="utf-8"
    )
    for path in others:
        path.unlink()
    assert run_json(capsys, "grade", *files) == before
    scores = [(each["name"], each["score"], each["passed"]) for each in before["trainees"]]
    assert scores == [
        ("Zoë A", 100, True),
        ("Recruit B", pytest.approx(100 / 3), False),
        ("Recruit C", 0, False),
    ]
    marks = [(a["id"], a["outcome"], a["mistake"]) for a in before["trainees"][1]["answers"]]
    assert marks == [
        ("Q1", "right", None),
        ("Q2", "wrong", "missing-elevation"),
        ("Q3", "unanswered", None),
    ]


def test_units_change_what_is_printed_and_not_what_is_read(capsys, files):
    first = run_json(capsys, "grade", *files, "--units", "metric")["trainees"][0]
    assert first["score"] == 100
    answer = first["answers"][0]
    assert (answer["value"], answer["expected"]) == pytest.approx((170 * KPA, ANSWERS[0] * KPA))


def test_every_fault_is_listed_by_row_and_column(capsys, files):
    files[1].write_text(
        "Name,Q1,Q2,Q3,Q9,Version\nA  B,abc,,,,\na b,1,2,3,,\nC,1,2,3,,Z\n", encoding="utf-8"
    )
    said = run_refused(capsys, "grade", *files)
    for place in (
        'row 1, column E: Unknown column "Q9"',
        "row 2, column A (Name): Duplicate name",
        'row 2, column B (Q1): "abc" is not a number',
        "row 3, column A (Name): Duplicate name",
        'row 4, column F (Version): There is no version "Z"',
    ):
        assert place in said


def test_it_prints_for_people_and_exports(qapp, capsys, files, tmp_path):
    out = tmp_path / "out"
    words = *files, "--export", out / "g.csv", "--export", out / "g.xlsx", "--feedback", out
    assert main(["grade", *map(str, words)]) == 0
    printed = capsys.readouterr().out
    assert "1 of 2 passed; mean 66.7%" in printed and "Left out elevation" in printed
    assert "33.3% · Fail" in pdf_pages(out / "Recruit-B-feedback.pdf")[0]
    assert (
        run_json(capsys, "grade", files[0], out / "g.xlsx")["trainees"]
        == run_json(capsys, "grade", *files)["trainees"]
    )


def test_the_answers_are_never_written_over(capsys, files):
    assert "would replace the answers" in run_refused(capsys, "grade", *files, "--export", files[1])
    by_folder = ("grade", files[0], files[1].parent, "--export", files[1])
    assert "would replace the answers" in run_refused(capsys, *by_folder)
    assert files[1].read_text("utf-8") == CLASS
    assert files[1].read_text("utf-8") == CLASS


def test_a_copy_marks_nothing(capsys, files):
    save_copy(sheet(), files[0])
    assert "a trainee's copy with no key, not a worksheet" in run_refused(capsys, "grade", *files)


def test_files_of_format_1_mark_as_they_did(capsys):
    folder = DATA / "worksheet-format-1"
    (trainee,) = run_json(capsys, "grade", folder, folder / "answers.json")["trainees"]
    assert [answer["mistake"] or answer["outcome"] for answer in trainee["answers"]] == [
        "right",
        "missing-elevation",
        "unanswered",
    ]


def test_no_name_for_an_input_or_for_other_answers_is_written_over(capsys, files, tmp_path):
    for source, said in zip(files, ("the key", "the answers"), strict=True):
        link = tmp_path / f"{source.stem}-link.csv"
        link.hardlink_to(source)
        assert f"would replace {said}" in run_refused(capsys, "grade", *files, "--export", link)
    (other := tmp_path / "other.csv").write_text(CLASS, "utf-8")
    assert "other answers" in run_refused(capsys, "grade", *files, "--export", other)
    for _ in range(2):
        run_json(capsys, "grade", *files, "--export", tmp_path / "g.csv", "--decimal-comma")
    assert "Recruit B;A;33,33;Fail" in (tmp_path / "g.csv").read_text("utf-8")


def test_answers_to_a_replaced_worksheet_are_not_failed(qapp, capsys, files, tmp_path):
    first, second, third = scenario_files(tmp_path)
    made = run_json(capsys, "worksheet", third, first, second, "--out", tmp_path, "--xlsx")
    (kept,) = tmp_path.glob("worksheet-before-*.json")
    assert kept.name in made["warnings"][0]
    assert kept.name in run_refused(capsys, "grade", *files)
    assert run_json(capsys, "grade", kept, files[1])["trainees"][0]["score"] == 100
    assert run_json(capsys, "grade", *files, "--any-fit")["trainees"][0]["score"] == 0
    assert run_json(capsys, "grade", tmp_path, tmp_path / "answers.xlsx")["trainees"] == []


def test_a_long_list_of_errors_is_cut_short(capsys, files):
    files[1].write_text(
        "Name,Q1,Q2,Q3\n" + "".join(f"R{n},x,x,x\n" for n in range(100)), encoding="utf-8"
    )
    said = run_refused(capsys, "grade", *files)
    assert "Correct 300 places" in said and "and 250 more" in said and said.count("\n") < 60
