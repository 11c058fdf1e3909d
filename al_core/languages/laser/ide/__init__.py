"""What an editor shows and does in Laser, such as hover text and drawing rules.

It knows no protocol, and never runs a program.
"""
