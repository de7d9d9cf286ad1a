"""Recordings as JSON: a header, a ledger, and frames that each hold only what changed."""

import gzip
import json
import zlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict, fields
from functools import cache
from io import BytesIO
from pathlib import Path
from typing import Any, get_type_hints

from pydantic import TypeAdapter

from trainer import files, formats
from trainer.errors import InputError
from trainer.hydraulics.layout import Nozzle
from trainer.job_progress import Progress, unwatched
from trainer.scenario.frozen import freeze, thaw
from trainer.scenario.model import Scenario
from trainer.scenario.tables.engine import MASTER_GAUGES, SUPPLY_VALVES
from trainer.simulation.snapshot import Snapshot
from trainer.training.drills.observing.frames import FRAME, Frame, index_at
from trainer.training.drills.recording import LONGEST_RUN, Ledger, Recording
from trainer.training.drills.run_log import Heading

SUFFIX = ".pumpdrill"
LARGEST_FILE = 16 * files.MEGABYTE
LARGEST_UNPACKED = 64 * files.MEGABYTE
_KIND = "pump-panel-trainer drill recording"
_LARGEST_NUMBER = 1e11
_LATEST_START = 32_000_000_000  # seconds since 1970; later dates cannot be shown everywhere

Data = dict[str, Any]


@cache
def _adapter(kind: Any) -> TypeAdapter[Any]:
    return TypeAdapter(kind)


@cache
def _parts() -> dict[str, TypeAdapter[Any]]:
    """The fields of a frame and of its snapshot, whose names differ."""
    hints = get_type_hints(Snapshot) | get_type_hints(Frame)
    return {name: _adapter(kind) for name, kind in hints.items() if name != "now"}


def _number(text: str) -> float:
    if not abs(value := float(text)) < _LARGEST_NUMBER:
        raise ValueError(text)
    return value


def _whole(text: str) -> int:
    return int(_number(text))


@contextmanager
def _damage(file: Path | None = None) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(error.cause, file) from None
    except (
        ValueError,
        LookupError,
        TypeError,
        AttributeError,
        RecursionError,
        OSError,
        EOFError,
        zlib.error,
    ) as error:
        raise InputError("This is not a drill recording, or it is damaged.", file) from error


def _text(data: Any) -> bytes:
    return json.dumps(data, separators=(",", ":")).encode()


def _parsed(text: bytes) -> Any:
    return json.loads(text, parse_float=_number, parse_int=_whole, parse_constant=_number)


def pack(data: Any) -> bytes:
    return gzip.compress(_text(data), 6, mtime=0)


def unpack(packed: bytes, largest: int | None = None) -> Any:
    largest = largest or LARGEST_UNPACKED
    with _damage():
        text = gzip.GzipFile(fileobj=BytesIO(packed)).read(largest + 1)
        if len(text) > largest:
            limit = largest // files.MEGABYTE
            raise InputError(f"Unpacked, the recording is larger than the limit of {limit} MB.")
        return _parsed(text)


def header_data(recording: Recording) -> Data:
    scenario = freeze(recording.scenario)
    return {
        "kind": _KIND,
        **formats.RECORDING.stamped(asdict(recording.heading)),
        "scenario": scenario,
    }


def ledger_data(ledger: Ledger) -> Data:
    return asdict(ledger)


def frames_data(frames: Iterable[Frame]) -> list[Data]:
    """The first frame is whole."""
    parts = _parts()
    rows = []
    before: Data = {}
    for frame in frames:
        values = {n: getattr(frame if hasattr(frame, n) else frame.now, n) for n in parts}
        new = (n for n, v in values.items() if not before or not (v is before[n] or v == before[n]))
        rows.append({name: parts[name].dump_python(values[name], mode="json") for name in new})
        before = values
    return rows


def _with_roles(layout: Data, scenario: Scenario) -> Data:
    """Early recordings store a relay and a sprinkler connection alike; the scenario knows which."""
    ends = scenario.layout.ends
    roles = {name: {"role": end.role} for name, end in ends.items() if not isinstance(end, Nozzle)}
    return layout | {"ends": {n: roles.get(n, {}) | end for n, end in layout["ends"].items()}}


