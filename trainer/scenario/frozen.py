"""A scenario as self-contained data, so that stored work never depends on files that may change."""

import json
from functools import lru_cache
from typing import Any

from trainer import formats
from trainer.errors import InputError
from trainer.scenario.first_reading import rewritten
from trainer.scenario.model import Scenario, assemble
from trainer.scenario.reading.document import Document
from trainer.scenario.rules.rule_set import RuleSet, rules_from_layers
from trainer.scenario.tables.engine import Engine, build_engine


def freeze_department(engine: Engine, rules: RuleSet) -> dict[str, Any]:
    """An engine and its rules, ready for JSON."""
    return {
        "engine": {"name": engine.name, "data": engine.document.data},
        "rules": {"name": rules.name, "title": rules.title, "layers": list(rules.layers)},
    }


def _department(frozen: dict[str, Any]) -> tuple[Engine, RuleSet]:
    return _built_department(json.dumps([frozen["engine"], frozen["rules"]]))


@lru_cache(maxsize=8)  # a worksheet's hundreds of problems then share one
def _built_department(text: str) -> tuple[Engine, RuleSet]:
    engine, rules = json.loads(text)
    return (
        build_engine(Document.of(engine["data"]), str(engine["name"])),
        rules_from_layers(rules["layers"], str(rules["name"]), str(rules["title"])),
    )


def thaw_department(frozen: dict[str, Any]) -> tuple[Engine, RuleSet]:
    """What `freeze_department` stored."""
    try:
        return _department(frozen)
    except (KeyError, TypeError, AttributeError, RecursionError) as error:
        raise InputError("The stored engine or rules are damaged.") from error


def freeze(scenario: Scenario) -> dict[str, Any]:
    """The scenario with its engine and rules, ready for JSON. The order of its keys matters."""
    return {
        "format": formats.FROZEN_SCENARIO.version,
        "name": scenario.name,
        "scenario": scenario.document.data,
        **freeze_department(scenario.engine, scenario.rules),
    }


def thaw(frozen: dict[str, Any]) -> Scenario:
    """The scenario that `freeze` stored. It reads none of the user's files."""
    current = formats.FROZEN_SCENARIO.upgraded(frozen)
    try:
        frozen = rewritten(current) if frozen["format"] == 1 else current
        return assemble(Document.of(frozen["scenario"]), *_department(frozen), str(frozen["name"]))
    except (KeyError, TypeError, AttributeError, RecursionError) as error:
        raise InputError("The stored scenario is damaged.") from error
