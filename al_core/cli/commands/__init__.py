"""One module for each subcommand of `al`, loaded only when it is asked for.

They know no particular language.
"""
