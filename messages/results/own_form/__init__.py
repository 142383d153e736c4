"""Filling in a prefecture's own result form."""
