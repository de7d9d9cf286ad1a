"""Checking a file as far as the trainer will ever use it: read, laid, worked and asked."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from trainer.errors import InputError
from trainer.scenario.file_kinds import shelf_for
from trainer.scenario.lay import contradictions
from trainer.scenario.lay.inventory import Inventory
from trainer.scenario.lay.stand_ins import fitted
from trainer.scenario.lay.wiring import preconnects
from trainer.scenario.model import Scenario, build_scenario
from trainer.scenario.notices import notices
from trainer.scenario.packs import pack
from trainer.scenario.packs.archive import MANIFEST
from trainer.scenario.reading.document import Document
from trainer.scenario.reading.library import Shelf, misnamed_files, toml_files
from trainer.scenario.rules.rule_set import RuleSet, load_rules
from trainer.scenario.script import ScriptFile
from trainer.scenario.tables.engine import Engine, build_engine
from trainer.training.questions.problem import Problem
from trainer.units import Units

_KINDS = {
    Shelf.SCENARIOS: "scenario",
    Shelf.ENGINES: "engine",
    Shelf.RULES: "rules",
    None: "script",
}


@dataclass(frozen=True)
class FileFinding:
    """What is the matter with a file, if anything. `kind` is None if it cannot be read at all."""

    path: Path
    kind: str | None
    error: InputError | None = None
    warnings: tuple[str, ...] = ()


def check_questions(scenario: Scenario) -> None:
    if scenario.spec.questions:
        with scenario.document.blaming(("questions",)):
            Problem.of(scenario)


def checked_scenario(document: Document, engine: Engine, rules: RuleSet) -> Scenario:
    """A scenario whose questions can be asked."""
    scenario = build_scenario(document, engine, rules)
    check_questions(scenario)
    return scenario


def checked_engine(document: Document, rules: RuleSet) -> Engine:
    """An engine whose preconnects can be worked under these rules."""
    engine = build_engine(document)
    Inventory(engine, rules)
    return engine


def files_in(paths: Sequence[Path]) -> Iterator[Path]:
    """These files, and the TOML files and packs in and below these folders."""
    for path in paths:
        if not path.is_dir():
            yield path
            continue
        packs = path.rglob(f"[!.]*{pack.SUFFIX}")
        files = (*toml_files(path), *misnamed_files(path), *sorted(packs))
        found = [file for file in files if file.name != MANIFEST]
        if not found:
            raise InputError("The folder holds no .toml file and no pack.", path)
        yield from found


def validate(path: Path, engine: Engine, rules: RuleSet, units: Units) -> FileFinding:
    """Check one file. `engine` and `rules` apply unless it names its own."""
    kind = None
    warnings = list[str]()
    try:
        if path.suffix.lower() == pack.SUFFIX:
            kind = "pack"
            pack.read_pack(path, check_questions)
            return FileFinding(path, kind)
        document = Document.read_filled(path)
        kind = _KINDS[shelf := shelf_for(document)]
        if shelf is Shelf.SCENARIOS:
            scenario = checked_scenario(fitted(document, engine), engine, rules)
            warnings = [notice.text for notice in notices(scenario, scenario.plan(), units)]
        elif shelf is Shelf.ENGINES:
            loads = preconnects(build_engine(document), rules).values()
            warnings = [n.text for load in loads for n in contradictions.in_lay(load, rules, units)]
        elif shelf is Shelf.RULES:
            load_rules(path)
        else:
            document.validate(ScriptFile)
    except InputError as error:
        return FileFinding(path, kind, error if error.file else InputError(error.cause, path))
    if path.name.lower().endswith(".toml.txt"):
        warnings.append(f'The library lists only .toml files: rename it "{path.stem}".')
    return FileFinding(path, kind, warnings=tuple(warnings))
