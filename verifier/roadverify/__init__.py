"""An independent judge of road colorings. It shares no code with the solver's algorithms."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from roadverify import families
from roadverify.api import analyze, check, check_all, coq_source, find_word, kernel_source, recheck
from roadverify.errors import InputError, InternalError, RoadVerifyError, Undecided
from roadverify.files import Document, ReadOptions
from roadverify.files.matrices import from_matrix
from roadverify.storing import read, read_all, write
from roadverify.trimming import reaching
from roadverify.verdicts.rechecking import Rechecked
from roadverify.verdicts.report import Report, Verdict

if TYPE_CHECKING:
    from roadverify.conformance.runner.program import Conformance, run_program
    from roadverify.questions import (
        Census,
        Confirmation,
        Count,
        confirm_impossible,
        count_colorings,
        run_census,
    )
    from roadverify.verdicts.analysis import Analysis
    from roadverify.verdicts.words import FoundWord

__all__ = [
    "Analysis", "Census", "Confirmation", "Conformance", "Count", "Document", "FoundWord",
    "InputError", "InternalError", "ReadOptions", "Rechecked", "Report", "RoadVerifyError",
    "Undecided", "Verdict", "analyze", "check", "check_all", "confirm_impossible", "coq_source",
    "count_colorings", "families", "find_word", "from_matrix", "kernel_source", "reaching", "read",
    "read_all", "recheck", "run_census", "run_program", "write",
]  # fmt: skip

_LOADED_ON_USE = {
    "Analysis": "verdicts.analysis",
    "FoundWord": "verdicts.words",
    "Conformance": "conformance.runner.program",
    "run_program": "conformance.runner.program",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        """The names that `verify` does not need are loaded late, so that it starts quickly."""
        if name not in __all__:
            raise AttributeError(f"module 'roadverify' has no attribute {name!r}")
        return getattr(import_module(f"roadverify.{_LOADED_ON_USE.get(name, 'questions')}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
