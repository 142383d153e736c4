"""Each kind of step: what the script asks, what is entered, and the rules between them."""
