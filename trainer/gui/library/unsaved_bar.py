"""The offer to go on with work that was never saved."""

from pathlib import Path

from PySide6.QtCore import Signal

from trainer.errors import InputError
from trainer.gui.edit_locks import is_free
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.styled import Card, button, label, row
from trainer.scenario.editing import recovery


class UnsavedBar(Card):
    """Offers one piece of work at a time, and hides while there is none."""

    resumed = Signal(object, object)  # a WorkingCopy, and its place

    def __init__(self) -> None:
        super().__init__()
        self._place = Path()
        self.words = label(role="warning", wrap=True)
        self.resume_button = button("Keep editing", self._resume, "primary")
        self.discard_button = button("Discard", self._discard, "danger")
        self.body.addLayout(row((self.words, 1), self.resume_button, self.discard_button))
        self.body.setContentsMargins(12, 6, 12, 6)

    def refresh(self) -> None:
        offers = []
        for place in filter(is_free, recovery.left_behind()):
            try:
                copy = recovery.recover(place)
                offers.append(
                    (False, f'The {copy.shelf.noun} "{copy.title}" has unsaved work.', place)
                )
            except InputError as error:
                offers.append((True, str(error), place))
        self.setVisible(bool(offers))
        if offers:
            unreadable, words, self._place = min(offers)
            self.words.setText(words + f" ({len(offers) - 1} more after this.)" * (len(offers) > 1))
            self.resume_button.setEnabled(not unreadable)

    def _still_offered(self) -> bool:
        """Another trainer may have taken the work up since it was offered here."""
        if not (offered := self._place.exists() and is_free(self._place)):
            self.refresh()
        return offered

    def _resume(self) -> None:
        if not self._still_offered():
            return
        with dialogs.explaining(self, "Cannot open the unsaved work"):
            self.resumed.emit(recovery.recover(self._place), self._place)

    def _discard(self) -> None:
        if dialogs.confirm(self, "Discard", "Discard this unsaved work for good?", "Discard"):
            if self._still_offered():
                recovery.discard(self._place)
            self.refresh()
