"""A class that takes one drill in turn."""

import time

from trainer.errors import InputError
from trainer.gui.models.choices import Choices
from trainer.records import drills
from trainer.records.classes import DRILL_ROSTER
from trainer.records.drills import SavedRun


class DrillRoster:
    """The start of the round is remembered; the class and its results are in the records.

    Attributes:
        class_name: The class that takes turns; by default, one kept for the purpose.
        classes: Those that could.
        names: Its members, in the order of their turns.
        unlisted: The trainees in the records who are not in it.
        drill: The name of the drill that they take, or None while none is chosen.
        results: Each trainee's latest run of that drill in this round, by name.
    """

    def __init__(self, choices: Choices) -> None:
        self._choices = choices
        self.class_name = DRILL_ROSTER
        self.classes = [DRILL_ROSTER]
        self.names: list[str] = []
        self.unlisted: list[str] = []
        self.drill: str | None = None
        self.results: dict[str, SavedRun] = {}
        self.set_drill(None)

    @property
    def waiting(self) -> list[str]:
        """Those with no result in this round."""
        return [name for name in self.names if name not in self.results]

    @property
    def round_begun(self) -> bool:
        return any(name in self.results for name in self.names)

    def next_after(self, trainee: str) -> str | None:
        """Whose turn follows a listed trainee's, even if that run could not be saved."""
        if trainee not in self.names:
            return None
        return next((name for name in self.waiting if name != trainee), None)

    def set_drill(self, drill: str | None) -> None:
        """Read the class afresh, with its results in a drill."""
        self.drill = drill
        since = self._choices.recall("roster-since", 0.0)
        try:
            classes = self._choices.records.classes
            self.classes = list(dict.fromkeys([DRILL_ROSTER, *classes.names()]))
            chosen = self._choices.recall("roster-class", "")
            self.class_name = chosen if chosen in self.classes else DRILL_ROSTER
            self.names = classes.members(self.class_name)
            self.unlisted = [n for n in self._choices.records.trainees() if n not in self.names]
            runs = drills.attempts(self._choices.records, drill=drill) if drill else []
        except InputError:
            runs = []  # the list of recordings says why
        self.results = {run.trainee: run for run in reversed(runs) if run.started >= since}

    def choose_class(self, name: str) -> None:
        """Have another class take turns, in a new round."""
        if name != self.class_name:
            self._choices.remember("roster-class", name)
            self.new_round()

    def add(self, name: str) -> None:
        """List a trainee, new or known. A name that cannot be used raises `InputError`."""
        self._admit([name])

    def add_everyone(self) -> None:
        self._admit(self._choices.records.trainees())

    def remove(self, name: str) -> None:
        self._choices.records.classes.remove(self.class_name, [name])
        self.set_drill(self.drill)

    def new_round(self) -> None:
        """Count only the runs that start from now on."""
        self._choices.remember("roster-since", time.time())
        self.set_drill(self.drill)

    def _admit(self, names: list[str]) -> None:
        self._choices.records.classes.add(self.class_name, names)
        if not self.names:
            self._choices.remember("roster-since", time.time())
        self.set_drill(self.drill)
