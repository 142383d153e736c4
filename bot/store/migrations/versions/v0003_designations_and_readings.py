"""What lists say besides names: the hazards that a shelter is for, and how a name is read."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.add_column("shelters", sa.Column("designated", sa.Text))
    op.add_column("shelters", sa.Column("ruled_out", sa.Text))
    op.add_column("shelters", sa.Column("reading", sa.Text))
    op.add_column("districts", sa.Column("reading", sa.Text))
