"""A random lay in EPANET: a hose is a very short pipe with a minor loss, a nozzle an emitter."""

import warnings

import pytest

PSI_PER_FOOT = 0.4333  # EPANET's own figure
GPM_PER_CFS = 448.831
_BORE = 6  # inches, of the short pipes


def epanet_toolkit():
    """EPANET's functions. A test that asks for them skips where they are not installed."""
    return pytest.importorskip("epanet.toolkit", reason="owa-epanet has no wheel for this system")


def minor_loss(resistance):
    """EPANET's K for a loss in psi per gpm², from its `h = 0.02517 K Q² / d⁴` in feet and cfs."""
    return resistance / PSI_PER_FOOT * GPM_PER_CFS**2 * (_BORE / 12) ** 4 / 0.02517


def _input_file(lay, pressure):
    junctions, pipes, emitters = [], [], []

    def short(start, end, resistance, status="Open"):
        k = minor_loss(resistance)
        pipes.append(f"p{len(pipes)} {start} {end} 0.001 {_BORE} 150 {k:.10g} {status}")

    def behind(source):
        return f"{source}-out" if source in lay.appliances else "pump"

    for name, resistance in lay.appliances.items():
        junctions += [f"{name} 0", f"{name}-out 0"]
        short(name, f"{name}-out", resistance)
    for name, (flow, rated, device, lift) in lay.nozzles.items():
        junctions += [f"{name} 0", f"{name}-tip {lift / PSI_PER_FOOT}"]
        short(name, f"{name}-tip", device / flow**2, "CV")
        emitters.append(f"{name}-tip {flow / rated**0.5}")
    for source, target, resistance in lay.hoses:
        short(behind(source), target, resistance)
    for source, target, bore, length, c in lay.pipes:
        pipes.append(f"p{len(pipes)} {behind(source)} {target} {length} {bore} {c} 0 Open")
    return input_file(junctions, [f"pump {pressure / PSI_PER_FOOT}"], pipes, emitters)


def input_file(junctions, reservoirs, pipes, emitters, valves=()):
    sections = {
        "JUNCTIONS": junctions,
        "RESERVOIRS": reservoirs,
        "PIPES": pipes,
        "VALVES": valves,
        "EMITTERS": emitters,
        "OPTIONS": ["Units GPM", "Headloss H-W", "Accuracy 0.00001", "Trials 500"],
        "END": [],
    }
    return "\n".join(f"[{name}]\n" + "\n".join(lines) for name, lines in sections.items())


def epanet_flows(lay, pressure, folder):
    """Each nozzle's flow with `pressure` at every outlet."""
    return tip_flows(_input_file(lay, pressure), lay.nozzles, folder)


def tip_flows(text, nozzles, folder):
    """The flow from each nozzle's junction, `NAME-tip`, in an EPANET input file."""
    toolkit = epanet_toolkit()
    (folder / "lay.inp").write_text(text, encoding="utf-8")
    project = toolkit.createproject()
    try:
        toolkit.open(project, str(folder / "lay.inp"), str(folder / "lay.rpt"), "")
        toolkit.openH(project)
        toolkit.initH(project, toolkit.NOSAVE)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of negative pressure, at a nozzle out of reach
            toolkit.runH(project)
        tips = {name: toolkit.getnodeindex(project, f"{name}-tip") for name in nozzles}
        return {name: toolkit.getnodevalue(project, i, toolkit.DEMAND) for name, i in tips.items()}
    finally:
        toolkit.deleteproject(project)
