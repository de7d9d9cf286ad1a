"""The form of a service test: its readings, the pump's verdict, the trainee's result."""

from trainer.hydraulics.sizes import show_size
from trainer.reports.paper import PageSize, Paper, PaperTable
from trainer.reports.paper_text import HEADING, SMALL, TITLE, Style
from trainer.reports.signatures import SIGNATURE_GAP, signature_lines
from trainer.training.drills.recording import Recording
from trainer.training.drills.run_log import Heading
from trainer.training.drills.scoring.stored_text import points
from trainer.training.drills.service_test import findings, wording
from trainer.training.drills.service_test.program import Check, Part
from trainer.training.drills.service_test.readings import Outcome, Reading
from trainer.training.drills.service_test.run import ServiceTest
from trainer.units import Kind, Units, clock, dated

_CELL = Style(8)
_NOTICE = "Training exercise on a simulated pump. This is not a certification of any apparatus."
_SAID = {True: "the pump passes", False: "the pump fails", None: "none given"}


def service_test_form(recording: Recording, units: Units, size: PageSize) -> Paper:
    """Raises `InputError` if the recording has no sound findings."""
    test = findings.reopened(recording)
    paper = Paper("Annual pump service test: training exercise", size, _NOTICE)
    paper.write("Annual pump service test", TITLE, after=0)
    paper.write(_NOTICE, Style(9.5, bold=True), after=6)
    _facts(paper, test, recording.heading, units)
    parts = [("Part", "Required", "Found", "Result")]
    parts += [_part_row(test, part, units) for part in test.parts]
    paper.table(PaperTable(parts, (2, 4.4, 3, 1.1), "<<<<", _CELL))
    _readings(paper, test, units)
    paper.write(wording.tolerances(units), SMALL)
    for each in test.readings:
        if each.outcome is Outcome.VOID:
            paper.write(f"Void at {clock(each.time)}, {each.part.title}: {each.remark}", SMALL, 2)
    paper.keep(4 * HEADING.leading + 2 * SIGNATURE_GAP + SMALL.leading)
    paper.write(wording.verdict(test), HEADING)
    paper.write(
        f"Trainee's conclusion: {_SAID[test.says_pass]}."
        f" Trainee's result: {recording.result.upper()},"
        f" {points(recording.ledger.card.score)} of 100. {recording.grounds}",
        Style(9),
    )
    signature_lines(paper, "Operator", "Instructor")
    return paper


def _facts(paper: Paper, test: ServiceTest, heading: Heading, units: Units) -> None:
    site = test.site
    spec = site.engine.spec
    supply = site.supply
    assert supply.hose
    rating = f"{units.flow(spec.rating)} at {units.pressure(spec.rated_pressure)}"
    hose = f"{units.length(supply.hose.length, 0)} of {show_size(supply.hose.size, units)}"
    suction = f"{units.length(supply.lift)} lift, {supply.lines} × {hose}"
    rows = [
        ("Operator", heading.trainee, "Date", dated(heading.started)),
        ("Engine", site.engine.title, "Rating", rating),
        ("Draft", suction, "Variation", str(heading.seed)),
    ]
    paper.table(PaperTable(rows, (1.1, 5, 1.2, 3), "<<<<", _CELL, header=False, bold=(0, 2)))


def _part_row(test: ServiceTest, part: Part, units: Units) -> tuple[str, str, str, str]:
    required = wording.requirement(test, part, units)
    if not (last := next((each for each in test.last_readings if each.part == part), None)):
        return part.title, required, "", "Not done"
    return part.title, required, wording.finding(last, units), last.outcome


def _readings(paper: Paper, test: ServiceTest, units: Units) -> None:
    pressure = units.symbol(Kind.PRESSURE)
    head = (
        "Part",
        "Time",
        "Tips",
        "Speed\nrpm",
        f"Intake\n{units.symbol(Kind.VACUUM).replace('vacuum', 'vac.')}",
        f"Gauge\n{pressure}",
        f"Net\n{pressure}",
        f"Pitot\n{pressure}",
        f"Flow\n{units.symbol(Kind.FLOW)}",
        "Result",
    )
    if rows := [_reading_row(each, units) for each in test.readings if each.part.flow]:
        widths = (2.3, 0.9, 1.5, 1, 1.2, 1, 1, 1, 1, 1.3)
        paper.table(PaperTable([head, *rows], widths, "<<<>>>>>>>", _CELL))


def _reading_row(reading: Reading, units: Units) -> tuple[str, ...]:
    return (
        reading.part.title,
        clock(reading.time),
        reading.tips.words(units) if reading.tips else "",
        units.number(reading.rpm, Kind.SPEED),
        units.number(reading.vacuum, Kind.VACUUM),
        units.number(reading.gauge, Kind.PRESSURE),
        "" if reading.part.check is Check.TANK else units.number(reading.net, Kind.PRESSURE),
        units.number(reading.pitot, Kind.PRESSURE),
        units.number(reading.flow, Kind.FLOW),
        reading.outcome,
    )
