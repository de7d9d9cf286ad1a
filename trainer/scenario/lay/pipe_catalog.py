"""Pipe materials, bores and fittings, from the catalog's data file."""

import re
import tomllib
from dataclasses import dataclass
from functools import cache

from trainer import formats
from trainer.errors import InputError, did_you_mean, quoted
from trainer.files import read_text
from trainer.paths import RESOURCES
from trainer.units import UNITS, US, Kind, Units, parse_within

_FILE = RESOURCES / "catalog" / "pipe.toml"
_OTHER_NAMES = {
    "galvanized": "galvanised",
    "galvanized-steel": "galvanised",
    "galvanised-steel": "galvanised",
    "galvanized-iron": "galvanised",
    "galvanised-iron": "galvanised",
    "ductile": "ductile-iron",
    "elbow": "elbow-90",
    "90-elbow": "elbow-90",
    "45-elbow": "elbow-45",
    "tee-branch": "tee",
}
_SCHEDULE_WORDS = re.compile(r"schedule|sched|sch|type|class|c900|(?<!un)lined|[\W_]")
_COUNTED = re.compile(r"(?:(\d{1,4})\s*[x×]?\s+)?(.*)", re.S)
_LENGTH = re.compile(r"[\d ](ft|feet|foot|m|'|′|met(re|er)s?)\.?$")


@dataclass(frozen=True)
class Schedule:
    """A schedule, type or class of pipe: the true bore of each nominal size, in inches."""

    name: str
    title: str
    bores: dict[float, float]

    def named_bores(self, units: Units) -> dict[float, str]:
        """Each true bore with its name, such as "2 in Schedule 40"."""
        title = self.title.split(",")[0]
        return {bore: f"{show_nominal(size, units)} {title}" for size, bore in self.bores.items()}


@dataclass(frozen=True)
class Material:
    """A material, new or aged, with its Hazen-Williams C. The first schedule is the default."""

    name: str
    title: str
    c: float
    schedules: tuple[Schedule, ...]


@dataclass(frozen=True)
class Fitting:
    """A fitting or open valve, which loses as much as so many `diameters` of straight pipe."""

    name: str
    title: str
    diameters: float


@dataclass(frozen=True)
class Catalog:
    materials: dict[str, Material]
    fittings: dict[str, Fitting]
    dn: dict[float, int]  # the metric name of each nominal size


@cache
def catalog() -> Catalog:
    """The shipped catalog."""
    data = formats.PIPE_CATALOG.upgraded(tomllib.loads(read_text(_FILE)), _FILE)
    schedules = {
        name: Schedule(name, row["title"], dict(zip(row["sizes"], row["bores"], strict=True)))
        for name, row in data["schedule"].items()
    }
    materials = {}
    for stem, row in data["material"].items():
        made = tuple(schedules[name] for name in row["schedules"])
        for name, age in ((stem, "new"), (f"{stem}-aged", "aged")):
            materials[name] = Material(name, f"{row['title']}, {age}", float(row[age]), made)
    fittings = {name: Fitting(name, **row) for name, row in data["fitting"].items()}
    return Catalog(materials, fittings, dict(zip(data["sizes"], data["dn"], strict=True)))


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", text.lower())


def find_material(name: str) -> Material:
    """A material as typed: "steel", "Cast iron, aged", "old galvanized"."""
    words = _words(name)
    known = catalog().materials
    stem = "-".join(word for word in words if word not in ("new", "aged", "old"))
    key = _OTHER_NAMES.get(stem, stem) + ("-aged" if {"aged", "old"} & set(words) else "")
    if key not in known:
        offered = [each.replace("galvanised", "galvanized") for each in known]
        raise InputError(f"{quoted(name)} is not a pipe material.{did_you_mean(key, offered)}")
    return known[key]


def find_schedule(material: Material, name: str | None = None) -> Schedule:
    """A material's schedule as typed ("40", "Sch. 80", "Type L"), or its default."""
    if name is None:
        return material.schedules[0]
    for schedule in material.schedules:
        if _SCHEDULE_WORDS.sub("", name.lower()) == _SCHEDULE_WORDS.sub("", schedule.name):
            return schedule
    hint = did_you_mean(name, (schedule.name for schedule in material.schedules))
    raise InputError(f"The catalog has no schedule {quoted(name)} in {material.name}.{hint}")


def show_nominal(size: float, units: Units) -> str:
    """A nominal size by its name: "2 in" or "DN50"."""
    return f"DN{catalog().dn[size]}" if units.metric else units.diameter(size)


def nominal_size(size: float, schedule: Schedule) -> float:
    """The nominal size, in inches, that a typed one names: 50 mm is DN50, which is 2 in."""
    millimetres = UNITS["mm"].from_base(size)
    dn = catalog().dn
    for known in schedule.bores:
        if abs(size - known) < 0.005 or abs(millimetres - dn[known]) < 0.01:
            return known
    near = min(schedule.bores, key=lambda known: abs(known - size))
    raise InputError(
        f"{schedule.title} pipe is not made in this nominal size. Did you mean"
        f' "{US.diameter(near)}" ("{dn[near]} mm")? If not, give its inside diameter.'
    )


def material_c(material: str) -> float:
    """The Hazen-Williams C of a material."""
    return find_material(material).c


def inside_diameter(size: float, material: str, schedule: str | None = None) -> float:
    """The true bore of a nominal size, both in inches."""
    made = find_schedule(find_material(material), schedule)
    return made.bores[nominal_size(size, made)]


def fitting_length(name: str, diameter: float) -> float:
    """The feet of straight pipe, of this bore in inches, that one fitting is equivalent to."""
    key = "-".join(_words(name))
    known = catalog().fittings
    for spelling in (key, key.removesuffix("s")):
        if fitting := known.get(_OTHER_NAMES.get(spelling, spelling)):
            return fitting.diameters * diameter / 12
    raise InputError(f"{quoted(name)} is not a fitting.{did_you_mean(key, known)}")


def entry_length(entry: str, diameter: float) -> float:
    """Feet for an equivalent length ("20 ft") or for fittings ("elbow-90", "3 elbow-90")."""
    text = entry.strip().lower()
    if _LENGTH.search(text):
        return parse_within(entry, Kind.LENGTH, 0, 10_000)
    count, name = _COUNTED.match(text).groups()  # type: ignore[union-attr]
    if count in ("45", "90") and _words(name) in (["elbow"], ["elbows"]):
        raise InputError(f'{quoted(entry)} could be an angle or a count. Write "elbow-{count}".')
    return int(count or 1) * fitting_length(name, diameter)
