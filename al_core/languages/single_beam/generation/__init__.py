"""What the generators of the languages with one beam share.

It knows neither language's commands.
"""
