"""Painting a live drawing cheaply, from cached layers."""

from PySide6.QtCore import QPoint, QPointF, QRect, QRectF, QSizeF
from PySide6.QtGui import QColor, QPainter, QPixmap

from trainer.reports.fireground.drawing import Drawing
from trainer.reports.fireground.hoses import (
    paint_couplings,
    paint_hoses,
    paint_supply,
    paint_unlaid,
)
from trainer.reports.fireground.lettering import paint_labels, paint_readouts
from trainer.reports.fireground.palette import Ink, Palette
from trainer.reports.fireground.scenery import paint_scenery
from trainer.reports.fireground.streams import paint_streams
from trainer.reports.fireground.water_state import HoseWater, WaterState


class LayerCache:
    """A drawing arranged in some room. Only the part of it in view is ever kept as pixels."""

    def __init__(self, drawing: Drawing, room: QSizeF, palette: Palette) -> None:
        self.scene, self.scale = drawing.arrange(room)
        self.size = self.scene.rect.size() * self.scale
        self.room = room
        self.palette = palette
        self.drop_pixels()

    def drop_pixels(self) -> None:
        """Give back their memory. They are painted again when they are next wanted."""
        self._view: tuple[QRect, float, float] | None = None
        self._hoses: HoseWater | None = None
        self._backdrop = self._couplings = self._still = QPixmap()

    def scaled(self, area: QRectF) -> QRectF:
        """An area of the scene, in pixels."""
        return QRectF(area.topLeft() * self.scale, area.size() * self.scale)

    def _ink(self, painter: QPainter, view: QRect) -> Ink:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        seen = QRectF(QPointF(view.topLeft()) / self.scale, QSizeF(view.size()) / self.scale)
        return Ink(painter, self.palette, seen).place(-view.x(), -view.y(), self.scale)

    def _blank(self, view: QRect, ratio: float, colour: QColor) -> QPixmap:
        layer = QPixmap(view.size() * ratio)
        layer.setDevicePixelRatio(ratio)
        layer.fill(colour)
        return layer

    def _paint_fixed_layers(self, view: QRect, ratio: float, fire: float) -> None:
        self._backdrop = self._blank(view, ratio, QColor(self.palette.ground))
        with QPainter(self._backdrop) as painter, self._ink(painter, view) as ink:
            paint_scenery(ink, self.scene, fire)
            paint_labels(ink, self.scene)
        self._couplings = self._blank(view, ratio, QColor(0, 0, 0, 0))
        with QPainter(self._couplings) as painter, self._ink(painter, view) as ink:
            paint_couplings(ink, self.scene)

    def paint(self, painter: QPainter, view: QRect, live: WaterState) -> None:
        """Paint the part in `view` at the painter's origin."""
        ratio = painter.device().devicePixelRatio()
        if (view, ratio, live.fire) != self._view:
            self._view = (view, ratio, live.fire)
            self._hoses = None
            self._paint_fixed_layers(view, ratio, live.fire)
        if live.hoses != self._hoses:
            self._hoses = live.hoses
            self._still = self._backdrop.copy()
            with QPainter(self._still) as layer:
                with self._ink(layer, view) as ink:
                    paint_hoses(ink, self.scene, live.hoses)
                layer.drawPixmap(QPoint(), self._couplings)
                with self._ink(layer, view) as ink:
                    paint_supply(ink, self.scene, live.hoses)
                    paint_unlaid(ink, self.scene, live.hoses)
        painter.drawPixmap(QPoint(), self._still)
        with self._ink(painter, view) as ink:
            paint_streams(ink, self.scene, live)
            paint_readouts(ink, self.scene, live)
