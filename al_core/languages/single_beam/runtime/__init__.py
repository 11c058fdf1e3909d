"""Running a single-beam language. `machine` computes a tick, and `compiler` does the same faster.

It knows nothing of checks or editors.
"""
