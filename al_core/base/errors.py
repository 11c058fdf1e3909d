"""The one exception that every front end shows to the user as a line of text."""


class UsageError(ValueError):
    """A request that cannot be met: an unknown language, print_line, or a file that is not text."""
