"""Why the kernel rejected a certificate: the first part that fails. None of this is trusted.

It runs only after a rejection, and cannot turn one into a verdict.
"""

from roadverify import kernel
from roadverify.rechecking.diagnosis.faults import Fault
from roadverify.rechecking.diagnosis.statements import check_statement

__all__ = ["Fault", "first_fault"]


def first_fault(certificate: object) -> Fault | None:
    """The first fault of a certificate that has the right form, if it has one."""
    record = kernel.decode(certificate)
    assert isinstance(certificate, dict)
    try:
        check_statement(record, "transitions" if "transitions" in certificate else "successors")
    except Fault as fault:
        return fault
    return None
