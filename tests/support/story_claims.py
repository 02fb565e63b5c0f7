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


CLAIMS = {}


def claim(pattern):
    """The function judges each sentence of this pattern. It gets the reader, and the values."""

    def register(test):
        CLAIMS[pattern] = test
        return test

    return register


@claim("The graph has # vert(?:ex|ices), with # edges? leaving each")
def has_the_size(r, n, d):
    return (n, d) == (len(r.rows), len(r.rows[0]))


@claim("It fails")
def fails(r):
    return oracles.rank(r.rows) > 1


@claim("The tokens from @ and @ never meet")
def never_meet(r, p, q):
    return oracles.rank(r.rows, {p, q}) == 2


@claim(
    "It happens to synchronize, which .*|This coloring synchronizes|This coloring happens to "
    "synchronize already"
)
def synchronizes(r):
    return oracles.rank(r.rows) == 1


@claim("This coloring does not synchronize")
def does_not_synchronize(r):
    return oracles.rank(r.rows) > 1


@claim("No coloring synchronizes")
def cannot_be_colored(r):
    return oracles.least_rank(r.rows) > 1


@claim("The graph has # sinks, and tokens in different sinks never meet")
def has_several_sinks(r, k):
    return k == len(oracles.sinks(r.rows)) and r.stay_apart(r.scene.groups)


@claim("The gcd of the sink's cycle lengths is #")
def has_the_period(r, k):
    return k == oracles.period(r.rows, r.scene.groups[0][0])


@claim("Every edge of it leads on to the next class, so tokens in different classes never meet")
def classes_stay_apart(r):
    return are_cyclic(r) and r.stay_apart(r.scene.groups)


@claim("Here ((?:sink|class) 0 is .*)")
def lists_the_parts(r, listed):
    return sets_in(r, listed) == list(map(set, r.scene.groups))


@claim("Each vertex reaches all others, so the whole graph is one sink")
def is_one_sink(r):
    return list(map(len, oracles.sinks(r.rows))) == [len(r.rows)]


@claim("{} is a sink")
def is_a_sink(r, s):
    return s in list(map(set, oracles.sinks(r.rows)))


@claim("The gcd of its cycle lengths is #")
def sink_has_the_period(r, k):
    return k == oracles.period(r.rows, r.scene.groups[0][0])


@claim("@ has a loop")
def has_a_loop(r, v):
    return v in r.rows[v]


@claim("That color, repeated, leads all to @")
def loop_attracts_all(r, v):
    return ends(r, "0 " * len(r.rows)) == {v}


@claim("All edges of @ and of @ end at @: two bunches")
def are_two_bunches(r, p, q, t):
    r.notes(pair={p, q})
    return p != q and set(r.rows[p] + r.rows[q]) == {t}


@claim("Any color merges the two, so they are a stable pair")
def bunches_are_stable(r):
    return oracles.is_stable(r.rows, *r["pair"])


@claim("There is no loop, and no two bunches enter one vertex")
def has_no_shortcut(r):
    return not has_two_bunches(r.rows) and all((v not in row for v, row in enumerate(r.rows)))


@claim("Start from the edges that have color # now")
def starts_from_a_color(r, c):
    return r.chosen == [row[c] for row in r.rows]


@claim("The subgraph has only cycles, and no tree")
def has_only_cycles(r):
    return not r.deepest()


@claim("The highest level is #, in (only the tree|the trees) at {}")
def has_the_highest_level(r, h, only, roots):
    return (
        {r.level(v) for v in r.deepest()} == {h}
        and set(map(r.root, r.deepest())) == roots
        and (("only" in only) == (len(roots) == 1))
    )


claim("The cycles (.*) and (.*) share only {}")(are_two_cycles)


@claim("Every vertex is on a cycle, so any edge with another target makes the only tree")
def any_edge_makes_a_tree(r):
    return len(set(r.before())) == len(r.rows) and all(
        (
            len(oracles.maximal_roots([t if u == v else old for u, old in enumerate(r.before())]))
            == 1
            for v, row in enumerate(r.rows)
            for t in row
            if t != r.before()[v]
        )
    )


@claim("Several trees are maximal")
def trees_tie(r):
    return len(oracles.maximal_roots(r.before())) > 1


@claim("Flip a takes an edge into a deepest vertex")
def is_flip_a(r):
    return r.flips(lambda e, v, t, p: t == p)


@claim("Flip b gives up the last edge on the way from a deepest vertex to its root")
def is_flip_b(r):
    return r.flips(lambda e, v, t, p: v == e.after(p, e.level(p) - 1) and t != e.root(p))


