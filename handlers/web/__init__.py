"""The door that links lead to. kit/ draws Block Kit in a browser, for the practice room too."""