def _check(frame: Frame, scenario: Scenario) -> None:
    """Refuse a frame that does not fit its engine and its lay."""
    now = frame.now
    outlets = scenario.engine.outlets.keys()
    sound = (
        now.ends.keys() == frame.needs.keys() == now.layout.ends.keys()
        and len(now.lines) == len(now.layout.runs)
        and now.layout.order is not None
        and len(now.active_faults) == len(now.faults)  # reading an unknown one raises
        and now.layout.outlets.keys() <= outlets == now.outlets.keys()
        and now.unlaid.keys() <= outlets
        and now.valves.keys() == {*outlets, *SUPPLY_VALVES}
        and now.gauges.keys() == {*outlets, *MASTER_GAUGES}
    )
    if not sound:
        raise ValueError(now.time)


def _read_row(row: Data, before: Data, scenario: Scenario) -> Frame:
    """The frame that a row makes of the values `before` it, which are brought up to date."""
    parts = _parts()
    own = {field.name for field in fields(Frame)}
    if "layout" in row:
        row = row | {"layout": _with_roles(row["layout"], scenario)}
    read = {name: parts[name].validate_python(row[name]) for name in row if name in parts}
    if "layout" in read and read["layout"] == before.get("layout"):
        del read["layout"]  # the same object while it is the same lay, as in a live run
    before |= read
    now = Snapshot(**{name: value for name, value in before.items() if name not in own})
    frame = Frame(now, **{name: value for name, value in before.items() if name in own})
    _check(frame, scenario)
    return frame


def _frames(rows: Sequence[Data], scenario: Scenario, progress: Progress) -> Iterator[Frame]:
    values: Data = {}
    if not 0 < len(rows) <= index_at(LONGEST_RUN) + 1:
        raise ValueError(len(rows))
    for index, row in enumerate(rows):
        progress(index, len(rows))
        frame = _read_row(row, values, scenario)
        if frame.time != index * FRAME:
            raise ValueError(index)
        yield frame


def frame_text(frame: Frame) -> str:
    """One whole frame, for someone who watches the run from another machine."""
    return _text(frames_data([frame])[0]).decode()


def read_frame(text: str, scenario: Scenario, last: Frame | None = None) -> Frame:
    """What `frame_text` gave, checked. It shares the `last` frame's layout if that is the same."""
    with _damage():
        return _read_row(
            _parsed(text.encode()), {"layout": last.now.layout} if last else {}, scenario
        )


def assemble(
    header: Data, ledger: Data, rows: Sequence[Data], progress: Progress = unwatched
) -> Recording:
    """The recording that these data hold, checked throughout."""
    with _damage():
        if header["kind"] != _KIND or not 0 <= header["started"] < _LATEST_START:
            raise ValueError(header["kind"])
        whole = formats.RECORDING.upgraded(header | {"ledger": ledger, "frames": rows})
        scenario = thaw(whole["scenario"])
        return Recording(
            _adapter(Heading).validate_python(whole),
            scenario,
            tuple(_frames(whole["frames"], scenario, progress)),
            _adapter(Ledger).validate_python(whole["ledger"]),
        )


def to_bytes(recording: Recording) -> bytes:
    """The content of a recording's file."""
    body = {"ledger": ledger_data(recording.ledger), "frames": frames_data(recording.frames)}
    return pack(header_data(recording) | body)


def from_bytes(
    packed: bytes,
    path: Path | None = None,
    largest: int | None = None,
    progress: Progress = unwatched,
) -> Recording:
    """The recording in a file's content, which may unpack to `largest` bytes."""
    with _damage(path):
        data = unpack(packed, largest)
        return assemble(data, data.get("ledger"), data.get("frames"), progress)


def export(recording: Recording, path: Path) -> None:
    """Save a recording as one file that any copy of the trainer opens."""
    files.save(path, to_bytes(recording))


def read_file(path: Path, progress: Progress = unwatched) -> Recording:
    return from_bytes(files.read_bytes(path, LARGEST_FILE), path, progress=progress)
