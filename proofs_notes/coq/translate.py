"""Translate the kernel's rules from Python to Coq. Usage: python translate.py RULES > Rules.v

This file is trusted. It refuses whatever lies outside the subset that subset.md describes.
A function `f` becomes `py_f`, a variable `v` becomes `v'`, and the field `x` of the
record `R` becomes `R_x`, so no name of the rules can capture a name that this file writes.
"""

import builtins
import re
import sys
from ast import (
    AST,
    Add,
    And,
    AnnAssign,
    Assign,
    Attribute,
    BinOp,
    BoolOp,
    Call,
    ClassDef,
    Compare,
    Constant,
    Eq,
    Expr,
    FunctionDef,
    GeneratorExp,
    Gt,
    GtE,
    IfExp,
    ImportFrom,
    In,
    Lambda,
    List,
    ListComp,
    Lt,
    LtE,
    Mod,
    Mult,
    Name,
    Not,
    NotEq,
    NotIn,
    Or,
    Return,
    SetComp,
    Starred,
    Subscript,
    Tuple,
    UnaryOp,
    arguments,
    comprehension,
    expr,
    parse,
    stmt,
    unparse,
)  # fmt: skip
from graphlib import TopologicalSorter
from pathlib import Path

LIBRARY = {
    "Sequence": "collections.abc",
    "NamedTuple": "typing",
    "reduce": "functools",
    "gcd": "math",
}
COMPARISONS: dict[type, str] = {
    Eq: "({} == {} :> nat)", NotEq: "({} != {} :> nat)", Lt: "({} < {})", LtE: "({} <= {})",
    Gt: "({} > {})", GtE: "({} >= {})",
    In: r"(({} : nat) \in {})", NotIn: r"(({} : nat) \notin {})",
}  # fmt: skip
OPERATORS: dict[type, str] = {Add: " + ", Mult: " * ", Mod: " %% ", And: " && ", Or: " || "}
CALLS = {
    "len": "(size {})",
    "range": "(iota 0 {})",
    "max": "(largest {})",
    "sorted": "(sort leq {})",
}

# With its coercions, MathComp would take an option for a truth value, and that for a number.
WITHOUT_COERCIONS = "From mathcomp Require Import -(coercions) all_ssreflect."

Scope = dict[str, str]  # The variables, each with its Coq type where that is declared.


class Refused(Exception):
    """The source is outside the subset."""


