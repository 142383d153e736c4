"""The shapes and sizes that Slack allows for blocks, messages and views."""

from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from handlers.practice.room.schema.elements import (
    AccessoryElement,
    ActionElement,
    Id,
    InputElement,
    Plain,
    Shape,
    Text,
    require_unique,
    up_to,
)


class Block(Shape):
    block_id: Id | None = None


class Header(Block):
    type: Literal["header"]
    text: Annotated[Plain, up_to(150)]


class Divider(Block):
    type: Literal["divider"]


class Section(Block):
    type: Literal["section"]
    text: Annotated[Text, up_to(3000)] | None = None
    fields: list[Annotated[Text, up_to(2000)]] | None = Field(None, min_length=1, max_length=10)
    accessory: AccessoryElement | None = None
    expand: bool = False

    @model_validator(mode="after")
    def _says_something(self) -> Self:
        if not (self.text or self.fields):
            raise ValueError("must define either text or fields")
        return self


class Context(Block):
    type: Literal["context"]
    elements: list[Annotated[Text, up_to(3000)]] = Field(min_length=1, max_length=10)


class Actions(Block):
    type: Literal["actions"]
    elements: list[ActionElement] = Field(min_length=1, max_length=25)

    @model_validator(mode="after")
    def _distinct(self) -> Self:
        require_unique("action_id", (element.action_id for element in self.elements))
        return self


class Input(Block):
    type: Literal["input"]
    label: Annotated[Plain, up_to(2000)]
    element: InputElement
    hint: Annotated[Plain, up_to(2000)] | None = None
    optional: bool = False
    dispatch_action: bool = False


class Span(Shape):
    style: dict[Literal["bold", "italic", "strike", "code"], bool] | None = None


class Words(Span):
    type: Literal["text"]
    text: str = Field(min_length=1)


class UserMention(Span):
    type: Literal["user"]
    user_id: Id


class ChannelLink(Span):
    type: Literal["channel"]
    channel_id: Id


class Paragraph(Shape):
    type: Literal["rich_text_section", "rich_text_preformatted", "rich_text_quote"]
    elements: list[Annotated[Words | UserMention | ChannelLink, Field(discriminator="type")]]


class Listing(Shape):
    type: Literal["rich_text_list"]
    style: Literal["bullet", "ordered"]
    elements: list[Paragraph]


class RichText(Block):
    type: Literal["rich_text"]
    elements: list[Annotated[Paragraph | Listing, Field(discriminator="type")]]


def _distinct(blocks: list[Block]) -> list[Block]:
    require_unique("block_id", (block.block_id for block in blocks))
    return blocks


AnyBlock = Header | Divider | Section | Context | Actions | Input | RichText
Blocks = Annotated[
    list[Annotated[AnyBlock, Field(discriminator="type")]], AfterValidator(_distinct)
]


class MessageBlocks(Shape):
    blocks: Blocks = Field(max_length=50)


class Metadata(Shape):
    event_type: str = Field(pattern=r"^[A-Za-z0-9_-]{1,255}$")
    event_payload: dict[str, Any]


class Surface(Shape):
    blocks: Blocks = Field(max_length=100)
    private_metadata: str = Field("", max_length=3000)
    callback_id: str = Field("", max_length=255)
    external_id: str = Field("", max_length=255)


class HomeView(Surface):
    type: Literal["home"]


class ModalView(Surface):
    type: Literal["modal"]
    title: Annotated[Plain, up_to(24)]
    submit: Annotated[Plain, up_to(24)] | None = None
    close: Annotated[Plain, up_to(24)] | None = None
    clear_on_close: bool = False
    notify_on_close: bool = False

    @model_validator(mode="after")
    def _can_be_sent(self) -> Self:
        elements = [block.element for block in self.blocks if isinstance(block, Input)]
        if elements and not self.submit:
            raise ValueError("must define submit to use an input block in modals")
        if sum(getattr(element, "focus_on_load", False) for element in elements) > 1:
            raise ValueError("only one element can set focus_on_load")
        return self
