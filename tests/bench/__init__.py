"""The benchmarks behind `make bench`. docs/speed.md gives the method."""
