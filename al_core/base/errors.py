"""The one exception that every front end shows to the user as a line of text."""


class UsageError(ValueError):
    """A request that cannot be met, such as an unknown language or a file that is not text."""
