"""A report's `evidence`, read from the certificate that the kernel has accepted.

Where a figure must be worked out, the kernel's own rules do it, and no search.
"""

from functools import reduce
from math import comb

from roadverify.errors import InternalError
from roadverify.files import Json
from roadverify.kernel.rules import automata
from roadverify.verdicts.certificates import Certificate, end_of


def of_word(accepted: Certificate) -> Json:
    """A plain reset word, and where it ends."""
    word = list(accepted["word"])
    return {"kind": "word", "word": word, "end": end_of(accepted["transitions"], word)}


def of_merging(accepted: Certificate) -> Json:
    """Why a table synchronizes."""
    if "word" in accepted:
        return of_word(accepted)
    proof = accepted["proof"]
    if "descent" in proof:
        return {"kind": "collapse", "rounds": len(proof["descent"]["sinks"][0]["rounds"])}
    if "word" not in proof:
        return {"kind": "pairs", "pairs": comb(len(accepted["transitions"]), 2)}
    products, letters = list(map(list, proof["word"]["products"])), list(proof["word"]["letters"])
    return {"kind": "powers", "products": products, "letters": letters}


def of_deadlock(accepted: Certificate) -> Json:
    """Why the two states of the statement never merge, in the terms of the proof's quotient."""
    deadlocks = accepted["proof"]["deadlocks"]
    if "listed" not in deadlocks and "marked" not in deadlocks:
        return {"kind": "permutations"}
    return {"kind": "deadlock", "pair": [deadlocks["classes"][v] for v in accepted["pair"]]}


def left_by_word(accepted: Certificate) -> int:
    """The number of states that the word of the statement leaves. Its letters must be colors."""
    maps = automata.maps_of(accepted["transitions"])
    plain = {"products": [], "letters": accepted["word"]}
    word = accepted["proof"].get("word", plain)
    known = reduce(automata.with_product, word["products"], maps)
    return len(automata.states_left(known, word["letters"]))


def left_by_powers(accepted: Certificate, rank: int) -> list[int]:
    """The states that the proof's word of products leaves, which must be `rank` many."""
    word, maps = accepted["proof"]["word"], automata.maps_of(accepted["transitions"])
    known = reduce(automata.with_product, word["products"], maps)
    if len(left := list(automata.states_left(known, word["letters"]))) != rank:
        raise InternalError(f"the word that our search found does not leave {rank} of the states")
    return left
