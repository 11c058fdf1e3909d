"""Compiles the ticks between two branches of an AsciiDots run to a trace (docs/compilers.md).

It must not know about editors or analysis. It learns how dots move and pair by watching the
stepping machine, and does not restate those rules.
"""
