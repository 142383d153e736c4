"""Real `kunren serve` processes under faults. docs/reliability.md says how to run the suite."""
