"""What people do in Slack: `bolt` is the door, and each interaction has a module."""
