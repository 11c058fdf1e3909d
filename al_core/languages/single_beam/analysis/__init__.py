"""What can be known of a program in a single-beam language without running it.

Checks and editor features read it; it knows neither, nor the machine.
"""
