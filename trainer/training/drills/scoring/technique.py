"""The objectives of how the pump was worked: the order of steps, pressure control and handling."""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from math import inf

from trainer.scenario.controls.faults import Fault
from trainer.scenario.rules.scoring import Objective
from trainer.scenario.tables.scenario import SupplyKind
from trainer.simulation.snapshot import Mishap, Mode, Snapshot
from trainer.training.drills.observing.frames import CrewState, Frame, first, seconds, spans
from trainer.training.drills.scoring.evidence import Deduction, Evidence, Finding, lateness
from trainer.training.drills.scoring.pair import missed_calls
from trainer.training.drills.scoring.stored_text import psi
from trainer.training.procedure.situation import is_idling
from trainer.training.procedure.stages.draft import at_priming_speed

NO_CONTROL = "No pressure control"  # a critical failure, of the over-pressure kind
_LAPSE = 1 / 3  # of an objective's points
_MOMENT = 3.0  # seconds that are let pass
_FEEDING = ("pump", "primer", "tank-to-pump", "intake")
_MISHANDLING = {
    Mishap.HAMMER: "{} was slammed shut, and caused water hammer.",
    Mishap.LONG_PRIME: "The primer was left running too long.",
    Mishap.LOST_PRIME: "The pump lost its prime.",
}


def _unstarted(run: Evidence) -> Finding | None:
    """Nothing is earned for the mistakes that were not made by never pumping."""
    if not any(crew.delay > run.water_time for crew in run.crews):
        return None
    return Finding(
        "No line was charged", [Deduction(run.end, 1.0, "No crew was ever given a stream.")]
    )


def _used(control: str, frame: Frame) -> bool:
    now = frame.now
    switches = {"pump": now.pump, "primer": now.primer, "throttle": now.target is not None}
    return switches[control] if control in switches else bool(now.valves[control].handle)


def _has_water(now: Snapshot) -> bool:
    from_tank = now.valves["tank-to-pump"].handle and now.tank
    return bool(
        from_tank or (now.valves["intake"].handle and (now.supply.charge == 1 or now.primer))
    )


def _ready_to_prime(run: Evidence, now: Snapshot) -> bool:
    """A pump at draft is brought to priming speed before it has water."""
    drafting = run.scenario.supply.kind is SupplyKind.DRAFT and now.valves["intake"].handle > 0
    return drafting and now.pump and at_priming_speed(run.scenario.engine, now)


def _lack(now: Snapshot) -> str:
    if now.pump:
        return "had water"
    return "was in gear" if _has_water(now) else "was in gear and had water"


def _out_of_order(run: Evidence) -> Iterator[tuple[float, str]]:
    frames = run.frames
    engine = run.scenario.engine
    too_soon = set()  # controls; one act is one slip, though it breaks the drill's order too
    raised = first(frames, lambda f: _used("throttle", f) and not _ready_to_prime(run, f.now))
    if raised and not (raised.now.pump and _has_water(raised.now)):
        too_soon.add("throttle")
        yield raised.time, f"The throttle was raised before the pump {_lack(raised.now)}."
    opened = first(frames, lambda f: any(f.now.valves[n].handle for n in f.now.layout.outlets))
    if opened and not (opened.now.pump and opened.now.primed and _has_water(opened.now)):
        too_soon.update(name for name in engine.outlets if _used(name, opened))
        yield opened.time, f"A discharge was opened before the pump {_lack(opened.now)}."
    names = {"pump": "Engaging the pump", "primer": "Priming", "throttle": "Raising the throttle"}
    names |= {n: f"Opening {engine.label(n)}" for n in engine.outlets}
    times = [(name, first(frames, partial(_used, name))) for name in run.scenario.drill.order]
    for (sooner, done), (later, next_done) in pairwise(times):
        if later in too_soon and sooner in _FEEDING:
            continue
        if next_done and (done is None or done.time > next_done.time):
            this, that = (names.get(n) or f"Opening {n}" for n in (later, sooner))
            yield next_done.time, f"{this} should have come after {that[0].lower()}{that[1:]}."


