"""Freezing a draft into a worksheet, with its versions, keys and working."""

from datetime import datetime
from functools import partial
from string import ascii_uppercase

from trainer.errors import InputError
from trainer.job_progress import Progress
from trainer.scenario import frozen
from trainer.training.generator.versions import is_generated, versions
from trainer.training.questions.problem import Problem
from trainer.training.topics import Topic
from trainer.training.worksheets.diagnosis import as_printed
from trainer.training.worksheets.draft import Draft, DraftProblem
from trainer.training.worksheets.json_files import new_token
from trainer.training.worksheets.sheet import (
    MOST_QUESTIONS,
    MOST_VERSIONS,
    Item,
    Task,
    Version,
    Worksheet,
)
from trainer.training.worksheets.tolerances import with_tolerance
from trainer.units import SYSTEMS, Units

MOST_TASKS = 2000  # problems times versions
# Parts of a scenario that no question needs, and that may hold a right pressure.
_TELLING = ("lesson", "step", "objective", "drill", "questions")


def version_name(index: int) -> str:
    """A to Z, then AA, AB and so on, as a spreadsheet names its columns."""
    return (version_name(index // 26 - 1) if index >= 26 else "") + ascii_uppercase[index % 26]


def _check(draft: Draft, count: int) -> None:
    if not draft.entries:
        raise InputError("Add a problem first.")
    if sum(len(entry.picks) for entry in draft.entries) > MOST_QUESTIONS:
        raise InputError(f"A worksheet can have at most {MOST_QUESTIONS} questions.")
    if not 1 <= count <= MOST_VERSIONS:
        raise InputError(f"A worksheet can have from 1 to {MOST_VERSIONS} versions.")
    if count * len(draft.entries) > MOST_TASKS:
        raise InputError(f"Problems times versions can be at most {MOST_TASKS:,}.")


def _task(entry: DraftProblem, problem: Problem, first: int, units: Units, varied: bool) -> Task:
    """`first` numbers its first question."""
    items = list[Item]()
    if len(entry.picks) != len(problem.questions):
        raise InputError(f'"{problem.title}" can no longer be asked these questions.')
    for pick, question in zip(entry.picks, problem.questions, strict=True):
        id_ = f"Q{first + len(items)}"
        try:
            key, within = with_tolerance(as_printed(question, units), pick.tolerance, units)
        except InputError as error:
            raise InputError(f"The tolerance of {id_} ({question.label}): {error}") from None
        items.append(
            Item(
                id=id_,
                ask=question.id,
                label=question.label,
                points=pick.points,
                within=within,
                key=key,
                working=tuple(question.working(units)),
            )
        )
    title = problem.title
    briefing = problem.briefing
    if varied and not is_generated(entry.problem):  # its words may hold one version's figures
        title = next((t.label for t in Topic if t == problem.topic), "Fireground")
        briefing = ""
    kept = frozen.freeze(problem.scenario)
    data = {name: part for name, part in kept["scenario"].items() if name not in _TELLING}
    kept |= {"name": "", "scenario": data | {"title": title, "briefing": briefing}}
    return Task(
        title=title, briefing=briefing, code=problem.code, items=tuple(items), scenario=kept
    )


def build(draft: Draft, progress: Progress | None = None, *, sample: bool = False) -> Worksheet:
    """The worksheet. A `sample` has the first version only, for a preview."""
    count = len(draft.roster) or draft.versions
    _check(draft, count)
    units = SYSTEMS[draft.settings.units]
    first = 1
    columns = list[list[Task]]()
    for entry in draft.entries:
        if progress:
            progress(len(columns), len(draft.entries))
        freeze = partial(_task, entry, first=first, units=units, varied=count > 1)
        columns.append(list(map(freeze, versions(entry.problem, 1 if sample else count))))
        first += len(entry.picks)
    if progress:
        progress(len(columns), len(draft.entries))
    made = (
        Version(name=version_name(n), trainee=draft.roster[n] if draft.roster else "", tasks=tasks)
        for n, tasks in enumerate(zip(*columns, strict=True))
    )
    now = datetime.now().isoformat(timespec="seconds")
    return Worksheet(id=new_token(), made=now, settings=draft.settings, versions=tuple(made))


def cautions(sheet: Worksheet) -> list[str]:
    """What the instructor should know of its versions before handing them out."""
    each_question = zip(*(version.items for version in sheet.versions), strict=True)
    alike = [
        items[0].id
        for items in each_question
        if len(items) > 1 and all(i.marked_by.accepts(items[0].marked_by.expected) for i in items)
    ]
    return [f"The same answer in every version: {', '.join(alike)}."] * bool(alike)
