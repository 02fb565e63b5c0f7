"""The command."""

import sys
from graphlib import TopologicalSorter
from pathlib import Path

from translate import WITHOUT_COERCIONS

from .program import Program, Refused
from .statements import Function


def translate(place: Path) -> str:
    """The Coq file. Each function comes after those that it calls, so there is no recursion."""
    program = Program(place)
    lines = [
        WITHOUT_COERCIONS,
        "From RoadColoring Require Import Imperative.",
    ]
    for name, fields in program.records.items():
        listed = "; ".join(
            f"{name}_{field} : {program.coq(kind)}" for field, kind in fields.items()
        )
        lines.append(f"Record py_{name} := make_{name} {{ {listed} }}.")
    functions = {name: Function(program, name) for name in program.functions}
    texts = {name: function.definition() for name, function in functions.items()}
    order = TopologicalSorter({name: sorted(each.calls) for name, each in functions.items()})
    return "\n".join([*lines, *(texts[name] for name in order.static_order())]) + "\n"


if __name__ == "__main__":
    try:
        sys.stdout.write(translate(Path(sys.argv[1])))
    except Refused as refusal:
        sys.exit(str(refusal))
