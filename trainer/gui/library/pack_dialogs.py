"""Asking what goes into a department pack, and what is to become of one that arrives."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QLineEdit, QListWidget, QListWidgetItem, QWidget

from trainer.gui.models.shelves import in_use, listed, reload, shelved, use, users_of
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.forms.labeled_field import LabeledField
from trainer.gui.widgets.jobs import awaited
from trainer.gui.widgets.styled import button, column, label, row
from trainer.gui.workspace import Workspace
from trainer.job_progress import Progress
from trainer.scenario import catalog
from trainer.scenario.packs.archive import MANIFEST
from trainer.scenario.packs.pack import SUFFIX, read_pack
from trainer.scenario.packs.sharing import (
    export_pack,
    folder_for,
    install,
    pack_holding,
    pack_title,
    uninstall,
)
from trainer.scenario.reading.library import Shelf, files_on, is_shipped, toml_files
from trainer.scenario.saving import file_name
from trainer.training.validation import check_questions

KINDS = f"Department packs (*{SUFFIX})"
_ABOUT = "One file for other stations. The engines and rules that a checked file needs go with it."


def own_files() -> list[tuple[Shelf, Path, str, str]]:
    """The shelf, path, title and error of each of the department's files."""
    found = []
    for shelf in (Shelf.ENGINES, Shelf.RULES):
        own = (shelved(shelf, path) for path in files_on(shelf) if not is_shipped(path))
        found += [(shelf, each.path, each.title, each.error) for each in own]
    return found + [(Shelf.SCENARIOS, e.path, e.title, e.error) for e in catalog.entries() if e.own]


class ExportDialog(QDialog):
    """Once accepted, `report` says what was saved."""

    def __init__(self, workspace: Workspace, parent: QWidget) -> None:
        super().__init__(parent)
        self.workspace = workspace
        self.report = ""
        self._files = own_files()
        self.setWindowTitle("Export a department pack")
        self.title = QLineEdit(workspace.recall("pack-title", "Our department"), maxLength=200)
        self.list = QListWidget()
        self.list.setAccessibleName("Files to pack")
        for shelf, _, name, error in self._files:
            text = f"{shelf.noun.capitalize()}: {name}{' (has an error)' * bool(error)}"
            item = QListWidgetItem(text, self.list)
            item.setCheckState(Qt.CheckState.Unchecked if error else Qt.CheckState.Checked)
        self.save_button = button("Save the pack…", self._save, "primary")
        self.save_button.setDefault(True)
        self.title.selectAll()
        self.list.itemChanged.connect(self._enable)
        self._enable()
        buttons = row(None, button("Cancel", self.reject), self.save_button)
        naming = LabeledField("Name of the pack", self.title)
        self.setLayout(column(label(_ABOUT, wrap=True), naming, self.list, buttons, margin=16))
        self.resize(520, 460)

    def _ticked(self) -> list[tuple[Shelf, Path]]:
        ticks = (self.list.item(i).checkState() for i in range(self.list.count()))
        pairs = zip(self._files, ticks, strict=True)
        return [each[:2] for each, tick in pairs if tick == Qt.CheckState.Checked]

    def _enable(self) -> None:
        self.save_button.setEnabled(bool(self._ticked()))

    def _save(self) -> None:
        name = self.title.text().strip()
        if path := dialogs.save_file(
            self, "Save the pack", file_name(name, "pack") + SUFFIX, KINDS
        ):
            used = in_use(self.workspace)
            work = partial(export_pack, path, name, self._ticked(), used, check_questions)
            with dialogs.explaining(self, "Cannot make the pack"):
                if pack := awaited(self, "Making the pack", work):
                    self.workspace.remember("pack-title", name)
                    self.report = f"Saved {path.name}: {pack.summary}."
                    self.accept()


def import_pack(workspace: Workspace, parent: QWidget, path: Path) -> str:
    """Add a pack if the user agrees, and say what was done; "" if nothing was."""
    pack = awaited(parent, "Checking the pack", partial(read_pack, path, check_questions))
    if pack is None:
        return ""
    text = f'"{pack.title}" holds {pack.summary}.'
    replacing = {"Import": False}
    if folder_for(pack).exists():
        text += (
            "\n\nYou have a pack of this name already. Replacing it also discards any changes"
            " that you have made to its files."
        )
        replacing = {"Replace": True, "Keep both": False}
    if (replace := dialogs.ask(parent, "Import a department pack", text, replacing)) is None:
        return ""

    def add(progress: Progress) -> dict[Shelf, Path]:
        return install(pack, replace=replace, progress=progress)

    if (offered := awaited(parent, "Importing the pack", add)) is None:
        return ""
    used = in_use(workspace)
    offered = {shelf: file for shelf, file in offered.items() if file.resolve() != used[shelf]}
    names = " and ".join(f'"{shelved(shelf, file).title}"' for shelf, file in offered.items())
    if offered and dialogs.confirm(parent, "Imported", f"Use {names} from now on?", "Use"):
        for shelf, file in reversed(offered.items()):  # the engine may need the rules' hose
            use(workspace, shelf, file)
    return f'Imported "{pack.title}": {pack.summary}.'


def remove_pack(workspace: Workspace, parent: QWidget, folder: Path) -> str:
    """Remove an imported pack if the user agrees, and say what was done; "" if nothing was."""
    name = pack_title(folder)
    held = [path for path in toml_files(folder) if path != folder / MANIFEST]
    text = f'Remove the pack "{name}", with any changes that you have made to its files?'
    text += f"\n\nIt holds: {listed(held)}."
    if users := [each for each in users_of(*held) if pack_holding(each) != folder]:
        text += f"\n\nThese name its files, and will not open without them: {listed(users)}."
    if not dialogs.confirm(parent, "Remove a pack", text, "Remove"):
        return ""
    uninstall(folder)
    reload(workspace)
    return f'Removed the pack "{name}".'
