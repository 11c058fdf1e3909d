"""Compiles what laserLANG's commands do to the tape (docs/compilers.md).

It must not know how loops are found or when to compile, which `single_beam` decides.
"""
