"""What is to be sent, and what each event adds to it. No I/O."""
