"""A station's chart set against the rules, row by row, with a coefficient fitted to each hose."""

from dataclasses import dataclass, field, replace

from trainer.errors import InputError, quoted
from trainer.hydraulics.coefficient_fit import ChartedLoss, CoefficientFit, fit_coefficient
from trainer.hydraulics.friction import coefficient_scale, hose_loss
from trainer.hydraulics.layout import Hose
from trainer.hydraulics.plan import Plan, TermKind
from trainer.hydraulics.rules import HoseRule
from trainer.hydraulics.sizes import show_size
from trainer.names import meant
from trainer.scenario.lay.wiring import preconnect_plans
from trainer.scenario.reading.fields import read_hose_size
from trainer.scenario.rules.rule_set import RuleSet, us_coefficient
from trainer.scenario.station_chart.typed_chart import Part, Row, TypedChart
from trainer.scenario.tables.engine import Engine
from trainer.units import METRIC, Kind, Units
from trainer.units.parsing import parse_within

# The kind and range of each column's figures.
_FIGURES = {
    "Pump at": (Kind.PRESSURE, 5, 1000),
    "Length": (Kind.LENGTH, 3, 30_000),
    "Per length": (Kind.LENGTH, 3, 30_000),
    "Flow": (Kind.FLOW, 3, 10_000),
    "Nozzle": (Kind.PRESSURE, 5, 1000),
    "Other loss": (Kind.PRESSURE, -300, 300),
    "Loss": (Kind.PRESSURE, 0, 1000),
}
# What charts are rounded to, coarsest first: 50 kPa, 5 psi, 25 kPa, 10 kPa and 1 psi.
_KPA = METRIC.to_base(1, Kind.PRESSURE)
_STEPS = (50 * _KPA, 5.0, 25 * _KPA, 10 * _KPA, 1.0)


def kind_of(column: str) -> Kind | None:
    return _FIGURES[column][0] if column in _FIGURES else None


@dataclass(frozen=True)
class ComparedRow:
    """A row that has been read. `charted` is its pump pressure or its loss, in psi.

    Attributes:
        fixed: The part of `charted` that is not friction.
        taken: By column, what an empty cell was taken to be.
    """

    hose: Hose
    flow: float
    charted: float
    fixed: float
    by_rules: float
    taken: dict[str, float]

    def by(self, coefficient: float) -> float:
        """What the row would be with a coefficient."""
        return self.fixed + coefficient * ChartedLoss(self.flow, self.hose.length, 0).unit_loss

    @property
    def unfitted(self) -> str:
        """Why it says nothing of the rules' coefficient, or ""."""
        if not self.hose.length:
            return "No hose to fit"
        if self.hose.coefficient or self.hose.method:
            return "The engine's own figure for this hose applies"
        return "Leaves nothing for friction" if self.charted <= self.fixed else ""


Place = tuple[Part, int]
Plans = dict[str, Plan]


@dataclass(frozen=True)
class FittedHose:
    """A size, or a named `type`, of hose with its rows. It is `usable` as a rule if they fit.

    Attributes:
        settled: Whether the rules give every row already, as closely as the chart is rounded.
    """

    rule: HoseRule
    type: str
    places: list[Place]
    fit: CoefficientFit
    plausible: bool
    settled: bool

    @property
    def usable(self) -> bool:
        return self.fit.holds and self.plausible and not self.settled

    @property
    def outlier(self) -> Place | None:
        return None if self.fit.outlier is None else self.places[self.fit.outlier]

    def name(self, units: Units) -> str:
        return f"{show_size(self.rule.size, units)} {self.type}".strip()


@dataclass
class Comparison:
    """Each row that is not empty is in `rows` or, with why it cannot be read, in `errors`.

    A lay that lacks only its pump pressure is `waiting`.
    """

    rows: dict[Place, ComparedRow] = field(default_factory=dict)
    waiting: dict[Place, ComparedRow] = field(default_factory=dict)
    errors: dict[Place, str] = field(default_factory=dict)
    hoses: list[FittedHose] = field(default_factory=list)


def compare(chart: TypedChart, engine: Engine, rules: RuleSet) -> Comparison:
    found = Comparison()
    plans = preconnect_plans(engine, rules) if chart.rows[Part.LAYS] else {}
    for part, rows in chart.rows.items():
        for index, cells in enumerate(rows):
            try:
                if any(cells):
                    row = _read(part, cells, chart.units, engine, rules, plans)
                    waits = part is Part.LAYS and not row.charted
                    (found.waiting if waits else found.rows)[part, index] = row
            except InputError as error:
                found.errors[part, index] = error.cause
    by_hose: dict[tuple[float, str], list[Place]] = {}
    for place, row in found.rows.items():
        if not row.unfitted:
            by_hose.setdefault((row.hose.size, row.hose.type or ""), []).append(place)
    found.hoses = [_fitted(by_hose[hose], found.rows, rules) for hose in sorted(by_hose)]
    return found


