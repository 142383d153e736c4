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
