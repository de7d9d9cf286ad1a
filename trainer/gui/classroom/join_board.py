"""How to join: the code, the address and the QR code, to be read from the back of a room."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QFontMetrics, QResizeEvent
from PySide6.QtWidgets import QLabel, QSizePolicy, QWidget

from trainer.classroom.addresses import Address
from trainer.gui.classroom.qr_code import QrCode
from trainer.gui.models.classroom.hosted_class import HostedClass
from trainer.gui.widgets.styled import column, holder, label, row
from trainer.gui.widgets.title_label import TitleLabel
from trainer.reports.fonts import font

_STEPS = "On a computer: Class, then Join a class.\nOn a phone: scan the square."
_LOCKED = "The class is locked.\nNo one new can join."


class JoinBoard(QWidget):
    """Its words grow with it."""

    def __init__(self, hosted: HostedClass) -> None:
        super().__init__()
        self._hosted = hosted
        self.title = TitleLabel()
        self.steps = label(role="muted")
        self.code = label(role="heading")
        self.address = label(role="heading")
        self.code.setAccessibleName("Join code")
        self.address.setAccessibleName("Address")
        self.address.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.joined = TitleLabel("muted")
        self.qr = QrCode()
        self._captions = [label("Code", "muted"), label("Address", "muted")]
        code, address = self._captions
        parts = self.title, self.steps, None, code, self.code, None, address, self.address, None
        self._words = holder(column(*parts, self.joined, spacing=2))
        self._words.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setLayout(row((self._words, 3), (self.qr, 2), spacing=24, margin=24))

    def show_address(self, address: Address) -> None:
        hosted = self._hosted
        self.title.show_title(hosted.room.title)
        self.steps.setText(_LOCKED if hosted.room.locked else _STEPS)
        self.code.setText(hosted.code)
        self.qr.show_text(hosted.room.join_url(address))
        names = [tile.seat.name for tile in reversed(hosted.tiles) if tile.connected]
        no_one = "No one is connected." if hosted.tiles else "No one has joined yet."
        joined = f"{len(names)} joined: {', '.join(names)}" if names else no_one
        self.joined.show_title(joined)
        if self.address.text() != str(address):
            self.address.setText(str(address))
            self._fit()

    def _fit(self) -> None:
        width = self.width() * 0.55 - 24
        unit = min(self.height() / 30, width / 34)
        sizes: dict[QLabel, float] = {self.title: 2, self.steps: 1.2, self.joined: 1.1}
        sizes |= {self.code: 7, self.address: 3.4} | dict.fromkeys(self._captions, 1.3)
        long = QFontMetrics(font(100, bold=True)).horizontalAdvance(self.address.text()) / 100
        sizes[self.address] = min(sizes[self.address], width / unit / max(long, 1))
        for part, size in sizes.items():
            part.setStyleSheet(f"font-size: {max(13, int(size * unit))}px;")

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()
