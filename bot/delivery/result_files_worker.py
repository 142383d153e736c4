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
    # Next to none of a drill's million objects is garbage, so no collection looks at them.
    gc.disable()
    copies: DrillCopies | None = None
    for line in sys.stdin.buffer:
        request = FileRequest.model_validate_json(line)
        copies = copies or DrillCopies(DrillStore(Database(request.database_url)), gc.freeze)
        print(json.dumps(request.write(copies)), flush=True)
        gc.collect()  # what templates and Word documents left, which would hold on to the copy


if __name__ == "__main__":
    main()
