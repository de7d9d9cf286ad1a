import pytest

from tests.training.drills.support import shipped
from trainer.errors import InputError
from trainer.gui.models.drill_roster import DrillRoster
from trainer.records.drills import Recorder
from trainer.training.drills.session import Session


@pytest.fixture
def roster(choices):
    made = DrillRoster(choices)
    made.add("Trainee One")
    made.add("Trainee Two")
    return made


def test_a_name_is_listed_once_and_remembered(roster, choices):
    roster.add("trainee one")
    with pytest.raises(InputError):
        roster.add(" ")
    assert DrillRoster(choices).names == ["Trainee One", "Trainee Two"]
    roster.remove("Trainee One")
    assert DrillRoster(choices).names == ["Trainee Two"]


def test_a_run_counts_for_its_drill_until_the_next_round(roster, choices):
    Recorder(choices.records).save(
        Session(shipped("drill-first-line"), trainee="Trainee One").recording()
    )
    roster.set_drill("another")
    assert roster.waiting == roster.names
    roster.set_drill("drill-first-line")
    assert roster.waiting == ["Trainee Two"] and roster.round_begun
    roster.new_round()
    assert roster.waiting == roster.names and not roster.round_begun


def test_the_turn_passes_on_only_from_a_listed_trainee(roster):
    assert roster.next_after("Trainee One") == "Trainee Two"
    assert roster.next_after("Visitor") is None


def test_a_renamed_trainee_keeps_their_turn(roster, choices):
    choices.records.rename("Trainee One", "Trainee Zero")
    roster.set_drill(None)
    assert roster.names == ["Trainee Zero", "Trainee Two"]


def test_damaged_or_unknown_stored_names_are_dropped(roster, choices, home):
    roster.remove("Trainee One")
    roster.remove("Trainee Two")
    (home / "settings.json").write_text(
        '{"format": 1, "roster": [7, "Gone", "TRAINEE TWO"]}', encoding="utf-8"
    )
    choices.records.catch_up()
    reopened = DrillRoster(choices)
    reopened.set_drill(None)
    assert reopened.names == ["Trainee Two"]
