"""Translate programs, and have Coq say whether it computes what CPython did."""

import ast
import re
import subprocess
import warnings
from collections import Counter
from copy import deepcopy
from pathlib import Path
from tempfile import TemporaryDirectory

import translate as kernel_translator
from paper_translator import __main__ as paper_translator

from oracles import ROOT
from programs import making

BUILD = ROOT / "build" / "coq"
FUEL = 12
INPUTS = 4
LARGEST = 300  # Coq counts in unary.


class Strict(ast.NodeTransformer):
    """Fails where paper_subset.md says that the translation may fail, though Python would not."""

    def visit_Call(self, node):
        name = getattr(node.func, "id", "")
        if name == "abs":
            self.generic_visit(node.args[0])
            return node
        self.generic_visit(node)
        if name == "next":
            return ast.parse(f"next(iter(list({ast.unparse(node.args[0])})))", mode="eval").body
        return node

    def visit_BinOp(self, node):
        self.generic_visit(node)
        if isinstance(node.op, ast.Sub):
            return ast.parse(f"natural({ast.unparse(node)})", mode="eval").body
        return node

    def visit_While(self, node):
        self.generic_visit(node)
        turns = (
            f"for _ in range({FUEL}):\n if not {ast.unparse(node.test)}: break\nelse: natural(-1)"
        )
        loop = ast.parse(turns).body[0]
        loop.body += node.body
        return loop


def natural(number):
    if number < 0:
        raise ValueError(number)
    return number


def term(value):
    """A value as Coq writes it. A value that has no such form is equal to nothing there."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int):
        if value > LARGEST:
            raise OverflowError
        return str(value)
    if isinstance(value, list | range):
        return f"[:: {'; '.join(map(term, value))}]" if value else "[::]"
    return "tt"


def result_of(source, arguments):
    """The value as a term, or None if the program raises."""
    space = {"natural": natural, "__name__": __name__}
    with warnings.catch_warnings(action="ignore", category=SyntaxWarning):
        exec(source, space)
    if "NamedTuple" in space:
        arguments = [*arguments, space["Box"](2, [1, 0, 1])]
    try:
        return term(space["f"](*deepcopy(arguments)))
    except OverflowError:
        raise
    except Exception:
        return None


def claims_of_kernel(source, arguments):
    """Where Python raises, the kernel rejects, and nothing is claimed of Coq."""
    if (result := result_of(source, arguments)) is not None:
        yield f"py_f {' '.join(map(term, arguments))} (make_Box 2 [:: 1; 0; 1]) = {result}"


def claims_of_paper(source, arguments):
    result = result_of(ast.unparse(Strict().visit(ast.parse(source))), arguments)
    if result is not None:
        assert result == result_of(source, arguments), source
    wanted = "None" if result is None else f"Some {result}"
    yield f"py_f {FUEL} {' '.join(map(term, arguments))} = {wanted}"


SUBSETS = {
    "kernel": (making.kernel_program, kernel_translator.translate, claims_of_kernel),
    "paper": (making.paper_program, paper_translator.translate, claims_of_paper),
}


def outcomes(subset, sources, spoil=lambda text: text):
    """For each program: "same", "different", or who has refused it. `spoil` changes Coq's text."""
    _, translate, claims_of = SUBSETS[subset]
    found, head, script = {}, [], []
    with TemporaryDirectory() as folder:
        for number, source in enumerate(sources):
            Path(folder, "m.py").write_text(source)
            try:
                *head, text = translate(Path(folder)).split("\n", 2)
                inputs = [making.arguments(f"{number} {k}") for k in range(INPUTS)]
                claims = [claim for each in inputs for claim in claims_of(source, each)]
            except kernel_translator.Refused:
                found[number] = "refused by the translator"
                continue
            except OverflowError:
                found[number] = "too large"
                continue
            found[number] = "refused by Coq" if claims else "always raises"
            script += [f"Module M{number}.", spoil(text)]
            for claim in claims:
                script.append(
                    f"Goal True. let f := constr:(py_f) in tryif assert ({claim}) by "
                    f'(vm_compute; reflexivity) then idtac "@{number} same" '
                    f'else idtac "@{number} different". Abort.'
                )
            script.append(f"End M{number}.")
    call = ["coqtop", "-quiet", "-w", "none", "-Q", BUILD, "RoadColoring"]
    said = subprocess.run(call, input="\n".join(head + script), capture_output=True, text=True)
    for number, verdict in re.findall(r"@(\d+) (same|different)$", said.stdout, re.MULTILINE):
        if found[int(number)] != "different":
            found[int(number)] = verdict
    return [found[number] for number in range(len(sources))]


def tried(subset, seeds, spoil=lambda text: text):
    """The number of programs with each outcome, and those on which the two languages differ."""
    sources = list(map(SUBSETS[subset][0], seeds))
    found = outcomes(subset, sources, spoil)
    return Counter(found), [
        x for x, said in zip(sources, found, strict=True) if said == "different"
    ]
