"""Seeded questions about tiny graphs, each with a certificate, and their truth by brute force."""

import json
from functools import cache
from itertools import product
from typing import NamedTuple

import oracles
import roadcolor
import roadverify
from roadverify.kernel.asking import Asked, Given
from roadverify.kernel.kinds import REQUIRABLE

NAMES = [None, ["0", "1", "2"], ["2", "0", "1"], ["x", "São João", '\\"😀']]


class Question(NamedTuple):
    """Rows and the goal are indices into `names`. A table has None for a missing transition."""

    names: list[str] | None
    graph: list | None = None
    table: list | None = None
    require: str | None = None
    goal: int | None = None
    colors: int | None = None
    pad: bool = False
    wait: bool = False
    word: list[int] | None = None


def name(names, v):
    return names[v] if names else str(v)


def document(key, rows, names):
    return {key: rows} | ({"vertices": names} if names else {})


def tiny_graph(random, size):
    return [[random.randrange(size) for _ in range(random.choice([1, 2, 2]))] for _ in range(size)]


def tiny_word(random):
    return random.choices([0, 1], k=random.randint(1, 4))


def honest_cases(random):
    """Pairs of a certificate and the question for which it was made, all about one graph."""
    names = random.choice(NAMES)
    size = 3 if names else random.choice([2, 3, 4])
    graph = tiny_graph(random, size)
    for pad, wait in [(True, False), (False, True), (True, True), (False, False)]:
        if not pad and not wait:
            graph = [row * 2 if len(row) == 1 else row for row in graph]
        given, flags = document("successors", graph, names), {"pad": pad, "wait": wait}
        for goal in (None, random.randrange(size)):
            end = None if goal is None else name(names, goal)
            try:
                found = roadcolor.solve(given, goal=end, prove_shortest=True, **flags).certificate
            except roadcolor.UnreachableGoal as refusal:
                found = refusal.certificate
            asked = Question(names, graph, require=found["verdict"], goal=goal, **flags)
            if found["verdict"] == "synchronizing":
                asked = asked._replace(require="best-coloring", colors=len(found["transitions"][0]))
            yield found, asked
            word = tiny_word(random)
            try:
                found = roadcolor.solve(given, goal=end, with_word=word, **flags).certificate
            except (roadcolor.UnreachableGoal, roadcolor.NoColoringForWord) as refusal:
                found = refusal.certificate
            yield found, Question(names, graph, require=found["verdict"], goal=goal, word=word, **flags)  # fmt: skip
        found = roadcolor.solve(given, min_rank=True, **flags).certificate
        yield found, Question(names, graph, found["transitions"], found["verdict"], **flags)
    with_gaps = [[None if random.random() < 0.2 else v for v in row] for row in graph]
    for table, goal in product((graph, with_gaps), (None, random.randrange(size))):
        given, end = (
            document("transitions", table, names),
            None if goal is None else name(names, goal),
        )
        careful = any(None in row for row in table)
        found = roadverify.find_word(
            given, goal=end, careful=careful, prove_shortest=True
        ).certificate
        require = "shortest" if found.get("claim") == "shortest" else found["verdict"]
        yield found, Question(names, table=table, require=require, goal=goal)
    other = tiny_graph(random, size)
    report = roadverify.check(
        document("transitions", graph, names), document("successors", other, names)
    )
    yield report.certificate, Question(names, other, graph, report.certificate["verdict"])


def changed(asked, certificate, random):
    """The question with one part changed. It keeps a graph or a table, so that it has a subject."""
    size = len(asked.graph or asked.table)
    own = certificate.get("transitions") or certificate["successors"]
    changes = [
        {"require": random.choice([None, *REQUIRABLE])},
        {"require": random.choice(["shortest", "best-coloring", certificate["verdict"]])},
        {"goal": random.choice([None, *range(size)])},
        {"colors": random.choice([None, None, 1, 2, 3])},
        {"word": random.choice([None, tiny_word(random), certificate.get("word")])},
        {"pad": not asked.pad},
        {"wait": not asked.wait},
        {"graph": tiny_graph(random, size)},
        {"graph": [list(dict.fromkeys(v for v in row if v is not None)) for row in own]},
        {"table": own, "graph": random.choice([None, asked.graph])},
        {"table": [random.sample(row, len(row)) for row in own]},
        {"graph": asked.graph or [[v for v in row if v is not None] for row in own], "table": None},
    ]
    asked = asked._replace(**random.choice(changes))
    if asked.require == "no-coloring-for-word" and asked.word is None:
        asked = asked._replace(word=tiny_word(random))
    if asked.table and asked.word:  # A table refuses a letter that is none of its colors.
        asked = asked._replace(word=[letter % len(asked.table[0]) for letter in asked.word])
    return asked


def as_saved(rows, names, key, random):
    """The bytes of a file with these rows: in any order, as rows or edges, with or without a mark."""
    order = list(range(len(rows)))
    if not names and random.random() < 0.5:
        return json.dumps({key: rows}).encode()
    random.shuffle(order)
    value = {"vertices": [name(names, v) for v in order]}
    if random.random() < 0.6:
        value[key] = [[None if t is None else order.index(t) for t in rows[v]] for v in order]
    else:
        edges = [[name(names, v), name(names, t), c] for v in order for c, t in enumerate(rows[v]) if t is not None]  # fmt: skip
        if key == "transitions":
            value |= {"edges": edges, "colors": list(range(len(rows[0])))}
        else:
            value = {"edges": [edge[:2] for edge in edges]} | ({} if all(rows) else value)
    text = json.dumps(value, ensure_ascii=random.random() < 0.5, indent=random.choice([None, 1]))
    return text.encode(random.choice(["utf-8", "utf-8-sig"]))


