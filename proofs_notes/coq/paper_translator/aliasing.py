"""A list in Python can change under another name, and one in Coq cannot. This refuses such code.

A function may change only what it has made itself. It may not give that a second name, or put it
into something else, until it has changed it for the last time.
"""

import ast
from collections.abc import Callable, Iterator

CHANGES = ("append", "add", "extend", "popleft")

_READING_METHODS = ("index", "count", "copy")
METHODS = (*CHANGES, *_READING_METHODS)
_LOOPS = (ast.For, ast.While)


def changed_by(node: ast.AST) -> Iterator[tuple[str, int, ast.AST]]:
    """Each variable whose contents change here, how many levels down, and the node that does it."""
    for part in ast.walk(node):
        match part:
            case ast.Subscript(owner, _, ast.Store()):
                pass
            case ast.Call(ast.Attribute(owner, method)) if method in CHANGES:
                pass
            case _:
                continue
        depth = 1
        while isinstance(owner, ast.Subscript):
            owner, depth = owner.value, depth + 1
        yield ast.unparse(owner), depth, part


def first_alias(function: ast.FunctionDef, gives_number: Callable[[str], bool]) -> ast.AST | None:
    """A place that breaks the rule. `gives_number` tells the functions that keep no argument."""
    parent = {child: node for node in ast.walk(function) for child in ast.iter_child_nodes(node)}

    def around(node: ast.AST) -> Iterator[ast.AST]:
        while node in parent:
            yield (node := parent[node])

    changes = list(changed_by(function))
    for name, depth, change in changes:
        uses = [x for x in ast.walk(function) if isinstance(x, ast.Name) and x.id == name]
        bindings = [x for x in uses if isinstance(x.ctx, ast.Store)]
        if not bindings or name in (each.arg for each in function.args.args):
            return change
        for binding in bindings:
            if _levels_made(_value_of(binding, parent)) < depth:
                return binding
        # What is stored one level up must be new too.
        if depth > 1 and any(other == name and level < depth for other, level, _ in changes):
            return change
        loops = [x for x in around(change) if isinstance(x, _LOOPS)]
        if any(isinstance(x, ast.For) and set(uses) & set(ast.walk(x.iter)) for x in loops):
            return change
        # A loop repeats the change on the same list, unless it makes the list anew each time.
        loops = [x for x in loops if not all(x in around(binding) for binding in bindings)]
        statement = next(x for x in around(change) if isinstance(x, ast.stmt))
        for use in (x for x in uses if isinstance(x.ctx, ast.Load)):
            is_later = use.lineno > (statement.end_lineno or 0) and not set(loops) & set(
                around(use)
            )
            is_returned = any(isinstance(x, ast.Return) for x in around(use))
            if not (is_later or is_returned or _only_reads(use, depth, parent, gives_number)):
                return use
    return None


def _value_of(binding: ast.AST, parent: dict[ast.AST, ast.AST]) -> ast.AST | None:
    match parent[binding], parent[parent[binding]]:
        case ((ast.Assign([_], value) | ast.AnnAssign(_, _, value)), _):
            return value
        case ast.Tuple(targets), ast.Assign([_], ast.Tuple(values)) if len(targets) == len(values):
            return next(x for target, x in zip(targets, values, strict=True) if target is binding)
    return None


def _levels_made(value: ast.AST | None) -> int:
    """How many levels of this value are certainly new."""
    match value:
        case ast.ListComp(element):
            return 1 + _levels_made(element)
        case ast.List() | ast.Dict() | ast.BinOp(ast.List(), ast.Mult()):
            return 1
        case ast.Call(ast.Name("list" | "set" | "deque") | ast.Attribute(_, "copy")):
            return 1
    return 0


def _only_reads(
    use: ast.AST, depth: int, parent: dict[ast.AST, ast.AST], gives_number: Callable[[str], bool]
) -> bool:
    """Whether this use keeps nothing of the first `depth` levels."""
    match outer := parent[use]:
        case ast.Subscript(owner, index) if owner is use:
            rest = depth if isinstance(index, ast.Slice) and depth > 1 else depth - 1
            return not rest or _only_reads(outer, rest, parent, gives_number)
        case ast.Attribute(_, method):
            return method in CHANGES or (depth == 1 and method in _READING_METHODS)
        case ast.Call(ast.Name(name)):
            return name == "len" or gives_number(name)
    return isinstance(outer, ast.Compare | ast.While)
