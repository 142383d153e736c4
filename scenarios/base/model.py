"""The base of every stored or validated value."""

from typing import Annotated

from pydantic import BaseModel, ConfigDict, StringConstraints

_FIELD_SETS: dict[frozenset[str], set[str]] = {}


class Model(BaseModel):
    """Immutable, and strict about unknown keys so that a typo in a file is never ignored."""

    model_config = ConfigDict(frozen=True, extra="forbid", validate_by_name=True, defer_build=True)

    def model_post_init(self, context: object, /) -> None:
        """Share pydantic's set of given fields. One for each value is 40% of a drill's memory."""
        given = self.__pydantic_fields_set__
        shared = _FIELD_SETS.setdefault(frozenset(given), given)
        object.__setattr__(self, "__pydantic_fields_set__", shared)


# The lengths keep a name inside one Slack option, and a text inside one input.
Name = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=60)]
Prose = Annotated[str, StringConstraints(strip_whitespace=True, max_length=2000)]
