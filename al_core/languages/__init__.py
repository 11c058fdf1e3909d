"""One package for each language, and `single_beam` for what two of them share.

A language knows neither the other languages nor who is asking.
"""
