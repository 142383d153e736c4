"""How one of `/kunren`'s verbs is typed, for its help and for the parser alike."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Argument:
    name: str  # of the field that it fills
    shown: str


@dataclass(frozen=True)
class NumberArgument(Argument):
    pattern: str  # its one group is the number


@dataclass(frozen=True)
class DayArgument(Argument):
    """Its year may be left out."""


@dataclass(frozen=True)
class TracksArgument(Argument):
    name: str = "tracks"
    shown: str = "グループ…"


@dataclass(frozen=True)
class Usage:
    words: str  # any of them will do, and help shows the first
    does: str
    arguments: tuple[Argument, ...] = ()  # one word each, and the last takes the rest

    @property
    def word(self) -> str:
        return self.words.split()[0]

    def __str__(self) -> str:
        return " ".join(["/kunren", self.word, *(f"[{each.shown}]" for each in self.arguments)])
