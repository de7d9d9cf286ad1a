"""A lay's answer on screen: what to pump and gate to, each line's working, and the picture."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from trainer.gui import theme
from trainer.gui.calculator.results import AnswerStack
from trainer.gui.widgets.fireground_view import FiregroundView
from trainer.gui.widgets.styled import (
    Card,
    column,
    holder,
    label,
    paragraphs,
    refill,
    row,
    scrolled,
)
from trainer.gui.widgets.working_table import WorkingTable
from trainer.gui.workspace import Workspace
from trainer.hydraulics.plan import Plan
from trainer.hydraulics.working import gate_advice, rows, show_pdp
from trainer.scenario.model import Scenario
from trainer.scenario.notices import notices
from trainer.units import Kind


class LayResults(AnswerStack[Scenario]):
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self.pdp = label(role="figure")
        self.picture = FiregroundView()
        self._remarks = column(spacing=6)
        self._workings = column(spacing=6)
        heading = label("Pump discharge pressure", "muted")
        summary = column(heading, self.pdp, self._remarks, None, spacing=2)
        workings = column(self._workings, None)
        for box in (summary, workings):
            box.setContentsMargins(0, 0, 6, 0)
        cards = [Card("", scrolled(holder(box))) for box in (summary, workings)]
        upper = row((cards[0], 2), (cards[1], 3), spacing=10)
        super().__init__(holder(column((upper, 1), (Card("", self.picture), 1), spacing=10)))

    def _write(self, answer: Scenario) -> None:
        units = self._workspace.units
        plan = answer.plan()
        assert plan.governing
        self.pdp.setText(show_pdp(plan.pdp, plan.rules, units))
        self.pdp.setAccessibleName(f"Pump discharge pressure: {self.pdp.text()}")
        governs = f"{plan.layout.label(plan.governing)} governs · {units.flow(plan.flow)} in all"
        warnings = [f"⚠ Warning: {notice.text}" for notice in notices(answer, plan, units)]
        self.pdp.setStyleSheet(f"color: {theme.colours().warning}" if warnings else "")
        remarks = [
            *paragraphs([governs]),
            *paragraphs(gate_advice(plan, units), "heading"),
            *paragraphs(warnings, "warning"),
            *paragraphs([f"{answer.engine.title}; {answer.rules.full_title}"], "muted"),
        ]
        refill(self._remarks, remarks)
        ends = sorted(plan.workings, key=lambda end: end != plan.governing)
        refill(self._workings, [part for end in ends for part in self._working(plan, end)])
        self.picture.show_scenario(answer, units)

    def _working(self, plan: Plan, end: str) -> Sequence[QWidget]:
        units = self._workspace.units
        reading = plan.ends[end]
        heading = f"{plan.layout.label(end)}: {units.flow(reading.flow)}"
        if reading.reaction:
            heading += f", reaction {units.show(reading.reaction, Kind.FORCE)}"
        table = WorkingTable(detailed=True)
        table.show_rows(rows(plan, units, end), units, "PDP" if end == plan.governing else "Needs")
        return label(heading, "heading", wrap=True), table
