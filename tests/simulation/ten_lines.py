"""The 1,500 gpm pumper on a hydrant with all ten outlets flowing, here and in EPANET."""

from contextlib import contextmanager

from tests.epanet_model import PSI_PER_FOOT, epanet_toolkit, minor_loss
from tests.simulation.rig import started

BARE = ("discharge-1", "discharge-2", "discharge-3", "discharge-4", "ldh")
STATIC, RESIDUAL, TEST_FLOW = 90, 70, 2000
SCENARIO = f"""
pull = ["crosslay-1", "crosslay-2", "rear-preconnect", "bumper", "deck-gun"]
[supply]
kind = "hydrant"
static = "{STATIC} psi"
residual = "{RESIDUAL} psi"
flow = "{TEST_FLOW} gpm"
size = "5 in"
length = "100 ft"
""" + "".join(
    f'[[hose]]\nfrom = "{outlet}"\nto = "n-{outlet}"\nsize = "1 3/4 in"\nlength = "200 ft"\n'
    f'[nozzle.n-{outlet}]\nkind = "fog"\nflow = "95 gpm"\npressure = "100 psi"\n'
    for outlet in BARE
)
_DECK_GUN = 29.7 * 1.375**2 * 80**0.5
# Each nozzle's gpm per √psi, and the psi per gpm² that is lost on the way to it.
LINES = {
    "crosslay-1": (15, 15.5 * 2 / 100**2),
    "crosslay-2": (15, 15.5 * 2 / 100**2),
    "rear-preconnect": (29.7 * 1.125**2, 2 * 2 / 100**2),
    "bumper": (12.5, 15.5 / 100**2),
    "deck-gun": (29.7 * 1.375**2, 25 / _DECK_GUN**2),
} | {f"n-{outlet}": (9.5, 15.5 * 2 / 100**2) for outlet in BARE}


def flowing(rpm=1400, top=""):
    opened = ";".join(f"{name.removeprefix('n-')}=open" for name in LINES)
    return started(top + SCENARIO, f"pump=on; intake=open; {opened}; target={rpm} rpm", 45)


def _input_file(rpm):
    """The pump is the manual's: 45 psi at 700 rpm, less 57% of 150 psi at 1,500 gpm."""
    head, droop = 45 * (rpm / 700) ** 2, 0.57 * 150
    # EPANET's own pipe law has the hydrant curve's exponent, so a length of it is the main.
    foot = 4.727 * (TEST_FLOW / 448.831 / 100) ** 1.852 * PSI_PER_FOOT
    pipes = [f"main water hydrant {(STATIC - RESIDUAL) / foot} 12 100 0 Open"]
    hoses = {"suction": ("hydrant", 0.08 / 100**2)}
    hoses |= {name: ("discharge", resistance) for name, (_, resistance) in LINES.items()}
    for name, (start, resistance) in hoses.items():
        pipes.append(f"to-{name} {start} {name} 0.001 6 150 {minor_loss(resistance)} Open")
    sections = {
        "JUNCTIONS": [f"{name} 0" for name in ("hydrant", "discharge", *hoses)],
        "RESERVOIRS": [f"water {STATIC / PSI_PER_FOOT}"],
        "PIPES": pipes,
        "PUMPS": ["pump suction discharge HEAD curve"],
        "CURVES": [
            f"curve {1500 * s} {(head - droop * s * s) / PSI_PER_FOOT}" for s in (0, 0.5, 1)
        ],
        "EMITTERS": [f"{name} {emitter}" for name, (emitter, _) in LINES.items()],
        "OPTIONS": ["Units GPM", "Headloss H-W", "Accuracy 0.00001"],
        "END": [],
    }
    return "\n".join(f"[{name}]\n" + "\n".join(lines) for name, lines in sections.items())


@contextmanager
def in_epanet(folder, rpm=1400):
    """An EPANET project of the same network, solved once."""
    toolkit = epanet_toolkit()
    (folder / "ten.inp").write_text(_input_file(rpm), encoding="utf-8")
    project = toolkit.createproject()
    try:
        toolkit.open(project, str(folder / "ten.inp"), str(folder / "ten.rpt"), "")
        toolkit.openH(project)
        toolkit.initH(project, toolkit.NOSAVE)
        toolkit.runH(project)
        yield project
    finally:
        toolkit.deleteproject(project)
