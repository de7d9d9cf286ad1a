"""A pyqtgraph plot in the trainer's look."""

# isort: off
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame
import pyqtgraph as pg
# isort: on

from trainer.gui import theme
from trainer.gui.workspace import Workspace
from trainer.reports.fonts import font

HALF_LABEL = 7  # pixels that the label of a tick at an axis's very end reaches beyond it


class Plot(pg.PlotWidget):  # type: ignore[misc]
    """A plot for a card, which cannot be dragged out of view. Its axes follow the theme."""

    def __init__(self, workspace: Workspace, name: str) -> None:
        super().__init__(enableMenu=False)
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.plotItem.setMouseEnabled(x=False, y=False)
        self.plotItem.hideButtons()
        self.plotItem.layout.setContentsMargins(1, HALF_LABEL, 1, 1)
        workspace.theme_changed.connect(self._follow_theme)
        self._follow_theme()

    def set_labels(self, bottom: str, left: str) -> None:
        """Name the axes, with their units."""
        for side, text in (("bottom", bottom), ("left", left)):
            axis = self.plotItem.getAxis(side)
            axis.enableAutoSIPrefix(False)
            axis.setLabel(text or None, color=theme.colours().muted)
            axis.resizeEvent()  # only this centres a new label

    def _follow_theme(self) -> None:
        colours = theme.colours()
        self.setBackground(colours.card)
        for side in ("left", "bottom"):
            axis = self.plotItem.getAxis(side)
            axis.setPen(colours.line)
            axis.setTextPen(colours.muted)
            axis.setTickFont(font(11))
