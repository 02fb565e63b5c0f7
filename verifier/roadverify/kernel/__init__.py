"""The code that a verdict rests on. It searches for nothing, and uses only the standard library.

A certificate comes in, and a `Proved` goes out, or an exception. Read `statements.py` first.
`rules/` is translated to Coq and proved sound. `kinds` names the rule of each statement, `decoding`
reads JSON into records, `asking` makes the user's question, and `judge` is the only function that
turns a certificate into a verdict.
"""

from .asking import Asked, Given, NoQuestion, in_usual_order
from .decoding import (
    MAX_NUMBER,
    MAX_PRODUCT_ENTRIES,
    MAX_PRODUCTS,
    NoCertificate,
    decode,
    parse,
    read_certificate,
)
from .kinds import FORMAT, KINDS, REQUIRABLE, Kind, kind_named
from .statements import Proved, Rejected, Unanswered, judge
from .work import FREE_MOVES, require_little_work

__all__ = [
    "FORMAT",
    "FREE_MOVES",
    "KINDS",
    "MAX_NUMBER",
    "MAX_PRODUCTS",
    "MAX_PRODUCT_ENTRIES",
    "REQUIRABLE",
    "Asked",
    "Given",
    "Kind",
    "NoCertificate",
    "NoQuestion",
    "Proved",
    "Rejected",
    "Unanswered",
    "decode",
    "in_usual_order",
    "judge",
    "kind_named",
    "parse",
    "read_certificate",
    "require_little_work",
]
