"""The dark and light themes."""

from dataclasses import asdict, dataclass
from string import Template

from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from trainer.paths import RESOURCES
from trainer.reports.fonts import font

TEXT_SIZE = 13
SHEET = RESOURCES / "theme.qss"


@dataclass(frozen=True)
class Colours:
    """Text colours have a contrast of at least 4.5 to 1 on `window`, `card` and `field`."""

    name: str
    window: str
    card: str
    field: str
    raised: str  # buttons
    hover: str
    line: str
    text: str
    muted: str
    accent: str
    on_accent: str
    selected: str
    good: str
    warning: str
    bad: str
    water: str


DARK = Colours(
    name="dark",
    window="#15181c",
    card="#21252c",
    field="#14171b",
    raised="#373d47",
    hover="#454c58",
    line="#3d444f",
    text="#eceef1",
    muted="#a3aab5",
    accent="#ff8a33",
    on_accent="#1a0d02",
    selected="#4d3a2b",
    good="#5ce394",
    warning="#ffc857",
    bad="#ff8080",
    water="#6db8ff",
)
LIGHT = Colours(
    name="light",
    window="#e9ecf0",
    card="#ffffff",
    field="#f7f8fa",
    raised="#dde1e7",
    hover="#cdd3db",
    line="#bfc6d0",
    text="#171a1f",
    muted="#555e6b",
    accent="#b04600",
    on_accent="#ffffff",
    selected="#ffe0c7",
    good="#11713a",
    warning="#875700",
    bad="#b92020",
    water="#0d5fb3",
)
THEMES = {theme.name: theme for theme in (DARK, LIGHT)}
_in_use = [DARK]


def colours() -> Colours:
    """The colours now in use."""
    return _in_use[0]


def _palette(theme: Colours) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(theme.raised), QColor(theme.window))
    for colour, roles in (
        (theme.text, (role.WindowText, role.Text, role.ButtonText, role.HighlightedText)),
        (theme.field, (role.Base,)),
        (theme.card, (role.AlternateBase,)),
        (theme.selected, (role.Highlight,)),
        (theme.muted, (role.PlaceholderText,)),
        (theme.water, (role.Link, role.LinkVisited)),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(theme.muted))
    return palette


def apply(name: str) -> None:
    """Dress the whole application in a theme."""
    app = QApplication.instance()
    theme = THEMES.get(name, DARK)
    if not isinstance(app, QApplication) or app.property("theme") == theme.name:
        return
    if app.property("theme") is None:
        app.setStyle("Fusion")
        app.setFont(font(TEXT_SIZE))
    app.setProperty("theme", theme.name)
    _in_use[0] = theme
    app.setStyleSheet("")  # or Qt restyles each widget again for each of its ancestors
    app.setPalette(_palette(theme))
    sheet = Template(SHEET.read_text(encoding="utf-8"))
    app.setStyleSheet(sheet.substitute(asdict(theme), icons=(RESOURCES / "icons").as_posix()))
