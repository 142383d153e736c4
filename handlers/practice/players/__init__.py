"""Simulated participants, who act only through the room."""
