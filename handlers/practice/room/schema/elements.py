"""The shapes and sizes that Slack allows for texts, options and interactive elements."""

from collections import Counter
from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, model_validator


class Shape(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, defer_build=True)


class Plain(Shape):
    type: Literal["plain_text"]
    text: str = Field(min_length=1)
    emoji: bool = True


class Mrkdwn(Shape):
    type: Literal["mrkdwn"]
    text: str = Field(min_length=1)
    verbatim: bool = False


def up_to(most: int) -> AfterValidator:
    def check(text: Plain | Mrkdwn) -> Plain | Mrkdwn:
        if len(text.text) > most:
            raise ValueError(f"must be less than {most + 1} characters")
        return text

    return AfterValidator(check)


def require_unique(what: str, values: Iterable[str | None]) -> None:
    for value, count in Counter(values).items():
        if value is not None and count > 1:
            raise ValueError(f'{what} "{value}" already exists')


def _real_date(text: str) -> str:
    date.fromisoformat(text)
    return text


Text = Annotated[Plain | Mrkdwn, Field(discriminator="type")]
Id = Annotated[str, Field(min_length=1, max_length=255)]
Style = Literal["primary", "danger"]
NUMBER = r"^-?[0-9]+(\.[0-9]+)?$"
TIME = r"^([01][0-9]|2[0-3]):[0-5][0-9]$"
DATE = r"^[0-9]{4}-[0-9]{2}-[0-9]{2}$"


class Confirm(Shape):
    title: Annotated[Plain, up_to(100)]
    text: Annotated[Text, up_to(300)]
    confirm: Annotated[Plain, up_to(30)]
    deny: Annotated[Plain, up_to(30)]
    style: Style | None = None


class Choice(Shape):
    """An option of checkboxes or radio buttons, which may use mrkdwn."""

    text: Annotated[Text, up_to(75)]
    value: str = Field(min_length=1, max_length=150)
    description: Annotated[Text, up_to(75)] | None = None


class MenuChoice(Choice):
    text: Annotated[Plain, up_to(75)]


class MenuGroup(Shape):
    label: Annotated[Plain, up_to(75)]
    options: list[MenuChoice] = Field(min_length=1, max_length=100)


def _check_choices(options: Iterable[Choice], initial: Iterable[Choice | None]) -> None:
    offered = list(options)
    require_unique("option value", (option.value for option in offered))
    for option in initial:
        if option and option not in offered:
            raise ValueError(f'initial option "{option.value}" must exactly match an option')


class Element(Shape):
    action_id: Id | None = None


class Button(Element):
    type: Literal["button"]
    text: Annotated[Plain, up_to(75)]
    value: str | None = Field(None, min_length=1, max_length=2000)
    url: str | None = Field(None, min_length=1, max_length=3000)
    style: Style | None = None
    confirm: Confirm | None = None
    accessibility_label: str | None = Field(None, min_length=1, max_length=75)


class Focusable(Element):
    focus_on_load: bool = False


class Box(Focusable):
    placeholder: Annotated[Plain, up_to(150)] | None = None


class TextInput(Box):
    type: Literal["plain_text_input"]
    initial_value: str | None = Field(None, min_length=1, max_length=3000)
    multiline: bool = False
    min_length: int = Field(0, ge=0, le=3000)
    max_length: int = Field(3000, ge=1, le=3000)

    @model_validator(mode="after")
    def _fits(self) -> Self:
        if max(self.min_length, len(self.initial_value or "")) > self.max_length:
            raise ValueError("min_length and initial_value must not exceed max_length")
        return self


class NumberInput(Box):
    type: Literal["number_input"]
    is_decimal_allowed: bool
    initial_value: str | None = Field(None, pattern=NUMBER)
    min_value: str | None = Field(None, pattern=NUMBER)
    max_value: str | None = Field(None, pattern=NUMBER)

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        given = [text for text in (self.min_value, self.initial_value, self.max_value) if text]
        if not self.is_decimal_allowed and any("." in text for text in given):
            raise ValueError("decimals need is_decimal_allowed")
        if given != sorted(given, key=Decimal):
            raise ValueError("min_value, initial_value and max_value must be in order")
        return self


class Picker(Box):
    confirm: Confirm | None = None


class TimePicker(Picker):
    type: Literal["timepicker"]
    initial_time: str | None = Field(None, pattern=TIME)
    timezone: str | None = None


class DatePicker(Picker):
    type: Literal["datepicker"]
    initial_date: Annotated[str, Field(pattern=DATE), AfterValidator(_real_date)] | None = None


class UsersSelect(Picker):
    type: Literal["users_select"]
    initial_user: Id | None = None


class Menu(Shape):
    """What a static select offers, and what an external one is answered with."""

    options: list[MenuChoice] | None = Field(None, max_length=100)
    option_groups: list[MenuGroup] | None = Field(None, max_length=100)

    def check(self, initial: Iterable[Choice | None]) -> None:
        if bool(self.options) == bool(self.option_groups):
            raise ValueError("must provide at least 1 item in either options or option_groups")
        grouped = (option for group in self.option_groups or () for option in group.options)
        _check_choices(self.options or grouped, initial)


class StaticSelect(Picker, Menu):
    type: Literal["static_select"]
    initial_option: MenuChoice | None = None

    @model_validator(mode="after")
    def _offered(self) -> Self:
        self.check([self.initial_option])
        return self


class Multi(Picker):
    initial_options: list[MenuChoice] | None = Field(None, min_length=1)
    max_selected_items: int | None = Field(None, ge=1)


class MultiStaticSelect(Multi, Menu):
    type: Literal["multi_static_select"]

    @model_validator(mode="after")
    def _offered(self) -> Self:
        self.check(self.initial_options or ())
        return self


class ExternalSelect(Picker):
    type: Literal["external_select"]
    initial_option: MenuChoice | None = None
    min_query_length: int = Field(3, ge=0)


class MultiExternalSelect(Multi):
    type: Literal["multi_external_select"]
    min_query_length: int = Field(3, ge=0)


class Ticks(Focusable):
    options: list[Choice] = Field(min_length=1, max_length=10)
    confirm: Confirm | None = None


class Checkboxes(Ticks):
    type: Literal["checkboxes"]
    initial_options: list[Choice] | None = Field(None, min_length=1)

    @model_validator(mode="after")
    def _offered(self) -> Self:
        _check_choices(self.options, self.initial_options or ())
        return self


class RadioButtons(Ticks):
    type: Literal["radio_buttons"]
    initial_option: Choice | None = None

    @model_validator(mode="after")
    def _offered(self) -> Self:
        _check_choices(self.options, [self.initial_option])
        return self


class FileInput(Element):
    type: Literal["file_input"]
    filetypes: list[str] | None = None
    max_files: int = Field(10, ge=1, le=10)


Single = (
    TimePicker
    | DatePicker
    | UsersSelect
    | StaticSelect
    | ExternalSelect
    | Checkboxes
    | RadioButtons
)
Several = MultiStaticSelect | MultiExternalSelect
ActionElement = Annotated[Button | Single, Field(discriminator="type")]
AccessoryElement = Annotated[Button | Single | Several, Field(discriminator="type")]
InputElement = Annotated[
    Single | Several | TextInput | NumberInput | FileInput, Field(discriminator="type")
]
