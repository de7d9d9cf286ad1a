"""Reading users' files however they were saved, and saving without ever leaving half a file."""

import codecs
import errno
import os
import re
import sys
import time
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import TypeVar

from trainer.errors import InputError, listed, quoted

MEGABYTE = 1024 * 1024

T = TypeVar("T")

# Seconds between tries at a file that is held, as a virus scanner holds a new one on Windows.
PAUSES = (0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.4)
_HELD = (errno.EACCES, errno.EBUSY, errno.EAGAIN, errno.ETXTBSY)

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_STRAY = re.compile("[\udc80-\udcff]")
_NOT_LATIN = "[\u0250-\u1dff\u2200-\ud7ff]"  # slow to compile, and seldom needed
# Cyrillic, Greek or Asian text read as Windows-1252 gives runs of mixed accents and signs.
# In Shift-JIS, each kana begins with one of two signs.
_OTHER_ALPHABET = re.compile(r"([\xa1-\xff])(?!\1)[\xa1-\xff]{4}|(?:[\u201a\u0192][^\0-?]){2}")


class UnreadableError(InputError):
    """The system would not give a file's content, which says nothing against the content."""


def patiently(act: Callable[[], T]) -> T:
    """Do something to a file, trying again for about a second while it is held."""
    for pause in PAUSES:
        try:
            return act()
        except OSError as error:
            if not isinstance(error, PermissionError) and error.errno not in _HELD:
                raise
        time.sleep(pause)
    return act()


def first_bytes(path: Path, count: int) -> bytes:
    """The start of a file. Every reading of a user's file comes through here."""

    def read() -> bytes:
        if not path.is_file():
            found = "This is a folder or device, not a file." if path.exists() else "No such file."
            raise InputError(found, path)
        with path.open("rb") as stream:
            return stream.read(count)

    try:
        return patiently(read)
    except OSError as error:
        raise UnreadableError(f"Cannot read the file: {error.strerror}.", path) from error


def read_bytes(path: Path, limit: int = MEGABYTE) -> bytes:
    """A file's content, refused without reading it all when it is over `limit` bytes."""
    data = first_bytes(path, limit + 1)
    if len(data) > limit:
        raise InputError(f"The file is larger than the limit of {limit / MEGABYTE:g} MB.", path)
    return data


def _patched(data: bytes) -> str | None:
    """UTF-8 into which a few Windows-1252 characters have been pasted, if it is that."""
    mixed = data.decode("utf-8", "surrogateescape")
    strays = len(_STRAY.findall(mixed))
    sound = sum(letter > "\x7f" for letter in mixed) - strays
    # An East Asian code page is UTF-8 here and there by chance, but seldom for Latin letters.
    if sound < strays * (4 if re.search(_NOT_LATIN, mixed) else 1):
        return None
    return _STRAY.sub(lambda stray: bytes([ord(stray[0]) - 0xDC00]).decode("cp1252"), mixed)


def _western(data: bytes, file: Path | str | None) -> str:
    """Windows-1252, unless the text is plainly in another alphabet."""
    from trainer import code_pages

    if patched := _patched(data):
        return patched
    text = data.decode("cp1252", "replace")
    foreign = _OTHER_ALPHABET.search(text)
    if not foreign and not code_pages.likeliest(data).latin:
        foreign = re.search(r"[^\0-\x7f]{3}", text)
    if foreign and "\0" not in text:
        line = len(text[: foreign.end()].splitlines())
        raise InputError(
            "This text is in an encoding for another alphabet. Save it as UTF-8.", file, line
        )
    return data.decode("cp1252")


def _decoded(data: bytes, file: Path | str | None) -> str:
    data = data.removeprefix(codecs.BOM_UTF8)
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    if data.count(0) > len(data) // 4:  # UTF-16 without a mark: a zero in most Latin letters
        return data.decode("utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be")
    try:
        return data.decode()
    except UnicodeDecodeError:
        return _western(data, file)


