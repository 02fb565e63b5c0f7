"""The solver's step records, told as scenes."""

from dataclasses import replace

from roadcolor import steps
from roadcolor.paper.spanning import paint
from roadcolor.show.story.argument import spreading, why_stable
from roadcolor.show.story.scenes import Scene, Stage
from roadcolor.steps import Forest, Rows
from roadverify.text import counted, some

_NO_TWO_CYCLES = (
    "Two cycles that share a path can spare the flips, but the solver's one try found no such pair."
)
_FLIPS = {
    "open": "Every vertex is on a cycle, so any edge with another target makes the only tree.",
    "a": "Several trees are maximal. Flip a takes an edge into a deepest vertex.",
    "b": "Several trees are maximal. Flip b gives up the last edge on the way from a deepest "
    "vertex to its root.",
    "b and a": "Several trees are maximal. Flip b gives up the last edge on the way from a deepest "
    "vertex to its root. Flip a takes an edge into a deepest vertex.",
    "c": "Several trees are maximal. Flip c gives up the edge by which a cycle enters the root of "
    "one of them.",
}
_CHECKS = {"FindLoopColoring": "The loop"}


def _from_where_they_part(first: list[int], second: list[int]) -> Rows:
    """Two cycles as closed walks that differ at their second vertex, however they are cut short."""
    after = [dict(zip(x, [*x[1:], x[0]], strict=True)) for x in (first, second)]
    fork = next((v for v in first if after[1].get(v, after[0][v]) != after[0][v]), first[0])
    return [[*x[x.index(fork) :], *x[: x.index(fork)], fork] for x in (first, second)]


