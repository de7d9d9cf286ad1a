"""A worksheet, practice set or poll that a class has handed out, as its trainee works it."""

from trainer.classroom.messages import Activity, Marked, Standing
from trainer.classroom.station.link import Status
from trainer.classroom.station.station import Station
from trainer.errors import InputError, quoted
from trainer.gui.models.open_sitting import OpenPaper
from trainer.records.worksheets.sittings import Sitting
from trainer.training.worksheets.marking import Script


class ClassPaper(OpenPaper):
    """The station keeps the answers and the clock; `sitting` is a picture of them."""

    def __init__(self, station: Station, id_: str) -> None:
        sheet, version = station.paper(id_)
        script = Script(name=station.name, version=version.name)
        super().__init__(sheet, Sitting(worksheet=sheet.id, title=sheet.title, script=script))
        self._station = station
        self._id = id_
        self.activity = station.desk.handout(id_).activity
        self.tick()

    @property
    def standing(self) -> Standing:
        return self._station.task(self._id).standing

    @property
    def over(self) -> bool:
        return self._station.is_closed(self._id)

    @property
    def polled(self) -> int | None:
        """The question that a poll is at, while it is open."""
        if self.activity is not Activity.POLL or self.over:
            return None
        ids = [item.id for item, _ in self.questions]
        return ids.index(self.standing.question) if self.standing.question in ids else 0

    def mark(self, index: int) -> Marked | None:
        id_ = self.questions[index][0].id
        return next((mark for mark in self.standing.marks if mark.question == id_), None)

    @property
    def shown(self) -> list[int]:
        """The questions that may be looked at. Of a poll, none that was never asked."""
        return [
            index
            for index, (item, _) in enumerate(self.questions)
            if self.activity is not Activity.POLL
            or item.id == self.standing.question
            or self.mark(index)
        ]

    def is_late(self, index: int) -> bool:
        return self.questions[index][0].id in self.standing.late

    def fate(self, index: int) -> str:
        """What has become of an answer that is late, or has no mark yet."""
        if self.is_late(index):
            earlier = self.standing.answers.get(self.questions[index][0].id)
            counts = f" Until then, {quoted(earlier)} counts." if earlier else ""
            return f"It came after the end. The instructor may still count it.{counts}"
        if not self.typed(index):
            return "No answer." if self.over else ""
        if self._station.status is Status.BY_FILE:
            return "Saved. It is graded when the instructor has your results file."
        if self._station.task(self._id).unsent:
            return "Saved here, and waiting to be sent."
        return "Sent. You may change it until the answer is shown." * (self.polled is not None)

    def tick(self) -> None:
        left = self._station.left(self._id)
        limit = 0.0 if left is None else max(60.0 * self.sheet.settings.minutes, left, 1.0)
        answers = self._station.task(self._id).answers.answers
        script = self.sitting.script.model_copy(update={"answers": answers})
        now = {"script": script, "limit": limit, "used": limit - (left or 0.0)}
        self.sitting = self.sitting.model_copy(update=now)

    def answer(self, index: int, text: str) -> None:
        if not self.over:
            try:
                self._station.answer(self._id, self.questions[index][0].id, text)
                self.trouble = ""
            except InputError as error:
                self.trouble = f"This answer is not saved. {error}"
            self.tick()

    def save(self) -> bool:
        return True  # an answer is on disk once it is taken

    def hand_in(self) -> bool:
        try:
            self._station.finish(self._id)
            self.sitting = self.sitting.finished()
        except InputError as error:
            self.trouble = f"It could not be handed in. {error}"
        return self.sitting.handed_in
