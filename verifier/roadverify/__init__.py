"""An independent judge of road colorings. It shares no code with the solver's algorithms.

The core is small: `pairs.py` decides whether a coloring synchronizes, `smt/` has z3 confirm that
none does, and `kernel/` has the last word on every verdict. For the way from a file to its report,
read `api/checking.py` and then `judging.py`.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from roadverify.api.checking import check, check_all
from roadverify.errors import InputError, InternalError, RoadVerifyError, Undecided
from roadverify.files import Document, ReadOptions
from roadverify.verdicts.report import Report, Verdict

if TYPE_CHECKING:
    from roadverify import families
    from roadverify.api.certificates import Rechecked, kernel_source, recheck
    from roadverify.api.exports import coq_source, dimacs_and_lrat
    from roadverify.api.files import from_matrix, reaching, read, read_all, write
    from roadverify.api.impossible import Confirmation, confirm_impossible
    from roadverify.conformance.runner.program import Conformance, run_program
    from roadverify.research.analysis import Analysis, analyze
    from roadverify.research.census.counting import Count, count_colorings
    from roadverify.research.census.enumeration import all_agw_graphs, all_colorings
    from roadverify.research.census.running import Census, run_census
    from roadverify.research.words import FoundWord, find_word

__all__ = [
    "Analysis", "Census", "Confirmation", "Conformance", "Count", "Document", "FoundWord",
    "InputError", "InternalError", "ReadOptions", "Rechecked", "Report", "RoadVerifyError",
    "Undecided", "Verdict", "all_agw_graphs", "all_colorings", "analyze", "check", "check_all",
    "confirm_impossible", "coq_source", "count_colorings", "dimacs_and_lrat", "families",
    "find_word", "from_matrix", "kernel_source", "reaching", "read", "read_all", "recheck",
    "run_census", "run_program", "write",
]  # fmt: skip

_LOADED_ON_USE = {
    "api.certificates": ("Rechecked", "kernel_source", "recheck"),
    "api.exports": ("coq_source", "dimacs_and_lrat"),
    "api.files": ("from_matrix", "reaching", "read", "read_all", "write"),
    "api.impossible": ("Confirmation", "confirm_impossible"),
    "conformance.runner.program": ("Conformance", "run_program"),
    "research.analysis": ("Analysis", "analyze"),
    "research.census.counting": ("Count", "count_colorings"),
    "research.census.enumeration": ("all_agw_graphs", "all_colorings"),
    "research.census.running": ("Census", "run_census"),
    "research.words": ("FoundWord", "find_word"),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        """Whatever `check` does not need is loaded when it is first used."""
        if name == "families":
            return import_module("roadverify.families")
        for module, names in _LOADED_ON_USE.items():
            if name in names:
                return getattr(import_module(f"roadverify.{module}"), name)
        raise AttributeError(f"module 'roadverify' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