class Narrator:
    """Hears the steps of a run in order, and adds to `scenes`. `colors` are ready for sentences."""

    def __init__(self, whole: Stage, colors: list[str], scenes: list[Scene]) -> None:
        self.whole = self.stage = whole
        self.colors, self.scenes = colors, scenes
        self._members: Rows = []
        # Each round, with its classes of several vertices and the coloring that they came from.
        self._rounds: list[tuple[Stage, Rows, Rows]] = []
        self._coloring: Rows = []
        self._pair = (0, 0)

    def hear(self, step: steps.Step) -> None:
        stage, alpha = self.stage, self.colors[0]
        name = stage.name
        match step:
            case steps.Checked():
                lemma = _CHECKS.get(step.lemma, step.lemma)
                self.scenes[-1].checks.append(replace(step, lemma=lemma))
            case steps.SinkEntered(sink):
                self._members, self._rounds = [[vertex] for vertex in sink.vertices], []
                self._sink(sink)
            case steps.RoundStarted(rows):
                title = f"Round {len(self._rounds) + 1}"
                self.stage = Stage(title, rows, self._members, self.whole.originals)
                self._rounds.append((self.stage, [], rows))
                self._coloring = rows
            case steps.LoopColored(vertex, forest):
                text = (
                    f"{name(vertex)} has a loop. Give color {alpha} to the loop and to shortest "
                    f"paths into it. That color, repeated, leads all to {name(vertex)}."
                )
                self._paint("A loop", text, forest, [vertex], levels=False)
            case steps.TwoBunches((p, q), target):
                text = (
                    f"All edges of {name(p)} and of {name(q)} end at {name(target)}: two bunches. "
                    "Any color merges the two, so they are a stable pair."
                )
                edges = [(v, target) for v in (p, q) for _ in self.colors]
                self.scenes.append(Scene(stage, "Lemma 3: two bunches", text, None, (p, q), edges))
                self._pair = p, q
            case steps.Spanned(forest):
                text = (
                    "There is no loop, and no two bunches enter one vertex. So look for a "
                    "spanning subgraph that has just one maximal tree. Start from the "
                    f"edges that have color {alpha} now. {self._shape(forest)}"
                )
                self.scenes.append(Scene(stage, "A spanning subgraph", text, forest))
            case steps.TwoCycles(path, cycles, forest):
                first, second = map(stage.path, _from_where_they_part(*cycles))
                text = (
                    f"The cycles {first} and {second} share only {stage.named(path)}. Keep one, "
                    f"and lead all other vertices there. {self._shape(forest)}"
                )
                self.scenes.append(Scene(stage, "Lemma 10: two cycles", text, forest, path))
            case steps.Flipped():
                self._flipped(step)
            case steps.PairAtRoot((p, q), forest):
                deepest = forest.deepest[0]
                way = "directly" if deepest == p else f"through {name(p)}"
                text = (
                    f"Give this subgraph color {alpha}. Its only maximal tree has the root "
                    f"{name(forest.chosen[p])}. The deepest vertex {name(deepest)} enters it "
                    f"{way}, and the cycle enters it from {name(q)}. The lemma says that "
                    f"{name(p)} and {name(q)} are a stable pair."
                )
                self._paint("Lemma 9: a stable pair", text, forest, [p, q], levels=True)
                self._pair = p, q
                self.scenes += why_stable(stage, self._coloring, forest, (p, q), self.colors)
            case steps.Merged():
                self._merged(step)
            case steps.Lifted(number, rows):
                self._lifted(number, rows)

    def _paint(
        self, title: str, text: str, forest: Forest, marked: list[int], levels: bool
    ) -> None:
        self._coloring = paint(self._coloring, forest)
        lit = frozenset((vertex, 0) for vertex in range(len(self._coloring)))
        scene = Scene(self.stage, title, text, forest if levels else None, marked)
        self.scenes.append(replace(scene, coloring=self._coloring, lit=lit))

    def _sink(self, sink: steps.Sink) -> None:
        text = "Each vertex reaches all others, so the whole graph is one sink."
        if len(sink.vertices) < len(self.whole.rows):
            text = f"{self.whole.named(sink.vertices)} is a sink. Only a sink needs work."
        text += f" The gcd of its cycle lengths is {sink.period}."
        has_loop = any(vertex in row for vertex, row in enumerate(sink.rows))
        if len(sink.vertices) > sink.period and not has_loop:
            text += (
                " The plan is to find a stable pair, merge it, and color the smaller graph first."
            )
        self.scenes.append(Scene(self.whole, "The sink", text, groups=[sink.vertices]))

    def _flipped(self, step: steps.Flipped) -> None:
        edges = list(step.new_edges.items())
        taken = some(map(self.stage.path, edges), between=" and ")
        text = f"{_FLIPS[step.kind]} Take {taken}. {self._shape(step.forest)}"
        if self.scenes[-1].title == "A spanning subgraph":
            text = f"{_NO_TWO_CYCLES} {text}"
        title = "Lemma 7: open a cycle" if step.kind == "open" else f"Lemma 8: flip {step.kind}"
        self.scenes.append(Scene(self.stage, title, text, step.forest, (), edges))

    def _merged(self, step: steps.Merged) -> None:
        stage = self.stage
        self.scenes += spreading(stage, self._coloring, self._pair, self.colors)
        classes: Rows = [[] for _ in step.quotient]
        for vertex, number in enumerate(step.class_of):
            classes[number].append(vertex)
        joined = [group for group in classes if len(group) > 1]
        self._rounds[-1] = stage, joined, self._coloring
        text = (
            f"When no color forces more, these are merged: {some(map(stage.named, joined))}. Each "
            "color now sends a whole class into one class."
        )
        scene = Scene(stage, "Theorem 1: merge", text, groups=joined, key="class")
        self.scenes.append(replace(scene, coloring=self._coloring))
        self._members = [sorted(m for v in group for m in self._members[v]) for group in classes]
        quotient = Stage(stage.title, step.quotient, self._members, stage.originals)
        meaning = some(
            f"{quotient.name(v)} is {self.whole.named(group)}"
            for v, group in enumerate(self._members)
            if len(group) > 1
        )
        text = f"It has {counted(len(classes), 'vertex', 'vertices')}, where {meaning}."
        self.scenes.append(Scene(quotient, "The quotient", text, coloring=step.quotient))

    def _lifted(self, number: int, rows: Rows) -> None:
        stage, joined, before = self._rounds[number]
        if not joined:
            text = "The other edges take the other colors, in any order."
            if number:
                text += " This is the last round, so its coloring stands. Now go back up."
            self.scenes.append(Scene(stage, "The round is colored", text, coloring=rows))
            return
        changed = [vertex for vertex, row in enumerate(rows) if row != before[vertex]]
        effect = f"the colors at {stage.named(changed)}" if changed else "nothing here"
        text = (
            "The vertices of each class exchange their colors just as the class did in the "
            f"quotient. That changes {effect}. A word that merges two classes there leads their "
            "vertices into one class here. Two vertices of one class are still a stable pair, so "
            "they can be merged too."
        )
        if number == len(self._rounds) - 1:
            text = (
                "The quotient is as small as it can be, so the colors of this round stand. Two "
                "vertices of one class are a stable pair, so they can be merged."
            )
        title = "Theorem 1: lift the colors"
        scene = Scene(stage, title, text, marked=changed, groups=joined, key="class", coloring=rows)
        self.scenes.append(scene)

    def _shape(self, forest: Forest) -> str:
        roots = sorted({forest.root[vertex] for vertex in forest.deepest})
        if not roots:
            return "The subgraph has only cycles, and no tree."
        reach = "only the tree at" if len(roots) == 1 else "the trees at"
        return f"The highest level is {forest.height}, in {reach} {self.stage.named(roots)}."
