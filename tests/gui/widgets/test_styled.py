from trainer.gui.widgets.styled import label


def test_a_line_does_not_end_inside_a_unit(qapp):
    def lines(text):
        made = label(text, wrap=True)
        assert made.text() == text
        return round(made.heightForWidth(1) / made.fontMetrics().height())

    assert (lines("and/or"), lines("L/min"), lines("L/s"), lines("psi/ft")) == (2, 1, 1, 1)
