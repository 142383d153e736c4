"""Where a drill stands: a fold over its journal, and the questions that it answers."""
