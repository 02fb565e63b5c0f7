"""`make generate`: write again all that follows from the kernel's records and its table of kinds.

That is the JSON Schemas of certificates, and Kinds.v and Evidence.v of the Coq development.
"""

import json
from collections.abc import Sequence
from typing import get_args, get_origin

from oracles import ROOT
from roadverify.kernel.asking import MISMATCHES
from roadverify.kernel.decoding import LATER_PARTS, MAX_NUMBER, fields_of
from roadverify.kernel.kinds import KINDS, REQUIRABLE, shown_by
from roadverify.kernel.rules import records

DESCRIPTION = (
    "The form of a certificate. docs/certificate-format.md says when one proves its statement. The "
    "kernel also refuses a repeated key, a number with a decimal point or an exponent, a list of "
    "names of the wrong length, and a word with too many products."
)
HEAD = """(** Written by `make generate`. *)
From Coq Require Import String.
From mathcomp Require Import all_ssreflect.
From RoadColoring Require Import """
NUMBER = {"type": "integer", "minimum": 0, "maximum": MAX_NUMBER}
NAMES = {"type": "array", "items": {"type": "string"}, "uniqueItems": True, "minItems": 1}


def array(items):
    return {"type": "array", "items": items}


def record(properties, required):
    return {"type": "object", "properties": properties, "required": required, "additionalProperties": False}  # fmt: skip


def shape(kind, definitions):
    """The schema of a type of the records. Each record is put among the definitions."""
    if kind is bool:
        return {"type": "boolean"}
    if get_origin(kind) is list:
        return shape(get_args(kind)[0], definitions)
    if get_origin(kind) is Sequence:
        return array(shape(get_args(kind)[0], definitions))
    if kind is int:
        definitions["int"] = NUMBER
    else:
        types, required = fields_of(kind)
        definitions[kind.__name__] = record({k: shape(t, definitions) for k, t in types.items()}, required)  # fmt: skip
    return {"$ref": f"#/$defs/{kind.__name__}"}


def schema(version):
    definitions, forms = {}, []
    shape(records.Certificate, definitions)
    keys = definitions.pop("Certificate")["properties"] | {"vertices": NAMES}
    graph = definitions["Graph"]
    del graph["properties"]["place"]
    graph |= {"properties": graph["properties"] | {"vertices": NAMES}, "required": ["successors"]}
    for part in LATER_PARTS[version]:
        del definitions["Proof"]["properties"][part]
    for kind in (kind for kind in KINDS if kind.format == version):
        fixed = {"format": version, "verdict": kind.verdict, "claim": kind.claim}
        fixed = {key: {"const": value} for key, value in fixed.items() if value}
        required = [*kind.required.split(), "proof"]
        allowed = {k: keys[k] for k in ["vertices", "graph", *kind.optional.split(), *required]}
        entry = NUMBER | {"type": ["integer", "null"]} if kind.has_gaps else {"$ref": "#/$defs/int"}
        for table in kind.tables.split():
            forms.append(record(fixed | {table: array(array(entry))} | allowed, [*fixed, table, *required]))  # fmt: skip
    head = {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": version, "description": DESCRIPTION}  # fmt: skip
    lines = [f"  {json.dumps(key)}: {json.dumps(value)}," for key, value in head.items()]
    listed = ",\n".join(f"    {json.dumps(form)}" for form in forms)
    defined = ",\n".join(f"    {json.dumps(k)}: {json.dumps(v)}" for k, v in definitions.items())
    return "\n".join(["{", *lines, '  "oneOf": [', listed, "  ],", '  "$defs": {', defined, "  }", "}\n"])  # fmt: skip


def coq_list(items, between=" "):
    return f"[::{between}" + f";{between}".join(items) + "]"


def coq_text(text):
    return f'"{text}"%string'


def kind_row(k):
    shows = coq_list(map(str, shown_by(k)))
    return (
        f'row "{k.format}" "{k.verdict}" "{k.claim}"\n'
        f'    "{k.tables}" "{k.required}" "{k.optional}" {str(k.has_gaps).lower()} {shows} {k.theorem}\n'
        f'    "{k.sentence}"'
    )


def kinds():
    later = (f"({coq_text(k)}, {coq_text(' '.join(v))})" for k, v in LATER_PARTS.items())
    lists = {
        "requirable": map(coq_text, REQUIRABLE),
        "kinds": map(kind_row, KINDS),
        "later_parts": later,
        "mismatches": (f"(py_{k.__name__}, {coq_text(v)})" for k, v in MISMATCHES.items()),
    }
    new_line = "\n  "
    lines = [f"Definition {name} := {coq_list(rows, new_line)}.\n" for name, rows in lists.items()]
    return "\n".join([f"{HEAD}Rules Main Kind.\n", *lines])


def reader(kind, written):
    """The Coq function that reads a type of the records. Those for records are `written` out."""
    if kind in (int, bool):
        return "natural" if kind is int else "truth"
    if get_origin(kind) is Sequence:
        return f"(list_of {reader(get_args(kind)[0], written)})"
    name = kind.__name__
    types, required = fields_of(kind)
    keys = coq_list(map(coq_text, types))
    lines = [f"Definition read_{name} value :=", f"  found <- object {keys} value;"]
    for key, part in types.items():
        how, part = ("needed", part) if key in required else ("maybe", get_args(part)[0])
        lines.append(f'  {key}\' <- {how} found "{key}" {reader(part, written)};')
    fields = " ".join(f"{key}'" for key in types)
    written[name] = "\n".join([*lines, f"  Ok (make_{name} {fields}).\n"])
    return f"read_{name}"


def evidence():
    written = {}
    for kind in (records.Reason, records.Structure, records.Proof):
        reader(kind, written)
    return "\n".join([f"{HEAD}Rules Decoding.\n", *written.values()])


def generated():
    """The text that each generated file must have."""
    schemas, coq = ROOT / "verifier/roadverify/schemas", ROOT / "proofs_notes/coq"
    found = {schemas / f"{v.replace('/', '-')}.schema.json": schema(v) for v in LATER_PARTS}
    return found | {coq / "Kinds.v": kinds(), coq / "Evidence.v": evidence()}


if __name__ == "__main__":
    for path, text in generated().items():
        path.write_text(text, "utf-8")
