"""The scenes that show why a step is right: F-cliques on the maximal tree, and a merge."""

from collections.abc import Iterable, Iterator
from math import lcm

from roadcolor.lemmas import Pairs
from roadcolor.lemmas.cliques import cliques_of_lemma_9
from roadcolor.show.story.scenes import Scene, Stage
from roadcolor.steps import Forest, Pair, Rows
from roadverify.text import counted, some

PAIRS_UP_TO = 100
"""Above this many vertices, the story leaves out what takes a search through all pairs."""

# The F-cliques are named by the six letters P to U.
_CLIQUES_SHOWN = 6
_MOVES_SHOWN = 3
# The same holds for the joins of a congruence.
_JOINS_SHOWN = 5


def why_stable(
    stage: Stage, rows: Rows, forest: Forest, pair: Pair, colors: list[str]
) -> Iterator[Scene]:
    """The proof of Lemma 9 on the coloring `rows`, whose first color is `forest`."""
    if len(rows) > PAIRS_UP_TO:
        return
    pairs = Pairs(rows)
    if pairs.rank == 1:
        text = (
            "This coloring happens to synchronize already. So every F-clique is one vertex, every "
            "pair is stable, and the lemma has nothing to prove. The algorithm does not look."
        )
        yield Scene(stage, "Lemma 9: nothing to prove here", text, marked=pair, coloring=rows)
        return
    yield _all_cliques(stage, pairs)

    alpha, color = forest.chosen, colors[0]
    lit = frozenset((v, 0) for v in range(len(rows)))

    def scene(title: str, text: str, marked: Iterable[int], A: list[int], B: list[int]) -> Scene:
        tags = dict.fromkeys(A, "A")
        for v in B:
            tags[v] = "AB" if v in A else "B"
        return Scene(
            stage, title, text, forest, sorted(marked), (), (), tags, "F-clique", rows, lit
        )

    A = sorted(cliques_of_lemma_9(pairs, pair[0])[0])
    deepest = next(v for v in A if forest.level[v] == forest.height)
    text = (
        f"Take an F-clique A that holds the deepest vertex {stage.name(deepest)}. Here A is "
        f"{stage.named(A)}. It holds no other deepest vertex, since color {color} would bring the "
        "two to the root of the only maximal tree at the same time."
    )
    yield scene("Lemma 6: one deepest vertex", text, [deepest], A, [])

    b, c = pair
    for moves in range(1, forest.height):
        A, deepest = sorted(alpha[v] for v in A), alpha[deepest]
        text = (
            f"Color {color} has moved A by {counted(moves, 'step')}, to {stage.named(A)}. It is "
            f"still an F-clique, and its deepest vertex has come to {stage.name(deepest)}."
        )
        if moves <= _MOVES_SHOWN or deepest == b:
            yield scene("Lemma 9: down the tree", text, [deepest], A, [])

    lengths = sorted({len(forest.cycle_from(forest.root[v])) for v in A})
    turns, B = lcm(*lengths), A
    why = "That is the length of each cycle that B will use."
    if lengths[1:]:
        listed = some(map(str, lengths))
        why = f"That is a multiple of the length of each cycle that B will use: {listed}."
    text = (
        f"Now {stage.name(b)} is one step from the root. Every other vertex of A began on a lower "
        f"level, and has reached a cycle. Leave A here, and move a copy B on by color {color}, for "
        f"{counted(turns, 'step')}. {why}"
    )
    yield scene("Lemma 9: a copy of A", text, [b], A, B)
    for moves in range(1, min(turns, _MOVES_SHOWN + 1)):
        B = sorted(alpha[v] for v in B)
        text = f"After {moves:,} of its {turns:,} steps, B is {stage.named(B)}."
        yield scene("Lemma 9: B goes round", text, [], A, B)

    B = sorted(c if v == b else v for v in A)
    text = (
        f"After {counted(turns, 'step')}, B is {stage.named(B)}, and A is still {stage.named(A)}. "
        f"Each vertex of A but {stage.name(b)} stands on its own copy in B, which has made whole "
        f"turns. The copy of {stage.name(b)} spent one step on entering the cycle, so it ends one "
        f"step before the root, at {stage.name(c)}."
    )
    yield scene("Lemma 9: B is back", text, pair, A, B)
    text = (
        f"A and B differ only in {stage.named(pair)}. Suppose that some word led these two to "
        "vertices whose tokens never meet. It also moves A and B to F-cliques, so neither token "
        f"ever meets one from the rest of A. That would make {pairs.rank + 1} tokens of which no "
        f"two ever meet, but an F-clique is a largest such set, and has only {pairs.rank}. So "
        "there is no such word, and the pair is stable."
    )
    yield scene("Lemma 2: they differ in just the pair", text, pair, A, B)


def _all_cliques(stage: Stage, pairs: Pairs) -> Scene:
    cliques = [pairs.smallest_image]
    for clique in cliques:
        for color in range(len(pairs.rows[0])):
            image = pairs.image(clique, color)
            if image not in cliques and len(cliques) <= _CLIQUES_SHOWN:
                cliques.append(image)
    shown = dict(zip("PQRSTU", sorted(map(sorted, cliques[:_CLIQUES_SHOWN])), strict=False))
    tags = {
        v: "".join(name for name, clique in shown.items() if v in clique)
        for v in set().union(*shown.values())
    }
    listed = some(f"{name} is {stage.named(clique)}" for name, clique in shown.items())
    text = (
        f"This coloring does not synchronize. Its F-cliques have {pairs.rank} vertices each. Among "
        f"them, {listed}. To find one that holds a given vertex, take any F-clique and a word that "
        "leads one of its vertices there. There is such a word, since each vertex here reaches all "
        "others. Tokens that never meet still never meet after it, so they form an F-clique again."
    )
    title = "Lemma 1: the F-cliques"
    return Scene(stage, title, text, tags=tags, key="F-clique", coloring=pairs.rows)


def spreading(stage: Stage, rows: Rows, pair: Pair, colors: list[str]) -> Iterator[Scene]:
    """The first joins that a stable pair forces, one in each scene."""
    number = list(range(len(rows)))
    waiting: list[tuple[Pair, Pair | None, int]] = [(pair, None, 0)]
    joined: list[int] = []  # A vertex of each join, so that older classes keep their numbers.
    for (p, q), cause, color in waiting:
        if number[p] == number[q] or len(joined) == _JOINS_SHOWN:
            continue
        number = [number[p] if each == number[q] else each for each in number]
        waiting += [((rows[p][c], rows[q][c]), (p, q), c) for c in range(len(rows[0]))]
        joined.append(p)
        classes = dict.fromkeys(number[v] for v in joined)
        groups = [[v for v, each in enumerate(number) if each == k] for k in classes]
        title, lit = "Theorem 1: join the pair", None
        text = (
            f"Put {stage.name(p)} and {stage.name(q)} into one class. A color sends a stable pair "
            "to a stable pair or to one vertex, so follow each color from there."
        )
        if cause:
            title, lit = "Theorem 1: the merge spreads", frozenset((v, color) for v in cause)
            text = (
                f"Color {colors[color]} sends {stage.path([cause[0], p])} and "
                f"{stage.path([cause[1], q])}. So {stage.name(p)} and {stage.name(q)} join too."
            )
        yield Scene(
            stage, title, text, marked=(p, q), groups=groups, key="class", coloring=rows, lit=lit
        )
