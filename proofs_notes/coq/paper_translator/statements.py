"""Statements. A loop passes on the variables that it changes, and so does an `if`."""

import ast
from ast import Assign, Attribute, Call, Compare, Constant, Expr, If, Name, Subscript
from collections.abc import Callable
from typing import NamedTuple

from translate import is_text

from .aliasing import changed_by, first_alias
from .expressions import Expressions, Scope, Term
from .kinds import INT, NOTHING, part
from .program import Program

Ending = Callable[[Scope], str]

_IN_CHECKS = (
    Name,
    Attribute,
    Constant,
    Call,
    ast.List,
    ast.Tuple,
    ast.BinOp,
    ast.Add,
    Compare,
    ast.Eq,
    ast.Load,
)


class Exits(NamedTuple):
    """What follows the end of a block, a `break` and a `return`, where these are allowed."""

    end: Ending | None
    breaks: Ending | None = None
    returns: str | None = None  # It has a place for the result.


class Function(Expressions):
    """One function or method."""

    def __init__(self, program: Program, name: str) -> None:
        self.name, self.declared = name, program.functions[name]
        super().__init__(program, self.declared.module)

    def definition(self) -> str:
        """Its definition in Coq."""
        _, node, parameters, result = self.declared
        node.body, coq = self._without_checks(node.body), self.program.coq
        functions = self.program.functions
        numbers = {name for name in functions if functions[name].result == INT}
        if alias := first_alias(node, lambda name: f"py_{name}" in numbers):
            raise self.refusal(alias, "this could change a list that has another name")
        scope: Scope = {}
        names = [
            f"({self.pattern(ast.copy_location(Name(x), node), kind, scope)} : {coq(kind)})"
            for x, kind in parameters.items()
        ]
        body = self.statements(node.body, scope, Exits(None, None, "(Some {})"))
        return (
            f"Definition {self.name} (fuel : nat) {' '.join(names)} : option {coq(result)} :=\n"
            f"  {body}."
        )

    def _without_checks(self, body: list[ast.stmt]) -> list[ast.stmt]:
        """Checks and traces are statements of their own, so nothing can use their results."""
        kept: list[ast.stmt] = []
        for node in (each for each in body if not is_text(each)):
            if isinstance(node, If | ast.For | ast.While):
                node.body, node.orelse = map(self._without_checks, (node.body, node.orelse))
            match node:
                case Expr(Call(Name("trace") | Attribute(Name("lemmas"))) as check) | If(
                    check, [], []
                ):
                    for each in ast.walk(check):
                        if not isinstance(each, _IN_CHECKS) or (
                            isinstance(each, Call) and not self._only_looks(each.func)
                        ):
                            raise self.refusal(node, "a check or a trace may only look")
                case _:
                    kept.append(node)
        return kept

    def _only_looks(self, function: ast.expr) -> bool:
        match function:
            case Name(name):
                return name in ("trace", "full_checks", "len") or name in self.program.steps
            case Attribute(Name("lemmas"), name):
                return not name.startswith("_")
        return False

    def statements(self, body: list[ast.stmt], scope: Scope, exits: Exits) -> str:
        """The action of these statements, and of whatever follows them."""
        scope = dict(scope)
        return self.block(lambda: self._statements(body, scope, exits))

    def _statements(self, body: list[ast.stmt], scope: Scope, exits: Exits) -> str:
        if not body:
            if not exits.end:
                raise self.refusal(self.declared.node, "this may end without a `return`")
            return exits.end(scope)
        node, *rest = body
        match node:
            case ast.Return(ast.expr() as result) if exits.returns and not rest:
                return exits.returns.format(self._result(result, scope))
            case ast.Break() if exits.breaks and not rest:
                return exits.breaks(scope)
            case If(test, yes, no) if _jumps(yes) and not no:
                # What follows the `if` also follows its body, unless that ends in a jump.
                more = [] if isinstance(yes[-1], ast.Return | ast.Break) else rest
                return self._branches(test, yes + more, rest, scope, exits)
            case If(test, yes, no):
                names = [
                    x
                    for x in _assigned([node])
                    if x in scope or x in set(_assigned(yes)) & set(_assigned(no))
                ]
                ends: list[Scope] = []

                def join(inner: Scope) -> str:
                    ends.append(inner)
                    return f"(Some {self._state(names, ends[0], inner, node)})"

                self.steps.append(
                    (_binder(names), self._branches(test, yes, no, scope, Exits(join)))
                )
                scope |= {name: ends[0][name] for name in names}
            case ast.For(target, items, inside, []):
                return self._for(target, items, inside, rest, scope, exits)
            case ast.While(test, inside, []):
                names = [name for name in _assigned(inside) if name in scope]
                inner = Exits(
                    lambda end: f"(Some (true, {self._state(names, scope, end, node)}))",
                    lambda end: f"(Some (false, {self._state(names, scope, end, node)}))",
                )
                turn = self._branches(test, inside, [ast.Break()], scope, inner)
                action = f"while_loop fuel {_tuple(names)} (fun {_binder(names)} =>\n  {turn})"
                self.steps.append((_binder(names), action))
            case _:
                self._simple(node, scope)
        return self._statements(rest, scope, exits)

    def _state(self, names: list[str], start: Scope, end: Scope, node: ast.AST) -> str:
        """The variables that a block passes on. Each has one type, whichever way was taken."""
        for name in names:
            if name not in end or end[name] != start.get(name):
                raise self.refusal(node, f"{name!r} may be unset here, or have one of two types")
        return _tuple(names)

    def _result(self, node: ast.expr, scope: Scope) -> str:
        result = self.declared.result
        if result[0] != "option":
            return self.typed(node, result, scope)
        is_none = isinstance(node, Constant) and node.value is None
        return "None" if is_none else f"(Some {self.typed(node, part(result), scope)})"

    def _branches(
        self, test: ast.expr, yes: list[ast.stmt], no: list[ast.stmt], scope: Scope, exits: Exits
    ) -> str:
        """Where a variable is known not to be None, it stands for its value."""
        match test:
            case Compare(Name(name), [ast.Is() | ast.IsNot() as relation], [Constant(None)]) if (
                name in scope
            ):
                none, some = (yes, no) if isinstance(relation, ast.Is) else (no, yes)
                kind = self.fit(scope[name], ("option", (NOTHING,)), test)
                known = self.statements(some, scope | {name: part(kind)}, exits)
                missing = self.statements(none, scope, exits)
                return f"(if {name}' is Some {name}' then {known} else {missing})"

        def choice() -> str:
            condition = self.test(test, scope)
            first, second = (self.statements(body, scope, exits) for body in (yes, no))
            return f"(if {condition} then {first}\n  else {second})"

        return self.block(choice)

    def _for(
        self,
        target: ast.expr,
        items: ast.expr,
        inside: list[ast.stmt],
        rest: list[ast.stmt],
        scope: Scope,
        exits: Exits,
    ) -> str:
        if any(isinstance(x, Name) and x.id in scope for x in ast.walk(target)):
            raise self.refusal(target, "this name is in use")
        found, inner = self.items(items, scope), dict(scope)
        names = [name for name in _assigned(inside) if name in scope]
        item = self.pattern(target, part(found.kind), inner)
        head = f"{found.text} {_tuple(names)} (fun {item} {_binder(names)} =>"

        def state(end: Scope) -> str:
            return self._state(names, scope, end, target)

        if not any(isinstance(x, ast.Return) for each in inside for x in ast.walk(each)):
            turn = self.statements(inside, inner, Exits(lambda end: f"(Some {state(end)})"))
            self.steps.append((_binder(names), f"for_loop {head}\n  {turn})"))
            return self._statements(rest, scope, exits)
        if not exits.returns:
            raise self.refusal(target, "a loop that returns is outside the subset here")
        turn = self.statements(
            inside, inner, Exits(lambda end: f"(Some (inl {state(end)}))", None, "(Some (inr {}))")
        )
        outcome, after = (
            self.step(f"for_until {head}\n  {turn})", NOTHING).text,
            self.statements(rest, scope, exits),
        )
        returned = exits.returns.format("result")
        return (
            f"(match {outcome} with inr result => {returned} | inl {_tuple(names)} => {after} end)"
        )

    def _simple(self, node: ast.stmt, scope: Scope) -> None:
        match node:
            case Assign([target], Call(Attribute(Name(name), "popleft"), [], [])) if (
                scope.get(name, INT)[0] == "deque"
            ):
                self.steps.append((f"'(popped, {name}')", f"pop_left {name}'"))
                self._assign(target, Term("popped", part(scope[name])), scope)
            case Assign([ast.Tuple([first, second])], ast.Tuple([left, right])):
                both = [self.value(each, scope) for each in (left, right)]
                both = [self.step(f"Some {each.text}", each.kind) for each in both]
                self._assign(first, both[0], scope)
                self._assign(second, both[1], scope)
            case Assign([target], value):
                self._assign(target, self.value(value, scope), scope)
            case ast.AnnAssign(target, annotation, ast.expr() as value):
                kind = self.program.kind(self.module, annotation)
                text = f"({self.typed(value, kind, scope)} : {self.program.coq(kind)})"
                self._assign(target, Term(text, kind), scope)
            case Expr(Call(Attribute(owner, method), [argument], [])):
                old = self.value(owner, scope)
                forms = {
                    ("list", "append"): "(rcons {0} {1})", ("deque", "append"): "(rcons {0} {1})",
                    ("deque", "extend"): "({0} ++ {1})", ("set", "add"): "({1} :: {0})",
                }  # fmt: skip
                if not (form := forms.get((old.kind[0], method))):
                    raise self.refusal(node)
                new = (self.items if method == "extend" else self.value)(argument, scope)
                item = part(new.kind) if method == "extend" else new.kind
                self.fit(item, part(old.kind), argument)
                self._assign(owner, Term(form.format(old.text, new.text), old.kind), scope)
            case _:
                raise self.refusal(node)

    def _assign(self, target: ast.expr, value: Term, scope: Scope) -> None:
        if not isinstance(target, Subscript):
            self.steps.append((self.pattern(target, value.kind, scope), f"Some {value.text}"))
            return
        owner, index = self.value(target.value, scope), self.typed(target.slice, INT, scope)
        if owner.kind[0] not in ("list", "dict"):
            raise self.refusal(target)
        self.fit(value.kind, part(owner.kind), target)
        given = f"{owner.text} {index} {value.text}"
        new = (
            self.step(f"put {given}", owner.kind).text
            if owner.kind[0] == "list"
            else f"(store {given})"
        )
        self._assign(target.value, Term(new, owner.kind), scope)


def _jumps(body: list[ast.stmt]) -> bool:
    """Whether a `return` or a `break` leaves this block, outside any loop within it."""
    return any(
        isinstance(node, ast.Return | ast.Break) or (isinstance(node, If) and _jumps(node.body))
        for node in body
    )


def _assigned(body: list[ast.stmt]) -> list[str]:
    """The variables that these statements bind or change, in the order of the alphabet."""
    nodes = [each for node in body for each in ast.walk(node)]
    hidden = {
        x for each in nodes if isinstance(each, ast.comprehension) for x in ast.walk(each.target)
    }
    bound = {
        x.id
        for x in nodes
        if isinstance(x, Name) and isinstance(x.ctx, ast.Store) and x not in hidden
    }
    return sorted(bound | {name for node in body for name, _, _ in changed_by(node)})


def _tuple(names: list[str]) -> str:
    return "({})".format(", ".join(f"{name}'" for name in names)) if names else "tt"


def _binder(names: list[str]) -> str:
    return f"'{_tuple(names)}" if names[1:] else f"{names[0]}'" if names else "_"
