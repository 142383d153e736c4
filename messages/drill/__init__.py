"""Sentences about a drill, for any surface."""
