"""Boards that are drawn for the user.

It knows nothing of where the result is placed.
"""
