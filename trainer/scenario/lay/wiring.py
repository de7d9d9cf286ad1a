"""Connecting a scenario's tables into a layout, and refusing what cannot be laid."""

from dataclasses import replace
from graphlib import CycleError, TopologicalSorter

from trainer.errors import did_you_mean, quoted
from trainer.hydraulics.book import solve_book
from trainer.hydraulics.layout import Appliance, End, Layout, Level, Pipe, Plumbing, Run
from trainer.hydraulics.plan import Plan
from trainer.scenario.lay.own_rules import figure_units
from trainer.scenario.lay.part_builder import PartBuilder
from trainer.scenario.reading.document import Document
from trainer.scenario.reading.syntax import Key
from trainer.scenario.rules.rule_set import RuleSet, overlaid
from trainer.scenario.tables.engine import Engine
from trainer.scenario.tables.lay import NozzleTable
from trainer.scenario.tables.scenario import ScenarioFile
from trainer.units import SYSTEMS

MOST_RUNS = 500
_MOUNT_C = 120.0


def preconnects(engine: Engine, rules: RuleSet) -> dict[str, Layout]:
    """Each of an engine's preconnects (and its deck gun) as a layout of its own."""
    parts = PartBuilder(engine.document, rules, SYSTEMS[engine.spec.units])
    loads = {}
    for name, outlet in engine.outlets.items():
        if outlet.nozzle:
            key = ("outlet", name)
            run: Run = Pipe(name, name, outlet.size, 0.0, _MOUNT_C)
            if outlet.hose:
                run = parts.hose((*key, "hose"), outlet.hose, name, name)
            nozzle = parts.nozzle((*key, "nozzle"), name, outlet.nozzle)
            loads[name] = Layout((run,), {}, {name: nozzle}, _plumbing(engine), engine.labels)
    return loads


def preconnect_plans(engine: Engine, rules: RuleSet) -> dict[str, Plan]:
    """The book's answer for each preconnect, flowing alone."""
    return {
        name: solve_book(load.with_end(replace(load.ends[name], open=True)), rules)
        for name, load in preconnects(engine, rules).items()
    }


def _plumbing(engine: Engine) -> dict[str, Plumbing]:
    return {
        name: Plumbing(outlet.plumbing_loss, outlet.plumbing_flow)
        for name, outlet in engine.outlets.items()
        if outlet.plumbing_loss and outlet.plumbing_flow
    }


def _adjusted(load: NozzleTable, changes: NozzleTable) -> NozzleTable:
    """A preconnect's nozzle with a scenario's changes. Another kind replaces it outright."""
    if (changes.kind or load.kind) != load.kind or (changes.tip and not load.tip):
        return overlaid(NozzleTable.model_construct(device=load.device), changes)
    stale = {"flow": None} if load.tip and (changes.tip or changes.pressure) else {}
    if changes.floor is not None or changes.height is not None:
        stale |= {"floor": None, "height": None}
    return overlaid(load.model_copy(update=stale), changes)


