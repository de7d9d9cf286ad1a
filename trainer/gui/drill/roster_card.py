"""The card that shows and edits the roster."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QTreeWidgetItem

from trainer.gui.models.drill_roster import DrillRoster
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.running.quick_entry import QuickEntry
from trainer.gui.widgets.styled import Card, button, label, listing, narrow_choice, row, set_tip
from trainer.gui.workspace import Workspace
from trainer.records.classes import DRILL_ROSTER
from trainer.training.drills.scoring.stored_text import points


class RosterCard(Card):
    turn_wanted = Signal(str)  # a name

    def __init__(self, workspace: Workspace) -> None:
        super().__init__("Roster")
        self.model = DrillRoster(workspace)
        self.classes = narrow_choice("Class")
        self.classes.textActivated.connect(self._choose_class)
        self.list = listing("Roster", ["Name", "This drill"])
        self.hint = label("List the class to take it through a drill in turn.", "muted", wrap=True)
        self.entry = QuickEntry("Add a name", self._add)
        self.everyone = button("Add all", self._add_all)
        self.remove = button("Remove", self._remove)
        self.round = button("New round", self._new_round, "quiet")
        self.start = button("Start the turn", self._start)
        set_tip(self.everyone, "Add every trainee who has a record on this computer")
        set_tip(self.round, "Set everyone waiting again. Their runs stay in the records.")
        set_tip(self.start, "Run the drill with an instructor, for the name that is picked")
        self.header.addWidget(self.round)
        for part in (self.classes, self.hint, self.list, self.entry):
            self.body.addWidget(part)
        self.body.addLayout(row(self.everyone, self.remove))
        self.body.addWidget(self.start)
        self.list.currentItemChanged.connect(self._enable)
        self.list.itemActivated.connect(self.start.click)

    @property
    def _chosen(self) -> str:
        return self.model.names[self.list.currentIndex().row()]

    def show_drill(self, drill: str | None) -> None:
        self.model.set_drill(drill)
        self._show()

    def _show(self) -> None:
        roster = self.model
        self.classes.clear()
        self.classes.addItems(roster.classes)
        self.classes.setCurrentText(roster.class_name)
        self.classes.setVisible(len(roster.classes) > 1)
        self.everyone.setEnabled(roster.class_name == DRILL_ROSTER and bool(roster.unlisted))
        self.list.clear()
        for name in roster.names:
            done = roster.results.get(name)
            result = f"{done.verdict}, {points(done.score)}" if done else "Waiting"
            self.list.addTopLevelItem(item := QTreeWidgetItem([name, result]))
            if roster.waiting[:1] == [name]:
                self.list.setCurrentItem(item)
        self.hint.setVisible(not roster.names)
        self._enable()

    def _enable(self) -> None:
        chosen = self.list.currentItem() is not None
        self.remove.setEnabled(chosen)
        self.start.setEnabled(chosen and self.model.drill is not None)
        self.round.setEnabled(self.model.round_begun)

    def _choose_class(self, name: str) -> None:
        self.model.choose_class(name)
        self._show()

    def _add(self, name: str) -> None:
        with dialogs.explaining(self, "Cannot add the name"):
            self.model.add(name)
            self._show()

    def _add_all(self) -> None:
        with dialogs.explaining(self, "Cannot read the records"):
            self.model.add_everyone()
            self._show()

    def _remove(self) -> None:
        with dialogs.explaining(self, "Cannot remove the name"):
            self.model.remove(self._chosen)
        self._show()

    def _new_round(self) -> None:
        self.model.new_round()
        self._show()

    def _start(self) -> None:
        self.turn_wanted.emit(self._chosen)
