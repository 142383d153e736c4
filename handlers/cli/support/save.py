"""Writing a user's output files."""

import os
import secrets
import shutil
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from handlers.cli.support.stopping import unwinding
from messages.cli import saving as texts


def write_atomically(path: Path, data: bytes) -> None:
    """Write all of `data`, or refuse and leave an earlier file as it was."""
    write_together({path: lambda file: file.write(data)})


def write_together(files: Mapping[Path, Callable[[BinaryIO], object]]) -> None:
    """None is replaced until all are on the disk, so a failure leaves no mix of old and new."""
    with unwinding(), ExitStack() as cleanup:  # a draft may hold people's names
        drafts = {}
        for path, write in files.items():
            with _refusing(path):
                drafts[path] = cleanup.enter_context(_drafted(path, write))
        for path, draft in drafts.items():
            with _refusing(path):
                draft.replace(os.path.realpath(path))


@contextmanager
def _refusing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise texts.cannot_write(path, error) from None


@contextmanager
def _drafted(path: Path, write: Callable[[BinaryIO], object]) -> Iterator[Path]:
    if path.exists() and not path.is_file():
        raise texts.not_a_file(path)
    target = Path(os.path.realpath(path))
    target.parent.mkdir(parents=True, exist_ok=True)
    with suppress(FileNotFoundError):
        target.replace(target)  # changes nothing, but on Windows fails if Excel has the file open
    draft = target.parent / f".kunren-{secrets.token_hex(8)}"
    try:
        with draft.open("xb") as file:
            write(file)
            file.flush()
            os.fsync(file.fileno())
        with suppress(FileNotFoundError):
            shutil.copymode(path, draft)
        yield draft
    finally:
        draft.unlink(missing_ok=True)
