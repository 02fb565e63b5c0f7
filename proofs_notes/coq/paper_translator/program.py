"""The modules of paper/: their classes, their functions, and what each name stands for."""

import ast
import builtins
import re
from pathlib import Path
from typing import NamedTuple

from translate import Refused as Refused
from translate import generic, is_text, sources

from .aliasing import METHODS
from .kinds import Type

_LIBRARY = {
    "deque": "collections",
    "dataclass": "dataclasses",
    "gcd": "math",
    "lemmas": "roadcolor",
    "trace": "roadcolor.tracing",
    "full_checks": "roadcolor.tracing",
}
_STEPS = "records"  # This module is not translated, so it may hold nothing that can act.
_IN_A_TYPE = (ast.Name, ast.Subscript, ast.Tuple, ast.BinOp, ast.BitOr, ast.Load)


class Declared(NamedTuple):
    """A function or a method, and the module in which it stands."""

    module: str
    node: ast.FunctionDef
    parameters: dict[str, Type]
    result: Type


class Program:
    """All modules share one namespace, so no name may be defined twice."""

    def __init__(self, place: Path) -> None:
        self.folder = place if place.is_dir() else place.parent
        self.records: dict[str, dict[str, Type]] = {}
        self.functions: dict[str, Declared] = {}
        self.steps: set[str] = set()
        self.visible: dict[str, set[str]] = {}
        self._classes: set[str] = set()
        self._aliases: dict[str, ast.expr] = {}
        self._home = dict(_LIBRARY)
        bodies = {
            name: [x for x in body if not is_text(x)] for name, body in sources(place).items()
        }
        for module, body in bodies.items():
            self.visible[module] = set()
            for node in body:
                self._name(module, node)
        for module, body in bodies.items():
            for node in body:
                if module == _STEPS:
                    self._require_inert(node)
                else:
                    self._declare(module, node)
        # A record is written after those that its fields name.
        self.records = dict(
            sorted(self.records.items(), key=lambda item: self._depth((item[0], ())))
        )

    def refusal(
        self, module: str, node: ast.AST, what: str = "this is outside the subset"
    ) -> Refused:
        """The error for this place."""
        place = f"{self.folder / module}.py:{getattr(node, 'lineno', 0)}"
        return Refused(f"{place}: {what}: {ast.unparse(node).splitlines()[0]}")

    def is_global(self, name: str) -> bool:
        """Whether a variable of this name would hide something."""
        return name in self._home or hasattr(builtins, name) or not name.isascii()

    def _name(self, module: str, node: ast.stmt) -> None:
        match node:
            case ast.ImportFrom(_, names, 0):
                self.visible[module] |= {each.name for each in names}
                return
            case ast.Assign([ast.Name(name)], ast.Subscript() | ast.BinOp() as alias):
                self._aliases[name] = alias
            case ast.ClassDef(name) if not generic(node):
                # A member is named after its class, so no two can then have the same name.
                if not re.fullmatch("[A-Z][A-Za-z0-9]*", name):
                    raise self.refusal(module, node, "a class must have a name such as MyClass")
                self.steps |= {name} if module == _STEPS else set()
                self._classes.add(name)
            case ast.FunctionDef(name) if not generic(node):
                pass
            case _:
                raise self.refusal(module, node)
        if self.is_global(name):
            raise self.refusal(module, node, f"the name {name!r} is taken")
        self._home[name] = f"roadcolor.paper.{module}"
        self.visible[module].add(name)

    def _require_inert(self, node: ast.stmt) -> None:
        """A step is a frozen dataclass of fields alone, so making one only stores its arguments."""
        match node:
            case ast.ImportFrom("roadcolor.lemmas", [ast.alias("Checked", None)]):
                return
            case ast.ImportFrom():
                self._declare(_STEPS, node)
                return
            case ast.Assign(_, kind) | ast.AnnAssign(ast.Name(), kind, None | ast.Constant()):
                if all(isinstance(each, _IN_A_TYPE) for each in ast.walk(kind)):
                    return
            case ast.ClassDef(_, [], [], body, [mark]) if _is_frozen(mark):
                for member in (each for each in body if not is_text(each)):
                    if not isinstance(member, ast.AnnAssign):
                        raise self.refusal(_STEPS, member, "a step may have nothing but fields")
                    self._require_inert(member)
                return
        raise self.refusal(_STEPS, node, "this module may only declare steps, which cannot act")

    def _declare(self, module: str, node: ast.stmt) -> None:
        match node:
            case ast.ImportFrom(source, names):
                if any(each.asname or self._home.get(each.name) != source for each in names):
                    raise self.refusal(module, node, "this import is outside the subset")
            case ast.Assign(_, alias):
                self.kind(module, alias)
            case ast.FunctionDef(name, decorator_list=[]):
                self._function(module, f"py_{name}", node, None)
            case ast.ClassDef(name, [], [], body, [mark]) if _is_frozen(mark):
                self.records[name] = {}
                for member in (each for each in body if not is_text(each)):
                    self._member(module, name, member)
            case _:
                raise self.refusal(module, node)

    def _member(self, module: str, record: str, node: ast.stmt) -> None:
        taken = [*self.records[record], *(x.removeprefix(f"{record}_") for x in self.functions)]
        taken += METHODS  # The rule on aliasing knows these by their names alone.
        match node:
            case ast.AnnAssign(ast.Name(name), annotation, None) if (
                name not in taken and name[0] != "_"
            ):
                self.records[record][name] = self.kind(module, annotation)
            case ast.FunctionDef(name, decorator_list=[] | [ast.Name("property")]) if (
                name not in taken and name[0] != "_"
            ):
                self._function(module, f"{record}_{name}", node, record)
            case _:
                raise self.refusal(module, node)

    def _function(self, module: str, name: str, node: ast.FunctionDef, record: str | None) -> None:
        given = node.args
        others = (
            given.defaults or given.vararg or given.kwarg or given.kwonlyargs or given.posonlyargs
        )
        if others or not node.returns or generic(node):
            raise self.refusal(module, node, "only plain, typed parameters are in the subset")
        if record and (not given.args or given.args[0].annotation):
            raise self.refusal(module, node, "a method starts with `self`, which has no type")
        parameters = {
            each.arg: (record, ())
            if record and not place
            else self.kind(module, each.annotation or each)
            for place, each in enumerate(given.args)
        }
        self.functions[name] = Declared(module, node, parameters, self.kind(module, node.returns))

    def kind(self, module: str, node: ast.AST) -> Type:
        """The type that an annotation stands for."""
        match node:
            case ast.Name(name) if name in self._aliases:
                return self.kind(module, self._aliases[name])
            case ast.Name(name) | ast.Constant(str(name)):
                if name in ("int", "bool", "str") or name in self._classes - self.steps:
                    return name, ()
            case ast.BinOp(kind, ast.BitOr(), ast.Constant(None)):
                if self.kind(module, kind)[0] != "option":
                    return "option", (self.kind(module, kind),)
            case ast.Subscript(ast.Name("list" | "set" as name), item):
                return name, (self.kind(module, item),)
            case ast.Subscript(ast.Name("dict"), ast.Tuple([ast.Name("int"), item])):
                return "dict", (self.kind(module, item),)
            case ast.Subscript(ast.Name("tuple"), ast.Tuple([first, second])):
                return "tuple", (self.kind(module, first), self.kind(module, second))
        raise self.refusal(module, node)

    def coq(self, kind: Type) -> str:
        """A type as Coq writes it. A text is the list of its code points."""
        forms = {
            "int": "nat", "bool": "bool", "str": "(seq nat)", "list": "(seq {})", "set": "(seq {})",
            "option": "(option {})", "dict": "(seq (nat * {}))", "tuple": "({} * {})",
        }  # fmt: skip
        return forms.get(kind[0], f"py_{kind[0]}").format(*map(self.coq, kind[1]))

    def _depth(self, kind: Type) -> int:
        parts = [*kind[1], *self.records.get(kind[0], {}).values()]
        return 1 + max(map(self._depth, parts), default=0)


def _is_frozen(decorator: ast.expr) -> bool:
    return ast.unparse(decorator) == "dataclass(frozen=True)"
