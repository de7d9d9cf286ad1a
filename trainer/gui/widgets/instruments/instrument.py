"""The base of the painted widgets: a face drawn once, and moving parts drawn over it."""

from PySide6.QtCore import QPoint, QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPixmap, QTransform
from PySide6.QtWidgets import QWidget

from trainer.gui.widgets.instruments.look import Look

_SMOOTH = QPainter.RenderHint.Antialiasing


class Instrument(QWidget):
    """Subclasses draw in `paint_face` what never moves, and the rest in `paint_live`."""

    opaque = False  # for one that changes often: it can be repainted without the plate

    def __init__(self, parent: QWidget | None, look: Look, name: str) -> None:
        super().__init__(parent)
        self.look = look
        self.setAccessibleName(name)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent, self.opaque)
        self._face = QPixmap()
        self._box = QRectF()
        self._pixels = QTransform()
        self._face_key: object = None

    def paint_face(self, painter: QPainter, box: QRectF) -> None:
        raise NotImplementedError

    def paint_live(self, painter: QPainter, box: QRectF) -> None:
        """Most instruments have something that moves."""

    def to_pixels(self) -> QTransform:
        """From the units that it is drawn in."""
        return QTransform.fromScale(self.look.zoom, self.look.zoom)

    def follow_look(self) -> None:
        """Take up other units or another finish. The plate's repaint passes an opaque one by."""
        self.update()

    def redraw_face(self) -> None:
        for instrument in (self, *self.findChildren(Instrument)):
            instrument._face_key = None
        self.update()

    def face(self) -> QPixmap:
        """What never moves. An opaque instrument's face has the plate behind it painted in."""
        look = self.look
        ratio = self.devicePixelRatioF()
        key = (self.geometry(), ratio, look.zoom, look.units, look.finish)
        if key != self._face_key:
            self._face_key = key
            self._box = look.box(self)
            self._pixels = self.to_pixels()
            # A little over, since at a scale such as 150% the edge falls inside a pixel.
            self._face = QPixmap((self.size() + QSize(2, 2)) * ratio)
            self._face.setDevicePixelRatio(ratio)
            self._face.fill(Qt.GlobalColor.black if self.opaque else Qt.GlobalColor.transparent)
            with QPainter(self._face) as painter:
                painter.translate(1, 1)
                if self.opaque and isinstance(plate := self.parentWidget(), Instrument):
                    painter.drawPixmap(-self.pos() - QPoint(1, 1), plate.face())
                painter.setRenderHint(_SMOOTH)
                painter.setTransform(self._pixels, combine=True)
                self.paint_face(painter, self._box)
        return self._face

    def paintEvent(self, event: QPaintEvent) -> None:
        face = self.face()
        with QPainter(self) as painter:
            painter.drawPixmap(-1, -1, face)
            painter.setRenderHint(_SMOOTH)
            painter.setTransform(self._pixels)
            self.paint_live(painter, self._box)
