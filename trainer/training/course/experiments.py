"""For each topic, sliders and the bars that the real formulas make of them."""

from collections.abc import Callable
from dataclasses import dataclass

from trainer.hydraulics import supply
from trainer.hydraulics.friction import coefficient_scale, hose_loss, square_law_loss, velocity
from trainer.hydraulics.kinds import ApplianceKind, Device, NozzleKind
from trainer.hydraulics.layout import Appliance, Nozzle
from trainer.hydraulics.nozzles import fog_flow, smooth_bore_reaction, tip_flow
from trainer.hydraulics.rules import HoseRule, Rules
from trainer.hydraulics.sizes import show_size
from trainer.training.course.bars import Bar, Outcome, Slider
from trainer.training.topics import Topic
from trainer.units import Kind, Units, number
from trainer.units.display import significant

_NOZZLE = "Nozzle"
_FRICTION = "Friction"
_HEIGHT = "Elevation"
_SMALL = 1.75  # inches
_BIG = 2.5
_LINE = 200.0  # feet
_HANDLINE = 150.0  # gpm
_EDUCTOR = 95.0  # gpm
_TANK = 3000.0  # gallons, of a tender
_KINK = 40.0  # psi at a handline's flow; only an illustration
_FILL_AND_DUMP = 6.0  # minutes


@dataclass(frozen=True)
class Experiment:
    """`work` takes the rules, the units and each slider's value. Its bars are of one `kind`."""

    invitation: str
    sliders: tuple[Slider, ...]
    kind: Kind
    work: Callable[..., Outcome]


def _hose(rules: Rules, size: float) -> HoseRule:
    """The rules' hose that is nearest in size."""
    return rules.hose[min(rules.hose, key=lambda known: abs(known - size))]


def _line(name: str, rules: Rules, flow: float, length: float) -> Bar:
    loss = hose_loss(_hose(rules, _SMALL), flow, length)
    return Bar(name, {_NOZZLE: rules.fog_pressure, _FRICTION: loss})


def _nozzles(rules: Rules, units: Units, tip: float, pressure: float) -> Outcome:
    bars = [
        Bar(f"At {units.pressure(each)}", {"Flow": tip_flow(tip, each, rules.tip_constant)})
        for each in (pressure, 2 * pressure)
    ]
    push = units.show(smooth_bore_reaction(tip, pressure), Kind.FORCE)
    more = f"{bars[1].total / bars[0].total - 1:.0%}"
    return Outcome(
        bars,
        f"The crew holds {push}. Twice the pressure doubles that, for only {more} more water.",
    )


def _single_line(rules: Rules, units: Units, flow: float, length: float) -> Outcome:
    small = _hose(rules, _SMALL)
    bars = []
    for hose in (small, _hose(rules, _BIG)):
        c = significant(hose.coefficient * coefficient_scale(units), 3)
        parts = {_NOZZLE: rules.fog_pressure, _FRICTION: hose_loss(hose, flow, length)}
        bars.append(Bar(f"{show_size(hose.size, units)} hose, C = {c}", parts))
    speed = units.show(velocity(flow, small.size), Kind.VELOCITY, -1)
    loss = units.pressure(hose_loss(small, flow, length))
    half = units.pressure(hose_loss(small, flow / 2, length))
    return Outcome(
        bars,
        f"In the small hose the water runs at {speed} and loses {loss}."
        f" At half the flow it would lose {half}.",
    )


def _elevation(rules: Rules, units: Units, height: float) -> Outcome:
    level = _line("On level ground", rules, _HANDLINE, _LINE)
    lift = height * rules.elevation
    uphill = Bar(f"{units.length(height)} up", level.parts | {_HEIGHT: lift})
    told = f"The height costs {units.pressure(lift)}, at any flow. Going down, you would gain it."
    return Outcome([level, uphill], told)


def _gated(lines: list[Bar]) -> list[Bar]:
    most = max(line.total for line in lines)
    return [Bar(line.name, line.parts | {"Gated off": most - line.total}) for line in lines]


def _multiple_lines(rules: Rules, units: Units, first: float, second: float) -> Outcome:
    lines = [_line("Line 1", rules, _HANDLINE, first), _line("Line 2", rules, _HANDLINE, second)]
    easier, harder = sorted(lines, key=lambda line: line.total)
    told = f"Both need {units.pressure(harder.total)}. Pump that, not twice that."
    if first != second:
        told = (
            f"{harder.name} sets the pump at {units.pressure(harder.total)}."
            f" Gate {easier.name} down to {units.pressure(easier.total)}."
        )
    return Outcome(_gated(lines), told)


def _wyes(rules: Rules, units: Units, flow: float, second: float) -> Outcome:
    feeder = hose_loss(_hose(rules, _BIG), 2 * flow, _LINE)
    shared = feeder + rules.allowance(Appliance("", ApplianceKind.WYE), 2 * flow)
    first = _line(f"Branch 1, {units.length(100)}", rules, flow, 100)
    branches = _gated([first, _line("Branch 2", rules, flow, second)])
    bars = [Bar(each.name, each.parts | {"Feeder and wye": shared}) for each in branches]
    both = units.show(2 * flow, Kind.FLOW)
    return Outcome(bars, f"The feeder carries {both}, and loses {units.pressure(feeder)}.")


