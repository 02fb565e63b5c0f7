"""An independent judge of road colorings. It shares no code with the solver's algorithms."""

from roadverify.api import analyze, check, find_word, recheck
from roadverify.files.matrices import from_matrix
from roadverify.verdicts.rechecking import Rechecked
from roadverify.verdicts.report import Report, Verdict

__all__ = [
    "Rechecked",
    "Report",
    "Verdict",
    "analyze",
    "check",
    "find_word",
    "from_matrix",
    "recheck",
]
