"""Listing and searching the shipped scenarios and the user's own, without laying any out."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from trainer.accents import without_accents
from trainer.errors import InputError
from trainer.hydraulics.layout import title
from trainer.scenario.reading.document import Document
from trainer.scenario.reading.library import Shelf, files_on, find
from trainer.scenario.tables.engine import load_engine
from trainer.scenario.tables.scenario import ScenarioFile

_LAY_KEYS = ("engine", "rules", "supply", "hose", "pipe", "nozzle")
_METRIC = re.compile(r"metric|\d ?(mm|m|kpa|bar|l/min|lpm)\b", re.IGNORECASE)


@dataclass(frozen=True)
class CatalogEntry:
    """A scenario file. One that cannot be read has an `error`, and its name for a title."""

    name: str
    path: Path
    title: str
    briefing: str = ""
    topic: str = ""
    level: int = 1
    metric: bool = False
    own: bool = False
    drill: bool = False
    two_engines: bool = False
    error: str = ""
    words: str = ""  # what else a search looks in


def entries(*, drills_only: bool = False) -> list[CatalogEntry]:
    """The shipped scenarios and then the user's. A file is read again only if it has changed."""
    found = []
    for path in files_on(Shelf.SCENARIOS):
        own = not path.is_relative_to(Shelf.SCENARIOS.shipped)
        if drills_only and not own and path.parent.name != "drills":
            continue  # every shipped drill is in that folder
        stamp = (0, 0)
        with suppress(OSError):  # reading it will say what is wrong
            status = path.stat()
            stamp = (status.st_mtime_ns, status.st_size)
        found.append(_entry(path, own, stamp))
    return [entry for entry in found if entry.drill or not drills_only]


@lru_cache(maxsize=4096)
def _entry(path: Path, own: bool, _stamp: tuple[int, int]) -> CatalogEntry:
    name = path.stem.lower()
    try:
        document = Document.read_filled(path)
        spec = document.validate(ScenarioFile)
    except InputError as error:
        return CatalogEntry(name, path, title(name), own=own, error=str(error))
    metric = bool(_METRIC.search(str([document.data.get(key) for key in _LAY_KEYS])))
    kinds = [item.kind for item in spec.appliance.values()]
    nozzles = [f"{item.kind or ''} {item.device or ''}" for item in spec.nozzle.values()]
    words = [spec.lesson, spec.engine or "", spec.supply.kind or "", *kinds, *nozzles, *spec.pull]
    with suppress(InputError):  # so that "relief" finds those on an engine with a relief valve
        if spec.engine:
            words.append(load_engine(find(Shelf.ENGINES, spec.engine, path)).spec.control)
    return CatalogEntry(
        name,
        path,
        spec.title or title(name),
        spec.briefing,
        spec.topic or "",
        spec.level,
        metric,
        own,
        "drill" in document.data,
        spec.source_engine is not None,
        words=" ".join(words + ["metric"] * metric),
    )


def _plain(text: str) -> str:
    """Words without letter case, accents or punctuation, each after a space."""
    letters = without_accents(text.casefold())
    return "".join(f" {word}" for word in re.findall(r"[^\W_]+", letters))


def search(
    among: Iterable[CatalogEntry],
    words: str = "",
    topic: str | None = None,
    level: int | None = None,
) -> list[CatalogEntry]:
    """Entries with a word that starts with each of `words`; those with all in the title first."""
    found = [e for e in among if topic in (None, e.topic) and level in (None, e.level)]
    if not (wanted := _plain(words).split()):
        return found

    def holds(*texts: str) -> bool:
        plain = _plain(" ".join(texts))
        return all(f" {word}" in plain for word in wanted)

    found = [e for e in found if holds(e.title, e.name, e.topic, e.briefing, e.words)]
    return sorted(found, key=lambda entry: not holds(entry.title))
