"""The pieces that every message and form is made of."""
