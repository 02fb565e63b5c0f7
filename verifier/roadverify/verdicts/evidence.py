"""A report's `evidence`, read from the certificate that the kernel has accepted.

Where a figure must be worked out, the kernel's own rules do it, and no search.
"""

from functools import reduce

from roadverify.errors import InternalError
from roadverify.files import Json
from roadverify.kernel.rules import automata

_WAYS = ("word", "pairs", "descent")


def one_way(proof: Json) -> Json:
    """The proof with only one way to bound the rank, so that it is the one which is checked."""
    kept = next((way for way in _WAYS if way in proof), None)
    proof = {key: part for key, part in proof.items() if key == kept or key not in _WAYS}
    if kept == "descent":
        proof[kept] = proof[kept] | {"sinks": list(map(one_way, proof[kept]["sinks"]))}
    return proof


def of_word(accepted: Json) -> Json:
    """A plain reset word, and where it ends."""
    word = list(accepted["word"])
    end = reduce(lambda state, letter: accepted["transitions"][state][letter], word, 0)
    return {"kind": "word", "word": word, "end": end}


def of_merging(accepted: Json) -> Json:
    """Why a table synchronizes. The proof must have gone through `one_way`."""
    if "word" in accepted:
        return of_word(accepted)
    proof = accepted["proof"]
    if "descent" not in proof:
        return _of_ending(proof, len(accepted["transitions"]))
    sink = proof["descent"]["sinks"][0]
    size = len((sink["rounds"][-1]["quotient"] if sink["rounds"] else sink["maps"])[0])
    ending = _of_ending(sink, size)
    if ending["kind"] == "powers" and not ending["products"]:
        ending = {"kind": "word", "word": ending["letters"]}
    steps = list(map(_of_round, sink["rounds"]))
    return {"kind": "collapse", "anchor": sink["states"][0], "steps": steps, "ending": ending}


def _of_ending(proof: Json, size: int) -> Json:
    if "word" not in proof:
        return {"kind": "pairs", "pairs": size * (size - 1) // 2}
    products, letters = list(map(list, proof["word"]["products"])), list(proof["word"]["letters"])
    return {"kind": "powers", "products": products, "letters": letters}


def _of_round(step: Json) -> Json:
    if "tree" in step:
        return {"kind": "one-tree", "word": list(step["tree"]["word"])}
    partner, time = step["links"]["partner"], step["links"]["time"]
    linked = sorted((v for v, other in enumerate(partner) if v != other), key=time.__getitem__)
    return {"kind": "equal-rows", "pairs": [[partner[v], v] for v in linked]}


def of_deadlock(accepted: Json) -> Json:
    """Why the two states of the statement never merge, in the terms of the proof's quotient."""
    deadlocks = accepted["proof"]["deadlocks"]
    if "listed" not in deadlocks and "marked" not in deadlocks:
        return {"kind": "permutations"}
    return {"kind": "deadlock", "pair": [deadlocks["classes"][v] for v in accepted["pair"]]}


def left_by_word(accepted: Json) -> int:
    """The number of states that the word of the statement leaves. Its letters must be colors."""
    return len(automata.states_left(automata.maps_of(accepted["transitions"]), accepted["word"]))


def left_by_powers(accepted: Json, rank: int) -> list[int]:
    """The states that the proof's word of products leaves, which must be `rank` many."""
    word, maps = accepted["proof"]["word"], automata.maps_of(accepted["transitions"])
    known = reduce(automata.with_product, word["products"], maps)
    if len(left := list(automata.states_left(known, word["letters"]))) != rank:
        raise InternalError(f"the word that our search found does not leave {rank} of the states")
    return left
