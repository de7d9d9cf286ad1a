"""Saving and printing as jobs, under a label that says when one is done."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from trainer.gui.widgets import dialogs
from trainer.gui.widgets.jobs import Job
from trainer.gui.widgets.styled import restyle, show_text
from trainer.gui.workspace import Workspace
from trainer.job_progress import Progress, part
from trainer.reports.paper import PageSize, Paper
from trainer.units import Units

LayOut = Callable[[Any], Paper]  # takes the job's progress


def say(where: QLabel, text: str, role: str = "good") -> None:
    """Put text in a label that takes no room while it is empty."""
    restyle(where, "role", role)
    show_text(where, text)


def paper_size(workspace: Workspace, units: Units) -> PageSize:
    """The size last chosen, or else the usual one."""
    chosen = workspace.recall("paper", "")
    return PageSize(chosen) if chosen in list(PageSize) else PageSize.usual(units)


def _write_pdf(lay_out: LayOut, path: Path, progress: Progress) -> None:
    lay_out(part(progress, 0, 2)).save(path, part(progress, 1, 2))


class ExportStatus(QLabel):
    """Saves and prints in jobs, and says when one is done."""

    def __init__(self) -> None:
        super().__init__(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self.hide()

    def _run(self, title: str, work: Callable[[Progress], Any], done: str) -> None:
        say(self, "")
        Job(self.window(), title, work, lambda _: say(self, done))

    def save(self, what: str, name: str, write: Callable[[Path, Progress], Any]) -> None:
        """Ask where, and write a file that ends as `name` does."""
        ending = Path(name).suffix
        kinds = f"{ending[1:].upper()} (*{ending})"
        if path := dialogs.save_file(self.window(), f"Save {what}", name, kinds):
            self._run(f"Saving {what}", partial(write, path), f"✓ Saved {path.name}.")

    def save_in(self, what: str, name: str, write: Callable[[Path, Progress], Any]) -> None:
        """Ask where, and write files in a new folder there."""
        if parent := dialogs.pick_folder(self.window(), f"Where to make a folder for {what}"):
            folder = parent / name
            number = 1
            while folder.exists():
                folder = parent / f"{name}-{(number := number + 1)}"
            self._run(f"Saving {what}", partial(write, folder), f"✓ Saved in {folder.name}.")

    def save_pdf(self, what: str, stem: str, lay_out: LayOut) -> None:
        self.save(what, f"{stem}.pdf", partial(_write_pdf, lay_out))

    def send(self, what: str, size: PageSize, lay_out: LayOut) -> None:
        """Ask which printer, and print."""
        from PySide6.QtPrintSupport import QPrintDialog, QPrinter

        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setPageSize(size.qt)
        dialog = QPrintDialog(printer, self.window())
        dialog.setOption(QPrintDialog.PrintDialogOption.PrintPageRange, False)
        accepted = dialog.exec()
        dialog.deleteLater()

        def work(progress: Progress) -> None:
            paper = lay_out(part(progress, 0, 2))
            paper.print_on(printer, part(progress, 1, 2))

        if accepted:
            self._run(f"Printing {what}", work, "✓ Sent to the printer.")
