"""Writes typed programs at random. Now and then a part gets another type than its place wants.

So most programs are inside a subset, and the others are just beyond its edge.
"""

import re
from random import Random

VALUES = {
    "int": lambda r: r.randrange(4),
    "bool": lambda r: r.random() < 0.5,
    "list[int]": lambda r: [r.randrange(4) for _ in range(r.choice([0, 1, 3, 4, 4]))],
    "list[list[int]]": lambda r: [VALUES["list[int]"](r) for _ in range(r.choice([0, 2, 4]))],
}
PARAMETERS = {"n": "int", "b": "bool", "xs": "list[int]", "rows": "list[list[int]]"}
TYPES = {
    "I": "int",
    "B": "bool",
    "L": "list[int]",
    "M": "list[list[int]]",
    "O": "int | None",
    "D": "dict[int, int]",
    "S": "set[int]",
    "Q": "deque[int]",
    "P": "tuple[int, int]",
    "T": "str",
    "R": "Box",
}

# In a form, <I> is any expression of that type, and <I+> may also use the new variable $.
# <=L> is a variable of that type.
SHARED = {
    "I": [
        "(<I> + <I>)",
        "(<I> % <I>)",
        "<L>[<I>]",
        "len(<=L>)",
        "max(<L>)",
        "(<L>).count(<I>)",
        "len(set(<L>))",
        "len({<I+> for $ in <L>})",
        "(<I> if <B> else <I>)",
    ],
    "B": [
        *(f"(<I> {sign} <I>)" for sign in ("==", "!=", "<", "<=", ">", ">=")),
        "(<I> in <L>)",
        "(<I> not in <L>)",
        "(not <B>)",
        "(<B> and <B>)",
        "(<B> or <B> or <B>)",
    ],
    "L": [
        "[<I>, <I>]",
        "<M>[<I>]",
        "sorted(<L>)",
        "[<I+> for $ in <L>]",
        "[<I+> for $ in range(<I>) if <B+>]",
        "[$ for row in <M> for $ in row]",
        "(<L> if <B> else [])",
    ],
    "M": ["[<L>, <L>]", "[<L+> for $ in <L>]"],
}
KERNEL = {
    "I": ["(<I> * <I>)", "gcd(<I>, <I>)", "sum(<I+> for $ in <L>)", "reduce(plus, <L>, <I>)", "reduce(lambda a, $: a + <I+>, <L>, <I>)", "box.size"],
    "B": ["all(<B+> for $ in <L>)", "any(<B+> for $ in <L> if <B+>)", "(sorted(<L>) == sorted(<L>))", "(<I> in <S>)", "((<I>, <I>) in {(<I+>, $) for $ in <L>})"],
    "L": ["range(<I>)", "[*<L>, <I>]", "sorted(set(<L>))", "box.items"],
    "S": ["set(<L>)", "{<I+> for $ in <L>}"],
}  # fmt: skip
PAPER = {
    "I": ["(<I> - <I>)", "abs(<I> - <I>)", "<L>[-1]", "<D>[<I>]", "(<D>).get(<I>, <I>)", "(<L>).index(<I>)", "min(<I>, <I>)", "max(<I>, <I>)", "gcd(*<L>)", "next(<I+> for $ in <L> if <B+>)", "(<R>).size", "(<R>).last", "(<R>).at(<I>)", "count(<L>)", "(<I> if <L> else <I>)"],
    "B": ["(<O> is None)", "(not <L>)", "(<I> in <D>)", "(<I> in <S>)", "set(<L>).isdisjoint(<L>)"],
    "L": ["<L>[: <I>]", "([1] * <I>)", "(<L>).copy()", "list(<Q>)", "list(<D>)", "list(reversed(<=L>))", "sorted(<L>, key=lambda $: <I+>)", "[i + $ for i, $ in enumerate(<L>)]", "[i + $ for i, $ in zip(<L>, <L>, strict=True)]", "[i + $ for i, $ in (<D>).items()]", "(<R>).items", "same(<L>)"],
    "O": ["first(<L>)"],
    "D": ["{<I>: <I>, <I>: <I>}", "{<I+>: $ for $ in <L>}"],
    "S": ["set()", "as_set(<L>)"],
    "Q": ["deque(<L>)"],
    "P": ["(<I>, <I>)"],
    "T": ["'ab'"],
    "R": ["Box(<I>, <L>)"],
}  # fmt: skip
CHANGES = [
    "<=L>.append(<I>)",
    "<=L>[<I>] = <I>",
    "<=M>[<I>].append(<I>)",
    "<=M>.append(<L>)",
    "<=D>[<I>] = <I>",
    "<=S>.add(<I>)",
    "<=Q>.append(<I>)",
    "<=Q>.extend(<L>)",
    "<=I> = <=Q>.popleft()",
    "<=I> = <I>",
    "<=I>, <=I> = <P>",
    "<=I>, <=L>[<I>] = <I>, <I>",
    "<=L> = <L>",
    "<=O> = <O>",
]
FRESH = {"L": "list(<L>)", "M": "[list(row) for row in <M>]", "D": "{<I>: <I>}", "S": "set()"}

KERNEL_HEAD = """\
from functools import reduce
from math import gcd
from typing import NamedTuple
class Box(NamedTuple):
    size: int
    items: list[int]
def plus(p: int, q: int) -> int:
    return p + q
"""
PAPER_HEAD = """\
from collections import deque
from dataclasses import dataclass
from math import gcd
@dataclass(frozen=True)
class Box:
    size: int
    items: list[int]
    @property
    def last(self) -> int:
        return self.items[-1]
    def at(self, place: int) -> int:
        return self.items[place]
def same(items: list[int]) -> list[int]:
    return items
def count(items: list[int]) -> int:
    return len(items)
def first(items: list[int]) -> int | None:
    for item in items:
        return item
    return None
def as_set(items: list[int]) -> set[int]:
    found = set()
    for item in items:
        found.add(item)
    return found
"""