class Translator:
    """Knows what the files before the current one have defined."""

    def __init__(self) -> None:
        self.file = ""
        self.home = dict(LIBRARY)
        self.types = {"int": "nat", "bool": "bool"}
        self.fields: dict[tuple[str, str], str] = {}
        self.values = {"gcd": "gcdn"}

    def refusal(self, node: AST, what: str = "this is outside the subset") -> Refused:
        line = getattr(node, "lineno", 0)
        return Refused(f"{self.file}:{line}: {what}: {unparse(node).splitlines()[0]}")

    def fresh(self, name: str, node: AST, scope: Scope) -> str:
        if name in scope or name in self.home or hasattr(builtins, name) or not name.isascii():
            raise self.refusal(
                node, f"the name {name!r} is rebound, shadows a built-in, or is not ASCII"
            )
        return name

    def module(self, path: Path, body: list[stmt]) -> list[str]:
        self.file = str(path)
        written = []
        for node in without_docstring(body):
            if isinstance(node, ImportFrom):
                source = "." * node.level + (node.module or "")
                if any(each.asname or self.home.get(each.name) != source for each in node.names):
                    raise self.refusal(node, "this import is outside the subset")
            else:
                name, text = self.definition(node)
                self.home[self.fresh(name, node, {})] = f".{path.stem}"
                written.append(text)
        return written

    def definition(self, node: stmt) -> tuple[str, str]:
        match node:
            case Assign([Name("Maybe")], Name("list")):
                return "Maybe", ""
            case Assign([Name(name)], Subscript() as alias):
                self.types[name] = self.kind(alias)
                return name, ""
            case Assign([Name(name)], Constant(int()) as number):
                text = self.value(number, {})
                self.values[name] = f"py_{name}"
                return name, f"Definition py_{name} : nat := {text}."
            case ClassDef(name, [Name("NamedTuple")], [], body, []) if not generic(node):
                fields = "; ".join(self.field(name, each) for each in body if not is_text(each))
                self.types[name] = f"py_{name}"
                self.values[name] = f"make_{name}"
                return name, f"Record py_{name} := make_{name} {{ {fields} }}."
            case FunctionDef(name, parameters, body, [], expr() as result) if not generic(node):
                scope = self.parameters(parameters, node, {})
                declared = " ".join(f"({each}' : {kind})" for each, kind in scope.items())
                text = self.body(without_docstring(body) or body, scope)
                self.values[name] = f"py_{name}"
                return name, f"Definition py_{name} {declared} : {self.kind(result)} :=\n  {text}."
        raise self.refusal(node)

    def field(self, record: str, node: stmt) -> str:
        match node:
            case AnnAssign(Name(name), annotation, None) if name.isascii() and name != "count":
                self.fields[f"py_{record}", name] = self.kind(annotation)
                return f"{record}_{name} : {self.kind(annotation)}"
        raise self.refusal(node)

    def kind(self, node: expr) -> str:
        match node:
            case Name(name) if name in self.types:
                return self.types[name]
            case Subscript(Name("Sequence" | "list" | "Maybe"), item):
                return f"(seq {self.kind(item)})"
        raise self.refusal(node)

    def parameters(self, given: arguments, node: AST, outer: Scope) -> Scope:
        if given.defaults or given.vararg or given.kwarg or given.kwonlyargs or given.posonlyargs:
            raise self.refusal(node, "only plain parameters without defaults are in the subset")
        scope = dict(outer)
        for each in given.args:
            kind = self.kind(each.annotation) if each.annotation else "_"
            scope[self.fresh(each.arg, node, scope)] = kind
        return scope

    def body(self, statements: list[stmt], scope: Scope) -> str:
        match statements:
            case [Return(expr() as result)]:
                return self.value(result, scope)
            case [Assign([Name(name)], value) as node, *rest] if rest:
                inner = scope | {self.fresh(name, node, scope): "_"}
                return f"let {name}' := {self.value(value, scope)} in\n  {self.body(rest, inner)}"
        raise self.refusal(statements[0])

    def value(self, node: expr, scope: Scope) -> str:
        def each(*nodes: expr) -> list[str]:
            return [self.value(part, scope) for part in nodes]

        match node:
            case Constant(int() as number) if type(number) is int:
                return str(number)
            case Name(name) if name in scope or name in self.values:
                return f"{name}'" if name in scope else self.values[name]
            case Attribute():
                return self.attribute(node, scope)[0]
            case Subscript(items, index):
                return "(item {} {})".format(*each(items, index))
            case List([Starred(items), last]):
                return "(rcons {} {})".format(*each(items, last))
            case List(items):
                return f"[:: {'; '.join(each(*items))}]" if items else "[::]"
            case Tuple([first, second]):
                return "({} : nat, {} : nat)".format(*each(first, second))
            case UnaryOp(Not(), operand):
                return "(~~ {})".format(*each(operand))
            case BoolOp(operator, [first, *rest]):
                others = BoolOp(operator, rest) if rest[1:] else rest[0]
                return f"({OPERATORS[type(operator)].join(each(first, others))})"
            case BinOp(left, Add() | Mult() | Mod() as operator, right):
                return f"({OPERATORS[type(operator)].join(each(left, right))})"
            case IfExp(test, yes, no):
                return "(if ({} : bool) then {} else {})".format(*each(test, yes, no))
            case Compare(Call(Name("sorted")) as left, [Eq()], [Call(Name("sorted")) as right]):
                return "({} == {})".format(*each(left, right))
            case Compare(Tuple() as pair, [In()], [pairs]):
                return r"({} \in {})".format(*each(pair, pairs))
            case Compare(left, [operator], [right]) if type(operator) in COMPARISONS:
                return COMPARISONS[type(operator)].format(*each(left, right))
            case ListComp(element, loops):
                return self.loops("collect", element, loops, scope)
            case _ if members := self.members(node, scope):
                return f"(set_of {members})"
            case Call(Name("all" | "any" as name), [GeneratorExp(element, loops)], []):
                return self.loops({"all": "every", "any": "some"}[name], element, loops, scope)
            case Call(Name("sum"), [GeneratorExp(element, loops)], []):
                return f"(sumn {self.loops('collect', element, loops, scope)})"
            case Call(Name("len" | "sorted" as name), [items], []) if self.members(items, scope):
                return CALLS[name].format(f"(undup {self.members(items, scope)})")
            case Call(Name(name), [argument], []) if name in CALLS:
                return CALLS[name].format(*each(argument))
            case Call(Attribute(items, "count"), [wanted], []):
                return "(count_mem ({1} : nat) {0})".format(*each(items, wanted))
            case Call(Name("reduce"), [Lambda(given, result) as function, items, start], []):
                inner = self.parameters(given, function, scope)
                names = " ".join(f"{name}'" for name in inner if name not in scope)
                step = f"(fun {names} => {self.value(result, inner)})"
                return "(foldl {0} {2} {1})".format(step, *each(items, start))
            case Call(Name("reduce"), [Name() as function, items, start], []):
                return "(foldl {0} {2} {1})".format(*each(function, items, start))
            case Call(Name(name), [_, *_] as given, []) if name in self.values:
                return f"({self.values[name]} {' '.join(each(*given))})"
        raise self.refusal(node)

    def attribute(self, node: expr, scope: Scope) -> tuple[str, str]:
        """A field of a parameter, or a field of such a field, with its type."""
        match node:
            case Name(name) if name in scope:
                return f"{name}'", scope[name]
            case Attribute(owner, name):
                text, record = self.attribute(owner, scope)
                if (record, name) in self.fields:
                    return f"({record.removeprefix('py_')}_{name} {text})", self.fields[
                        record, name
                    ]
        raise self.refusal(node)

    def members(self, node: expr, scope: Scope) -> str | None:
        """If the node makes a set, the list that it makes it from."""
        match node:
            case Call(Name("set"), [items], []):
                return self.value(items, scope)
            case SetComp(element, loops):
                return self.loops("collect", element, loops, scope)
        return None

    def loops(self, form: str, element: expr, loops: list[comprehension], scope: Scope) -> str:
        first, *others = loops
        if not isinstance(first.target, Name) or first.is_async:
            raise self.refusal(first.target)
        name, items = self.fresh(first.target.id, element, scope), self.value(first.iter, scope)
        inner = scope | {name: "_"}
        for test in first.ifs:
            items = f"(keep {items} (fun {name}' => {self.value(test, inner)}))"
        if not others:
            return f"({form} {items} (fun {name}' => {self.value(element, inner)}))"
        text = f"({form} {items} (fun {name}' => {self.loops(form, element, others, inner)}))"
        return f"(flatten {text})" if form == "collect" else text


