"""The CPU time of `solve`, `check` and `simulate` on lays of six shapes, up to the limit."""

import io
import sys
import time
from contextlib import redirect_stdout
from pathlib import Path
from tempfile import TemporaryDirectory

from trainer.cli import main
from trainer.scenario.lay.wiring import MOST_RUNS

SIZES = (MOST_RUNS // 10, MOST_RUNS)  # in hoses
SCRIPT = """step = [
    { at = "0 s", set = "pump", to = "on" },
    { at = "0 s", set = "tank-to-pump", to = "open" },
    { at = "1 s", set = "discharge-1", to = "open" },
    { at = "2 s", set = "target", to = "150 psi" },
]"""


def hose(source, target, size=5, length=25):
    keys = f'from = "{source}"\nto = "{target}"\nsize = "{size} in"\nlength = "{length} ft"'
    return f"[[hose]]\n{keys}\n"


def fed(source, name, kind, **hose_keys):
    return hose(source, name, **hose_keys) + f'[appliance.{name}]\nkind = "{kind}"\n'


def line(source, name, flow=20, size=1):
    nozzle = f'[nozzle.{name}]\nkind = "automatic"\nflow = "{flow} gpm"\n'
    return hose(source, name, size, 50) + nozzle


def comb(hoses):
    """A trunk with a wye and a small line at every coupling."""
    for n in range(hoses // 2):
        yield fed(f"w{n - 1}" if n else "discharge-1", f"w{n}", "wye") + line(f"w{n}", f"n{n}")


def tips(hoses):
    """The comb with smooth bores, whose flows have to be worked out and may be rounded."""
    for text in comb(hoses):
        yield text.replace('"automatic"\nflow = "20 gpm"', '"smooth-bore"\ntip = "5/16 in"')


def chain(hoses):
    """One line through an appliance at every coupling."""
    for n in range(hoses - 1):
        yield fed(f"w{n - 1}" if n else "discharge-1", f"w{n}", "reducer", size=2.5, length=3)
    yield line(f"w{hoses - 2}", "a", 150, 1.75)


def fan(hoses):
    """Every line from one manifold, no two alike."""
    yield fed("discharge-1", "m", "manifold")
    for n in range(hoses - 1):
        yield line("m", f"n{n}", 5 + n / 100)


def parallel(hoses):
    """Unequal lines side by side, from a manifold to a siamese."""
    yield fed("discharge-1", "m", "manifold") + fed("m", "s", "siamese", size=1)
    for n in range(hoses - 3):
        yield hose("m", "s", 1, 25 + n / 10)
    yield line("s", "a", 150, 1.75)


def ladder(hoses):
    """Pairs of unequal lines, one pair after another."""
    yield fed("discharge-1", "w0", "wye")
    pairs = (hoses - 2) // 2
    for n in range(pairs):
        yield fed(f"w{n}", f"w{n + 1}", "wye", size=2.5, length=3) + hose(
            f"w{n}", f"w{n + 1}", 2, 3
        )
    yield line(f"w{pairs}", "a", 150, 1.75)


SHAPES = {shape.__name__: shape for shape in (comb, tips, chain, fan, parallel, ladder)}


def timed(*words):
    began = time.process_time()
    with redirect_stdout(io.StringIO()):
        assert main(list(map(str, words))) == 0
    return time.process_time() - began


def report(folder, names):
    script = folder / "script.toml"
    script.write_text(SCRIPT, encoding="utf-8")
    lay = folder / "lay.toml"

    def commands(seconds):
        return {
            "solve": [],
            "check": ["--answer", "150 psi"],
            "simulate": ["--script", script, "--seconds", seconds],
        }.items()

    print(f"CPU seconds, without starting Python, for {', '.join(map(str, SIZES))} hoses")
    lay.write_text("".join(comb(2)), encoding="utf-8")
    for command, flags in commands(1):  # so that importing is not timed
        timed(command, lay, *flags)
    for name in names:
        for command, flags in commands(120 if name == "comb" else 15):
            times = []
            for size in SIZES:
                lay.write_text("".join(SHAPES[name](size)), encoding="utf-8")
                times.append(timed(command, lay, *flags))
            print(f"{name:<10}{command:<10}" + "".join(f"{t:8.2f}" for t in times), flush=True)


if __name__ == "__main__":
    with TemporaryDirectory() as made:
        report(Path(made), sys.argv[1:] or SHAPES)
