"""The objectives of what reached the crews: how soon, and how well."""

from functools import partial
from itertools import groupby
from statistics import fmean

from trainer.training.drills.observing.fault_tracker import REACTION
from trainer.training.drills.observing.frames import FRAME, CrewState, Frame, seconds
from trainer.training.drills.scoring.evidence import Crew, Evidence, Finding, lateness
from trainer.training.drills.scoring.stored_text import psi
from trainer.training.procedure.situation import is_idling


def time_to_water(run: Evidence) -> Finding | None:
    allowed = run.water_time
    crews = [crew for crew in run.crews if crew.working or crew.delay > allowed]
    finding = Finding()
    told = []
    for crew in crews:
        line = run.line(crew.name)
        taken = crew.delay
        excused = seconds(crew.waiting) - taken
        wait = f"{taken:.0f} s" + f" (and {excused:.0f} s excused)" * (excused >= 1)
        told.append(f"{run.label(crew.name)}: {wait if crew.working else 'never'}")
        if crew.working:
            time = crew.working[0].time
            finding.in_hand.append((time, time + REACTION))
            share = lateness(taken, allowed)
            reason = f"{line} waited {taken:.0f} s for its pressure; {allowed:.0f} s is allowed."
        else:
            time = min(crew.waiting[0].time + allowed, run.end)
            share = 1.0 if run.over else lateness(taken, allowed)
            reason = f"{line} was called for, and never got its pressure."
        finding.charge(time, share / len(crews), reason)
    finding.detail = f"{'; '.join(told)}; {allowed:.0f} s allowed"
    return finding if crews else None


def _is_excused(run: Evidence, name: str, frame: Frame) -> bool:
    return bool(frame.needs[name].excuse) and not run.is_own_doing(name, frame)


def _judged(run: Evidence, crew: Crew) -> list[Frame]:
    """From when a crew had its pressure, or should have had, except for what is excused."""
    waited = [frame for frame in crew.waiting if frame.needs[crew.name].charged]
    late = [frame for frame in waited if frame.time - crew.waiting[0].time > run.water_time]
    return late + [frame for frame in crew.working if not _is_excused(run, crew.name, frame)]


def _cause(run: Evidence, frames: list[Frame]) -> str:
    """Names the pump's pressure, if one figure was wanted throughout and the pump was off it."""
    (low, high) = frames[0].band
    pdp = frames[0].pdp
    pumped = fmean(frame.now.discharge for frame in frames)
    if low <= pumped <= high or any(frame.pdp != pdp for frame in frames):
        return ""
    if pumped > high and all(is_idling(run.scenario.engine, frame.now) for frame in frames):
        return " Even at idle the supply gave too much: the cure is to gate the line."
    return f" The pump was at {psi(pumped)}, and the book gives {psi(pdp)}."


def _complaint(run: Evidence, name: str, frames: list[Frame], *, overdue: bool) -> str:
    need = frames[0].needs[name]
    lasted = f"for {max(1, seconds(frames)):.0f} s"
    lasted += " past the time to water" * overdue
    crew = run.line(name)
    if need.state is CrewState.DRY:
        return f"{crew} had no water {lasted}."
    got = fmean(frame.pressure_at(name) for frame in frames)
    side = "short of pressure" if need.state is CrewState.LOW else "over-pumped"
    if frames[0].now.ends[name].offered is not None:
        figures = f"{psi(got)} at the planned flow, where it needed {psi(need.pressure)}"
        return f"{crew} was {side} {lasted}: {figures}."
    if need.low <= got <= need.high:  # an automatic nozzle, or the next engine, hides it
        flow = fmean(frame.now.ends[name].flow for frame in frames)
        return f"{crew} was {side} {lasted}: {flow:.1f} gpm for {need.flow:.1f} gpm."
    return f"{crew} was {side} {lasted}: {psi(got)} where it needed {psi(need.pressure)}."


def pressure_held(run: Evidence) -> Finding | None:
    """Full points at the rule set's share of the time in tolerance, and none at half of it.

    That leeway is for honest trimming: time lost by an unsafe act costs its share in any case.
    """
    judged = [(crew, frames) for crew in run.crews if (frames := _judged(run, crew))]
    finding = Finding()
    told = []
    excused: set[float] = set()
    wanted = run.scoring.held / 100
    for crew, frames in judged:
        name = crew.name
        missed = [frame for frame in frames if frame.needs[name].state is not CrewState.GOOD]
        held = 1 - len(missed) / len(frames)
        excused |= {frame.time for frame in crew.working if _is_excused(run, name, frame)}
        told.append(f"{run.label(name)}: {held:.0%}")
        share = min(1.0, 2 * (1 - held / wanted))
        own = [frame for frame in missed if run.is_own_doing(name, frame)]
        if share < len(own) / len(frames):
            share = len(own) / len(frames)
            missed = own
        charged = {frame.time for frame in missed}
        for _, group in groupby(frames, partial(_side, name)):
            span = [frame for frame in group if frame.time in charged]
            if span:
                overdue = not crew.working or span[0].time < crew.working[0].time
                reason = _complaint(run, name, span, overdue=overdue) + _cause(run, span)
                finding.charge(span[0].time, share * len(span) / len(missed) / len(judged), reason)
    finding.detail = f"{'; '.join(told)} of the time in tolerance; {wanted:.0%} wanted"
    if (lasted := FRAME * len(excused)) > REACTION:
        finding.detail += f"; {lasted:.0f} s off pressure excused"
    return finding if judged else None


def _side(name: str, frame: Frame) -> CrewState:
    state = frame.needs[name].state
    return CrewState.HIGH if state is CrewState.DANGER else state
