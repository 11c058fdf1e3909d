"""A text as a grid of cells: geometry, decoding, columns and edits.

It knows nothing of what a cell means.
"""
