"""The tables. A change here needs a migration, and a test fails until it has one."""

from datetime import UTC, datetime

from sqlalchemy import (
    Boolean,
    Column,
    DateTime,
    Dialect,
    ForeignKey,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
    TypeDecorator,
    UniqueConstraint,
)

VERSION = "0005"  # the latest migration


class Moment(TypeDecorator[datetime]):
    """SQLite keeps no zone, so every time is written and read as UTC."""

    impl = DateTime(timezone=True)
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.astimezone(UTC)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and (value if value.tzinfo else value.replace(tzinfo=UTC))


metadata = MetaData()

drills = Table(
    "drills",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("scenario", Text, nullable=False),
    Column("title", Text, nullable=False),
    Column("revision", Integer, nullable=False),  # rises with every commit
    Column("edition", Integer, nullable=False),  # rises when names are erased from the journal
    Column("wake_at", Moment),  # when the timetable must look again; NULL for never
    Column("link_key", Text),  # the secret of all its links
)

journal = Table(
    "journal",
    metadata,
    Column("drill", ForeignKey("drills.id"), primary_key=True),
    Column("position", Integer, primary_key=True, autoincrement=False),
    Column("origin", Text),  # the form or command that it came from
    Column("event", Text, nullable=False),
    UniqueConstraint("drill", "origin", name="journal_origin"),
)

outbox = Table(
    "outbox",
    metadata,
    Column("drill", ForeignKey("drills.id"), primary_key=True),
    Column("key", Text, primary_key=True),
    Column("position", Integer, nullable=False),
    Column("errand", Text, nullable=False),
    Column("ready_at", Moment, nullable=False),
    Column("carrier", Text),
    Column("attempts", Integer, nullable=False),
    Column("uncertain", Boolean, nullable=False),
    Column("again", Boolean, nullable=False),
    Column("trouble", Text),
)

# The `serve` processes that use this database in Socket Mode.
servers = Table(
    "servers",
    metadata,
    Column("name", Text, primary_key=True),
    Column("seen_at", Moment, nullable=False),
    Column("connected", Boolean, nullable=False),
)

shelters = Table(
    "shelters",
    metadata,
    Column("municipality", Text, primary_key=True),  # its six-digit code
    Column("key", Text, primary_key=True),
    Column("position", Integer, nullable=False),
    Column("name", Text, nullable=False),
    Column("address", Text),
    Column("capacity", Integer),
    Column("designated", Text),  # the hazards that lists say yes to, separated by spaces
    Column("ruled_out", Text),  # and those that they say no to
    Column("reading", Text),
)

districts = Table(
    "districts",
    metadata,
    Column("municipality", Text, primary_key=True),
    Column("position", Integer, primary_key=True, autoincrement=False),
    Column("name", Text, nullable=False),
    Column("area", Text),
    Column("reading", Text),
)

# One row: the secret of the page on which drills are created.
start_page = Table(
    "start_page",
    metadata,
    Column("id", Integer, primary_key=True, autoincrement=False),
    Column("link_key", Text, nullable=False),
    Column("renewals", Integer, nullable=False),
)

# Solo practice. Each row is a scratch drill, which one person plays before the real one.
solos = Table(
    "solos",
    metadata,
    Column("drill", ForeignKey("drills.id"), primary_key=True),
    Column("token", Text, primary_key=True),
    Column("owner", Text, nullable=False),  # the account that plays it
    Column("name", Text, nullable=False),  # that a link's visitor gave
    Column("played_at", Moment, nullable=False),
    Column("length", Integer, nullable=False),  # of the journal
    Column("journal", Text, nullable=False),
)

# Wording, criteria and result forms that have been handed in.
own_files = Table(
    "own_files",
    metadata,
    Column("kind", Text, primary_key=True),
    Column("owner", Text, primary_key=True),  # a prefecture's name, or a municipality's code
    Column("name", Text, primary_key=True),
    Column("content", LargeBinary, nullable=False),
)
