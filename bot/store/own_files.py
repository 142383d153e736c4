"""The wording, criteria and result forms that have been handed in."""

from collections import defaultdict
from collections.abc import Collection, Mapping

from sqlalchemy import delete, insert, inspect, select

from bot.store.database import Database
from bot.store.tables import own_files
from messages.drill.materials import Material

Files = Mapping[str, bytes]  # by name


def store_files(database: Database, kind: Material, by_owner: Mapping[str, Files]) -> None:
    """In the place of all that each owner had of this kind."""
    rows = [
        {"kind": kind, "owner": owner, "name": name, "content": content}
        for owner, files in by_owner.items()
        for name, content in files.items()
    ]
    with database.writing(alone=True) as connection:
        connection.execute(
            delete(own_files).where(own_files.c.kind == kind, own_files.c.owner.in_(by_owner))
        )
        if rows:
            connection.execute(insert(own_files), rows)


def files_of(database: Database, kind: Material, owners: Collection[str]) -> dict[str, Files]:
    found: dict[str, dict[str, bytes]] = defaultdict(dict)
    query = select(own_files).where(own_files.c.kind == kind, own_files.c.owner.in_(owners))
    with database.reading() as connection:
        if inspect(connection).has_table(own_files.name):  # some commands do not migrate
            for row in connection.execute(query.order_by(own_files.c.owner, own_files.c.name)):
                found[row.owner][row.name] = row.content
    return dict(found)
