"""The skill sheet of a drill: result, checklist, every lost point, notes and signatures."""

from functools import partial
from math import ceil

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from trainer.reports.paper import SHADE, PageSize, Paper, PaperTable
from trainer.reports.paper_text import HEADING, SMALL, TITLE, Style, text_height
from trainer.reports.signatures import SIGNATURE_GAP, signature_lines
from trainer.training.drills.examination import Examination
from trainer.training.drills.observing.frames import FRAME
from trainer.training.drills.recording import Recording
from trainer.training.drills.run_log import EntryKind
from trainer.training.drills.scoring.scorecard import Scorecard
from trainer.training.drills.scoring.sightings import could_arise, sighting
from trainer.training.drills.scoring.stored_text import in_units, points
from trainer.training.drills.series import INTAKE, PUMP, all_series, time_ticks
from trainer.units import Kind, Units, clock, dated

_CELL = Style(8.5)
_RESULT = Style(15, bold=True)
_AXIS = Style(7, align=">")
_CHART_HEIGHT = 84.0
_AXIS_WIDTH = 30.0
_GRID = {"psi": 50, "kPa": 250, "bar": 2.5, "MPa": 0.25}
_WRITING_LINES = 2
_LINE_GAP = 18.0


def skill_sheet(recording: Recording, units: Units, size: PageSize) -> Paper:
    scenario = recording.scenario
    card = recording.ledger.card
    footer = f"{recording.name} · {scenario.title} · A simulated drill, not a certification"
    paper = Paper(f"Skill sheet: {scenario.title}", size, footer)
    paper.write("Pump operator skill sheet", TITLE, after=0)
    attempt = "Retest" if recording.examination.retest else "First test"
    paper.write(f"{scenario.title} · {attempt}", HEADING, after=6)
    facts = [
        ("Trainee", recording.heading.trainee, "Date", dated(recording.heading.started)),
        ("Engine", scenario.engine.title, "Rules", scenario.rules.title),
        ("Run", recording.circumstances, "Variation", str(recording.heading.seed)),
    ]
    paper.table(PaperTable(facts, (1, 5.4, 1.2, 2.8), "<<<<", _CELL, header=False, bold=(0, 2)))
    _result(paper, recording)
    _checklist(paper, recording.examination)
    _objectives(paper, recording, units)
    _chart(paper, recording, units)
    _losses(paper, card, units)
    _references(paper, recording.examination)
    _notes_and_signatures(paper, recording)
    return paper


def _heading(paper: Paper, text: str, needs: float = 30.0) -> None:
    paper.keep(HEADING.leading + needs)
    paper.write(text, Style(10.5, bold=True), after=2)


def _result(paper: Paper, recording: Recording) -> None:
    grounds = recording.grounds
    left = paper.body.left()
    width = paper.body.width()
    headline = f"{recording.result.upper()}: {points(recording.ledger.card.score)} of 100"
    if recording.examination.override:
        headline += f", by override (computed: {recording.computed_result.upper()})"
    top = text_height(headline, width - 16, _RESULT)
    height = top + text_height(grounds, width - 16, _CELL) + 10
    paper.box(QRectF(left, paper.y, width, height), SHADE)
    paper.text(left + 8, paper.y + 4, width - 16, headline, _RESULT)
    paper.text(left + 8, paper.y + 4 + top, width - 16, grounds, _CELL)
    paper.y += height + 8


def _checklist(paper: Paper, examination: Examination) -> None:
    rows = [
        (
            str(place),
            item.text,
            item.reference,
            "Critical" * item.critical,
            "FAIL" if item.passed is False else item.finding,
        )
        for place, item in enumerate(examination.checklist, 1)
    ]
    if rows:
        head = ("No.", "Examiner's checklist", "Reference", "", "Result")
        paper.table(PaperTable([head, *rows], (0.6, 5.2, 2.3, 1, 1.3), "<<<<<", _CELL))


def _references(paper: Paper, examination: Examination) -> None:
    if rows := [(text,) for text in examination.references]:
        paper.table(PaperTable([("References",), *rows], (1,), "<", _CELL))


def _of(possible: float) -> str:
    return points(possible) if possible else ""


def _objectives(paper: Paper, recording: Recording, units: Units) -> None:
    card = recording.ledger.card
    rows = [("Objective", "Measured", "Points", "Of")]
    rows += [
        (i.label, in_units(i.detail, units), points(i.earned), _of(i.possible)) for i in card.items
    ]
    paper.table(PaperTable(rows, (2.4, 6.4, 0.9, 0.7), "<<>>", _CELL))
    critical = [("Critical item", "Finding")]
    for item in recording.scenario.rules.scoring.critical:
        if not could_arise(item, recording.frames):
            continue
        failed = [
            (each.label, f"FAILED at {clock(each.time)}. {in_units(each.reason, units)}")
            for each in card.failures
            if each.critical == item
        ]
        critical += failed or [(item.label, sighting(item, recording.frames, card))]
    if len(critical) > 1:
        paper.table(PaperTable(critical, (2.8, 7.6), "<<", _CELL))


