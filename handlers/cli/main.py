"""The `kunren` command: whatever happens, it ends in a status and at most one message."""

import gc
import io
import os
import sys
import traceback
from contextlib import suppress

from messages.cli import usage as texts
from scenarios.base.refusal import Refusal

INTERRUPTED = 130

_YOUNG_OBJECTS = 20_000  # at Python's 700, a burst of presses sets off full collections


def main() -> None:
    gc.set_threshold(_YOUNG_OBJECTS)
    try:
        _allow_japanese()
        # Imported here, so that Ctrl-C is quiet from the first moment.
        from handlers.cli.commands import run

        status = run(sys.argv[1:])
        print(end="", flush=True)
    except KeyboardInterrupt:
        status = INTERRUPTED
    except Exception as error:
        status = 1
        with suppress(OSError):
            _tell(error)
    _drop_unwritable_output()
    sys.exit(status)


def _tell(error: BaseException) -> None:
    if os.environ.get("KUNREN_DEBUG") == "1":
        traceback.print_exception(error)
    while isinstance(error, BaseExceptionGroup):
        error = error.exceptions[0]
    match error:
        case BrokenPipeError():
            return
        case Refusal():
            message = error.message + error.command_line
        case OSError():
            message = texts.os_failure(error)
        case _:
            message = texts.unexpected(error)
    print(message, file=sys.stderr)


def _allow_japanese() -> None:
    # Python fixes the encoding of arguments and file names as it starts, so it must start again.
    is_the_program = sys.orig_argv[-len(sys.argv) :] == sys.argv
    if is_the_program and not _holds_japanese(sys.getfilesystemencoding()):
        arguments = [sys.executable, "-X", "utf8", *sys.orig_argv[1:]]
        os.execve(sys.executable, arguments, os.environ | {"PYTHONUTF8": "1"})
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if _holds_japanese(stream.encoding) else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def _holds_japanese(encoding: str) -> bool:
    return bool("訓".encode(encoding, errors="ignore"))


def _drop_unwritable_output() -> None:
    """Or Python would try again as it exits, and print the error."""
    try:
        print(end="", flush=True)
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
