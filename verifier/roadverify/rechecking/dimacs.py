"""A refutation in the standard formats of SAT solvers: DIMACS for its clauses, LRAT for its proof.

A variable x of the kernel is x + 1 there, and its negation is -(x + 1).
"""

from collections.abc import Iterator, Sequence

from roadverify.errors import InputError
from roadverify.kernel.kinds import KINDS
from roadverify.kernel.rules.clauses import all_clauses
from roadverify.kernel.rules.records import Certificate, Clause, Lemmas, Padding
from roadverify.kernel.statements import holds
from roadverify.kernel.work import facts_in

Literals = list[int]


def dimacs_and_lrat(c: Certificate) -> tuple[str, str]:
    """The two texts, for the refutation in an accepted certificate."""
    for refutation in c.proof.refutation:
        for padding in [None, *c.proof.padding]:
            if not _rests_on_its_refutation(c, padding):
                continue
            facts = facts_in(c, refutation, padding)
            size = len(padding.edges if padding else c.table)
            end = f"state {c.end[0]}" if c.end else "one state"
            title = f"Some coloring has a word of length {refutation.length} that ends at {end}."
            lines = _dimacs(list(map(_literals, facts)), title, size, len(c.table[0]))
            return "".join(lines), "".join(_lrat(facts, refutation.lemmas))
    raise InputError(
        "this certificate holds no refutation of what it states; only `solve --prove-shortest` "
        "writes one, and only where counting the lengths of walks is not enough"
    )


def _rests_on_its_refutation(c: Certificate, padding: Padding | None) -> bool:
    """Whether the kernel accepts the bound with no other evidence for it. A rule ignores the parts
    that it does not need, and those may be about anything."""
    proof = c.proof._replace(distances=[], walks=[], padding=[padding] if padding else [])
    return bool(c.length) and holds(KINDS[c.kind].rule, c._replace(proof=proof))


def _literals(clause: Clause) -> Literals:
    return list(dict.fromkeys([-x - 1 for x in clause[0]] + [x + 1 for x in clause[1]]))


def _line(*numbers: int) -> str:
    return " ".join(map(str, numbers)) + "\n"


def _dimacs(facts: list[Literals], title: str, size: int, colors: int) -> Iterator[str]:
    yield f"c These clauses would all be true if this held: {title}\n"
    yield "c States, colors and edges count from 0. An edge is a place in the row of its state.\n"
    variables = sorted({abs(literal) for clause in facts for literal in clause})
    yield from (f"c {x}: {_meaning(x - 1, size, colors)}\n" for x in variables)
    yield f"p cnf {variables[-1]} {len(facts)}\n"
    yield from (_line(*clause, 0) for clause in facts)


def _meaning(variable: int, size: int, colors: int) -> str:
    """Undo the numbering of kernel/rules/tokens.py."""
    number, kind = divmod(variable, 3)
    if kind == 0:
        return "after {} letters, a token is at state {}".format(*divmod(number, size))
    if kind == 1:
        return "after {} letters, the next is color {}".format(*divmod(number, colors))
    state, rest = divmod(number, colors**2)
    return "at state {}, color {} takes edge {}".format(state, *divmod(rest, colors))


def _lrat(facts: Sequence[Clause], lemmas: Lemmas) -> Iterator[str]:
    """The kernel skips a hint that forces nothing. LRAT forbids those, so they are left out."""
    clauses = list(map(_literals, all_clauses(facts, lemmas)))
    for place, hints in enumerate(lemmas.hints):
        lemma = clauses[len(facts) + place]
        false = set(lemma)
        used: list[int] = []
        if any(-literal in false for literal in lemma):
            continue  # It is always true, so it never forces anything.
        for hint in [*hints, lemmas.conflict[place]]:
            left = [literal for literal in clauses[hint] if literal not in false]
            if len(left) == 0:
                yield _line(len(facts) + place + 1, *lemma, 0, *used, hint + 1, 0)
                break
            if len(left) == 1 and -left[0] not in false:
                false.add(-left[0])
                used.append(hint + 1)
        if not lemma:
            return