class Maker:
    def __init__(self, seed, own_forms):
        self.random = Random(seed)
        self.forms = {k: SHARED.get(k, []) + own_forms.get(k, []) for k in SHARED | own_forms}
        self.stray = self.random.choice([0, 0, 0.03, 0.1])
        self.count = 0

    def name(self):
        self.count += 1
        return f"v{self.count}"

    def filled(self, form, scope, depth):
        new = self.name()

        def part(found):
            if found[1]:
                return self.variable(found[2], scope)
            return self.expression(found[2], scope | {new: "I"} if found[3] else scope, depth - 1)

        return re.sub(r"<(=?)([A-Z])(\+?)>", part, form.replace("$", new))

    def variable(self, kind, scope):
        names = [name for name in scope if scope[name] == kind]
        own = [name for name in names if name not in PARAMETERS]
        if self.random.random() < self.stray or not names:
            return self.random.choice(list(scope))
        return self.random.choice(own or names)

    def expression(self, kind, scope, depth=2):
        if self.random.random() < self.stray:
            kind = self.random.choice(list(self.forms))
        names = [name for name in scope if scope[name] == kind]
        if kind == "I":
            names += ["0", "1", "2"]
        if names and (depth <= 0 or self.random.random() < 0.3):
            return self.random.choice(names)
        return self.filled(self.random.choice(self.forms[kind]), scope, depth)

    def block(self, scope, result, depth, in_a_while=False):
        scope, lines = dict(scope), []
        for _ in range(self.random.randint(1, 3)):
            lines += self.statement(scope, result, depth)
        if self.random.random() < 0.25:
            is_break = in_a_while and self.random.random() < 0.7
            lines.append("break" if is_break else f"return {self.expression(result, scope)}")
        return [f"    {line}" for line in lines]

    def binding(self, scope):
        kind, name = self.random.choice([*self.forms, "L", "L", "I"]), self.name()
        form = FRESH[kind] if kind in FRESH and self.random.random() < 0.8 else f"<{kind}>"
        line = f"{name} = {self.filled(form, scope, 2)}"
        scope[name] = kind
        return [line]

    def statement(self, scope, result, depth):
        own = {kind for name, kind in scope.items() if name not in PARAMETERS} | {"I"}
        possible = [x for x in CHANGES if set(re.findall(r"<=(\w)>", x)) <= own]
        choice = self.random.randrange(10 if depth else 6)
        if choice < 2:
            return self.binding(scope)
        if choice < 6:
            return [self.filled(self.random.choice(possible), scope, 2)]
        if choice == 6:
            lines = [f"if {self.expression('B', scope)}:", *self.block(scope, result, depth - 1)]
            if self.random.random() < 0.4:
                lines += ["else:", *self.block(scope, result, 0)]
            return lines
        name = self.name()
        if choice == 7:
            head = f"for {name} in {self.expression(self.random.choice('LLDQ'), scope)}:"
            return [head, *self.block(scope | {name: "I"}, result, depth - 1)]
        if choice == 8:
            head = [f"{name} = 0", f"while {name} < {self.expression('I', scope, 1)}:"]
            return [*head, f"    {name} = {name} + 1", *self.block(scope, result, 0, True)]
        head = [f"{name} = {self.expression('O', scope)}", f"if {name} is not None:"]
        return [*head, *self.block(scope | {name: "I"}, result, depth - 1)]


def start():
    letters = {text: letter for letter, text in TYPES.items()}
    return {name: letters[text] for name, text in PARAMETERS.items()}


def signature(result, more=""):
    listed = ", ".join(f"{name}: {kind}" for name, kind in PARAMETERS.items())
    return f"def f({listed}{more}) -> {result}:\n"


def kernel_program(seed):
    maker, scope, lines = Maker(seed, KERNEL), start(), []
    for _ in range(maker.random.randrange(3)):
        kind, name = maker.random.choice("IBLS"), maker.name()
        lines.append(f"{name} = {maker.expression(kind, scope)}")
        scope[name] = kind
    result = maker.random.choice("IBBL")
    lines.append(f"return {maker.expression(result, scope, 3)}")
    return (
        KERNEL_HEAD + signature(TYPES[result], ", box: Box") + "".join(f"    {x}\n" for x in lines)
    )


def paper_program(seed):
    """It returns one more expression, and all lists and numbers that it has made."""
    maker, scope, lines = Maker(seed, PAPER), start(), []
    for _ in range(2):
        lines += maker.binding(scope)
    for _ in range(maker.random.randrange(4)):
        lines += maker.statement(scope, "M", 2)
    shown = {"I": "[{}]", "L": "{}", "Q": "list({})", "D": "[k + k + x for k, x in {}.items()]"}
    shown |= {"M": "[x for row in {} for x in row]", "B": "[1 if {} else 0]"}
    shown |= {"S": "[x for x in range(5) if x in {}]"}
    made = [shown[kind].format(name) for name, kind in scope.items() if kind in shown]
    lines.append(f"return [{', '.join([maker.expression('L', scope), *made])}]")
    return PAPER_HEAD + signature(TYPES["M"]) + "".join(f"    {x}\n" for x in lines)


def arguments(seed):
    random = Random(seed)
    return [VALUES[kind](random) for kind in PARAMETERS.values()]
