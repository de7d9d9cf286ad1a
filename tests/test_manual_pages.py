"""The manual names all that the product accepts, and its examples can be read."""

import json
import re
from argparse import ArgumentParser
from importlib import import_module

from trainer.cli import COMMANDS, main
from trainer.paths import RESOURCES
from trainer.simulation.snapshot import Mishap
from trainer.training.topics import Topic

PAGES = {path.stem: path.read_text("utf-8") for path in (RESOURCES / "manual").glob("*.md")}
# The examples that are only a part of a file, each by its page and its place there.
FRAGMENTS = {("standpipes", 0), ("engine-files", 1)}


def flags():
    for command in COMMANDS:
        parser = ArgumentParser(add_help=False)
        import_module(f"trainer.cli.{command}").add_arguments(parser)
        yield from re.findall(r"(?<![\w-])--[a-z-]+", parser.format_usage())


def file_keys():
    for path in (RESOURCES / "schema").glob("*.json"):
        schema = json.loads(path.read_bytes())
        for table in (schema, *schema.get("$defs", {}).values()):
            yield from table.get("properties", ())


def test_every_command_flag_key_topic_and_mishap_is_named():
    code = re.findall(r"```.*?```|`[^`\n]+`|^    [^\n]*", "\n".join(PAGES.values()), re.S | re.M)
    named = set(re.findall(r"[\w-]+", " ".join(code)))
    assert {*COMMANDS, *flags(), *file_keys(), *Topic, *Mishap} - named == set()


def test_every_example_file_is_valid(tmp_path, capsys):
    for page, text in PAGES.items():
        for place, example in enumerate(re.findall(r"```toml\n(.*?)```", text, re.S)):
            if (page, place) not in FRAGMENTS:
                (tmp_path / f"{page}-{place}.toml").write_text(example, encoding="utf-8")
    assert main(["validate", str(tmp_path)]) == 0, capsys.readouterr().err
