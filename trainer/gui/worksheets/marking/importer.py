"""Bringing papers into a class's marks: read, correct if need be, then merge."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from trainer.errors import capped, listed
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.jobs import Job
from trainer.gui.worksheets.marking.import_dialog import ImportDialog, import_notes, refusals
from trainer.job_progress import Progress
from trainer.plurals import counted
from trainer.records.worksheets.cell_tables import CellTable
from trainer.records.worksheets.classwork import Classwork
from trainer.records.worksheets.importing import (
    ImportedPapers,
    Sources,
    read_papers,
    read_sources,
    script_table,
    times_taken,
)
from trainer.records.worksheets.markbook import Merge

_REPLACING = {"Use the imported ones": True, "Keep the ones here": False}
_MOST_NAMED = 8


def lost_overrides(count: int) -> str:
    return f"Changing the answers removed {counted(count, 'override')}. Undo takes that back."


class Importer(QObject):
    finished = Signal(str)  # what was done

    def __init__(self, parent: QWidget, work: Classwork) -> None:
        super().__init__(parent)
        self._parent = parent
        self._work = work
        self._sources = Sources()
        self._reading = ImportedPapers([], [], [])
        self.dialog: ImportDialog | None = None

    def take_files(self, paths: Sequence[Path]) -> None:
        Job(self._parent, "Reading the answers", partial(self._read_files, paths), self._offer)

    def take_table(self, table: CellTable) -> None:
        self._sources = Sources([table])
        Job(self._parent, "Reading the answers", self._read, self._offer)

    def _read_files(self, paths: Sequence[Path], progress: Progress) -> ImportedPapers:
        sheet = self._work.sheet
        sources = read_sources(sheet, paths, progress)
        self._sources = sources
        if scripts := [script for _, script in sources.returned]:
            sources.tables.append(script_table(sheet, scripts, "Returned answer files"))
        return self._read(progress)

    def _read(self, progress: Progress) -> ImportedPapers:
        marker = self._work.marker
        return read_papers(marker.sheet, self._sources.tables, (), progress, marker.former_names)

    def _offer(self, reading: ImportedPapers) -> None:
        if reading.errors:
            self.dialog = ImportDialog(self._parent, self._work.marker, self._sources, reading)
            self.dialog.finished.connect(self._corrected)
            self.dialog.open()
        else:
            self._merge(reading)

    def _corrected(self, accepted: int) -> None:
        assert self.dialog
        dialog = self.dialog
        self.dialog = None
        dialog.deleteLater()
        if accepted:
            self._merge(dialog.reading)

    def _merge(self, reading: ImportedPapers, *, replace: bool = False) -> None:
        self._reading = reading
        marker = self._work.marker
        known = self._work.scripts

        def work(progress: Progress) -> Merge:
            marker.adopt(reading.rows)
            merge = marker.merge(known, (row.script for row in reading.rows), replace=replace)
            marker.rows(merge.scripts, progress)
            return merge

        Job(self._parent, "Grading", work, self._keep if replace else self._settle)

    def _settle(self, merge: Merge) -> None:
        if merge.clashes:
            text = f"Other answers are already entered for {listed(merge.clashes, _MOST_NAMED)}."
            replace = dialogs.ask(self._parent, "Two sets of answers", text, _REPLACING)
            if replace:
                self._merge(self._reading, replace=True)
            if replace is not False:
                return
        self._keep(merge)

    def _keep(self, merge: Merge) -> None:
        before = self._work.overrides
        self._work.take_in(merge.scripts, times_taken(self._sources, self._reading))
        said = [f"Imported {counted(merge.added, 'paper')}."]
        said += [f"Already here: {merge.known:,}."] * bool(merge.known)
        if (lost := before - self._work.overrides) > 0:
            said.append(lost_overrides(lost))
        self.finished.emit(" ".join(said))
        refused = refusals(self._sources.refused)
        notes = capped(import_notes(self._sources, self._reading), _MOST_NAMED)
        if text := "\n\n".join(filter(None, (refused, *notes))):
            title = "Not all was imported" if refused else "Imported, with notes"
            dialogs.tell(self._parent, title, text, warning=bool(refused))