@claim("Flip c gives up the edge by which a cycle enters the root of one of them")
def is_flip_c(r):
    return r.flips(lambda e, v, t, p: e.level(v) == 0 and e.chosen[v] == e.root(p) != t)


@claim("Take (.* → .*)")
def takes_the_edges(r, edges):
    return r.vertices(edges) == [
        x for v, t in r.scene.new_edges for x in (v, t) if r.chosen[v] == t in r.rows[v]
    ]


@claim("Give this subgraph color #")
def is_painted(r, c):
    return r.chosen == [row[c] for row in r.rows]


@claim("Its only maximal tree has the root @")
def has_the_root(r, v):
    return oracles.maximal_roots(r.chosen) == {v}


@claim("The deepest vertex @ enters it directly, and the cycle enters it from @")
def enters_directly(r, p, c):
    return p in r.deepest() and r.chosen[p] == r.chosen[c] == r.root(p) and (not r.level(c))


@claim("The deepest vertex @ enters it through @, and the cycle enters it from @")
def enters_through_a_child(r, p, b, c):
    return (
        p in r.deepest()
        and r.after(p, r.level(p) - 1) == b
        and (r.chosen[c] == r.root(p))
        and (not r.level(c))
    )


@claim("The lemma says that @ and @ are a stable pair")
def is_the_stable_pair(r, p, q):
    r.notes(pair={p, q})
    return p != q and oracles.is_stable(r.rows, p, q)


@claim("So every F-clique is one vertex, every pair is stable, and the lemma has nothing to prove")
def has_nothing_to_prove(r):
    return r.is_clique({0}) and oracles.is_stable(r.rows, *r["pair"])


@claim("Its F-cliques have # vertices each")
def cliques_have_the_size(r, k):
    return {k} == set(map(len, f_cliques(repr(r.rows))))


@claim("Among them, (.*)")
def lists_cliques(r, listed):
    return all(map(r.is_clique, sets_in(r, listed))) and sets_in(r, listed)[0] == r.tagged("P")


@claim("There is such a word, since each vertex here reaches all others")
def is_strongly_connected(r):
    return list(map(len, oracles.sinks(r.rows))) == [len(r.rows)]


@claim("Take an F-clique A that holds the deepest vertex @")
def is_deepest(r, p):
    r.notes(p=p)
    return p in r.deepest()


@claim("Here A is {}")
def is_the_first_clique(r, A):
    r.notes(first=A, A=A)
    return r.is_clique(A) and r["p"] in A == r.tagged("A")


@claim(
    "It holds no other deepest vertex, since color 0 would bring the two to the root of the "
    "only maximal tree at the same time"
)
def holds_one_deepest_vertex(r):
    return r["A"] & r.deepest() == {r["p"]} and len(r.moved(r.deepest(), r.level(r["p"]))) == 1


@claim("Color 0 has moved A by # steps?, to {}")
def has_moved_the_clique(r, k, A):
    r.notes(A=A, moves=k)
    return A == r.moved(r["first"], k) == r.tagged("A")


@claim("It is still an F-clique, and its deepest vertex has come to @")
def is_still_a_clique(r, v):
    return r.is_clique(r["A"]) and v == r.after(r["p"], r["moves"])


@claim("Now @ is one step from the root")
def is_next_to_the_root(r, b):
    r.notes(b=b)
    return b in r["A"] and r.level(b) == 1


@claim("Every other vertex of A began on a lower level, and has reached a cycle")
def others_are_on_cycles(r):
    return not any(map(r.level, r["A"] - {r["b"]})) and len(r["first"] & r.deepest()) == 1


@claim("Leave A here, and move a copy B on by color 0, for # steps?")
def copies_the_clique(r, m):
    r.notes(m=m)
    return r.tagged("B") == r["A"]


@claim("That is the length of each cycle that B will use")
def is_each_length(r):
    return r.cycle_lengths(r["A"]) == {r["m"]}


@claim("That is a multiple of the length of each cycle that B will use: (.*)")
def is_a_common_multiple(r, listed):
    return set(map(int, listed.split(","))) == r.cycle_lengths(r["A"]) and (
        not any(r["m"] % k for k in r.cycle_lengths(r["A"]))
    )


@claim("After # of its # steps, B is {}")
def copy_is_on_its_way(r, k, m, B):
    return k < m == r["m"] and B == r.moved(r["A"], k) == r.tagged("B")


