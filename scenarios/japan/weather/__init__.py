"""What 気象庁 announces: its warnings, their levels, and the thresholds of each forecast area."""
