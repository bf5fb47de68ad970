"""What the package raises, and what it warns of."""


class InputError(ValueError):
    """A case, a setting or a folder is at fault. The message is that of the command line, with its place and remedy."""


class UnknownResult(InputError, KeyError):
    """No number of the results has this name."""

    __str__ = InputError.__str__  # a KeyError's would put the message in quotes


class ConvergenceWarning(RuntimeWarning):
    """A run has ended without converging, so its figures are not final."""
