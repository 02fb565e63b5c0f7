"""A certificate as a Coq file, which proves its statement by computing the translated rules."""

from collections.abc import Iterator
from typing import Any

from roadverify.errors import InputError
from roadverify.kernel.decoding import decode
from roadverify.kernel.kinds import KINDS, Kind
from roadverify.kernel.rules.records import Certificate, Table

# Coq counts in unary. At these limits, it takes about a minute to check a file.
MAX_NUMBERS = 20_000
MAX_VALUE = 20_000

_COLORINGS = "forall t', is_coloring t t' -> "
_REASON = "reason_claim t {parts} {cyclic} {period}"
_COLORS = "colors_as {padded} {waiting} {successors} {place}"
_WORD = "word_claim t {word} {rank} {ends}"
_BOUND = _COLORINGS + "none_shorter t' {bound} {ends}"
_ALL_ANSWERS = "no_answer_shorter {padded} {waiting} {successors} {place} {colors} {bound} {ends}"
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


def coq_term(value: Any) -> str:
    """A record of the rules, or any part of one, as Coq writes it."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | str):
        return str(value)
    if isinstance(value, tuple):
        return f"(make_{type(value).__name__} {' '.join(map(coq_term, value))})"
    return f"[:: {'; '.join(map(coq_term, value))}]" if len(value) else "[::]"


def coq_source(certificate: dict[str, Any]) -> str:
    """The file for a certificate that the kernel has accepted."""
    c = decode(certificate)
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
