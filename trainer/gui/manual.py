"""The manual, which F1 opens."""

import re
from collections.abc import Iterator

from PySide6.QtCore import QSize, Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QDesktopServices,
    QImage,
    QKeySequence,
    QPainter,
    QResizeEvent,
    QTextBlock,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextTable,
)
from PySide6.QtWidgets import QApplication, QDialog, QLineEdit, QListWidget, QTextBrowser, QWidget

from trainer.gui import theme
from trainer.gui.mac import with_key_names
from trainer.gui.widgets import dialogs
from trainer.gui.widgets.styled import button, column, label, row
from trainer.paths import RESOURCES
from trainer.reports.fonts import font

FOLDER = RESOURCES / "manual"
PICTURES = FOLDER / "pictures"
_MARGIN = 14
_CODE = QTextFormat.Property.BlockCodeLanguage


def topics() -> dict[str, str]:
    """The text of each page, in the order in which the index links to them."""
    index = (FOLDER / "index.md").read_text(encoding="utf-8")
    names = dict.fromkeys(["index", *re.findall(r"\]\(([\w-]+)\.md\)", index)])
    return {name: (FOLDER / f"{name}.md").read_text(encoding="utf-8") for name in names}


def anchor(heading: str) -> str:
    """What follows the # in a link to a heading."""
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def _prose(text: str) -> str:
    """A page as it is read, for searching: without its markup, link targets and line ends."""
    return " ".join(re.sub(r"\]\(.*?\)|[`*\[]", "", text).lower().split())


class _PageView(QTextBrowser):
    """A page whose pictures shrink to its width. Qt's own scaling breaks up their lettering."""

    def __init__(self) -> None:
        super().__init__(openLinks=False, searchPaths=[str(FOLDER)])
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self._pictures: dict[str, QImage] = {}

    def show_page(self, text: str) -> None:
        names = re.findall(r"!\[.*?\]\((.+?)\)", text)
        self._pictures = {name: QImage(str(FOLDER / name)) for name in names}
        self.setMarkdown(text)
        self.document().setDocumentMargin(_MARGIN)
        self._fit_pictures()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_pictures()

    def _fit_pictures(self) -> None:
        document = self.document()
        room = max(self.viewport().width() - 2 * _MARGIN, 1)
        for name, picture in self._pictures.items():
            fitted = _framed(picture, min(picture.width(), room), self.devicePixelRatio())
            document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), fitted)
        document.markContentsDirty(0, document.characterCount())


