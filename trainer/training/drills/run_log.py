"""What happened in a run, as entries for the log and the traces."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum

from trainer.scenario.controls.actions import Flip, Operate
from trainer.scenario.controls.catalog import Control, Word
from trainer.scenario.controls.commands import OPERATOR, Command
from trainer.scenario.controls.line_names import part_label
from trainer.scenario.controls.parsing import Target, reread
from trainer.scenario.model import Scenario
from trainer.simulation.radio import wording
from trainer.simulation.snapshot import Call
from trainer.training.drills.observing.fault_tracker import TrackedFault
from trainer.training.drills.observing.frames import Frame
from trainer.training.drills.scoring.stored_text import in_units
from trainer.training.procedure.coach import explain
from trainer.units import US, Units

_ONE_MOVEMENT = 2.0  # seconds between nudges of the same control
_POSITIONS = (Word.ON, Word.OFF, Word.NEUTRAL, Word.DRIVE)
_ON_THE_RADIO = (Control.RADIO, Control.CREW_RADIO, Control.CREW, Control.CREW_FOAM, Control.ORDER)


class EntryKind(StrEnum):
    """Where an entry of the log came from."""

    ACTION = "action"  # the trainee's
    ANSWER = "answer"
    RADIO = "radio"
    CHANGE = "change"  # by the timeline or the instructor
    FAULT = "fault"
    CLEARED = "cleared"
    MISHAP = "mishap"
    NOTE = "note"


@dataclass(frozen=True)
class Heading:
    """Whose run it is, and how it began."""

    trainee: str
    started: float  # seconds since 1970
    seed: int
    led: bool  # by an instructor


@dataclass(frozen=True)
class LogEntry:
    """A line of the log. Words that someone `typed` are shown as they are, in any units."""

    time: float
    source: EntryKind
    text: str
    typed: bool = False

    def words(self, units: Units) -> str:
        return self.text if self.typed else in_units(self.text, units)


def describe(command: Command, scenario: Scenario) -> str:
    """Such as "Crosslay 1: 40%"."""
    target, action = reread(command, scenario)
    subject = target.subject.label
    if target.name:
        subject = f"{part_label(scenario.engine, target.name)} {target.subject.id}".strip()
    setting = command.to
    if isinstance(action, Operate) and action.control is Control.VALVE and action.kind:
        share = round(action.amount)
        setting = {0: Word.SHUT, 100: Word.OPEN}.get(share, f"{share}%")
    return f"{subject}: {setting}"


def actions(given: Iterable[tuple[float, Command]], scenario: Scenario) -> list[LogEntry]:
    """The trainee's commands. Nudges of one control are one movement, to where it ended."""
    moves: list[tuple[float, Command]] = []
    latest: dict[Target, tuple[int, float]] = {}
    for time, command in given:
        target, action = reread(command, scenario)
        switched = isinstance(action, Flip) or (
            isinstance(action, Operate) and action.word in _POSITIONS
        )
        place, last = latest.get(target, (0, -_ONE_MOVEMENT))
        if time - last < _ONE_MOVEMENT and not switched:
            moves[place] = (moves[place][0], command)
        else:
            place = len(moves)
            moves.append((time, command))
        latest[target] = place, time
    return [
        LogEntry(time, EntryKind.ACTION, describe(command, scenario)) for time, command in moves
    ]


def changes(
    given: Iterable[tuple[float, Command]], faults: Sequence[TrackedFault], scenario: Scenario
) -> Iterator[LogEntry]:
    """Faults, and whatever else the timeline and the instructor did that the radio does not say."""
    for tracked in faults:
        yield LogEntry(tracked.began, EntryKind.FAULT, tracked.label)
        if tracked.cleared is not None:
            yield LogEntry(tracked.cleared, EntryKind.CLEARED, f"Cleared: {tracked.label}")
    begun = {tracked.fault.command for tracked in faults}
    for time, command in given:
        action = reread(command, scenario)[1]
        spoken = isinstance(action, Operate) and action.control in _ON_THE_RADIO
        if time and isinstance(action, Operate | Flip) and not spoken and command not in begun:
            yield LogEntry(time, EntryKind.CHANGE, describe(command, scenario))


def happenings(frames: Sequence[Frame]) -> Iterator[LogEntry]:
    """Every radio message and mishap. A snapshot holds only the latest."""
    heard = 0
    seen = 0
    for now in (frame.now for frame in frames):
        if now.radio and now.radio[-1].serial > heard:
            for message in (m for m in now.radio if m.serial > heard):
                source = EntryKind.ANSWER if message.speaker == OPERATOR else EntryKind.RADIO
                yield LogEntry(
                    message.time, source, wording(message, US), message.call is Call.TEXT
                )
            heard = now.radio[-1].serial
        if now.events and now.events[-1].serial > seen:
            new = (event for event in now.events if event.serial > seen)
            yield from (LogEntry(event.time, EntryKind.MISHAP, explain(event, US)) for event in new)
            seen = now.events[-1].serial