def _step(figures: list[float]) -> float:
    """The coarsest step that all of some pressures are rounded to, or 0."""
    return next((s for s in _STEPS if all(abs(x / s - round(x / s)) < 1e-4 for x in figures)), 0.0)


def _fitted(places: list[Place], rows: dict[Place, ComparedRow], rules: RuleSet) -> FittedHose:
    steps = {part: _step([rows[p].charted for p in rows if p[0] is part]) for part in Part}
    losses = []
    for place in places:
        row = rows[place]
        step = steps[place[0]]
        losses.append(ChartedLoss(row.flow, row.hose.length, row.charted - row.fixed, step))
    fit = fit_coefficient(losses)
    hose = rows[places[0]].hose
    plausible = True
    try:
        us_coefficient(fit.coefficient * coefficient_scale(rules.units), hose.size, rules.units)
    except InputError:
        plausible = False
    # A charted loss is multiplied by the length of a lay, so its coarse rounding would matter.
    slack = {Part.LAYS: steps[Part.LAYS] / 2, Part.FRICTION: min(steps[Part.FRICTION], 1) / 2}
    settled = all(abs(rows[p].charted - rows[p].by_rules) <= slack[p[0]] for p in places)
    return FittedHose(rules.hose_rule(hose), hose.type or "", places, fit, plausible, settled)


def _hose(text: str, rules: RuleSet) -> Hose:
    """A size of hose, or one that the rules name."""
    if (name := meant(text.lower(), rules.named_hose)) in rules.named_hose:
        return Hose("", "", rules.named_hose[name].size, 0.0, type=name)
    if (size := read_hose_size(text)) not in rules.hose:
        raise InputError(f"The rules have no {quoted(text)} hose. Add it to them first.")
    return Hose("", "", size, 0.0)


def _load(line: str, engine: Engine, plans: Plans) -> tuple[Hose | None, dict[str, float]]:
    """The hose and the figures of the preconnect that a row names, if it names one."""
    if (name := meant(line.lower(), plans, engine.labels)) not in plans:
        return None, {}
    plan = plans[name]
    run = plan.layout.runs[0]
    nozzle = plan.total(TermKind.NOZZLE)
    other = plan.pdp - nozzle - plan.total(TermKind.FRICTION)
    figures = {"Length": run.length, "Flow": plan.flow, "Nozzle": nozzle, "Other loss": other}
    return run if isinstance(run, Hose) else Hose("", "", 0.0, 0.0), figures


def _read(
    part: Part, row: Row, units: Units, engine: Engine, rules: RuleSet, plans: Plans
) -> ComparedRow:
    cells = dict(zip(part.columns, row, strict=True))
    hose, usual = _load(cells["Line"], engine, plans) if cells.get("Line") else (None, {})
    usual = {"Other loss": 0.0, "Per length": units.to_base(100, Kind.LENGTH)} | usual
    advice = " Or give the name of a preconnect as its line." * (part is Part.LAYS and not hose)
    figures = {}
    for column, text in cells.items():
        try:
            if text and column == "Hose":
                hose = _hose(text, rules)
            elif text and column in _FIGURES:
                figures[column] = parse_within(text, *_FIGURES[column], units)
            elif column not in (*usual, "Line", "Pump at") and not (column == "Hose" and hose):
                raise InputError(f"It is empty.{advice}")
        except InputError as error:
            raise InputError(f"{column}: {error.cause}") from None
    assert hose
    taken = {column: usual[column] for column in cells.keys() & usual.keys() - figures.keys()}
    figures |= taken
    if part is Part.LAYS:
        length = figures["Length"]
        charted = figures.get("Pump at", 0.0)
        fixed = figures["Nozzle"] + figures["Other loss"]
    else:
        length = figures["Per length"]
        charted = figures["Loss"]
        fixed = 0.0
    if length and not hose.size:
        raise InputError("Hose: It is empty.")
    hose = replace(hose, length=length)
    friction = length and hose_loss(rules.hose_rule(hose), figures["Flow"], length)
    return ComparedRow(hose, figures["Flow"], charted, fixed, fixed + friction, taken)
