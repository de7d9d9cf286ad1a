"""A training record to sign: a class's totals, then each trainee's own pages."""

from trainer.job_progress import Progress
from trainer.records.training_record import (
    HOW_COUNTED,
    KINDS,
    TraineeRecord,
    TrainingRecord,
    shown_score,
)
from trainer.reports.paper import PageSize, Paper, PaperTable
from trainer.reports.paper_text import HEADING, SMALL, TITLE, Style
from trainer.reports.signatures import SIGNATURE_GAP, signature_lines
from trainer.units import dated

_CELL = Style(8.5)
_OFFICER = "Training officer"
_CLOSING = 90.0  # the room for the total and the note, which stay with the signatures


def _open(paper: Paper, record: TrainingRecord, name: str, about: str = "") -> None:
    period = record.period.words()
    paper.new_section(f"Simulator training, not a certification · {period} · {name}")
    paper.write("Pump operator training record", TITLE, after=0)
    paper.write(name, HEADING, after=2)
    facts = [about, f"Period: {period}", f"Printed: {dated(record.made)}"]
    paper.write(" · ".join(filter(None, facts)), _CELL, after=8)


def _close(paper: Paper, total: str, *signers: str) -> None:
    paper.keep(_CLOSING + len(signers) * SIGNATURE_GAP)
    paper.write(total, Style(10.5, bold=True))
    paper.write(HOW_COUNTED, SMALL, after=10)
    signature_lines(paper, *signers)


def _totals(paper: Paper, record: TrainingRecord) -> None:
    _open(paper, record, record.subject)
    rows = [["Trainee", *(f"{kind} hours" for kind in KINDS), "Total hours"]]
    rows += [[t.name, *(f"{t.hours(k):.2f}" for k in (*KINDS, ""))] for t in record.trainees]
    paper.table(PaperTable(rows, (4, 1.7, 1.7, 1.9, 1.5), "<>>>>", _CELL, bold=(4,)))
    _close(paper, f"Total: {sum(t.hours() for t in record.trainees):,.2f} hours", _OFFICER)


def _trainee(paper: Paper, record: TrainingRecord, trainee: TraineeRecord) -> None:
    classes = f"Class: {', '.join(trainee.classes)}" * bool(trainee.classes)
    _open(paper, record, trainee.name, classes)
    rows = [("Date", "Work", "Title", "Score", "Result", "Hours", "Time")]
    for line in trainee.lines:
        score = shown_score(line.score, line.kind)
        outcome = (score, line.result, f"{line.hours:.2f}", line.timing)
        rows.append((dated(line.day), line.kind, line.title, *outcome))
    if trainee.lines:
        paper.table(PaperTable(rows, (1.4, 1.15, 3.2, 1.25, 1.8, 0.8, 1.1), "<<<><><", _CELL))
    else:
        paper.write("No work is recorded in this period.", after=10)
    parts = ", ".join(f"{kind.lower()} {trainee.hours(kind):.2f}" for kind in KINDS)
    _close(paper, f"Total: {trainee.hours():,.2f} hours ({parts})", "Trainee", _OFFICER)


def record_paper(record: TrainingRecord, size: PageSize, progress: Progress | None = None) -> Paper:
    paper = Paper(record.title, size)
    if len(record.trainees) != 1:
        _totals(paper, record)
    for done, trainee in enumerate(record.trainees, 1):
        _trainee(paper, record, trainee)
        if progress:
            progress(done, len(record.trainees))
    return paper
