"""The scenes that show why a step is right: F-cliques on the maximal tree, and a merge."""

from collections.abc import Iterator

from roadcolor.lemmas import Pairs
from roadcolor.lemmas.cliques import cliques_of_lemma_9
from roadcolor.show.scenes import Scene, Stage
from roadcolor.steps import Forest, Pair, Rows
from roadverify.text import counted, some

PAIRS_UP_TO = 100
"""Above this many vertices, the story leaves out what takes a search through all pairs."""

_CLIQUES_SHOWN = 6
_MOVES_SHOWN = 4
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

    alpha, height = forest.chosen, forest.height
    first = sorted(cliques_of_lemma_9(pairs, pair[0])[0])
    deepest = next(v for v in first if forest.level[v] == height)
    before = {alpha[v]: v for v, level in enumerate(forest.level) if not level}
    second = first
    for step in [alpha] * height + [before] * height:
        second = [step[v] for v in second]
    lit = frozenset((v, 0) for v in range(len(rows)))
    for moves in range(height):
        tags = {
            v: ("A" if v in first else "") + ("B" if v in second else "") for v in first + second
        }
        both = f"A is {stage.named(sorted(first))}, and B is {stage.named(sorted(second))}."
        if moves == 0:
            title = "Lemma 6: two F-cliques"
            text = (
                f"Take an F-clique A with the deepest vertex {stage.name(deepest)}. It has no "
                "other deepest vertex, for the two would meet at the root. Repeat color "
                f"{colors[0]} until A is on the cycles and each has gone round a whole number "
                f"of times: that is B. {both}"
            )
        else:
            title = "Lemma 9: down the tree"
            text = f"Color {colors[0]} has moved both by {counted(moves, 'step')}. {both}"
        if moves == height - 1:
            title = (
                "Lemma 2: they differ in just the pair"
                if moves
                else "Lemmas 6 and 2: two F-cliques"
            )
            text += (
                " What is on a cycle is in both, so they differ only in "
                f"{stage.named(pair)}. If some word took these two where they never meet, A and B "
                "together would become a larger F-clique. There is none, so the pair is stable."
            )
        if moves < _MOVES_SHOWN or moves == height - 1:
            marked = pair if moves == height - 1 else sorted(set(first) ^ set(second))
            yield Scene(
                stage,
                title,
                text,
                forest,
                marked,
                tags=tags,
                key="F-clique",
                coloring=rows,
                lit=lit,
            )
        first, second = [alpha[v] for v in first], [alpha[v] for v in second]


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
        f"This coloring does not synchronize. Its F-cliques have {pairs.rank} vertices each, and "
        f"every vertex is in one. {'Among them' if cliques[len(shown) :] else 'Of them'}, {listed}."
    )
    return Scene(
        stage, "Lemma 1: the F-cliques", text, tags=tags, key="F-clique", coloring=pairs.rows
    )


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
