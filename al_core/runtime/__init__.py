"""What a machine is, how it is run under limits, and what the compilers share.

It knows no language, and nothing of checks.
"""
