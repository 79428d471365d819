"""The exceptions that users can cause. Each message names the cause and the remedy."""

__all__ = [
    "Cancelled",
    "ElsdError",
    "InputError",
    "LimitError",
    "OutputError",
    "ParameterError",
    "SetupError",
]


class ElsdError(Exception):
    """Root of every error that E-LSD raises on purpose. Its text is meant for the user.

    Example:
        >>> from elsd.pipeline import detect
        >>> try:
        ...     detect("lost.mp4")
        ... except ElsdError as error:
        ...     print(error)
        lost.mp4 does not exist.
    """


class InputError(ElsdError):
    """A file or layer is missing, damaged, ambiguous or of the wrong kind."""


class ParameterError(ElsdError, ValueError):
    """A parameter is out of range, or contradicts another."""


class OutputError(ElsdError):
    """A result cannot be written."""


class LimitError(ElsdError):
    """The job is past a stated limit, or needs more memory or disk than there is."""


class SetupError(ElsdError):
    """A package, program or scheduler that the job needs is not available."""


class Cancelled(ElsdError):
    """The user stopped the run. No output was written.

    Example:
        >>> from elsd.pipeline import Feedback
        >>> try:
        ...     Feedback(is_cancelled=lambda: True).check()
        ... except Cancelled as error:
        ...     print(error)
        The run was cancelled.
    """
