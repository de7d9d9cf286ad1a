import sys

import pytest

from tests.support import run_refused
from trainer.cli import qt_check

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux can lack these")


def test_no_display_is_explained(capsys, monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    assert "no display" in run_refused(capsys)


def test_a_wayland_display_that_has_gone_is_no_display(capsys, monkeypatch, tmp_path):
    for name in ("DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("WAYLAND_DISPLAY", str(tmp_path / "wayland-0"))
    assert "no display" in run_refused(capsys)


def test_a_missing_library_is_named_with_what_to_install(capsys, monkeypatch):
    def missing(name):
        raise ImportError("libEGL.so.1: cannot open shared object file")

    monkeypatch.setattr(qt_check, "import_module", missing)
    message = run_refused(capsys)
    assert "libEGL.so.1" in message
    assert "apt install libegl1" in message
