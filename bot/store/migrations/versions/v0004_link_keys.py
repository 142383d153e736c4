"""The key from which a drill's links are derived. Drills that exist already get one too."""

import secrets

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.add_column("drills", sa.Column("link_key", sa.Text))
    drills = sa.table("drills", sa.column("id"), sa.column("link_key"))
    for drill in op.get_bind().scalars(sa.select(drills.c.id)).all():
        op.execute(drills.update().where(drills.c.id == drill).values(link_key=secrets.token_hex()))
