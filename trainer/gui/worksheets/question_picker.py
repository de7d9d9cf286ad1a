"""Choosing a problem's questions, with the points and tolerance of each."""

from contextlib import suppress

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QDoubleSpinBox, QGridLayout, QLineEdit, QWidget

from trainer.errors import InputError
from trainer.gui.widgets.styled import clear, column, label, literal, restyle, set_tip
from trainer.training.questions.asking import ask, askable
from trainer.training.questions.question import Question
from trainer.training.worksheets.draft import DraftProblem, Pick
from trainer.training.worksheets.sheet import MOST_POINTS
from trainer.training.worksheets.tolerances import usual_tolerance, with_tolerance
from trainer.units import Units

_MOST_OFFERED = 40
_LONGEST_LABEL = 34


class _Line:
    """The controls of one question."""

    def __init__(self, question: Question, name: str, pick: Pick | None, units: Units) -> None:
        self.question = question
        self._units = units
        short = name if len(name) <= _LONGEST_LABEL else f"{name[: _LONGEST_LABEL - 1]}…"
        self.asked = QCheckBox(literal(short))
        self.asked.setChecked(pick is not None)
        set_tip(self.asked, question.prompt(units))
        self.points = QDoubleSpinBox(minimum=0.5, maximum=MOST_POINTS, decimals=1)
        self.points.setValue(pick.points if pick else 1)
        self.points.setAccessibleName(f"Points for {name}")
        self.points.setFixedWidth(74)
        self.tolerance = QLineEdit(pick.tolerance if pick else "", maxLength=20)
        self.tolerance.setPlaceholderText(usual_tolerance(question, units) or "exact")
        self.tolerance.setAccessibleName(f"Tolerance for {name}")
        self.tolerance.setFixedWidth(86)
        self.pick()

    def pick(self) -> Pick | None:
        """What the controls say; they are enabled and marked to match."""
        asked = self.asked.isChecked()
        typed = self.tolerance.text().strip()
        reason = ""
        try:  # kept with its unit, in case the worksheet's units change
            typed = with_tolerance(self.question, typed, self._units)[1] if typed else ""
        except InputError as error:
            reason = error.cause
        restyle(self.tolerance, "invalid", bool(reason))
        set_tip(self.tolerance, reason or 'Such as "3 psi" or "2%". Empty for the rule set\'s.')
        self.points.setEnabled(asked)
        self.tolerance.setEnabled(asked and self.question.measure is not None)
        return (
            Pick(ask=self.question.id, points=self.points.value(), tolerance=typed)
            if asked
            else None
        )


def _offered(entry: DraftProblem) -> list[Question]:
    """The questions that are asked, then the others that can be."""
    scenario = entry.source.scenario
    found = {q.id: q for q in entry.problem.questions}
    for id_ in askable(scenario)[:_MOST_OFFERED]:
        with suppress(InputError):
            found.setdefault(id_, ask(scenario, id_, entry.source.plan))
    return list(found.values())


class QuestionPicker(QWidget):
    picked = Signal(object)  # a tuple of Pick, never empty

    def __init__(self) -> None:
        super().__init__()
        self.lines: list[_Line] = []
        self._grid = QGridLayout()
        self._grid.setVerticalSpacing(4)
        self._grid.setColumnStretch(0, 1)
        self.setLayout(column(self._grid, None))

    def show_entry(self, entry: DraftProblem | None, units: Units) -> None:
        clear(self._grid)
        self.lines = []
        if entry is None:
            return
        for position, heading in enumerate(("Ask", "Points", "Within")):
            self._grid.addWidget(label(heading, "muted"), 0, position, Qt.AlignmentFlag.AlignLeft)
        picks = {pick.ask: pick for pick in entry.picks}
        questions = _offered(entry)
        labels = [question.label for question in questions]
        for row, question in enumerate(questions, 1):
            whose = entry.source.scenario.layout.label(question.id.partition(":")[2])
            name = question.label + f", {whose}" * (labels.count(question.label) > 1)
            self.lines.append(line := _Line(question, name, picks.get(question.id), units))
            for position, control in enumerate((line.asked, line.points, line.tolerance)):
                self._grid.addWidget(control, row, position)
            for signal in (line.asked.clicked, line.points.valueChanged, line.tolerance.textEdited):
                signal.connect(self._changed)

    def _changed(self) -> None:
        if not any(line.asked.isChecked() for line in self.lines):
            next(line for line in self.lines if line.asked is self.sender()).asked.setChecked(True)
        self.picked.emit(tuple(filter(None, [line.pick() for line in self.lines])))
