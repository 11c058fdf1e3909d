"""Reading, finding and saving programs: the core's only use of the disk.

It knows no particular language, and nothing of checks.
"""
