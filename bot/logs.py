"""The log of a long-running command: one line for each record, and never a secret."""

import logging
import re
import traceback
from datetime import datetime
from pathlib import Path

from scenarios.base.times import TOKYO

_SECRETS = re.compile(
    r"(xox[a-z]-|xapp-|ticket=|password=|hooks\.slack\.com/|\d-\d+-\d+-(?=[A-Za-z2-7]{8}))[^\s'\"]+"
    r"|(://[^/:@\s]*:)\S+(?=@)"
)


def redacted(text: str) -> str:
    return _SECRETS.sub(lambda match: f"{match[1] or match[2]}***", text)


class _Line(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        text = record.getMessage()
        if record.exc_info and (error := record.exc_info[1]):
            frames = traceback.extract_tb(error.__traceback__)[-3:]
            places = " < ".join(f"{Path(f.filename).name}:{f.lineno}" for f in reversed(frames))
            text += f" [{type(error).__name__}: {error} @ {places}]"
        at = datetime.fromtimestamp(record.created, TOKYO)
        return redacted(f"{at:%Y-%m-%d %H:%M:%S} {record.levelname} {' '.join(text.split())}")


def log_to_stderr(level: int = logging.INFO) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(_Line())
    logging.basicConfig(level=logging.ERROR, handlers=[handler], force=True)
    for package in ("bot", "handlers"):
        logging.getLogger(package).setLevel(level)
    # The pool discards a broken connection by itself, and whoever was using it says so.
    logging.getLogger("sqlalchemy.pool").setLevel(logging.CRITICAL)
