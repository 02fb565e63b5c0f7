"""`make generate`: write again all that follows from the kernel's records and its table of kinds.

That is the JSON Schemas of certificates, the rows of Check.v, and the checker's reader of evidence.
"""

import json
import re
from collections.abc import Sequence
from typing import get_args, get_origin

from oracles import ROOT
from roadverify.kernel import KINDS, MAX_NUMBER
from roadverify.kernel.decoding import LATER_PARTS, fields_of
from roadverify.kernel.rules import records

DESCRIPTION = (
    "The form of a certificate. docs/certificate-format.md says when one proves its statement. The "
    "kernel also refuses a repeated key, a number with a decimal point or an exponent, a list of "
    "names of the wrong length, and a word with too many products."
)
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


def with_the_kinds(text):
    rows = ";\n".join(
        f'  row "{k.format}" "{k.verdict}" "{k.claim}"\n'
        f'    "{k.tables}" "{k.required}" "{k.optional}" {str(k.has_gaps).lower()} {k.theorem}\n'
        f'    "{k.sentence}"'
        for k in KINDS
    )
    return re.sub(r"(?s)(Definition kinds := \[::\n).*?(\n\]\.)", rf"\1{rows}\2", text)


def reader(kind, written):
    """The OCaml function that reads a type of the records. Those for records are `written` out."""
    if kind is int:
        return "number"
    if get_origin(kind) is Sequence:
        return f"(array {reader(get_args(kind)[0], written)})"
    name = kind.__name__
    types, required = fields_of(kind)
    lines = [
        f"let read_{name} json =",
        f'  let keys = keys "{name}" "{" ".join(types)}" json in {{',
    ]
    for key, part in types.items():
        how, part = ("required", part) if key in required else ("optional", get_args(part)[0])
        lines.append(f'    {name[0].lower()}{name[1:]}_{key} = {how} keys "{key}" {reader(part, written)};')  # fmt: skip
    written[name] = "\n".join([*lines, "  }\n"])
    return f"read_{name}"


def evidence():
    written = {}
    reader(records.Proof, written)
    later = "".join(f'  | "{k}" -> "{" ".join(v)}"\n' for k, v in LATER_PARTS.items() if v)
    return (
        "(* Reads the evidence. It need not be trusted: the theorem holds for any evidence.\n"
        "   `make generate` writes this file from the kernel's records. *)\n"
        "open Json\nopen Rules\n\n" + "\n".join(written.values())
        + f'\n(* The parts of a proof that only later versions have. *)\nlet later_parts = function\n{later}  | _ -> ""\n'
    )  # fmt: skip


def generated():
    """The text that each generated file must have."""
    schemas, check = ROOT / "verifier/roadverify/schemas", ROOT / "proofs_notes/coq/Check.v"
    found = {schemas / f"{v.replace('/', '-')}.schema.json": schema(v) for v in LATER_PARTS}
    found[check] = with_the_kinds(check.read_text("utf-8"))
    found[ROOT / "proofs_notes/checker/evidence.ml"] = evidence()
    return found


if __name__ == "__main__":
    for path, text in generated().items():
        path.write_text(text, "utf-8")
