"""What every other folder builds on: models, refusals, times and files."""
