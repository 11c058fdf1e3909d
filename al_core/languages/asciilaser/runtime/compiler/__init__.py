"""Compiles the hot ticks and loops of an AsciiLaser run to traces (docs/compilers.md).

It must not know about editors or analysis. It learns how lasers travel and what wires flip by
running the stepping machine on symbols, and does not restate those rules.
"""
