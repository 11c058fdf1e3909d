"""What a language provides: its program, capabilities, problems and drawing rules.

It knows no particular language, and no tool that uses one.
"""
