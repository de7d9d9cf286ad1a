import json
from functools import partial

import pytest

from tests.scenario.editing.files import ENGINE, LAY, own
from tests.support import DATA
from trainer.errors import InputError
from trainer.scenario.editing import recovery
from trainer.scenario.editing.working_copy import WorkingCopy
from trainer.scenario.model import build_scenario, load_scenario
from trainer.scenario.reading.document import Document
from trainer.scenario.reading.library import Shelf
from trainer.scenario.reading.tree import put

LENGTH = ("hose", 0, "length")


@pytest.fixture
def copy():
    return WorkingCopy.open(Shelf.SCENARIOS, own("scenarios", "lot", LAY))


def type_in(copy, *values):
    for value in values:
        copy.change(partial(put, key=LENGTH, value=value), LENGTH)


def test_typing_is_one_step_and_clearing_a_field_on_the_way_keeps_its_comment(copy):
    type_in(copy, None, "3 ft", "30 ft", "300 ft")
    assert copy.document.text == LAY.replace("60 m", "300 ft")
    copy.undo()
    assert (copy.document.text, copy.modified, copy.can_undo) == (LAY, False, False)
    copy.redo()
    assert "300 ft" in copy.document.text


def test_typing_the_old_value_again_is_no_change(copy):
    type_in(copy, "6 m", "60 m")
    assert not copy.modified
    assert not copy.can_undo


def test_a_fault_is_never_saved(copy):
    type_in(copy, "far")
    with pytest.raises(InputError, match="not a number"):
        copy.save(build_scenario)
    assert copy.path.read_text(encoding="utf-8") == LAY


def test_it_knows_another_change_from_its_own(copy):
    type_in(copy, "90 m")
    copy.save(build_scenario)
    assert not copy.changed_on_disk
    copy.path.write_text(LAY, encoding="utf-8")
    assert copy.changed_on_disk


@pytest.mark.parametrize(
    ("title", "name"),
    [
        ("Café / lot: 2", "cafe-lot-2"),
        ("CON", "con-untitled"),
        ("消防", "untitled"),
        ("First line", "first-line-2"),
        ("../../up", "up"),
    ],
)
def test_a_new_file_gets_a_free_plain_name(title, name):
    path = WorkingCopy.new(Shelf.SCENARIOS, {"title": title}).save(build_scenario)
    assert path == Shelf.SCENARIOS.own / f"{name}.toml"


def test_a_copy_still_finds_the_engine_beside_its_original(tmp_path):
    (tmp_path / "rig.toml").write_text(ENGINE, encoding="utf-8")
    document = Document.parse('engine = "rig.toml"\npull = "speedlay"', tmp_path / "a.toml")
    path = WorkingCopy.copy_of(Shelf.SCENARIOS, document, "Ours").save(build_scenario)
    assert load_scenario(path).engine.title == "Engine 4"


def test_a_scenario_may_share_its_engines_name():
    own("engines", "engine-4", ENGINE)
    path = own("scenarios", "engine-4", 'engine = "engine-4"\npull = "speedlay"')
    assert load_scenario(path).plan().pdp == pytest.approx(75 + 15.5 * 3)


def test_recovered_work_still_notices_a_change_on_disk(copy):
    type_in(copy, "far")
    recovery.keep(copy, recovery.new_place())
    copy.path.write_text(LAY + "# Theirs.\n", encoding="utf-8")
    (place,) = recovery.left_behind()
    back = recovery.recover(place)
    assert (back.document.text, back.path) == (copy.document.text, copy.path)
    assert back.modified
    assert back.changed_on_disk


def test_format_1_is_recovered():
    back = recovery.recover(DATA / "unsaved-edit-format-1.json")
    assert (back.title, back.path, back.data["pull"]) == ("Left open", None, ["crosslay-2"])


@pytest.mark.parametrize(
    ("stored", "message"),
    [({"format": 2}, "newer trainer"), ({"format": 1}, "damaged"), ([], "damaged")],
)
def test_what_cannot_be_recovered_says_why(tmp_path, stored, message):
    (tmp_path / "a.json").write_text(json.dumps(stored), encoding="utf-8")
    with pytest.raises(InputError, match=message):
        recovery.recover(tmp_path / "a.json")
