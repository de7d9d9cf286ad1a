"""A round, bezelled pressure gauge with a damped needle."""

from math import cos, exp, radians, sin

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPainterPath, QPen, QResizeEvent, QTransform
from PySide6.QtWidgets import QWidget

from trainer.gui.widgets.instruments import paint
from trainer.gui.widgets.instruments.instrument import Instrument
from trainer.gui.widgets.instruments.look import BLACK, Look
from trainer.reports.dial import START, Dial
from trainer.units import Kind, number

Area = tuple[float, float, float, float]  # left, top, right, bottom

_DAMPING = 0.12  # seconds for a needle to cover most of the way
_AT_REST = 0.05  # psi
_VISIBLE_MOVE = 0.25  # pixels, at the needle's tip
_NEEDLE_RED = "#c8201a"
_NEEDLE_BRUSH = QBrush(QColor(_NEEDLE_RED))
_HUB_BRUSH = QBrush(QColor(BLACK))
_HUB = QPointF()
# The dial is drawn with a radius of 100.
_SIZE = 204
_DIGITS = (-40, 48, 40, 78)
_FIGURE = paint.around(0, 63, 62, 24)
_TIP = 78
_TAIL = 18
_NEEDLE = QPainterPath()
_NEEDLE.addPolygon(
    [QPointF(-0.7, -_TIP), QPointF(0.7, -_TIP), QPointF(3.6, _TAIL), QPointF(-3.6, _TAIL)]
)
_BOSS = QPainterPath()
_BOSS.addEllipse(_HUB, 8, 8)


def _at(angle: float, radius: float) -> QPointF:
    return QPointF(radius * sin(radians(angle)), -radius * cos(radians(angle)))


def _swept(start: float, stop: float) -> Area:
    """The part of the dial that a needle covers at either of two angles."""
    x0 = sin(radians(start))
    x1 = sin(radians(stop))
    y0 = -cos(radians(start))
    y1 = -cos(radians(stop))
    xs = _TIP * x0, _TIP * x1, -_TAIL * x0, -_TAIL * x1
    ys = _TIP * y0, _TIP * y1, -_TAIL * y0, -_TAIL * y1
    return min(xs) - 6, min(ys) - 6, max(xs) + 6, max(ys) + 6


