"""Showing boards, problems and runs in a terminal.

It knows nothing of the command line's options.
"""
