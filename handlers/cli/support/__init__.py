"""What the commands share: help, errors, output and the database."""
