"""Slack's rules for Block Kit, as the room enforces them."""
