"""Sending the outbox, to Slack and by mail: each message once, and in order within its channel."""
