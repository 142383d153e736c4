"""The most that a scenario's table may hold. The lengths are those of `Name` and `Prose`."""

MAX_MEMBERS = 5_000
LONGEST_NAME = 60
LONGEST_TEXT = 2000
