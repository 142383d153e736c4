"""What people do in Slack. Each module has `register(router)`."""
