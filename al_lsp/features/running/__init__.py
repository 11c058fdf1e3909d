"""Running a document: the Run command, live values and the board view.

These features never change a document.
"""
