"""What each column of a table is for: by the user's word, by its heading and by what it holds."""
