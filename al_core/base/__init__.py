"""Errors, limits, work budgets, caching and wording, for every other layer.

It knows nothing of boards or programs.
"""
