"""The objectives of recognizing and fixing faults."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from math import inf
from operator import attrgetter

from trainer.scenario.controls.catalog import PanelSwitch
from trainer.scenario.controls.faults import Fault
from trainer.scenario.controls.phrases import Phrase, Transmission
from trainer.simulation.snapshot import Call, Mode
from trainer.training.drills.observing.fault_tracker import TrackedFault
from trainer.training.drills.observing.frames import (
    CrewState,
    Frame,
    first,
    index_at,
    seconds,
    spans,
)
from trainer.training.drills.scoring.evidence import Deduction, Evidence, Finding, lateness

_GUESSING = (30.0, 10.0)  # seconds before a fault, and after its answer, that guesses are at it
_STEADY = 5.0  # seconds for which crews must be served again
_SHORT = (CrewState.LOW, CrewState.DRY)


@dataclass(frozen=True)
class _Task:
    """Something to be done about each fault."""

    verb: str
    allowed: float
    done_at: Callable[[TrackedFault], float | None]
    guesses: list[tuple[float, Transmission]]
    guess_cost: float  # a share of one fault's points
    advice: Callable[[TrackedFault], str] = lambda _: ""


def _served(frame: Frame, wrong: tuple[CrewState, ...]) -> bool:
    """Whether no crew is in a `wrong` state or, with water short, the pump is not starving."""
    if frame.may_shut and len(frame.may_shut) == len(frame.now.layout.outlets):
        return not frame.now.cavitating
    return all(
        need.state not in wrong or set(frame.now.layout.outlets_of(n)) <= {*frame.may_shut}
        for n, need in frame.needs.items()
    )


def _fixed_at(run: Evidence, tracked: TrackedFault) -> float | None:
    """When the trainee had done all that a fault calls for."""
    end = index_at(run.end if tracked.cleared is None else tracked.cleared)
    frames = run.frames[index_at(tracked.noticed or 0.0) : end + 1]
    times = [tracked.requested] if tracked.remedy else []
    if tracked.diagnosis is Phrase.BURST:
        shut = first(frames, lambda frame: tracked.shut_off(frame.now))
        times.append(shut.time if shut else None)
    elif tracked.fault.kind is Fault.RADIATOR_BLOCKED:
        cooled = first(frames, lambda frame: frame.now.is_thrown(PanelSwitch.AUX_COOLER))
        times.append(cooled.time if cooled else None)
    elif tracked.fault.kind is Fault.OIL_LOW:
        said = (m for frame in frames for m in frame.now.radio if m.time >= tracked.began)
        times.append(next((m.time for m in said if m.call is Call.WARNING), None))
    elif not tracked.outlets:
        manual = tracked.fault.kind is Fault.GOVERNOR_FAILED
        wrong = (*_SHORT, CrewState.HIGH, CrewState.DANGER) if manual else _SHORT
        steady = spans(
            frames, lambda f: _served(f, wrong) and not (manual and f.now.mode is Mode.PRESSURE)
        )
        times.append(next((span[0].time for span in steady if seconds(span) >= _STEADY), None))
    known = [time for time in times if time is not None]
    return max(known) if len(known) == len(times) else None


def _cure(tracked: TrackedFault) -> str:
    """What a fault called for, to follow the words that it was never dealt with."""
    first_aid = tracked.fault.entry.first_aid
    steps = [first_aid] if first_aid else []
    if tracked.remedy:
        steps.append(f"ask for “{Transmission(tracked.remedy).label}”")
    return f" The cure: {', and '.join(steps)}."


def _deductions(
    run: Evidence, task: _Task, tracked: TrackedFault, done: float | None, taken: float
) -> Iterator[Deduction]:
    """What one fault cost, in shares of its own points."""
    name = tracked.label
    noticed = tracked.noticed or 0.0
    late = lateness(taken, task.allowed)
    if done is None:
        late = 1.0 if run.over or tracked.cleared is not None else late
        yield Deduction(
            noticed + task.allowed, late, f"{name}: never {task.verb}.{task.advice(tracked)}"
        )
    else:
        reason = f"{task.verb} after {taken:.0f} s; {task.allowed:.0f} s is allowed."
        yield Deduction(done, late, f"{name}: {reason}")
    left = 1 - late
    for time, transmission in task.guesses:
        if tracked.began - _GUESSING[0] <= time <= noticed + taken + _GUESSING[1]:
            left -= (cost := min(left, task.guess_cost))
            yield Deduction(
                time, cost, f"{name}: a wrong guess, “{transmission.words(run.scenario.engine)}”"
            )


def _judge(run: Evidence, task: _Task, faults: list[TrackedFault]) -> Finding | None:
    """A fault that was cleared, or outlasted the run, within the time allowed is not judged."""
    told: list[str] = []
    deductions: list[Deduction] = []
    for tracked in faults:
        if not tracked.injected or tracked.noticed is None:
            continue
        done = task.done_at(tracked)
        end = min(run.end, tracked.cleared or inf)
        taken = max(0.0, (end if done is None else done) - tracked.noticed)
        if done is not None or taken > task.allowed:
            told.append(f"{tracked.label}: {'never' if done is None else f'{taken:.0f} s'}")
            deductions += _deductions(run, task, tracked, done, taken)
    finding = Finding(f"{'; '.join(told)}; {task.allowed:.0f} s allowed")
    for time, share, reason in deductions:
        finding.charge(time, share / len(told), reason)
    return finding if told else None


def unreported(run: Evidence) -> list[Deduction]:
    """The faults of which command was never told, for a drill that does not score recognizing."""
    run = run.on_duty
    found = []
    for tracked in run.tracker.all:
        if tracked.injected and tracked.noticed is not None and tracked.reported is None:
            due = tracked.noticed + run.scoring.time.recognise
            if due < min(run.end, tracked.cleared or inf):
                found.append(Deduction(due, 0.0, f"{tracked.label}: never reported."))
    return found


def recognizing(run: Evidence) -> Finding | None:
    allowed = run.scoring.time.recognise
    guesses = run.tracker.false_calls
    task = _Task("reported", allowed, attrgetter("reported"), guesses, guess_cost=0.5)
    return _judge(run.on_duty, task, run.tracker.all)


def fixing(run: Evidence) -> Finding | None:
    """Nothing can be done for a stuck gauge but to report it."""
    errands = [call for call in run.tracker.false_calls if call[1].phrase.entry.repair]
    allowed = run.scoring.time.fix
    done_at = partial(_fixed_at, run)
    task = _Task("dealt with", allowed, done_at, errands, guess_cost=0.25, advice=_cure)
    faults = [tracked for tracked in run.tracker.all if not tracked.fault.entry.only_misleads]
    if finding := _judge(run.on_duty, task, faults):
        finding.in_hand = [
            (tracked.noticed, min(tracked.cleared or inf, tracked.noticed + allowed))
            for tracked in faults
            if tracked.injected and tracked.noticed is not None
        ]
    return finding
