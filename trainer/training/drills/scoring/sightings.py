"""What a recording shows of each critical item that did not fail it."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import assert_never

from trainer.scenario.controls.faults import Fault
from trainer.scenario.rules.scoring import Critical
from trainer.simulation.snapshot import Alarm
from trainer.training.drills.observing.frames import CrewState, Frame, seconds
from trainer.training.drills.scoring.scorecard import Scorecard
from trainer.units import clock

_OF_THE_TRUCK = (Critical.UNSECURED, Critical.LURCH)


def could_arise(item: Critical, frames: Sequence[Frame]) -> bool:
    """The truck's items cannot in a run that leaves the cab alone, nor those of what it lacks."""
    now = frames[-1].now
    needs = {Critical.NO_FOAM: now.foam or now.eductors or None, Critical.HOT_ENGINE: now.vitals}
    needs_met = needs.get(item, True) is not None
    return needs_met and (item not in _OF_THE_TRUCK or now.cab is not None)


def sighting(item: Critical, frames: Sequence[Frame], card: Scorecard) -> str:
    """The finding for an item that is not among the failures. It denies nothing that happened."""
    if seen := list(_showing(item, frames)):
        lasted = max(1.0, seconds(seen))
        when = f"Seen from {clock(seen[0].time)}, for {lasted:.0f} s in all"
        if card.failures:  # which may be what brought it about
            return f"{when}; not counted as a failure of its own."
        return f"{when}; excused, or too brief to fail the run."
    if card.failures or any(each.losses for each in card.items):
        return "No failure of this kind"  # something between two readings may have cost points
    return "Did not happen"


def _showing(item: Critical, frames: Sequence[Frame]) -> Iterator[Frame]:
    test: Callable[[Frame], bool]
    match item:
        case Critical.NO_WATER:
            test = partial(_gone_dry, set())
        case Critical.OVER_PRESSURE:
            test = _endangered
        case Critical.CAVITATION:
            return (frame for frame in frames if frame.now.cavitating)
        case Critical.OVERHEATING:
            return (frame for frame in frames if frame.now.overheating)
        case Critical.HOT_ENGINE:
            return (frame for frame in frames if Alarm.COOLANT in frame.now.alarms)
        case Critical.NO_FOAM:
            test = _wanting_foam
        case Critical.WRONG_LINE:
            test = partial(_shut_on_crew, set())
        case Critical.UNSECURED | Critical.LURCH:
            return (frame for frame in frames if frame.now.cab and frame.now.cab.moving)
        case _:
            assert_never(item)
    return filter(test, frames)


def _endangered(frame: Frame) -> bool:
    return any(need.state is CrewState.DANGER for need in frame.needs.values())


def _wanting_foam(frame: Frame) -> bool:
    """Whether a crew that has asked for foam is flowing with none being made."""
    now = frame.now
    if any(map(frame.on_plain_water, now.eductors)):
        return True
    if not now.foam or now.foam.injected:
        return False
    return any(percent and now.ends[name].flow for name, percent in now.foam.wanted.items())


def _gone_dry(served: set[str], frame: Frame) -> bool:
    """`served` gathers the crews that have had a stream."""
    states = {name: need.state for name, need in frame.needs.items()}
    served.update(n for n, state in states.items() if state not in (CrewState.IDLE, CrewState.DRY))
    return any(states.get(name) is CrewState.DRY for name in served)


def _shut_on_crew(flowing: set[str], frame: Frame) -> bool:
    """`flowing` gathers the outlets whose crews have water, until they want none or it bursts."""
    now = frame.now
    for outlet, run in now.layout.outlets.items():
        ends = now.layout.ends_of(run)
        bursts = (fault for fault in now.active_faults if fault.kind is Fault.BURST)
        burst = any(outlet in fault.outlets(now.layout) for fault in bursts)
        if burst or not any(now.ends[end].called for end in ends):
            flowing.discard(outlet)
        elif now.valves[outlet].handle and any(now.ends[end].flow for end in ends):
            flowing.add(outlet)
    return any(not now.valves[outlet].position for outlet in flowing)
