"""A drill's results as figures, apart from any layout."""
