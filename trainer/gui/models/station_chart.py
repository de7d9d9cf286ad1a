"""The station's pump chart that is being typed, and what is said of it."""

from pathlib import Path

from trainer.gui.models.choices import Choices
from trainer.hydraulics.friction import METHOD_NAMES, coefficient_scale
from trainer.hydraulics.layout import Method
from trainer.hydraulics.sizes import show_size
from trainer.scenario.reading.library import Shelf, find, is_shipped, reference_to
from trainer.scenario.saving import save_coefficients
from trainer.scenario.station_chart.comparison import FittedHose, Place, compare, kind_of
from trainer.scenario.station_chart.typed_chart import (
    Part,
    Row,
    TypedChart,
    chart_path,
    load_chart,
    pasted_rows,
    save_chart,
)
from trainer.units import Kind, Units
from trainer.units.display import significant

RESULTS = ("By the rules", "Chart − rules", "By the fit", "Note")
FITS = ("Hose", "Rows", "The rules' C", "Fitted C", "Usual misfit", "Worst", "Note")
_ROUGH = 0.15  # the share by which rounding may have moved a coefficient that is called rough
_DIGITS = 3  # of a coefficient
_TABLES = {Part.LAYS: "pump pressures", Part.FRICTION: "friction losses"}


class StationChart:
    """The chart of the engine in use. Every change is compared afresh, and then saved."""

    def __init__(self, choices: Choices) -> None:
        self.choices = choices
        self._path = chart_path(choices.engine)
        self.chart = load_chart(self._path) if self._path.exists() else TypedChart(choices.units)
        if not any(self.chart.rows.values()):
            self.chart.units = choices.units
        self._compare()

    @property
    def units(self) -> Units:
        return self.chart.units

    def _compare(self) -> None:
        self.comparison = compare(self.chart, self.choices.engine, self.choices.rules)

    def _changed(self) -> None:
        self._compare()
        save_chart(self.chart, self._path)

    def put(self, part: Part, row: int, column: int, block: list[Row]) -> None:
        self.chart.put(part, row, column, block)
        self._changed()

    def paste(self, part: Part, row: int, column: int, text: str) -> None:
        self.put(part, row, column, pasted_rows(text, part, self.choices.rules))

    def clear(self, part: Part, cells: list[tuple[int, int]]) -> None:
        for row, column in cells:
            self.chart.put(part, row, column, [[""]])
        self._changed()

    @property
    def unlisted(self) -> list[str]:
        """The engine's preconnects that have no row yet."""
        engine = self.choices.engine
        listed = {row[0].casefold() for row in self.chart.rows[Part.LAYS]}
        loads = (name for name, outlet in engine.outlets.items() if outlet.hose)
        return [engine.label(n) for n in loads if not {n, engine.label(n).casefold()} & listed]

    def list_preconnects(self) -> None:
        self.put(Part.LAYS, len(self.chart.rows[Part.LAYS]), 0, [[each] for each in self.unlisted])

    @property
    def next_lay(self) -> int:
        """The first row that waits for its pump pressure."""
        return min((row for _, row in self.comparison.waiting), default=0)

    def headings(self, part: Part) -> list[str]:
        kinds = {column: kind_of(column) for column in part.columns}
        typed = [f"{c}\n{self.units.symbol(kind)}" if kind else c for c, kind in kinds.items()]
        return [*typed, *RESULTS]

    def taken(self, place: Place, column: str) -> str:
        """What an empty cell stands for."""
        row = self.comparison.rows.get(place) or self.comparison.waiting.get(place)
        kind = kind_of(column)
        if row and column == "Hose" and row.hose.size:
            return show_size(row.hose.size, self.units)
        if row and kind and column in row.taken:
            return self.units.number(row.taken[column], kind)
        return ""

    def differs(self, place: Place) -> bool:
        """Whether a row is further from the rules than their tolerance; a loss has half of it."""
        row = self.comparison.rows.get(place)
        allowed = self.choices.rules.tolerance.pressure / (1 if place[0] is Part.LAYS else 2)
        return row is not None and abs(row.charted - row.by_rules) > allowed + 1e-6

    def results(self, place: Place) -> list[str]:
        """A row's texts under `RESULTS`."""
        if row := self.comparison.waiting.get(place):
            return [self._pressure(row.by_rules), "", "", "Type its pump pressure from your chart"]
        row = self.comparison.rows.get(place)
        if row is None:
            return ["", "", "", self.comparison.errors.get(place, "")]
        hose = next((each for each in self.comparison.hoses if place in each.places), None)
        notes = ["Differs from the rules" if self.differs(place) else "Agrees", row.unfitted]
        notes += ["Out of line with the other rows"] * bool(hose and hose.outlier == place)
        gap = self._pressure(row.charted - row.by_rules)
        sign = "+" * (row.charted > row.by_rules and gap != self._pressure(0))
        fitted = self._pressure(row.by(self._fitted(hose))) if hose and hose.usable else ""
        return [self._pressure(row.by_rules), sign + gap, fitted, ". ".join(filter(None, notes))]

    def _pressure(self, psi: float) -> str:
        return self.units.number(psi, Kind.PRESSURE, int(self.units.name != "metric"))

    def _fitted(self, hose: FittedHose) -> float:
        """A hose's fitted US coefficient, rounded as it is shown, saved and taught."""
        scale = coefficient_scale(self.choices.rules.units)
        return float(f"{hose.fit.coefficient * scale:.{_DIGITS}g}") / scale

    def fit_texts(self, hose: FittedHose) -> list[str]:
        """A hose's texts under `FITS`. Coefficients are in the units of the rules."""
        scale = coefficient_scale(self.choices.rules.units)
        now = significant(hose.rule.coefficient * scale, _DIGITS)
        return [
            hose.name(self.units),
            str(len(hose.places) - bool(hose.outlier)),
            now if hose.rule.method is Method.COEFFICIENT else METHOD_NAMES[hose.rule.method],
            significant(self._fitted(hose) * scale, _DIGITS) if hose.usable else "None",
            self.units.pressure(hose.fit.misfit, 1),
            self.units.pressure(hose.fit.worst, 1),
            _verdict(hose),
        ]

    @property
    def usable(self) -> list[FittedHose]:
        return [hose for hose in self.comparison.hoses if hose.usable]

    @property
    def _rules_path(self) -> Path:
        return find(Shelf.RULES, self.choices.references["rules"])

    @property
    def outlook(self) -> str:
        """What saving the fit would do."""
        if not self.usable:
            settled = self.comparison.hoses and all(h.settled for h in self.comparison.hoses)
            return "The rules agree with it." if settled else "There is no fit to save yet."
        hoses = ", ".join(hose.name(self.units) for hose in self.usable)
        title = self.choices.rules.title
        unread = " Rows that cannot be read are left out." * bool(self.comparison.errors)
        if is_shipped(self._rules_path):
            return f"Saving makes a rule set of your own: {title}, with new {hoses} hose.{unread}"
        return f"Saving replaces the figures for {hoses} hose in {title}.{unread}"

    def save_fit(self) -> None:
        """Save the coefficients that fit in the department's rule set, and use it."""
        fitted = {(hose.rule.size, hose.type): self._fitted(hose) for hose in self.usable}
        path = save_coefficients(self._rules_path, fitted)
        self.choices.set_rules(reference_to(Shelf.RULES, path))
        self._compare()


def _verdict(hose: FittedHose) -> str:
    if hose.settled:
        return "The rules give these figures already, as the chart rounds them. Nothing changes."
    if not hose.fit.holds:
        return (
            "No one coefficient fits these rows, so none is saved. Check them, or type them as a"
            " friction chart in the rules."
        )
    if not hose.plausible:
        return "No hose of this size loses that. Check the units and lengths. None is saved."
    notes = []
    if hose.outlier:
        part, index = hose.outlier
        notes.append(f"Row {index + 1} of the {_TABLES[part]} is out of line, and is left out.")
    if len(hose.places) == 1:
        notes.append("From one row, with nothing to check it against.")
    if hose.fit.doubt > _ROUGH:
        notes.append(f"Rough: the chart's rounding could move it by {hose.fit.doubt:.0%}.")
    return " ".join(notes) or "Fits every row."
