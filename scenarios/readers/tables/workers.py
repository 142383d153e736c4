"""Running a script that opens a workbook, within limits on its time and memory.

On a damaged or oversized file a library may panic, loop, or ask for more memory than there is,
and the last can abort the interpreter. None of that may reach a process that is running a drill.

A script gets the file on stdin, and writes lines of JSON: `{"sheet"}` as it starts on a sheet,
then `{"result"}` or `{"problem", "area"}`. It imports nothing of kunren's, to start quickly.
"""

import json
import subprocess
import sys
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from scenarios.base.refusal import Refusal
from scenarios.readers.tables import limits, texts

# How calamine, Rust and Python each say that a grid is too large.
_EXHAUSTED = (b"limit exceeded", b"memory allocation", b"MemoryError")


def run_worker(
    script: str,
    bounds: Mapping[str, int],
    data: bytes,
    name: str,
    problems: Mapping[str, Callable[[str], str]],
) -> Any:
    """The script's result. `problems` words each of its problems, given the place."""
    command = [sys.executable, "-P", str(Path(__file__).with_name(script)), json.dumps(bounds)]
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe) as worker:
        try:
            _limit_memory(worker.pid)
            output, complaint = worker.communicate(data, timeout=limits.MAX_SECONDS)
        except subprocess.TimeoutExpired:
            raise Refusal(texts.too_slow(name)) from None
        finally:
            worker.kill()
    said: dict[str, Any] = {}
    for line in output.split(b"\n")[:-1]:
        said |= json.loads(line)
    place = texts.place(name, said.get("sheet"), said.get("area"))
    if worker.returncode:
        exhausted = any(sign in complaint for sign in _EXHAUSTED)
        raise Refusal(texts.exhausting(place) if exhausted else texts.damaged(name))
    if "problem" in said:
        raise Refusal(problems[said["problem"]](place))
    return said["result"]


def _limit_memory(process: int) -> None:
    if sys.platform == "linux":
        import resource

        with suppress(OSError):  # a limit that is lower already
            resource.prlimit(process, resource.RLIMIT_CORE, (0, 0))
            resource.prlimit(process, resource.RLIMIT_AS, (limits.MAX_MEMORY_BYTES,) * 2)