class Manual(QDialog):
    """A searchable list of pages beside the page being read."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Manual")
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self.resize(QSize(1280, 680).boundedTo(parent.screen().availableSize() * 0.95))
        self._topics = {name: with_key_names(text) for name, text in topics().items()}
        self._trail: list[tuple[str, int]] = []  # each page left, and how far it was scrolled
        self._showing = ""
        self._sought = ""
        self.back = button("← Back", self._go_back)
        self.back.setShortcut(QKeySequence.StandardKey.Back)
        self.back.setEnabled(False)
        self.found = label(wrap=True)
        self.found.hide()
        self.search = QLineEdit(placeholderText="Search the manual")
        self.search.setAccessibleName("Search the manual")
        self.search.textChanged.connect(self._filter)
        self.search.returnPressed.connect(self._find_next)
        self.contents = QListWidget()
        self.contents.setWordWrap(True)
        self.contents.setAccessibleName("Contents")
        self.contents.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.contents.addItems(
            [text.split("\n")[0].lstrip("# ").replace("`", "") for text in self._topics.values()]
        )
        self.contents.currentRowChanged.connect(self._turn)
        self.text = _PageView()
        self.text.setAccessibleName("Manual page")
        self.text.setFont(font(14))
        self.text.anchorClicked.connect(self._follow)
        self.text.highlighted.connect(self._show_address)
        side = column(row(self.back, (self.search, 1)), self.found, self.contents)
        self.setLayout(row((side, 1), (self.text, 3), margin=10))
        self.search.setFocus()

    def show_topic(self, name: str) -> None:
        self.contents.setCurrentRow(list(self._topics).index(name))
        self.search.clear()
        self.show()
        self.raise_()
        self.activateWindow()

    def _follow(self, link: QUrl) -> None:
        if link.scheme():  # a source on the web
            if not QDesktopServices.openUrl(link):
                dialogs.tell(self, "No browser opened", f"The address is {link.toString()}")
            return
        name = link.path().removesuffix(".md") or self._showing
        if name == self._showing:
            self._leave()
        self.show_topic(name)
        document = self.text.document()
        for block in _blocks(document):
            if block.blockFormat().headingLevel() and anchor(block.text()) == link.fragment():
                top = document.documentLayout().blockBoundingRect(block).top()
                self.text.verticalScrollBar().setValue(round(top))
                break

    def _show_address(self, link: QUrl) -> None:
        self.text.setToolTip(f"Opens {link.host()} in your browser" if link.scheme() else "")

    def _leave(self) -> None:
        """Note the place being read, to come back to."""
        if self._showing:
            self._trail.append((self._showing, self.text.verticalScrollBar().value()))
            self.back.setEnabled(True)

    def _go_back(self) -> None:
        name, scrolled = self._trail.pop()
        self._showing = ""
        self.show_topic(name)
        self._showing = name
        self.text.document().documentLayout().documentSize()  # lays out the whole page
        self.text.verticalScrollBar().setValue(scrolled)
        self.back.setEnabled(bool(self._trail))

    def _filter(self, typed: str) -> None:
        """List the pages that have the phrase or, if none has, all of its words."""
        pages = [_prose(text) for text in self._topics.values()]
        words = typed.lower().split()
        self._sought = " ".join(words)
        found = [self._sought in page for page in pages]
        if not any(found):
            self._sought = max(words, key=len)
            found = [all(word in page for word in words) for page in pages]
        self.found.setText("Enter finds the next." if any(found) else "No page has these words.")
        self.found.setVisible(bool(words))
        for index, shown in enumerate(found):
            self.contents.setRowHidden(index, not shown)
        if any(found) and not found[self.contents.currentRow()]:
            self.contents.setCurrentRow(found.index(True))
        self._find()

    def _find(self) -> None:
        self.text.moveCursor(QTextCursor.MoveOperation.Start)
        self.text.find(self._sought)

    def _find_next(self) -> None:
        """Go to the next match on this page, or else to the next page that is listed."""
        if not self._sought or self.text.find(self._sought):
            return
        listed = [n for n in range(self.contents.count()) if not self.contents.isRowHidden(n)]
        later = [n for n in listed if n > self.contents.currentRow()]
        if listed:
            self.contents.setCurrentRow((later or listed)[0])
            self._find()

    def _turn(self, index: int) -> None:
        self._leave()
        self._showing = list(self._topics)[index]
        self.text.show_page(self._topics[self._showing])
        document = self.text.document()
        for block in _blocks(document):
            _space(block)
        for frame in document.rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                style = frame.format()
                style.setCellPadding(5)
                style.setTopMargin(9)
                style.setBorderStyle(style.BorderStyle.BorderStyle_Solid)
                style.setBorderBrush(QColor(theme.colours().line))
                frame.setFormat(style)
        self._find()


def show_manual(over: QWidget, topic: str) -> None:
    """Open the manual as a child of a window or dialog, so that a modal one does not block it."""
    if isinstance(over, Manual) or isinstance(over.parent(), Manual):
        return
    direct = Qt.FindChildOption.FindDirectChildrenOnly
    manual = over.findChild(Manual, options=direct)
    if not manual:
        manual = Manual(over)
        if isinstance(over, QDialog):
            over.finished.connect(manual.close)
    close_manuals(but=manual)
    manual.show_topic(topic)


def close_manuals(but: Manual | None = None) -> None:
    for each in QApplication.topLevelWidgets():
        if isinstance(each, Manual) and each is not but:
            each.close()


def _framed(picture: QImage, width: int, pixel_ratio: float) -> QImage:
    """A picture at a width, with a line around it to tell it from the real window."""
    full_color = picture.convertToFormat(QImage.Format.Format_RGB32)
    smoothly = Qt.TransformationMode.SmoothTransformation
    fitted = full_color.scaledToWidth(int(width * pixel_ratio), smoothly)
    with QPainter(fitted) as painter:
        painter.setPen(QColor("gray"))
        painter.drawRect(fitted.rect().adjusted(0, 0, -1, -1))
    fitted.setDevicePixelRatio(pixel_ratio)
    return fitted


def _blocks(document: QTextDocument) -> Iterator[QTextBlock]:
    block = document.begin()
    while block.isValid():
        yield block
        block = block.next()


def _space(block: QTextBlock) -> None:
    """Give headings and paragraphs room, and let long lines of code wrap."""
    style = block.blockFormat()
    if style.headingLevel():
        style.setTopMargin(18 * (style.headingLevel() > 1))
        style.setBottomMargin(6)
    elif not (QTextCursor(block).currentTable() or style.hasProperty(_CODE)):
        style.setTopMargin(3 if block.textList() else 9)
        style.setBottomMargin(3 if block.textList() else 9)
    style.clearProperty(QTextFormat.Property.BlockNonBreakableLines)
    QTextCursor(block).setBlockFormat(style)
