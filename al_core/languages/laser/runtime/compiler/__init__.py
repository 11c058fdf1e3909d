"""Compiles what Laser's commands do to the stacks (docs/compilers.md).

It must not know how loops are found or when to compile, which `single_beam` decides.
"""
