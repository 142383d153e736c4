"""The writer's process. It only reads the database, and ends when its parent does.

Each line of stdin is a `FileRequest`. The answer is a line with the files' names.
"""

import gc
import json
import sys

from bot.delivery.drill_copies import DrillCopies
from bot.delivery.result_files import FileRequest
from bot.store.database import Database
from bot.store.drills import DrillStore


def main() -> None:
    gc.set_threshold(1_000_000)  # next to nothing that is made here is garbage
    copies: DrillCopies | None = None
    for line in sys.stdin.buffer:
        request = FileRequest.model_validate_json(line)
        copies = copies or DrillCopies(DrillStore(Database(request.database_url)))
        print(json.dumps(request.write(copies)), flush=True)


if __name__ == "__main__":
    main()