def decode(data: bytes, file: Path | str | None = None) -> str:
    """Text from UTF-8, UTF-16 or Windows-1252, with plain line ends and composed accents."""
    with suppress(UnicodeDecodeError):
        text = _decoded(data, file).lstrip("\ufeff").rstrip("\x1a")
        if "\0" not in text:
            return unicodedata.normalize("NFC", re.sub("\r\r\n|\r\n|\r", "\n", text))
    raise InputError("This is not a text file that can be read. Save it as plain UTF-8 text.", file)


def decode_guessing(data: bytes, file: Path | str) -> tuple[str, str]:
    """Text in Unicode or any common code page, and a note if which one had to be guessed."""
    from trainer import code_pages

    marked = data.startswith((codecs.BOM_UTF8, *(mark for mark, _ in _MARKS)))
    if marked or b"\0" in data or not _STRAY.search(data.decode("utf-8", "surrogateescape")):
        return decode(data, file), ""
    try:
        if patched := _patched(data):
            label = "UTF-8 with some Windows-1252"
            text = patched
        else:
            page = code_pages.likeliest(data)
            label = page.label
            text = data.decode(page.encoding)
    except UnicodeDecodeError:
        raise InputError("Its encoding cannot be told. Save it as UTF-8.", file) from None
    words = listed([quoted(word) for word in code_pages.marked_words(text)], 4)
    note = (
        f"The encoding is a guess: it was read as {label}. Check the spelling of {words}."
        " If that is wrong, save the file as UTF-8."
    )
    return decode(text.encode(), file), note


def legible(name: str) -> str:
    """A file's name or an argument as text that can be stored, whatever the system's locale.

    >>> legible("caf\\udcc3\\udca9")
    'café'
    """
    return re.sub(
        f"{_STRAY.pattern}+",
        lambda run: run[0].encode(errors="surrogateescape").decode(errors="replace"),
        name,
    )


def read_text(path: Path, limit: int = MEGABYTE) -> str:
    """A user's text file, decoded."""
    return decode(read_bytes(path, limit), path)


def _unsaved(path: Path, error: OSError) -> InputError:
    return InputError(f"Cannot save the file: {error.strerror or error}.", path)


def _check_place(path: Path) -> None:
    if os.path.isdir(path):
        raise InputError("Cannot save the file: this is a folder. Give a file's name.", path)
    for folder in path.parents:
        if os.path.isfile(folder):
            raise InputError("Cannot save in it: this is a file, not a folder.", folder)


def check_replaceable(paths: Iterable[Path]) -> None:
    """Refuse files that belong together, before any is saved, if one of them cannot be.

    On Windows a file cannot be replaced while a spreadsheet or a PDF viewer has it open.
    """
    for path in paths:
        _check_place(path)
        try:
            with suppress(FileNotFoundError):
                patiently(partial(path.open, "rb+")).close()
        except OSError as error:
            raise _unsaved(path, error) from error


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Give a scratch path to write; it replaces `path` only once it is complete and on disk."""
    _check_place(path)
    scratch = path.with_name(f".{os.urandom(6).hex()}{path.suffix}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        scratch.touch()
        yield scratch
        with patiently(lambda: scratch.open("rb+")) as stream:
            os.fsync(stream.fileno())
        patiently(lambda: scratch.replace(path))
    except OSError as error:
        raise _unsaved(path, error) from error
    finally:
        with suppress(OSError):
            scratch.unlink()


def save(path: Path, content: str | bytes) -> None:
    """Write a whole file atomically; text is written as UTF-8."""
    with replacing(path) as scratch:
        data = content.encode() if isinstance(content, str) else content
        patiently(lambda: scratch.write_bytes(data))


def _lock(descriptor: int) -> None:
    if sys.platform == "win32":
        import msvcrt

        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)


@contextmanager
def one_at_a_time(path: Path) -> Iterator[None]:
    """Keep other running copies from changing a file between its reading and its saving.

    The system frees the lock when its program ends, however that happens.
    """
    _check_place(path)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with patiently(lambda: path.with_name(f".{path.name}.lock").open("ab")) as lock:
            try:
                patiently(lambda: _lock(lock.fileno()))
            except OSError as error:
                if error.errno in _HELD:  # otherwise the disk has no locks, and must do without
                    raise
            yield
    except OSError as error:
        raise _unsaved(path, error) from error