class Wiring:
    """Builds the layout of one scenario."""

    def __init__(self, document: Document, file: ScenarioFile, engine: Engine, rules: RuleSet):
        self.error = document.error
        self.file = file
        self.engine = engine
        self.parts = PartBuilder(document, rules, figure_units(document.data, rules))
        self.runs: list[tuple[Key, Run]] = []
        self.appliances: dict[str, Appliance] = {}
        self.ends: dict[str, End] = {}
        self.keys: dict[str, Key] = {}  # where each appliance and end is declared

    def layout(self, loads: dict[str, Layout]) -> Layout:
        self._count()
        self._pull(loads)
        self._declare()
        self._lay()
        self._check_connections()
        runs = tuple(run for _, run in self.runs)
        plumbing = _plumbing(self.engine)
        labels = self.engine.labels
        return self._levelled(Layout(runs, self.appliances, self.ends, plumbing, labels))

    def _levelled(self, layout: Layout) -> Layout:
        """An end that states no level is on that of the last appliance before it that does."""
        levels: dict[str, Level | None] = {}
        ends = dict(layout.ends)
        for name in layout.order:
            before = levels.get(layout.runs[layout.feeds[name][0]].source)
            if name in layout.appliances:
                levels[name] = layout.appliances[name].level or before
            elif before:
                table = getattr(self.file, str(self.keys[name][0]))[name]
                if table.floor is None and table.height is None:
                    ends[name] = replace(ends[name], level=before)
        return replace(layout, ends=ends)

    def _count(self) -> None:
        total = len(self.file.pipe)
        for index, table in enumerate(self.file.hose):
            total += table.lines
            if total > MOST_RUNS:
                raise self.error(("hose", index), f"The limit is {MOST_RUNS} hoses and pipes.")
        if total > MOST_RUNS:
            raise self.error(("pipe", MOST_RUNS), f"The limit is {MOST_RUNS} hoses and pipes.")

    def _pull(self, loads: dict[str, Layout]) -> None:
        for name in self.file.pull:
            if name not in loads:
                cause = f"The engine ({self.engine.title}) has no preconnect {quoted(name)}."
                raise self.error(("pull",), cause + did_you_mean(name, loads))
            if name in self.ends:
                raise self.error(("pull",), f"{quoted(name)} is pulled twice.")
            self.runs.append((("pull",), loads[name].runs[0]))
            self.ends[name] = loads[name].ends[name]
            load = self.engine.outlets[name].nozzle
            if load and name in self.file.nozzle:
                table = _adjusted(load, self.file.nozzle[name])
                self.ends[name] = self.parts.nozzle(("nozzle", name), name, table)
            self.keys[name] = ("nozzle", name)

    def _claim(self, table: str, name: str) -> Key:
        if name in self.keys or (table == "appliance" and name in self.engine.outlets):
            raise self.error((table, name), f"The name {quoted(name)} is already in use.")
        self.keys[name] = (table, name)
        return self.keys[name]

    def _declare(self) -> None:
        file = self.file
        parts = self.parts
        for name, appliance in file.appliance.items():
            self.appliances[name] = parts.appliance(self._claim("appliance", name), appliance)
        for name, nozzle in file.nozzle.items():
            if name not in file.pull:
                if name in self.engine.outlets and all(t.to != name for t in file.hose + file.pipe):
                    wrong = f"No hose leads to {quoted(name)}."
                    raise self.error(
                        ("nozzle", name),
                        f'{wrong} To use the preconnect, add it to pull = ["{name}"].',
                        on_form=f"{wrong} Pull the preconnect.",
                    )
                self.ends[name] = parts.nozzle(self._claim("nozzle", name), name, nozzle)
        for name, relay in file.relay.items():
            self.ends[name] = parts.relay(self._claim("relay", name), relay)
        for name, sprinkler in file.sprinkler.items():
            self.ends[name] = parts.sprinkler(self._claim("sprinkler", name), sprinkler)

    def _lay(self) -> None:
        file = self.file
        taken = {*file.pull, *(t.from_ for t in file.hose), *(t.from_ for t in file.pipe)}
        for index, table in enumerate(file.hose):
            key = ("hose", index)
            hose = self.parts.hose(key, table, table.from_, table.to)
            self._add(key, hose)
            for _ in range(table.lines - 1):
                if hose.source in self.appliances:
                    self.runs.append((key, hose))
                else:
                    outlet = self._next_free(key, table.from_, taken)
                    taken.add(outlet)
                    self.runs.append((key, replace(hose, source=outlet)))
        for index, pipe in enumerate(file.pipe):
            self._add(("pipe", index), self.parts.pipe(("pipe", index), pipe))

    def _next_free(self, key: Key, after: str, taken: set[str]) -> str:
        """The next outlet along that is no preconnect, of the same size if there is one."""
        outlets = self.engine.outlets
        names = list(outlets)
        start = names.index(after)
        free = [
            n for n in names[start:] + names[:start] if n not in taken and not outlets[n].nozzle
        ]
        if not free:
            cause = f"The engine ({self.engine.title}) has too few free outlets for these lines."
            raise self.error((*key, "lines"), cause)
        return min(free, key=lambda name: outlets[name].size != outlets[after].size)

    def _add(self, key: Key, run: Run) -> None:
        source = run.source
        target = run.target
        if source not in self.appliances:
            if source not in self.engine.outlets:
                cause = f"{quoted(source)} is no appliance, and the engine ({self.engine.title})"
                hint = did_you_mean(source, [*self.engine.outlets, *self.appliances])
                if source in self.ends:
                    hint = " A line cannot go on from a nozzle or other end."
                raise self.error((*key, "from"), f"{cause} has no such outlet.{hint}")
            if any(other.source == source for _, other in self.runs):
                cause = f"Outlet {quoted(source)} is used twice. Use another outlet, or a wye."
                raise self.error((*key, "from"), cause)
        if target not in self.keys:
            cause = f"This line leads nowhere: no appliance or nozzle is named {quoted(target)}."
            if target in self.engine.outlets:
                cause = f"This line loops back to the pump: {quoted(target)} is an outlet."
            raise self.error((*key, "to"), cause + did_you_mean(target, self.keys))
        self.runs.append((key, run))

    def _check_connections(self) -> None:
        sources: dict[str, list[str]] = {}
        for _, run in self.runs:
            sources.setdefault(run.target, []).extend({run.source} & self.appliances.keys())
        try:
            TopologicalSorter(sources).prepare()
        except CycleError as loop:
            names = loop.args[1]
            key = [k for k, run in self.runs if {run.source, run.target} <= set(names)][-1]
            raise self.error(
                (*key, "to"), f"The hose makes a loop: {' to '.join(names)}."
            ) from None
        onward = {run.source for _, run in self.runs}
        for name, key in self.keys.items():
            if name not in sources:
                raise self.error(key, f"No hose leads to {quoted(name)}.")
            if name in self.appliances and name not in onward:
                raise self.error(key, f"The lay dangles at {quoted(name)}: no hose leaves it.")
