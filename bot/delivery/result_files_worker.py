"""The writer's process. It only reads the database, and ends when its parent does.

Each line of stdin is a `Wanted`. The answer is a line with the files' names.
"""

import gc
import json
import sys

from bot.delivery.result_files import Wanted
from bot.store import rows
from bot.store.database import Database
from bot.store.drills import Drills
from bot.store.transaction import Books


def main() -> None:
    gc.set_threshold(100_000)  # next to nothing that is made here is garbage
    drills: Drills | None = None
    kept: dict[int, Books] = {}
    for line in sys.stdin.buffer:
        wanted = Wanted.model_validate_json(line)
        drills = drills or Drills(Database(wanted.database_url))
        with drills.database.reading() as connection:
            books = rows.load(connection, wanted.drill, kept.get(wanted.drill), lock=False)
        kept = {wanted.drill: books}
        print(json.dumps(wanted.write(drills, books.drill)), flush=True)


if __name__ == "__main__":
    main()
