"""Looking after the records: rename, delete, back up, restore and repair."""

from collections.abc import Callable
from datetime import date
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from trainer.errors import InputError
from trainer.gui.models import shelves
from trainer.gui.navigation import IN_CLASS
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.jobs import Job
from trainer.gui.widgets.styled import button, row
from trainer.gui.widgets.trainee_picker import NameDialog, choose_trainee
from trainer.gui.workspace import Workspace
from trainer.records.backups import Contents
from trainer.records.pumpbackup import backup
from trainer.records.pumpbackup.archive import SUFFIX
from trainer.records.trainees import GUEST
from trainer.scenario.reading.library import Shelf

_KIND = f"Trainer backups (*{SUFFIX})"
_ANY_KIND = f"Trainer backups (*{SUFFIX} *.sqlite)"
_MOST_CONFLICTS = 5  # named in a message; a file then lists them all
_IN_USE = "A class is in use. On the Class page, leave it, or close it and press Done."
_HOW = (
    "Merge adds its work to what is here, and changes no setting.\n\n"
    "Replace puts it in place of what is here, of which a backup is kept."
)


class UpkeepMenu(QWidget):
    """A row of buttons. Work on the whole file runs as a job, since the file may be large."""

    changed = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.choose = button("Change trainee…", self._choose)
        self.rename = button("Rename…", self._rename)
        self.delete = button("Delete…", self._delete, "danger")
        self.back_up = button("Back up…", self._back_up)
        self.restore = button("Restore…", self._restore)
        self.setLayout(row(self.choose, self.rename, self.delete, self.back_up, self.restore))

    def offer(self, *, readable: bool) -> None:
        named = bool(self._workspace.trainee)
        self.choose.setText("Change trainee…" if named else "Choose trainee…")
        self.rename.setEnabled(readable and named)
        self.delete.setEnabled(readable)
        self.back_up.setEnabled(readable)

    def show_trainee_tools(self, shown: bool) -> None:
        for tool in (self.choose, self.rename, self.delete):
            tool.setVisible(shown)

    def _run(self, title: str, work: Callable[[Any], Any], done: Callable[[Any], None]) -> None:
        Job(self, title, work, done).rejected.connect(self.changed)  # it may have met damage

    def _choose(self) -> None:
        choose_trainee(self._workspace, self)

    def _rename(self) -> None:
        old = self._workspace.trainee or GUEST
        rename = partial(self._workspace.records.rename, old)
        dialog = NameDialog(self, "Rename the trainee", "Rename", rename)
        dialog.edit.setText(old)
        dialog.edit.selectAll()
        if name := dialog.ask():
            self._workspace.set_trainee(name)

    def _check_no_class(self) -> None:
        """A class or station that is in use would write its own files back."""
        if self._workspace.recall(IN_CLASS, ""):
            raise InputError(_IN_USE)

    def _delete(self) -> None:
        from trainer.classroom.deleting import delete_trainee  # the classroom is slow to load

        records = self._workspace.records
        name = self._workspace.trainee or GUEST
        with dialogs.explaining(self, "Cannot delete"):
            self._check_no_class()
            work = records.work_of(name)
            runs = len(records.recordings.find(name))
            held = Contents(0, work.practice.attempts, runs, papers=len(work.worksheets))
            what = f"{name}, with" if name else "the work saved without a name:"
            question = f"Delete {what} {held}?\n\nOnly a backup can undo this."
            if dialogs.confirm(self, "Delete", question, "Delete"):
                self._run("Deleting", lambda _: delete_trainee(records, name), self._deleted)

    def _deleted(self, _: None) -> None:
        self._workspace.set_trainee(None)

    def _back_up(self) -> None:
        records = self._workspace.records
        name = f"pump-trainer-{date.today()}{SUFFIX}"

        def work(path: Path, _: object) -> str:
            notes = backup.back_up(records, path)
            held = f"The settings and {backup.holdings(records)} are in:\n{path}"
            return "\n\n".join([held, *notes])

        if path := dialogs.save_file(self, "Back up everything", name, _KIND):
            self._run("Backing up", partial(work, path), partial(self._report, "Backed up"))

    def _restore(self) -> None:
        if path := dialogs.open_file(self, "Restore a backup", _ANY_KIND):
            self.restore_from(path)

    def restore_from(self, path: Path) -> None:
        """Check a backup, and ask what to do with it."""
        checked = partial(self._confirm_restore, path)
        self._run("Checking the backup", lambda _: backup.inspect(path), checked)

    def _confirm_restore(self, path: Path, contents: Contents) -> None:
        records = self._workspace.records
        holds = f"{path.name} holds {contents}."
        with dialogs.explaining(self, "Cannot restore"):
            if backup.is_empty(records):
                merge = dialogs.ask(self, "Restore", holds, {"Restore": False})
            else:
                answers = {"Merge": True, "Replace": False}
                merge = dialogs.ask(self, "Restore", f"{holds}\n\n{_HOW}", answers)
            if merge:
                merged = partial(self._merged, shelves.in_use(self._workspace))
                self._run("Merging", partial(backup.merge, records, path), merged)
            elif merge is not None:
                self._check_no_class()
                self._run("Restoring", lambda _: backup.restore(records, path), self._replaced)

    def repair(self) -> None:
        records = self._workspace.records
        self._run("Repairing the records", lambda _: records.repair(), self._replaced)

    def _follow_records(self) -> list[str]:
        """Use the settings and the trainee's name as they now are. Returns any complaints."""
        workspace = self._workspace
        workspace.reload()
        if workspace.trainee:
            try:
                workspace.set_trainee(workspace.records.known_name(workspace.trainee))
            except InputError:
                workspace.set_trainee(None)
        return workspace.complaints

    def _replaced(self, kept: Path | None) -> None:
        complaints = self._follow_records()
        said = [f"The records now hold {backup.holdings(self._workspace.records)}."]
        said += [f"What was here before is kept as:\n{kept}"] * bool(kept)
        self._report("Records replaced", "\n\n".join(said + complaints))

    def _merged(self, used: dict[Shelf, Path], merged: backup.Merged) -> None:
        """`used` are the engine and rules from before, whose names a new file may have taken."""
        for shelf, path in shelves.in_use(self._workspace).items():
            if path != used[shelf]:
                with dialogs.explaining(self, f"Cannot keep the {shelf.noun} in use"):
                    shelves.use(self._workspace, shelf, used[shelf])
        said = [f"Added {merged.added}.", *merged.conflicts[:_MOST_CONFLICTS]]
        if len(merged.conflicts) > _MOST_CONFLICTS:
            said.append(f"All {len(merged.conflicts):,} conflicts are listed in:\n{merged.report}")
        self._report("Backup merged", "\n\n".join(said + self._follow_records()))

    def _report(self, title: str, text: str) -> None:
        self.changed.emit()
        dialogs.tell(self, title, text)
