"""What a calculator gives back: figures with their working, remarks, a graph and a table."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from math import floor, log, log10

from trainer.errors import InputError
from trainer.hydraulics.lay_notices import Notice
from trainer.units import Kind, Units, number
from trainer.units.display import round_half_up, significant

TABLE_ROWS = 8
_CURVE_STEPS = 80


class Impossible(InputError):
    """An input that cannot be, given the others. `name` is its parameter's name."""

    def __init__(self, name: str, cause: str) -> None:
        super().__init__(cause)
        self.name = name


@dataclass(frozen=True)
class WorkedFigure:
    """One result. `value` is unrounded, in base units; `text` is how it is shown."""

    label: str
    value: float
    text: str
    formula: str
    numbers: str
    headline: bool = False
    flagged: bool = False  # a warning is about it


@dataclass(frozen=True)
class Axis:
    """A quantity along a graph or down a table, shown with `extra` more decimals than usual."""

    label: str
    kind: Kind | None  # None for a count, or for a unit that is the same in every system
    extra: int = 0
    fixed_unit: str = ""

    def heading(self, units: Units) -> str:
        symbol = units.symbol(self.kind) if self.kind else self.fixed_unit
        return f"{self.label} ({symbol})" if symbol else self.label

    def reading(self, value: float, units: Units) -> float:
        return units.value(value, self.kind) if self.kind else value

    def show(self, value: float, units: Units) -> str:
        if self.kind:
            return units.show(value, self.kind, self.extra)
        return f"{number(value, self.extra)} {self.fixed_unit}".rstrip()

    def places(self, units: Units) -> int:
        return self.extra + (units.unit(self.kind).places if self.kind else 0)

    def rounded(self, value: float, units: Units) -> float:
        """The nearest value that is shown exactly."""
        reading = round_half_up(self.reading(value, units), 10.0 ** -self.places(units))
        return units.to_base(reading, self.kind) if self.kind else reading

    def round_steps(self, value: float, units: Units) -> list[float]:
        """Round readings, such as 50, 100 and 150, that reach to about twice a value."""
        wanted = 2 * self.reading(value, units) / TABLE_ROWS
        if wanted <= 0:
            return []
        power = 10.0 ** floor(log10(wanted))
        step = power * min((1, 2, 2.5, 5, 10), key=lambda each: abs(log(each * power / wanted)))
        readings = (step * row for row in range(1, TABLE_ROWS + 1))
        return [units.to_base(each, self.kind) if self.kind else each for each in readings]

    def cell(self, value: float, units: Units) -> str:
        """The reading without its unit, with its decimal point in line with its column's."""
        return number(self.reading(value, units), self.places(units), trim=False)


@dataclass(frozen=True)
class GraphCurve:
    label: str
    at: Callable[[float], float]


@dataclass(frozen=True)
class Graph:
    """The first curve is the one asked about, and passes through `marks`: labels and their x."""

    x: Axis
    y: Axis
    span: tuple[float, float]
    curves: Sequence[GraphCurve]
    marks: dict[str, float]

    @property
    def xs(self) -> list[float]:
        low, high = self.span
        return [low + (high - low) * step / _CURVE_STEPS for step in range(_CURVE_STEPS + 1)]


@dataclass(frozen=True)
class Sensitivity:
    """How the results change with one input. Row `current` is the one asked about."""

    columns: Sequence[Axis]
    rows: Sequence[Sequence[float]]
    current: int

    def cells(self, units: Units) -> list[list[str]]:
        """The rows as shown."""
        return [
            [axis.cell(value, units) for axis, value in zip(self.columns, row, strict=True)]
            for row in self.rows
        ]

    def sheet(self, units: Units) -> list[Sequence[str | float]]:
        """Headings, then numbers to six figures, for a spreadsheet."""
        rows = [
            [float(f"{a.reading(v, units):.6g}") for a, v in zip(self.columns, row, strict=True)]
            for row in self.rows
        ]
        return [[axis.heading(units) for axis in self.columns], *rows]


@dataclass
class Calculation:
    """A calculator's results, gathered as it works."""

    units: Units
    figures: dict[str, WorkedFigure] = field(default_factory=dict)
    warnings: list[Notice] = field(default_factory=list)
    notes: list[Notice] = field(default_factory=list)
    graph: Graph = field(init=False)
    table: Sensitivity = field(init=False)

    def __getitem__(self, name: str) -> float:
        return self.figures[name].value

    def add(
        self, name: str, axis: Axis, value: float, working: tuple[str, str], *, top: bool = False
    ) -> float:
        """Add a figure with its formula and numbers; `top` makes it a headline. Returns `value`."""
        self.figures[name] = WorkedFigure(
            axis.label, value, axis.show(value, self.units), *working, top
        )
        return value

    def tabulate(
        self,
        value: float,
        columns: Sequence[Axis],
        row: Callable[[float], Sequence[float]],
        others: Iterable[float] | None = None,
    ) -> None:
        """Make the table, at `value` and at `others`: by default, round figures around it.

        `row` gives the columns after the first. Each other row is worked for the figure it shows.
        """
        shown = partial(columns[0].rounded, units=self.units)
        wanted = columns[0].round_steps(value, self.units) if others is None else others
        xs = sorted({shown(x) for x in wanted} - {0.0, shown(value)} | {value})
        self.table = Sensitivity(columns, [(x, *row(x)) for x in xs], xs.index(value))

    def warn(self, name: str, text: str, about: str = "") -> None:
        """Add a warning, and flag the figure that it is `about`."""
        self.warnings.append(Notice(name, text))
        if about:
            self.figures[about] = replace(self.figures[about], flagged=True)

    def note(self, name: str, text: str) -> None:
        self.notes.append(Notice(name, text))


class Digits:
    """Quantities as they go into a sum in the reader's units: bare, with enough digits."""

    def __init__(self, units: Units) -> None:
        self.units = units

    def of(self, value: float, kind: Kind) -> str:
        return significant(self.units.value(value, kind))

    def pressure(self, psi: float) -> str:
        return self.of(psi, Kind.PRESSURE)

    def flow(self, gpm: float) -> str:
        return self.of(gpm, Kind.FLOW)

    def length(self, feet: float) -> str:
        return self.of(feet, Kind.LENGTH)

    def diameter(self, inches: float) -> str:
        return self.of(inches, Kind.DIAMETER)

    def constant(self, formula: Callable[..., float], gives: Kind, *takes: Kind) -> str:
        """A power-law formula's constant in these units: its result when every input reads 1."""
        return self.of(formula(*(self.units.to_base(1, kind) for kind in takes)), gives)


def neighbours(sizes: Iterable[float], size: float) -> list[float]:
    """The next size down and the next up, where there are any.

    >>> neighbours([1, 2, 3, 4], 3), neighbours([1, 2, 3, 4], 0.5)
    ([2, 4], [1])
    """
    known = sorted(sizes)
    return [s for s in known if s < size * 0.97][-1:] + [s for s in known if s > size * 1.03][:1]


FLOW = Axis("Flow", Kind.FLOW)
