"""The trainer's place on a desktop: its shortcut, and the files that a double click opens in it."""

import os
import sys
from contextlib import suppress
from pathlib import Path

from trainer import files
from trainer.errors import InputError
from trainer.paths import RESOURCES

TITLE = "Pump Panel Trainer"
PROGRAM = "pump-trainer"
WINDOWED = "pump-trainer-window"  # the same program, with no console
# By ending. The Windows installer and the macOS app register these too.
FILE_TYPES = {
    "pumppack": "Pump Panel Trainer pack",
    "pumpdrill": "Pump Panel Trainer drill recording",
    "pumpbackup": "Pump Panel Trainer backup",
    "pumpwork": "Pump Panel Trainer assignment",
    "pumpresults": "Pump Panel Trainer results",
}
# Paths travel in the environment, so that no character in one is read as PowerShell.
_MAKE_LINK = (
    "$ErrorActionPreference = 'Stop';"
    " $link = (New-Object -ComObject WScript.Shell).CreateShortcut($env:LINK_PATH);"
    " $link.TargetPath = $env:LINK_TARGET; $link.Arguments = [string]$env:LINK_ARGUMENTS;"
    " $link.IconLocation = $env:LINK_ICON; $link.Save()"
)


def window_command() -> list[str]:
    """The words that start this copy of the trainer without a console."""
    python = Path(sys.executable)
    if getattr(sys, "frozen", False):
        return [str(python.with_name(WINDOWED + python.suffix))]
    if sys.platform == "win32":
        python = python.with_name("pythonw.exe")
    return [str(python), "-m", "trainer"]


def _windows_link(folder: Path) -> Path:
    import subprocess

    link = folder / f"{TITLE}.lnk"
    target, *arguments = window_command()
    values = {
        "LINK_PATH": str(link),
        "LINK_TARGET": target,
        "LINK_ARGUMENTS": " ".join(arguments),
        "LINK_ICON": str(RESOURCES / "icon.ico"),
    }
    done = subprocess.run(
        ["powershell", "-NoProfile", "-NonInteractive", "-Command", _MAKE_LINK],
        env=os.environ | values,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        check=False,
    )
    if done.returncode:
        by_hand = subprocess.list2cmdline(window_command())
        raise InputError(f"Windows did not make the shortcut. Make one to: {by_hand}", link)
    return link


def _save_program(path: Path, text: str) -> None:
    files.save(path, text)
    path.chmod(0o755)


def _mac_app(folder: Path) -> Path:
    import plistlib
    import shlex

    app = folder / f"{TITLE} shortcut.app"  # never the name of the real app, which may be there
    about = {"CFBundleName": TITLE, "CFBundleExecutable": PROGRAM, "CFBundlePackageType": "APPL"}
    files.save(app / "Contents" / "Info.plist", plistlib.dumps(about))
    script = f"#!/bin/sh\nexec {shlex.join(window_command())}\n"
    _save_program(app / "Contents" / "MacOS" / PROGRAM, script)
    return app


def _exec_word(word: str) -> str:
    """A word of a desktop entry's `Exec`, which is unescaped twice: as a string, then as a word."""
    escaped = "".join("\\" * (letter in '"`$\\') + letter for letter in word)
    return '"' + escaped.replace("\\", "\\\\").replace("%", "%%") + '"'


def _linux_entry(folder: Path) -> Path:
    import subprocess

    import platformdirs

    types = {f"application/x-{ending}": ending for ending in FILE_TYPES}
    entry = (
        f"[Desktop Entry]\nType=Application\nName={TITLE}\n"
        f"Exec={' '.join(map(_exec_word, window_command()))} %f\n"
        f"Icon={RESOURCES / 'icon.png'}\nTerminal=false\nCategories=Education;\n"
        f"MimeType={';'.join(types)};\n"
    )
    globs = "".join(
        f'<mime-type type="{kind}"><comment>{FILE_TYPES[ending]}</comment>'
        f'<glob pattern="*.{ending}"/></mime-type>\n'
        for kind, ending in types.items()
    )
    shared = platformdirs.user_data_path()
    files.save(shared / "applications" / f"{PROGRAM}.desktop", entry)
    files.save(
        shared / "mime" / "packages" / f"{PROGRAM}.xml",
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        f'<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">\n{globs}'
        "</mime-info>\n",
    )
    for tool, part in (("mime", "mime"), ("desktop", "applications")):
        with suppress(FileNotFoundError):  # the shortcut works without them
            words = [f"update-{tool}-database", str(shared / part)]
            subprocess.run(words, capture_output=True, check=False)
    shortcut = folder / f"{PROGRAM}.desktop"
    _save_program(shortcut, entry)
    return shortcut


def make_shortcut(folder: Path | None = None) -> Path:
    """Put a shortcut to this copy of the trainer in a folder, or else on the desktop."""
    import platformdirs

    folder = (folder or platformdirs.user_desktop_path()).absolute()
    folder.mkdir(parents=True, exist_ok=True)
    return {"win32": _windows_link, "darwin": _mac_app}.get(sys.platform, _linux_entry)(folder)
