"""The faults of a lower bound on the words of all colorings."""

from functools import partial

from roadverify.kernel.rules import answers, clauses, lengths
from roadverify.kernel.rules.records import Certificate, Padding, Refutation, Table, Walks
from roadverify.kernel.work import facts_in
from roadverify.rechecking.diagnosis.faults import Fault, inside, need, one_of, the


def check_bound(c: Certificate) -> None:
    """One of the parts of the proof shows that no coloring has a word below `length`."""
    need(all(end < len(c.table) for end in c.end), "it is no state", "end")
    ways = [partial(_check_distances, c, each) for each in c.proof.distances]
    ways += [partial(_check_walks, c, each) for each in c.proof.walks]
    ways += [partial(_check_refutation, c, each, None) for each in c.proof.refutation]
    with inside("proof"):
        one_of(ways, Fault("this part is needed, or another bound, and is missing", "distances"))


def check_bound_for_all_answers(c: Certificate) -> None:
    """The same, whichever edges are added to the graph."""
    (graph,) = c.graph
    if answers.leaves_no_choice(graph, len(c.table[0])) and not c.proof.padding:
        return check_bound(c)
    if c.proof.refutation and not graph.waiting:
        with inside("proof"):
            padding = the(c.proof.padding, "padding")
            with inside("padding.edges"):
                need(answers.lists_edges(padding.edges, graph), "these are not the graph's edges")
            return _check_refutation(c, c.proof.refutation[0], padding)
    walks = [] if graph.waiting else c.proof.walks
    return check_bound(c._replace(proof=c.proof._replace(walks=walks, refutation=[])))


def _check_distances(c: Certificate, distances: Table) -> None:
    for number, row in enumerate(distances):
        is_right = len(row) >= len(c.table) and lengths.bounds_walks(c.table, row)
        why = "it must be 0 at some state, and grow by at most 1 along each edge"
        need(is_right, why, f"distances[{number}]")
    is_far = lengths.all_are_far(c.table, distances, c.length[0], c.end)
    need(is_far, "at some end, no row reaches `length`", "distances")


@inside("walks")
def _check_walks(c: Certificate, walks: Walks) -> None:
    _check_length(c, walks.length)
    layers = walks.layers
    need(len(layers) > 0 and 0 in layers[0][: len(c.table)], "no state has 0 at first", "layers")
    for number, layer in enumerate(layers):
        grows_slowly = lengths.grows_slowly(c.table, layer, layers[(number + 1) % len(layers)])
        why = "along some edge, the next layer is more than 1 higher"
        need(grows_slowly, why, f"layers[{number}]")
    is_far = lengths.has_no_walk(c.table, walks, c.length[0], c.end)
    need(is_far, "at some end, the layer of `length` is not above it", "layers")


@inside("refutation")
def _check_refutation(c: Certificate, refutation: Refutation, padding: Padding | None) -> None:
    _check_length(c, refutation.length)
    with inside("facts"):
        facts = facts_in(c, refutation, padding)
    with inside("lemmas"):
        lemmas = refutation.lemmas
        known = clauses.all_clauses(facts, lemmas)
        for number, hints in enumerate(lemmas.hints):
            follows = clauses.follows(known, len(facts) + number, hints, lemmas.conflict[number])
            need(follows, "these earlier clauses do not force the lemma", f"hints[{number}]")
        need(not all(map(any, (map(len, clause) for clause in known))), "no lemma is false")


def _check_length(c: Certificate, length: int) -> None:
    need(c.length[0] <= length + 1, f"it shows a bound of only {length + 1:,}", "length")
