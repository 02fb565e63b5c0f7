"""A certificate for other checkers: as a Coq file, or its refutation as DIMACS and LRAT.

The Coq file proves the statement by computing the translated rules. In the formats of SAT solvers,
a variable x of the kernel is x + 1, and its negation is -(x + 1).
"""

from collections.abc import Iterator, Sequence
from typing import Any

from roadverify.api.certificates import recheck_value
from roadverify.errors import InputError
from roadverify.files import Json
from roadverify.kernel.decoding import decode
from roadverify.kernel.kinds import KINDS, Kind
from roadverify.kernel.rules.clauses import all_clauses
from roadverify.kernel.rules.records import Certificate, Clause, Lemmas, Padding, Table
from roadverify.kernel.statements import holds
from roadverify.kernel.work import facts_in, is_about_a_given_word

# Coq counts in unary. At these limits, it takes about a minute to check a file.
MAX_NUMBERS = 20_000
MAX_VALUE = 20_000

_COLORINGS = "forall t', is_coloring t t' -> "
_REASON = "reason_claim t {parts} {cyclic} {period}"
_COLORS = "colors_as {padded} {waiting} {successors} {place}"
_WORD = "word_claim t {word} {rank} {ends}"
_BOUND = _COLORINGS + "none_shorter t' {bound} {ends}"
_ALL_ANSWERS = "no_answer_shorter {padded} {waiting} {successors} {place} {colors} {bound} {ends}"
_ANSWERS = "forall t', is_answer {padded} {waiting} {successors} {place} {colors} t' -> "
_CAREFUL = "careful_claim t {word} {ends}"

# The conclusion of each theorem of Main.v, after the shape of the table: one entry for each
# conjunct. Each names the keys of the certificate that it is given for.
_CONCLUSIONS: dict[str, list[tuple[str, str]]] = {
    "synchronizing_sound": [("", "synchronizes t"), ("word", _WORD)],
    "not_synchronizing_sound": [
        ("pair", "[/\\ size {pair} = 2, never_merge t {pair} & ~ synchronizes t]")
    ],
    "impossible_sound": [
        ("", _COLORINGS + "~ synchronizes t'"),
        ("reason", _REASON),
        ("graph", f"forall t', is_graph t' -> {_COLORS} t' -> ~ synchronizes t'"),
    ],
    "minimal_rank_sound": [("", "has_least_rank t {rank}"), ("word", _WORD)],
    "wrong_word_sound": [("word", "~ " + _WORD)],
    "wrong_rank_sound": [("", "~ has_least_rank t {rank}")],
    "wrong_refusal_sound": [("", "exists2 t', is_coloring t t' & synchronizes t'")],
    "wrong_reason_sound": [("reason", "~ " + _REASON)],
    "wrong_shortest_sound": [
        ("word", "exists2 u, size u < {length} & word_claim t u {rank} {ends}")
    ],
    "analysis_sound": [
        ("", "has_rank t {rank}"),
        ("word", _WORD),
        (
            "structure",
            "[/\\ forall set, set \\in {deadlocked} -> never_merge t set,\n"
            "  are_stable_classes t {classes}\n  & is_quotient t {classes} {quotient}]",
        ),
        ("least", "best_rank t {least}"),
    ],
    "unreachable_sound": [
        ("end", "{end} < size t /\\ forall t' w, is_coloring t t' -> ~ leads_to t' w {end}")
    ],
    "colors_graph_sound": [],
    "wrong_graph_sound": [
        ("graph", f"[/\\ is_digraph t, is_digraph {{successors}} & ~ {_COLORS} t]")
    ],
    "careful_sound": [("word", _CAREFUL)],
    "not_careful_sound": [("", "forall w, ~ careful_claim t w [::]")],
    "shortest_sound": [("word", _WORD + " /\\ none_shorter t {length} {ends}")],
    "shortest_careful_sound": [
        ("word", _CAREFUL + " /\\ none_carefully_shorter t {length} {ends}")
    ],
    "least_rank_sound": [("", "best_rank t {rank}")],
    "wrong_careful_word_sound": [("word", "~ " + _CAREFUL)],
    "wrong_careful_shortest_sound": [
        ("word", "exists2 u, size u < {length} & careful_claim t u {ends}")
    ],
    "lower_bound_sound": [("bound", _BOUND)],
    "all_colorings_sound": [("bound", _BOUND)],
    "word_and_bound_sound": [("word", _WORD), ("bound", _BOUND)],
    "word_and_all_answers_sound": [("word", _WORD), ("graph bound", _ALL_ANSWERS)],
    "no_coloring_for_word_sound": [
        ("graph word", "is_word t {word} /\\ " + _ANSWERS + "does_not_reset t' {word} {ends}"),
        ("graph bound", _ANSWERS + "none_shorter t' {bound} {ends}"),
    ],
    "carefully_unreachable_sound": [
        ("end", "{end} < size t /\\ forall w, ~ careful_claim t w [:: {end}]")
    ],
}
_HEAD = """\
(** Written by `roadverify recheck --coq`. To check it, in a checkout of roadcolor:

      make -C proofs_notes/coq
      coqc -Q build/coq RoadColoring FILE.v

    Read the table [t] and the theorems at the end. Their words are defined in Definitions.v. *)
Set Warnings "-notation-overridden,-ambiguous-paths,-abstract-large-number".
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Definitions Rules Main.
"""

