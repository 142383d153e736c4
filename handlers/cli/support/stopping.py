"""How a command learns that it should stop."""

import asyncio
import signal
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

_SIGNALS = ("SIGTERM", "SIGINT", "SIGBREAK")  # the last is Ctrl-Break, which only Windows has


def stop_signal() -> asyncio.Event:
    """Set by any of the signals, so that what is under way can finish."""
    loop, stop = asyncio.get_running_loop(), asyncio.Event()

    def wake(*_: object) -> None:
        with suppress(RuntimeError):  # a second Ctrl-C may come after the loop has closed
            loop.call_soon_threadsafe(stop.set)

    for number in _numbers(*_SIGNALS):
        try:
            loop.add_signal_handler(number, stop.set)
        except NotImplementedError:  # Windows
            signal.signal(number, wake)
        except RuntimeError:  # outside the main thread, which alone gets signals
            break
    return stop


@contextmanager
def unwinding() -> Iterator[None]:
    """`kill` or a closed terminal ends the program through its `finally` blocks, as Ctrl-C does."""
    with ExitStack() as restore:
        for number in _numbers(*_SIGNALS, "SIGHUP"):
            if signal.getsignal(number) is signal.SIG_DFL:
                with suppress(ValueError):  # outside the main thread
                    signal.signal(number, lambda caught, _: sys.exit(128 + caught))
                    restore.callback(signal.signal, number, signal.SIG_DFL)
        yield


def _numbers(*names: str) -> list[int]:
    return [getattr(signal, name) for name in names if hasattr(signal, name)]
