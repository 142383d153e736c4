"""The first tables."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "drills",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("scenario", sa.Text, nullable=False),
        sa.Column("title", sa.Text, nullable=False),
        sa.Column("revision", sa.Integer, nullable=False),
        sa.Column("edition", sa.Integer, nullable=False),
        sa.Column("wake_at", sa.DateTime(timezone=True)),
    )
    op.create_table(
        "journal",
        sa.Column("drill", sa.Integer, sa.ForeignKey("drills.id"), primary_key=True),
        sa.Column("position", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("origin", sa.Text),
        sa.Column("event", sa.Text, nullable=False),
        sa.UniqueConstraint("drill", "origin", name="journal_origin"),
    )
    op.create_table(
        "outbox",
        sa.Column("drill", sa.Integer, sa.ForeignKey("drills.id"), primary_key=True),
        sa.Column("key", sa.Text, primary_key=True),
        sa.Column("position", sa.Integer, nullable=False),
        sa.Column("errand", sa.Text, nullable=False),
        sa.Column("ready_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("carrier", sa.Text),
        sa.Column("attempts", sa.Integer, nullable=False),
        sa.Column("uncertain", sa.Boolean, nullable=False),
        sa.Column("again", sa.Boolean, nullable=False),
    )
    op.create_table(
        "shelters",
        sa.Column("municipality", sa.Text, primary_key=True),
        sa.Column("key", sa.Text, primary_key=True),
        sa.Column("position", sa.Integer, nullable=False),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("address", sa.Text),
        sa.Column("capacity", sa.Integer),
    )
    op.create_table(
        "districts",
        sa.Column("municipality", sa.Text, primary_key=True),
        sa.Column("position", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("area", sa.Text),
    )