def flags_of(asked, folder, random):
    """The flags that ask the question. Its files are written into the folder."""
    flags = [f"--{key}" for key in ("pad", "wait") if getattr(asked, key)]
    for key, shape in (("graph", "successors"), ("table", "transitions")):
        if rows := getattr(asked, key):
            (folder / f"{key}.json").write_bytes(as_saved(rows, asked.names, shape, random))
            flags += [f"--{key}", str(folder / f"{key}.json")]
    goal = None if asked.goal is None else name(asked.names, asked.goal)
    word = None if asked.word is None else random.choice([" ", ", "]).join(map(str, asked.word))
    values = {"require": asked.require, "goal": goal, "colors": asked.colors, "with-word": word}
    for key, value in values.items():
        if value is not None:
            flags += random.choice([[f"--{key}", str(value)], [f"--{key}={value}"]])
    return flags


def as_asked(asked):
    """The question as `judge` takes it."""

    def given(rows):
        return rows and Given([[len(rows) if v is None else v for v in row] for row in rows], asked.names)  # fmt: skip

    goal = None if asked.goal is None else name(asked.names, asked.goal)
    files = given(asked.graph), given(asked.table)
    letters = None if asked.word is None else list(map(str, asked.word))
    return Asked(asked.require, *files, asked.pad, asked.wait, goal, asked.colors, letters)


def is_true(asked):
    """Whether some table is as Question.v asks. More than 3 colors are tried only for a word."""
    graph = asked.graph and tuple(map(tuple, asked.graph))
    if asked.table:
        given = [tuple(v for v in row if v is not None) for row in asked.table]
        colors_it = not graph or all(
            row in oracles.answer_rows(graph[v], v, len(row), asked.pad, asked.wait) for v, row in enumerate(given)
        )  # fmt: skip
    if asked.require == "wrong-graph":
        return not (graph and asked.table and colors_it)
    if asked.table:
        fits = colors_it and asked.colors in (None, len(asked.table[0]))
        return fits and is_as_required(asked, asked.table, graph or tuple(given))
    widths = [asked.colors] if asked.colors else [1, 2, 3]
    tables = (t for d in widths for t in answers(graph, d, asked.pad, asked.wait))
    if any(is_as_required(asked, table, graph) for table in tables):
        return True
    if asked.wait and asked.word and not asked.colors:
        waiting = waiting_answers(graph, set(asked.word), asked.pad)
        if any(is_as_required(asked, table, graph) for table in waiting):
            return True
    with_gaps = (t for d in widths for t in partial_answers(graph, d, asked.pad, asked.wait))
    return any(is_as_required(asked, table, graph) for table in with_gaps)


def answers(graph, colors, pad, wait):
    return product(*(oracles.answer_rows(row, v, colors, pad, wait) for v, row in enumerate(graph)))


def waiting_answers(graph, letters, pad):
    """The answers of 4 colors, but only one for each choice of what the letters do."""

    def rows_of(v):
        rows = sorted(oracles.answer_rows(graph[v], v, 4, pad, True))
        return {tuple(row[c] for c in letters): row for row in rows}.values()

    return product(*map(rows_of, range(len(graph))))


def partial_answers(graph, colors, pad, wait):
    """A None that may be repeated stands for the gaps."""

    def rows_of(v):
        given = (oracles.answer_rows(graph[v], v, d, pad, wait) for d in range(colors + 1))
        filled = ((*row, *[None] * (colors - len(row))) for rows in given for row in rows)
        return {
            row for each in filled for row in oracles.answer_rows(each, v, colors, False, False)
        }

    return product(*map(rows_of, range(len(graph))))


@cache
def least_length(graph, colors, goal, pad, wait):
    return oracles.best_answer_length(graph, colors, goal, pad, wait) if colors <= 3 else None


@cache
def least_rank(graph, pad, wait):
    return min(oracles.rank(table) for d in (1, 2, 3) for table in answers(graph, d, pad, wait))


@cache
def resets_an_answer(graph, widths, word, goal, pad, wait):
    return any(oracles.resets_an_answer(graph, d, word, goal, pad, wait) for d in widths)


def is_as_required(asked, table, graph):
    is_complete = all(None not in row for row in table)
    length = oracles.shortest_careful(table, asked.goal)
    flags, usual = (asked.pad, asked.wait), max(map(len, graph))
    if asked.word is not None and asked.require in (
        "synchronizing",
        "carefully-synchronizing",
        "shortest",
        "best-coloring",
    ):
        is_too_long = asked.require in ("shortest", "best-coloring") and len(asked.word) != length
        if is_too_long or not oracles.resets(table, asked.word, asked.goal):
            return False
    match asked.require:
        case "no-coloring-for-word":
            widths = oracles.colors_to_try(graph, asked.word, asked.wait)
            widths = [asked.colors] if asked.colors else widths
            return (asked.wait or len(table[0]) in widths) and not resets_an_answer(
                graph, tuple(widths), tuple(asked.word), asked.goal, *flags
            )
        case "synchronizing":
            return is_complete and length is not None
        case "carefully-synchronizing" | "shortest":
            return length is not None
        case "not-synchronizing" | "not-carefully-synchronizing":
            return oracles.shortest_careful(table) is None
        case "unreachable":
            return asked.goal is None or length is None
        case "impossible":
            return is_complete and least_rank(graph, *flags) > 1
        case "minimal-rank":
            return is_complete and oracles.rank(table) == least_rank(graph, *flags)
        case "best-coloring":
            widths = [asked.colors] if asked.colors else [1, 2, 3, 4] if asked.wait else [usual]
            if not is_complete or length is None or len(table[0]) not in widths:
                return False
            return all(
                least_length(graph, d, asked.goal, *flags) not in range(length) for d in widths
            )
    return True
