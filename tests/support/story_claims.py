"""What each sentence of the story claims about a graph, judged by brute force.

Vertices and colors are numbers here. In a pattern, # is a number, @ is a vertex of the scene's
graph, and {} is a set of them.
"""

import json
import re
from dataclasses import dataclass, field
from functools import cache, reduce
from itertools import combinations, pairwise

import oracles

VERTEX = r"\[?\d+\]?"
PLACES = {"#": r"(\d+)", "@": f"({VERTEX})", "{}": r"(\{[^}]*\})"}


@dataclass
class Reader:
    """What a reader sees in a scene, and remembers of those before it."""

    scenes: list
    memory: dict = field(default_factory=dict)

    @property
    def scene(self):
        return self.scenes[-1]

    @property
    def rows(self):
        return self.scene.coloring or self.scene.stage.rows

    @property
    def chosen(self):
        return self.scene.forest.chosen

    def vertex(self, name):
        stage = self.scene.stage
        return [stage.spelled(v) for v in range(len(stage.rows))].index(name)

    def vertices(self, text):
        return [self.vertex(name) for name in re.findall(VERTEX, text)]

    def notes(self, **facts):
        self.memory |= facts
        return True

    def __getitem__(self, name):
        return self.memory[name]

    def after(self, v, steps):
        return reduce(lambda u, _: self.chosen[u], range(steps), v)

    def moved(self, vertices, steps):
        return {self.after(v, steps) for v in vertices}

    def level(self, v):
        cyclic = self.moved(range(len(self.rows)), len(self.rows))
        return next(k for k in range(len(self.rows)) if self.after(v, k) in cyclic)

    def root(self, v):
        return self.after(v, self.level(v))

    def deepest(self):
        levels = list(map(self.level, range(len(self.rows))))
        return {v for v, level in enumerate(levels) if level == max(levels) > 0}

    def cycle_lengths(self, vertices):
        return {len({self.after(self.root(v), k) for k in range(len(self.rows))}) for v in vertices}

    def is_clique(self, vertices):
        return sorted(vertices) in f_cliques(repr(self.rows))

    def tagged(self, letter):
        return {v for v, tag in self.scene.tags.items() if letter in tag}

    def before(self):
        """The map that the last flip changed."""
        return self.scenes[-2].forest.chosen

    def flips(self, test):
        earlier = Reader(self.scenes[:-1])
        return any(
            test(earlier, v, t, p) for v, t in self.scene.new_edges for p in earlier.deepest()
        )

    def stay_apart(self, groups):
        """Whether tokens from different groups never meet, in any coloring."""
        pairs = {(p, q) for a, b in combinations(groups, 2) for p in a for q in b}
        while (
            more := {(s, t) for p, q in pairs for s in self.rows[p] for t in self.rows[q]}
        ) - pairs:
            pairs |= more
        return all(p != q for p, q in pairs)


@cache
def f_cliques(rows):
    return list(map(sorted, oracles.f_cliques(json.loads(rows))))


def has_two_bunches(rows):
    bunches = [row[0] for row in rows if len(set(row)) == 1]
    return len(set(bunches)) < len(bunches)


def are_two_cycles(r, first, second, shared):
    cycles = [r.vertices(first), r.vertices(second)]
    return (
        all(c[0] == c[-1] and all(b in r.rows[a] for a, b in pairwise(c)) for c in cycles)
        and set(cycles[0]) & set(cycles[1]) == shared
        and r.moved(range(len(r.rows)), len(r.rows)) in map(set, cycles)
    )


def is_the_congruence(r, listed):
    classes = [{v} for v in range(len(r.rows))]
    for pair in oracles.images(r.rows, r["pair"]):
        union = set().union(*(classes[v] for v in pair))
        classes = [union if v in union else old for v, old in enumerate(classes)]
    r.notes(**{r.scene.stage.title: r.rows})
    return {frozenset(c) for c in classes if len(c) > 1} == set(map(frozenset, sets_in(r, listed)))


def sets_in(r, text):
    return [set(r.vertices(each)) for each in re.findall(PLACES["{}"], text)]


def is_a_congruence(r):
    number = {v: min(group) for group in r.scene.groups for v in group}
    images = [[number.get(t, t) for t in row] for row in r.rows]
    return all(images[v] == images[first] for v, first in number.items())


