"""The question whether a name on a paper is a known trainee's, spelled another way."""

from contextlib import suppress

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from trainer.errors import InputError, quoted
from trainer.gui.widgets.styled import button, label, row
from trainer.records.spellings import strays
from trainer.records.store import Records
from trainer.records.worksheets.classwork import Classwork


class SpellingBar(QWidget):
    """Asks about one name at a time, and hides while none is in doubt."""

    answered = Signal()

    def __init__(self, records: Records, work: Classwork) -> None:
        super().__init__()
        self._records = records
        self._work = work
        self._names: list[str] = []
        self._doubts: list[tuple[str, str]] = []
        self._declined: set[tuple[str, str]] = set()
        self.words = label(role="warning", wrap=True)
        self.yes = button("Yes, use that name", self._respell)
        self.no = button("No, someone else", self._decline)
        self.setLayout(row((self.words, 1), self.yes, self.no))

    def refresh(self) -> None:
        """The names are compared again only if the papers with answers bear other ones."""
        names = [script.name for script in self._work.scripts if script.answers]
        if names != self._names:
            self._names = names
            with suppress(InputError):  # the tab says why the records cannot be used
                self._doubts = strays(names, self._records.trainees(on_paper_only=False))
        self._doubts = [pair for pair in self._doubts if pair not in self._declined]
        self.setVisible(bool(self._doubts))
        if self._doubts:
            typed, known = self._doubts[0]
            self.words.setText(
                f"⚠ Is {quoted(typed)} your trainee {quoted(known)}? As it is spelled, the paper"
                " goes on a record of its own."
            )

    def _respell(self) -> None:
        self._work.respell(*self._doubts[0])
        self.answered.emit()

    def _decline(self) -> None:
        self._declined.add(self._doubts[0])
        self.answered.emit()
