"""Time travel over any language's machine: history, breakpoints and stepping.

It knows no protocol and no particular language.
"""
