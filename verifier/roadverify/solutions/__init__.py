"""What a solver may ask of the verifier, beside the public interface.

`colorings.py` certifies a coloring or a refusal, and `words.py` a word with a lower bound. Each
returns an `Accepted` certificate, or raises `InternalError`. A solver never builds a `Proof`. It
only gets one here, and hands it back.
"""

from roadverify.kernel.rules.records import Proof
from roadverify.verdicts.certificates import Accepted, Original

__all__ = ["Accepted", "Original", "Proof"]
