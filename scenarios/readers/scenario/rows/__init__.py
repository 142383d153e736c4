"""A table's rows: whose they are, when they fall, and which of them make one step."""
