import pytest
from PySide6.QtWidgets import QDialog, QLabel, QLineEdit

from trainer.gui.widgets.forms.labeled_field import LabeledField
from trainer.gui.widgets.styled import column


@pytest.fixture
def field(qtbot):
    made = LabeledField("<b>Flow", QLineEdit())
    qtbot.addWidget(made)
    made.show()
    return made


def showing(field):
    return [part.text() for part in field.findChildren(QLabel) if part.isVisible()]


def test_only_the_parts_with_something_to_say_show(field):
    assert showing(field) == ["<b>Flow"]
    field.set_unit("gpm")
    field.set_hint("At the nozzle.")
    field.set_name("Flow", captioned=False)
    assert showing(field) == ["gpm", "At the nozzle."]
    assert field.control.accessibleName() == "Flow"


def test_an_error_is_shown_ringed_and_spoken_until_it_is_cleared(field):
    control = field.control
    field.mark("Too much.")
    assert "Too much." in showing(field) and control.property("invalid")
    assert (field.error, control.accessibleDescription()) == ("Too much.", "Too much.")
    field.mark("")
    assert showing(field) == ["<b>Flow"] and not control.property("invalid")


def test_a_dialog_grows_to_hold_a_long_error(qtbot):
    dialog = QDialog()
    qtbot.addWidget(dialog)
    field = LabeledField("Date", QLineEdit())
    dialog.setLayout(column(field))
    dialog.setFixedWidth(300)
    dialog.show()
    height = field.control.height()
    field.mark("This takes several lines to say. " * 6)
    reason = field.reason
    qtbot.waitUntil(
        lambda: reason.height() >= reason.heightForWidth(reason.width()) > 3 * height / 2
    )
    assert field.control.height() == height
