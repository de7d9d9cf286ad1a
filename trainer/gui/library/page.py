"""The Library page: the lists of scenarios, engines and rule sets, or the editor of one."""

from pathlib import Path
from typing import TYPE_CHECKING, Any, assert_never

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QStackedLayout

from trainer.errors import InputError
from trainer.gui.library import pack_dialogs
from trainer.gui.library.file_lists import FileLists
from trainer.gui.models import shelves
from trainer.gui.page import Page
from trainer.gui.widgets import dialogs
from trainer.gui.workspace import Workspace
from trainer.scenario.editing import recovery
from trainer.scenario.editing.working_copy import WorkingCopy
from trainer.scenario.reading.library import Shelf, is_shipped

if TYPE_CHECKING:
    from trainer.gui.library.editor import Editor


def _editor_of(copy: WorkingCopy, workspace: Workspace, place: Path) -> "Editor[Any]":
    """The editors are large, so they load when the first is opened."""
    from trainer.gui.library.engine_editor import EngineEditor
    from trainer.gui.library.rules_editor import RulesEditor
    from trainer.gui.library.scenario_editor import ScenarioEditor
    from trainer.gui.models.editing.edited_scenario import EditedScenario
    from trainer.gui.models.editing.edited_setup import EditedEngine, EditedRules

    match copy.shelf:
        case Shelf.SCENARIOS:
            return ScenarioEditor(workspace, EditedScenario(copy, workspace, place))
        case Shelf.ENGINES:
            return EngineEditor(workspace, EditedEngine(copy, workspace, place))
        case Shelf.RULES:
            return RulesEditor(workspace, EditedRules(copy, workspace, place))
        case _:
            assert_never(copy.shelf)


class LibraryPage(Page):
    """One file is edited at a time."""

    manual = "library"

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.editor: Editor[Any] | None = None
        self.lists = FileLists(workspace)
        self._stack = QStackedLayout(self)
        self._stack.addWidget(self.lists)
        self.lists.edit_requested.connect(self._edit_picked)
        self.lists.start_requested.connect(self._start)
        self.lists.import_requested.connect(self._import_picked)
        self.lists.unsaved.resumed.connect(self._start)

    def showEvent(self, event: QShowEvent) -> None:
        if self.editor is None:
            self.lists.refresh()
            if not event.spontaneous():
                self.lists.list.setFocus()

    def edit(self, shelf: Shelf, path: Path) -> None:
        """Open a file in its editor; a shipped one as the department's own copy."""
        if (
            self.editor
            and self.editor.model.copy.path
            and self.editor.model.copy.path.resolve() == path.resolve()
        ):
            return
        try:
            copy = (
                shelves.copy_of(shelf, path, self.workspace)
                if is_shipped(path)
                else WorkingCopy.open(shelf, path.absolute())
            )
        except InputError as error:
            cause = f"{error.cause}\n\nThe editor cannot open the file until this is put right."
            raise InputError(cause, error.file, error.line) from None
        self._start(copy)

    def _edit_picked(self, shelf: Shelf, path: Path) -> None:
        with dialogs.explaining(self, "Cannot edit the file"):
            self.edit(shelf, path)

    def _start(self, copy: WorkingCopy, place: Path | None = None) -> None:
        if not self.can_close():
            return
        editor = _editor_of(copy, self.workspace, place or recovery.new_place())
        editor.closed.connect(self._close_editor)
        self.editor = editor
        self._stack.setCurrentIndex(self._stack.addWidget(editor))
        editor.take_focus()

    def _close_editor(self) -> None:
        assert self.editor
        editor = self.editor
        self.editor = None
        self._stack.removeWidget(editor)
        editor.hide()
        editor.deleteLater()
        self.lists.go_to(editor.model.copy.shelf, editor.model.copy.path)

    def import_pack(self, path: Path) -> None:
        """Add a department pack to the library, asking first."""
        if self.can_close() and (report := pack_dialogs.import_pack(self.workspace, self, path)):
            shelves.reload(self.workspace)
            self.lists.refresh()
            self.lists.status.setText(report)

    def _import_picked(self, path: Path) -> None:
        with dialogs.explaining(self, "Cannot import the pack"):
            self.import_pack(path)

    def can_close(self) -> bool:
        return self.editor is None or self.editor.leave()

    def save_work(self) -> None:
        if self.editor:
            self.editor.keep()
