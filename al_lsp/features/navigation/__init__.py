"""Finding one's way: definitions, references, symbols, calls, highlights and folds.

These features never change a document.
"""
