"""What is kept for the weeks before a drill."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.create_table(
        "start_page",
        sa.Column("id", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("link_key", sa.Text, nullable=False),
        sa.Column("renewals", sa.Integer, nullable=False),
    )
    op.create_table(
        "solos",
        sa.Column("drill", sa.Integer, sa.ForeignKey("drills.id"), primary_key=True),
        sa.Column("token", sa.Text, primary_key=True),
        sa.Column("owner", sa.Text, nullable=False),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("played_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("length", sa.Integer, nullable=False),
        sa.Column("journal", sa.Text, nullable=False),
    )
    op.create_table(
        "own_files",
        sa.Column("kind", sa.Text, primary_key=True),
        sa.Column("owner", sa.Text, primary_key=True),
        sa.Column("name", sa.Text, primary_key=True),
        sa.Column("content", sa.LargeBinary, nullable=False),
    )
