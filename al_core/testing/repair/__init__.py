"""Searching the one-place edits for those that make a program's tests pass.

`suspects` says where to look, `candidates` ranks the edits, and `search` tries them and `picture`
draws them. It knows no particular language.
"""
