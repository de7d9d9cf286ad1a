from dataclasses import replace

from tests.records.support import attempt
from trainer.gui.widgets.problems.answer_lists import AnswerList


def test_long_answers_leave_every_column_in_sight(qtbot, workspace):
    choice = "D. Open the tank or throttle back, and radio “My water supply is weak or lost”"
    worked = "100+15.5*(150/100)^2*(200/100)+5 = 174.8 psi"
    answers = AnswerList(dated=True)
    qtbot.addWidget(answers)
    answers.resize(690, 200)
    answers.show()
    answers.show_attempts([replace(attempt(), typed=t, expected=choice) for t in (choice, worked)])
    qtbot.waitUntil(lambda: answers.header().length() <= answers.viewport().width(), timeout=1000)
    assert choice in answers.topLevelItem(0).toolTip(3)
    assert answers.topLevelItem(1).text(3).endswith("= 174.8 psi")
