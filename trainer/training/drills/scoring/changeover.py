"""The objective of going from tank water to the supply without loss or surge."""

from collections.abc import Sequence

from trainer.scenario.controls.phrases import Phrase
from trainer.scenario.tables.scenario import SupplyKind
from trainer.training.drills.observing.frames import (
    CrewState,
    Excuse,
    Frame,
    first,
    index_at,
    seconds,
    spans,
)
from trainer.training.drills.scoring.evidence import Deduction, Evidence, Finding, lateness
from trainer.training.drills.scoring.stored_text import psi
from trainer.training.procedure.situation import is_idling, is_offered

_AFTERMATH = 15.0  # seconds after the intake is open in which its effects are looked for
_REFILL_TIME = 60.0
_FULL = 0.9
_LOSS = 0.5  # of the points, as are the next three
_SURGE = 0.5
_LATE = 0.5
_TIDYING = 0.2
_NEVER_AGAIN = ("Draft never regained", "The draft was lost, and the pump was never primed again.")
_NEVER_DRAFTED = ("Never made", "The crews were left on the tank, and the pump never took a draft.")


def changeover(run: Evidence) -> Finding | None:
    """It arises when a crew is flowing on tank water and a supply stands at the intake."""
    run = run.on_duty
    if run.scenario.supply.kind is SupplyKind.DRAFT:
        return _back_to_draft(run)
    if not run.scenario.supply.kind.pressurized:
        return None
    opened = first(run.frames, lambda f: is_offered(f.now) and f.now.valves["intake"].position)
    before = run.frames[: index_at(opened.time)] if opened else run.frames
    due = first(before, lambda f: f.now.tank_flow > 0 and f.now.flow)
    if due is None:
        return None
    waiting = [frame for frame in before[index_at(due.time) :] if is_offered(frame.now)]
    allowed = run.scoring.time.changeover
    taken = seconds(waiting)
    if opened is None:
        if taken <= allowed:
            return None
        reason = "Water stood at the intake, and the pump was never changed over to it."
        return Finding("Never made", [Deduction(waiting[0].time + allowed, 1.0, reason)])
    finding = Finding(f"Made in {taken:.0f} s; {allowed:.0f} s allowed")
    reason = f"The changeover began after {taken:.0f} s; {allowed:.0f} s is allowed."
    finding.charge(opened.time, _LATE * lateness(taken, allowed), reason)
    after = run.frames[index_at(opened.time) :]
    done = first(after, lambda frame: frame.now.valves["intake"].position == 1) or opened
    during = [frame for frame in after if frame.time <= done.time + _AFTERMATH]
    finding.in_hand.append((opened.time, during[-1].time))
    _smoothness(run, finding, before, during)
    if not any(tracked.diagnosis is Phrase.SUPPLY for tracked in run.tracker.all):
        _tidiness(run, finding, list(after))
    return finding


def _back_to_draft(run: Evidence) -> Finding | None:
    """A draft must be taken, and one that was lost regained, while the suction is sound."""
    drafted = first(run.frames, lambda frame: frame.now.supply.charge == 1)
    begun = drafted or first(run.frames, lambda frame: frame.now.tank_flow > 0 and frame.now.flow)
    troubles = [i.fault for i in run.tracker.all if i.diagnosis is Phrase.SUPPLY]

    def forgone(frame: Frame) -> bool:
        sound = not any(fault in troubles for fault in frame.now.active_faults)
        return sound and frame.pdp > 0 and frame.now.supply.charge < 1

    since = run.frames[index_at(begun.time) :] if begun else []
    if not (waiting := max(spans(since, forgone), key=len, default=None)):
        return None
    allowed = run.scoring.time.changeover
    taken = seconds(waiting)
    if waiting[-1] is run.frames[-1] or not drafted:
        detail, reason = _NEVER_AGAIN if drafted else _NEVER_DRAFTED
        never = Finding(detail, [Deduction(waiting[0].time + allowed, 1.0, reason)])
        return never if taken > allowed else None
    finding = Finding(f"Draft regained in {taken:.0f} s; {allowed:.0f} s allowed")
    reason = f"The draft was regained after {taken:.0f} s; {allowed:.0f} s is allowed."
    finding.in_hand.append((waiting[0].time, waiting[-1].time))
    finding.charge(waiting[-1].time, lateness(taken, allowed), reason)
    return finding


def _smoothness(
    run: Evidence, finding: Finding, earlier: Sequence[Frame], during: list[Frame]
) -> None:
    """It is measured from the last moment on tank water, in case that was shut off too soon."""
    before = first(earlier[::-1], lambda f: f.now.valves["tank-to-pump"].handle) or earlier[-1]
    during = [*earlier[index_at(before.time) + 1 :], *during]

    def fair(frame: Frame) -> bool:
        undisturbed = frame.now.faults == before.now.faults and frame.pdp == before.pdp
        return undisturbed and all(n.excuse is not Excuse.FAULT for n in frame.needs.values())

    served = [name for name, need in before.needs.items() if need.state is CrewState.GOOD]
    during = [
        frame for frame in during if fair(frame) and frame.needs.keys() == before.needs.keys()
    ]
    dips = [
        f for f in during if any(f.needs[n].state in (CrewState.LOW, CrewState.DRY) for n in served)
    ]
    if before.now.tank < 1:
        finding.charge(before.time, _LOSS, "The tank ran dry before the changeover was made.")
    elif len(dips) > 1:
        reason = f"The crews lost pressure for {seconds(dips):.0f} s in the changeover."
        finding.charge(dips[0].time, _LOSS, reason)
    engine = run.scenario.engine
    # A governor that idles has done all that it can, and what is left over is for the gates.
    driven = [f for f in during if not is_idling(engine, f.now)]
    if peak := max(driven, key=lambda frame: frame.now.discharge, default=None):
        rise = peak.now.discharge - max(before.now.discharge, before.pdp)
        if rise > run.scoring.surge:
            reason = f"The changeover surged by {psi(rise)}; {psi(run.scoring.surge)} is allowed."
            finding.charge(peak.time, _SURGE, reason)


def _tidiness(run: Evidence, finding: Finding, after: list[Frame]) -> None:
    if seconds(after) < _REFILL_TIME:
        return
    time = after[0].time + _REFILL_TIME
    wanted = run.scoring.tank_valve
    full = _FULL * run.scenario.engine.spec.tank
    last = after[-1].now
    if last.tank < full and last.tank_flow >= 0 and max(f.now.tank for f in after) < full:
        finding.charge(time, _TIDYING, "The tank was not refilled after the changeover.")
    left = "open" if last.valves["tank-to-pump"].handle else "shut"
    if wanted not in ("either", left):
        finding.charge(time, _TIDYING, f"Tank-to-pump was left {left}; the rules want it {wanted}.")
