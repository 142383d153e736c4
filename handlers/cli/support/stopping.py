"""How a command that runs until it is stopped learns that it should stop."""

import asyncio
import signal
from contextlib import suppress

_SIGNALS = ("SIGTERM", "SIGINT", "SIGBREAK")  # the last is Ctrl-Break, which only Windows has


def stop_signal() -> asyncio.Event:
    """Set by any of the signals, so that what is under way can finish."""
    loop, stop = asyncio.get_running_loop(), asyncio.Event()

    def wake(*_: object) -> None:
        with suppress(RuntimeError):  # a second Ctrl-C may come after the loop has closed
            loop.call_soon_threadsafe(stop.set)

    for number in (getattr(signal, name) for name in _SIGNALS if hasattr(signal, name)):
        try:
            loop.add_signal_handler(number, stop.set)
        except NotImplementedError:  # Windows
            signal.signal(number, wake)
        except RuntimeError:  # outside the main thread, which alone gets signals
            break
    return stop
