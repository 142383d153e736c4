"""Drills without a Slack account: the practice room and those who play in it."""
