"""An engine or a rule set while the Library edits it."""

from contextlib import suppress
from dataclasses import dataclass, field

from trainer.errors import InputError
from trainer.gui.models.editing.edited_file import EditedFile
from trainer.hydraulics.lay_notices import lay_notices
from trainer.hydraulics.plan import Plan
from trainer.scenario.editing.rules_edits import size_keys
from trainer.scenario.editing.working_copy import Edit
from trainer.scenario.lay.part_data import folded
from trainer.scenario.lay.wiring import preconnect_plans
from trainer.scenario.reading.document import Document
from trainer.scenario.reading.syntax import Key
from trainer.scenario.rules.rule_set import RuleSet, base_of, build_rules, load_rules
from trainer.scenario.tables.engine import Engine
from trainer.training.validation import checked_engine
from trainer.units import SYSTEMS, Units

_HARD_TIP = 1.5  # times the usual pressure, from which a smooth bore has probably got a fog's


def _cautions(name: str, plan: Plan, units: Units) -> list[str]:
    found = [notice.text for notice in lay_notices(plan, units) if notice.id == "hose-pressure"]
    nozzle = plan.layout.nozzles[name]
    usual = plan.rules.nozzle_pressure(nozzle.kind, master=bool(nozzle.device))
    if nozzle.tip and not nozzle.device and nozzle.pressure >= _HARD_TIP * usual:
        found.append(
            f"{plan.layout.label(name)} has a smooth bore at {units.pressure(nozzle.pressure)},"
            f" where the rules in use have {units.pressure(usual)}."
        )
    return found


class EditedEngine(EditedFile[Engine]):
    """An engine, checked against the rules in use."""

    def build(self, document: Document) -> Engine:
        return checked_engine(document, self.choices.rules)

    def cautions(self) -> list[str]:
        """Preconnects that no one should pump as they are given."""
        found: list[str] = []
        if self.built and not self.error:
            with suppress(InputError):  # the pump chart's preview says why
                for name, plan in preconnect_plans(self.built, self.choices.rules).items():
                    found += _cautions(name, plan, self.choices.units)
        return found

    def removal(self, key: Key) -> Edit | None:
        """Too few or too many outlets is mended in their list."""
        counted = key == ("outlet",) and isinstance(self.copy.data.get("outlet"), dict)
        return None if counted else super().removal(key)


@dataclass
class EditedRules(EditedFile[RuleSet]):
    """A rule set, with what its forms need even while it has an error.

    Attributes:
        base: The rule set that it starts from, as last known.
        spellings: How it spells each hose size, also while the entry is cleared.
    """

    base: RuleSet = field(default_factory=load_rules, init=False)
    spellings: dict[float | str, str] = field(default_factory=dict, init=False)

    @property
    def typed_in(self) -> Units:
        """The units of its own coefficients."""
        return SYSTEMS.get(folded(self.copy.data.get("units")), self.base.units)

    def build(self, document: Document) -> RuleSet:
        self.spellings |= size_keys(document.data)
        with suppress(InputError):
            self.base = base_of(document)
        return build_rules(document)
