"""A worksheet's questions as Moodle XML. Each has a category that holds its versions."""

from base64 import b64encode
from collections.abc import Iterable
from html import escape
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from PySide6.QtCore import QBuffer
from PySide6.QtGui import QImage, QImageWriter

from trainer import files
from trainer.job_progress import Progress
from trainer.reports.fireground import Drawing
from trainer.reports.panel_pair import PanelPair
from trainer.reports.xlsx import xml_safe
from trainer.training.grader import grade_value
from trainer.training.mistakes.catalog import mistake_title
from trainer.training.questions.closed_book import learned_rules, printed_givens
from trainer.training.questions.key import Key
from trainer.training.questions.question import Question
from trainer.training.worksheets.diagnosis import as_printed
from trainer.training.worksheets.sheet import Item, Task, Version, Worksheet
from trainer.units import Units

_PICTURE = "fireground.png"
_PICTURE_WIDTH = 760
_NO_UNITS = {"unitgradingtype": "0", "unitpenalty": "0", "showunits": "3", "unitsleft": "0"}


def _add(parent: Element, tag: str, text: str | None = None, **attributes: str) -> Element:
    made = SubElement(parent, tag, attributes)
    made.text = text and xml_safe(text)
    return made


def _add_text(parent: Element, tag: str, text: str, **attributes: str) -> Element:
    _add(made := _add(parent, tag, **attributes), "text", text)
    return made


def _paragraphs(*texts: str) -> str:
    return "".join(f"<p>{escape(text)}</p>" for text in texts if text)


def _table(rows: Iterable[Iterable[str]]) -> str:
    cell = '<td style="padding-right: 1em">{}</td>'
    lines = ("".join(cell.format(escape(text)) for text in row) for row in rows)
    return f"<table>{''.join(f'<tr>{line}</tr>' for line in lines)}</table>"


def _png(drawing: Drawing | PanelPair) -> str:
    buffer = QBuffer()
    image = drawing.image(_PICTURE_WIDTH).convertToFormat(QImage.Format.Format_Grayscale8)
    QImageWriter(buffer, b"png").write(image)
    return b64encode(bytes(buffer.data().data())).decode()


def _wording(
    task: Task, item: Item, question: Question, drawing: Drawing | PanelPair, units: Units
) -> str:
    learned = drawing.captions.learned if isinstance(drawing, Drawing) else None
    givens = printed_givens([question], units, learned)
    symbol = question.symbol(units)
    how = (
        f"Answer in {symbol}, as a bare number with no unit."
        if symbol
        else "Answer with a whole number."
    )
    how += f" An answer within {item.margin(units)} is right." * bool(item.within)
    return (
        f"<h4>{escape(task.title)}</h4>{_paragraphs(task.briefing)}"
        f'<p><img src="@@PLUGINFILE@@/{_PICTURE}" alt="{escape(drawing.description)}"'
        ' style="max-width: 100%"></p>'
        + _table((given.label, given.text) for given in givens)
        + f"<p><strong>{escape(question.prompt(units))}</strong></p>"
        + _paragraphs("" if question.choices else how)
    )


def _add_answer(parent: Element, text: str, right: bool, feedback: str) -> Element:
    answer = _add_text(parent, "answer", text, fraction=str(100 * right), format="plain_text")
    _add_text(answer, "feedback", feedback, format="html")
    return answer


def _told(question: Question, value: float, units: Units) -> str:
    return _paragraphs(*grade_value(question, value, units).diagnosis)


def _correct(question: Question, key: Key, units: Units) -> str:
    """The feedback for every right answer, which therefore lists the ones that earn a caution."""
    passing = (results[0] for _, results in key.mistakes)
    cautions = (
        f"Caution: if you got {question.show(value, units)}, check your work."
        f" It is what this mistake gives: {mistake_title(id_).lower()}."
        for value in dict.fromkeys(passing)
        for id_ in key.mark_value(value).cautions
    )
    return _paragraphs("Correct.", *cautions)


def _add_numbers(made: Element, item: Item, question: Question, units: Units) -> None:
    """Moodle takes the first answer that matches, so the right ones come first."""
    key = item.marked_by
    correct = _correct(question, key, units)
    answers = [(key.expected, key.tolerance, True, correct)]
    low, high = key.span
    if high - low > 2 * key.tolerance + 1e-4:
        answers.append(((low + high) / 2, (high - low) / 2, True, correct))
    for value in dict.fromkeys(value for _, results in key.mistakes for value in results):
        if not key.accepts(value):
            answers.append((value, key.near(value), False, _told(question, value, units)))
    for *figures, right, feedback in answers:
        centre, reach = (
            f"{question.reading(x, units):.6f}".rstrip("0").rstrip(".") for x in figures
        )
        _add(_add_answer(made, centre, right, feedback), "tolerance", reach)
    other = _paragraphs(f"It works out to {item.answer(units)}.")
    _add(_add_answer(made, "*", False, other), "tolerance", "0")
    for tag, text in _NO_UNITS.items():
        _add(made, tag, text)


def _add_choices(made: Element, item: Item, question: Question, units: Units) -> None:
    for tag, text in (("single", "true"), ("shuffleanswers", "false"), ("answernumbering", "none")):
        _add(made, tag, text)
    for index, choice in enumerate(item.marked_by.choices):
        _add_answer(made, choice, item.marked_by.accepts(index), _told(question, index, units))


def _category(sheet: Worksheet) -> str:
    """Moodle merges categories of one name, so the title alone would mix two worksheets."""
    return f"$course$/top/{sheet.title.replace('/', '-')} ({sheet.made[:10]}, {sheet.id[:8]})"


def _add_task(quiz: Element, sheet: Worksheet, version: Version, task: Task) -> None:
    units = sheet.units
    scenario = task.problem.scenario
    learned = learned_rules(scenario) if sheet.settings.closed_book else None
    drawing = (
        PanelPair(scenario, units) if task.has_panels else Drawing.of(scenario, units, learned)
    )
    picture = _png(drawing)
    for item, question in task.asked:
        path = _category(sheet) + f"/{item.id}" * sheet.has_versions
        _add_text(_add(quiz, "question", type="category"), "category", path)
        made = _add(quiz, "question", type="multichoice" if question.choices else "numerical")
        which = f" version {version.name}" * sheet.has_versions
        _add_text(made, "name", f"{item.id}{which}: {item.label} ({task.title})")
        text = _add_text(
            made, "questiontext", _wording(task, item, question, drawing, units), format="html"
        )
        _add(text, "file", picture, name=_PICTURE, path="/", encoding="base64")
        working = _table((x.label, x.formula, x.numbers, x.result) for x in item.working)
        _add_text(made, "generalfeedback", working, format="html")
        _add(made, "defaultgrade", f"{item.points:g}")
        add_answers = _add_choices if question.choices else _add_numbers
        add_answers(made, item, as_printed(question, units), units)


def save_moodle(path: Path, sheet: Worksheet, progress: Progress | None = None) -> None:
    quiz = Element("quiz")
    tasks = [(version, task) for version in sheet.versions for task in version.tasks]
    for done, (version, task) in enumerate(tasks, 1):
        _add_task(quiz, sheet, version, task)
        if progress:
            progress(done, len(tasks))
    indent(quiz)
    files.save(path, tostring(quiz, encoding="utf-8", xml_declaration=True))
