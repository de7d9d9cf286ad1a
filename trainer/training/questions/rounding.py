"""The ways in which a careful trainee rounds: chart flows for tips, and whole numbers for terms."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from trainer.hydraulics.book import solve_book
from trainer.hydraulics.layout import Hose
from trainer.hydraulics.nozzles import rated_flow
from trainer.hydraulics.plan import Plan, Term
from trainer.hydraulics.rules import Rules
from trainer.training.text_in_units import last_digit
from trainer.units import Kind, Units
from trainer.units.display import round_half_up

# Each step that a flow is rounded to, and the least flow for which charts use it.
_CHART_STEPS = ((1, 0), (5, 0), (10, 0), (25, 300), (50, 0), (100, 500), (250, 900))
_FURTHEST = 0.06  # 266 gpm passes for 250, but 161 does not pass for 150
# How far whole numbers for each 100 ft may move a hose's loss: by this share or 2.5 psi, up to
# 8 psi. Over a long relay they would otherwise use up the whole residual, or leave no loss at all.
_DRIFT_SHARE = 0.06
_DRIFT_LEAST = 2.5
_DRIFT_MOST = 8.0


def chart_flows(flow: float, units: Units) -> list[float]:
    """A tip's flow as charts give it, from the finest rounding to the coarsest.

    >>> from trainer.units import US
    >>> sorted(set(chart_flows(210.01, US))), sorted(set(chart_flows(160.8, US)))
    ([200.0, 210.0], [160.0, 161.0])
    """
    exact = last = units.value(flow, Kind.FLOW)
    flows = []
    for step, least in _CHART_STEPS:
        rounded = round_half_up(exact, step)
        if exact >= least and abs(rounded - exact) <= _FURTHEST * exact:
            last = rounded
        flows.append(units.to_base(last, Kind.FLOW))
    return flows


@lru_cache(maxsize=8)  # each mistake of each question asks
def chart_plans(plan: Plan) -> Sequence[Plan]:
    """A plan, and the same worked with each set of chart flows for its tips."""
    layout = plan.layout
    rules = plan.rules
    tips = [nozzle for nozzle in layout.nozzles.values() if nozzle.flow is None and nozzle.open]
    charts = zip(*(chart_flows(rated_flow(tip, rules), rules.units) for tip in tips), strict=True)
    plans = [plan]
    for flows in dict.fromkeys(charts):
        ends = {t.name: replace(t, flow=flow) for t, flow in zip(tips, flows, strict=True)}
        plans.append(solve_book(replace(layout, ends=layout.ends | ends), rules))
    return plans


def totals(terms: Sequence[Term], rules: Rules) -> list[float]:
    """The sum of some terms: exact, and then with the terms and the sum rounded as is usual."""
    digit = last_digit(Kind.PRESSURE, rules.units)
    hundred = rules.units.to_base(100, Kind.LENGTH)

    def by_chart(term: Term) -> float:
        """A chart gives the loss in each 100 ft as a whole number."""
        hundreds = term.item.length / hundred if isinstance(term.item, Hose) else 1.0
        charted = round_half_up(term.value / hundreds, digit) * hundreds
        drift = min(max(_DRIFT_SHARE * term.value, _DRIFT_LEAST), _DRIFT_MOST)
        return charted if abs(charted - term.value) <= drift else term.value

    exact = sum(term.value for term in terms)
    found = [exact, sum(map(by_chart, terms)), round_half_up(exact, rules.rounding)]
    for step in {digit, rules.rounding}:
        found.append(sum(round_half_up(term.value, step) for term in terms))
    if (straight := sum(_read_straight(term, rules) for term in terms)) != exact:
        found.append(straight)
    return found


def _read_straight(term: Term, rules: Rules) -> float:
    """A term with its friction chart, if it has one, read along a straight line between points."""
    chart = rules.hose_rule(term.item).chart if isinstance(term.item, Hose) else None
    if chart is None or not term.flow:
        return term.value
    return term.value * (chart.straight_loss(term.flow, 1) / chart.loss(term.flow, 1))
