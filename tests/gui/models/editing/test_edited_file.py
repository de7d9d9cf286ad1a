import pytest

from tests.gui.models.editing.support import opened, write
from tests.scenario.editing.files import LAY, own
from trainer.errors import InputError
from trainer.scenario.editing import recovery

FLOW = ("nozzle", "alpha", "flow")


@pytest.fixture
def model():
    return opened("scenarios", LAY)


def test_an_error_keeps_what_was_last_built_until_it_is_undone(model):
    write(model, FLOW, "9 ft")
    assert model.error_here.key == FLOW and model.unsaved
    assert model.built.layout.nozzles["alpha"].flow == 150
    model.undo()
    assert model.error is None and not model.unsaved
    model.redo()
    assert model.error_here.key == FLOW


def test_a_file_with_an_error_is_not_saved(model):
    write(model, FLOW, "9 ft")
    with pytest.raises(InputError):
        model.save()
    assert model.copy.path.read_text(encoding="utf-8") == LAY


def test_kept_work_can_be_recovered_until_it_is_saved(model):
    write(model, FLOW, "125 gpm")
    model.keep()
    assert "125 gpm" in recovery.recover(model.place).document.text
    model.save()
    assert model.copy.path.read_text(encoding="utf-8") == LAY.replace("150 gpm", "125 gpm")
    assert recovery.left_behind() == [] and not model.unsaved


def test_work_that_cannot_be_kept_says_so_until_it_can(model):
    usual = model.place
    model.place = model.copy.path / "under-a-file.json"
    write(model, FLOW, "125 gpm")
    model.keep()
    assert model.keeping_error
    model.place = usual
    model.keep()
    assert model.keeping_error is None


def test_an_error_in_a_file_that_it_names_is_not_here(model):
    own("rules", "broken", 'rounding = "5 ft"')
    write(model, ("rules",), "broken")
    assert model.error.file.endswith("broken.toml") and model.error_here is None


def test_only_an_entry_that_is_there_can_be_taken_out(model):
    write(model, ("color",), "red")
    model.change(model.removal(model.error_here.key))
    assert model.error is None and model.removal(("color",)) is None
