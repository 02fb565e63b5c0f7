"""An independent judge of road colorings. It shares no code with the solver's algorithms.

A file or a Python value comes in. `files/` reads it, `search/` finds a proof, `kernel/` accepts or
rejects that, and `verdicts/` words the result. Read `api/checking.py` first.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from roadverify import families
from roadverify.api.certificates import coq_source, dimacs_and_lrat, kernel_source, recheck
from roadverify.api.checking import check, check_all
from roadverify.api.counting import confirm_impossible, count_colorings, run_census
from roadverify.api.files import from_matrix, reaching, read, read_all, write
from roadverify.api.listing import all_agw_graphs, all_colorings
from roadverify.api.words import analyze, find_word
from roadverify.census.results import Census, Count
from roadverify.errors import InputError, InternalError, RoadVerifyError, Undecided
from roadverify.files import Document, ReadOptions
from roadverify.rechecking.outcome import Rechecked
from roadverify.smt.confirmation import Confirmation
from roadverify.verdicts.report import Report, Verdict

if TYPE_CHECKING:
    from roadverify.conformance.runner.program import Conformance, run_program
    from roadverify.verdicts.analysis import Analysis
    from roadverify.verdicts.found_word import FoundWord

__all__ = [
    "Analysis", "Census", "Confirmation", "Conformance", "Count", "Document", "FoundWord",
    "InputError", "InternalError", "ReadOptions", "Rechecked", "Report", "RoadVerifyError",
    "Undecided", "Verdict", "all_agw_graphs", "all_colorings", "analyze", "check", "check_all",
    "confirm_impossible", "coq_source", "count_colorings", "dimacs_and_lrat", "families",
    "find_word", "from_matrix", "kernel_source", "reaching", "read", "read_all", "recheck",
    "run_census", "run_program", "write",
]  # fmt: skip

_LOADED_ON_USE = {
    "Analysis": "verdicts.analysis",
    "FoundWord": "verdicts.found_word",
    "Conformance": "conformance.runner.program",
    "run_program": "conformance.runner.program",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        """The names that `verify` does not need are loaded late, so that it starts quickly."""
        if name not in _LOADED_ON_USE:
            raise AttributeError(f"module 'roadverify' has no attribute {name!r}")
        return getattr(import_module(f"roadverify.{_LOADED_ON_USE[name]}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
