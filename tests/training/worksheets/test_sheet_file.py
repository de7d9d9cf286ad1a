import json
import random
from contextlib import suppress

import pytest

from tests.support import DATA
from tests.training.lays import line
from tests.worksheets import draft, sheet
from trainer.errors import InputError
from trainer.training.questions.problem import Problem
from trainer.training.worksheets.building import build
from trainer.training.worksheets.draft import Draft, DraftProblem, load_draft, save_draft
from trainer.training.worksheets.marking import Script, mark_script
from trainer.training.worksheets.sheet_file import load_worksheet, save_copy, save_worksheet

SAMPLES = DATA / "worksheet-format-1"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "sheet.json"


def test_a_worksheet_comes_back_whole(path):
    save_worksheet(made := sheet(roster=("Zoë", "B"), units="bar"), path)
    assert load_worksheet(path).model_dump() == made.model_dump()


def test_marking_needs_only_the_stored_key(monkeypatch):
    monkeypatch.setattr(Problem, "thaw", None)
    frozen = load_worksheet(SAMPLES / "worksheet.json")
    result = mark_script(frozen, frozen.versions[0], Script(answers={"Q1": "170", "Q2": "205"}))
    assert [mark.outcome for mark in result.marks] == ["right", "wrong", "unanswered"]


def test_a_copy_holds_no_key(path):
    save_copy(sheet(), path)
    text = path.read_text("utf-8")
    for telling in (
        "169.7",
        "224.6",
        "134.8",
        '"key"',
        '"working"',
        '"expected"',
        '"code"',
        "lesson's",
    ):
        assert telling not in text
    copy = load_worksheet(path, copies=True)
    assert not copy.keyed and copy.items[0].within == "5 psi"


def test_a_draft_comes_back(path):
    save_draft(before := draft(versions=3, minutes=5), path)
    after = load_draft(path)
    assert (after.settings, after.versions) == (before.settings, 3)
    assert [(e.source.title, e.picks) for e in after.entries] == [
        (e.source.title, e.picks) for e in before.entries
    ]


def test_files_of_format_1_open():
    for name in ("worksheet.json", "copy.json"):
        assert (
            load_worksheet(SAMPLES / name, copies=True).versions[0].tasks[1].problem.title
            == "Fifth floor"
        )
    assert len(load_draft(SAMPLES / "draft.json").entries) == 3


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('"format": 1', '"format": 99', "newer trainer"),
        ('"format": 1', '"format": "1"', "its format is"),
        ('"kind": "worksheet"', '"kind": ["x"]', "not a worksheet"),
        ('"answer": 169.75', '"answer": 150', "answer of Q1 was changed outside"),
        ('"expected": 169.75', '"expected": NaN', "damaged"),
        ('"expected": 169.75', '"expected": "x"', "answer key is damaged"),
        ('"pass_mark": 70.0', '"pass_mark": 170', "settings.pass_mark"),
        ('"shared"', '"other"', "part of it is missing"),
        ('"versions": [', '"versions": ' + "[" * 5000, "damaged"),
    ],
)
def test_damage_is_named(path, old, new, said):
    text = (SAMPLES / "worksheet.json").read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), "utf-8")
    with pytest.raises(InputError, match=said) as refused:
        load_worksheet(path)
    assert refused.value.file == str(path)


def _places(data):
    for key in list(data) if isinstance(data, dict) else range(len(data)):
        yield data, key
        if isinstance(data[key], dict | list):
            yield from _places(data[key])


def test_no_damage_gives_another_kind_of_error(path):
    chance, text = random.Random(1), (SAMPLES / "worksheet.json").read_text("utf-8")
    for _ in range(120):
        data = json.loads(text)
        holder, key = chance.choice(list(_places(data)))
        holder[key] = chance.choice([None, -1, 1e308, "x", [], {}, True, [[]]])
        path.write_text(json.dumps(data), encoding="utf-8")
        with suppress(InputError):
            frozen = load_worksheet(path)
            mark_script(frozen, frozen.versions[0], Script(answers={"Q1": "100"}))
            assert frozen.versions[0].tasks[0].givens(frozen.units)


def test_a_trainee_s_copy_states_the_tolerance_that_marks_it(tmp_path):
    problem = Problem.of(line(2.5, 500, {"tip": "1 1/8 in"}))  # 120.6 psi, or 112.5 at 250 gpm
    made = build(Draft(entries=[DraftProblem.of(problem)]))
    save_copy(made, tmp_path / "copy.json")
    copy = load_worksheet(tmp_path / "copy.json", copies=True)
    margins = {each.items[0].margin(each.units) for each in (made, copy)}
    assert margins == {"8.8 psi below or 5 psi above"}
