"""A program's tests in the editor: listing, running, picking and writing them, and their lenses.

These features forward `al_core.testing`, and decide nothing about a test.
"""
