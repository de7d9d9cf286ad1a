"""Friction loss in rigid pipe, by Hazen-Williams."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from trainer.hydraulics.calculators.calculation import (
    TABLE_ROWS,
    Axis,
    Calculation,
    Digits,
    Graph,
    GraphCurve,
    neighbours,
)
from trainer.hydraulics.friction import pipe_head_loss, velocity
from trainer.hydraulics.head import head_of, pressure_of
from trainer.hydraulics.working import pipe_sum
from trainer.units import Kind, Units, number

BRISK = 5.0  # ft/s
TOO_FAST = 7.0  # ft/s
# What can be worked at all, in base units. The formula's usual ranges are narrower.
LIMITS = {
    "flow": (0.1, 100_000.0),
    "diameter": (0.1, 144.0),
    "length": (0.2, 500_000.0),
    "c": (10.0, 200.0),
    "source": (0.0, 2000.0),
    "rise": (-5000.0, 5000.0),
}
VELOCITY = Axis("Velocity", Kind.VELOCITY)
HEAD_LOSS = Axis("Head loss", Kind.LENGTH, 2)
_FLOW = Axis("Flow", Kind.FLOW, 1)
_DROP = Axis("Pressure drop", Kind.PRESSURE, 2)


@dataclass(frozen=True)
class PipeRun:
    """A pipe in inches and feet. `fittings` gives their equivalent length for any bore."""

    diameter: float
    length: float
    c: float
    fittings: Callable[[float], float] = lambda bore: 0.0

    @property
    def total_length(self) -> float:
        return self.length + self.fittings(self.diameter)

    def head_loss(self, flow: float) -> float:
        return pipe_head_loss(flow, self.diameter, self.total_length, self.c)

    def pressure_drop(self, flow: float) -> float:
        return pressure_of(self.head_loss(flow))


def velocity_sum(flow: float, diameter: float, units: Units) -> tuple[str, str]:
    """The velocity formula, and the same with its numbers filled in."""
    digits = Digits(units)
    k = digits.constant(velocity, Kind.VELOCITY, Kind.FLOW, Kind.DIAMETER)
    return f"{k} × Q ÷ d²", f"{k} × {digits.flow(flow)} ÷ {digits.diameter(diameter)}²"


def calculate_pipe(
    flow: float,
    pipe: PipeRun,
    sizes: dict[float, str],
    units: Units,
    source: float | None = None,
    rise: float = 0.0,
) -> Calculation:
    """The loss in a pipe. `sizes` names the bores to compare it with."""
    result = Calculation(units)
    digits = Digits(units)
    if extra := pipe.fittings(pipe.diameter):
        working = "pipe + fittings", f"{digits.length(pipe.length)} + {digits.length(extra)}"
        result.add("length", Axis("Total length", Kind.LENGTH, 1), pipe.total_length, working)
    working = _hazen_williams(flow, pipe, units)
    head = result.add("head_loss", HEAD_LOSS, pipe.head_loss(flow), working, top=True)
    per = digits.constant(head_of, Kind.LENGTH, Kind.PRESSURE)
    working = f"head loss ÷ {per}", f"{digits.length(head)} ÷ {per}"
    drop = result.add("pressure_drop", _DROP, pipe.pressure_drop(flow), working, top=True)
    working = velocity_sum(flow, pipe.diameter, units)
    result.add("velocity", VELOCITY, velocity(flow, pipe.diameter), working, top=True)
    if source is not None or rise:
        _add_end(result, source, drop, rise, per)
    _check_velocity(result, flow, sizes)
    _check_ranges(result, flow, pipe)
    own = sizes.get(pipe.diameter, f"{units.diameter(pipe.diameter)} bore")
    curves = [GraphCurve(own, pipe.pressure_drop)] + [
        GraphCurve(sizes[bore], replace(pipe, diameter=bore).pressure_drop)
        for bore in neighbours(sizes, pipe.diameter)
    ]
    result.graph = Graph(_FLOW, _DROP, (0, 2 * flow), curves, {"": flow})
    result.tabulate(
        flow,
        (_FLOW, VELOCITY, _DROP, HEAD_LOSS),
        lambda q: (velocity(q, pipe.diameter), pipe.pressure_drop(q), pipe.head_loss(q)),
        [flow * quarters / 4 for quarters in range(1, TABLE_ROWS + 1)],  # as the command prints
    )
    return result


def _hazen_williams(flow: float, pipe: PipeRun, units: Units) -> tuple[str, str]:
    """The working in the reader's units, in which only the constant differs."""
    takes = (Kind.FLOW, Kind.DIAMETER, Kind.LENGTH)
    ours = Digits(units).constant(partial(pipe_head_loss, c=100), Kind.LENGTH, *takes)
    q, d, length = map(units.value, (flow, pipe.diameter, pipe.total_length), takes)
    return pipe_sum(q, d, length, pipe.c, ours)


