"""Adding to a lay. Each edit starts from a sound scenario, leaves one, and returns the new part."""

from copy import deepcopy
from math import isclose
from typing import Any

from trainer.errors import InputError
from trainer.hydraulics.kinds import ApplianceKind, Device, NozzleKind
from trainer.hydraulics.layout import Hose, Run
from trainer.hydraulics.rules import Rules
from trainer.scenario.editing.new_parts import NewParts
from trainer.scenario.lay import part_data
from trainer.scenario.model import Scenario
from trainer.scenario.reading.syntax import Key
from trainer.scenario.reading.tree import Data, append, list_at, lookup, put, put_tidily, table_at
from trainer.scenario.saving import unused_name
from trainer.scenario.tables.scenario import SupplyKind
from trainer.units import Kind, Units, parse

LINE_ENDS = {
    "handline": "Handline",
    "monitor": "Portable monitor",
    "aerial": "Aerial master stream",
    "standpipe": "Standpipe and a handline",
    "relay": "Relay to the next engine",
    "sprinkler": "Sprinkler connection",
}
_HOSE_TO = {  # inches, and lengths of hose
    "handline": (1.75, 4),
    "monitor": (3, 2),
    "aerial": (5, 2),
    "standpipe": (3, 2),
    "relay": (5, 10),
    "sprinkler": (3, 2),
}
_SUPPLY_HOSE = ("size", "length", "lines", "coefficient")
_ANY_NOZZLE = ("pressure", "floor", "height", "device", "loss", "open")
_ANY_APPLIANCE = ("floor", "height", "loss", "gated")


def run_keys(scenario: Scenario) -> list[Key]:
    """The part that each run of the layout comes from."""
    spec = scenario.spec
    keys: list[Key] = [("nozzle", name) for name in spec.pull]
    keys += [("hose", index) for index, hose in enumerate(spec.hose) for _ in range(hose.lines)]
    return keys + [("pipe", index) for index in range(len(spec.pipe))]


def set_nozzle_kind(data: Data, kind: str, key: Key, new_parts: NewParts) -> None:
    """Put on another kind of nozzle, keeping each typed figure that it can take.

    The usual pressure of the old kind goes with it: a smooth bore must not get a fog's.
    """
    old = dict(table_at(data, key))
    if _at_usual_pressure(old, new_parts.rules):
        del old["pressure"]
    new = new_parts.nozzle(kind, Device.MONITOR if old.get("device") else None)
    new.pop("device", None)
    kept = [*_ANY_NOZZLE, *NozzleKind(kind).traits.keys]
    if "tip" in old or "tip" not in new:  # a new tip would not give the old flow
        kept.append("flow")
    new |= {name: old[name] for name in kept if name in old}
    if "settings" in new and "settings" not in old:
        new["settings"] = _with_setting(new["settings"], new["flow"])
    put(data, key, new)


def _at_usual_pressure(nozzle: Data, rules: Rules) -> bool:
    """Whether a nozzle's table spells out the pressure that the rules would give it anyway."""
    implied = NozzleKind.SMOOTH_BORE if "tip" in nozzle else NozzleKind.FOG
    try:
        kind = NozzleKind(part_data.folded(nozzle.get("kind") or implied))
        typed = parse(str(nozzle.get("pressure", "")), Kind.PRESSURE)
    except (InputError, ValueError):
        return False
    return isclose(typed, rules.nozzle_pressure(kind, master="device" in nozzle), rel_tol=0.02)


def _with_setting(settings: list[str], flow: Any) -> list[str]:
    """A selectable nozzle's settings in order, with its flow among them if that can be read."""
    try:
        by_flow = {round(parse(str(text), Kind.FLOW)): text for text in (*settings, flow)}
    except InputError:
        return settings
    return [by_flow[gpm] for gpm in sorted(by_flow)]


def set_appliance_kind(data: Data, kind: str, key: Key, new_parts: NewParts) -> None:
    """Put in another kind of appliance, keeping each typed figure that it can take."""
    old = table_at(data, key)
    kept = (*_ANY_APPLIANCE, *ApplianceKind(kind).traits.keys)
    put(data, key, new_parts.appliance(kind) | {name: old[name] for name in kept if name in old})


def set_supply_kind(data: Data, kind: str | None) -> None:
    """Change the source, keeping the figures that still apply."""
    old = table_at(data, part_data.SUPPLY)
    pressured = [each for each in SupplyKind if each.pressurized]
    same_hose = kind in pressured and part_data.folded(old.get("kind")) in pressured
    kept = {key: old[key] for key in _SUPPLY_HOSE if key in old and same_hose}
    put(data, part_data.SUPPLY, {"kind": kind, **kept} if kind else None)


