"""What the environment says."""

from pathlib import Path
from typing import Annotated, Self

from pydantic import (
    AnyHttpUrl,
    Field,
    SecretStr,
    StringConstraints,
    ValidationError,
    field_validator,
)
from pydantic_settings import BaseSettings, SettingsConfigDict

from messages.drill import setup
from scenarios.drill.events import Doors

_SlackIds = Annotated[str, StringConstraints(pattern=r"^[\s,]*([UW][A-Z0-9_]+[\s,]*)*$")]
_Token = Annotated[str, StringConstraints(pattern=r"^[!-~]*$"), Field(repr=False)]
_EVERYWHERE = ("0.0.0.0", "[::]")  # which one can listen on, and not browse to
_DEFAULT_PORT = 3000


class CommandSettings(BaseSettings):
    """What `kunren drill` needs, so that a fault in a Slack setting cannot stop an abort."""

    model_config = SettingsConfigDict(env_ignore_empty=True, frozen=True, str_strip_whitespace=True)

    database_url: str = Field("sqlite:///kunren.db", repr=False)
    kunren_coordinators: str = ""

    @property
    def coordinators(self) -> tuple[str, ...]:
        return tuple(self.kunren_coordinators.replace(",", " ").split())

    @classmethod
    def load(cls) -> Self:
        try:
            return cls()
        except ValidationError as error:
            raise setup.bad_setting(str(error.errors()[0]["loc"][0]).upper()) from None


class LinkSettings(CommandSettings):
    """What it takes to hand links out."""

    kunren_url: AnyHttpUrl | None = None

    @field_validator("kunren_url")
    @classmethod
    def _has_only_a_path(cls, url: AnyHttpUrl | None) -> AnyHttpUrl | None:
        if url is None:
            return None
        beyond = (url.query, url.fragment, url.username, url.password)  # a bare ? is ""
        if any(each is not None for each in beyond) or url.host in _EVERYWHERE or url.port == 0:
            raise ValueError(url)
        return url

    @property
    def base_url(self) -> str | None:
        return str(self.kunren_url).rstrip("/") if self.kunren_url else None


class Settings(LinkSettings):
    slack_bot_token: _Token = ""
    slack_app_token: _Token = ""
    slack_signing_secret: _Token = ""
    slack_api_url: AnyHttpUrl = AnyHttpUrl("https://slack.com/api/")
    port: int | None = Field(None, ge=0, le=65535)
    kunren_host: str = "0.0.0.0"
    kunren_coordinators: _SlackIds = ""
    kunren_jma_feed: Annotated[str, StringConstraints(pattern=r"^(https?://.+)?$")] = ""
    kunren_smtp_url: SecretStr | None = None
    kunren_smtp_ca: Path | None = None
    kunren_mail_from: str = ""

    @property
    def doors(self) -> Doors:
        """Any one of Slack's settings asks for Slack, so that a forgotten one is told of."""
        links = self.kunren_url is not None
        tokens = self.slack_bot_token or self.slack_app_token or self.slack_signing_secret
        mails = links and self.kunren_smtp_url is not None
        return Doors(slack=bool(tokens) or not links, links=links, mails_links=mails)

    @property
    def listening_port(self) -> int:
        """Without TLS in front, the port of the links' address is the one that is meant."""
        if self.port is not None:
            return self.port
        url = self.kunren_url
        is_direct = url and url.scheme == "http" and url.port != 80
        return url.port if url and url.port and is_direct else _DEFAULT_PORT
