"""An independent judge of road colorings. It shares no code with the solver, `roadcolor`."""

from roadverify.api import check
from roadverify.report import Report, Verdict

__all__ = ["Report", "Verdict", "check"]
