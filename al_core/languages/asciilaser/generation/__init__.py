"""Boards that are drawn for the user.

It does not choose where the result is placed.
"""
