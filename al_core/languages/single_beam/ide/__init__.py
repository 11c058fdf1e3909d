"""The editor features that the single-beam languages share.

They know no protocol, and never run a program.
"""
