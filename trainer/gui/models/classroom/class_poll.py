"""One problem at a time: where the class has come to, and what the projector may say of it."""

from dataclasses import dataclass, replace

from trainer.classroom.instructor.assignment import Assignment
from trainer.classroom.instructor.classroom import Classroom
from trainer.classroom.instructor.spread import Bar, Spread
from trainer.classroom.messages import Activity
from trainer.plurals import counted
from trainer.training.questions.question import Question
from trainer.training.worksheets.sheet import Item, Task, Worksheet


@dataclass(frozen=True)
class Tally:
    """The answers to a question, as they may be shown. `answer` is empty until it is revealed."""

    count: str
    bars: tuple[Bar, ...] = ()
    mistake: str = ""
    answer: str = ""


@dataclass(frozen=True, eq=False)
class Asked:
    """The question that a poll is at. `place` counts from 0."""

    sheet: Worksheet
    task: Task
    item: Item
    question: Question
    place: int
    revealed: bool


def _every_choice(bars: tuple[Bar, ...], choices: tuple[str, ...]) -> tuple[Bar, ...]:
    """With a bar for each choice, even one that no one picked."""
    by_label = {choice: Bar(choice, 0) for choice in choices} | {bar.label: bar for bar in bars}
    return tuple(by_label.values())


def _commonest(spread: Spread, *, revealed: bool) -> str:
    """Only a mistake that surely gives an answer is named. Its count would point to a bar."""
    if bar := spread.commonest:
        made = f" ({counted(bar.count, 'trainee')})" if revealed else ""
        return f"Most common mistake{made}: {bar.mistake}"
    return ""


class ClassPoll:
    """A class's latest poll. Its calls raise `InputError` if a change cannot be saved.

    Attributes:
        spread_shown: Whether the answers are shown as they come in, or only once revealed.
    """

    def __init__(self, room: Classroom) -> None:
        self._room = room
        self._work = room.assignments
        self.spread_shown = True

    @property
    def poll(self) -> Assignment | None:
        polls = (each for each in reversed(self._work.all()) if each.activity is Activity.POLL)
        return next(polls, None)

    @property
    def running(self) -> bool:
        return bool((poll := self.poll) and not poll.closed)

    @property
    def asked(self) -> Asked | None:
        if not (poll := self.poll):
            return None
        sheet = self._work.sheet(poll.id)
        version = sheet.versions[0]
        place = [item.id for item in version.items].index(poll.question)
        item = version.items[place]
        task = next(task for task in version.tasks if any(each is item for each in task.items))
        question = next(question for each, question in task.asked if each is item)
        revealed = poll.review or poll.question in poll.revealed
        return Asked(sheet, task, item, question, place, revealed)

    def tally(self, asked: Asked) -> Tally:
        poll = self.poll
        assert poll, "nothing is asked without one"
        spread = self._work.spread(poll.id, asked.item.id)
        seats = sum(poll.is_for(seat.id) and not seat.removed for seat in self._room.seats())
        count = f"{spread.answered} of {seats} answered"
        choices = asked.question.choices
        if asked.revealed:
            right = sum(bar.count for bar in spread.bars if bar.correct)
            accepted = [c for n, c in enumerate(choices) if asked.item.marked_by.accepts(n)]
            bars = tuple(
                replace(bar, correct=True) if bar.label in accepted else bar
                for bar in _every_choice(spread.bars, choices)
            )
            mistake = _commonest(spread, revealed=True)
            return Tally(f"{count} · {right} right", bars, mistake, spread.answer)
        if not self.spread_shown:
            return Tally(count, _every_choice((), choices))
        mistake = "" if choices else _commonest(spread, revealed=False)  # it would rule one out
        return Tally(count, _every_choice(spread.blind, choices), mistake)

    def can_move(self, step: int) -> bool:
        """Once it has ended, only the questions that were asked can be looked at again."""
        if not ((poll := self.poll) and (asked := self.asked)):
            return False
        ids = [item.id for item in asked.sheet.items]
        place = asked.place + step
        return 0 <= place < len(ids) and (not poll.closed or ids[place] in poll.asked)

    def move(self, step: int) -> None:
        if self.can_move(step) and (poll := self.poll) and (asked := self.asked):
            self._work.ask(poll.id, asked.sheet.items[asked.place + step].id)

    def reveal(self) -> None:
        if poll := self.poll:
            self._work.reveal(poll.id)

    def advance(self) -> None:
        """Reveal the answer or, if it is showing, move on."""
        if (asked := self.asked) and not asked.revealed:
            self.reveal()
        else:
            self.move(1)

    def end(self) -> None:
        """Reveal and record every question that was asked."""
        if (poll := self.poll) and not poll.closed:
            self._work.open_review(poll.id)