@claim("After # steps?, B is {}, and A is still {}")
def copy_has_arrived(r, m, B, A):
    r.notes(B=B)
    return m == r["m"] and A == r["A"] == r.tagged("A") and (B == r.moved(A, m) == r.tagged("B"))


@claim("Each vertex of A but @ stands on its own copy in B, which has made whole turns")
def others_made_whole_turns(r, b):
    return {v for v in r["A"] if r.after(v, r["m"]) != v} == {b}


@claim(
    "The copy of @ spent one step on entering the cycle, so it ends one step before the root, at @"
)
def copy_ends_before_the_root(r, b, c):
    return r.after(b, r["m"]) == c and r.chosen[c] == r.root(b)


@claim("A and B differ only in {}")
def differ_in_the_pair(r, pair):
    return r["A"] ^ r["B"] == pair == r["pair"] and r.is_clique(r["B"])


@claim(
    "That would make # tokens of which no two ever meet, but an F-clique is a largest such set,"
    " and has only #"
)
def would_be_too_many(r, more, k):
    return more == len(r["A"] | r["B"]) and k == oracles.rank(r.rows)


@claim("So there is no such word, and the pair is stable")
def pair_is_stable(r):
    return oracles.is_stable(r.rows, *r["pair"])


@claim("Put @ and @ into one class")
def merges_the_pair(r, p, q):
    return {p, q} == r["pair"] and oracles.is_stable(r.rows, p, q)


@claim("Color # sends @ → @ and @ → @")
def sends_a_pair_on(r, c, u, p, v, q):
    return (r.rows[u][c], r.rows[v][c]) == (p, q) and any({u, v} <= set(g) for g in r.scene.groups)


@claim("So @ and @ join too")
def join_too(r, p, q):
    return any({p, q} <= set(g) for g in r.scene.groups) and oracles.is_stable(r.rows, p, q)


claim("When no color forces more, these are merged: (.*)")(is_the_congruence)

claim("Each color now sends a whole class into one class")(is_a_congruence)


@claim("It has # vert(?:ex|ices), where (.*)")
def has_the_members(r, n, listed):
    return n == len(r.rows) and are_the_members(r, listed)


claim("The vertices of each class exchange their colors just as the class did in the quotient")(
    is_a_congruence
)


@claim("That changes the colors at {}")
def changes_the_colors(r, changed):
    return changed == recolored(r)


@claim("That changes nothing here")
def changes_nothing(r):
    return not recolored(r)


@claim("The quotient is as small as it can be, so the colors of this round stand")
def is_the_last_quotient(r):
    return not recolored(r) and len(r.rows) - sum(
        len(g) - 1 for g in r.scene.groups
    ) == oracles.period(r.rows, 0)


claim("Two vertices of one class are (?:still )?a stable pair, so they can be merged(?: too)?")(
    classes_are_stable
)


@claim("No sink holds {}")
def is_outside_the_sinks(r, outside):
    r.notes(outside=outside)
    return outside == set(range(len(r.rows))).difference(*oracles.sinks(r.rows))


@claim("A vertex outside the sinks keeps the colors that it started with")
def keeps_its_colors(r):
    return all(r.rows[v] == r.scenes[0].coloring[v] for v in r["outside"])


@claim("This coloring has rank #")
def has_the_rank(r, k):
    return k == oracles.rank(r.rows)


@claim("None has less, since tokens that start in two of these # classes never meet")
def rank_is_least(r, k):
    return k == len(r.scene.groups) == oracles.least_rank(r.rows) and r.stay_apart(r.scene.groups)


@claim("A reset word is (.*)")
def is_a_reset_word(r, word):
    return len(ends(r, word)) == 1


@claim("A word that leaves # vertices is (.*)")
def leaves_so_many(r, k, word):
    return len(ends(r, word)) == k


@claim("All tokens end on @")
def all_tokens_end_on(r, v):
    return ends(r, " ".join(map(str, r.scene.game.word))) == {v}


# These ask, instruct or argue, and claim nothing about the graph at hand.
OTHERS = (
    "Put a token",
    "A color moves all",
    "Is there a coloring",
    "Start from this one",
    "The lemmas that follow",
    "Only a sink needs work",
    "The plan is",
    "Give color 0 to the loop",
    "So look for",
    "Keep one, and lead",
    "Two cycles that share a path can spare",
    "The algorithm does not look",
    "To find one that holds",
    "Tokens that never meet still",
    "Suppose that some word",
    "It also moves A and B",
    "A color sends a stable pair",
    "The other edges take",
    "This is the last round",
    "Now go back up",
    "A word that merges two classes",
    "Any would do",
    "So one word can lead",
)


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
