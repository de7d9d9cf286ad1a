import io
from datetime import date
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from openpyxl import Workbook

from tests.worksheets import right_answers, sheet
from trainer.records.worksheets.importing import read_papers, read_sources
from trainer.records.worksheets.markbook import Marker, scored
from trainer.records.worksheets.sittings import Sitting
from trainer.reports.worksheets.gradebook import save_gradebook
from trainer.training.worksheets.marking import Override, Script, mark_script

US, METRIC, BAR = (sheet(units=units) for units in ("us", "metric", "bar"))
HEAD = "Name,Q1,Q2,Q3\n"
CLEAN = HEAD + "Zoë Muñoz,169.8,225,135\nRecruit B,170,,100\n"
SCORES = {"Zoë Muñoz": 100, "Recruit B": 33}
ROWS = [
    ["Name", "Q1", "Q2", "Q3"],
    ["Zoë Muñoz", 169.8, "225 psi", 135],
    ["Recruit B", 170, None, 100],
]


@pytest.fixture
def read(tmp_path):
    """The scores by name, or else the errors as one text."""

    def reading(content, worksheet=US):
        if not (path := content if hasattr(content, "suffix") else None):
            path = tmp_path / "class.csv"
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        sources = read_sources(worksheet, [path])
        found = read_papers(worksheet, sources.tables, sources.returned)
        errors = "\n".join(map(str, sources.refused + found.errors))
        return errors or {result.name: round(result.score) for result in scored(found.rows)}

    return reading


def workbook(*sheets, change=None):
    book, content = Workbook(), io.BytesIO()
    for number, rows in enumerate(sheets):
        page = book.create_sheet(f"Part {number + 1}")
        for row in rows:
            page.append(row)
    if change:
        change(book["Part 1"])
    book.save(content)
    return content.getvalue()


