"""What heads every message, sheet and page, so that none can pass for a real one."""

MARK = "【訓練】"
