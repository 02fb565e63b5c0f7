"""The verifier's exceptions. The kernel has its own, `Rejected`."""


class RoadVerifyError(Exception):
    """Base of the exceptions below."""


class InputError(RoadVerifyError, ValueError):
    """The input or the call cannot be used (exit 2)."""


class Undecided(RoadVerifyError):
    """A stated limit was met before there was an answer (exit 3)."""


class InternalError(RoadVerifyError):
    """Two of our own methods disagree (exit 70)."""
