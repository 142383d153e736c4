"""An earlier commit of kunren, run from its own files, for today's code to be measured against."""

import io
import subprocess
import sys
import tarfile
from pathlib import Path

from tests.bench.rig import Installation

COMMIT = "4c743f4"
ROOT = Path(__file__).parents[2]

# In that commit's names. It drops the fields that events have gained since.
_STORE = """
import os, sys
from pydantic import TypeAdapter
from bot.store.database import Database
from bot.store.drills import Drills
from scenarios.events import AnyEvent

event = TypeAdapter(AnyEvent)
with open(sys.argv[1], "rb") as lines:
    journal = [event.validate_json(line, extra="ignore") for line in lines]
for _ in range(int(sys.argv[2])):
    Drills(Database(os.environ["DATABASE_URL"])).create(*journal)
"""


class Baseline(Installation):
    WORKER = (sys.executable, "-P", "-m", "bot.outbox.writer_worker")

    @classmethod
    def unpacked(cls, folder):
        """None where git does not have the commit, as in a shallow clone or a source archive."""
        try:
            archive = subprocess.run(
                ("git", "archive", COMMIT), cwd=ROOT, capture_output=True, check=True
            )
        except (OSError, subprocess.CalledProcessError):
            return None
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
            files.extractall(folder, filter="data")
        return cls(folder, PYTHONPATH=str(folder))

    async def store(self, journal, times):
        lines = self.folder / "journal.jsonl"
        with lines.open("w", encoding="utf-8") as file:
            file.writelines(f"{event.model_dump_json()}\n" for event in journal)
        await self.run(sys.executable, "-P", "-c", _STORE, lines, str(times))
