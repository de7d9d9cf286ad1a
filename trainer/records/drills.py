"""Drills in the records: saving one as it runs, listing them, and opening one."""

from dataclasses import dataclass, replace
from operator import itemgetter
from typing import Any

from trainer.errors import InputError
from trainer.job_progress import Progress, unwatched
from trainer.records.recordings import StoredRecording
from trainer.records.store import Records
from trainer.training.drills import recording_file
from trainer.training.drills.observing.frames import Frame
from trainer.training.drills.recording import Recording

_CHUNK = 20  # frames. Chunk 0 is the ledger, and the frames follow.


@dataclass(frozen=True)
class SavedRun:
    """A saved run, as lists show it."""

    id: int
    trainee: str
    drill: str
    started: float
    title: str
    score: float
    result: str
    overridden: bool = False  # whether the result is the examiner's own

    @property
    def verdict(self) -> str:
        """The result, marked if it is an override."""
        return self.result + " (override)" * self.overridden


def _summary(recording: Recording) -> dict[str, Any]:
    return {
        "title": recording.scenario.title,
        "score": recording.ledger.card.score,
        "result": recording.result,
        "overridden": recording.examination.override is not None,
        "seconds": recording.length if recording.frames else 0.0,
    }


class Recorder:
    """Keeps one run's recording up to date. After a failure, the next `save` catches up."""

    def __init__(self, records: Records, saved: tuple[int, Recording] | None = None) -> None:
        self._store = records.recordings
        self.id = saved[0] if saved else None
        self._frames: tuple[Frame, ...] = saved[1].frames if saved else ()
        self._revision = self._store.revision(saved[0]) if saved else ""
        self._interrupted = False

    def save(self, recording: Recording) -> None:
        """Write what is new, or changed by a rewind. Raises `InputError` if it cannot."""
        store = self._store
        frames = recording.frames
        if self.id is None:
            heading = recording.heading
            header = recording_file.header_data(recording)
            self.id = store.start(heading.trainee, recording.scenario.name, header, heading.started)
        elif store.protect(self.id, recording.heading.started, self._revision):
            self._revision = store.revision(self.id)
        same = min(len(frames), len(self._frames))
        while same and frames[same - 1] is not self._frames[same - 1]:
            same -= 1
        interrupted = self._interrupted
        self._interrupted = True
        if same < len(self._frames) or interrupted:
            store.truncate(self.id, keep=2 + same // _CHUNK)
        store.put(self.id, 0, recording_file.pack(recording_file.ledger_data(recording.ledger)))
        if interrupted or not same == len(frames) == len(self._frames):
            for start in range(same - same % _CHUNK, len(frames) + 1, _CHUNK):
                rows = recording_file.frames_data(frames[start : start + _CHUNK])
                store.put(self.id, 1 + start // _CHUNK, recording_file.pack(rows))
        self._frames = frames
        self._interrupted = False
        self._revision = store.summarise(self.id, _summary(recording))


def hand_in(records: Records, recording: Recording) -> bool:
    """Add a run from another machine, whole or not at all. False if it is there already."""
    frames = recording.frames
    starts = range(0, len(frames) + 1, _CHUNK)
    rows = [recording_file.frames_data(frames[start : start + _CHUNK]) for start in starts]
    return records.recordings.add_whole(
        recording.heading.trainee,
        recording.scenario.name,
        recording_file.header_data(recording),
        list(map(recording_file.pack, [recording_file.ledger_data(recording.ledger), *rows])),
        _summary(recording),
    )


def attempts(
    records: Records, trainee: str | None = None, drill: str | None = None
) -> list[SavedRun]:
    """Newest first. A run that was killed before its first moment was saved is left out."""
    found = (each for each in records.recordings.find(trainee, drill) if each.summary)
    return [_listed(each) for each in found]


def _listed(run: StoredRecording) -> SavedRun:
    title, score, result = itemgetter("title", "score", "result")(run.summary)
    title += " (other copy)" * run.rival
    overridden = run.summary.get("overridden", False)
    return SavedRun(run.id, run.trainee, run.drill, run.started, title, score, result, overridden)


def load(records: Records, attempt: SavedRun, progress: Progress = unwatched) -> Recording:
    """A saved run, under its trainee's present name."""
    if not (chunks := list(map(recording_file.unpack, records.recordings.chunks(attempt.id)))):
        raise InputError("Nothing of this run was saved.")
    rows = [row for chunk in chunks[1:] for row in chunk]
    header = records.recordings.header(attempt.id)
    recording = recording_file.assemble(header, chunks[0], rows, progress)
    return replace(recording, heading=replace(recording.heading, trainee=attempt.trainee))
