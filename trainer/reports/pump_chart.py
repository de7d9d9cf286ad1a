"""An engine's pump chart on one page: preconnects, friction loss, tips and allowances."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from PySide6.QtCore import QLineF

from trainer.hydraulics.book import solve_book
from trainer.hydraulics.calculators.nozzle import usual_tips
from trainer.hydraulics.friction import METHOD_NAMES, coefficient_scale, hose_loss
from trainer.hydraulics.kinds import ApplianceKind
from trainer.hydraulics.lay_labels import end_label, run_label
from trainer.hydraulics.lay_notices import lay_notices
from trainer.hydraulics.layout import Hose, Method, title
from trainer.hydraulics.nozzles import smooth_bore_reaction, tip_flow
from trainer.hydraulics.plan import Plan
from trainer.hydraulics.rules import HoseRule
from trainer.hydraulics.sizes import show_size
from trainer.hydraulics.working import elevation_rule, show_allowance, show_pdp
from trainer.reports.paper import PageSize, Paper, PaperTable
from trainer.reports.paper_text import TITLE, Style, elided
from trainer.scenario.lay.wiring import preconnect_plans
from trainer.scenario.rules.rule_set import RuleSet
from trainer.scenario.tables.engine import Engine
from trainer.units import Kind, Units
from trainer.units.display import significant

_FOOTER = (
    "A training aid: check it against your own flow tests. A dash is a flow unsuited to the hose."
)
_GAP = 14.0
# The most hoses in a table, and the size of text: the text shrinks before any hose is left out.
_ATTEMPTS = (
    *((20, text) for text in (8.6, 8.3, 8.0, 7.5, 7.0, 6.5, 6.0, 5.5)),
    *((10, text) for text in (5.5, 5.0)),
    *((7, text) for text in (5.0, 4.5, 4.0, 3.5)),
)
_MOST_LOADS = 24  # rows of preconnects, beyond which a nozzle's other settings are left out
_LONGEST_LABEL = 40
_HIGHEST_LOSS = 100.0  # psi in two lengths; no one pumps a hose this hard


@dataclass(frozen=True)
class _HoseClass:
    """The hoses over one size and up to another, in inches, and the flows that suit them."""

    name: str
    over: float
    up_to: float
    gpm: tuple[int, ...]
    lpm: tuple[int, ...]
    regional_lpm: tuple[int, ...]  # where lines are not sized after North American ones


_HOSE_CLASSES = (
    _HoseClass(
        "Small hose",
        over=0,
        up_to=1.49,
        gpm=(10, 15, 20, 25, 30, 40, 50, 60, 80, 100),
        lpm=(40, 60, 80, 100, 125, 150, 200, 250, 300, 400),
        regional_lpm=(25, 50, 75, 100, 125, 150, 175, 200, 250, 300),
    ),
    _HoseClass(
        "Handlines",
        over=1.49,
        up_to=2.99,
        gpm=(60, 95, 125, 150, 160, 185, 200, 250, 300, 325),
        lpm=(230, 360, 475, 550, 600, 700, 750, 950, 1100, 1250),
        regional_lpm=(100, 150, 200, 250, 300, 400, 500, 600, 800, 1000),
    ),
    _HoseClass(
        "Supply hose",
        over=2.49,
        up_to=99,
        gpm=(250, 300, 400, 500, 600, 750, 1000, 1250, 1500, 2000),
        lpm=(950, 1200, 1500, 1900, 2400, 3000, 3800, 4800, 5700, 7600),
        regional_lpm=(400, 600, 800, 1000, 1200, 1400, 1600, 2000, 2400, 3000),
    ),
)


@dataclass(frozen=True)
class _Block:
    """A heading, or none, over a table."""

    heading: str
    table: PaperTable
    fit: bool = True  # the columns to their text


def pump_chart(engine: Engine, rules: RuleSet, units: Units, size: PageSize) -> Paper:
    """The chart, in the largest text with which it fits on one page."""
    loads = [_preconnects(engine, rules, units)]
    tips = [_tips(rules, units, master=False), _tips(rules, units, master=True)]
    figures = [_allowances(rules, units), _pressures(rules, units)]
    for most_hoses, text in _ATTEMPTS:
        paper = Paper(f"Pump chart: {engine.title}", size, _FOOTER)
        _head(paper, engine, rules, units)
        losses = ([block] for block in _friction(rules, units, most_hoses))
        for band in (loads, *losses, tips, figures):
            _lay_band(paper, band, Style(text))
        if paper.room >= 0:
            break
    return paper


def _head(paper: Paper, engine: Engine, rules: RuleSet, units: Units) -> None:
    body = paper.body
    spec = engine.spec
    paper.write(elided(paper.title, body.width(), TITLE), TITLE, after=1)
    pump = f"{units.flow(spec.rating)} at {units.pressure(spec.rated_pressure)}"
    about = f"{pump}  ·  {engine.tank_label(units)}  ·  {rules.full_title}"
    paper.write(elided(about, body.width(), Style(9)), Style(9), after=3)
    paper.line(QLineF(body.left(), paper.y, body.right(), paper.y), "#000000", 1.2)


def _lay_band(paper: Paper, band: Sequence[_Block], style: Style) -> None:
    """Blocks side by side at the paper's `y`."""
    width = (paper.body.width() + _GAP) / len(band) - _GAP
    top = paper.y + style.size * (0.9 if band[0].heading else 0.4)
    for index, block in enumerate(band):
        x = paper.body.left() + index * (width + _GAP)
        y = top
        if block.heading:
            y += paper.text(x, y, width, block.heading, Style(style.size * 1.15, bold=True)) + 1
        table = replace(block.table, style=style)
        y += paper.table_at(x, y, width, table.fitted(width) if block.fit else table)
        paper.y = max(paper.y, y)


