"""The code that a verdict rests on. It searches for nothing, and uses only the standard library.

`rules/` is translated to Coq and proved sound. `decoding` reads JSON into its records, and
`judge` is the only function that turns a certificate into a verdict.
"""

from .command import read_certificate
from .decoding import (
    FORMAT,
    MAX_NUMBER,
    MAX_PRODUCT_ENTRIES,
    MAX_PRODUCTS,
    NoCertificate,
    decode,
    parse,
)
from .statements import Proved, Rejected, judge

__all__ = [
    "FORMAT",
    "MAX_NUMBER",
    "MAX_PRODUCTS",
    "MAX_PRODUCT_ENTRIES",
    "NoCertificate",
    "Proved",
    "Rejected",
    "decode",
    "judge",
    "parse",
    "read_certificate",
]
