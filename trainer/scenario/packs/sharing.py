"""Making a pack from the department's files, and adding a pack's files to the library."""

import os
import shutil
from collections.abc import Container, Iterable
from contextlib import suppress
from pathlib import Path

from trainer import files, formats
from trainer.errors import InputError
from trainer.hydraulics import layout
from trainer.job_progress import Progress, unwatched
from trainer.scenario.editing.rules_edits import has_unstated_figures
from trainer.scenario.file_kinds import needed, repointed
from trainer.scenario.model import build_scenario
from trainer.scenario.packs.archive import MANIFEST, write_archive
from trainer.scenario.packs.pack import IN_USE, Check, Member, Pack
from trainer.scenario.reading.document import Document
from trainer.scenario.reading.library import Shelf, files_on, find, is_shipped, packs_folder
from trainer.scenario.reading.syntax import Key
from trainer.scenario.rules.rule_set import load_rules
from trainer.scenario.saving import edited, file_name, unused_name
from trainer.scenario.tables.engine import load_engine
from trainer.units import US


class _Packer:
    """Gathers files, each with those that it names."""

    def __init__(self, in_use: dict[Shelf, Path]) -> None:
        self._in_use = in_use
        self._engine = load_engine(in_use[Shelf.ENGINES])
        self._rules = load_rules(in_use[Shelf.RULES])
        self.members: dict[Member, Document] = {}
        self.packed: dict[Path, Member] = {}

    def add(self, shelf: Shelf, path: Path) -> str:
        """Pack a file, unless it is shipped; return how another file of the pack names it."""
        if is_shipped(path):
            return path.stem
        if (real := path.resolve()) not in self.packed:
            taken = {member.name for member in self.packed.values() if member.shelf is shelf}
            member = Member(shelf, unused_name(file_name(path.stem, "file"), taken))
            self.packed[real] = member
            document = Document.read(path)
            named = needed(shelf, document)
            if shelf is Shelf.SCENARIOS:
                document = self._pinned(document, needs := self._unnamed_needs(document))
                named = needs | named
            targets = {key: self.add(*target) for key, target in named.items()}
            self.members[member] = repointed(document, targets)
        return f"../{self.packed[real].file}"

    @staticmethod
    def _pinned(document: Document, needs: Container[Key]) -> Document:
        """A scenario whose coefficients will not take the units of the rules it is given."""
        if ("rules", "base") not in needs or not has_unstated_figures(document.data):
            return document
        return repointed(document, {("rules", "units"): US.name})

    def _unnamed_needs(self, document: Document) -> dict[Key, tuple[Shelf, Path]]:
        """The engine or rules in use, where a scenario cannot do without them."""
        engine: dict[Key, Shelf] = {("engine",): Shelf.ENGINES}
        rules: dict[Key, Shelf] = {("rules", "base"): Shelf.RULES}
        for needs in ({}, engine, rules):
            with suppress(InputError):
                own_engine = self._engine if needs is engine else None
                build_scenario(document, own_engine, self._rules if needs is rules else None)
                break
        else:
            build_scenario(document, self._engine, self._rules)
            needs = engine | rules
        return {key: (shelf, self._in_use[shelf]) for key, shelf in needs.items()}


def export_pack(
    path: Path,
    title: str,
    chosen: Iterable[tuple[Shelf, Path]],
    in_use: dict[Shelf, Path],
    check: Check = bool,
    progress: Progress = unwatched,
) -> Pack:
    """Save these files, and whatever they need, as a pack. `in_use` is the engine and rules."""
    packer = _Packer(in_use)
    for shelf, file in chosen:
        packer.add(shelf, file)
    head = formats.TOML_FILE.stamped({"title": title})
    for key, shelf in IN_USE.items():
        if member := packer.packed.get(in_use[shelf].resolve()):
            head[str(key[0])] = member.file
    pack = Pack(edited(Document({}), head), packer.members)
    pack.check(check, progress)
    progress(1, 1)  # the last chance to cancel
    texts = {member.file: document.text for member, document in pack.members.items()}
    write_archive(path, {MANIFEST: pack.manifest.text, **texts})
    return pack


def folder_for(pack: Pack) -> Path:
    """Where a pack goes. If it exists, a pack of this title has been imported before."""
    return packs_folder() / file_name(pack.title, "pack")


def _local_names(pack: Pack, folder: Path) -> dict[Member, Member]:
    """A name for each file that none in the library has, leaving aside those in `folder`."""
    local = {}
    for shelf in Shelf:
        taken = {path.stem.lower() for path in files_on(shelf) if not path.is_relative_to(folder)}
        for member in sorted(each for each in pack.members if each.shelf is shelf):
            local[member] = Member(shelf, unused_name(file_name(member.name, "file"), taken))
            taken.add(local[member].name)
    return local


def install(
    pack: Pack, *, replace: bool = False, progress: Progress = unwatched
) -> dict[Shelf, Path]:
    """Add a pack in a folder of its own, whole or not at all; return its engine and rules.

    It goes beside an earlier pack of the same title, unless it is to `replace` that one.
    """
    folder = folder_for(pack)
    if not replace:
        taken = {path.name.lower() for path in folder.parent.glob("*")}
        folder = folder.with_name(unused_name(folder.name, taken))
    head = edited(Document({}), formats.TOML_FILE.stamped({"title": pack.title}))
    local = _local_names(pack, folder)
    fresh = folder.with_name(f".{os.urandom(6).hex()}")
    try:
        for done, (member, document) in enumerate(pack.members.items()):
            progress(done, len(pack.members))
            named = pack.targets(member).items()
            targets = {key: f"../{local[to].file}" for key, to in named if isinstance(to, Member)}
            files.save(fresh / local[member].file, repointed(document, targets).text)
        files.save(fresh / MANIFEST, head.text)
        _swap(fresh, folder)
    except OSError as error:
        raise InputError(f"Cannot add the pack: {error.strerror or error}.", folder) from error
    finally:
        shutil.rmtree(fresh, ignore_errors=True)
    return {
        shelf: folder / local[to].file if isinstance(to, Member) else find(shelf, to)
        for shelf, to in pack.in_use().items()
    }


def pack_holding(path: Path) -> Path | None:
    """The folder of the imported pack that a file is in."""
    packs = packs_folder().resolve()
    return next((folder for folder in path.resolve().parents if folder.parent == packs), None)


def pack_title(folder: Path) -> str:
    """An imported pack's title, numbered if it went beside another. Failing that, its folder's."""
    try:
        name = Pack(Document.read(folder / MANIFEST), {}).title
    except InputError:
        return layout.title(folder.name)
    copy = folder.name.rpartition("-")[2]
    return f"{name} ({copy})" if folder.name != file_name(name, "pack") else name


def _rename(folder: Path, to: Path) -> None:
    """Windows renames no folder while a virus scanner is reading one of its files."""
    files.patiently(lambda: folder.rename(to))


def uninstall(folder: Path) -> None:
    """Take an imported pack out of the library, whole or not at all."""
    hidden = folder.with_name(f".{os.urandom(6).hex()}")
    try:
        _rename(folder, hidden)
    except OSError as error:
        raise InputError(f"Cannot remove the pack: {error.strerror or error}.", folder) from error
    shutil.rmtree(hidden, ignore_errors=True)


def _swap(fresh: Path, folder: Path) -> None:
    old = fresh.with_name(f"{fresh.name}-old")
    if folder.exists():
        _rename(folder, old)
    try:
        _rename(fresh, folder)
    except OSError:
        if old.exists():
            _rename(old, folder)
        raise
    shutil.rmtree(old, ignore_errors=True)
