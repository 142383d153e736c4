"""The Slack app that kunren needs."""

from urllib.parse import urlsplit

from messages.drill import setup

COMMAND = "/kunren"
EVENTS_PATH = "/slack/events"

# Each scope, with the methods that need it.
SCOPES = {
    "channels:manage": ("conversations.create", "conversations.invite"),
    "channels:read": ("conversations.list", "conversations.info"),
    "channels:join": ("conversations.join",),
    "channels:history": ("conversations.history", "conversations.replies"),
    "chat:write": ("chat.postMessage", "chat.update", "chat.postEphemeral"),
    "commands": (),
    "files:read": (),  # to download what a coordinator uploads in a form
    "files:write": ("files.getUploadURLExternal", "files.completeUploadExternal"),
    "groups:history": ("conversations.history", "conversations.replies"),
    "groups:read": ("conversations.list", "conversations.info"),
    "groups:write": ("conversations.create",),
    "groups:write.invites": ("conversations.invite",),
    "im:write": ("conversations.open",),
    "im:history": ("conversations.history",),  # of its own direct messages
    "users:read": ("users.info",),
    "users:read.email": ("users.lookupByEmail",),
}
# Without these everything works, but the prefecture's channel is public and gets no names.
PRIVATE_SCOPES = ("groups:read", "groups:write", "groups:write.invites")


def manifest(url: str | None) -> dict[str, object]:
    """For Socket Mode or, with the address that Slack should call, for HTTP mode."""
    address = _request_url(url) if url else None

    def calling(*keys: str) -> dict[str, str]:
        return dict.fromkeys(keys, address) if address else {}

    return {
        "display_information": {
            "name": "kunren",
            "description": setup.APP_DESCRIPTION,
            "background_color": "#1f3a5f",
        },
        "features": {
            "bot_user": {"display_name": "kunren", "always_online": True},
            "app_home": {
                "home_tab_enabled": True,
                "messages_tab_enabled": True,
                "messages_tab_read_only_enabled": True,
            },
            "slash_commands": [
                {
                    "command": COMMAND,
                    "description": setup.COMMAND_DESCRIPTION,
                    "usage_hint": setup.COMMAND_HINT,
                    "should_escape": False,
                    **calling("url"),
                }
            ],
        },
        "oauth_config": {"scopes": {"bot": list(SCOPES)}},
        "settings": {
            "event_subscriptions": {"bot_events": ["app_home_opened"], **calling("request_url")},
            "interactivity": {
                "is_enabled": True,
                **calling("request_url", "message_menu_options_url"),
            },
            "socket_mode_enabled": address is None,
            "org_deploy_enabled": False,
            "token_rotation_enabled": False,
        },
    }


def _request_url(url: str) -> str:
    try:
        parts = urlsplit(url)
    except ValueError:
        raise setup.bad_url(url) from None
    if parts.scheme not in ("http", "https") or not parts.hostname:
        raise setup.bad_url(url)
    return url if parts.path.strip("/") else url.rstrip("/") + EVENTS_PATH
