"""The field's knowledge. Pure, apart from reading the files given to it."""
