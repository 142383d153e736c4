"""What the environment says."""

from pathlib import Path
from typing import Annotated, Self

from pydantic import AnyHttpUrl, Field, SecretStr, StringConstraints, ValidationError
from pydantic_settings import BaseSettings, SettingsConfigDict

from messages.drill import setup

_SlackIds = Annotated[str, StringConstraints(pattern=r"^[\s,]*([UW][A-Z0-9_]+[\s,]*)*$")]
_Token = Annotated[str, StringConstraints(pattern=r"^[!-~]*$"), Field(repr=False)]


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


class Settings(CommandSettings):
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
