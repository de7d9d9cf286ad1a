import plistlib
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import run_json, run_refused
from trainer import desktop
from trainer.errors import InputError
from trainer.gui.opening import FILE_KINDS


@pytest.fixture(autouse=True)
def shared(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "share"))
    return tmp_path / "share"


def test_the_window_opens_every_file_that_is_associated_with_it():
    assert [ending for ending in desktop.FILE_TYPES if f"*.{ending}" not in FILE_KINDS] == []


@pytest.mark.skipif(sys.platform != "linux", reason="makes a Linux desktop entry")
def test_linux_gets_a_shortcut_a_menu_entry_and_file_types(capsys, tmp_path, shared, monkeypatch):
    monkeypatch.setattr(sys, "executable", "/opt/100% $afe/python")
    made = Path(run_json(capsys, "shortcut", "--folder", tmp_path)["shortcut"])
    assert (
        r'Exec="/opt/100%% \\$afe/python" "-m" "trainer" %f'
        in made.read_text(encoding="utf-8").splitlines()
    )
    assert made.stat().st_mode & 0o100
    assert (shared / "applications" / made.name).read_text(encoding="utf-8") == made.read_text(
        encoding="utf-8"
    )
    assert '"*.pumpdrill"' in (shared / "mime/packages/pump-trainer.xml").read_text(
        encoding="utf-8"
    )


@pytest.mark.skipif(sys.platform == "win32", reason="runs a shell script")
def test_a_macs_shortcut_starts_the_trainer(tmp_path, monkeypatch):
    monkeypatch.setattr(desktop, "window_command", lambda: ["echo", "Sam's  $HOME"])
    monkeypatch.setattr(sys, "platform", "darwin")
    contents = desktop.make_shortcut(tmp_path) / "Contents"
    name = plistlib.loads((contents / "Info.plist").read_bytes())["CFBundleExecutable"]
    assert subprocess.check_output([contents / "MacOS" / name]) == b"Sam's  $HOME\n"


def test_where_windows_refuses_the_message_says_what_to_link_to(tmp_path, monkeypatch):
    monkeypatch.setattr(subprocess, "run", lambda words, **_: subprocess.CompletedProcess(words, 1))
    monkeypatch.setattr(sys, "platform", "win32")
    with pytest.raises(InputError, match=r"pythonw\.exe\"? -m trainer"):
        desktop.make_shortcut(tmp_path)


def test_the_stand_alone_shortcut_is_to_the_windowed_program(monkeypatch):
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    monkeypatch.setattr(sys, "executable", str(Path("station/pump-trainer.exe")))
    assert desktop.window_command() == [str(Path("station/pump-trainer-window.exe"))]


def test_a_file_is_refused_as_the_folder(capsys, tmp_path):
    (tmp_path / "notes").touch()
    assert "notes" in run_refused(capsys, "shortcut", "--folder", tmp_path / "notes")