def classes_are_stable(r):
    return all(oracles.is_stable(r.rows, group[0], v) for group in r.scene.groups for v in group)


def recolored(r):
    return {v for v, row in enumerate(r.rows) if row != r[r.scene.stage.title][v]}


def ends(r, word):
    letters = list(map(int, word.split()))
    return {reduce(lambda v, c: r.rows[v][c], letters, v) for v in range(len(r.rows))}


def are_the_members(r, listed):
    stage = r.scene.stage
    said = {
        r.vertex(v): set(map(int, s.split(",")))
        for v, s in re.findall(rf"({VERTEX}) is \{{(.*?)\}}", listed)
    }
    return said == {v: set(members) for v, members in enumerate(stage.members) if members[1:]}


def are_cyclic(r):
    groups = r.scene.groups
    return all(set(r.rows[v]) <= set(b) for a, b in pairwise([*groups, groups[0]]) for v in a)


CLAIMS = {
    "The graph has # vert(?:ex|ices), with # edges? leaving each": lambda r, n, d: (n, d) == (len(r.rows), len(r.rows[0])),
    "It fails": lambda r: oracles.rank(r.rows) > 1,
    "The tokens from @ and @ never meet": lambda r, p, q: oracles.rank(r.rows, {p, q}) == 2,
    "It happens to synchronize, which .*|This coloring synchronizes|This coloring happens to synchronize already": lambda r: oracles.rank(r.rows) == 1,
    "This coloring does not synchronize": lambda r: oracles.rank(r.rows) > 1,
    "No coloring synchronizes": lambda r: oracles.least_rank(r.rows) > 1,
    "The graph has # sinks, and tokens in different sinks never meet": lambda r, k: k == len(oracles.sinks(r.rows)) and r.stay_apart(r.scene.groups),
    "The gcd of the sink's cycle lengths is #": lambda r, k: k == oracles.period(r.rows, r.scene.groups[0][0]),
    "Every edge of it leads on to the next class, so tokens in different classes never meet": lambda r: are_cyclic(r) and r.stay_apart(r.scene.groups),
    "Here ((?:sink|class) 0 is .*)": lambda r, listed: sets_in(r, listed) == list(map(set, r.scene.groups)),
    "Each vertex reaches all others, so the whole graph is one sink": lambda r: list(map(len, oracles.sinks(r.rows))) == [len(r.rows)],
    "{} is a sink": lambda r, s: s in list(map(set, oracles.sinks(r.rows))),
    "The gcd of its cycle lengths is #": lambda r, k: k == oracles.period(r.rows, r.scene.groups[0][0]),
    "@ has a loop": lambda r, v: v in r.rows[v],
    "That color, repeated, leads all to @": lambda r, v: ends(r, "0 " * len(r.rows)) == {v},
    "All edges of @ and of @ end at @: two bunches": lambda r, p, q, t: p != q and set(r.rows[p] + r.rows[q]) == {t} and r.notes(pair={p, q}),
    "Any color merges the two, so they are a stable pair": lambda r: oracles.is_stable(r.rows, *r["pair"]),
    "There is no loop, and no two bunches enter one vertex": lambda r: not has_two_bunches(r.rows) and all(v not in row for v, row in enumerate(r.rows)),
    "Start from the edges that have color # now": lambda r, c: r.chosen == [row[c] for row in r.rows],
    "The subgraph has only cycles, and no tree": lambda r: not r.deepest(),
    "The highest level is #, in (only the tree|the trees) at {}": lambda r, h, only, roots: {r.level(v) for v in r.deepest()} == {h} and set(map(r.root, r.deepest())) == roots and ("only" in only) == (len(roots) == 1),
    "The cycles (.*) and (.*) share only {}": are_two_cycles,
    "Every vertex is on a cycle, so any edge with another target makes the only tree": lambda r: len(set(r.before())) == len(r.rows) and all(len(oracles.maximal_roots([t if u == v else old for u, old in enumerate(r.before())])) == 1 for v, row in enumerate(r.rows) for t in row if t != r.before()[v]),
    "Several trees are maximal": lambda r: len(oracles.maximal_roots(r.before())) > 1,
    "Flip a takes an edge into a deepest vertex": lambda r: r.flips(lambda e, v, t, p: t == p),
    "Flip b gives up the last edge on the way from a deepest vertex to its root": lambda r: r.flips(lambda e, v, t, p: v == e.after(p, e.level(p) - 1) and t != e.root(p)),
    "Flip c gives up the edge by which a cycle enters the root of one of them": lambda r: r.flips(lambda e, v, t, p: e.level(v) == 0 and e.chosen[v] == e.root(p) != t),
    "Take (.* → .*)": lambda r, edges: r.vertices(edges) == [x for v, t in r.scene.new_edges for x in (v, t) if r.chosen[v] == t in r.rows[v]],
    "Give this subgraph color #": lambda r, c: r.chosen == [row[c] for row in r.rows],
    "Its only maximal tree has the root @": lambda r, v: oracles.maximal_roots(r.chosen) == {v},
    "The deepest vertex @ enters it directly, and the cycle enters it from @": lambda r, p, c: p in r.deepest() and r.chosen[p] == r.chosen[c] == r.root(p) and not r.level(c),
    "The deepest vertex @ enters it through @, and the cycle enters it from @": lambda r, p, b, c: p in r.deepest() and r.after(p, r.level(p) - 1) == b and r.chosen[c] == r.root(p) and not r.level(c),
    "The lemma says that @ and @ are a stable pair": lambda r, p, q: p != q and oracles.is_stable(r.rows, p, q) and r.notes(pair={p, q}),
    "So every F-clique is one vertex, every pair is stable, and the lemma has nothing to prove": lambda r: r.is_clique({0}) and oracles.is_stable(r.rows, *r["pair"]),
    "Its F-cliques have # vertices each": lambda r, k: {k} == set(map(len, f_cliques(repr(r.rows)))),
    "Among them, (.*)": lambda r, listed: all(map(r.is_clique, sets_in(r, listed))) and sets_in(r, listed)[0] == r.tagged("P"),
    "There is such a word, since each vertex here reaches all others": lambda r: list(map(len, oracles.sinks(r.rows))) == [len(r.rows)],
    "Take an F-clique A that holds the deepest vertex @": lambda r, p: p in r.deepest() and r.notes(p=p),
    "Here A is {}": lambda r, A: r.is_clique(A) and r["p"] in A == r.tagged("A") and r.notes(first=A, A=A),
    "It holds no other deepest vertex, since color 0 would bring the two to the root of the only maximal tree at the same time": lambda r: r["A"] & r.deepest() == {r["p"]} and len(r.moved(r.deepest(), r.level(r["p"]))) == 1,
    "Color 0 has moved A by # steps?, to {}": lambda r, k, A: A == r.moved(r["first"], k) == r.tagged("A") and r.notes(A=A, moves=k),
    "It is still an F-clique, and its deepest vertex has come to @": lambda r, v: r.is_clique(r["A"]) and v == r.after(r["p"], r["moves"]),
    "Now @ is one step from the root": lambda r, b: b in r["A"] and r.level(b) == 1 and r.notes(b=b),
    "Every other vertex of A began on a lower level, and has reached a cycle": lambda r: not any(map(r.level, r["A"] - {r["b"]})) and len(r["first"] & r.deepest()) == 1,
    "Leave A here, and move a copy B on by color 0, for # steps?": lambda r, m: r.tagged("B") == r["A"] and r.notes(m=m),
    "That is the length of each cycle that B will use": lambda r: r.cycle_lengths(r["A"]) == {r["m"]},
    "That is a multiple of the length of each cycle that B will use: (.*)": lambda r, listed: set(map(int, listed.split(","))) == r.cycle_lengths(r["A"]) and not any(r["m"] % k for k in r.cycle_lengths(r["A"])),
    "After # of its # steps, B is {}": lambda r, k, m, B: k < m == r["m"] and B == r.moved(r["A"], k) == r.tagged("B"),
    "After # steps?, B is {}, and A is still {}": lambda r, m, B, A: m == r["m"] and A == r["A"] == r.tagged("A") and B == r.moved(A, m) == r.tagged("B") and r.notes(B=B),
    "Each vertex of A but @ stands on its own copy in B, which has made whole turns": lambda r, b: {v for v in r["A"] if r.after(v, r["m"]) != v} == {b},
    "The copy of @ spent one step on entering the cycle, so it ends one step before the root, at @": lambda r, b, c: r.after(b, r["m"]) == c and r.chosen[c] == r.root(b),
    "A and B differ only in {}": lambda r, pair: r["A"] ^ r["B"] == pair == r["pair"] and r.is_clique(r["B"]),
    "That would make # tokens of which no two ever meet, but an F-clique is a largest such set, and has only #": lambda r, more, k: more == len(r["A"] | r["B"]) and k == oracles.rank(r.rows),
    "So there is no such word, and the pair is stable": lambda r: oracles.is_stable(r.rows, *r["pair"]),
    "Put @ and @ into one class": lambda r, p, q: {p, q} == r["pair"] and oracles.is_stable(r.rows, p, q),
    "Color # sends @ → @ and @ → @": lambda r, c, u, p, v, q: (r.rows[u][c], r.rows[v][c]) == (p, q) and any({u, v} <= set(g) for g in r.scene.groups),
    "So @ and @ join too": lambda r, p, q: any({p, q} <= set(g) for g in r.scene.groups) and oracles.is_stable(r.rows, p, q),
    "When no color forces more, these are merged: (.*)": is_the_congruence,
    "Each color now sends a whole class into one class": is_a_congruence,
    "It has # vert(?:ex|ices), where (.*)": lambda r, n, listed: n == len(r.rows) and are_the_members(r, listed),
    "The vertices of each class exchange their colors just as the class did in the quotient": is_a_congruence,
    "That changes the colors at {}": lambda r, changed: changed == recolored(r),
    "That changes nothing here": lambda r: not recolored(r),
    "The quotient is as small as it can be, so the colors of this round stand": lambda r: not recolored(r) and len(r.rows) - sum(len(g) - 1 for g in r.scene.groups) == oracles.period(r.rows, 0),
    "Two vertices of one class are (?:still )?a stable pair, so they can be merged(?: too)?": classes_are_stable,
    "No sink holds {}": lambda r, outside: outside == set(range(len(r.rows))).difference(*oracles.sinks(r.rows)) and r.notes(outside=outside),
    "A vertex outside the sinks keeps the colors that it started with": lambda r: all(r.rows[v] == r.scenes[0].coloring[v] for v in r["outside"]),
    "This coloring has rank #": lambda r, k: k == oracles.rank(r.rows),
    "None has less, since tokens that start in two of these # classes never meet": lambda r, k: k == len(r.scene.groups) == oracles.least_rank(r.rows) and r.stay_apart(r.scene.groups),
    "A reset word is (.*)": lambda r, word: len(ends(r, word)) == 1,
    "A word that leaves # vertices is (.*)": lambda r, k, word: len(ends(r, word)) == k,
    "All tokens end on @": lambda r, v: ends(r, " ".join(map(str, r.scene.game.word))) == {v},
}  # fmt: skip

