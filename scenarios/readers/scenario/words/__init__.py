"""What a step's words ask for: its kind of task, its districts and its hazard."""
