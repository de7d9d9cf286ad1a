"""What all pages share: units, engine, rules, trainee, theme and sound."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from PySide6.QtCore import QObject, Signal

from trainer import paths
from trainer.errors import InputError
from trainer.gui import theme
from trainer.gui.audio import Audio
from trainer.gui.navigation import Navigator
from trainer.scenario.carried_lay import as_carried
from trainer.scenario.model import Scenario, load_scenario
from trainer.scenario.rules.rule_set import DEFAULT_RULES, RuleSet, load_rules
from trainer.scenario.tables.engine import DEFAULT_ENGINE, Engine, load_engine
from trainer.settings import FILE_NAME, SettingsFile
from trainer.units import SYSTEMS, US, Units

if TYPE_CHECKING:
    from trainer.records.store import Records

T = TypeVar("T")
_MOST_RECENT = 8
_ONLY_OURS = "only-ours"  # the setting: for each engine's name, the choice that was made


class Workspace(QObject):
    """The user's choices, remembered between runs, with a signal for each change."""

    units_changed = Signal()
    setup_changed = Signal()  # the engine or the rules
    trainee_changed = Signal()
    theme_changed = Signal()
    class_news = Signal(str, str)  # how a class stands, for every page, and a label's role
    book_changed = Signal()
    closing = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._settings = SettingsFile(paths.user_folder() / FILE_NAME)
        self.audio = Audio(self._settings)
        self._records: Records | None = None
        self.class_setup: tuple[Engine, RuleSet] | None = None  # in use in place of the user's
        self.closed_book = False  # whether such a test is being taken
        self.navigator: Navigator  # the window sets it
        self.complaints: list[str] = []  # why a remembered engine or rule set is not in use
        self.references: dict[str, str] = {}  # the name or path of the "engine" and "rules" in use
        self.units: Units = SYSTEMS.get(self.recall("units", ""), US)
        self.trainee: str | None = self.recall("trainee", "") or None
        self.engine: Engine = self._remembered("engine", self._load_engine, DEFAULT_ENGINE)
        self.rules: RuleSet = self._remembered("rules", load_rules, DEFAULT_RULES)
        theme.apply(self.recall("theme", "dark"))

    def reload(self) -> None:
        """Take up the stored settings, engine and rules afresh, as after a restore."""
        self._settings.reload()
        self.audio.changed.emit()
        self._recall_setup()
        self.set_units(SYSTEMS.get(self.recall("units", ""), US))
        self.set_theme(self.recall("theme", "dark"))
        self.set_trainee(self.recall("trainee", "") or None)

    def _recall_setup(self) -> None:
        self.complaints = []
        self.engine = self._remembered("engine", self._load_engine, DEFAULT_ENGINE)
        self.rules = self._remembered("rules", load_rules, DEFAULT_RULES)
        self._announce_setup()

    def _announce_setup(self) -> None:
        """A choice made during a class is remembered, and waits until the class is over."""
        if self.class_setup:
            self.engine, self.rules = self.class_setup
        self.setup_changed.emit()

    def use_class_setup(self, engine: Engine, rules: RuleSet, trainee: str) -> None:
        """Use a class's engine, rules and units, and the name there. None is remembered."""
        self.trainee = trainee
        self.trainee_changed.emit()
        self.class_setup = (engine, rules)
        if rules.units.metric != self.units.metric:
            self.units = rules.units
            self.units_changed.emit()
        self._announce_setup()

    def use_own_setup(self) -> None:
        """Go back to the user's own choices after a class. With no name, keep the class's."""
        if self.class_setup:
            self.class_setup = None
            self._recall_setup()
            self.set_units(SYSTEMS.get(self.recall("units", ""), US))
            self.set_trainee(self.recall("trainee", "") or self.trainee)

    def _remembered(self, key: str, load: Callable[[str], T], usual: str) -> T:
        self.references[key] = self.recall(key, usual)
        try:
            return load(self.references[key])
        except InputError as error:
            self.complaints.append(f'{error}\n\nThe trainer is using "{usual}" instead.')
            self.references[key] = usual
            return load(usual)

    def _use(self, key: str, reference: str | Path) -> None:
        self.references[key] = (
            str(reference.resolve()) if isinstance(reference, Path) else reference
        )
        self.remember(key, self.references[key])

    def recall(self, key: str, default: T) -> T:
        """A remembered value of the same type as `default`, or else `default`."""
        return self._settings.get(key, default)

    def remember(self, key: str, value: Any) -> None:
        """Keep a JSON value for later runs."""
        self._settings.set(key, value)

    def set_units(self, units: Units) -> None:
        if units != self.units:
            self.units = units
            self.remember("units", units.name)
            self.units_changed.emit()

    def set_engine(self, reference: str | Path) -> None:
        """Use an engine, by name or path; also after its file has changed."""
        self.engine = self._load_engine(reference)
        self._use("engine", reference)
        self._announce_setup()

    def _load_engine(self, reference: str | Path) -> Engine:
        engine = load_engine(reference)
        chosen = self.recall(_ONLY_OURS, dict[str, object]()).get(engine.name, engine.only_ours)
        return engine if chosen == engine.only_ours else replace(engine, only_ours=bool(chosen))

    def set_only_ours(self, on: bool) -> None:
        """Make lays of only what the engine in use carries, or of any hose and nozzles."""
        chosen = self.recall(_ONLY_OURS, dict[str, object]())
        self.remember(_ONLY_OURS, chosen | {self.engine.name: on})
        self.engine = replace(self.engine, only_ours=on)
        self._announce_setup()

    def set_rules(self, reference: str | Path) -> None:
        """Use a rule set, by name or path. The units follow it between US and metric."""
        before = self.rules
        self.rules = load_rules(reference)
        self._use("rules", reference)
        if self.rules.units.metric not in (before.units.metric, self.units.metric):
            self.set_units(self.rules.units)
        self._announce_setup()

    def set_trainee(self, name: str | None) -> None:
        self.trainee = name
        self.remember("trainee", name or "")
        self.trainee_changed.emit()

    def set_closed_book(self, closed: bool) -> None:
        if closed != self.closed_book:
            self.closed_book = closed
            self.book_changed.emit()

    def set_theme(self, name: str) -> None:
        theme.apply(name)
        self.remember("theme", name)
        self.theme_changed.emit()

    def load(self, reference: str | Path) -> Scenario:
        """A scenario on the chosen engine and rules, unless it names its own."""
        return as_carried(load_scenario(reference, self.engine, self.rules))

    @property
    def recent(self) -> list[Path]:
        """The files opened lately, newest first."""
        stored: list[object] = self.recall("recent", [])
        return [Path(path) for path in stored if isinstance(path, str)]

    def add_recent(self, path: Path) -> None:
        newest = dict.fromkeys(map(str, (path.resolve(), *self.recent)))
        self.remember("recent", list(newest)[:_MOST_RECENT])

    @property
    def records(self) -> "Records":
        """The database, opened on first use."""
        if self._records is None:
            from trainer.records.store import Records

            self._records = Records(paths.user_folder())
        return self._records

    def close(self) -> None:
        self.closing.emit()
        self.audio.close()
        self._settings.flush()
        if self._records is not None:
            self._records.close()
            self._records = None