class Gauge(Instrument):
    """The smaller it is, the fewer numerals it prints. A master gauge prints its reading too."""

    opaque = True

    def __init__(
        self,
        parent: QWidget,
        look: Look,
        name: str,
        colour: str,
        *,
        master: bool = False,
        compound: bool = False,
    ) -> None:
        super().__init__(parent, look, name)
        self._colour = colour
        self._master = master
        self._compound = compound
        self._scale = 1.0  # pixels to a unit of the dial
        self._middle = 0.0, 0.0
        self._ink = BLACK  # of the reading
        self.pressure = 0.0
        self.needle = 0.0  # the pressure that the needle has reached
        self._dial = self.scale()
        self._angle = self._dial.zero
        self.reading = self._dial.reading(0.0)

    def scale(self) -> Dial:
        return Dial.of(self.look.units, self._compound, self.look.high_pressure)

    def show_pressure(self, psi: float) -> None:
        if psi != self.pressure:
            self.pressure = psi
            self._read()

    def follow_look(self) -> None:
        self._dial = self.scale()
        self._angle = self._dial.angle(self.needle)
        self._read()
        super().follow_look()

    def _read(self) -> None:
        if self._master and (reading := self._dial.reading(self.pressure)) != self.reading:
            if reading[1] != self.reading[1]:
                self.redraw_face()
            self.reading = reading
            self._ink = _NEEDLE_RED if self._dial.shows_vacuum(self.pressure) else BLACK
            self.setAccessibleDescription(" ".join(reading))
            self._update_area(*_DIGITS)

    @property
    def moving(self) -> bool:
        return self.needle != self.pressure

    def swing(self, seconds: float) -> None:
        """Let the needle move for a time."""
        gap = (self.pressure - self.needle) * exp(-seconds / _DAMPING)
        self.needle = self.pressure - (gap if abs(gap) > _AT_REST else 0.0)
        angle = self._dial.angle(self.needle)
        if radians(abs(angle - self._angle)) * _TIP * self._scale > _VISIBLE_MOVE:
            self._update_area(*_swept(self._angle, angle))
            self._angle = angle

    def _update_area(self, left: float, top: float, right: float, bottom: float) -> None:
        """Repaint only a part of the dial."""
        scale = self._scale
        x, y = self._middle
        self.update(
            int(x + left * scale),
            int(y + top * scale),
            int((right - left) * scale) + 2,
            int((bottom - top) * scale) + 2,
        )

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._scale = min(self.width(), self.height()) / _SIZE
        self._middle = self.width() / 2, self.height() / 2

    def to_pixels(self) -> QTransform:
        return QTransform.fromTranslate(*self._middle).scale(self._scale, self._scale)

    def paint_face(self, painter: QPainter, box: QRectF) -> None:
        size = min(box.width(), box.height())
        high = QPointF(-70, -70)
        low = QPointF(70, 70)
        paint.disc(painter, QPointF(0, 2), 100, QColor(0, 0, 0, 90))
        paint.disc(painter, _HUB, 100, paint.chrome(high, low))
        paint.disc(painter, _HUB, 94, paint.chrome(low, high))
        paint.disc(painter, _HUB, 91.5, self._colour)
        face = paint.glow(_HUB, 85, (0, "#ffffff"), (0.9, "#f4f3ec"), (1, "#c4c3bb"))
        paint.disc(painter, _HUB, 85, face)
        if self._dial.deepest:
            self._paint_vacuum(painter)
        self._paint_scale(painter, size)
        if self._master:
            paint.text(
                painter, paint.around(0, 25, 66, 12), self.reading[1], 12, self._ink, bold=False
            )
        elif size >= 110:
            unit = self.look.units.symbol(Kind.PRESSURE)
            paint.text(painter, paint.around(0, 64, 60, 20), unit, 15, "#555a61", bold=False)

    def _paint_scale(self, painter: QPainter, size: float) -> None:
        dial = self._dial
        parts = 5 if size >= 110 else 1
        stride = 1 if self._master else 2
        if size < 110 and dial.top >= 100:  # it has room for only three long numerals
            stride = round(dial.top / dial.step) // 2
        for n in range(round(dial.top / dial.step) * parts + 1):
            angle = dial.mark(n * dial.step / parts)
            major = n % parts == 0
            painter.setPen(QPen(QColor(BLACK), max(2.4 if major else 1.0, 130 / size)))
            painter.drawLine(_at(angle, 82), _at(angle, 71 if major else 77))
            if size >= 76 and n % (parts * stride) == 0:
                words = f"{n * dial.step / parts:g}"
                height = (14 if self._master else 18 if size >= 110 else 23) - 2 * (len(words) > 3)
                width = paint.text_width(words, height)
                # Wide numerals at the sides stand further in, to clear their marks.
                reach = abs(sin(radians(angle))) * width + abs(cos(radians(angle))) * height * 0.8
                spot = _at(angle, 67 - reach / 2)
                place = paint.around(spot.x(), spot.y(), width + 2, height)
                paint.text(painter, place, words, height, BLACK)

    def _paint_vacuum(self, painter: QPainter) -> None:
        dial = self._dial
        span = self._dial.zero - START
        painter.setPen(QPen(QColor(_NEEDLE_RED), 4, c=Qt.PenCapStyle.FlatCap))
        painter.drawArc(QRectF(-80, -80, 160, 160), round((90 - dial.zero) * 16), round(span * 16))
        for share in (0.5, 1.0):
            angle = dial.zero - span * share
            painter.setPen(QPen(QColor(_NEEDLE_RED), 2))
            painter.drawLine(_at(angle, 82), _at(angle, 72))
            spot = _at(angle, 59)
            words = number(dial.deepest * share, 2)
            paint.text(painter, paint.around(spot.x(), spot.y(), 26, 12), words, 11, _NEEDLE_RED)

    def paint_live(self, painter: QPainter, box: QRectF) -> None:
        if self._master:
            paint.text(painter, _FIGURE, self.reading[0], 24, self._ink)
        painter.rotate(self._angle)
        painter.fillPath(_NEEDLE, _NEEDLE_BRUSH)
        painter.fillPath(_BOSS, _HUB_BRUSH)
