"""A program's own tests: reading, running and rewriting them, and what they cover.

It knows no particular language, and neither terminals nor protocols.
"""
