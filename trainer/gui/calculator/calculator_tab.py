"""A calculator's tab: its form, beside the results that follow it."""

from typing import Any

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from trainer.gui.calculator.calculator_form import calculator_sections
from trainer.gui.calculator.lay_results import LayResults
from trainer.gui.calculator.results import AnswerStack, Results
from trainer.gui.models.calculators.calculator import Calculator
from trainer.gui.models.calculators.hose import FlowTestCalculator
from trainer.gui.models.calculators.lay import LayCalculator
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.forms.form import Form
from trainer.gui.widgets.forms.inputs import FigureInput, Input
from trainer.gui.widgets.styled import Card, button, column, holder, label, row, scrolled
from trainer.gui.workspace import Workspace
from trainer.scenario.editing.working_copy import Edit

SIDE_WIDTH = 356


class CalculatorTab(QWidget):
    def __init__(self, kind: type[Calculator[Any]], workspace: Workspace, *below: QWidget) -> None:
        super().__init__()
        self.model = kind(workspace)
        self._outdated = False  # the units, setup or theme changed while it was hidden
        self.form = Form()
        self.results: AnswerStack[Any] = (
            LayResults(workspace) if kind is LayCalculator else Results(workspace, kind.title)
        )
        about = label(kind.about, "muted", wrap=True)
        self._scroller = scrolled(holder(column(self.form, *below, None, about)))
        self._scroller.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # Tab scrolls to each field
        side = Card(kind.title, self._scroller)
        side.setFixedWidth(SIDE_WIDTH)
        self.setLayout(row(side, (self.results, 1), spacing=10))
        self.form.edited.connect(self._edited)
        self.form.chosen.connect(self._chosen)
        for signal in (workspace.units_changed, workspace.setup_changed, workspace.theme_changed):
            signal.connect(self._follow_workspace)
        self.refresh()

    def refresh(self, typing: Input | None = None) -> None:
        model = self.model
        self.form.show_sections(calculator_sections(model), typing=typing)
        if model.answer:
            self.results.show_answer(model.answer)
        else:
            self.results.show_unusable([model.entries[name].title for name in model.errors])

    def _edited(self, source: Input, value: Any) -> None:
        source.field.put({}, value)
        self.refresh(source if source.merges else None)

    def _chosen(self, edit: Edit) -> None:
        key = edit({})
        self.refresh()
        if key:
            added = self.form.inputs[key]
            added.setFocus()
            if isinstance(added, FigureInput):
                added.edit.selectAll()
            QTimer.singleShot(0, self, self._show_focused)  # once the form has been laid out

    def _show_focused(self) -> None:
        if focused := self.focusWidget():
            self._scroller.ensureWidgetVisible(focused, 0, self._scroller.height() // 2)

    def _follow_workspace(self) -> None:
        self.model.follow_choices()
        self._outdated = not self.isVisible()
        if not self._outdated:
            self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        if self._outdated:
            self._outdated = False
            self.refresh()


class FlowTestTab(CalculatorTab):
    """Also saves the tested coefficient into the rules."""

    model: FlowTestCalculator

    def __init__(self, workspace: Workspace) -> None:
        self.save = button("Save into the rules", role="primary")
        self.saved = label(wrap=True)
        super().__init__(FlowTestCalculator, workspace, self.save, self.saved)
        self.save.clicked.connect(self._save)

    def refresh(self, typing: Input | None = None) -> None:
        super().refresh(typing)
        self.save.setEnabled(self.model.can_save)
        self.saved.clear()

    def _save(self) -> None:
        if dialogs.confirm(self, "Save the coefficient", self.model.saving_question(), "Save"):
            with dialogs.explaining(self, "Cannot save the coefficient"):
                self.saved.setText(self.model.save())
