"""Finding scenarios, engines and rule sets by name: the shipped ones and the user's own."""

import os
from enum import StrEnum
from functools import cache
from pathlib import Path

from trainer import paths
from trainer.errors import InputError, did_you_mean, quoted
from trainer.names import meant
from trainer.scenario.reading.document import Document


class Shelf(StrEnum):
    """A kind of file; also the name of its folder in the user's data folder."""

    SCENARIOS = "scenarios"
    ENGINES = "engines"
    RULES = "rules"

    @property
    def shipped(self) -> Path:
        return paths.SCENARIOS if self is Shelf.SCENARIOS else paths.RESOURCES / self

    @property
    def own(self) -> Path:
        return paths.user_folder() / self

    @property
    def noun(self) -> str:
        return {"scenarios": "scenario", "engines": "engine", "rules": "rule set"}[self]

    @property
    def folders(self) -> list[Path]:
        """The shipped folder, the user's own, and that of each imported pack."""
        packs = sorted(packs_folder().glob(f"[!.]*/{self}"))
        return [self.shipped, self.own, *packs]


def packs_folder() -> Path:
    return paths.user_folder() / "packs"


def recovery_folder() -> Path:
    """Where the editors put unsaved work aside."""
    return paths.user_folder() / "editing"


def toml_files(folder: Path) -> list[Path]:
    """The files in and below a folder, but for hidden ones such as macOS's "._" copies."""
    found = sorted(folder.rglob("*.[tT][oO][mM][lL]"))
    depth = len(folder.parts)
    return [path for path in found if not any(p.startswith(".") for p in path.parts[depth:])]


def misnamed_files(folder: Path) -> list[Path]:
    """Files such as "lay.toml.txt", as Notepad saves them. The library does not list them."""
    return sorted(folder.rglob("[!.]*.[tT][oO][mM][lL].[tT][xX][tT]"))


def files_on(shelf: Shelf) -> list[Path]:
    """The shipped files, then the department's own."""
    return [path for folder in shelf.folders for path in toml_files(folder)]


def shelf_holding(path: Path) -> Shelf | None:
    """The shelf that a file is on, or None for one kept elsewhere."""
    real = path.resolve()
    return next(
        (s for s in Shelf if any(real.is_relative_to(f.resolve()) for f in s.folders)), None
    )


def is_shipped(path: Path) -> bool:
    return any(path.resolve().is_relative_to(shelf.shipped) for shelf in Shelf)


def _by_name(files: list[Path]) -> dict[str, Path]:
    found: dict[str, Path] = {}
    for path in files:
        found.setdefault(path.stem.lower(), path)
    return found


@cache
def _shipped_names(folder: Path) -> dict[str, Path]:
    return _by_name(toml_files(folder))


def names(shelf: Shelf) -> dict[str, Path]:
    """Every file on a shelf by its name. A shipped name always means the shipped file."""
    return _by_name(files_on(shelf))


def reference_to(shelf: Shelf, path: Path) -> str:
    """What to write in another file to mean this one: its name, if that leads here."""
    named = names(shelf).get(path.stem.lower())
    same = named and named.resolve() == path.resolve()
    return path.stem.lower() if same else path.resolve().as_posix()


def _title(path: Path) -> str:
    """What the screen calls a file; empty if it cannot be read."""
    try:
        return str(Document.read(path).data.get("title", ""))
    except InputError:
        return ""


def find(shelf: Shelf, reference: str | Path, beside: Path | None = None) -> Path:
    """The file that a name or a path means. A relative path starts `beside` another file."""
    text = str(reference).strip()
    folder = beside.parent if beside else Path()
    name = text.lower()
    if not isinstance(reference, Path) and (shipped := _shipped_names(shelf.shipped).get(name)):
        return shipped
    known = names(shelf)
    for typed in (text, text.replace("\\", "/"), f"{text}.toml", f"{text}.txt"):
        # A scenario in the library may share its name with the engine that it is for.
        rival = typed != text and beside and shelf_holding(beside) not in (None, shelf)
        if os.path.isfile(folder / typed) and not (rival and name in known):
            return folder / typed
    for stem, path in known.items():
        if name in (stem, f"{path.parent.name}/{stem}"):
            return path
    if os.path.exists(folder / text) and text:
        return folder / text  # a folder or a device, which reading explains
    nearby = [path.name for path in folder.glob("*.toml")]
    if same := [file for file in nearby if file.lower() == name]:
        return folder / same[0]
    titles = {stem: _title(path) for stem, path in known.items()}
    for said in (name, name.removesuffix(" rules")):
        if (stem := meant(said, known, titles)) in known:
            return known[stem]
    hint = did_you_mean(name, [*known, *nearby])
    shown = f'"{text}"' if len(text) < 300 else quoted(text)
    raise InputError(f"There is no file or {shelf.noun} named {shown}.{hint}")
