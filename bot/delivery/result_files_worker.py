"""The writer's process. It only reads the database, and ends when its parent does.

Each line of stdin is a `FileRequest`. The answer is a line with the files' names.
"""

import gc
import json
import sys

from bot.delivery.result_files import FileRequest
from bot.store import rows
from bot.store.database import Database
from bot.store.drills import DrillStore
from bot.store.transaction import LoadedDrill


def main() -> None:
    gc.set_threshold(100_000)  # next to nothing that is made here is garbage
    drills: DrillStore | None = None
    kept: dict[int, LoadedDrill] = {}
    for line in sys.stdin.buffer:
        request = FileRequest.model_validate_json(line)
        drills = drills or DrillStore(Database(request.database_url))
        with drills.database.reading() as connection:
            loaded = rows.load(connection, request.drill, kept.get(request.drill), lock=False)
        kept = {request.drill: loaded}
        print(json.dumps(request.write(drills, loaded.drill)), flush=True)


if __name__ == "__main__":
    main()
