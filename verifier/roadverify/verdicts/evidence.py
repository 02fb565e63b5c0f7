"""A report's `evidence`, read from the certificate that the kernel has accepted.

Where a figure must be worked out, the kernel's own rules do it, and no search.
"""

from functools import reduce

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
    if "descent" not in proof:
        return _of_ending(proof.get("word"), len(accepted["transitions"]))
    return _of_collapse(proof["descent"]["sinks"][0])


def _of_collapse(sink: Json) -> Json:
    last_maps = sink["rounds"][-1]["quotient"] if sink["rounds"] else sink["maps"]
    ending = _of_ending(sink.get("word"), len(last_maps[0]))
    if ending["kind"] == "powers" and not ending["products"]:
        ending = {"kind": "word", "word": ending["letters"]}
    steps = list(map(_of_round, sink["rounds"]))
    return {"kind": "collapse", "anchor": sink["states"][0], "steps": steps, "ending": ending}


def _of_ending(word: Json | None, size: int) -> Json:
    if word is None:
        return {"kind": "pairs", "pairs": size * (size - 1) // 2}
    products, letters = list(map(list, word["products"])), list(word["letters"])
    return {"kind": "powers", "products": products, "letters": letters}


def _of_round(step: Json) -> Json:
    if "tree" in step:
        return {"kind": "one-tree", "word": list(step["tree"]["word"])}
    partner, time = step["links"]["partner"], step["links"]["time"]
    linked = sorted((v for v, other in enumerate(partner) if v != other), key=time.__getitem__)
    return {"kind": "equal-rows", "pairs": [[partner[v], v] for v in linked]}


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
