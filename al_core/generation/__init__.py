"""Drawing programs for the user and finding room for them, and what the generators share.

It knows no language.
"""
