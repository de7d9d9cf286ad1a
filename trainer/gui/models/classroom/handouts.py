"""What is handed out, in words for the instructor; and making a practice set."""

from dataclasses import dataclass
from itertools import islice
from random import randrange

from trainer.classroom.instructor.assignment import Assignment
from trainer.classroom.instructor.classroom import Classroom
from trainer.classroom.messages import Activity, Device, DrillState
from trainer.errors import listed, quoted
from trainer.gui.models.choices import Choices
from trainer.gui.models.classroom.tile_face import time_left
from trainer.job_progress import Progress
from trainer.plurals import counted
from trainer.training.drills.scoring.stored_text import points
from trainer.training.topics import Topic
from trainer.training.worksheets.building import build
from trainer.training.worksheets.draft import Draft, generated
from trainer.training.worksheets.sheet import Settings, Worksheet

KINDS = {
    Activity.DRILL: "Drill",
    Activity.WORKSHEET: "Worksheet",
    Activity.PRACTICE: "Practice set",
    Activity.POLL: "One at a time",
}
AS_IT_STANDS = "Work that is not handed in is taken as it stands."
_SEEDS = 1_000_000


def practice_set(
    choices: Choices, topic: Topic | None, level: int, count: int, progress: Progress | None = None
) -> Worksheet:
    """New problems on a topic, or on each in turn."""
    entries = []
    for entry in islice(
        generated(topic, level, randrange(_SEEDS), choices.engine, choices.rules), count
    ):
        entries.append(entry)
        if progress:
            progress(len(entries), count)
    title = f"{topic.label if topic else 'Mixed topics'}, level {level}"
    settings = Settings.model_validate({"title": title, "units": choices.units.name})
    return build(Draft(settings, entries))


def state_of(assignment: Assignment) -> str:
    if assignment.review:
        return "In review"
    if assignment.closed:
        return "Collected"
    states = {assignment.drill_at(seat)[0] for seat in assignment.seats or [""]}
    return "Ended" if states == {DrillState.ENDED} else "Out"


@dataclass(frozen=True)
class HandIn:
    """A trainee's row in the list of who has handed something in."""

    name: str
    state: str
    result: str = ""
    late: str = ""
    finished: bool = False
    expected: bool = True  # a phone is not, for a drill


def hand_ins(room: Classroom, assignment: Assignment) -> dict[str, HandIn]:
    """By seat."""
    work = room.assignments
    drill = assignment.activity is Activity.DRILL
    runs = {run.trainee: run for run in reversed(work.runs(assignment.id))} if drill else {}
    rows = {
        seat.id: HandIn(seat.name, "A phone takes no drills", expected=False)
        if drill and seat.device is Device.PHONE
        else HandIn(seat.name, "Not received")
        for seat in room.seats()
        if assignment.is_for(seat.id) and not seat.removed
    }
    for each in work.progress(assignment.id):
        state = ["✓ Handed in" if each.finished else "Not handed in"]
        if each.questions:
            state += [f"{each.answered} of {each.questions} answered", time_left(each.left)]
        run = runs.get(each.name)
        result = f"{run.verdict}, {points(run.score)}" if run else each.result
        late = f"⚠ {counted(len(each.late), 'answer')}" * bool(each.late)
        words = " · ".join(filter(None, state))
        rows[each.seat] = HandIn(each.name, words, result, late, each.finished)
    return rows


def late_question(room: Classroom, assignment: Assignment, seat: str) -> str:
    """What to ask before a trainee's late answers count: they may be copied from a key."""
    own = next(each for each in room.assignments.progress(assignment.id) if each.seat == seat)
    answers = [f"{id_}: {quoted(text) if text else 'erased'}" for id_, text in own.late.items()]
    words = f"Count these late answers from {own.name}?\n\n{listed(answers)}"
    if assignment.review or own.late.keys() & set(assignment.revealed):
        words += "\n\n⚠ The key is already out, so they may have been copied from it."
    return words


def closing_warning(room: Classroom, assignment: Assignment) -> str:
    """Whose answers will not count if it is collected or reviewed now; "" if no one's."""
    away = {tile.seat.id for tile in room.wall() if not tile.connected}
    progress = room.assignments.progress(assignment.id)
    words = ""
    unheard = [each.name for each in progress if each.seat in away and not each.finished]
    if unheard and assignment.activity is not Activity.DRILL:
        words += f"\n\n⚠ Not connected: {listed(unheard)}. Answers still to come will be late."
    if late := [each.name for each in progress if each.late]:
        words += f"\n\n⚠ Late answers from {listed(late)} do not count until you accept them."
    return words
