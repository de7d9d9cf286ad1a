"""Browsing the scenario library, and a dialog that picks from it."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QLineEdit,
    QTreeWidgetItem,
    QWidget,
)

from trainer.errors import InputError
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.fireground_view import FiregroundView
from trainer.gui.widgets.only_ours_box import OnlyOursBox
from trainer.gui.widgets.styled import (
    Card,
    button,
    choice,
    column,
    label,
    listing,
    row,
    scrolled,
    show_text,
)
from trainer.gui.workspace import Workspace
from trainer.hydraulics.layout import title
from trainer.scenario import catalog
from trainer.scenario.catalog import CatalogEntry
from trainer.scenario.fit import outlets_lacking
from trainer.scenario.lay.inventory import NotCarried
from trainer.scenario.reading.document import Document
from trainer.training.topics import CALCULATED, LEVELS

# In the topic list, beside the topics.
_OWN = "<own>"
_DRILLS = "<drills>"
_TOPICS = {str(topic): topic.label for topic in CALCULATED}
_LIST_KEYS = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown)
_ENTER_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_ADVICE = "Edit the engine, or use another, under Engines on the Library page."
_BRIEFING_HEIGHT = 84
_DIALOG_SIZE = QSize(1220, 640)


def _kind(entry: CatalogEntry) -> str:
    if entry.error:
        return "Cannot be opened"
    return "Drill" if entry.drill else _TOPICS.get(entry.topic) or title(entry.topic) or "No topic"


def _course_order(entry: CatalogEntry) -> tuple[bool, bool, int, int, bool, str]:
    place = [*_TOPICS, entry.topic].index(entry.topic)
    return not entry.own, entry.drill, place, entry.level, entry.metric, entry.title.casefold()


class ScenarioBrowser(QWidget):
    """Search, filters, a list and a preview. It lists the entries that `keep` accepts."""

    chosen = Signal(object)  # an Entry, by Enter or a double click
    current_changed = Signal(object)  # an Entry or None

    def __init__(
        self,
        workspace: Workspace,
        keep: Callable[[CatalogEntry], bool] | None = None,
        *,
        drills_only: bool = False,
    ) -> None:
        super().__init__()
        self._drills_only = drills_only
        self.workspace = workspace
        self._keep = keep
        self.current: CatalogEntry | None = None
        self._loads = False  # whether the current scenario runs on the chosen engine
        self.shown: list[CatalogEntry] = []
        self._entries: list[CatalogEntry] = []
        self._build_finder()
        self._build_preview()
        self.only_ours = OnlyOursBox(workspace)
        foot = row((self.count, 1), self.only_ours)
        finder = column(self.search, row((self.topic, 1), self.level), (self.list, 1), foot)
        self.setLayout(row((finder, 5), (self.preview, 6), spacing=12))
        self.setFocusProxy(self.search)
        workspace.units_changed.connect(self._show_current)
        workspace.setup_changed.connect(self._follow_setup)
        self.refresh()

    def _build_finder(self) -> None:
        self.search = QLineEdit()
        self.search.setAccessibleName("Search scenarios")
        self.search.setPlaceholderText("Search: standpipe, smooth bore, wildland, metric…")
        self.search.setClearButtonEnabled(True)
        topics = [(text, topic) for topic, text in _TOPICS.items()]
        extra = [("Drills", _DRILLS), ("Your own scenarios", _OWN)]
        self.topic = choice("Topic", [("All topics", None), *topics, *extra])
        self.level = choice("Level", [("All levels", None), *((f"Level {n}", n) for n in LEVELS)])
        self.list = listing("Scenarios", ["Scenario", "Topic", "Level"])
        self.count = label(role="muted")
        self.search.textChanged.connect(self._narrow)
        self.topic.currentIndexChanged.connect(self._narrow)
        self.level.currentIndexChanged.connect(self._narrow)
        self.list.currentItemChanged.connect(self._moved)
        self.list.itemDoubleClicked.connect(self.choose)
        self.search.installEventFilter(self)
        self.list.installEventFilter(self)

    def _build_preview(self) -> None:
        self.facts = label(role="muted", wrap=True)
        self.briefing = label(wrap=True)
        self.briefing.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.trouble = label(role="bad", wrap=True)
        self.view = FiregroundView()
        story = scrolled(self.briefing)
        story.setFixedHeight(_BRIEFING_HEIGHT)
        story.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.preview = Card("", self.facts, story, self.trouble, (self.view, 1))
        self.preview.heading.setWordWrap(True)

    def refresh(self) -> None:
        """Look again for files that were added, changed or removed."""
        found = catalog.entries(drills_only=self._drills_only)
        self._entries = sorted(filter(self._keep, found), key=_course_order)
        self._list(self.current.path if self.current else None)

    def select(self, reference: str | Path) -> None:
        """Go to a scenario by name or path, clearing the filters if they hide it."""
        named = [e for e in self._entries if str(reference) in (e.name, str(e.path))]
        if entry := min(named, key=lambda each: each.own, default=None):
            if entry not in self.shown:
                self.search.clear()
                self.topic.setCurrentIndex(0)
                self.level.setCurrentIndex(0)
            self._list(entry.path)

    def choose(self) -> None:
        """Emit `chosen` for the current scenario, if it can be opened."""
        if self.current and self.openable:
            self.chosen.emit(self.current)

    @property
    def openable(self) -> bool:
        return self.current is not None and self._loads

    def _narrow(self) -> None:
        self._list(self.current.path if self.current and not self.search.text() else None)

    def _list(self, stay_on: Path | None) -> None:
        topic = self.topic.currentData()
        among = self._entries
        if topic in (_OWN, _DRILLS):
            among = [e for e in among if (e.own if topic == _OWN else e.drill)]
            topic = None
        self.shown = catalog.search(among, self.search.text(), topic, self.level.currentData())
        items = [
            QTreeWidgetItem([" ".join(e.title.split()), _kind(e), "" if e.error else str(e.level)])
            for e in self.shown
        ]
        self.list.blockSignals(True)
        self.list.clear()
        self.list.addTopLevelItems(items)
        if items:
            place = next((i for i, entry in enumerate(self.shown) if entry.path == stay_on), 0)
            self.list.setCurrentItem(items[place])
        self.list.blockSignals(False)
        self.count.setText(f"{len(self.shown)} of {len(self._entries)} scenarios")
        self._moved()

    def _moved(self) -> None:
        place = self.list.currentIndex().row()
        before = self.current
        self.current = self.shown[place] if place >= 0 else None
        if self.current != before or self.current is None:
            self._show_current()
            self.current_changed.emit(self.current)

    def _follow_setup(self) -> None:
        """The scenario may have become openable, or ceased to be."""
        self._show_current()
        self.current_changed.emit(self.current)

    def _show_current(self) -> None:
        entry = self.current
        trouble = ""
        self.view.clear()
        if entry is None:
            self.preview.set_title("No scenario matches")
            self.facts.setText("Try fewer words, or choose All topics and All levels.")
            own = "Scenarios that you save on the Library page are listed here."
            self.briefing.setText(own if self.topic.currentData() == _OWN else "")
        else:
            facts = [_kind(entry), *[f"Level {entry.level}"] * (not entry.error)]
            facts += ["Metric"] * entry.metric + ["Your own"] * entry.own
            briefing = entry.briefing
            try:
                scenario = self.workspace.load(entry.path)
                briefing = scenario.spec.briefing
                self.view.show_scenario(scenario, self.workspace.units)
                facts += [scenario.engine.title, scenario.rules.full_title]
            except InputError as error:
                trouble = self._explained(entry, error)
            self.preview.set_title(entry.title)
            self.facts.setText(" · ".join(facts))
            self.briefing.setText(briefing)
        self._loads = not trouble
        show_text(self.trouble, trouble)

    def _explained(self, entry: CatalogEntry, error: InputError) -> str:
        """Why a scenario cannot run: mostly an outlet that the chosen engine lacks."""
        if isinstance(error, NotCarried):
            return error.cause
        engine = self.workspace.engine
        cause = "" if entry.own else error.cause
        with suppress(InputError):
            if needs := outlets_lacking(Document.read(entry.path), engine, self.workspace.units):
                cause = f"This needs {needs}, and {engine.title} has no free outlet like that."
        return f"{cause} {_ADVICE}" if cause and not entry.error else str(error)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """The arrows move through the list while typing, and Enter chooses."""
        if event.type() == QEvent.Type.KeyPress and isinstance(event, QKeyEvent):
            if event.key() in _ENTER_KEYS:
                self.choose()
                return True
            if watched is self.search and event.key() in _LIST_KEYS:
                QApplication.sendEvent(self.list, event)
                return True
        return False


class ScenarioDialog(QDialog):
    """Once accepted, `path` is the scenario picked."""

    def __init__(
        self,
        workspace: Workspace,
        parent: QWidget | None,
        current: str = "",
        keep: Callable[[CatalogEntry], bool] | None = None,
    ) -> None:
        super().__init__(parent)
        self.path: Path | None = None
        self.setWindowTitle("Choose a scenario")
        self.browser = ScenarioBrowser(workspace, keep)
        self.open_button = button("Open", self.browser.choose, "primary")
        self.file_button = button("Open a file…", self._open_file)
        self.buttons = row(self.file_button, None, button("Cancel", self.reject), self.open_button)
        self.setLayout(column((self.browser, 1), self.buttons, spacing=12, margin=16))
        self.browser.chosen.connect(self._picked)
        self.browser.current_changed.connect(self._enable)
        self.browser.select(current)
        self._enable()
        self.browser.setFocus()
        self.resize(self.screen().availableSize().boundedTo(_DIALOG_SIZE))

    def _enable(self) -> None:
        self.open_button.setEnabled(self.browser.openable)

    def _picked(self, entry: CatalogEntry) -> None:
        self.path = entry.path
        self.accept()

    def _open_file(self) -> None:
        if path := dialogs.open_file(self, "Open a scenario", "Scenarios (*.toml)"):
            with dialogs.explaining(self, "This scenario cannot be opened"):
                self.browser.workspace.load(path)
                self.path = path
                self.accept()


def pick_scenario(workspace: Workspace, parent: QWidget | None, current: str = "") -> Path | None:
    """Ask for a scenario from the library or a file; None if the user cancels."""
    dialog = ScenarioDialog(workspace, parent, current)
    dialog.exec()
    dialog.deleteLater()
    return dialog.path