def _lapses(run: Evidence, objective: Objective) -> Iterator[tuple[float, str]]:
    for lapse in run.lapses:
        entry = lapse.unsafe.hazard.entry
        if entry.objective is objective and not entry.critical:
            yield lapse.time, run.finding(lapse)


def slips_of_order(run: Evidence) -> list[Deduction]:
    """The careless acts that count against the order of steps."""
    found = [*_out_of_order(run), *_lapses(run, Objective.ORDER)]
    return [Deduction(time, _LAPSE, reason) for time, reason in found]


def order_of_steps(run: Evidence) -> Finding | None:
    if not run.flowed:
        return _unstarted(run)
    slips = len(slips_of_order(run))
    return Finding(f"{slips} out of order" if slips else "All in order")


def is_unguarded(run: Evidence, frame: Frame) -> bool:
    """Whether neither a governor in pressure mode nor a relief valve would stop a surge."""
    now = frame.now
    if not run.scenario.engine.governed:
        least = now.discharge if is_idling(run.scenario.engine, now) else 0.0
        return now.relief is None or now.relief > max(run.highest_pdp, least) + run.scoring.relief
    failed = (t.began for t in run.tracker.all if t.fault.kind is Fault.GOVERNOR_FAILED)
    # Nobody is asked to trust a governor that has once failed.
    return now.mode is not Mode.PRESSURE and frame.time < min(failed, default=inf)


def unguarded_spells(run: Evidence) -> Iterator[tuple[list[Frame], str]]:
    """Each time that crews flowed so, once one should have had its pressure, and words for it."""
    starts = (
        crew.working[0].time if crew.working else crew.waiting[0].time + run.water_time
        for crew in run.crews
    )
    start = min(starts, default=inf)

    def exposed(frame: Frame) -> bool:
        flowing = any(n.state not in (CrewState.IDLE, CrewState.DRY) for n in frame.needs.values())
        return frame.time >= start and flowing and is_unguarded(run, frame)

    for span in spans(run.frames, exposed):
        relief = span[-1].now.relief
        if run.scenario.engine.governed:
            cause = "The governor was left in RPM mode"
        elif relief is None:
            cause = "The relief valve was not set"
        else:
            cause = f"The relief valve was set too high, at {psi(relief)},"
        yield span, f"{cause} for {seconds(span):.0f} s while crews were flowing."


def pressure_control(run: Evidence) -> Finding | None:
    """A governor in pressure mode or a relief valve must guard whoever is flowing."""
    if not run.flowed:
        return _unstarted(run)
    finding = Finding()
    spells = list(unguarded_spells(run))
    for span, reason in spells:
        finding.charge(span[0].time, lateness(seconds(span), run.scoring.time.control), reason)
    guard = "Governor in pressure mode" if run.scenario.engine.governed else "Relief valve set"
    brief = "but for a short time" if spells else "yes"
    finding.detail = f"{guard}: {'not always' if finding.deductions else brief}"
    return finding


def cavitation_spans(run: Evidence) -> Iterator[list[Frame]]:
    return spans(run.frames, lambda frame: frame.now.cavitating and not frame.starved)


def mishandling(run: Evidence) -> list[Deduction]:
    """The careless acts that count against handling."""
    engine = run.scenario.engine
    found = [*_lapses(run, Objective.HANDLING), *missed_calls(run)]
    for frame, event in run.mishaps(*_MISHANDLING):
        if not (frame.starved and event.mishap is Mishap.LOST_PRIME):
            name = engine.label(event.name) if event.name in engine.outlets else ""
            found.append((event.time, _MISHANDLING[event.mishap].format(name)))
    for span in cavitation_spans(run):
        if seconds(span) > _MOMENT:
            found.append((span[0].time, f"The pump cavitated for {seconds(span):.0f} s."))
    for time, transmission in run.tracker.false_calls:
        found.append((time, f"A false call on the radio: “{transmission.words(engine)}”"))
    return [Deduction(time, _LAPSE, reason) for time, reason in found]


def handling(run: Evidence) -> Finding | None:
    return Finding("Valves, primer, throttle and radio") if run.flowed else _unstarted(run)
