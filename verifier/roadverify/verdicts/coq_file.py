"""A certificate as a Coq file, which proves its statement by computing the translated rules."""

from typing import Any

from roadverify import kernel
from roadverify.errors import InputError

MAX_NUMBERS = 20_000
MAX_VALUE = 20_000

_COLORING = "forall t', is_coloring t t' -> "
_REASON = "reason_claim t {parts} {cyclic} {period}"
_COLORS = "colors_as {padded} {waiting} {successors} {place} t"

# For each verdict and claim: the statement about the table t, and its proof from Main.v.
_THEOREMS = {
    "synchronizing": ("synchronizes t", "exact: (synchronizing_sound c accepted erefl).1"),
    "not-synchronizing": (
        "~ can_merge t {p} {q} /\\ ~ synchronizes t",
        "by case: (not_synchronizing_sound c accepted _ _ erefl erefl)",
    ),
    "impossible": (
        _COLORING + "~ synchronizes t'",
        "exact: (impossible_sound c accepted _ erefl erefl).2",
    ),
    "minimal-rank": ("has_least_rank t {rank}", "exact: (minimal_rank_sound c accepted erefl).1"),
    "wrong-claim word": (
        "~ word_claim t {word} {rank} {ends}",
        "exact: (wrong_word_sound c accepted _ erefl erefl)",
    ),
    "wrong-claim rank": ("~ has_least_rank t {rank}", "exact: (wrong_rank_sound c accepted erefl)"),
    "wrong-claim impossible": (
        "exists2 t', is_coloring t t' & synchronizes t'",
        "exact: (wrong_refusal_sound c accepted erefl)",
    ),
    "wrong-claim reason": ("~ " + _REASON, "exact: (wrong_reason_sound c accepted _ erefl erefl)"),
    "wrong-claim shortest": (
        "exists2 u, size u < size {word} & word_claim t u {rank} [::]",
        "exact: (wrong_shortest_sound c accepted _ erefl erefl)",
    ),
    "analysis": ("has_rank t {rank}", "by case: (analysis_sound c accepted _ erefl erefl)"),
    "unreachable": (
        "forall t' w, is_coloring t t' -> ~ leads_to t' w {end}",
        "exact: (unreachable_sound c accepted _ erefl erefl)",
    ),
    "wrong-graph": ("~ " + _COLORS, "exact: (wrong_graph_sound c accepted _ erefl erefl)"),
    "carefully-synchronizing": (
        "exists2 z, z < size t & carefully_leads_to t {word} z",
        "by have [z []] := careful_sound c accepted _ erefl erefl; exists z",
    ),
    "not-carefully-synchronizing": (
        "forall w z, ~ carefully_leads_to t w z",
        "exact: (not_careful_sound c accepted erefl)",
    ),
}
_HEAD = """\
(** Written by `roadverify recheck --coq`. To check it, in a checkout of roadcolor:

      make -C proofs_notes/coq
      coqc -Q build/coq RoadColoring FILE.v

    Read the table [t] and the theorems at the end. Their words are defined in Definitions.v. *)
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import Definitions Rules Main.
Set Warnings "-abstract-large-number".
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
    c = kernel.decode(certificate)
    numbers = _numbers(c)
    if len(numbers) > MAX_NUMBERS or max(numbers) > MAX_VALUE:
        raise InputError(
            f"--coq is limited to certificates of {MAX_NUMBERS:,} numbers, none above "
            f"{MAX_VALUE:,}, since Coq counts in unary; this one has {len(numbers):,} numbers, "
            f"up to {max(numbers):,}"
        )
    parts: dict[str, Any] = {"rank": c.rank, "ends": c.end}
    parts |= {key: found[0] for key, found in (("word", c.word), ("end", c.end)) if found}
    parts |= {key: state for pair in c.pair for key, state in zip("pq", pair, strict=True)}
    for fields in [r._asdict() for r in c.reason] + [graph._asdict() for graph in c.graph]:
        parts |= fields
    terms = {key: coq_term(part) for key, part in parts.items()}

    verdict = f"{certificate['verdict']} {certificate.get('claim') or ''}".strip()
    theorems = {"statement": _THEOREMS[verdict]} if verdict in _THEOREMS else {}
    if c.word and verdict in ("synchronizing", "minimal-rank"):
        sound = f"{verdict.replace('-', '_')}_sound c accepted erefl"
        theorems["the_word"] = (
            "word_claim t {word} {rank} {ends}",
            f"exact: (({sound}).2 _ (mem_head _ _))",
        )
    if c.graph and verdict != "wrong-graph":
        theorems["the_graph"] = (_COLORS, "by apply: (colors_graph_sound c accepted _ _ erefl)")
    lines = [
        _HEAD,
        f"Definition t : table := {coq_term(c.table)}.\n",
        f"Definition c := {coq_term(c._replace(table='t'))}.\n",  # type: ignore[arg-type]
        "Lemma accepted : py_accepts c.\nProof. by vm_compute. Qed.\n",
    ]
    for name, (statement, proof) in theorems.items():
        lines.append(f"Theorem {name} : {statement.format(**terms)}.\nProof. {proof}. Qed.")
        lines.append(f"Print Assumptions {name}.\n")
    return "\n".join(lines)


def _numbers(value: Any) -> list[int]:
    return [value] if isinstance(value, int) else [n for part in value for n in _numbers(part)]
