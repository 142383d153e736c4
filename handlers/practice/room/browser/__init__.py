"""The room in a browser: what the page is shown, and what it can do."""
