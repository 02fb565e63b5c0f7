"""Faulty solvers, derived mechanically from paper/. Usage: python -m faults.derive NAME [--rounds]

A solver is one change to the syntax tree, with one set of free choices. Its checks are taken out,
and it never gives itself away: where the change makes it raise or loop, it carries on as it can.
"""

import ast
import copy
import json
import sys
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from itertools import product
from pathlib import Path
from types import SimpleNamespace

import roadcolor.paper
from roadcolor.paper import records

PAPER = Path(roadcolor.paper.__file__).parent
MODULES = ["graph", "results", "spanning", "sinks", "stable_pairs", "flips", "two_cycles", "quotients", "main"]  # fmt: skip
TOPICS = {
    "sinks": "Theorem 3", "spanning": "Definition 4", "flips": "Lemmas 7 and 8", "two_cycles": "Lemma 10",
    "stable_pairs": "a loop, Lemma 3 or Lemma 9", "quotients": "Theorem 1", "main": "Main",
}  # fmt: skip
NEAR = {ast.Lt: ast.LtE, ast.Gt: ast.GtE, ast.Eq: ast.NotEq, ast.NotEq: ast.Eq}


@dataclass(frozen=True)
class Choices:
    """What the paper leaves open."""

    last_vertex: bool
    last_color: bool
    lemma_10: bool

    def __str__(self):
        ends = ["last" if last else "first" for last in (self.last_vertex, self.last_color)]
        return (
            f"{ends[0]} vertex, {ends[1]} color, {'with' if self.lemma_10 else 'without'} Lemma 10"
        )


CHOICES = [Choices(*values) for values in product([False, True], repeat=3)]


def is_bookkeeping(node):
    """Whether this is a docstring, a check, a trace, or an `if` that holds nothing else."""
    match node:
        case ast.If(_, yes, no):
            return all(map(is_bookkeeping, yes + no))
        case ast.Expr(
            ast.Constant() | ast.Call(ast.Name("trace") | ast.Attribute(ast.Name("lemmas")))
        ):
            return True
    return False


def changes(node):
    """Each way to drop or spoil one node: what it does, and the node that takes its place."""
    text = ast.unparse(node)
    if isinstance(node, ast.If | ast.IfExp):
        test = ast.unparse(node.test)
        for value, words in ((False, "never"), (True, "always")):
            forced = ast.Subscript(
                ast.Tuple([node.test, ast.Constant(value)], ast.Load()), ast.Constant(1), ast.Load()
            )
            yield f"`{test}` {words} holds", type(node)(forced, node.body, node.orelse)
    elif isinstance(node, ast.While):
        yield (
            f"`while {ast.unparse(node.test)}` runs at most once",
            ast.While(node.test, [*node.body, ast.Break()], []),
        )
    elif isinstance(node, ast.Compare) and type(node.ops[0]) in NEAR:
        other = ast.Compare(node.left, [NEAR[type(node.ops[0])]()], node.comparators)
        yield f"`{text}` becomes `{ast.unparse(other)}`", other
    elif isinstance(node, ast.Dict) and node.keys:
        for gone in range(len(node.keys)):
            other = ast.Dict(*(part[:gone] + part[gone + 1 :] for part in (node.keys, node.values)))
            yield f"`{text}` becomes `{ast.unparse(other)}`", other
    elif isinstance(node, ast.Call) and getattr(node.func, "attr", "") in (
        "last_before_root",
        "cycle_predecessor",
    ):
        yield f"`{text}` becomes `{ast.unparse(node.args[0])}`", node.args[0]
    elif isinstance(node, ast.Call) and getattr(node.func, "id", "") == "another_target":
        yield (
            f"`{text}` may keep the old target",
            ast.Subscript(node.args[0], ast.Constant(-1), ast.Load()),
        )
    elif isinstance(node, ast.Expr) or (
        isinstance(node, ast.Assign)
        and not isinstance(node.targets[0], ast.Name)
        and "[" in ast.unparse(node.targets[0])
    ):
        yield f"`{text}` is left out", ast.Pass()


def working_parts(function):
    idle = {part for node in ast.walk(function) if is_bookkeeping(node) for part in ast.walk(node)}
    return [node for node in ast.walk(function) if node not in idle]


@cache
def tree_of(module):
    return ast.parse((PAPER / f"{module}.py").read_text())


