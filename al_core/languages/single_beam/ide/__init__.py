"""The drawing rules that the single-beam languages share.

It knows no protocol, and never runs a program.
"""
