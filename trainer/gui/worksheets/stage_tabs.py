"""The tabs that work on an open worksheet. Each is imported and built on first use."""

from collections.abc import Callable
from typing import TYPE_CHECKING, TypeVar, cast

from PySide6.QtWidgets import QStackedWidget, QWidget

from trainer.gui.workspace import Workspace
from trainer.records.worksheets.classwork import Classwork
from trainer.records.worksheets.sittings import Sitting

if TYPE_CHECKING:
    from trainer.gui.worksheets.marking.mark_tab import MarkTab
    from trainer.gui.worksheets.sit_tab import SitTab

Tab = TypeVar("Tab", bound=QWidget)


class StageTabs:
    """The tabs go in `stack`, and `started` is told of each test that is begun."""

    def __init__(
        self, workspace: Workspace, stack: QStackedWidget, started: Callable[[Sitting], None]
    ) -> None:
        self._workspace = workspace
        self._stack = stack
        self._started = started
        self._built: dict[object, QWidget] = {}  # by class

    def printing(self, work: Classwork) -> QWidget:
        from trainer.gui.worksheets.print_tab import PrintTab

        return self._built_once(PrintTab, work)

    def taking(self, work: Classwork) -> "SitTab":
        from trainer.gui.worksheets.sit_tab import SitTab

        new = SitTab not in self._built
        tab = self._built_once(SitTab, work)
        if new:
            tab.started.connect(self._started)
        return tab

    def grading(self, work: Classwork) -> "MarkTab":
        from trainer.gui.worksheets.marking.mark_tab import MarkTab

        return self._built_once(MarkTab, work)

    def results(self, work: Classwork) -> QWidget:
        from trainer.gui.worksheets.results_tab import ResultsTab

        return self._built_once(ResultsTab, work)

    def _built_once(self, make: Callable[[Workspace, Classwork], Tab], work: Classwork) -> Tab:
        if make not in self._built:
            self._built[make] = make(self._workspace, work)
            self._stack.addWidget(self._built[make])
        return cast(Tab, self._built[make])

    def clear(self) -> None:
        """Delete the tabs, as their worksheet is closed."""
        for old in self._built.values():
            self._stack.removeWidget(old)
            old.deleteLater()
        self._built = {}