@cache
def mistakes():
    """For each mistake's name: its module, the place of the node in a walk, and the new node."""
    found = {}
    for module in TOPICS:
        place = {id(node): index for index, node in enumerate(ast.walk(tree_of(module)))}
        for function in ast.walk(tree_of(module)):
            for node in working_parts(function) if isinstance(function, ast.FunctionDef) else ():
                for what, other in changes(node):
                    name = f"{TOPICS[module]}: in {function.name}, {what}"
                    while name in found:
                        name += " again"
                    found[name] = module, place[id(node)], other
    return found


def faults():
    """The name of every solver. A mistake in Lemma 10 needs that lemma."""
    return [
        f"{name} ({c})"
        for name, (module, _, _) in mistakes().items()
        for c in CHOICES
        if c.lemma_10 or module != "two_cycles"
    ]


class Rewriter(ast.NodeTransformer):
    def __init__(self, old, new):
        self.old, self.new = old, new

    def visit(self, node):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("roadcolor"):
            return None
        node = self.generic_visit(copy.deepcopy(self.new) if node is self.old else node)
        if isinstance(node, ast.While | ast.For):
            node.body.insert(0, ast.parse("spend()").body[0])
        return node


@cache
def compiled(module, mistake):
    tree = copy.deepcopy(tree_of(module))
    _, place, new = mistakes()[mistake] if mistake else (None, None, None)
    old = None if place is None else list(ast.walk(tree))[place]
    return compile(ast.fix_missing_locations(Rewriter(old, new).visit(tree)), module, "exec")


class Unchecked:
    def __getattr__(self, name):
        return lambda *arguments: None


def build(mistake, lemma_10):
    """All of paper/ in one namespace."""
    fuel, forests = [0], []

    def spend():
        fuel[0] -= 1
        if fuel[0] < 0:
            raise TimeoutError

    space = vars(records) | {
        "lemmas": Unchecked(),
        "trace": lambda step: forests.extend([step.forest] if hasattr(step, "forest") else []),
        "full_checks": lambda: False,
        "spend": spend,
        "fuel": fuel,
        "__name__": __name__,
    }
    for module in MODULES:
        exec(
            compiled(module, mistake if mistake and mistakes()[mistake][0] == module else None),
            space,
        )
    if not lemma_10:
        space["two_cycles_with_intersection"] = lambda G: None
    one_maximal_tree, flips = space["one_maximal_tree"], space["flips"]

    def a_few_flips(A, R):
        if len(forests) > len(A) + 2:
            raise TimeoutError
        return flips(A, R)

    def as_far_as_it_gets(A):
        forests.clear()
        with suppress(Exception):
            return one_maximal_tree(A)
        return forests[-1]

    space |= {"one_maximal_tree": as_far_as_it_gets, "flips": a_few_flips}
    return SimpleNamespace(**space)


def solver(name):
    """The function from rows to an answer with rounds. A name that is only choices has no mistake."""
    mistake, _, words = name.rpartition("(")
    choices = next(c for c in CHOICES if f"{c})" == words)
    paper = build(mistake.strip(), choices.lemma_10)

    def answer(rows):
        last = len(rows) - 1

        def turned(table):
            return (
                [[last - t for t in row] for row in reversed(table)]
                if choices.last_vertex
                else table
            )

        graph = turned([row[::-1] if choices.last_color else row.copy() for row in rows])
        paper.fuel[0] = 2000 + 100 * len(rows) ** 2 * len(rows[0])
        try:
            found = paper.main(graph, False)
            sinks, solutions, graph = found.sinks, found.solved, found.coloring
        except Exception:
            return {"transitions": rows, "rounds": [{"transitions": rows}]}
        if not solutions:
            return {"impossible": True}
        connected = len(sinks[0].vertices) == len(rows)
        rounds = [
            {"transitions": r.rows, "pair": list(r.pair), "classes": r.class_of, "tree": r.by_tree}
            for r in solutions[0].rounds
        ]
        if rounds and choices.last_vertex:
            first = rounds[0]
            first.update(
                transitions=turned(first["transitions"]),
                pair=[last - v for v in first["pair"]],
                classes=first["classes"][::-1],
            )
        return {"transitions": turned(graph), "rounds": rounds if connected else []}

    answer.paper = paper
    return answer


def without_rounds(answer):
    return {key: value for key, value in answer.items() if key != "rounds"}


if __name__ == "__main__":
    solve = solver(sys.argv[1])
    for line in sys.stdin:
        found = solve(json.loads(line)["successors"])
        print(json.dumps(found if "--rounds" in sys.argv else without_rounds(found)), flush=True)
