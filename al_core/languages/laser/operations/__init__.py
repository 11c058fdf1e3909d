"""Laser's values and stacks, and what each command does to them.

The table of blocks names these, so they know nothing of the board or the beam.
"""
