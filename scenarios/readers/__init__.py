"""People's files, read as they save them."""
