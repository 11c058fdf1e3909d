"""Changing a document: fixes, completion, renaming, formatting and drawing.

These features forward the core's edits, and decide nothing about a board.
"""
