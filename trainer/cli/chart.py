"""`pump-trainer chart`: an engine's pump chart as a one-page PDF."""

import argparse
from pathlib import Path

from trainer.cli.inputs import engine_and_rules
from trainer.cli.output import chosen_units, print_json, print_table
from trainer.cli.qt_check import require_qt
from trainer.errors import InputError
from trainer.hydraulics.working import show_pdp
from trainer.scenario.rules.rule_set import DEFAULT_RULES
from trainer.scenario.tables.engine import DEFAULT_ENGINE
from trainer.units import Kind

_FILE = "pump-chart.pdf"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--engine", default=DEFAULT_ENGINE, help="a name or a file (default: %(default)s)")
    add("--rules", default=DEFAULT_RULES, help="a name or a file (default: %(default)s)")
    add("--out", "-o", type=Path, default=_FILE, help="a file or a folder (default: %(default)s)")
    add("--paper", type=str.lower, choices=("letter", "a4"), help="default: A4 if metric")


def _destination(out: Path) -> Path:
    if out.is_file() and out.suffix.lower() != ".pdf":
        raise InputError("The chart would replace this file, which is not a PDF.", out)
    return out if out.suffix and not out.is_dir() else out / _FILE


def run(arguments: argparse.Namespace) -> int:
    engine, rules = engine_and_rules(arguments)
    path = _destination(arguments.out)
    require_qt(display=False)
    from trainer.reports.paper import PageSize, start_offscreen
    from trainer.reports.pump_chart import pump_chart
    from trainer.scenario.lay.wiring import preconnect_plans

    start_offscreen()
    units = chosen_units(arguments, rules.units)
    printed = units if arguments.units else rules.units  # --json alone does not change the page
    size = PageSize(arguments.paper or PageSize.usual(printed))
    pump_chart(engine, rules, printed, size).save(path)
    plans = preconnect_plans(engine, rules)
    if arguments.json:
        loads = {
            name: {
                "pdp": units.value(plan.pdp, Kind.PRESSURE),
                "flow": units.value(plan.flow, Kind.FLOW),
            }
            for name, plan in plans.items()
        }
        symbols = {str(kind): units.symbol(kind) for kind in (Kind.PRESSURE, Kind.FLOW)}
        about = {"file": str(path), "engine": engine.title, "rules": rules.title, "units": symbols}
        print_json(about | {"preconnects": loads})
        return 0
    print(f"Wrote {path} ({engine.title}; {rules.full_title})")
    rows = [
        (engine.label(name), units.flow(plan.flow), show_pdp(plan.pdp, rules, units))
        for name, plan in plans.items()
    ]
    print_table(rows, "<>>")
    return 0