def generic(node: stmt) -> bool:
    """Whether a definition has the type parameters of Python 3.12."""
    return bool(getattr(node, "type_params", None))


def is_text(node: stmt) -> bool:
    match node:
        case Expr(Constant(str())):
            return True
    return False


def without_docstring(body: list[stmt]) -> list[stmt]:
    return body[1:] if body and is_text(body[0]) else body


def sources(place: Path) -> dict[str, list[stmt]]:
    """The statements of a module, or of each in a folder. Nothing may make Python run others."""
    found = {}
    paths = place.iterdir() if place.is_dir() else [place, *place.parent.glob(f"{place.stem}*")]
    for path in sorted(set(paths)):
        if path.name == "__pycache__":
            continue
        if path.suffix != ".py" or not path.is_file():
            raise Refused(f"{path}:1: only modules may be here, since this could shadow one")
        for line, text in enumerate(path.read_bytes().splitlines()[:2], 1):
            if re.match(rb"(\xef\xbb\xbf)?\s*#.*coding[:=]", text):
                raise Refused(f"{path}:{line}: an encoding may not be declared")
        found[path.stem] = parse(path.read_bytes(), path).body
    return found


def translate(folder: Path) -> str:
    """Rules.v. Each file comes after those that it imports."""
    bodies = sources(folder)
    needs = {
        name: [n.module or "" for n in body if isinstance(n, ImportFrom) and n.level]
        for name, body in bodies.items()
    }
    translator = Translator()
    lines = [
        WITHOUT_COERCIONS,
        "From RoadColoring Require Import Python.",
    ]
    for name in TopologicalSorter(needs).static_order():
        lines += translator.module(folder / f"{name}.py", bodies[name]) if name in needs else []
    return "\n".join(filter(None, lines)) + "\n"


if __name__ == "__main__":
    try:
        sys.stdout.write(translate(Path(sys.argv[1])))
    except Refused as refusal:
        sys.exit(str(refusal))
