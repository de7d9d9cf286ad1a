"""Making a backup, and restoring one in place of the data folder's content or on top of it.

A backup is unpacked and checked before anything changes. The database then changes in one
transaction and each file atomically, so a restore that was cut short can simply be run again.
"""

import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory

from trainer import files, settings
from trainer.errors import InputError
from trainer.job_progress import Progress, unwatched
from trainer.records import backups
from trainer.records.backups import NOT_A_BACKUP, CheckedBackup, Contents
from trainer.records.database import Database, RecordsError, Trouble
from trainer.records.pumpbackup import archive, class_files, own_files
from trainer.records.pumpbackup.archive import SUFFIX, Unpacked
from trainer.records.store import Records

_BAD_DATA = (zlib.error, sqlite3.IntegrityError, ValueError, LookupError, TypeError, AttributeError)


@dataclass(frozen=True)
class Merged:
    """What a merge did.

    Attributes:
        added: What is new, or newer than what was here.
        conflicts: For each, a sentence that says where both versions are.
        report: The file in which those sentences are kept, if there are any.
    """

    added: Contents
    conflicts: list[str]
    report: Path | None


@contextmanager
def _opened(source: Path) -> Iterator[tuple[CheckedBackup, Unpacked | None]]:
    if archive.is_database(source):
        with backups.checked_backup(source) as checked:
            yield checked, None
    else:
        with (
            archive.unpacked(source) as unpacked,
            backups.checked_backup(unpacked.records, blamed=source) as checked,
        ):
            yield checked, unpacked


@contextmanager
def _unless_unusable() -> Iterator[None]:
    """Go on without records that are damaged or newer, which a restore may replace."""
    try:
        yield
    except RecordsError as error:
        if error.trouble not in (Trouble.DAMAGED, Trouble.NEWER):
            raise


def inspect(source: Path) -> Contents:
    """How much a backup holds, having checked all of it."""
    with _opened(source) as (checked, unpacked):
        return replace(backups.contents(checked.db), files=len(unpacked.files) if unpacked else 0)


def holdings(records: Records) -> Contents:
    """How much a backup of the data folder would hold."""
    return replace(records.contents(), files=len(own_files.present(records.folder)))


def is_empty(records: Records) -> bool:
    """Whether a restore would replace nothing but settings. Damaged records are not empty."""
    with _unless_unusable():
        return holdings(records) == Contents() and not records.classes.names()
    return False


def back_up(records: Records, target: Path) -> list[str]:
    """Write everything to one file. Returns notes on anything that it cannot hold."""
    home = records.folder
    own = [records.database.path, home / settings.FILE_NAME, *(home / f for f in archive.FOLDERS)]
    if any(target.resolve().is_relative_to(path.resolve()) for path in own):
        raise InputError("This is among the records themselves. Choose another place.", target)
    records.catch_up()
    held, notes = own_files.with_outside_files(home)
    with TemporaryDirectory() as scratch:
        backups.copy_to(records.database, copy := Path(scratch, "records"))
        archive.write(target, copy, held, home.resolve())
    return notes


def _carry_over(database: Database, old: CheckedBackup) -> None:
    """Keep the worksheets and classes, of which a release 1 backup knows nothing."""
    from trainer.records.pumpbackup.merging import Merger

    with _unless_unusable(), database.reading() as present, old.db:
        old.db.execute("BEGIN")
        Merger(old.db, present, database.path).worksheets_and_classes()


def restore(records: Records, source: Path) -> Path | None:
    """Replace everything with a backup's content. Returns where any replaced content is kept."""
    home = records.folder
    with _opened(source) as (checked, unpacked), class_files.all_closed(home):
        with _unless_unusable():
            records.catch_up()
        was_empty = is_empty(records)
        replaced_files = own_files.contents(home)
        if checked.version == 1:
            _carry_over(records.database, checked)
        kept = backups.restore(records.database, checked.db)
        archived = kept.with_suffix(SUFFIX)
        if not was_empty:
            archive.write(archived, kept, replaced_files, home.resolve())
        if unpacked:
            own_files.replace(home, unpacked)
    records.catch_up()
    with suppress(InputError, OSError):  # damaged records also stay as a file of their own
        if was_empty or inspect(archived):
            kept.unlink()
    return None if was_empty else archived


def merge(records: Records, source: Path, progress: Progress = unwatched) -> Merged:
    """Add a backup's content to what is here. This computer keeps its settings.

    If `progress` cancels it, nothing is added.
    """
    from trainer.records.pumpbackup.merging import Merger  # it loads all that reads a worksheet

    with _opened(source) as (checked, unpacked):
        records.catch_up()
        with records.database.writing() as db:
            merger = Merger(db, checked.db, source, progress)
            try:
                merger.everything()
            except InputError:
                raise
            except _BAD_DATA as error:
                raise InputError(NOT_A_BACKUP, source) from error
        count, conflicts = own_files.merge(records.folder, unpacked) if unpacked else (0, [])
    records.catch_up()
    backups.renew_safety_copy(records.database)
    report = None
    if conflicts := merger.conflicts + conflicts:
        report = records.folder / f"merge-conflicts-{datetime.now():%Y-%m-%d-%H%M%S}.txt"
        with suppress(InputError):  # the merge is done, and the caller shows them as well
            files.save(report, "\n".join([f"From {source}", *conflicts, ""]))
    return Merged(replace(merger.added, files=count), conflicts, report)
