"""A recorded run. It holds every reading and its score, and is never simulated again."""

from dataclasses import dataclass, replace
from typing import Any

from trainer.scenario.model import Scenario
from trainer.training.drills.examination import FAIL, INCOMPLETE, PASS, Examination
from trainer.training.drills.observing.frames import FRAME, Frame, index_at
from trainer.training.drills.run_log import EntryKind, Heading, LogEntry
from trainer.training.drills.scoring.pair import Pair
from trainer.training.drills.scoring.scorecard import Scorecard
from trainer.units import clock

LONGEST_NOTE = 500
LONGEST_RUN = 7200.0  # seconds: a service test outlasts any drill


@dataclass(frozen=True)
class Ledger:
    card: Scorecard
    marks: tuple[LogEntry, ...]
    notes: tuple[LogEntry, ...]
    rewinds: int
    examination: Examination | None = None  # until the examiner changes something
    pair: Pair | None = None  # of a two-engine drill, once both engines have a result
    findings: dict[str, Any] | None = None  # of a service test, which alone reads them


@dataclass(frozen=True)
class Recording:
    heading: Heading
    scenario: Scenario
    frames: tuple[Frame, ...]
    ledger: Ledger

    @property
    def length(self) -> float:
        return self.frames[-1].time

    def at(self, time: float) -> Frame:
        return self.frames[min(max(index_at(time), 0), len(self.frames) - 1)]

    def with_notes(self, notes: list[LogEntry]) -> "Recording":
        ordered = tuple(sorted(notes, key=lambda note: note.time))
        return replace(self, ledger=replace(self.ledger, notes=ordered))

    def noted(self, text: str, time: float) -> "Recording":
        return self.with_notes(
            [*self.ledger.notes, LogEntry(time, EntryKind.NOTE, text, typed=True)]
        )

    @property
    def examination(self) -> Examination:
        return self.ledger.examination or Examination.of(self.scenario.drill)

    def examined(self, examination: Examination | None) -> "Recording":
        return replace(self, ledger=replace(self.ledger, examination=examination))

    @property
    def _awaits_marks(self) -> bool:
        """Whether an instructor has yet to mark a critical item. Run alone, no one is there to."""
        return self.heading.led and bool(self.examination.critical_items(passed=None))

    @property
    def computed_result(self) -> str:
        """What the scorecard and the checklist come to, whatever the override."""
        card = self.ledger.card
        if self.examination.critical_items(passed=False):
            return FAIL
        return INCOMPLETE if card.passed and self._awaits_marks else card.result

    @property
    def computed_grounds(self) -> str:
        card = self.ledger.card
        failed = self.examination.critical_items(passed=False)
        unmarked = self.examination.critical_items(passed=None)
        said = [] if card.passed and (failed or self._awaits_marks) else [card.grounds]
        for items, finding in ((failed, "failed"), (unmarked, "not graded")):
            if len(items) == 1:
                said.append(f"Critical checklist item {finding}: {items[0].text.rstrip('.')}.")
            elif items:
                said.append(f"{len(items)} critical checklist items {finding}.")
        if pair := self.ledger.pair:
            said.append(pair.grounds)
        return " ".join(said)

    @property
    def result(self) -> str:
        """Pass, Fail or Incomplete: the result that stands, and that every list shows."""
        override = self.examination.override
        return override.result if override else self.computed_result

    @property
    def passed(self) -> bool:
        return self.result == PASS

    @property
    def grounds(self) -> str:
        """Why the result is what it is. An override's are followed by the computed result."""
        if not (override := self.examination.override):
            return self.computed_grounds
        return (
            f"Overridden by {override.examiner}: {override.reason}\n"
            f"Computed result: {self.computed_result}. {self.computed_grounds}"
        )

    @property
    def name(self) -> str:
        """The trainee's."""
        return self.heading.trainee or "No name"

    @property
    def circumstances(self) -> str:
        """How it was run."""
        drill = self.scenario.drill
        rewinds = self.ledger.rewinds
        said = ["With an instructor" if self.heading.led else "Without an instructor"]
        if relay := self.frames[0].now.relay:
            said.append(f"at the {relay.side.label.lower()}")
        # A service test takes as long as it takes.
        timed = not self.ledger.findings and self.length < drill.duration + FRAME
        said.append(f"ran {clock(self.length)}" + f" of {clock(drill.duration)}" * timed)
        said += [f"rewound {'once' if rewinds == 1 else f'{rewinds} times'}"] * bool(rewinds)
        return ", ".join(said)
