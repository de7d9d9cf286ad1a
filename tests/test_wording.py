"""What users read is in US spelling and a US classroom's words."""

import ast
import re

import pytest

from trainer.paths import RESOURCES

ROOT = RESOURCES.parent
BRITISH = re.compile(
    r"\b(?:practis\w+|(?:col|behavi|neighb|harb|fav|vap|lab)our\w*|(?:kilo|milli|centi)?metres?"
    r"|(?:recogn|organ|galvan|pressur|memor|summar|minim|maxim|stabil|author)is(?:e[ds]?|ing|ation)"
    r"|analys(?:e|ed|ing)|litres?|centre[ds]?|grey|storeys?|(?:cance|labe|trave|mode)ll(?:ed|ing)"
    r"|licence|catalogue|programme|judgement|aluminium|tyres?|kerb|anticlockwise|whilst|amongst"
    r"|learnt|spelt|towards|commonest|maths|mend(?:s|ed|ing)?|untick\w*|ticked|sittings?|marking"
    r"|pass mark|(?:sit|mark) tab|(?:the|your|its) working(?=[.,;:]| (?:is|and|for|of)\b))\b",
    re.IGNORECASE,
)
# Code, addresses, stored keys and comments, and the project's own term for a model's labels.
NOT_PROSE = re.compile(
    r"`[^`]*`|https?://\S+|material = .*|^[\w-]+ = |^\[.*\]$|'sitting'|model-labelled", re.MULTILINE
)
TYPED_UNITS = ROOT / "trainer" / "units" / "table.py"  # lists every spelling that may be typed
REGIONAL = ("uk-", "australia-")


def british(text):
    return BRITISH.findall(NOT_PROSE.sub("", text))


def phrases(path):
    """A module's strings, other than docstrings and the single lower-case words that are keys."""
    nodes = list(ast.walk(ast.parse(path.read_text("utf-8"))))
    docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
    texts = (n.value for n in nodes if isinstance(n, ast.Constant) and n not in docstrings)
    return [text for text in texts if isinstance(text, str) and (" " in text or text.istitle())]


def script_phrases(source):
    """A script's quoted strings of several words, outside its comments."""
    tokens = re.findall(r"""//.*|"(.*?)"|'(.*?)'|`([^`]*)`""", source)
    return [text for token in tokens for text in token if " " in text or text.istitle()]


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("Practise, then check your working.", ["Practise", "your working"]),
        ("Over its working pressure. Give `color` or `colour`.", []),
    ],
)
def test_the_list_tells_british_words_from_ours(text, found):
    assert british(text) == found


def test_screens_papers_and_messages():
    found = [
        (path.name, text)
        for path in (ROOT / "trainer").rglob("*.py")
        if path != TYPED_UNITS and BRITISH.search(path.read_text("utf-8"))
        for text in phrases(path)
        if british(text) and text != "Sitting"  # a class, named in annotations
    ]
    assert found == []


def test_the_phone_page():
    sample = 'show("grey", "Your colour"); // a grey one\nsay(`${left} metres left`);'
    assert script_phrases(sample) == ["Your colour", "${left} metres left"]
    scripts = (RESOURCES / "phone").glob("*.js")
    texts = [text for path in scripts for text in script_phrases(path.read_text("utf-8"))]
    assert len(texts) > 30
    assert [text for text in texts if british(text)] == []


def test_the_manual_lessons_and_shipped_files():
    paths = [ROOT / "README.md", *RESOURCES.rglob("*.md"), *RESOURCES.rglob("*.toml")]
    paths += [RESOURCES / "phone" / "index.html"]
    scenarios = (ROOT / "scenarios").rglob("*.toml")
    paths += [path for path in scenarios if not path.stem.startswith(REGIONAL)]
    found = {path.name: words for path in paths if (words := british(path.read_text("utf-8")))}
    assert found == {}
