"""What the objectives are judged on, and the form of their findings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from trainer.scenario.controls.line_names import part_label
from trainer.scenario.model import Scenario
from trainer.scenario.rules.scoring import Scoring
from trainer.simulation.snapshot import Mishap, MishapEvent
from trainer.training.drills.observing.conduct import Lapse
from trainer.training.drills.observing.fault_tracker import FaultTracker
from trainer.training.drills.observing.frames import FRAME, CrewState, Excuse, Frame, seconds
from trainer.training.drills.scoring.stored_text import psi
from trainer.training.procedure.safety.hazards import TOO_HIGH, TOO_LOW

_STEADY = 4  # frames at pressure, so that sweeping past it does not count


class Deduction(NamedTuple):
    """Something that cost a `share` of an objective's points."""

    time: float
    share: float
    reason: str


@dataclass
class Finding:
    """What was measured for an objective, and what it cost."""

    detail: str = ""
    deductions: list[Deduction] = field(default_factory=list)
    in_hand: list[tuple[float, float]] = field(default_factory=list)  # from when, until when
    forfeit: tuple[float, str] | None = None  # when and why it lost whatever points were left

    @property
    def is_spent(self) -> bool:
        return sum(deduction.share for deduction in self.deductions) > 1 - 1e-9

    def was_in_hand(self, time: float) -> bool:
        """Whether the trainee was working at this objective then."""
        return any(start <= time <= end for start, end in self.in_hand)

    def charge(self, time: float, share: float, reason: str) -> None:
        if share > 0:
            self.deductions.append(Deduction(time, share, reason))


@dataclass(frozen=True)
class Crew:
    """The frames in which a crew wanted water: before it first had its pressure, and since."""

    name: str
    waiting: list[Frame]
    working: list[Frame]

    @property
    def delay(self) -> float:
        """The wait for water, less what faults made unavoidable."""
        return seconds([f for f in self.waiting if f.needs[self.name].excuse is not Excuse.FAULT])


def lateness(taken: float, allowed: float) -> float:
    """The share lost: none within the time allowed, and all at twice that."""
    return min(1.0, max(0.0, taken / allowed - 1))


@dataclass(frozen=True)
class Evidence:
    """A run so far. Once it is `over`, what was left undone counts as never done."""

    scenario: Scenario
    frames: Sequence[Frame]
    tracker: FaultTracker
    lapses: Sequence[Lapse]
    over: bool
    more_coming: bool  # from the timeline
    last_events: Sequence[MishapEvent]  # which may be later than the last frame

    @property
    def scoring(self) -> Scoring:
        return self.scenario.rules.scoring

    @property
    def end(self) -> float:
        return self.frames[-1].time

    @property
    def water_time(self) -> float:
        times = self.scoring.time
        return (
            times.water + times.cab * self.scenario.starts_in_cab + self.scenario.drill.extra_time
        )

    @cached_property
    def crews(self) -> list[Crew]:
        wanting: dict[str, list[Frame]] = {}
        for frame in self.frames:
            for name, need in frame.needs.items():
                if need.state is not CrewState.IDLE:
                    wanting.setdefault(name, []).append(frame)
        return [_crew(name, frames) for name, frames in wanting.items()]

    @cached_property
    def flowed(self) -> bool:
        """Whether any crew has had a stream."""
        idle = (CrewState.IDLE, CrewState.DRY)
        return any(need.state not in idle for f in self.frames for need in f.needs.values())

    @cached_property
    def _events(self) -> list[tuple[Frame, MishapEvent]]:
        found: list[tuple[Frame, MishapEvent]] = []
        for frame in self.frames:
            seen = found[-1][1].serial if found else 0
            events = frame.now.events
            if events and events[-1].serial > seen:
                found += [(frame, event) for event in events if event.serial > seen]
        seen = found[-1][1].serial if found else 0
        late = (e for e in self.last_events if e.serial > seen and e.mishap is Mishap.HAMMER)
        return found + [(self.frames[-1], replace(event, time=self.end)) for event in late]

    @cached_property
    def on_duty(self) -> "Evidence":
        """The run until every crew was finished, after which no supply or fault needs seeing to."""
        last = len(self.frames)
        while last > 1 and _stood_down(self.frames[last - 2]):
            last -= 1
        return replace(self, frames=self.frames[:last])

    @property
    def stood_down(self) -> bool:
        return _stood_down(self.frames[-1])

    @cached_property
    def highest_pdp(self) -> float:
        return max(frame.pdp for frame in self.frames)

    def is_own_doing(self, end: str, frame: Frame) -> bool:
        """Whether an end is off its pressure while an unsafe act of the trainee's has it so."""
        need = frame.needs[end]
        if need.state in (CrewState.HIGH, CrewState.DANGER):
            hazards = TOO_HIGH
        elif need.state in (CrewState.LOW, CrewState.DRY) and need.excuse is not Excuse.FAULT:
            hazards = TOO_LOW
        else:
            return False
        return any(
            lapse.unsafe.hazard in hazards and lapse.time <= frame.time <= lapse.last + FRAME
            for lapse in self.lapses
        )

    def finding(self, lapse: Lapse) -> str:
        """A lapse in an examiner's words."""
        unsafe = lapse.unsafe
        return unsafe.hazard.entry.finding.format(
            line=unsafe.outlet and self.label(unsafe.outlet),
            means=unsafe.means,
            got=psi(unsafe.got),
            need=psi(unsafe.need),
        )

    def label(self, name: str) -> str:
        return part_label(self.scenario.engine, name)

    def line(self, end: str) -> str:
        """What feeds an end, to begin a sentence. Its own name may be plural: "Sprinklers"."""
        label = self.label(end)
        return label if end in self.scenario.engine.outlets else f"The line to {label}"

    def mishaps(self, *kinds: Mishap) -> Iterator[tuple[Frame, MishapEvent]]:
        return ((frame, event) for frame, event in self._events if event.mishap in kinds)


def _stood_down(frame: Frame) -> bool:
    return bool(frame.needs) and len(frame.now.finished) == len(frame.needs)


def _crew(name: str, frames: list[Frame]) -> Crew:
    steady = 0
    for index, frame in enumerate(frames, 1):
        steady = 0 if frame.needs[name].state in (CrewState.DRY, CrewState.LOW) else steady + 1
        if steady == _STEADY:
            return Crew(name, frames[: index - steady], frames[index - steady :])
    return Crew(name, frames, [])
