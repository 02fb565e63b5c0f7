"""Small statements at the edge of what is true, and the exact words in which they are printed."""

import json

import pytest

from certificate_samples import samples
from roadverify.kernel import command
from roadverify.kernel.asking import judge
from roadverify.kernel.kinds import kind_named
from roadverify.kernel.statements import Rejected
from sentences import is_true

LINE = [[0], [0], [1]]  # Two letters lead to state 0, and one does not.
GAPS = [[0, None], [0, 0], [1, 0]]
TO_ZERO = {"sets": [[0], [0, 1]], "level": [0, 1], "following": [[1], [0]]}


def stating(verdict, claim, proof, **keys):
    head = {"format": kind_named(verdict, claim).format, "verdict": verdict}
    return head | ({"claim": claim} if claim else {}) | keys | {"proof": proof}


def shortest(letters, verdict="synchronizing", **changes):
    proof = {"preimages": TO_ZERO | changes}
    return stating(verdict, "shortest", proof, transitions=LINE, word=[0] * letters, end=0)


def without_end(certificate):
    return {key: value for key, value in certificate.items() if key != "end"}


def bound(length, *distances, **keys):
    keys = {"successors": LINE, "length": length} | keys
    return stating("lower-bound", "", {"distances": list(distances)}, **keys)


def wrong_careful(word, shorter=None, **keys):
    claim, proof = ("careful-shortest", {"shorter": shorter}) if shorter else ("careful-word", {})
    return stating("wrong-claim", claim, proof, transitions=GAPS, word=word, **keys)


def unreachable(end, rows=LINE, **keys):
    family = {"sets": [[0]], "following": [[0]]}
    return stating("unreachable", "careful", {"family": family}, transitions=rows, end=end, **keys)


def careful(rows, word, **keys):
    return stating("carefully-synchronizing", "", {}, transitions=rows, word=word, **keys)


def least_rank(rank, **proof):
    """About a graph whose sinks have the periods 1 and 2. The first is state 0."""
    sample = samples()["least-rank"]
    return sample | {"rank": rank, "proof": sample["proof"] | proof}


def padded(name):
    sample = samples()[name]
    rows = sample.get("transitions") or sample["successors"]
    return sample | {"graph": {"successors": rows, "padded": True}}


TRUE = {
    "a shortest word": lambda: shortest(2),
    "a shortest careful word": lambda: shortest(2, "carefully-synchronizing"),
    "a set of all states at the word's own level": lambda: shortest(2, sets=[[0], [0, 1], [0, 1, 2]], level=[0, 1, 2]),
    "no set but the goal's": lambda: shortest(1, sets=[[0]], level=[0], following=[]) | {"transitions": [[0], [0]]},
    "a bound for one end": lambda: bound(2, [2, 1, 0], end=0),
    "a bound for all ends": lambda: bound(2, [2, 1, 0], [0, 2, 2]),
    "a careful word with another end": lambda: wrong_careful([0, 0], end=1),
    "a shorter careful word": lambda: wrong_careful([0, 0, 0], [0, 0]),
    "a state that no careful word reaches": lambda: unreachable(2),
    "a graph without the gaps": lambda: careful(GAPS, [0, 0], graph={"successors": [[0], [0, 0], [0, 1]]}),
    "the least rank": lambda: least_rank(3),
}  # fmt: skip
FALSE = {
    "a word that is too long": lambda: shortest(3),
    "a careful word that is too long": lambda: shortest(3, "carefully-synchronizing"),
    "a word that is too short": lambda: shortest(1),
    "a careful word that is too short": lambda: shortest(1, "carefully-synchronizing"),
    "a level that is skipped": lambda: shortest(3, level=[0, 2]),
    "a set of all states at a lower level": lambda: shortest(3, sets=[[0], [0, 1], [0, 1, 2]], level=[0, 1, 2], following=[[1], [2]]),
    "a first set above level 0": lambda: shortest(3, level=[5, 5]),
    "a first set without the goal": lambda: shortest(3, sets=[[2]], level=[0], following=[[0]]),
    "no set at all": lambda: without_end(shortest(3, sets=[], level=[], following=[])),
    "a distance that jumps": lambda: bound(3, [3, 1, 0], end=0),
    "distances that do not start at 0": lambda: bound(3, [3, 2, 1], end=0),
    "a bound above the distance": lambda: bound(3, [2, 1, 0], end=0),
    "a bound for no end": lambda: bound(3, [2, 1, 0]),
    "an end that is no state": lambda: bound(9, [2, 1, 0, 9], end=3),
    "a right careful word": lambda: wrong_careful([0, 0]),
    "a shorter word that is not careful": lambda: wrong_careful([0, 0], [1]),
    "a careful word of the same length": lambda: wrong_careful([0, 0], [0, 0]),
    "a state that a careful word reaches": lambda: unreachable(0),
    "an unreachable state that is none": lambda: unreachable(3),
    "a table without a color": lambda: careful([[]], []),
    "a graph whose rows all differ": lambda: careful(LINE, [0, 0], graph={"successors": [[1], [2], [0]]}),
    "a rank that is not the number of parts": lambda: least_rank(2),
    "a rank that no coloring reaches": lambda: least_rank(1, parts={"members": [[0]], "following": [0]}),
}  # fmt: skip


@pytest.mark.parametrize("certificate", TRUE.values(), ids=TRUE)
def test_a_true_statement_is_accepted(certificate):
    assert is_true(certificate(), str(judge(certificate())))


@pytest.mark.parametrize("certificate", FALSE.values(), ids=FALSE)
def test_a_false_statement_is_rejected(certificate):
    assert not is_true(certificate())
    with pytest.raises(Rejected):
        judge(certificate())


@pytest.mark.parametrize("certificate", TRUE.values(), ids=TRUE)
def test_no_statement_is_accepted_about_another_graph(certificate):
    with pytest.raises(Rejected):
        judge(certificate() | {"graph": {"successors": [[0]]}})


@pytest.mark.parametrize("name", samples())
def test_what_is_printed_of_each_sample_is_true(name):
    assert is_true(samples()[name], str(judge(samples()[name])))


@pytest.mark.parametrize(
    ("certificate", "words"),
    [
        (lambda: samples()["wrong-graph"], "wrong-graph (states: 2)\n"),
        (lambda: samples()["wrong-word"], "leaves 1 of its states."),
        (lambda: samples()["wrong-word"] | {"end": 2}, "of its states and ends at state 2."),
        (lambda: samples()["wrong-reason"], "gives is false."),
        (lambda: padded("wrong-reason"), "gives is false of the table's own graph; and"),
        (lambda: samples()["analysis"], "; the best coloring of its graph has rank 1."),
        (lambda: padded("analysis"), "; the best coloring of the table's own graph has rank 1;"),
        (lambda: samples()["periodic"], "the graph synchronizes; and the table has the vertices and edges of the given graph."),
        (lambda: padded("periodic"), "no coloring of the table's own graph synchronizes;"),
        (lambda: padded("periodic"), "; adding such edges in any other way does not help."),
    ],
)  # fmt: skip
def test_a_sentence_names_its_graph_and_its_end(certificate, words):
    assert words in str(judge(certificate()))


@pytest.mark.parametrize(
    ("name", "shown"), [("shortest", True), ("word", False), ("wrong-shortest", False)]
)
def test_only_a_proved_word_is_called_shortest(tmp_path, name, shown):
    (path := tmp_path / "c.json").write_text(json.dumps(samples()[name]))
    assert command.outcome(command.flags_in([str(path)]))[2]["shortest"] is shown
