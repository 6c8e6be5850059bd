"""The benchmarks that run.py runs, and what they share."""
