"""Finds the hot loops of a single beam and lays them out as code (docs/compilers.md).

It must not know any one language: each adds what its commands do to memory.
"""
