"""The `pump-trainer` command. Each subcommand is a module, imported only when it is run."""

import argparse
import os
import re
import sys
from collections.abc import Sequence
from contextlib import redirect_stderr, redirect_stdout
from importlib import import_module

from trainer import __version__
from trainer.cli.loading import loading
from trainer.cli.plain_signs import SpellingStream
from trainer.errors import InputError, did_you_mean, quoted
from trainer.units import SYSTEMS

# Each module has `add_arguments(parser)` and `run(arguments) -> int`.
COMMANDS = {
    "solve": "work out a scenario's pump pressure, or what a given pressure delivers",
    "check": "grade an answer to a scenario, and name the mistake",
    "simulate": "run the pump through a script of steps",
    "drill": "score a drill worked by a script or the demonstration, or show a recording's score",
    "pipe": "work out friction loss in rigid pipe",
    "chart": "write an engine's pump chart as a PDF",
    "worksheet": "write a worksheet, its key and a blank answer grid",
    "grade": "grade a class's answers to a worksheet",
    "records": "list each trainee's practice, drills and worksheets",
    "backup": "write the records, the department's files and the settings to one file",
    "restore": "bring back a backup, or merge one from another computer",
    "validate": "check scenario, engine and rules files, or folders of them",
    "shortcut": "put a shortcut to the trainer on the desktop",
}


def _window_parser() -> argparse.ArgumentParser:
    listing = "\n".join(f"  {name:<10} {summary}" for name, summary in COMMANDS.items())
    parser = argparse.ArgumentParser(
        prog="pump-trainer",
        usage="%(prog)s [FILE]\n       %(prog)s COMMAND ...",
        description="Opens the trainer's window, or runs one of these commands:\n\n" + listing,
        epilog="Add --help after a command for its options.",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("file", nargs="?", metavar="FILE", help="a scenario's file or library name")
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    return parser


def _with_negatives_joined(words: Sequence[str]) -> list[str]:
    """`--rise -20ft` as `--rise=-20ft`, or argparse would take the value for an option."""
    joined: list[str] = []
    for word in words:
        if joined and re.fullmatch(r"--[a-z-]+", joined[-1]) and re.match(r"-\.?\d", word):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined


def _run(words: Sequence[str]) -> int:
    if not words or words[0] not in COMMANDS:
        parser = _window_parser()
        arguments, extra = parser.parse_known_args(words)
        if extra:
            unknown = f"Unknown command or option in {quoted(' '.join(words))}."
            raise InputError(unknown + did_you_mean(words[0], COMMANDS))
        return int(import_module("trainer.cli.window").run(arguments))
    with loading():
        command = import_module(f"trainer.cli.{words[0]}")
    parser = argparse.ArgumentParser(f"pump-trainer {words[0]}", description=COMMANDS[words[0]])
    command.add_arguments(parser)
    parser.add_argument("--json", action="store_true", help="print JSON, with unrounded numbers")
    parser.add_argument("--units", type=str.lower, choices=SYSTEMS, help="the units to print in")
    return int(command.run(parser.parse_args(_with_negatives_joined(words[1:]))))


def main(words: Sequence[str] | None = None) -> int:
    """Run the command line and return its exit code: 2 for bad input."""
    with (
        redirect_stdout(SpellingStream(sys.stdout)),
        redirect_stderr(SpellingStream(sys.stderr)),
    ):
        return _exit_code(sys.argv[1:] if words is None else words)


def _exit_code(words: Sequence[str]) -> int:
    try:
        return _run(words)
    except InputError as error:
        print(f"pump-trainer: {error}", file=sys.stderr)
        return 2
    except BrokenPipeError:  # the reader, such as `head`, has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except OSError as error:  # a folder that may not be entered, a name too long, a full disk
        cause = f"{error.strerror or error}."
        print(f"pump-trainer: {InputError(cause, error.filename)}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
