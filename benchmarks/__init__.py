"""The measurements behind docs/benchmarks/. Run `python -m benchmarks --help`."""
