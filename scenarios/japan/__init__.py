"""Facts about the country: its municipalities, its 警戒レベル and 気象庁's warnings."""