def _side_by_side(rules: Rules, units: Units, flow: float, length: float) -> Outcome:
    hose = _hose(rules, _BIG)
    bars = [
        Bar(
            f"{name}, {units.show(flow / count, Kind.FLOW)}{' in each' * (count > 1)}",
            {_FRICTION: hose_loss(hose, flow / count, length)},
        )
        for count, name in enumerate(("One line", "Two lines", "Three lines"), start=1)
    ]
    size = show_size(hose.size, units)
    return Outcome(bars, f"Shared between more {size} lines, the water runs slower in each.")


def _standpipe(rules: Rules, units: Units, floors: float) -> Outcome:
    ground = _line("Ground floor", rules, _HANDLINE, 100)
    piping = rules.allowance(Appliance("", ApplianceKind.STANDPIPE), _HANDLINE)
    parts = ground.parts | {"Standpipe": piping}
    above = Bar(f"Floor {rules.ground_floor + floors:g}", parts | {_HEIGHT: floors * rules.floor})
    told = (
        f"Each floor adds {units.pressure(rules.floor)}. Nothing else changes as the crew climbs."
    )
    return Outcome([Bar(ground.name, parts), above], told)


def _too_much(hoses: list[HoseRule], bars: list[Bar], units: Units) -> str:
    """Which of the hoses would be pumped beyond its working pressure."""
    over = dict.fromkeys(
        f"The {show_size(hose.size, units)} hose cannot take that: it is good for"
        f" {units.pressure(hose.limit)}."
        for hose, bar in zip(hoses, bars, strict=True)
        if bar.total > hose.limit
    )
    return " ".join(over) or "Each hose is within its working pressure."


def _master_streams(rules: Rules, units: Units, tip: float) -> Outcome:
    flow = tip_flow(tip, rules.master_tip_pressure, rules.tip_constant)
    monitor = rules.allowance(Nozzle("", NozzleKind.FOG, 0, device=Device.MONITOR), flow)
    at_monitor = {_NOZZLE: rules.master_tip_pressure, "Monitor": monitor}
    hoses = [_hose(rules, size) for size in (_BIG, 3, 5)]
    bars = [
        Bar(
            f"{units.length(100)} of {show_size(hose.size, units)}",
            at_monitor | {_FRICTION: hose_loss(hose, flow, 100)},
        )
        for hose in hoses
    ]
    told = f"This tip flows {units.show(flow, Kind.FLOW)}. {_too_much(hoses, bars, units)}"
    return Outcome(bars, told)


def _foam(rules: Rules, units: Units, length: float) -> Outcome:
    beyond = _line("Back pressure on the eductor", rules, _EDUCTOR, length)
    most = rules.eductor_back_pressure * rules.eductor_pressure
    told = "The eductor draws, and the crew has foam."
    if beyond.total > most:
        told = "Too much back pressure: water still flows, but the foam stops."
    return Outcome([beyond, Bar("The most that it can work against", {"Limit": most})], told)


def _hydrant(rules: Rules, units: Units, flow: float) -> Outcome:
    static = 70.0
    bars = []
    for name, tested in (("Big main", 1800.0), ("Small main", 700.0)):
        left = max(0.0, supply.hydrant_residual(static, 50.0, tested, flow))
        bars.append(
            Bar(
                f"{name}: its static pressure",
                {"Residual": left, "Lost in the main": static - left},
            )
        )
    told = "With nothing flowing, the two hydrants look the same."
    if flow:
        told = "The same flow pulls the small main down much farther, so it has less left."
    if bars[-1].parts["Residual"] < rules.least_intake:
        told = f"The small main is under {units.pressure(rules.least_intake)}: take less from it."
    return Outcome(bars, told)


def _relay(rules: Rules, units: Units, flow: float, length: float) -> Outcome:
    hoses = [_hose(rules, size) for size in (3, 4, 5)]
    bars = [
        Bar(
            f"{show_size(hose.size, units)} hose",
            {"Next intake": rules.relay_pressure, _FRICTION: hose_loss(hose, flow, length)},
        )
        for hose in hoses
    ]
    shared = "Where one pump or its hose falls short, more pumpers must share the work."
    return Outcome(bars, f"{_too_much(hoses, bars, units)} {shared}")


def _draft(rules: Rules, units: Units, lift: float) -> Outcome:
    air = supply.theoretical_lift()
    bar = Bar("The air can hold up", {"Spent on the lift": lift, "Left to move water": air - lift})
    share = supply.draft_share(lift, rules.lift_table)
    return Outcome([bar], f"At this lift, count on {share:.0%} of the pump's rating.")


