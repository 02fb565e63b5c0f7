"""Expressions. Each becomes a term, after some steps that may fail.

Every term has a type, and is refused wherever another type is wanted. So Python's own conversions,
such as the truth of a number, never matter.
"""

import ast
import builtins
from ast import Attribute, BinOp, Call, Compare, Constant, Name, Subscript, UnaryOp
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from .kinds import BOOL, INT, NOTHING, STR, Type, common, is_whole, list_of, pair_of, part, shown
from .program import Program, Refused

Scope = dict[str, Type]

_COMPARISONS: dict[type, str] = {
    ast.Eq: "({} == {} :> nat)",
    ast.NotEq: "({} != {} :> nat)",
    ast.Lt: "({} < {})",
    ast.LtE: "({} <= {})",
    ast.Gt: "({} > {})",
    ast.GtE: "({} >= {})",
}


class Term(NamedTuple):
    """Coq's text, and the type that the value has in Python."""

    text: str
    kind: Type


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

    def fit(self, found: Type, wanted: Type, node: ast.AST) -> Type:
        """The type that both are."""
        if kind := common(found, wanted):
            return kind
        raise self.refusal(node, f"this is {shown(found)}, where {shown(wanted)} is needed")

    def typed(self, node: ast.expr, wanted: Type, scope: Scope) -> str:
        """The text of an expression that must have this type."""
        found = self.value(node, scope)
        self.fit(found.kind, wanted, node)
        return found.text

    def step(self, action: str, kind: Type) -> Term:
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

    def action(self, node: ast.expr, scope: Scope, wanted: Type = NOTHING) -> Term:
        """An expression as an action of its own, which runs only where it is reached."""
        found: list[Term] = []

        def make() -> str:
            found.append(self.value(node, scope))
            return f"(Some {found[0].text})"

        return Term(self.block(make), self.fit(found[0].kind, wanted, node))

    def pattern(self, target: ast.expr, kind: Type, scope: Scope) -> str:
        """Bind a name or a pair of names in the scope."""
        match target:
            case Name(name) if not self.program.is_global(name):
                if not is_whole(kind):
                    raise self.refusal(target, "an empty value needs a declared type")
                scope[name] = kind
                return f"{name}'"
            case ast.Tuple([Name() as first, Name() as second]) if first.id != second.id:
                kind = self.fit(kind, pair_of(NOTHING, NOTHING), target)
                left = self.pattern(first, part(kind, 0), scope)
                return f"'({left}, {self.pattern(second, part(kind, 1), scope)})"
        raise self.refusal(target, "this cannot be bound")

    def items(self, node: ast.expr, scope: Scope) -> Term:
        """What a loop over this value gets, as a list."""
        match node:
            case Call(Name("enumerate"), [items], []):
                found = self.items(items, scope)
                return Term(f"(enumerate {found.text})", list_of(pair_of(INT, part(found.kind))))
            case Call(Name("zip"), [left, right], [ast.keyword("strict", Constant(True))]):
                first, second = self.items(left, scope), self.items(right, scope)
                pair = pair_of(part(first.kind), part(second.kind))
                return self.step(f"zipped {first.text} {second.text}", list_of(pair))
            case Call(Name("reversed"), [Name() | Call(Name("range")) as items], []):
                found = self.items(items, scope)
                return Term(f"(rev {found.text})", found.kind)
            case Call(Name("range"), [size], []):
                return Term(f"(iota 0 {self.typed(size, INT, scope)})", list_of(INT))
            case Call(Attribute(owner, "items"), [], []):
                found = self.value(owner, scope)
                kind = self.fit(found.kind, ("dict", (NOTHING,)), owner)
                return Term(found.text, list_of(pair_of(INT, part(kind))))
        found = self.value(node, scope)
        if found.kind[0] == "dict":
            return Term(f"(keys {found.text})", list_of(INT))
        if found.kind[0] not in ("list", "deque"):
            raise self.refusal(node, "only a list or a dict can be walked")
        return Term(found.text, list_of(part(found.kind)))

    def numbers(self, node: ast.expr, scope: Scope) -> str:
        """The same, for a loop that must get numbers."""
        found = self.items(node, scope)
        self.fit(found.kind, list_of(INT), node)
        return found.text

    def test(self, node: ast.expr, scope: Scope) -> str:
        """A condition. A list is true if it is not empty."""
        found = self.value(node, scope)
        if found.kind[0] in ("list", "deque"):
            return f"(0 < size {found.text})"
        self.fit(found.kind, BOOL, node)
        return f"({found.text} : bool)"

    def value(self, node: ast.expr, scope: Scope) -> Term:
        """The term for an expression."""

        def number(each: ast.expr) -> str:
            return self.typed(each, INT, scope)

        match node:
            case Constant(int() as whole) if type(whole) is int:
                return Term(str(whole), INT)
            case Constant(str() as words):
                return Term(_listed([str(ord(letter)) for letter in words]), STR)
            case Name(name) if name in scope:
                return Term(f"{name}'", scope[name])
            case Attribute(owner, name):
                return self._member(self.value(owner, scope), name, node)
            case Subscript(owner, index):
                return self._item(self.value(owner, scope), index, scope)
            case ast.List(items):
                terms = [self.value(each, scope) for each in items]
                return Term(_listed([x.text for x in terms]), list_of(self._one_type(terms, node)))
            case ast.Tuple([first, second]):
                a, b = self.value(first, scope), self.value(second, scope)
                return Term(f"({a.text}, {b.text})", pair_of(a.kind, b.kind))
            case ast.Dict(keys, values) if all(keys):
                pairs = [
                    (number(k), self.value(x, scope))
                    for k, x in zip(keys, values, strict=True)
                    if k
                ]
                text = _listed([f"({key}, {term.text})" for key, term in pairs])
                kind = self._one_type((term for _, term in pairs), node)
                return Term(f"(dict_of {text})", ("dict", (kind,)))
            case ast.ListComp(element, loops):
                return self._comprehension(element, loops, scope)
            case ast.DictComp(key, value, loops):
                found = self._comprehension(
                    ast.copy_location(ast.Tuple([key, value]), node), loops, scope
                )
                self.fit(part(part(found.kind)), INT, key)
                return Term(f"(dict_of {found.text})", ("dict", (part(part(found.kind), 1),)))
            case UnaryOp(ast.Not(), operand):
                return Term(f"(~~ {self.test(operand, scope)})", BOOL)
            case ast.BoolOp(operator, [first, *rest]):
                left = f"({self.typed(first, BOOL, scope)} : bool)"
                others = ast.BoolOp(operator, rest) if rest[1:] else rest[0]
                right = self.action(others, scope, BOOL).text
                if isinstance(operator, ast.And):
                    return self.step(f"if {left} then {right} else Some false", BOOL)
                return self.step(f"if {left} then Some true else {right}", BOOL)
            case ast.IfExp(test, yes, no):
                condition = self.test(test, scope)
                a = self.action(yes, scope)
                b = self.action(no, scope, a.kind)
                return self.step(f"if {condition} then {a.text} else {b.text}", b.kind)
            case BinOp(ast.List([Constant() as item]), ast.Mult(), count):
                return Term(f"(nseq {number(count)} {number(item)})", list_of(INT))
            case BinOp(first, ast.Add(), second):
                return Term(f"({number(first)} + {number(second)})", INT)
            case BinOp(first, ast.Sub() | ast.Mod() as operation, second):
                name = "minus" if isinstance(operation, ast.Sub) else "modulo"
                return self.step(f"{name} {number(first)} {number(second)}", INT)
            case Compare(operand, [ast.Is()], [Constant(None)]):
                return Term(
                    f"(~~ isSome {self.typed(operand, ('option', (NOTHING,)), scope)})", BOOL
                )
            case Compare(first, [ast.In() | ast.NotIn() as relation], [among]):
                sign = "in" if isinstance(relation, ast.In) else "notin"
                return Term(
                    f"(({number(first)} : nat) \\{sign} {self._members(among, scope)})", BOOL
                )
            case Compare(first, [order], [second]) if type(order) in _COMPARISONS:
                return Term(_COMPARISONS[type(order)].format(number(first), number(second)), BOOL)
            case Call():
                return self._call(node, scope)
        raise self.refusal(node)

    def _one_type(self, terms: Iterable[Term], node: ast.expr) -> Type:
        kind = NOTHING
        for term in terms:
            kind = self.fit(term.kind, kind, node)
        return kind

    def _members(self, node: ast.expr, scope: Scope) -> str:
        found = self.value(node, scope)
        if found.kind[0] == "dict":
            return f"(keys {found.text})"
        self.fit(found.kind, ("set" if found.kind[0] == "set" else "list", (INT,)), node)
        return found.text

    def _member(self, owner: Term, name: str, node: ast.expr) -> Term:
        record, function = owner.kind[0], f"{owner.kind[0]}_{name}"
        if name in self.program.records.get(record, {}):
            return Term(f"({function} {owner.text})", self.program.records[record][name])
        declared = self.program.functions.get(function)
        if not declared or not declared.node.decorator_list:
            raise self.refusal(node)
        return self._invoke(function, [owner], node)

    def _item(self, owner: Term, index: ast.expr, scope: Scope) -> Term:
        match owner.kind[0], index:
            case "list", UnaryOp() if ast.unparse(index) == "-1":
                return self.step(f"get_last {owner.text}", part(owner.kind))
            case "list", ast.Slice(None, ast.expr() as end, None):
                return Term(f"(take {self.typed(end, INT, scope)} {owner.text})", owner.kind)
            case ((("list" | "dict") as kind), _):
                action = "get" if kind == "list" else "lookup"
                place = self.typed(index, INT, scope)
                return self.step(f"{action} {owner.text} {place}", part(owner.kind))
        raise self.refusal(index, "only a list or a dict has items")

    def _arguments(self, given: Sequence[Term], wanted: dict[str, Type], node: ast.expr) -> str:
        if len(given) != len(wanted):
            raise self.refusal(node, f"this takes {len(wanted)} arguments")
        for term, kind in zip(given, wanted.values(), strict=True):
            self.fit(term.kind, kind, node)
        return " ".join(term.text for term in given)

    def _invoke(self, function: str, given: Sequence[Term], node: ast.expr) -> Term:
        self.calls.add(function)
        declared = self.program.functions[function]
        arguments = self._arguments(given, declared.parameters, node)
        return self.step(f"{function} fuel {arguments}", declared.result)

    def _call(self, node: Call, scope: Scope) -> Term:
        def number(each: ast.expr) -> str:
            return self.typed(each, INT, scope)

        def terms(given: list[ast.expr]) -> list[Term]:
            return [self.value(each, scope) for each in given]

        if isinstance(node.func, Name) and self.program.is_global(name := node.func.id):
            is_builtin = name in dir(builtins)
            if not is_builtin and name not in self.program.visible[self.module]:
                raise self.refusal(node, f"{name!r} is not imported")
        match node:
            case Call(Name(name), given, []) if f"py_{name}" in self.program.functions:
                return self._invoke(f"py_{name}", terms(given), node)
            case Call(Name(name), given, []) if name in self.program.records:
                fields = self._arguments(terms(given), self.program.records[name], node)
                return Term(f"(make_{name} {fields})", (name, ()))
            case Call(Name("set"), [], []):
                return Term("[::]", ("set", (INT,)))
            case Call(Name("len"), [Call(Name("set"), [items], [])], []):
                return Term(f"(size (undup ({self.numbers(items, scope)} : seq nat)))", INT)
            case Call(Name("len"), [ast.SetComp(element, loops)], []):
                found = self._comprehension(element, loops, scope)
                self.fit(part(found.kind), INT, element)
                return Term(f"(size (undup ({found.text} : seq nat)))", INT)
            case Call(Name("len"), [Name() | Attribute() as items], []):
                return Term(f"(size {self.items(items, scope).text})", INT)
            case Call(Name("list" | "deque" as name), [items], []):
                found = self.items(items, scope)
                return Term(found.text, (name, found.kind[1]))
            case Call(Name("sorted"), [items], []):
                return Term(f"(sort leq {self.numbers(items, scope)})", list_of(INT))
            case Call(Name("sorted"), [items], [ast.keyword("key", ast.Lambda(given_, key))]) if (
                ast.unparse(given_).isidentifier()
            ):
                found, inner = self.items(items, scope), dict(scope)
                item = ast.copy_location(Name(ast.unparse(given_)), node)
                name = self.pattern(item, part(found.kind), inner)
                keys = self.action(key, inner, INT).text
                return self.step(f"sorted_by {found.text} (fun {name} => {keys})", found.kind)
            case Call(Name("next"), [ast.GeneratorExp(element, loops)], []):
                found = self._comprehension(element, loops, scope)
                return self.step(f"ohead {found.text}", part(found.kind))
            case Call(Name("max"), [items], []):
                return self.step(f"maximum {self.numbers(items, scope)}", INT)
            case Call(Name("max" | "min" as name), [first, second], []):
                return Term(f"({name}n {number(first)} {number(second)})", INT)
            case Call(Name("abs"), [BinOp(first, ast.Sub(), second)], []):
                return Term(f"(distance {number(first)} {number(second)})", INT)
            case Call(Name("gcd"), [ast.Starred(items)], []):
                return Term(f"(foldr gcdn 0 {self.numbers(items, scope)})", INT)
            case Call(Attribute(Call(Name("set"), [first], []), "isdisjoint"), [second], []):
                both = self.numbers(first, scope), self.numbers(second, scope)
                return Term("(~~ has (fun x : nat => x \\in {1}) {0})".format(*both), BOOL)
            case Call(Attribute(owner, method), given, []):
                return self._method(self.value(owner, scope), method, terms(given), node)
        raise self.refusal(node)

    def _method(self, owner: Term, method: str, given: list[Term], node: Call) -> Term:
        match owner.kind[0], method, given:
            case "list", "copy", []:
                return owner
            case "list", "index" | "count", [item]:
                self.fit(pair_of(owner.kind, item.kind), pair_of(list_of(INT), INT), node)
                if method == "index":
                    return self.step(f"index_of {owner.text} {item.text}", INT)
                return Term(f"(count_mem ({item.text} : nat) {owner.text})", INT)
            case "dict", "get", [key, default]:
                self.fit(key.kind, INT, node)
                kind = self.fit(default.kind, part(owner.kind), node)
                return Term(f"(odflt {default.text} (lookup {owner.text} {key.text}))", kind)
        function = self.program.functions.get(name := f"{owner.kind[0]}_{method}")
        if not function or function.node.decorator_list:
            raise self.refusal(node)
        return self._invoke(name, [owner, *given], node)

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
            passes = self.action(test, inner, BOOL).text
            items = self.step(f"those {items} (fun {name} => {passes})", found.kind).text
        body = self.action(ast.ListComp(element, others) if others else element, inner)
        made = self.step(f"each {items} (fun {name} => {body.text})", list_of(body.kind))
        return Term(f"(flatten {made.text})", body.kind) if others else made


def _listed(items: list[str]) -> str:
    return f"[:: {'; '.join(items)}]" if items else "[::]"
