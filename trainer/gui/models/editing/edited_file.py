"""A scenario, engine or rules file while the Library edits it."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Generic, TypeVar

from trainer.errors import InputError
from trainer.gui.models.choices import Choices
from trainer.scenario.editing import recovery
from trainer.scenario.editing.tidying import tidied
from trainer.scenario.editing.working_copy import Edit, WorkingCopy
from trainer.scenario.reading.document import Document, FileError
from trainer.scenario.reading.syntax import Key
from trainer.scenario.reading.tree import lookup, put

T = TypeVar("T")


@dataclass
class EditedFile(Generic[T]):
    """A working copy that is checked after every change. A subclass says how, in `build`.

    Attributes:
        copy: The file's text, with its history.
        choices: The engine, rules and units in use.
        place: Where unsaved work is kept, to survive a crash.
        built: What the file held when it last had no error.
        error: Why the file cannot be used as it is now.
        keeping_error: Why unsaved work could not be kept when that was last tried.
    """

    copy: WorkingCopy
    choices: Choices
    place: Path = field(default_factory=recovery.new_place)
    built: T | None = field(default=None, init=False)
    error: InputError | None = field(default=None, init=False)
    keeping_error: InputError | None = field(default=None, init=False)

    def __post_init__(self) -> None:
        self.copy.restate(tidied(self.copy.data))
        self.check()

    def build(self, document: Document) -> T:
        """What a document holds, or `InputError`."""
        raise NotImplementedError

    def cautions(self) -> list[str]:
        """What is no error, but is more likely mistyped than meant."""
        return []

    @property
    def unsaved(self) -> bool:
        return self.copy.modified or self.copy.path is None

    @property
    def error_here(self) -> FileError | None:
        """The error, if it is in this file rather than in one that it names."""
        here = str(self.copy.path) if self.copy.path else None
        return self.error if isinstance(self.error, FileError) and self.error.file == here else None

    def check(self) -> None:
        """Build the file again, as after a change to it or to the choices."""
        try:
            self.built = self.build(self.copy.document)
            self.error = None
        except InputError as error:
            self.error = error

    def change(self, edit: Edit, typing: Hashable = None) -> Key | None:
        """Make an edit, as `WorkingCopy.change` does. One that is refused changes nothing."""
        key = self.copy.change(edit, typing)
        self.check()
        return key

    def undo(self) -> None:
        self.copy.undo()
        self.check()

    def redo(self) -> None:
        self.copy.redo()
        self.check()

    def removal(self, key: Key) -> Edit | None:
        """The edit that takes out a wrong entry for which no form has a field."""
        held = key and lookup(self.copy.data, key) is not None
        return partial(put, key=key, value=None) if held else None

    def keep(self) -> None:
        """Put unsaved work where it survives a crash."""
        try:
            recovery.keep(self.copy, self.place)
            self.keeping_error = None
        except InputError as error:
            self.keeping_error = error

    def discard(self) -> None:
        """Give up the unsaved work that was kept."""
        recovery.discard(self.place)

    def save(self, *, as_copy: bool = False) -> None:
        """Save the file, or raise `InputError` and leave the one on disk as it was."""
        self.copy.save(self.build, as_copy=as_copy)
        self.keep()
        self.check()