def _short(text: str) -> str:
    words = " ".join(text.split())
    return words if len(words) <= _LONGEST_LABEL else words[: _LONGEST_LABEL - 1] + "…"


def _preconnects(engine: Engine, rules: RuleSet, units: Units) -> _Block:
    plans = preconnect_plans(engine, rules)
    if not plans:
        return _Block(
            "Preconnects", PaperTable([("This engine has none.",)], [1], "<", header=False)
        )
    settings = {name: plan.layout.nozzles[name].settings for name, plan in plans.items()}
    with_settings = sum(len(flows) or 1 for flows in settings.values()) <= _MOST_LOADS
    rows = [("Outlet", "Hose", "Nozzle", "Flow", "NP + losses", "PDP")]
    listed = list(plans.values())
    for name, plan in plans.items():
        run = plan.layout.runs[0]
        nozzle = plan.layout.nozzles[name]
        hose = run_label(run, units) if isinstance(run, Hose) else "none"
        rows.append(
            (_short(engine.label(name)), hose, end_label(nozzle, units), *_sum(plan, units))
        )
        for flow in settings[name] if with_settings else ():
            if abs(flow - plan.flow) > 0.5:
                other = solve_book(plan.layout.with_end(replace(nozzle, flow=flow)), rules)
                listed.append(other)
                rows.append(("", "", f"or set to {units.flow(flow)}", *_sum(other, units)))
    warned = any(map(_strains_hose, listed))
    heading = "Preconnects" + " (* is over the hose's working pressure)" * warned
    return _Block(heading, PaperTable(rows, [1] * 6, "<<<>>>", bold=(0, 5)))


def _strains_hose(plan: Plan) -> bool:
    return any(notice.id == "hose-pressure" for notice in lay_notices(plan, plan.rules.units))


def _sum(plan: Plan, units: Units) -> tuple[str, str, str]:
    """A preconnect's flow, the terms that add up to its PDP, and the PDP."""
    terms = " + ".join(units.number(t.value, Kind.PRESSURE, 1) for t in plan.working if t.value)
    pdp = "*" * _strains_hose(plan) + show_pdp(plan.pdp, plan.rules, units)
    return units.flow(plan.flow), terms.replace("+ -", "− "), pdp