def _losses(paper: Paper, card: Scorecard, units: Units) -> None:
    losses = [(loss, item) for item in card.items for loss in item.losses]
    rows = [
        (clock(loss.time), item.label, in_units(loss.reason, units), f"−{points(loss.points)}")
        for loss, item in sorted(losses, key=lambda pair: pair[0].time)
    ]
    if rows:
        _heading(paper, "Points lost")
        head = ("Time", "Objective", "Reason", "Points")
        paper.table(PaperTable([head, *rows], (0.8, 2.1, 6.6, 0.9), "<<<>", _CELL))


def _curve(curve: QPolygonF, style: Qt.PenStyle, painter: QPainter, _: QRectF) -> None:
    painter.setPen(QPen(QColor("black"), 0.9, style))
    painter.drawPolyline(curve)


def _chart(paper: Paper, recording: Recording, units: Units) -> None:
    series = all_series(recording.frames)
    symbol = units.symbol(Kind.PRESSURE)
    faults = [mark for mark in recording.ledger.marks if mark.source is EntryKind.FAULT]
    _heading(paper, f"Pump pressure, {symbol}", _CHART_HEIGHT + 50)
    left = paper.body.left() + _AXIS_WIDTH
    width = paper.body.width() - _AXIS_WIDTH - 12
    box = QRectF(left, paper.y + 10, width, _CHART_HEIGHT)
    scale = units.value(1, Kind.PRESSURE)
    length = max(recording.length, 1.0)
    highest = scale * max(100, *series[PUMP].values, *(band[3] for band in series[PUMP].bands))
    step = _GRID[symbol] * ceil(highest / _GRID[symbol] / 5)
    lines = ceil(highest / step)

    def at(time: float, pressure: float) -> QPointF:
        x = box.left() + box.width() * min(time, length) / length
        return QPointF(x, box.bottom() - box.height() * max(0, pressure) * scale / (step * lines))

    for start, stop, low, high in series[PUMP].bands:
        paper.box(QRectF(at(start, high), at(stop, low)), "#cfcfcf", outline="")
    for level in (line * step / scale for line in range(lines + 1)):
        paper.line(QLineF(at(0, level), at(length, level)), weight=0.25)
        figure = units.number(level, Kind.PRESSURE)
        paper.text(left - _AXIS_WIDTH, at(0, level).y() - 5, _AXIS_WIDTH - 3, figure, _AXIS)
    for time in time_ticks(length):
        paper.text(at(time, 0).x() - 20, box.bottom() + 2, 40, clock(time), Style(7, align="^"))
    for place, fault in enumerate(faults, 1):
        x = at(fault.time, 0).x()
        paper.line(QLineF(x, box.top(), x, box.bottom()), "black")
        paper.text(x - 10, box.top() - 10, 20, str(place), Style(7, bold=True, align="^"))
    for name, style in ((PUMP, Qt.PenStyle.SolidLine), (INTAKE, Qt.PenStyle.DotLine)):
        known = enumerate(series[name].values)
        curve = QPolygonF([at(i * FRAME, value) for i, value in known])
        paper.draw(box, partial(_curve, curve, style))
    paper.y = box.bottom() + 14
    key = "Solid: pump. Dotted: intake. Shaded: the pressure that the crews needed."
    listed = [
        f"{place}: {fault.text} at {clock(fault.time)}." for place, fault in enumerate(faults, 1)
    ]
    paper.write(" ".join([key, *["Faults:"] * bool(faults), *listed]), SMALL, after=8)


def _notes_and_signatures(paper: Paper, recording: Recording) -> None:
    left = paper.body.left()
    width = paper.body.width()
    signing = 2 * SIGNATURE_GAP + SMALL.leading
    _heading(paper, "Instructor's notes", 30 if recording.ledger.notes else signing)
    if notes := [(clock(note.time), note.text) for note in recording.ledger.notes]:
        paper.table(PaperTable(notes, (0.8, 9.6), "<<", _CELL, header=False), after=0)
    paper.keep(signing)
    spare = int((paper.room - signing) / _LINE_GAP)  # rather than another page
    for _ in range(min(_WRITING_LINES, spare)):
        paper.y += _LINE_GAP
        paper.line(QLineF(left, paper.y, left + width, paper.y), weight=0.3)
    signature_lines(paper, "Instructor", "Trainee")
