"""Cards, forms and the board, as Block Kit."""
