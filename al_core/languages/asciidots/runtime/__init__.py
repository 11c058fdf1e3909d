"""Running AsciiDots. `machine` computes a tick, and `compiler` does the same faster.

It knows nothing of checks or editors.
"""
