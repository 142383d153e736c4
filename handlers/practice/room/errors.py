"""The ways in which the room says no."""


class SlackError(Exception):
    """An answer with `"ok": false`. `extra` holds the answer's other keys."""

    def __init__(self, code: str, **extra: object) -> None:
        super().__init__(code)
        self.code = code
        self.extra = extra


class Violation(SlackError):
    """The app sent something of a size or shape that Slack does not take."""

    def __init__(self, code: str, *problems: str) -> None:
        messages = [f"[ERROR] {problem}" for problem in problems]
        super().__init__(code, response_metadata={"messages": messages})
        self.problems = problems
        self.method = ""

    def __repr__(self) -> str:
        return f"{self.method}: {self.code}: {'; '.join(self.problems)}"

    __str__ = __repr__


class NoAnswer(Exception):
    """The app did not answer a person in time, or not in a way that Slack would show."""
