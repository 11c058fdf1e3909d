"""What can be known of a program in Laser without running it.

Checks and editor features read it; it knows neither, nor the machine.
"""
