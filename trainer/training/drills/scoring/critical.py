"""What fails a drill outright, if the rule set says so."""

from collections.abc import Callable, Iterator
from functools import partial
from statistics import fmean

from trainer.hydraulics.friction import square_law_loss
from trainer.scenario.controls.line_names import line_target
from trainer.scenario.rules.scoring import Critical
from trainer.simulation.snapshot import Mishap
from trainer.training.drills.observing.frames import (
    CrewState,
    Excuse,
    Frame,
    first,
    index_at,
    seconds,
    spans,
)
from trainer.training.drills.scoring import eductors
from trainer.training.drills.scoring.evidence import Evidence
from trainer.training.drills.scoring.scorecard import Failure
from trainer.training.drills.scoring.stored_text import psi
from trainer.training.drills.scoring.technique import NO_CONTROL, cavitation_spans, unguarded_spells
from trainer.training.procedure.safety.equipment import LEFT_TO_STAND
from trainer.training.procedure.safety.hazards import Hazard

_Found = Iterator[tuple[float, str]]


def _in_state(name: str, state: CrewState, frame: Frame) -> bool:
    return frame.needs[name].state is state and frame.needs[name].charged


def _no_water(run: Evidence) -> _Found:
    allowed = run.scoring.time.no_water
    longest = 2 * run.water_time
    for crew in run.crews:
        name = crew.name
        frames = crew.waiting + crew.working
        wet = next(
            (i for i, f in enumerate(frames) if f.needs[name].state is not CrewState.DRY), None
        )
        dry = partial(_in_state, name, CrewState.DRY)
        waited = list(filter(dry, frames[:wet]))
        if seconds(waited) > longest:
            reason = f"{run.line(name)} had no water {longest:.0f} s after the call for it."
            yield waited[index_at(longest)].time, reason
        for span in spans(frames[wet:] if wet is not None else [], dry):
            if seconds(span) > allowed:
                yield span[0].time, f"{run.line(name)} was without water for {seconds(span):.0f} s."


def _too_weak(run: Evidence, name: str, frame: Frame) -> bool:
    """By its flow, since an automatic nozzle or the next engine hides a want of pressure."""
    need = frame.needs[name]
    short = need.state in (CrewState.LOW, CrewState.DRY)
    if need.excuse is Excuse.FAULT or not (short and need.flow):
        return False
    return square_law_loss(100, need.flow, frame.now.ends[name].served) < run.scoring.weak


def _weak_stream(run: Evidence) -> _Found:
    """A stream too weak to fight with is no water, once it has lasted twice the time to water."""
    longest = 2 * run.water_time
    for crew in run.crews:
        name = crew.name
        weak = partial(_too_weak, run, name)
        for frames in (list(filter(weak, crew.waiting)), *spans(crew.working, weak)):
            wet = [frame for frame in frames if frame.needs[name].state is CrewState.LOW]
            if wet and seconds(frames) > longest >= seconds(frames) - seconds(wet):
                flow = fmean(frame.now.ends[name].served for frame in wet)
                needed = wet[-1].needs[name].flow
                reason = (
                    f"{run.line(name)} had too little water to fight with for"
                    f" {seconds(frames):.0f} s: {flow:.1f} gpm for {needed:.1f} gpm."
                )
                yield frames[index_at(longest)].time, reason


def _over_pressure(run: Evidence) -> _Found:
    """Of the trainee's own making, it is a lapse. This is what was let stand, however it arose."""
    own = {each.unsafe.outlet for each in run.lapses if each.unsafe.hazard is Hazard.OVER_PRESSURE}
    for crew in run.crews:
        name = crew.name
        danger = partial(_in_state, name, CrewState.DANGER)
        frames = list(filter(danger, crew.waiting + crew.working))
        lasted = seconds(frames)
        if lasted > run.scoring.time.over_pressure and own.isdisjoint(
            frames[0].now.layout.outlets_of(name)
        ):
            peak = max(frame.pressure_at(name) for frame in frames)
            reason = f"{run.line(name)} had up to {psi(peak)} for {lasted:.0f} s"
            yield frames[0].time, f"{reason}; it needed {psi(frames[0].needs[name].pressure)}."
    for _, event in run.mishaps(Mishap.BURST):
        if event.of_supply:  # the source burst it, not this pump
            continue
        name = run.label(line_target(event.name))
        yield event.time, f"The hose to {name} was pumped to {psi(event.pressure)}, and burst."


def _cavitation(run: Evidence) -> _Found:
    for span in cavitation_spans(run):
        if seconds(span) > run.scoring.time.cavitation:
            yield span[0].time, f"The pump was left cavitating for {seconds(span):.0f} s."


def _overheating(run: Evidence) -> _Found:
    if hot := first(run.frames, lambda frame: frame.now.overheating):
        yield hot.time, "The pump churned with no water moving until it overheated."


_TESTS: tuple[tuple[Critical, Callable[[Evidence], _Found]], ...] = (
    (Critical.NO_WATER, _no_water),
    (Critical.NO_WATER, _weak_stream),
    (Critical.OVER_PRESSURE, _over_pressure),
    (Critical.CAVITATION, _cavitation),
    (Critical.OVERHEATING, _overheating),
    (Critical.NO_FOAM, eductors.left_without_foam),
)


def _no_control(run: Evidence) -> Iterator[Failure]:
    """A relief valve that is set too high, yet under a dangerous pressure, only costs points."""
    longest = LEFT_TO_STAND * run.scoring.time.control
    danger = run.highest_pdp * (1 + run.scoring.dangerous / 100)
    for span, reason in unguarded_spells(run):
        bare = [frame for frame in span if frame.now.relief is None or frame.now.relief > danger]
        if seconds(bare) > longest:
            time = bare[index_at(longest)].time
            words = f"{reason} Nothing guarded them against a surge."
            yield Failure(time, Critical.OVER_PRESSURE.value, NO_CONTROL, words)


def failures(run: Evidence, *, guard_scored: bool = False) -> list[Failure]:
    """Every one that happened, in order, whether or not the rule set makes it critical.

    Pumping with no pressure control is one only where setting that control is scored.
    """
    found = [
        Failure(time, critical.value, critical.label, reason)
        for critical, test in _TESTS
        for time, reason in test(run)
    ]
    found += [
        Failure(lapse.time, critical.value, critical.label, run.finding(lapse))
        for lapse in run.lapses
        if (critical := lapse.unsafe.hazard.entry.critical)
    ]
    if guard_scored:
        found += _no_control(run)
    return sorted(found, key=lambda failure: failure.time)
