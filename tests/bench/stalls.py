"""How long the machine itself stands still, so that a late card can be told from a slow disk."""

import os
import threading
import time
from contextlib import contextmanager

_EVERY = 0.1  # seconds


@contextmanager
def stalls(folder):
    """A growing list of the seconds that it took to wake up and flush one byte."""
    seconds, stop = [], threading.Event()

    def probe(file):
        last = time.monotonic()
        while not stop.wait(_EVERY):
            file.write(b".")
            os.fsync(file.fileno())
            now = time.monotonic()
            seconds.append(now - last - _EVERY)
            last = now

    with (folder / "stalls").open("wb", buffering=0) as file:
        thread = threading.Thread(target=probe, args=(file,))
        thread.start()
        try:
            yield seconds
        finally:
            stop.set()
            thread.join()
