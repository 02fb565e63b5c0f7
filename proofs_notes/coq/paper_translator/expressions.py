"""Expressions. Each becomes a term, after some steps that may fail."""

import ast
import builtins
from ast import Attribute, BinOp, Call, Compare, Constant, Name, Subscript, UnaryOp
from collections.abc import Callable
from typing import NamedTuple

from .program import INT, UNKNOWN, Program, Refused, Type

Scope = dict[str, Type]

_ORDER: dict[type, str] = {
    ast.Eq: "==",
    ast.NotEq: "!=",
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
}


class Term(NamedTuple):
    """Coq's text, and the type as far as it matters: Coq itself checks that all fits."""

    text: str
    kind: Type = UNKNOWN


def list_of(item: Type) -> Type:
    """The type of a list."""
    return "list", (item,)


def part(kind: Type, place: int = 0) -> Type:
    """The type of what a list, a dict, an option or a pair holds."""
    return kind[1][place] if len(kind[1]) > place else UNKNOWN


class Expressions:
    """`steps` collects what must succeed, in order, before the terms have their values."""

    def __init__(self, program: Program, module: str) -> None:
        self.program, self.module = program, module
        self.calls: set[str] = set()
        self.steps: list[tuple[str, str]] = []
        self._count = 0

    def refusal(self, node: ast.AST, what: str = "this is outside the subset") -> Refused:
        """The error for this place."""
        return self.program.refusal(self.module, node, what)

    def step(self, action: str, kind: Type = UNKNOWN) -> Term:
        """The result of an action that may fail."""
        self._count += 1
        self.steps.append((f"t{self._count}", action))
        return Term(f"t{self._count}", kind)

    def block(self, make: Callable[[], str]) -> str:
        """The action that `make` writes, after the steps that it needs."""
        outer, self.steps = self.steps, []
        text = make()
        for name, action in reversed(self.steps):
            is_last = text == f"(Some {name})"
            text = f"({action})" if is_last else f"(bind ({action}) (fun {name} =>\n  {text}))"
        self.steps = outer
        return text

    def action(self, node: ast.expr, scope: Scope) -> Term:
        """An expression as an action of its own, which runs only where it is reached."""
        found: list[Term] = []

        def make() -> str:
            found.append(self.value(node, scope))
            return f"(Some {found[0].text})"

        return Term(self.block(make), found[0].kind)

    def pattern(self, target: ast.expr, kind: Type, scope: Scope) -> str:
        """Bind a name or a pair of names in the scope."""
        match target:
            case Name(name) if not self.program.is_global(name):
                scope[name] = kind
                return f"{name}'"
            case ast.Tuple([Name() as first, Name() as second]) if first.id != second.id:
                names = (
                    self.pattern(x, part(kind, i), scope) for i, x in enumerate((first, second))
                )
                return "'({}, {})".format(*names)
        raise self.refusal(target, "this cannot be bound")

    def items(self, node: ast.expr, scope: Scope) -> Term:
        """What a loop over this value gets, as a list."""
        match node:
            case Call(Name("enumerate"), [items], []):
                found = self.items(items, scope)
                return Term(
                    f"(enumerate {found.text})", list_of(("tuple", (INT, part(found.kind))))
                )
            case Call(Name("zip"), [left, right], [ast.keyword("strict", Constant(True))]):
                both = self.items(left, scope), self.items(right, scope)
                pair = "tuple", tuple(part(each.kind) for each in both)
                return self.step(f"zipped {both[0].text} {both[1].text}", list_of(pair))
            case Call(Name("reversed"), [Name() | Call(Name("range")) as items], []):
                found = self.items(items, scope)
                return Term(f"(rev {found.text})", found.kind)
            case Call(Name("range"), [size], []):
                return Term(f"(iota 0 {self.value(size, scope).text})", list_of(INT))
            case Call(Attribute(owner, "items"), [], []) if (
                found := self.value(owner, scope)
            ).kind[0] == "dict":
                return Term(found.text, list_of(("tuple", (INT, part(found.kind)))))
        found = self.value(node, scope)
        if found.kind[0] not in ("list", "dict", "deque"):
            raise self.refusal(node, "only a list or a dict can be walked")
        return (
            Term(f"(keys {found.text})", list_of(INT))
            if found.kind[0] == "dict"
            else Term(found.text, list_of(part(found.kind)))
        )

    def test(self, node: ast.expr, scope: Scope) -> str:
        """A condition. A list is true if it is not empty."""
        found = self.value(node, scope)
        return (
            f"(0 < size {found.text})"
            if found.kind[0] in ("list", "deque")
            else f"({found.text} : bool)"
        )

    def value(self, node: ast.expr, scope: Scope) -> Term:
        """The term for an expression."""

        def text(each: ast.expr) -> str:
            return self.value(each, scope).text

        match node:
            case Constant(int() as number) if type(number) is int:
                return Term(str(number), INT)
            case Constant(str() as words):
                return Term(_listed([str(ord(letter)) for letter in words]))
            case Name(name) if name in scope:
                return Term(f"{name}'", scope[name])
            case Attribute(owner, name):
                return self._member(self.value(owner, scope), name, node)
            case Subscript(owner, index):
                return self._item(self.value(owner, scope), index, scope)
            case ast.List(items):
                terms = [self.value(each, scope) for each in items]
                return Term(
                    _listed([each.text for each in terms]),
                    list_of(terms[0].kind if terms else UNKNOWN),
                )
            case ast.Tuple([first, second]):
                both = self.value(first, scope), self.value(second, scope)
                return Term(
                    f"({both[0].text}, {both[1].text})", ("tuple", (both[0].kind, both[1].kind))
                )
            case ast.Dict(keys, values) if all(keys):
                pairs = [
                    f"({text(key)}, {text(x)})" for key, x in zip(keys, values, strict=True) if key
                ]
                return Term(f"(dict_of {_listed(pairs)})", ("dict", (UNKNOWN,)))
            case ast.ListComp(element, loops):
                return self._comprehension(element, loops, scope)
            case ast.DictComp(key, value, loops):
                found = self._comprehension(ast.Tuple([key, value]), loops, scope)
                return Term(f"(dict_of {found.text})", ("dict", (part(part(found.kind), 1),)))
            case UnaryOp(ast.Not(), operand):
                return Term(f"(~~ {self.test(operand, scope)})")
            case ast.BoolOp(operator, [first, *rest]):
                left = f"({text(first)} : bool)"
                right = self.action(ast.BoolOp(operator, rest) if rest[1:] else rest[0], scope).text
                branches = (
                    (right, "Some false") if isinstance(operator, ast.And) else ("Some true", right)
                )
                return self.step("if {} then {} else {}".format(left, *branches))
            case ast.IfExp(test, yes, no):
                condition, first_, second_ = (
                    self.test(test, scope),
                    self.action(yes, scope),
                    self.action(no, scope),
                )
                kind = first_.kind if first_.kind[0] == second_.kind[0] else UNKNOWN
                return self.step(f"if {condition} then {first_.text} else {second_.text}", kind)
            case BinOp(ast.List([Constant() as item]), ast.Mult(), count):
                return Term(f"(nseq {text(count)} {text(item)})", list_of(INT))
            case BinOp(left_, ast.Add(), right_):
                return Term(f"({text(left_)} + {text(right_)})", INT)
            case BinOp(left_, ast.Sub() | ast.Mod() as operation, right_):
                name = "minus" if isinstance(operation, ast.Sub) else "modulo"
                return self.step(f"{name} {text(left_)} {text(right_)}", INT)
            case Compare(operand, [ast.Is()], [Constant(None)]):
                return Term(f"(~~ isSome {text(operand)})")
            case Compare(item_, [ast.In() | ast.NotIn() as relation], [among]):
                wanted, found = text(item_), self.value(among, scope)
                members = found.text if found.kind[0] in ("set", "list") else f"(keys {found.text})"
                sign = "in" if isinstance(relation, ast.In) else "notin"
                return Term(f"(({wanted} : nat) \\{sign} {members})")
            case Compare(left_, [relation_], [right_]) if type(relation_) in _ORDER:
                sign = _ORDER[type(relation_)]
                return Term(
                    f"({text(left_)} {sign} {text(right_)}{' :> nat' * (sign in ('==', '!='))})"
                )
            case Call():
                return self._call(node, scope)
        raise self.refusal(node)

    def _member(self, owner: Term, name: str, node: ast.expr) -> Term:
        record, function = owner.kind[0], f"{owner.kind[0]}_{name}"
        if name in self.program.records.get(record, {}):
            return Term(f"({function} {owner.text})", self.program.records[record][name])
        if (
            function in self.program.functions
            and self.program.functions[function].node.decorator_list
        ):
            return self._invoke(function, [owner.text])
        raise self.refusal(node)

    def _item(self, owner: Term, index: ast.expr, scope: Scope) -> Term:
        match owner.kind[0], index:
            case "list", UnaryOp(ast.USub(), Constant(1)):
                return self.step(f"get_last {owner.text}", part(owner.kind))
            case "list", ast.Slice(None, ast.expr() as end, None):
                return Term(f"(take {self.value(end, scope).text} {owner.text})", owner.kind)
            case ((("list" | "dict") as kind), _):
                action = "get" if kind == "list" else "lookup"
                return self.step(
                    f"{action} {owner.text} {self.value(index, scope).text}", part(owner.kind)
                )
        raise self.refusal(index, "only a list or a dict has items")

    def _invoke(self, function: str, arguments: list[str]) -> Term:
        self.calls.add(function)
        return self.step(
            f"{function} fuel {' '.join(arguments)}", self.program.functions[function].result
        )

    def _call(self, node: Call, scope: Scope) -> Term:
        def text(each: ast.expr) -> str:
            return self.value(each, scope).text

        if isinstance(node.func, Name) and self.program.is_global(name := node.func.id):
            is_builtin = name in dir(builtins)
            if not is_builtin and name not in self.program.visible[self.module]:
                raise self.refusal(node, f"{name!r} is not imported")
        match node:
            case Call(Name(name), given, []) if f"py_{name}" in self.program.functions:
                return self._invoke(f"py_{name}", list(map(text, given)))
            case Call(Name(name), given, []) if name in self.program.records:
                return Term(f"(make_{name} {' '.join(map(text, given))})", (name, ()))
            case Call(Name("set"), [], []):
                return Term("[::]", ("set", (INT,)))
            case Call(Name("len"), [Call(Name("set"), [items], [])], []):
                return Term(f"(size (undup ({self.items(items, scope).text} : seq nat)))", INT)
            case Call(Name("len"), [ast.SetComp(element, loops)], []):
                return Term(
                    f"(size (undup ({self._comprehension(element, loops, scope).text} : seq nat)))",
                    INT,
                )
            case Call(Name("len"), [Name() | Attribute() as items], []):
                return Term(f"(size {self.items(items, scope).text})", INT)
            case Call(Name("list" | "deque" as name), [items], []):
                found = self.items(items, scope)
                return Term(found.text, (name, found.kind[1]))
            case Call(Name("sorted"), [items], []):
                return Term(f"(sort leq {self.items(items, scope).text})", list_of(INT))
            case Call(Name("sorted"), [items], [ast.keyword("key", ast.Lambda(given_, key))]) if (
                ast.unparse(given_).isidentifier()
            ):
                found, inner = self.items(items, scope), dict(scope)
                name = self.pattern(Name(ast.unparse(given_)), part(found.kind), inner)
                return self.step(
                    f"sorted_by {found.text} (fun {name} => {self.action(key, inner).text})",
                    found.kind,
                )
            case Call(Name("next"), [ast.GeneratorExp(element, loops)], []):
                found = self._comprehension(element, loops, scope)
                return self.step(f"ohead {found.text}", part(found.kind))
            case Call(Name("max"), [items], []):
                return self.step(f"maximum {self.items(items, scope).text}", INT)
            case Call(Name("max" | "min" as name), [first, second], []):
                return Term(f"({name}n {text(first)} {text(second)})", INT)
            case Call(Name("abs"), [BinOp(first, ast.Sub(), second)], []):
                return Term(f"(distance {text(first)} {text(second)})", INT)
            case Call(Name("gcd"), [ast.Starred(items)], []):
                return Term(f"(foldr gcdn 0 {self.items(items, scope).text})", INT)
            case Call(Attribute(Call(Name("set"), [first], []), "isdisjoint"), [second], []):
                both = self.items(first, scope).text, self.items(second, scope).text
                return Term("(~~ has (fun x : nat => x \\in {1}) {0})".format(*both))
            case Call(Attribute(owner, method), given, []):
                return self._method(self.value(owner, scope), method, list(map(text, given)), node)
        raise self.refusal(node)

    def _method(self, owner: Term, method: str, given: list[str], node: Call) -> Term:
        match owner.kind[0], method, given:
            case "list", "copy", []:
                return owner
            case "list", "index", [item]:
                return self.step(f"index_of {owner.text} {item}", INT)
            case "list", "count", [item]:
                return Term(f"(count_mem ({item} : nat) {owner.text})", INT)
            case "dict", "get", [key, default]:
                return Term(f"(odflt {default} (lookup {owner.text} {key}))", part(owner.kind))
        function = self.program.functions.get(name := f"{owner.kind[0]}_{method}")
        if not function or function.node.decorator_list:
            raise self.refusal(node)
        return self._invoke(name, [owner.text, *given])

    def _comprehension(
        self, element: ast.expr, loops: list[ast.comprehension], scope: Scope
    ) -> Term:
        """It is worked out in full, also for `next`. If that succeeds, so does a lazy one."""
        (first, *others), inner = loops, dict(scope)
        found = self.items(first.iter, scope)
        later = {x.id for each in others for x in ast.walk(each.target) if isinstance(x, Name)}
        if first.is_async or later & set(scope):
            raise self.refusal(first.target, "a later loop of this comprehension hides a name")
        name, items = self.pattern(first.target, part(found.kind), inner), found.text
        for test in first.ifs:
            passes = self.action(test, inner).text
            items = self.step(f"those {items} (fun {name} => {passes})").text
        body = self.action(ast.ListComp(element, others) if others else element, inner)
        made = self.step(f"each {items} (fun {name} => {body.text})")
        return (
            Term(f"(flatten {made.text})", body.kind)
            if others
            else Term(made.text, list_of(body.kind))
        )


def _listed(items: list[str]) -> str:
    return f"[:: {'; '.join(items)}]" if items else "[::]"
