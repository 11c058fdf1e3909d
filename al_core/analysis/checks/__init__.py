"""The checks that several languages share.

They know no particular language: each one hands them what differs.
"""