Literals = list[int]


def coq_term(value: Any) -> str:
    """A record of the rules, or any part of one, as Coq writes it."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | str):
        return str(value)
    if isinstance(value, tuple):
        return f"(make_{type(value).__name__} {' '.join(map(coq_term, value))})"
    return f"[:: {'; '.join(map(coq_term, value))}]" if len(value) else "[::]"


def coq_source(certificate: Json) -> str:
    """A Coq file that proves the statement of a certificate that the kernel accepts.

    >>> from roadverify import check
    >>> "Theorem" in coq_source(check([[0]]).certificate)
    True
    """
    c = _accepted(certificate)
    numbers = _numbers(c)
    if len(numbers) > MAX_NUMBERS or max(numbers) > MAX_VALUE:
        raise InputError(
            f"a Coq file is limited to certificates of {MAX_NUMBERS:,} numbers, none above "
            f"{MAX_VALUE:,}, since Coq counts in unary; this one has {len(numbers):,} numbers, "
            f"up to {max(numbers):,}"
        )
    kind, terms = KINDS[c.kind], _terms(c)
    lines = [
        _HEAD,
        f"Definition t : table := {coq_term(c.table)}.\n",
        f"Definition c := {coq_term(c._replace(table='t'))}.\n",  # type: ignore[arg-type]
        f"Lemma accepted : py_{kind.rule.__name__} c.\nProof. by vm_compute. Qed.\n",
    ]
    for name, key, statement, path in _theorems(kind, c.table):
        if all(each in terms for each in key.split()):
            proof = f"({kind.theorem} c accepted){path}" + " _ erefl" * len(key.split())
            proof = "by split; vm_compute" if name == "the_size" else f"exact: ({proof})"
            lines.append(f"Theorem {name} : {statement.format(**terms)}.\nProof. {proof}. Qed.")
            lines.append(f"Print Assumptions {name}.\n")
    return "\n".join(lines)


def _accepted(certificate: Json) -> Certificate:
    if not (found := recheck_value(certificate)):
        raise InputError(found.message)
    return decode(certificate)


def _terms(c: Certificate) -> dict[str, str]:
    """What stands for each name in the statements. A key that is left out has no entry."""
    parts: dict[str, Any] = {"rank": c.rank, "ends": c.end}
    parts["colors"] = max(map(len, c.table), default=0)
    keys = ("word", "end", "pair")
    parts |= {key: getattr(c, key)[0] for key in keys if getattr(c, key)}
    for key in ("reason", "graph", "structure"):
        for record in getattr(c, key):
            parts |= record._asdict() | {key: ""}
    for bound in c.length:
        parts["bound"] = bound
    for word in c.word:
        parts["length"] = len(word)
    for each in c.proof.parts:
        parts["least"] = len(each.members)
    return {key: coq_term(part) for key, part in parts.items()}


def _theorems(kind: Kind, table: Table) -> Iterator[tuple[str, str, str, str]]:
    """The name, key and statement of each theorem, and the projection that takes it from Main.v."""
    conclusions = _CONCLUSIONS[kind.theorem]
    if kind.verdict == "wrong-graph":
        yield "statement", *conclusions[0], ""
        return
    shape = ".1" if conclusions else ""
    yield "the_size", "", f"size t = {len(table)} /\\ degree t = {len(table[0])}", ""
    yield "the_shape", "", "is_partial t" if kind.has_gaps else "is_graph t", f"{shape}.1"
    edges = "(given_edges t)" if kind.has_gaps else "t"
    yield "the_graph", "graph", f"{_COLORS} {edges}", f"{shape}.2"
    for place, (key, statement) in enumerate(conclusions, 1):
        path = ".2" * place + (".1" if place < len(conclusions) else "")
        yield "statement" if place == 1 else f"statement_{place}", key, statement, path


def _numbers(value: Any) -> list[int]:
    return [value] if isinstance(value, int) else [n for part in value for n in _numbers(part)]


def dimacs_and_lrat(certificate: Json) -> tuple[str, str]:
    """The clauses of a certificate's refutation as DIMACS, and their proof as LRAT.

    >>> from roadcolor import solve
    >>> best = solve([[1, 1], [2, 2], [0, 1]], prove_shortest=True)
    >>> "p cnf" in dimacs_and_lrat(best.certificate)[0]
    True
    """
    c = _accepted(certificate)
    for refutation in c.proof.refutation:
        for padding in [None, *c.proof.padding]:
            if not _rests_on_its_refutation(c, padding):
                continue
            facts = facts_in(c, refutation, padding)
            lines = _dimacs(c, refutation.length, list(map(_literals, facts)))
            return "".join(lines), "".join(_lrat(facts, refutation.lemmas))
    raise InputError(
        "this certificate holds no refutation of what it states; only `solve --prove-shortest` and "
        "`--with-word` write one, and only where counting the lengths of walks is not enough"
    )


def _rests_on_its_refutation(c: Certificate, padding: Padding | None) -> bool:
    """Whether the kernel accepts what it denies, with no other evidence for that.

    A rule ignores the parts that it does not need, and those may be about anything.
    """
    proof = c.proof._replace(distances=[], walks=[], padding=[padding] if padding else [])
    is_negative = bool(c.length) or is_about_a_given_word(c)
    return is_negative and holds(KINDS[c.kind].rule, c._replace(proof=proof))


def _literals(clause: Clause) -> Literals:
    return list(dict.fromkeys([-x - 1 for x in clause[0]] + [x + 1 for x in clause[1]]))


def _line(*numbers: int) -> str:
    return " ".join(map(str, numbers)) + "\n"


def _dimacs(c: Certificate, length: int, facts: list[Literals]) -> Iterator[str]:
    colors, end = len(c.table[0]), f"state {c.end[0]}" if c.end else "one state"
    title = f"Some coloring has a word of length {length} that ends at {end}."
    if is_about_a_given_word(c) and not c.length:
        length = len(c.word[0])
        title = f"In some coloring, the word {' '.join(map(str, c.word[0]))} ends at {end}."
    yield f"c These clauses would all be true if this held: {title}\n"
    yield "c States, colors and edges count from 0. An edge is a place in the row of its state.\n"
    variables = sorted({abs(literal) for clause in facts for literal in clause})
    yield from (f"c {x}: {_meaning(x - 1, len(c.table), colors, length)}\n" for x in variables)
    yield f"p cnf {variables[-1]} {len(facts)}\n"
    yield from (_line(*clause, 0) for clause in facts)


def _meaning(variable: int, size: int, colors: int, length: int) -> str:
    """Undo the numbering of kernel/rules/tokens.py."""
    number, kind = divmod(variable, 3)
    if kind == 0 and number // size > length:
        return f"the word ends at state {number % size}, or at a lower one"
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