# These ask, instruct or argue, and claim nothing about the graph at hand.
OTHERS = (
    "Put a token", "A color moves all", "Is there a coloring", "Start from this one", "The lemmas that follow",
    "Only a sink needs work", "The plan is", "Give color 0 to the loop", "So look for", "Keep one, and lead",
    "One try at the shortcut", "The algorithm does not look", "To find one that holds", "Tokens that never meet still",
    "Suppose that some word", "It also moves A and B", "A color sends a stable pair", "The other edges take",
    "This is the last round", "Now go back up", "A word that merges two classes", "Any would do", "So one word can lead",
)  # fmt: skip


def plain(text):
    return re.sub("[\u2063\u2068\u2069]", "", text)


def judged(reader, sentence):
    """The pattern of the sentence, and whether it is true. A sentence without one is false."""
    for pattern, test in CLAIMS.items():
        kinds = re.findall(r"[#@]|\{\}|\((?!\?)", pattern)
        if found := re.fullmatch(re.sub(r"[#@]|\{\}", lambda m: PLACES[m[0]], pattern), sentence):
            read = {"#": int, "@": reader.vertex, "{}": lambda s: set(reader.vertices(s)), "(": str}
            values = [read[kind](text) for kind, text in zip(kinds, found.groups(), strict=True)]
            return pattern, test(reader, *values)
    return None, sentence.startswith(OTHERS)


def verdicts(scenes):
    """Each sentence of the story, with its pattern and whether it is true."""
    reader = Reader([])
    for scene in scenes:
        reader.scenes.append(scene)
        for sentence in re.split(r"[.?] ", plain(scene.text).removesuffix(".")):
            yield sentence, *judged(reader, sentence)
