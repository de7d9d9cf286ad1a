"""Names that may be two spellings of one person. They are only ever suggestions."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations

from trainer.records.trainees import folded
from trainer.records.worksheets.roster import unaccented

_SHORTEST_MISTYPED = 4  # letters in a word; "Recruit A" and "Recruit B" are two people
_MOST_ALIKE = 6  # more names than this with one likeness are a pattern, not a slip


def _likenesses(name: str) -> Iterator[tuple[int, str]]:
    """Forms that another spelling would share, each with a rank: 0 is the surest."""
    written = re.findall(r"\w+", re.sub("['’]", "", unaccented(name)))
    words = sorted(written)
    yield 0, "".join(words)
    yield 0, "".join(written)
    for place, word in enumerate(words):
        rest = " ".join(words[:place] + words[place + 1 :])
        yield 1, f"{rest}/{word}"
        if len(word) >= _SHORTEST_MISTYPED and word.isalpha():
            for cut in range(len(word)):
                yield 1, f"{rest}/{word[:cut]}{word[cut + 1 :]}"


def _abbreviations(names: Sequence[str]) -> Iterator[tuple[str, str]]:
    """Pairs such as "J. Smith" and "John Smith", or "John A. Smith" and "John Smith"."""
    parts = {name: set(re.findall(r"\w+", unaccented(name))) for name in names}
    for short, words in parts.items():
        initials = {word for word in words if len(word) == 1 and word.isalpha()}
        if not (initials and (whole := words - initials)):
            continue
        for full, others in parts.items():
            spelled = whole < others and initials == {w[0] for w in others - whole if len(w) > 1}
            if spelled or (whole == others and len(whole) > 1):
                yield short, full


def likely_pairs(names: Sequence[str]) -> list[tuple[str, str]]:
    """Pairs that differ in accents, punctuation, word order, one letter or an initial."""
    groups: defaultdict[tuple[int, str], set[str]] = defaultdict(set)
    for name in names:
        for likeness in _likenesses(name):
            groups[likeness].add(name)
    pairs: list[tuple[str, str]] = []
    for (_, form), group in sorted(groups.items()):
        if form and len(group) <= _MOST_ALIKE:
            pairs += combinations(sorted(group), 2)
    pairs += [(min(pair), max(pair)) for pair in _abbreviations(names)]
    return list(dict.fromkeys(pairs))


def strays(names: Sequence[str], known: Sequence[str]) -> list[tuple[str, str]]:
    """Each of `names` that is not known, with any known name that it may stand for.

    A known name that is itself among `names` is accounted for, and so is not offered.
    """
    given = set(map(folded, names))
    listed = set(map(folded, known))
    unknown = {name for name in names if folded(name) not in listed}
    free = {name for name in known if folded(name) not in given}
    pairs = likely_pairs(sorted(unknown | free)) if unknown and free else []
    return [(a, b) for pair in pairs for a, b in (pair, pair[::-1]) if a in unknown and b in free]