def _friction(rules: RuleSet, units: Units, most_hoses: int) -> list[_Block]:
    hoses = [(show_size(size, units), rules.hose[size]) for size in rules.sizes_in_use]
    hoses += [(f"{show_size(r.size, units)} {name}", r) for name, r in rules.named_in_use.items()]
    length = rules.section or 2 * rules.section_length(units)
    lengths = "one length" if rules.section else "two lengths"
    heading = (
        f"Friction loss in {units.symbol(Kind.PRESSURE)} per {units.length(length)} ({lengths}),"
        f" by flow in {units.symbol(Kind.FLOW)}"
    )
    if any(rule.chart and len(rule.chart.points) > 1 for _, rule in hoses):
        heading += ". In parentheses: beyond your chart"
    blocks: list[_Block] = []
    for group in _HOSE_CLASSES:
        metric = group.regional_lpm if rules.usual_lines else group.lpm
        flows = [units.to_base(flow, Kind.FLOW) for flow in (metric if units.metric else group.gpm)]
        chosen = [hose for hose in hoses if group.over < hose[1].size <= group.up_to]
        if not chosen:
            continue
        rows = [(group.name, "C or rule", *(units.number(flow, Kind.FLOW) for flow in flows))]
        for label, rule in sorted(chosen[:most_hoses], key=lambda hose: hose[1].size):
            losses = (_loss(rule, flow, length, units) for flow in flows)
            rows.append((label, _method(rule, units), *losses))
        if len(chosen) > most_hoses:
            rows.append((f"and {len(chosen) - most_hoses:,} more", *[""] * (len(flows) + 1)))
        table = PaperTable(rows, (3.3, 2, *[1] * len(flows)), "<<" + ">" * len(flows), bold=(0,))
        blocks.append(_Block("" if blocks else heading, table, fit=False))
    return blocks


def _method(rule: HoseRule, units: Units) -> str:
    if rule.method is Method.COEFFICIENT:
        return significant(rule.coefficient * coefficient_scale(units), 3)
    return METHOD_NAMES[rule.method]


def _loss(rule: HoseRule, flow: float, length: float, units: Units) -> str:
    """A dash where the hose is too small for the flow, or its rule of thumb gives nothing."""
    loss = hose_loss(rule, flow, length)
    if not 0 < loss <= _HIGHEST_LOSS:
        return "–"
    text = units.number(loss, Kind.PRESSURE, extra=int(units.name != "metric" or loss < 1))
    return f"({text})" if rule.chart and rule.chart.extrapolates(flow) else text


def _tips(rules: RuleSet, units: Units, *, master: bool) -> _Block:
    pressure = rules.master_tip_pressure if master else rules.hand_tip_pressure
    tips = usual_tips(units)[master][-6:]
    if lines := rules.usual_lines:
        tips = sorted({*lines.master.tips} if master else {*lines.attack.tips, *lines.big.tips})
    flows = (tip_flow(tip, pressure, rules.tip_constant) for tip in tips)
    forces = (smooth_bore_reaction(tip, pressure) for tip in tips)
    rows = [
        (f"{name}, {units.symbol(kind)}", *(units.number(value, kind) for value in values))
        for name, kind, values in (
            ("Tip", Kind.DIAMETER, tips),
            ("Flow", Kind.FLOW, flows),
            ("Reaction", Kind.FORCE, forces),
        )
    ]
    heading = f"{'Master stream' if master else 'Handline'} tips at {units.pressure(pressure, 1)}"
    return _Block(heading, PaperTable(rows, [1] * (len(tips) + 1), "<" + ">" * len(tips)))


def _allowances(rules: RuleSet, units: Units) -> _Block:
    alike: dict[str, list[str]] = {}
    for kind, allowance in rules.allowances.items():
        if kind is ApplianceKind.STANDPIPE and rules.standpipe_pressure:
            continue
        alike.setdefault(show_allowance(allowance, units), []).append(kind)
    rows = [(title(", ".join(kinds)), loss) for loss, kinds in alike.items()]
    rows.append(("Elevation, up or down", elevation_rule(rules, units)))
    rows.append((f"Each floor {rules.upper_floors}", units.pressure(rules.floor, 1)))
    return _Block("Allowances", PaperTable(rows, [1, 1], "<>", header=False))


def _pressures(rules: RuleSet, units: Units) -> _Block:
    elevation = ", plus elevation" * rules.sprinkler_adds_elevation
    usual = {
        "Fog nozzle, unless marked otherwise": rules.fog_pressure,
        f"Sprinkler connection{elevation}": rules.sprinkler_pressure,
        "Standpipe connection, plus elevation": rules.standpipe_pressure or None,
        "Eductor inlet": rules.eductor_pressure,
        "Relay, at each pump": rules.usual_lines.relay.pressure if rules.usual_lines else None,
        "Relay, at the next intake": rules.relay_pressure,
        "Least at your own intake": rules.least_intake,
    }
    rows = [(name, units.pressure(psi, 1)) for name, psi in usual.items() if psi is not None]
    return _Block("Pressures", PaperTable(rows, [1, 1], "<>", header=False))
