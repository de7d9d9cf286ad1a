from pathlib import Path

import pytest

from trainer import files
from trainer.gui.workspace import Workspace
from trainer.settings import SettingsFile


def test_damaged_settings_are_set_aside(qapp, home):
    home.mkdir()
    (home / "settings.json").write_text('{"units": "bar"', encoding="utf-8")
    assert Workspace().units.name == "us"
    assert (home / "settings.damaged").read_text(encoding="utf-8") == '{"units": "bar"'


def hold(monkeypatch, method, times):
    """Make a method of paths fail as it does while a virus scanner has the settings open."""
    real = getattr(Path, method)
    left = iter(range(times))

    def held(path, *arguments, **options):
        concerned = any(str(each).endswith("settings.json") for each in (path, *arguments))
        if concerned and next(left, None) is not None:
            raise PermissionError(13, "Permission denied")
        return real(path, *arguments, **options)

    monkeypatch.setattr(files, "PAUSES", (0, 0, 0))
    monkeypatch.setattr(Path, method, held)


@pytest.mark.parametrize("method", ["open", "replace"])
@pytest.mark.parametrize("times", [1, 3, 99])
def test_a_held_file_loses_no_setting_and_is_not_taken_for_damaged(
    home, monkeypatch, method, times
):
    path = home / "settings.json"
    SettingsFile(path).set("units", "bar")
    with monkeypatch.context() as patch:
        hold(patch, method, times)
        chosen = SettingsFile(path)
        chosen.set("theme", "light")
    if times == 99:
        chosen.flush()
    assert SettingsFile(path).stored() == {"format": 1, "units": "bar", "theme": "light"}
    assert not path.with_suffix(".damaged").exists()
