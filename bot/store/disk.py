"""Whether the database would survive a restart of its host."""

import os

from bot.store.database import Database

# Set by Heroku, Cloud Run, App Engine, Render, Railway, Fly.io, ECS and Kubernetes.
_PLATFORMS = (
    *("DYNO", "K_SERVICE", "GAE_APPLICATION", "RENDER", "RAILWAY_ENVIRONMENT", "FLY_APP_NAME"),
    *("ECS_CONTAINER_METADATA_URI_V4", "KUBERNETES_SERVICE_HOST"),
)


def is_throw_away(database: Database) -> bool:
    return database.is_sqlite and any(name in os.environ for name in _PLATFORMS)
