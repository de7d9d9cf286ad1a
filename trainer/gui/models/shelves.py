"""The department's files as the Library page lists, starts and removes them."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from trainer import errors
from trainer.errors import InputError
from trainer.gui.models.choices import Choices
from trainer.hydraulics.layout import title
from trainer.scenario.editing.engine_edits import add_outlet
from trainer.scenario.editing.new_parts import NewParts
from trainer.scenario.editing.working_copy import WorkingCopy
from trainer.scenario.file_kinds import needed
from trainer.scenario.lay.inventory import Inventory
from trainer.scenario.lay.stand_ins import fitted
from trainer.scenario.packs.sharing import pack_holding, pack_title
from trainer.scenario.reading.document import Document
from trainer.scenario.reading.library import (
    Shelf,
    files_on,
    find,
    is_shipped,
    reference_to,
)
from trainer.scenario.reading.tree import Data
from trainer.scenario.rules.rule_set import DEFAULT_RULES, load_rules
from trainer.scenario.saving import edited
from trainer.scenario.tables.engine import DEFAULT_ENGINE, load_engine
from trainer.units import Units

_USUAL = {Shelf.ENGINES: ("engine", DEFAULT_ENGINE), Shelf.RULES: ("rules", DEFAULT_RULES)}
_MOST_LISTED = 5
_FIRST_OUTLETS = ("preconnect", "preconnect", "discharge", "discharge")


@dataclass(frozen=True)
class Shelved:
    """An engine or a rule set. One that cannot be used has an `error`."""

    path: Path
    title: str
    error: str = ""

    @property
    def origin(self) -> str:
        if folder := pack_holding(self.path):
            return f"Pack: {pack_title(folder)}"
        return "Shipped" if is_shipped(self.path) else "Your own"


def shelved(shelf: Shelf, path: Path) -> Shelved:
    try:
        return Shelved(path, (load_engine if shelf is Shelf.ENGINES else load_rules)(path).title)
    except InputError as error:
        return Shelved(path, title(path.stem), str(error))


def named_file(shelf: Shelf, reference: Any, beside: Path | None, otherwise: str) -> dict[str, Any]:
    """The `options` and `value` of a field that names an engine or a rule set."""
    known = {path.stem.lower(): path for path in reversed(files_on(shelf))}
    others = (path for path in reversed(known.values()) if path != beside)
    options = [(otherwise, None), *((shelved(shelf, p).title, p.stem.lower()) for p in others)]
    if reference is not None:
        with suppress(InputError):
            reference = reference_to(shelf, find(shelf, str(reference), beside))
    return {"options": options, "value": reference}


def in_use(choices: Choices) -> dict[Shelf, Path]:
    """The files of the chosen engine and rules, as far as they still exist."""
    found = {}
    for shelf, (key, usual) in _USUAL.items():
        found[shelf] = find(shelf, usual)
        with suppress(InputError):
            found[shelf] = find(shelf, choices.references[key]).resolve()
    return found


def use(choices: Choices, shelf: Shelf, path: Path) -> None:
    choose = choices.set_engine if shelf is Shelf.ENGINES else choices.set_rules
    choose(reference_to(shelf, path))


def clash(choices: Choices) -> str:
    """Why the engine in use cannot be worked by the rules in use, or ""."""
    engine = choices.engine
    rules = choices.rules
    try:
        Inventory(engine, rules)
    except InputError as error:
        return (
            f"{engine.title} cannot be worked by the {rules.full_title}. {error.cause}"
            " Use other rules or another engine, or edit one of them."
        )
    return ""


def reload(choices: Choices) -> None:
    """Read the engine and rules in use again. The usual ones replace any that can't be used."""
    for shelf, path in in_use(choices).items():
        if shelved(shelf, path).error:
            path = find(shelf, _USUAL[shelf][1])
        now = choices.engine if shelf is Shelf.ENGINES else choices.rules
        if not is_shipped(path) or path.stem != now.name:
            use(choices, shelf, path)


def delete(choices: Choices, path: Path) -> None:
    try:
        path.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"Cannot delete the file: {error.strerror}.", path) from error
    reload(choices)


def listed(paths: Sequence[Path]) -> str:
    """The names of the first few files."""
    return errors.listed([path.stem for path in paths], _MOST_LISTED)


def users_of(*paths: Path) -> list[Path]:
    """The department's files that name any of these."""
    found = []
    real = {path.resolve() for path in paths}
    for shelf in (Shelf.SCENARIOS, Shelf.RULES):
        for other in (each for each in files_on(shelf) if not is_shipped(each)):
            with suppress(InputError):
                named = needed(shelf, Document.read(other)).values()
                found += [other] * any(each.resolve() in real for _, each in named)
    return found


def _rules_on(base: str, name: str, shown: Units) -> Data:
    """New rules. Those who pump in bar type their coefficients in bar, though the base has kPa."""
    data = {"title": name, "base": base}
    taught = load_rules(base).units
    return (
        data | {"units": shown.name} if shown != taught and shown.metric == taught.metric else data
    )


def blank(shelf: Shelf, choices: Choices) -> WorkingCopy:
    """A new file that suits the engine, rules and units in use."""
    metric = choices.units.metric
    new_parts = NewParts(choices.rules, choices.units)
    data: Data = {"title": "New scenario"}
    if shelf is Shelf.ENGINES:
        rating, tank = ("5700 L/min", "2800 L") if metric else ("1500 gpm", "750 gal")
        data = {"title": "Our engine", "rating": rating, "tank": tank}
        data["units"] = choices.units.name
        for load in _FIRST_OUTLETS:
            add_outlet(data, load, new_parts)
    elif shelf is Shelf.RULES:
        data = _rules_on("metric" if metric else DEFAULT_RULES, "Our rules", choices.units)
    elif choices.engine.name != DEFAULT_ENGINE:  # its outlets may be on no other engine
        data["engine"] = reference_to(Shelf.ENGINES, in_use(choices)[Shelf.ENGINES])
    return WorkingCopy.new(shelf, data)


def copy_of(shelf: Shelf, path: Path, choices: Choices) -> WorkingCopy:
    """The department's own copy. Of shipped rules it holds only what comes to differ.

    A scenario is moved to the outlets that it runs from on the engine in use.
    """
    document = Document.read(path)
    name = f"{document.data.get('title') or title(path.stem)} (copy)"
    if shelf is Shelf.RULES and is_shipped(path):
        return WorkingCopy.new(shelf, _rules_on(path.stem, name, choices.units))
    if shelf is Shelf.SCENARIOS and (moved := fitted(document, choices.engine)) is not document:
        document = edited(document, moved.data)
    return WorkingCopy.copy_of(shelf, document, name)