def _shuttle(rules: Rules, units: Units, miles: float, tenders: float) -> Outcome:
    cycle = supply.travel_minutes(2 * miles) + _FILL_AND_DUMP
    each = supply.shuttle_flow(_TANK, cycle)
    bars = [Bar("One tender", {"Flow": each}), Bar("The shuttle", {"Flow": each * tenders})]
    tank = units.show(_TANK, Kind.VOLUME)
    return Outcome(bars, f"Each {tank} tender brings a load every {number(cycle, 1)} min.")


def _gauges(rules: Rules, units: Units, kinks: float) -> Outcome:
    """The line is one fixed opening, so at the same pressure each kink costs it flow."""
    sound = _line("The sound line's gauge", rules, _HANDLINE, _LINE)
    losses = sound.parts | {"Kinks": kinks * _KINK}
    flow = fog_flow(_HANDLINE, sum(losses.values()), sound.total)
    parts = {name: square_law_loss(loss, _HANDLINE, flow) for name, loss in losses.items()}
    before, after = (units.show(each, Kind.FLOW) for each in (_HANDLINE, flow))
    told = f"The gauges agree. Only the flowmeters tell: {before} against {after}."
    return Outcome([sound, Bar("The kinked line's gauge", parts)], told)


def _length(name: str, start: float, high: float = 400) -> Slider:
    return Slider(name, Kind.LENGTH, 50, high, 50, start)


def _flow(name: str, low: float, high: float, start: float) -> Slider:
    return Slider(name, Kind.FLOW, low, high, 25, start)


EXPERIMENTS = {
    Topic.NOZZLES: Experiment(
        "Which gives a smooth bore more water: a bigger tip, or more pressure?",
        (
            Slider("Tip", Kind.DIAMETER, 0.5, 1.25, 0.125, 0.875),
            Slider("Nozzle pressure", Kind.PRESSURE, 30, 80, 5, 50),
        ),
        Kind.FLOW,
        _nozzles,
    ),
    Topic.SINGLE_LINE: Experiment(
        "Double the flow, and then double the length. Which costs more?",
        (_flow("Flow", 50, 200, 100), _length("Length", _LINE)),
        Kind.PRESSURE,
        _single_line,
    ),
    Topic.ELEVATION: Experiment(
        "Send the crew up the hill, and see which part of the pump pressure grows.",
        (Slider("Height", Kind.LENGTH, 0, 150, 10, 40),),
        Kind.PRESSURE,
        _elevation,
    ),
    Topic.MULTIPLE_LINES: Experiment(
        "Lengthen the shorter line. When does the pump pressure start to change?",
        (_length("Line 1", 300), _length("Line 2", 100)),
        Kind.PRESSURE,
        _multiple_lines,
    ),
    Topic.WYES: Experiment(
        "Follow the water to each nozzle. Both ways pass through the same feeder.",
        (_flow("Flow in each branch", 75, 200, _HANDLINE), _length("Branch 2", _LINE, 300)),
        Kind.PRESSURE,
        _wyes,
    ),
    Topic.SIAMESE: Experiment(
        "How much of the loss does a second line save? And a third?",
        (_flow("Total flow", 200, 600, 500), _length("Length", _LINE)),
        Kind.PRESSURE,
        _side_by_side,
    ),
    Topic.STANDPIPE: Experiment(
        "Move the fire up the building. When does height become the largest part?",
        (Slider("Floors up", None, 1, 30, 1, 5),),
        Kind.PRESSURE,
        _standpipe,
    ),
    Topic.MASTER_STREAMS: Experiment(
        "Fit a bigger tip, and see which hose can still feed it.",
        (Slider("Tip", Kind.DIAMETER, 1.25, 2, 0.125, 1.375),),
        Kind.PRESSURE,
        _master_streams,
    ),
    Topic.FOAM: Experiment(
        "Add hose beyond the eductor until the foam stops.",
        (_length("Hose beyond it", 100, 500),),
        Kind.PRESSURE,
        _foam,
    ),
    Topic.HYDRANT: Experiment(
        "Take more and more water from two hydrants with the same static pressure.",
        (_flow("Flow", 0, 1300, 500),),
        Kind.PRESSURE,
        _hydrant,
    ),
    Topic.RELAY: Experiment(
        "How far can each size of hose carry the water?",
        (_flow("Flow", 250, 750, 500), Slider("Length", Kind.LENGTH, 500, 2000, 100, 1000)),
        Kind.PRESSURE,
        _relay,
    ),
    Topic.DRAFT: Experiment(
        "Raise the pump above the pond. The air's push stays the same.",
        (Slider("Lift", Kind.LENGTH, 2, 24, 1, 10),),
        Kind.LENGTH,
        _draft,
    ),
    Topic.SHUTTLE: Experiment(
        "Move the fill site farther away. How many tenders make up for it?",
        (Slider("Each way", Kind.DISTANCE, 1, 8, 1, 2), Slider("Tenders", None, 1, 6, 1, 3)),
        Kind.FLOW,
        _shuttle,
    ),
    Topic.GAUGES: Experiment(
        "Kink the hose. Why does the line's gauge not show it?",
        (Slider("Kinks", None, 1, 5, 1, 1),),
        Kind.PRESSURE,
        _gauges,
    ),
}
