"""`pump-trainer [FILE]`: open the window."""

import argparse
from importlib import import_module

from trainer.cli.loading import loading
from trainer.cli.qt_check import require_qt
from trainer.errors import InputError


def load() -> None:
    """Import what the first page needs, in the quickest way. Raises as `require_qt` does."""
    with loading():
        require_qt(display=True)
        import_module("trainer.gui.app")
        import_module("trainer.gui.panel.page")


def run(arguments: argparse.Namespace) -> int:
    try:
        load()
    except InputError:
        if arguments.file:  # with no window to show it in, a mistyped name is reported here
            from trainer.scenario.reading.library import Shelf, find

            find(Shelf.SCENARIOS, arguments.file)
        raise
    from trainer.gui.app import run_app

    return run_app(arguments.file)
