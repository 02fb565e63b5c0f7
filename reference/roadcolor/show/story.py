"""The solver's step records, told as scenes. The terminal and the page show the same scenes."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from roadcolor import steps
from roadcolor.answers import Coloring, Refusal
from roadcolor.steps import Forest, Rows
from roadverify.files import Document
from roadverify.text import counted

_LISTED = 12
_FLIPS = {
    "open": "Every vertex is on a cycle, so any edge with another target makes the only tree.",
    "a": "Maximal trees tie. Flip a takes an edge into a deepest vertex.",
    "b": "Maximal trees tie. Flip b moves the edge by which a deepest vertex enters its root.",
    "b and a": "Maximal trees tie, and it takes two flips: b at the root, a at a deepest vertex.",
    "c": "Maximal trees tie. Flip c moves the cycle's edge into the root of one of them.",
}


@dataclass(frozen=True)
class Stage:
    """A graph on which several scenes play: the input, or the quotient of one round."""

    title: str
    rows: Rows
    names: Sequence[str]


@dataclass(frozen=True)
class Scene:
    """One step. `groups` tint vertices, `marked` rings them, and `new_edges` stand out."""

    stage: Stage
    title: str
    text: str
    forest: Forest | None = None
    marked: Sequence[int] = ()
    new_edges: dict[int, int] = field(default_factory=dict)
    groups: Sequence[Sequence[int]] = ()
    group_noun: str = "class"
    coloring: Rows | None = None
    checks: list[steps.Checked] = field(default_factory=list)


def tell(question: Document, record: list[steps.Step], answer: Coloring | Refusal) -> list[Scene]:
    """All scenes. The last one holds the answer."""
    rows = answer.successors if isinstance(answer, Refusal) else answer.transitions
    whole = Stage("The graph", rows, question.vertex_names())
    size = counted(len(rows), "vertex", "vertices")
    opening = f"It has {size}, with {counted(len(rows[0]), 'edge')} leaving each."
    narrator = _Narrator(whole, question.color_names())
    narrator.scenes.append(Scene(whole, "The question", opening))
    closing = []
    for step in record:
        if isinstance(step, steps.Checked) and step.lemma in ("Theorem 2", "Theorem 3"):
            closing.append(step)
        else:
            narrator.hear(step)

    if isinstance(answer, Refusal):
        groups, noun = (answer.classes, "class") if answer.classes else (answer.sinks, "sink")
        parts = _some(
            f"{noun} {i} is {narrator.named(g, whole)}" for i, g in enumerate(groups or [])
        )
        text = f"{answer} Here {parts}."
        last = Scene(whole, "Theorem 3: no coloring", text, groups=groups or (), group_noun=noun)
    else:
        text = "This coloring synchronizes."
        if answer.rank > 1:
            text = f"This coloring has rank {answer.rank}, and none of this graph has less."
        last = Scene(whole, "Theorem 2: the coloring", text)
    return [*narrator.scenes, replace(last, coloring=rows, checks=closing)]


class _Narrator:
    def __init__(self, whole: Stage, colors: tuple[str, ...]) -> None:
        self.whole = self.stage = whole
        self.first_color = repr(colors[0]) if len(colors) == len(whole.rows[0]) else "0"
        self.scenes: list[Scene] = []
        self.rounds: list[Stage] = []
        self.members: list[list[int]] = []

    def named(self, vertices: Iterable[int], stage: Stage | None = None) -> str:
        return "{" + _some((stage or self.stage).names[vertex] for vertex in vertices) + "}"

    def path(self, vertices: Iterable[int]) -> str:
        return _some((self.stage.names[vertex] for vertex in vertices), " → ")

    def hear(self, step: steps.Step) -> None:
        stage, name = self.stage, self.stage.names
        match step:
            case steps.Checked():
                self.scenes[-1].checks.append(step)
            case steps.SinkEntered(sink):
                self.members, self.rounds = [[vertex] for vertex in sink.vertices], []
                self._sink(sink.vertices, sink.period)
            case steps.RoundStarted(rows):
                self.stage = self._stage(f"Round {len(self.rounds) + 1}", rows)
                self.rounds.append(self.stage)
            case steps.LoopColored(vertex, forest):
                text = (
                    f"{name[vertex]} has a loop. Give color {self.first_color} to the loop and to "
                    f"shortest paths into it. That color, repeated, leads all to {name[vertex]}."
                )
                self.scenes.append(Scene(stage, "A loop", text, forest, [vertex]))
            case steps.TwoBunches((p, q), target):
                text = (
                    f"All edges of {name[p]} and of {name[q]} end at {name[target]}. Any color "
                    "merges the two, so they are a stable pair."
                )
                edges = {p: target, q: target}
                self.scenes.append(Scene(stage, "Lemma 3: two bunches", text, None, (p, q), edges))
            case steps.TwoCycles(path, cycles, forest):
                first, second = (self.path([*cycle, cycle[0]]) for cycle in cycles)
                text = (
                    f"The cycles {first} and {second} share only {self.named(path)}. Keep one, and "
                    f"lead all other vertices there. {self._shape(forest)}"
                )
                self.scenes.append(Scene(stage, "Lemma 10: two cycles", text, forest, path))
            case steps.Spanned(forest):
                text = (
                    "No loop, no two bunches, and no two suitable cycles were found. Start from "
                    f"any one edge out of each vertex. {self._shape(forest)}"
                )
                self.scenes.append(Scene(stage, "A spanning subgraph", text, forest))
            case steps.Flipped(kind, edges, forest):
                taken = _some((self.path(edge) for edge in edges.items()), " and ")
                text = f"{_FLIPS[kind.partition(',')[0]]} Take {taken}. {self._shape(forest)}"
                title = "Lemma 7: open a cycle" if kind == "open" else f"Lemma 8: flip {kind}"
                self.scenes.append(Scene(stage, title, text, forest, (), edges))
            case steps.PairAtRoot((p, q), forest):
                way = "directly" if forest.deepest[0] == p else f"through {name[p]}"
                text = (
                    f"Give this subgraph color {self.first_color}. Its only maximal tree has the "
                    f"root {name[forest.chosen[p]]}. The deepest vertex {name[forest.deepest[0]]} "
                    f"enters it {way}, and the cycle enters it from {name[q]}. So {name[p]} "
                    f"and {name[q]} are a stable pair: after any word, they can still be merged."
                )
                self.scenes.append(Scene(stage, "Lemma 9: a stable pair", text, forest, (p, q)))
            case steps.Merged():
                self._merged(step)
            case steps.Lifted(number, rows):
                text = "The vertices of each class take their colors from the round after."
                if number == len(self.rounds) - 1:
                    text = "This is the last round, so its coloring stands. Now go back up."
                stage = self.rounds[number]
                self.scenes.append(Scene(stage, "Theorem 1: lift the colors", text, coloring=rows))

    def _sink(self, vertices: list[int], period: int) -> None:
        text = "The graph is strongly connected"
        if len(vertices) < len(self.whole.rows):
            text = f"No edge leaves {self.named(vertices, self.whole)}. Only such a sink needs work"
        text += f", and the gcd of its cycle lengths is {period}."
        self.scenes.append(
            Scene(self.whole, "The sink", text, groups=[vertices], group_noun="sink")
        )

    def _merged(self, step: steps.Merged) -> None:
        classes: Rows = [[] for _ in step.quotient]
        for vertex, number in enumerate(step.class_of):
            classes[number].append(vertex)
        joined = [group for group in classes if len(group) > 1]
        title, why = (
            "Theorem 1: merge",
            "Merging the pair merges its successors too, color by color.",
        )
        if step.twins:
            title = "Lemma 3, widened: twins"
            why = "Vertices with the same successors are colored alike, and are then stable."
        text = f"{why} Merged: {_some(map(self.named, joined))}."
        self.scenes.append(Scene(self.stage, title, text, groups=joined))
        self.members = [sorted(m for v in group for m in self.members[v]) for group in classes]
        quotient = self._stage(self.stage.title, step.quotient)
        meaning = _some(
            f"{name} is {self.named(group, self.whole)}"
            for name, group in zip(quotient.names, self.members, strict=True)
            if len(group) > 1
        )
        text = f"It has {counted(len(classes), 'vertex', 'vertices')}, where {meaning}."
        self.scenes.append(Scene(quotient, "The quotient", text))

    def _stage(self, title: str, rows: Rows) -> Stage:
        first = [self.whole.names[group[0]] for group in self.members]
        names = [f"[{n}]" if len(g) > 1 else n for n, g in zip(first, self.members, strict=True)]
        return Stage(title, rows, names)

    def _shape(self, forest: Forest) -> str:
        roots = sorted({forest.root[vertex] for vertex in forest.deepest})
        if not roots:
            return "The subgraph has only cycles, and no tree."
        reach = "only the tree at" if len(roots) == 1 else "the trees at"
        return f"The highest level is {forest.height}, in {reach} {self.named(roots)}."


def _some(items: Iterable[str], between: str = ", ") -> str:
    listed = list(items)
    more = [f"… ({len(listed) - _LISTED:,} more)"] * (len(listed) > _LISTED)
    return between.join(listed[:_LISTED] + more)
