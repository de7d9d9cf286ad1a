"""The scorecard on screen. Each time in it is a link to that moment."""

from html import escape

from PySide6.QtCore import QUrl, Signal
from PySide6.QtWidgets import QTextBrowser

from trainer.gui import theme
from trainer.training.drills.recording import Recording
from trainer.training.drills.scoring.pair import Pair
from trainer.training.drills.scoring.scorecard import NO_FOAM, Scorecard, ScoredObjective
from trainer.training.drills.scoring.stored_text import in_units, points
from trainer.units import Units, clock


def _line(time: float, reason: str, cost: str, units: Units) -> str:
    link = f'<a href="#{time}" style="color: {theme.colours().water}">{clock(time)}</a>'
    figure = f'<td align="right" style="color: {theme.colours().bad}">{cost}</td>'
    return f"<tr><td>{link}&nbsp; {escape(in_units(reason, units))}</td>{figure}</tr>"


def _objective(item: ScoredObjective, earlier: Scorecard | None, units: Units) -> str:
    colours = theme.colours()
    amiss = item.losses or item.objective == NO_FOAM
    sign, colour = ("▼", colours.warning) if amiss else ("✓", colours.good)
    name = f'<b><span style="color: {colour}">{sign}</span> {escape(item.label)}</b>'
    was = (
        next((i for i in earlier.items if i.objective == item.objective), None) if earlier else None
    )
    before = f"was&nbsp;{points(was.earned)}/{points(was.possible)}" if was and was.possible else ""
    earned = points(item.earned).replace("-", "−")
    figure = f"<b>{earned}</b>" + f"/{points(item.possible)}" * bool(item.possible)
    return (
        f'<tr><td width="80%" style="padding-top: 7px">{name}</td>'
        f'<td align="right" style="padding-top: 7px">{figure}</td></tr>'
        f'<tr><td style="color: {colours.muted}">{escape(in_units(item.detail, units))}</td>'
        f'<td align="right" style="color: {colours.water}">{before}</td></tr>'
    ) + "".join(
        _line(loss.time, loss.reason, f"−{points(loss.points)}", units) for loss in item.losses
    )


def _examined(recording: Recording) -> list[str]:
    """The override with its reason, and the checklist items that were failed."""
    examination = recording.examination
    lines = list(map(escape, recording.grounds.splitlines())) if examination.override else []
    for item in examination.checklist:
        if item.passed is False:
            name = "Critical checklist item" if item.critical else "Checklist item"
            sign = f'<b style="color: {theme.colours().bad}">✕ {name} failed:</b>'
            lines.append(f"{sign} {escape(item.text)}")
    return [f'<tr><td colspan="2" style="padding-bottom: 5px">{line}</td></tr>' for line in lines]


def _heading(words: str, figure: str = "") -> str:
    style = 'style="padding-top: 12px"'
    return (
        f'<tr><td {style}><b>{escape(words)}</b></td><td align="right" {style}>{figure}</td></tr>'
    )


def _pair(pair: Pair, units: Units) -> list[str]:
    """The pair's result, and what the other engine's operator is charged with."""
    other = pair.partner
    card = other.card
    losses = sorted((loss for item in card.items for loss in item.losses), key=lambda x: x.time)
    return [
        _heading(f"The pair: {pair.result}", f"<b>{points(pair.score)}</b>/100"),
        *(_line(lost.time, lost.reason, "✕", units) for lost in pair.lost),
        _heading(f"{other.label}: {card.result}", f"<b>{points(card.score)}</b>/100"),
        *(_line(failure.time, failure.reason, "✕", units) for failure in card.failures),
        *(_line(loss.time, loss.reason, f"−{points(loss.points)}", units) for loss in losses),
    ]


class ScorecardView(QTextBrowser):
    sought = Signal(float)

    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self.setAccessibleName("Scorecard")
        self.anchorClicked.connect(self._seek)

    def show_card(self, recording: Recording, earlier: Scorecard | None, units: Units) -> None:
        card = recording.ledger.card
        lesson = recording.scenario.spec.lesson
        colours = theme.colours()
        rows = _examined(recording)
        for failure in card.failures:
            name = f'<b style="color: {colours.bad}">✕ {escape(failure.label)}</b>'
            rows += [
                f'<tr><td colspan="2">{name}</td></tr>',
                _line(failure.time, failure.reason, "", units),
            ]
        rows += [_objective(item, earlier, units) for item in card.items]
        if pair := recording.ledger.pair:
            rows += _pair(pair, units)
        rows = rows or ['<tr><td colspan="2">The run was too short to score.</td></tr>']
        if lesson:
            rows.append(_heading("What this drill teaches"))
            rows.append(f'<tr><td colspan="2">{escape(lesson)}</td></tr>')
        self.setHtml(f'<table width="100%" cellspacing="0" cellpadding="1">{"".join(rows)}</table>')

    def _seek(self, link: QUrl) -> None:
        self.sought.emit(float(link.fragment()))
