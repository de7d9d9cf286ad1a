"""The share of a core that the Panel page takes while nothing moves."""

import time

from tests.benchmarks.frame import run_for, ten_lines_flowing

SECONDS = 10
TARGET = 5


def report(label):
    run_for(2)
    began, used = time.monotonic(), time.process_time()
    run_for(SECONDS)
    share = 100 * (time.process_time() - used) / (time.monotonic() - began)
    print(f"{label + ':':<32}{share:.1f}% of a core; target {TARGET}%")


def main():
    with ten_lines_flowing() as window:
        report("Ten outlets flowing steadily")
        window.page.reset()
        report("Pump off")
        window.hide()
        report("Hidden")


if __name__ == "__main__":
    main()
