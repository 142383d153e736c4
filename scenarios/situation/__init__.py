"""What a participant's reports have put in force, and how an entry is judged against it."""
