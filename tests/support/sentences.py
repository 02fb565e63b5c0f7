"""Judge the sentence that the kernel prints, clause by clause, by brute force."""

import re
from collections import Counter
from itertools import product

import oracles
from roadverify.kernel.decoding import decode
from roadverify.kernel.statements import statement_of

GRAPH = "(?:the graph|its graph|the table's own graph)"
END = r"(?:one state|state (\d+))"
SHORTER = r"(?:a shorter word|a word of fewer than (\d+) letters?)"
CAREFUL = "uses only given transitions"


def left_by(rows, word):
    states = set(range(len(rows)))
    for letter in word:
        states = {rows[v][letter] if letter < len(rows[0]) else None for v in states}
        if not states <= set(range(len(rows))):
            return set()
    return states


def colors_its_graph(c, rows):
    graph = c["graph"]
    names = c.get("vertices") or list(map(str, range(len(rows))))
    own = graph.get("vertices") or list(map(str, range(len(graph["successors"]))))
    if sorted(names) != sorted(own) or any(
        t >= len(own) for row in graph["successors"] for t in row
    ):
        return False
    for name, row in zip(own, graph["successors"], strict=True):
        v = names.index(name)
        wanted, found = (
            Counter(names.index(own[t]) for t in row),
            Counter(t for t in rows[v] if t is not None),
        )
        extra = [t for t in found - wanted if not (graph.get("padded") and t in wanted)]
        if wanted - found or any(t != v or not graph.get("waiting") for t in extra):
            return False
    return True


def best_answer(c, rows, end):
    """The shortest word of any table that has as many colors, and colors the certificate's graph."""
    if not colors_its_graph(c, rows):
        return -1
    graph = c["graph"]
    names = c.get("vertices") or list(map(str, range(len(rows))))
    own = graph.get("vertices") or list(map(str, range(len(rows))))
    goal = None if end is None else own.index(names[end])
    flags = graph.get("padded"), graph.get("waiting")
    return oracles.best_answer_length(graph["successors"], len(rows[0]), goal, *flags)


def resets_no_answer(c, rows, colors, end):
    """Without a number of `colors`, every number counts."""
    if not colors_its_graph(c, rows) or max(c["word"], default=0) >= len(rows[0]):
        return False
    graph, word = c["graph"], c["word"]
    names = c.get("vertices") or list(map(str, range(len(rows))))
    own = graph.get("vertices") or list(map(str, range(len(rows))))
    goal = None if end is None else own.index(names[end])
    edges, flags = graph["successors"], (graph.get("padded"), graph.get("waiting"))
    widths = [colors] if colors else oracles.colors_to_try(edges, word, True)
    words = [word]
    if "length" in c:  # A letter in front does no harm, so one length stands for all below it.
        words += product(range(len(rows[0])), repeat=max(c["length"] - 1, 0))
    return not any(oracles.resets_an_answer(edges, d, w, goal, *flags) for d in widths for w in words)  # fmt: skip


def reason_is_true(rows, reason):
    parts, flat = reason["parts"], [v for part in reason["parts"] for v in part]
    if len(parts) < 2 or not all(parts) or len(set(flat)) < len(flat) or max(flat) >= len(rows):
        return False
    return reason.get("period", len(parts)) == len(parts) and all(
        set(rows[v]) <= set(parts[(i + reason["cyclic"]) % len(parts)])
        for i, part in enumerate(parts)
        for v in part
    )


def is_quotient(rows, structure):
    classes, quotient = structure["classes"], structure["quotient"]
    return (
        (len(classes), len(quotient)) == (len(rows), len(rows[0]))
        and all(set(classes) == set(range(len(each))) for each in quotient)
        and all(classes[t] == quotient[a][classes[v]] for v, row in enumerate(rows) for a, t in enumerate(row))
    )  # fmt: skip


