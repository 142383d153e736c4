"""The base of every stored or validated value."""

from typing import Annotated

from pydantic import BaseModel, ConfigDict, StringConstraints


class Model(BaseModel):
    """Immutable, and strict about unknown keys so that a typo in a file is never ignored."""

    model_config = ConfigDict(frozen=True, extra="forbid", validate_by_name=True, defer_build=True)


# The lengths keep a name inside one Slack option, and a text inside one input.
Name = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=60)]
Prose = Annotated[str, StringConstraints(strip_whitespace=True, max_length=2000)]
