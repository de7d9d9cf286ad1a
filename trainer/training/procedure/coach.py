"""A coach who puts the procedure's next move into words, and explains what has just gone wrong."""

from collections.abc import Iterator
from dataclasses import dataclass

from trainer.hydraulics.layout import title
from trainer.hydraulics.plan import Plan
from trainer.scenario.controls.line_names import line_target
from trainer.scenario.controls.phrases import Transmission
from trainer.scenario.model import Scenario
from trainer.simulation.snapshot import Mishap, MishapEvent, Snapshot
from trainer.training.procedure.known_faults import standing_faults
from trainer.training.procedure.procedure import next_move
from trainer.training.procedure.safety.hazards import Hazard, Unsafe
from trainer.training.procedure.safety.states import unsafe_states
from trainer.training.procedure.situation import Situation
from trainer.training.procedure.wording import words
from trainer.units import Kind, Units

_RECENT = 12.0  # seconds for which a mishap is explained

_MISHAPS = {
    Mishap.HAMMER: "Water hammer: slamming {name} sent a shock of {pressure} through the pump."
    " Take three to five seconds over a valve.",
    Mishap.JOLT: "The transfer valve was turned at {pressure} net, which jolted every line."
    " Throttle down before you transfer.",
    Mishap.AIR: "Air from the supply hose went through the pump, and the pressure dipped."
    " Bleed the hose before you open the intake.",
    Mishap.LOST_PRIME: "The pump has lost its prime: it is full of air, which it cannot pump.",
    Mishap.TANK_EMPTY: "The tank has run dry.",
    Mishap.FOAM_LOW: "The foam tank is low.",
    Mishap.FOAM_EMPTY: "The foam tank is empty: once the hose clears, the crews have plain water.",
    Mishap.LOW_WATER: "The governor found no water and is idling until water returns.",
    Mishap.BURST: "The hose to {name} burst at {pressure}, far over its working pressure.",
    Mishap.SURGE: "The pressure surged. Until the engine slows, any rise at the intake and the"
    " shutting of a line both go straight to the crews. At idle, gate the lines.",
    Mishap.LONG_PRIME: "The primer has run too long. Release it once the pump has pressure;"
    " if none comes, look for an open valve, an air leak or too much lift.",
    Mishap.OVERHEATED: "The pump has overheated. Keep water moving through it, or take it out of"
    " gear.",
    Mishap.CHARGED_BED: "{name} was charged in its bed, where it cannot be pulled. Open only the"
    " line that is called for.",
    Mishap.STRAY_STREAM: "{name} is flowing with no one on it, and takes water from the crews.",
    Mishap.CHARGED_CAP: "{name} has no hose on it. Pressure behind its cap can injure whoever"
    " takes the cap off.",
    Mishap.GROUND_SHIFT: "The pump shift ground its gears and did not move. Shift only in neutral,"
    " with the speedometer at zero.",
    Mishap.ROLLED: "The truck rolled: it was left with no parking brake and no chocks.",
    Mishap.LURCH: "The truck lurched: in road gear, the throttle drives the wheels, not the pump.",
}


@dataclass(frozen=True)
class Advice:
    step: str
    control: str = ""  # the `set` of the command that the step calls for
    trouble: str = ""
    call: Transmission | None = None  # what the step has the operator say on the radio


def explain(event: MishapEvent, units: Units) -> str:
    name = "the intake" if event.of_supply else event.label or title(line_target(event.name))
    return _MISHAPS[event.mishap].format(name=name, pressure=units.pressure(event.pressure))


def advise(
    scenario: Scenario, plan: Plan, snapshot: Snapshot, units: Units, reveal: bool = True
) -> Advice:
    """What to do now. Without `reveal`, nothing tells the pressures that the book works out."""
    situation = Situation(scenario, plan, snapshot, standing_faults(snapshot), told=reveal)
    return advise_on(situation, units)


def advise_on(at: Situation, units: Units) -> Advice:
    move = next_move(at)
    step = words(move, at.scenario.engine, units, reveal=at.told)
    return Advice(step, move.act.control, next(_troubles(at, units), ""), move.call)


def _warning(unsafe: Unsafe, at: Situation) -> str:
    line = unsafe.outlet and at.scenario.engine.label(unsafe.outlet)
    return unsafe.hazard.entry.warning.format(line=line)


def _troubles(at: Situation, units: Units) -> Iterator[str]:
    """What has gone wrong, the most pressing first."""
    now = at.now
    recent = [event for event in reversed(now.events) if now.time - event.time < _RECENT]
    states = [each for each in unsafe_states(at) if each.hazard.entry.warning]
    if now.shut_down:  # the lines are open until their turn comes, and the step says when
        states = [each for each in states if each.hazard is not Hazard.UNCALLED]
    warnings = {_warning(each, at): each.hazard.entry.critical for each in states}
    yield from (warning for warning, critical in warnings.items() if critical)
    if now.overheating:
        heat = units.show(now.temperature, Kind.TEMPERATURE)
        yield f"The pump is at {heat}: churning with no flow turns the engine's work into heat."
    for known in at.faults:
        if not any(e.mishap is Mishap.BURST and e.name == known.fault.name for e in recent):
            yield known.fault.sign(now.layout)
    for event in recent:
        yield explain(event, units)
    yield from warnings
    if now.cavitating and now.primed:
        yield (
            "Cavitation: the pump is trying to move more water than reaches it, so more"
            " engine speed gives no more pressure."
        )
    if now.relief_open and now.discharge < at.plan.pdp - at.leeway and at.told:
        yield "The relief valve is open, so more throttle only sends water around the pump."
    for name, drawing in now.eductors.items():
        if not drawing and now.lines[at.plan.layout.feeds[name][0]].flow and not at.filling:
            yield f"{title(name)} draws no foam: too little flow, or too much back pressure."
    least = at.scenario.rules.least_intake
    if at.offered and now.valves["intake"].position == 1 and now.intake < least:
        yield f"The intake is under {units.pressure(least)}: the supply has no more to give."
