"""What can be known of a program in AsciiDots without running it.

Checks and editor features read it; it knows neither, nor the machine.
"""
