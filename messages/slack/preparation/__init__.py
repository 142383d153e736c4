"""準備と提出: the coordinator's way through the year."""
