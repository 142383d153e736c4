"""A faithful small Slack on loopback. It knows nothing about drills."""

from bot.practice.room.api.calls import Call
from bot.practice.room.api.faults import (
    Dropped,
    ErrorCode,
    Fault,
    Hang,
    RateLimited,
    ServerError,
    Slow,
)
from bot.practice.room.browser.stage import Guide, Page, Pin, Role, Stage, Tool
from bot.practice.room.errors import NoAnswer, Violation
from bot.practice.room.inputs import Input, Option, Upload, Value
from bot.practice.room.person import Person
from bot.practice.room.records import Channel, File, Message
from bot.practice.room.room import Room
from bot.practice.room.screens import (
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
    "Input",
    "Interaction",
    "Message",
    "Modal",
    "NoAnswer",
    "Option",
    "Page",
    "Person",
    "Pin",
    "Pushed",
    "RateLimited",
    "Role",
    "Room",
    "Screen",
    "ServerError",
    "Slow",
    "Stage",
    "Submitted",
    "Tool",
    "Updated",
    "Upload",
    "Value",
    "Violation",
]
