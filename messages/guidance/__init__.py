"""Advice on orders and the meaning of levels, as plain text for any surface."""
