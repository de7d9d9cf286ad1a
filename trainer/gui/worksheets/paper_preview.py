"""A preview of all the pages of a paper."""

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QHideEvent, QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import QStackedWidget

from trainer.gui.widgets.paper_view import PaperView
from trainer.gui.widgets.styled import label, restyle, scrolled
from trainer.reports.paper import Paper

_GAP = 10


class _Sheets(PaperView):
    """One page under another. Each is painted when it comes into view, and kept while there."""

    def __init__(self) -> None:
        super().__init__()
        self._painted: dict[int, QPixmap] = {}

    def show_paper(self, paper: Paper | None) -> None:
        self.paper = paper
        self._painted = {}
        pages = paper.page_count if paper else 0
        self.setMinimumHeight(pages * (round(self._sheet().height()) + _GAP))
        self.update()

    def _page(self, paper: Paper, index: int, size: QSize) -> QPixmap:
        if index not in self._painted:
            page = QPixmap(size * self.devicePixelRatioF())
            self._painted[index] = page
            page.setDevicePixelRatio(self.devicePixelRatioF())
            page.fill(Qt.GlobalColor.white)
            with QPainter(page) as painter:
                paper.paint_page(painter, index, QRectF(0, 0, size.width(), size.height()))
        return self._painted[index]

    def paintEvent(self, event: QPaintEvent) -> None:
        if paper := self.paper:
            sheet = self._sheet().toRect()
            places = [
                sheet.translated(0, index * (sheet.height() + _GAP))
                for index in range(paper.page_count)
            ]
            view = self.visibleRegion()
            self._painted = {n: p for n, p in self._painted.items() if view.intersects(places[n])}
            with QPainter(self) as painter:
                for index, place in enumerate(places):
                    if place.intersects(event.rect()):
                        painter.drawPixmap(place.topLeft(), self._page(paper, index, sheet.size()))

    def hideEvent(self, event: QHideEvent) -> None:
        self._painted = {}


class PaperPreview(QStackedWidget):
    """The pages, or in their place a message."""

    def __init__(self) -> None:
        super().__init__()
        self._sheets = _Sheets()
        self.message = label(role="muted", wrap=True)
        self.message.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.message.setMargin(30)
        area = scrolled(self._sheets)
        area.setAccessibleName("Preview")
        area.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.addWidget(self.message)
        self.addWidget(area)

    @property
    def paper(self) -> Paper | None:
        return self._sheets.paper

    def show_paper(self, paper: Paper) -> None:
        self._sheets.show_paper(paper)
        self.setCurrentIndex(1)

    def say(self, text: str, role: str = "muted") -> None:
        self._sheets.show_paper(None)
        self.message.setText(text)
        restyle(self.message, "role", role)
        self.setCurrentIndex(0)