def clauses(c, rows):
    """Each clause that can be printed, with what it means. Its numbers are the arguments."""
    n, word = len(rows), c.get("word")

    def leaves(rank, end=None, word=word):
        return len(left := left_by(rows, word)) == rank > 0 and end in (None, *left)

    def shortest(end=None):
        return oracles.shortest_careful(rows, end)

    def is_state(end):
        return end is None or end < n

    def with_all_loops():
        return [[*row, v] for v, row in enumerate(rows)] if c["graph"].get("waiting") else rows

    def is_digraph(rows):
        return all(t < len(rows) for row in rows for t in row)

    def are_stable(classes):
        return len(classes) == n and all(oracles.is_stable(rows, p, q) for p, q in oracles.all_pairs(n) if classes[p] == classes[q])  # fmt: skip

    return {
        "some word leads from every state to one state": lambda: oracles.rank(rows) == 1,
        r"the given word, of length (\d+), leads to state (\d+)": lambda k, z: len(word) == k and leaves(1, z),
        r"the given word, of length (\d+), leaves (\d+) of the states": lambda k, r: len(word) == k and leaves(r),
        r"no word merges the states (\d+) and (\d+), so the table does not synchronize": lambda p, q: max(p, q) < n and oracles.rank(rows, [p, q]) == 2,
        f"no coloring of {GRAPH} synchronizes": lambda: oracles.least_rank(rows) > 1 and reason_is_true(rows, c["reason"]),
        "adding such edges in any other way does not help": lambda: oracles.least_rank(with_all_loops()) > 1,
        rf"the table has rank (\d+), and no coloring of {GRAPH} has a lower rank": lambda r: oracles.rank(rows) == oracles.least_rank(rows) == r,
        r"the given word is no word of the table's colors that leaves (\d+) of its states(?: and ends at state (\d+))?": lambda r, z: not (leaves(r, z) and (z is None or r == 1)),
        rf"(\d+) is not both the rank of the table and the least rank of a coloring of {GRAPH}": lambda r: not oracles.rank(rows) == oracles.least_rank(rows) == r,
        f"some coloring of {GRAPH} synchronizes": lambda: oracles.least_rank(rows) == 1,
        f"the reason that the refusal gives is false(?: of {GRAPH})?": lambda: not reason_is_true(rows, c["reason"]),
        r"a shorter word than the given one leaves (\d+) of the states": lambda r: any(len(s) == r and k < len(word) for s, k in oracles.images(rows).items()),
        r"the table has rank (\d+), the listed sets never merge, and the classes are stable": lambda r: oracles.rank(rows) == r
        and all(not s or (max(s) < n and oracles.rank(rows, s) == len(s)) for s in c["structure"]["deadlocked"])
        and are_stable(c["structure"]["classes"]),
        "the quotient is the automaton of the classes": lambda: is_quotient(rows, c["structure"]),
        rf"the best coloring of {GRAPH} has rank (\d+)": lambda r: oracles.least_rank(rows) == r,
        rf"no word of any coloring of {GRAPH} leads from every state to state (\d+)": lambda z: z < n and not oracles.can_lead_all_to(rows, z),
        "(?:and )?the table has the vertices and edges of the given graph(?:, apart from .*)?": lambda: colors_its_graph(c, rows),
        "the table does not have the vertices and edges of the given graph(?:, apart from .*)?": lambda: is_digraph(rows) and is_digraph(c["graph"]["successors"]) and not colors_its_graph(c, rows),
        f"a word that {CAREFUL} leads from every state to {END}": lambda z: leaves(1, z),
        f"no word that {CAREFUL} leads from every state to {END}": lambda z: is_state(z) and shortest(z) is None,
        rf"the given word, of length (\d+), leads from every state to {END}, and no shorter word does": lambda k, z: leaves(1, z) and len(word) == k == shortest(z),
        rf"the given word, of length (\d+), {CAREFUL} and leads from every state to {END}, and no shorter word does both": lambda k, z: leaves(1, z) and len(word) == k == shortest(z),
        f"the given word is no word that {CAREFUL} and leads from every state to {END}": lambda z: not leaves(1, z),
        rf"in no coloring of {GRAPH} does {SHORTER} lead from every state to {END}": lambda k, z: is_state(z) and (oracles.best_length(rows, z) is None or oracles.best_length(rows, z) >= k),
        rf"the given word, of length (\d+), leads from every state to {END}, and in no coloring of {GRAPH} does {SHORTER} do so": lambda k, z, least: leaves(1, z) and len(word) == k and oracles.best_length(rows, z) >= (k if least is None else least),
        rf"the given word, of length (\d+), leads from every state to {END}, and in no coloring of the given graph with (\d+) colors?(?:, whichever .* it has,)? does {SHORTER} do so": lambda k, z, d, least: leaves(1, z) and len(word) == k and d == len(rows[0]) and best_answer(c, rows, z) in (None, *range(k if least is None else least, 2**n)),
        rf"in no coloring of the given graph with (?:(\d+) colors?|any number of colors)(?:, whichever .* it has,)? does the given word, of length (\d+), lead from every state to {END}(?:, nor does {SHORTER})?": lambda d, k, z, least: is_state(z) and len(word) == k and d in (None, len(rows[0])) and least in (None, c.get("length")) and resets_no_answer(c, rows, d, z),
        f"a shorter word than the given one {CAREFUL} and leads from every state to one state": lambda: shortest() in range(len(word)),
    }  # fmt: skip


def is_true(c, text=None):
    """Whether all that is printed of a well-formed certificate is true, or would be."""
    rows = c.get("transitions", c.get("successors"))
    sentence = statement_of(decode(c))
    if text:
        size = re.match(r"accepted: \S+ \(states: (\d+)(?:, colors: (\d+))?\)\n", text)
        if int(size[1]) != len(rows) or (size[2] and {int(size[2])} != set(map(len, rows))):
            return False
        sentence = re.search(r"It is proved that (.*)\.", text)[1]
        for index, name in enumerate(c.get("vertices", [])):
            sentence = re.sub(rf"(\bstates? (?:\w+ and )?){re.escape(name)}\b", rf"\g<1>#{index}", sentence)  # fmt: skip
        sentence = sentence.replace("#", "")
    if "does not have the vertices" not in sentence:
        # Every other sentence speaks of an automaton, and only a careful one of missing entries.
        entries = {*range(len(rows)), *([None] if CAREFUL in sentence else [])}
        if not rows or not all(
            row and len(row) == len(rows[0]) and {*row} <= entries for row in rows
        ):
            return False
    meanings = clauses(c, rows)
    for clause in sentence.split("; "):
        found = [(re.fullmatch(pattern, clause), meaning) for pattern, meaning in meanings.items()]
        match, meaning = next(((m, meaning) for m, meaning in found if m), (None, None))
        if not match or not meaning(*[k and int(k) for k in match.groups()]):
            return False
    return True