def _add_end(result: Calculation, source: float | None, drop: float, rise: float, per: str) -> None:
    digits = Digits(result.units)
    lift = pressure_of(rise)
    if rise:
        working = f"rise ÷ {per}", f"{digits.length(rise)} ÷ {per}"
        result.add("elevation", Axis("Elevation", Kind.PRESSURE, 2), lift, working)
    if source is None:
        return
    formula = "source − drop"
    numbers = f"{digits.pressure(source)} − {digits.pressure(drop)}"
    if rise:
        formula += " − elevation"
        numbers += f" {'−' if rise > 0 else '+'} {digits.pressure(abs(lift))}"
    axis = Axis("Left at the end", Kind.PRESSURE, 2)
    if result.add("end_pressure", axis, source - drop - lift, (formula, numbers), top=True) < 0:
        needed = result.units.pressure(drop + lift, 1)
        text = f"The source cannot deliver this flow: it takes at least {needed}."
        result.warn("source", text, "end_pressure")


def _check_velocity(result: Calculation, flow: float, sizes: dict[float, str]) -> None:
    def speed(value: float) -> str:
        return result.units.show(value, Kind.VELOCITY)

    def slow_enough(limit: float) -> float | None:
        return min((bore for bore in sizes if velocity(flow, bore) <= limit), default=None)

    def smallest(limit: float) -> str:
        if (bore := slow_enough(limit)) is None:
            return f"No listed size stays under {speed(limit)}."
        return f"The smallest size under {speed(limit)} is {sizes[bore]}."

    found = f"The velocity of {speed(result['velocity'])} is above"
    if result["velocity"] > TOO_FAST:
        risk = f"{found} {speed(TOO_FAST)}, which risks water hammer and wear."
        limits = (TOO_FAST,) if slow_enough(BRISK) == slow_enough(TOO_FAST) else (TOO_FAST, BRISK)
        result.warn("velocity", " ".join([risk, *map(smallest, limits)]), "velocity")
    elif result["velocity"] > BRISK:
        result.note("velocity", f"{found} {speed(BRISK)}. {smallest(BRISK)}")


def _check_ranges(result: Calculation, flow: float, pipe: PipeRun) -> None:
    units = result.units
    usual: tuple[tuple[str, float, float, float, Callable[[float], str]], ...] = (
        ("The flow", flow, 1, 5000, partial(units.flow, extra=1)),
        ("The inside diameter", pipe.diameter, 0.5, 24, units.diameter),
        ("The length", pipe.length, 1, 10_000, units.length),
        ("A C", pipe.c, 100, 150, partial(number, places=1)),
    )
    for name, value, low, high, show in usual:
        if not low - 1e-9 <= value <= high + 1e-9:
            result.warn(
                "range",
                f"{name} of {show(value)} is outside the formula's usual range,"
                f" {show(low)} to {show(high)}.",
            )
