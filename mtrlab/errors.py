"""What mtrlab raises and warns."""


class MtrError(ValueError):
    """Bad input, or a network beyond a stated limit. The message names the cause and the place."""


class MtrWarning(UserWarning):
    """A decision that mtrlab made for you, and that you may want to check."""
