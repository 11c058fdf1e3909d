"""Editing a board as a picture: by strokes, by whole rows and columns, and by rectangles."""
