"""Editing a board as a picture: the pen, rows and columns, and rectangles.

It knows no protocol, and a language only by its drawing rules.
"""
