"""The base of every stored or validated value."""

from pydantic import BaseModel, ConfigDict


class Model(BaseModel):
    """Immutable, and strict about unknown keys so that a typo in a file is never ignored."""

    model_config = ConfigDict(frozen=True, extra="forbid", validate_by_name=True, defer_build=True)