def repacked(data, old, new):
    content = io.BytesIO()
    with ZipFile(io.BytesIO(data)) as before, ZipFile(content, "w", ZIP_DEFLATED) as after:
        for name in before.namelist():
            after.writestr(name, before.read(name).replace(old, new))
    return content.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("ë", "e\u0308"),
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", " , "),
        "sep=;\n" + CLEAN.replace(",", ";"),
        CLEAN.replace("\n", ",,\n"),
        HEAD + "Zoë Muñoz,170,225,135,\nRecruit B,170,,100,\n",
        "Quiz 3; B shift,,,\n\nName: Unit test\n" + CLEAN.replace("\n", "\n,,,\n\n"),
        CLEAN.replace("Recruit", HEAD + "Recruit"),
        'q3,TRAINEE,Question 2,q01\n135 PSI,Zoë Muñoz,"1,549 kPa","11,7 bar"\n'
        "100,Recruit  B,-,170\n",
        "Name,Q1 (kPa),Q2 [bar],Q3\nZoë Muñoz,1170,15.5,135\nRecruit B,170 psi\n",
        *(
            CLEAN.replace(HEAD, f"{heading}\n")
            for heading in (
                "Firefighter,1,2,3",
                "Your name?,Q1 (1 pt),Q2 (2 points),Q3 psi",
                "Member name,1. What is the PDP?,2) And at 300 ft?,#3",
                ",Q1. What is the PDP for 200 ft?,Question 2: PDP,Q3 - PDP (psi)",
                "Name,What is the PDP?,And on floor 5?,And at 100 ft?",
            )
        ),
        "Last name,First name,1,2,3\nMuñoz,Zoë,170,225,135\nB,Recruit,170,,100\n",
        "Name;Vorname;Frage 1;Frage 2;Frage 3\nMuñoz;Zoë;170;225;135\nB;Recruit;170;;100\n",
        "Name,Q1. PDP in kPa?,Q2 bar,Q3\nZoë Muñoz,1170,15.5,135\nRecruit B,1170\n",
        "Quiz\nQuestion,Zoë Muñoz,Recruit B,Key\n1,170,170,170\n2,225,,225\n3,135,100,135\n",
        "ID,Name,Your name,Q1,Points - Q1,Q2,Q2 [Score],Q3,Comments\n"
        '1,,Zoë Muñoz,170,1,225,1,135,"Good,\nthanks, all"\n2,,Recruit B,170,1,,0,100,\n',
        workbook([["Start time", *ROWS[0]], *([date(2026, 1, 2), *row] for row in ROWS[1:])]),
        f"```csv\n{CLEAN}```\n",
        HEAD + ",kPa,(bar),psi\nZoë Muñoz,1170,15.5,135\nRecruit B,1170\n",
        HEAD + "Units,kPa,bar,\nZoë Muñoz,1170,15.5,135\nRecruit B,1170\n",
        workbook(ROWS[:2], ROWS[2:]),
        workbook(ROWS),
        workbook([["Quiz"], [], *([None, *row] for row in ROWS)]),
        workbook([["Name"], ["Someone"]], ROWS[:2], [ROWS[0], ROWS[2]]),
    ],
    ids=lambda _: "",
)
def test_files_as_people_save_them_read_alike(read, content):
    assert read(content) == SCORES


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("", "No heading was found"),
        ("A,170,225,135\n", "A row must read Name, Q1, Q2, Q3"),
        ("Name,Q1,Q3\nA,170,135\n", "row 1: There is no column for Q2"),
        ("Q1,Q2,Q3\n170,225,135\n", "row 1: There is no column for Name"),
        ("Name,Q1,Q2,Q3,q1\n", "row 1, column E: There are two columns for Q1"),
        ("A,170,225,135\n" + CLEAN, "row 1: This looks like answers above the heading"),
        (HEAD + ",170,225,135\n", "row 2, column A (Name): The name is missing"),
        (HEAD + "A,170,225,135,late\n", 'row 2, column E: "late" is under no heading'),
        (HEAD + "B, Recruit,170,225,135\n", "row 2, column E"),
        (HEAD + '"A,170,225,135\nB,170,225,135\n', "row 2, column A (Name): An unclosed"),
        (HEAD + "A,170 175,225,135\n", "looks like two numbers"),
        ("Question,A,B\nQ1,170,170\nQ2,225,225\nQ3,x,1\n", 'row 4, column B (Q3): "x" is not'),
        ("Name,Q1,Q2,Q3,Shift\nA,169,8,225,135,B\n", "its comma has split"),
        (CLEAN + "\n ZOË  MUÑOZ ,1,2,3\n", "row 5, column A (Name): Duplicate name"),
        (CLEAN + "***\n", 'row 4, column A (Name): "***" is not a name'),
        (HEAD + "A" * 61 + ",1,2,3\n", "at most 60 characters"),
        (HEAD + "A," + "1" * 500, "too long"),
        (HEAD + "\n" * 10_000 + "A,1\n", "past the limit of 10,000 rows"),
        (b"," * (5 * 2**20 + 1), "limit of 5 MB"),
        (b"\xd0\xcf\x11\xe0rest", "or it is damaged"),
        (workbook(ROWS)[:900], "damaged"),
        (
            workbook([ROWS[0], ["A", date(2025, 7, 11)]]),
            "row 2, column B (Q1): The spreadsheet has made a date",
        ),
        (
            workbook([ROWS[0], ["A", 1, "=100+125"]]),
            "row 2, column C (Q2): This formula has no saved",
        ),
        (
            workbook([ROWS[0], ["#REF!", 1]]),
            "row 2, column A (Name): The spreadsheet shows the error",
        ),
        (workbook([ROWS[0], ["A", True]]), '"True" is not a number'),
        (workbook(ROWS, ROWS[:2]), 'sheet "Part 2", row 2, column A (Name): Duplicate name'),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_errors_are_placed(read, content, said):
    assert said in read(content)


