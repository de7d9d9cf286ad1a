"""A strip that offers the engine and rules which suit the units just chosen."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from trainer.gui.widgets import dialogs
from trainer.gui.widgets.styled import button, row
from trainer.gui.widgets.title_label import TitleLabel
from trainer.gui.workspace import Workspace
from trainer.scenario.rules.rule_set import DEFAULT_RULES, load_rules
from trainer.scenario.tables.engine import DEFAULT_ENGINE, load_engine

_USUAL = {False: (DEFAULT_ENGINE, DEFAULT_RULES), True: ("pumper-metric", "metric")}  # by metric


class SetupOffer(QWidget):
    """It is made only to one who has the other system's usual engine and rules."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.words = TitleLabel("")
        self.words.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.use = button("Use them", self._use)
        self.decline = button("No thanks", self.hide, "quiet")
        for each in (self.use, self.decline):
            each.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setLayout(row((self.words, 1), self.use, self.decline, spacing=4))
        self.setContentsMargins(18, 3, 8, 0)
        self.hide()
        workspace.setup_changed.connect(self.hide)

    def offer(self) -> None:
        workspace = self._workspace
        metric = workspace.units.metric
        in_use = (workspace.references["engine"], workspace.references["rules"])
        busy = workspace.class_setup or workspace.closed_book
        self.setVisible(in_use == _USUAL[not metric] and not busy)
        if not self.isHidden():
            engine, rules = _USUAL[metric]
            self.words.show_title(
                f"Figures are now converted. For round {'metric' if metric else 'US'} ones, there"
                f" are the {load_engine(engine).title} and the {load_rules(rules).title} rules."
            )

    def _use(self) -> None:
        engine, rules = _USUAL[self._workspace.units.metric]
        with dialogs.explaining(self.window(), "Cannot use them"):
            self._workspace.set_rules(rules)
            self._workspace.set_engine(engine)
