"""Lists, wording, criteria and result forms: checking, keeping and removing them."""
