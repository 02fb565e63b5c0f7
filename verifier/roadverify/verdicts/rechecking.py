"""Check a certificate that comes from elsewhere. Nothing is searched for."""

from dataclasses import asdict, dataclass

from roadverify import kernel
from roadverify.files import Json
from roadverify.verdicts.certificates import Original


@dataclass(frozen=True)
class Rechecked:
    """What the kernel says. `verdict` and `statement` are those of an `accepted` certificate."""

    accepted: bool
    message: str
    exit_code: int
    verdict: str | None = None
    statement: str | None = None
    states: int | None = None
    colors: int | None = None

    @property
    def ok(self) -> bool:
        """Whether the certificate proves its statement, whichever that is."""
        return self.accepted

    def __bool__(self) -> bool:
        """The same as `ok`."""
        return self.accepted

    def as_json(self) -> Json:
        """What `roadverify recheck --json` prints."""
        return {k: v for k, v in asdict(self).items() if v is not None and k != "exit_code"}


def no_certificate(error: Exception) -> Rechecked:
    """The result for input that does not have the form of a certificate."""
    return Rechecked(False, f"not a certificate: {error}", 2)


def recheck_value(certificate: object, original: Original | None = None) -> Rechecked:
    """With an `original`, the statement must hold with that graph in place of any that it names."""
    try:
        if original and isinstance(certificate, dict):
            if "graph" in certificate:
                kernel.judge(certificate)
            certificate = certificate | {"graph": original.as_json()}
        found = kernel.judge(certificate)
    except kernel.NoCertificate as error:
        return no_certificate(error)
    except kernel.Rejected as error:
        return Rechecked(False, f"rejected: {error}", 1)
    return Rechecked(True, str(found), 0, *found)
