"""Editing a board as a picture: the pen, rows and columns, rectangles, and routes.

It knows no protocol, and a language only by its drawing rules.
"""
