"""伝達先: who must be told of an order, and by which channels."""

from scenarios.recipients.built_in import built_in_recipients
from scenarios.recipients.lines import as_lines, line_faults, read_lines
from scenarios.recipients.model import Recipient, Recipients

__all__ = [
    "Recipient",
    "Recipients",
    "as_lines",
    "built_in_recipients",
    "line_faults",
    "read_lines",
]
