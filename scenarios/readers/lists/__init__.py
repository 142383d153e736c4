"""Rosters, shelters and districts."""
