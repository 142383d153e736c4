"""A faithful small Slack on loopback. It knows nothing about drills."""

from handlers.practice.room.api.calls import Call
from handlers.practice.room.api.faults import (
    Dropped,
    ErrorCode,
    Fault,
    Hang,
    RateLimited,
    ServerError,
    Slow,
)
from handlers.practice.room.browser.presenter import Guide, HtmlPage, Persona, Pin, Presenter, Tool
from handlers.practice.room.errors import NoAnswer, Violation
from handlers.practice.room.inputs import Input, Option, Upload, Value
from handlers.practice.room.person import Person
from handlers.practice.room.records import Account, Channel, File, Message
from handlers.practice.room.room import Room
from handlers.practice.room.screens import (
    Closed,
    Errors,
    Interaction,
    Modal,
    Pushed,
    Screen,
    Submitted,
    Updated,
)

__all__ = [
    "Account",
    "Call",
    "Channel",
    "Closed",
    "Dropped",
    "ErrorCode",
    "Errors",
    "Fault",
    "File",
    "Guide",
    "Hang",
    "HtmlPage",
    "Input",
    "Interaction",
    "Message",
    "Modal",
    "NoAnswer",
    "Option",
    "Person",
    "Persona",
    "Pin",
    "Presenter",
    "Pushed",
    "RateLimited",
    "Room",
    "Screen",
    "ServerError",
    "Slow",
    "Submitted",
    "Tool",
    "Updated",
    "Upload",
    "Value",
    "Violation",
]