@pytest.mark.parametrize(
    ("worksheet", "row"),
    [
        (METRIC, "A,1,172,1549,"),
        (METRIC, "A,1,172 kPa,1549"),
        (METRIC, "A,1,172,1,549,930"),
        (BAR, "A,11,7,15,"),
        (US, "A,169,8,225,"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_number_that_a_comma_has_split_is_never_scored(read, worksheet, row):
    assert "row 2, column B (Q1)" in read(HEAD + row, worksheet)


def test_a_workbook_gives_what_its_cells_show(read):
    def change(page):
        page["B2"], page["C2"], page["D3"] = 1170, "=100+125", "=A9"
        page["B2"].number_format = '0" kPa"'

    data = repacked(
        workbook(ROWS, change=change), b"<f>100+125</f><v />", b"<f>100+125</f><v>225</v>"
    )
    assert read(repacked(data, b'<c r="D3">', b'<c r="D3" t="str">')) == SCORES


def test_a_workbook_that_unpacks_too_large_is_refused(read):
    padded = repacked(workbook(ROWS), b"</workbook>", b" " * 26 * 2**20 + b"</workbook>")
    assert "over the limit of 25 MB" in read(padded)


def test_versions(read):
    lettered, named = sheet(versions=2), sheet(roster=("Zoë", "Recruit B"))
    second = ",".join(right_answers(named, "B"))
    head = "Name,Q1,Q2,Q3,Version\n"
    assert read(f"{head}X,{second},version b\n", lettered) == {"X": 100}
    assert "row 2: Give the version" in read(f"{HEAD}X,{second}\n", lettered)
    assert "has versions A to B" in read(f"{head}X,{second},C\n", lettered)
    assert read(f"{HEAD}recruit b,{second}\n", named) == {"recruit b": 100}
    assert 'No paper was printed for "X"' in read(f"{HEAD}X,{second}\n", named)
    assert "printed for Zoë is version A" in read(f"{head}Zoë,{second},B\n", named)
    assert read(f"{head}Zoë,{second},B!\n", named) == {"Zoë": 100}


def test_returned_answer_files_in_a_folder(read, tmp_path):
    script = Script(
        name="A",
        version="A",
        answers={"Q1": "170"},
        overrides={"Q2": Override(points=1, reason="x")},
    )
    sitting = Sitting(worksheet=US.id, title="Unit test", script=script, handed_in=True)
    (tmp_path / "a.json").write_text(
        f'{{"kind": "worksheet-answers", "format": 1, {sitting.model_dump_json()[1:]}',
        encoding="utf-8",
    )
    sitting.save(tmp_path / "a (2).json")
    assert read(tmp_path) == {"A": 33}
    assert "answers are to another worksheet" in read(tmp_path, METRIC)
    sitting.model_copy(update={"handed_in": False}).save(tmp_path / "b.json")
    assert "b.json: This test has not been handed in" in read(tmp_path)


def test_answers_that_fit_another_version_wait_until_the_version_is_settled(read, tmp_path):
    three = sheet(3)
    answers = right_answers(three, "C")
    rows = "Name,Version,Q1,Q2,Q3\nA,{}," + ",".join(answers)
    assert "row 2, column B (Version): A's answers fit version C" in read(rows.format("B"), three)
    assert read(rows.format("C"), three) == {"A": 100}
    assert read(rows.format("B!"), three) == {"A": 0}

    script = Script(name="A", version="B", answers={f"Q{n}": a for n, a in enumerate(answers, 1)})
    Sitting(worksheet=three.id, title="", script=script).finished().save(tmp_path / "a.json")
    assert read(tmp_path / "a.json", three) == {"A": 0}
    save_gradebook(tmp_path / "g.xlsx", three, [mark_script(three, three.by_name["B"], script)])
    assert read(tmp_path / "g.xlsx", three) == {"A": 0}


def test_a_listed_name_spelt_otherwise_is_not_taken_for_a_second_trainee(read):
    named = sheet(roster=("Zoë Muñoz", "Recruit B"))
    rows = "Name,Version,Q1,Q2,Q3\n{},170,225,135"
    for name in ("Zoe Munoz", '"Muñoz, Zoë"'):
        assert 'printed for "Zoë Muñoz"' in read(rows.format(f"{name},A"), named)
    assert read(rows.format("Zoe Munoz,A!"), named) == {"Zoe Munoz": 100}
    assert read(rows.format("Visitor,A"), named) == {"Visitor": 100}


def imported(*paths):
    sources = read_sources(US, paths)
    found = read_papers(US, sources.tables, sources.returned)
    assert not sources.refused + found.errors
    return [row.script for row in found.rows], "\n".join(sources.notes + found.notes)


def hide_second(page):
    page.parent["Part 2"].sheet_state = "hidden"


@pytest.mark.parametrize(
    ("content", "said"),
    [
        *(
            (f"{CLEAN}{label},170,225,135\n", f'row 4: "{label}" was left out: it is {kind}')
            for kind, labels in {
                "a summary": ("Avg.", "B shift average", "Std dev", "Mittelwert", "Max"),
                "part of the key": ("ANSWER KEY", "Key", "Correct", "Points possible"),
            }.items()
            for label in labels
        ),
        ("Quiz 3\n" + CLEAN, '"Quiz 3" was left out: it comes before the heading'),
        (CLEAN.replace("\n", ",Shift\n"), 'were left out: "Shift"'),
        ("," + CLEAN.replace("\n", "\n7,")[:-2], "column A (no heading)"),
        (CLEAN.encode("cp1252"), "The encoding is a guess"),
        (workbook(ROWS, [ROWS[0], ["Old", 1]], change=hide_second), '"Part 2" is hidden'),
        (workbook(ROWS, [["Bring gloves"]]), '"Part 2" has no heading row'),
    ],
    ids=lambda _: "",
)
def test_what_is_left_out_or_guessed_is_named(tmp_path, content, said):
    (tmp_path / "a.csv").write_bytes(content.encode() if isinstance(content, str) else content)
    scripts, notes = imported(tmp_path / "a.csv")
    assert [script.name for script in scripts] == list(SCORES)
    assert said in notes


@pytest.mark.parametrize("name", ["Max", "Alicia Key", "Sum Yi", "Min Park", "Mark Low"])
def test_people_named_like_a_summary_are_trainees(read, name):
    assert read(f"{CLEAN}{name},170,225,1\n") == SCORES | {name: 67}


def test_a_folder_names_each_file_that_it_leaves_out(tmp_path):
    (tmp_path / "filled.xlsx").write_bytes(workbook(ROWS))
    (tmp_path / "answers.csv").write_text(HEAD + "Recruit B,,,\n", encoding="utf-8")
    for name in ("a.numbers", "answers-before-20260102-030405.csv"):
        (tmp_path / name).write_text(HEAD + "Other,1,2,3\n", encoding="utf-8")
    save_gradebook(tmp_path / "g.csv", US, [])
    scripts, notes = imported(tmp_path)
    assert [script.name for script in scripts] == list(SCORES)
    for said in ("a.numbers", "earlier worksheet", "g.csv is a gradebook", "is a blank grid"):
        assert said in notes


def test_an_exported_workbook_brings_its_overrides_back(tmp_path):
    overrides = {
        "Q2": Override(points=0.5, reason="=Smudged; fair"),
        "Q3": Override(points=1, reason="x"),
    }
    plain = Script(name="A", answers={"Q1": "170", "Q2": "2?5"})
    script = plain.model_copy(update={"overrides": overrides})
    save_gradebook(tmp_path / "g.xlsx", US, [mark_script(US, US.versions[0], script)])
    back, _ = imported(tmp_path / "g.xlsx")
    assert back[0].overrides == overrides
    assert Marker(US).merge([plain], back, replace=False).scripts[0].overrides == overrides
    assert Marker(US).merge([script], back, replace=False).known == 1
    other = plain.model_copy(update={"overrides": {"Q2": Override(points=0, reason="No")}})
    merge = Marker(US).merge([other], back, replace=False)
    assert (merge.clashes, merge.scripts) == (["A"], [other])
