"""Finding out, before Qt aborts, that Linux lacks its libraries or a display."""

import builtins
import ctypes
import os
import sys
from importlib import import_module
from pathlib import Path

from trainer.errors import InputError

_INSTALL = """Install them, then try again.
  Debian, Ubuntu, Mint:
    sudo apt install libegl1 libgl1 libglib2.0-0 libfontconfig1 libdbus-1-3 libxkbcommon-x11-0 \
libxcb-cursor0 libxcb-icccm4 libxcb-keysyms1 libxcb-shape0
  Fedora:
    sudo dnf install mesa-libEGL mesa-libGL fontconfig dbus-libs libxkbcommon-x11 \
xcb-util-cursor xcb-util-wm xcb-util-keysyms"""
_NO_DISPLAY = """Start the trainer from a desktop session. On a machine with no screen, install a \
virtual one (sudo apt install xvfb) and run: xvfb-run pump-trainer
Commands such as "pump-trainer solve first-line" need no display."""


def _lacking(error: Exception) -> InputError:
    return InputError(f"Qt cannot start without its system libraries ({error}).\n{_INSTALL}")


def _x_server_answers() -> bool:
    xcb = ctypes.CDLL("libxcb.so.1")
    xcb.xcb_connect.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    # It is left open: a server with no other client, such as Xvfb, would restart when it closed.
    return not xcb.xcb_connection_has_error(connection)


def _require_x11() -> None:
    if not os.environ.get("DISPLAY"):
        raise InputError(f"There is no display to open a window on.\n{_NO_DISPLAY}")
    core = import_module("PySide6.QtCore").QLibraryInfo
    plugin = Path(core.path(core.LibraryPath.PluginsPath), "platforms", "libqxcb.so")
    try:
        if plugin.exists():
            ctypes.CDLL(str(plugin))
        answers = _x_server_answers()
    except OSError as error:
        raise _lacking(error) from None
    if not answers:
        raise InputError(f"The display {os.environ['DISPLAY']} does not answer.\n{_NO_DISPLAY}")


def _has_wayland() -> bool:
    """Whether the Wayland display that is named exists. If not, Qt goes on to X11."""
    name = os.environ.get("WAYLAND_DISPLAY", "")
    return bool(name) and Path(os.environ.get("XDG_RUNTIME_DIR", ""), name).exists()


def _import_plainly() -> None:
    """Take PySide out of `import`, where it serves only `from __feature__ import`.

    There it reads the source of every later module and keeps it, which costs time and some 30 MB,
    and breaks a half-loaded pydantic.
    """
    names = vars(builtins)
    names["__import__"] = names.get("__orig_import__", __import__)


def require_qt(*, display: bool) -> None:
    """Raise `InputError`, saying what to install, unless Qt can start (and open a window)."""
    try:
        import_module("PySide6.QtWidgets")
    except ImportError as error:
        if sys.platform != "linux":
            raise InputError(f"Qt cannot start ({error}). Install the trainer again.") from None
        raise _lacking(error) from None
    _import_plainly()
    wayland = "wayland" if _has_wayland() else "xcb"
    platform = os.environ.get("QT_QPA_PLATFORM") or wayland
    if display and sys.platform == "linux" and platform == "xcb":
        _require_x11()