class LayEdits:
    """Each method changes `data`, a copy of what the scenario was built from."""

    def __init__(self, scenario: Scenario, units: Units) -> None:
        self._scenario = scenario
        self._stock = NewParts(scenario.rules, units)
        self._layout = scenario.layout

    @property
    def free_outlets(self) -> list[str]:
        """The outlets from which nothing is laid, those with no preconnect first."""
        outlets = self._scenario.engine.outlets
        free = [name for name in outlets if name not in self._layout.outlets]
        return sorted(free, key=lambda name: outlets[name].nozzle is not None)

    def _name(self, data: Data, wanted: str) -> str:
        return unused_name(wanted, {*part_data.named(data), *self._scenario.engine.outlets})

    def pull(self, data: Data, outlet: str) -> Key:
        if outlet in part_data.named(data):
            raise InputError("Another nozzle has this preconnect's name. Rename it first.")
        data["pull"] = [*list_at(data, ("pull",)), outlet]
        return "nozzle", outlet

    def lay_line(self, data: Data, source: str, end: str) -> Key:
        """Lay hose from an outlet or an appliance to one of the `LINE_ENDS`."""
        new_parts = self._stock
        kind = "nozzle"
        name = self._name(data, end)
        if end == "handline":
            name = self._name(data, "attack")
            table = new_parts.nozzle()
        elif end in ("monitor", "aerial"):
            table = new_parts.nozzle(NozzleKind.SMOOTH_BORE, Device(end))
        elif end == "standpipe":
            kind = "appliance"
            table = new_parts.appliance(end)
        else:
            kind = end
            table = {"flow": new_parts.flow(500)} if end == "relay" else {}
        put(data, (kind, name), table)
        hose = append(data, "hose", {"from": source, "to": name, **new_parts.hose(*_HOSE_TO[end])})
        if end == "standpipe":
            self.lay_line(data, name, "handline")
        return hose

    def unpack(self, data: Data, outlet: str) -> Key:
        """Turn a pulled preconnect into hose and a nozzle of the scenario's own, to change them."""
        load = deepcopy(self._scenario.engine.document.data["outlet"][outlet])
        changes = table_at(data, ("nozzle", outlet))
        nozzle = self._layout.nozzles[outlet]
        held = load["nozzle"]
        if nozzle.kind != part_data.folded(held.get("kind", NozzleKind.SMOOTH_BORE)):
            held = {"device": held.get("device")}
        if nozzle.flow is None:
            held.pop("flow", None)
        if changes.keys() & {"floor", "height"}:
            held |= {"floor": None, "height": None}
        put(data, ("nozzle", outlet), held | changes)
        left = [name for name in list_at(data, ("pull",)) if part_data.folded(name) != outlet]
        put_tidily(data, ("pull",), left)
        return append(data, "hose", {"from": outlet, "to": outlet, **load["hose"]})

    def insert_appliance(self, data: Data, run: Key, kind: str) -> Key:
        """Put an appliance at the end of a run, with new hose from it to where the run led.

        One that divides a line gets a second branch, and a siamese a second line if it can.
        """
        target = part_data.runs(data)[run][1]
        name = self._name(data, kind)
        feeds = [key for key, (_, to) in part_data.runs(data).items() if to == target]
        laid = self._laid(run)
        size = laid.size if isinstance(laid, Hose) else 2.5
        for key in feeds:
            lookup(data, key)["to"] = name
        put(data, ("appliance", name), self._stock.appliance(kind))
        append(data, "hose", {"from": name, "to": target, **self._stock.hose(size, 3)})
        traits = ApplianceKind(kind).traits
        if traits.divides:
            self.lay_line(data, name, "handline")
        if traits.steps_down and size < 2.5 and run[0] == "hose":
            self._widen(lookup(data, run))
        if traits.joins and len(feeds) == 1 and self.can_double(run):
            self.add_parallel(data, run)
        return "appliance", name

    def _widen(self, hose: Data) -> None:
        for key in ("type", "coefficient", "method"):
            hose.pop(key, None)
        hose["size"] = self._stock.hose(2.5, 1)["size"]

    def _laid(self, run: Key) -> Run:
        return self._layout.runs[run_keys(self._scenario).index(run)]

    def _beside(self, run: Key) -> str | None:
        """Where a second line would start."""
        source = self._laid(run).source
        outlets = self._scenario.engine.outlets
        if source in self._layout.appliances:
            return source
        bare = [name for name in self.free_outlets if not outlets[name].nozzle]
        return min(bare, key=lambda name: outlets[name].size != outlets[source].size, default=None)

    def can_double(self, run: Key) -> bool:
        return self._beside(run) is not None

    def add_parallel(self, data: Data, run: Key) -> Key:
        """A line like this one beside it, which may then be given another size or length."""
        twin = {key: value for key, value in lookup(data, run).items() if key != "lines"}
        return append(data, str(run[0]), twin | {"from": self._beside(run)})

    def swap_run(self, data: Data, run: Key) -> Key:
        """Change hose into rigid pipe, or pipe into hose."""
        old = lookup(data, run)
        part_data.drop_runs(data, [run])
        route = {"from": old["from"], "to": old["to"]}
        if run[0] == "hose":
            return append(data, "pipe", route | self._stock.pipe() | {"length": old["length"]})
        return append(data, "hose", route | self._stock.hose(2.5, 2))

    def swap_end(self, data: Data, end: Key, kind: str) -> Key:
        """End a line at a nozzle, a relay or a sprinkler connection instead."""
        old = lookup(data, end)
        tables = {"nozzle": self._stock.nozzle(), "relay": {"flow": self._stock.flow(500)}}
        kept = {key: old[key] for key in ("floor", "height", "flow") if key in old}
        put_tidily(data, end, None)
        put(data, (kind, end[1]), tables.get(kind, {}) | kept)
        return kind, end[1]
