"""The words of a lesson."""

import re

from PySide6.QtGui import QTextBlockFormat, QTextCursor
from PySide6.QtWidgets import QTextBrowser

from trainer.gui.widgets.styled import lettered

_JOINED = re.compile(r" × |\d (?:psi|kPa|bar|gpm|L/min|ft|m|gal|L)\b")  # never broken over lines


class LessonText(QTextBrowser):
    def __init__(self) -> None:
        super().__init__(openLinks=False)
        lettered(self, "lesson")
        self.setAccessibleName("Lesson")
        self.document().setDocumentMargin(0)
        self.document().setIndentWidth(20)

    def show_markdown(self, text: str) -> None:
        self.setMarkdown(_JOINED.sub(lambda found: found[0].replace(" ", "\xa0"), text))
        airy = QTextBlockFormat()
        airy.setTopMargin(10)
        airy.setBottomMargin(0)
        airy.setLineHeight(4, QTextBlockFormat.LineHeightTypes.LineDistanceHeight.value)
        cursor = QTextCursor(self.document())
        cursor.select(QTextCursor.SelectionType.Document)
        cursor.mergeBlockFormat(airy)
