import pytest
from PySide6.QtGui import QPainter, QPicture

from trainer.gui.drill.traces import Traces
from trainer.gui.widgets.plot import Plot


def left_labels(plot):
    """Where each label of the upright axis is drawn, in the plot's pixels, by its text."""
    axis = plot.getAxis("left")
    picture = QPicture()
    painter = QPainter(picture)
    *_, labels = axis.generateDrawSpecs(painter)
    painter.end()
    return {text: axis.mapRectToScene(place) for place, _, text in labels}


@pytest.mark.parametrize("kind", ["plain", "with no time axis"])
def test_the_labels_at_both_ends_of_an_axis_show_whole(qtbot, workspace, kind):
    holder = Plot(workspace, "Pressure") if kind == "plain" else Traces(workspace)
    plot = holder if kind == "plain" else holder.pump
    qtbot.addWidget(holder)
    plot.getAxis("left").setTicks([[(0, "0"), (400, "400")]])
    plot.setYRange(0, 400, padding=0)
    holder.resize(600, 220)
    holder.show()
    holder.grab()
    labels = left_labels(plot)
    assert labels["400"].top() >= 0
    assert labels["0"].bottom() <= plot.height()
