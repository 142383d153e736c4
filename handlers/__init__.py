"""What comes in. Thin: parse, call one use case, answer."""
