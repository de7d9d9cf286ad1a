"""The class that the Progress page shows: its members against its required skills, in order."""

from collections import Counter
from collections.abc import Collection

from trainer.errors import listed, quoted
from trainer.gui.models.choices import Choices
from trainer.records import readiness
from trainer.records.readiness import Attainment, Skill, Standing
from trainer.records.spellings import strays
from trainer.records.trainees import folded
from trainer.records.work import TraineeWork
from trainer.records.worksheets.roster import unaccented

EVERYONE = "All trainees"
BY_NAME = -1
BY_READINESS = 0  # also its column; each skill's column follows
_MOST_NAMED = 3


def needs_text(standing: Standing) -> str:
    name = standing.work.name
    if standing.ready:
        return f"{name} is ready."
    tried = [
        f"{s.label} ({e.words})" for s, e in standing.needs if e.attainment != Attainment.UNTRIED
    ]
    untried = [s.label for s, e in standing.needs if e.attainment == Attainment.UNTRIED]
    said = [f"Needs {'; '.join(tried)}."] * bool(tried)
    said += [f"Not tried: {'; '.join(untried)}."] * bool(untried)
    return f"{name}: {' '.join(said) or 'No skill is required yet.'}"


class ClassStandings:
    """The chosen class and each class's waived skills are remembered in the settings.

    Attributes:
        name: The class, or "" for all trainees.
        offered: Every skill that could be required of it.
        skills: Those that are required.
        strays: Names that are in no class, each with the member that it may stand for.
        order: `BY_NAME`, or the column that the rows are sorted by.
    """

    def __init__(self, choices: Choices) -> None:
        self._choices = choices
        self.name = choices.recall("class", "")
        self.classes: list[str] = []
        self.members: list[TraineeWork] = []
        self.offered: list[Skill] = []
        self.skills: list[Skill] = []
        self.rows: list[Standing] = []
        self.strays: list[tuple[str, str]] = []
        self.order = BY_NAME
        self.descending = False

    @property
    def title(self) -> str:
        return self.name or EVERYONE

    @property
    def waived(self) -> list[str]:
        stored: list[object] = self._choices.recall(f"waived:{folded(self.name)}", [])
        return [key for key in stored if isinstance(key, str)]

    def choose(self, name: str) -> None:
        self.name = name
        self._choices.remember("class", name)

    def waive(self, keys: Collection[str] | None) -> None:
        self._choices.remember(f"waived:{folded(self.name)}", sorted(keys) if keys else None)

    def rename(self, new: str) -> str:
        """Rename the class, which keeps what is required of it and its place on the Drill page."""
        new = self._choices.records.classes.rename(self.name, new)
        if self._choices.recall("roster-class", "") == self.name:
            self._choices.remember("roster-class", new)
        waived = self.waived
        self.waive(None)
        self.choose(new)
        self.waive(waived)
        return new

    def delete(self) -> None:
        self._choices.records.classes.delete(self.name)
        self.waive(None)
        self.choose("")

    def read(self) -> None:
        """Read the records afresh. Raises `InputError` if they cannot be read."""
        records = self._choices.records
        self.classes = records.classes.names()
        if self.name not in self.classes:
            self.name = ""
        self.members = records.work(self.name or None)
        enrolled = records.classes.enrolled()
        outside = [name for name in records.trainees() if name not in enrolled]
        self.strays = strays(outside, [work.name for work in self.members]) if self.name else []
        self.offered = readiness.skills_of(self.members)
        self.skills = readiness.required(self.offered, self.waived)
        self.rows = [readiness.standing(work, self.skills) for work in self.members]
        self.sort(self.order if self.order <= len(self.skills) else BY_NAME, self.descending)

    def sort(self, order: int, descending: bool) -> None:
        """Ascending puts those who need most first. Equals stay in order of name."""
        self.order = order
        self.descending = descending
        self.rows.sort(key=lambda row: unaccented(row.work.name))
        if order == BY_READINESS:
            self.rows.sort(key=lambda row: -len(row.needs), reverse=descending)
        elif order != BY_NAME:
            self.rows.sort(key=lambda row: row.evidence[order - 1][:2], reverse=descending)

    @property
    def doubt(self) -> str:
        """A warning that members' work may be missing here, under other spellings; or ""."""
        pairs = [f"{quoted(other)} for {quoted(member)}" for other, member in self.strays]
        said = f"⚠ Work may be under another spelling: {listed(pairs, _MOST_NAMED)}."
        return f"{said} If so, press Merge names." * bool(pairs)

    @property
    def summary(self) -> str:
        if not self.rows:
            return "No members yet. Add them with Members."
        ready = sum(row.ready for row in self.rows)
        needed = Counter(skill.label for row in self.rows for skill, _ in row.needs)
        most = "; ".join(f"{label} ({n})" for label, n in needed.most_common(_MOST_NAMED))
        return f"{ready} of {len(self.rows)} ready." + f" Most needed: {most}." * bool(most)
