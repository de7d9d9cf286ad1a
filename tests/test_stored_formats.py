"""Stored formats that no other test opens as the first release wrote them, or as a newer might."""

import json
import shutil

import pytest
from pytest import approx

from tests.support import DATA, scenario_from
from trainer.errors import InputError
from trainer.gui import theme
from trainer.gui.workspace import Workspace
from trainer.records.unsaved import Unsaved
from trainer.scenario.rules.rule_set import load_rules
from trainer.scenario.tables.engine import load_engine

ENGINE, RULES = DATA / "engine-format-1.toml", DATA / "rules-format-1.toml"


def test_a_format_1_engine_and_rules_give_the_same_pressures():
    text = 'pull = ["crosslay", "deck-gun"]\n[nozzle.crosslay]\nfloor = 3'
    outlets = (
        scenario_from(text, engine=load_engine(ENGINE), rules=load_rules(RULES)).plan().outlets
    )
    assert outlets["crosslay"].pressure == approx(50 + 12 * 1.6**2 * 2 + 8 + 2 * 6)
    assert outlets["deck-gun"].pressure == approx(81 + 15)
    assert outlets["deck-gun"].flow == approx(30 * 1.5**2 * 9)


@pytest.mark.parametrize(("sample", "load"), [(ENGINE, load_engine), (RULES, load_rules)])
def test_a_newer_engine_or_rule_set_is_refused(tmp_path, sample, load):
    path = tmp_path / "next.toml"
    path.write_text(
        sample.read_text("utf-8").replace("format = 1", "format = 2\nhologram = 1"),
        encoding="utf-8",
    )
    with pytest.raises(InputError, match=r"line 2: .*newer"):
        load(path)


def test_a_newer_unsaved_attempt_is_left_untouched(tmp_path):
    (sample,) = (DATA / "records-format-1" / "unsaved").iterdir()
    path = tmp_path / sample.name
    path.write_text(json.dumps(json.loads(sample.read_bytes()) | {"format": 2}), encoding="utf-8")
    unsaved = Unsaved(tmp_path)
    assert not unsaved.entries
    unsaved.clear()
    assert path.exists()


def test_format_1_settings_are_still_used(qapp, home, monkeypatch):
    themes = []
    monkeypatch.setattr(theme, "apply", themes.append)
    home.mkdir()
    shutil.copy(DATA / "settings-format-1.json", home / "settings.json")
    chosen = Workspace()
    assert (chosen.units.name, chosen.trainee, themes) == ("bar", "Recruit A", ["light"])
    assert (chosen.engine.name, chosen.rules.name) == ("wildland", "modern-hose")
