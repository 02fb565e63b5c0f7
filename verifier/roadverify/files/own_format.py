"""Our own format, road-coloring/1: from one JSON object to a document.

Values are read strictly: `1.0` is the number 1, and `true` is not. A misspelt claim is an error,
since it would otherwise pass unchecked.
"""

import re
import reprlib
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

from roadverify.errors import InputError
from roadverify.files import extras
from roadverify.files.ambiguity import refusal_alone
from roadverify.files.document import CLAIMS, Document, Impossible, Json, Reason, Rows, from_numbers
from roadverify.files.extras import EXTRAS

FORMAT = "road-coloring/1"
Names = tuple[str, ...] | None

SHAPES = ("successors", "transitions", "edges")
OF_AN_ANSWER = ("goal", "length", "lower_bound")  # In a mere graph, they may be anybody's keys.
_DESCRIPTIVE = (*EXTRAS, "input")
KEYS = (*SHAPES, "format", "vertices", "colors", *CLAIMS, *_DESCRIPTIVE)

_NEARLY = 0.7  # Two letters of "word" that change places give 0.75.
NODE_LINK_KEYS = ("nodes", "links", "directed", "multigraph", "graph")


def is_plainly_ours(value: Any) -> bool:
    """Whether a JSON value names our format, or has rows under one of our keys and no other key."""
    if not isinstance(value, dict) or "nodes" in value:
        return False
    tables = [value[key] for key in SHAPES if isinstance(value.get(key), list)]
    has_rows = any(table and isinstance(table[0], list) for table in tables)
    return "format" in value or (has_rows and value.keys() <= set(KEYS))


def from_value(
    value: Any, first_state: int = 0, read_links: Callable[[Json], Document] | None = None
) -> Document:
    """An optional key may be null. `read_links` reads the graph of an object that has "nodes"."""
    if value is None:
        raise refusal_alone()
    if not isinstance(value, dict):
        raise InputError(
            'expected an object such as {"successors": rows} for a graph or '
            f'{{"transitions": rows}} for a coloring, not {shown(value)}'
        )
    value = {key: part for key, part in value.items() if part is not None}
    if "error" in value and not value.keys() & {*SHAPES, "links"}:
        raise InputError(f"this is the error of an earlier command: {value['error']!s:.200}")
    if value.get("format", FORMAT) != FORMAT:
        raise InputError(f"the format {shown(value['format'])} is not {FORMAT}, which this reads")
    first_state = 0 if "format" in value else first_state
    linked = "nodes" in value
    read = (*KEYS, *NODE_LINK_KEYS) if linked else KEYS
    shapes = [key for key in (*SHAPES, "links") if key in value]
    if not shapes and value.get("impossible"):
        raise refusal_alone(with_claims(Document([]), value, read, first_state))
    if len(shapes) != 1 and shapes != ["successors", "transitions"]:
        notes_on_keys(value, read, is_answer=False)
        raise InputError('expected exactly one of the keys "successors", "transitions" and "edges"')
    vertices = names(value["vertices"], '"vertices"') if "vertices" in value else None
    colors = names(value["colors"], '"colors"') if "colors" in value else None
    if linked and read_links:
        document = read_links(value)
    elif shapes == ["edges"]:
        document = _from_edges(listed(value["edges"], '"edges"'), vertices, colors)
    else:
        document = _from_rows(value, shapes[-1], vertices, colors, first_state)
    return with_claims(extras.with_extras(document, value), value, read, first_state)


def _from_rows(value: Json, key: str, vertices: Names, colors: Names, first_state: int) -> Document:
    """In a table, null marks a missing transition."""
    where, colored, labels = f'"{key}"', key == "transitions", None
    table = rows = listed(value[key], where)
    if colored and set(map(type, table)) == {list} and None in chain.from_iterable(table):
        rows = [[target for target in row if target is not None] for row in table]
        labels = [[color for color, t in enumerate(row) if t is not None] for row in table]
        colors = colors or tuple(map(str, range(max(map(len, table)))))
    graph = from_numbers(integer_rows(rows, where), first_state, f"{where}, ")
    if vertices is not None and len(vertices) != len(rows):
        raise InputError(f'"vertices" has {len(vertices)} names for {len(rows)} rows')
    if colors is not None and len(colors) < max(map(len, table)):
        raise InputError(f'"colors" has {len(colors)} names, and a row of {where} is longer')
    if colored and "successors" in value:
        successors = integer_rows(value["successors"], '"successors"')
        if list(map(sorted, successors)) != list(map(sorted, rows)):
            raise InputError('"successors" and "transitions" do not have the same edges')
    graph = replace(graph, vertices=vertices, is_bare=False) if vertices else graph
    return replace(graph, colored=colored, labels=labels, colors=colors)


def _from_edges(edges: list[Any], vertices: Names, colors: Names) -> Document:
    from roadverify.files.meaning.builder import Builder  # Few files list edges.

    builder = Builder()
    builder.vertices, builder.colors = dict.fromkeys(vertices or ()), dict.fromkeys(colors or ())
    end, shade = _resolver(vertices, '"vertices"'), _resolver(colors, '"colors"')
    for index, edge in enumerate(edges):
        where = f'"edges", entry {index}'
        if len(listed(edge, where)) not in (2, 3):
            raise InputError(f"{where}: expected [source, target] or [source, target, color]")
        color = shade(edge[2], where) if edge[2:] not in ([], [None]) else None
        builder.edge(end(edge[0], where), end(edge[1], where), color)
    colored = any(len(edge) == 3 for edge in edges)
    document = builder.finish("", colored, vertices is not None, colors is not None)
    return document if colored or not edges else replace(document, colored=False, labels=None)


def _resolver(declared: Names, key: str) -> Callable[[Any, str], str]:
    """Read a name. A number is an index into the declared names, if none of these is a number."""
    known = set(declared or ())
    by_index = not any(text.isdigit() for text in known)

    def resolve(value: Any, where: str) -> str:
        text = name(value, where)
        if declared is None or text in known:
            return text
        if by_index and isinstance(value, int) and 0 <= value < len(declared):
            return declared[value]
        raise InputError(f"{where}: {shown(value)} is not in {key}")

    return resolve


def with_claims(document: Document, value: Json, read: Sequence[str], first_state: int) -> Document:
    """The document with the claims of the object, and a note on each key that is not `read`."""
    value = {key: part for key, part in value.items() if part is not None}
    claims: Json = {"impossible": _refusal(value.get("impossible", False), first_state)}
    is_answer = document.colored or claims["impossible"] is not None
    heeded = {*read, *CLAIMS}.difference(() if is_answer else OF_AN_ANSWER)
    notes = notes_on_keys(value, heeded, is_answer)
    for key in sorted(heeded.intersection(value, ("rank", *OF_AN_ANSWER))):
        claims[key] = integer(value[key], f'"{key}"') - (first_state if key == "goal" else 0)
    if "word" in value:
        claims["word"] = [integer(letter, '"word"') for letter in listed(value["word"], '"word"')]
        if document.labels and document.colors and "colors" not in value:
            notes.append(f"the word's colors are numbered as {list(document.colors)}")
    if not isinstance(shortest := value.get("shortest", False), bool):
        raise InputError(f'"shortest" must be true or false, not {shown(shortest)}')
    return replace(document.noting(*notes), shortest=shortest, **claims)


def _refusal(claim: Any, first_state: int) -> Impossible | None:
    if isinstance(claim, bool):
        return Impossible() if claim else None
    reason = claim.get("reason") if isinstance(claim, dict) else None
    if reason not in ("periodic", "several-sinks"):
        raise InputError(
            '"impossible" must be true, or give "periodic" or "several-sinks" as reason'
        )
    cyclic = reason == "periodic"
    key = "classes" if cyclic else "sinks"
    allowed = {"reason", key, "period"} if cyclic else {"reason", key}
    if key not in claim or set(claim) - allowed:
        raise InputError(
            f'"impossible" with the reason "{reason}" takes the keys {sorted(allowed)}'
        )
    parts = [[v - first_state for v in part] for part in integer_rows(claim[key], f'"{key}"')]
    period = integer(claim["period"], '"period"') if "period" in claim else None
    return Impossible(Reason(parts, cyclic), period)


def notes_on_keys(keys: Iterable[str], read: Collection[str], is_answer: bool) -> list[str]:
    """A note for each key that is not `read`. It is an error if it may be a key that matters."""
    notes = []
    for key in keys:
        if key not in read:
            meant = _meant_by(key, is_answer, "nodes" in read)
            if meant not in (None, key, *_DESCRIPTIVE):
                raise InputError(f'unknown key {shown(key)}; did you mean "{meant}"?')
            notes.append(f"ignored the unknown key {shown(key)}")
    return notes


def _meant_by(key: str, is_answer: bool, is_linked: bool = False) -> str | None:
    """The key of ours that is nearly this one, or else the claim that is one of its words.

    >>> [_meant_by(key, True) for key in ("Lenght", "resetWord", "coloring", "author")]
    ['length', 'word', 'transitions', None]
    """
    from difflib import get_close_matches

    ours = [x for x in KEYS if is_answer or x not in (*OF_AN_ANSWER, "shortest")]
    ours += NODE_LINK_KEYS if is_linked else ()
    words = re.findall("[a-z]+", re.sub("(?<=[a-z])(?=[A-Z])", " ", key[:50]).lower())
    if close := get_close_matches("_".join(words), [*ours, "coloring"], 1, _NEARLY):
        return "transitions" if close == ["coloring"] else close[0]
    claim_by_word = {claim.removeprefix("lower_"): claim for claim in CLAIMS if is_answer}
    return next((claim_by_word[word] for word in reversed(words) if word in claim_by_word), None)


def shown(value: Any) -> str:
    """A value, short enough for a message."""
    return reprlib.repr(value)


def listed(value: Any, where: str) -> list[Any]:
    if not isinstance(value, list):
        raise InputError(f"{where}: expected a list, not {shown(value)}")
    return value


def is_whole(value: Any) -> bool:
    """Whether the value is an integer, or a float that is exactly one."""
    is_a_whole_float = type(value) is float and value.is_integer() and abs(value) < 2**53
    return type(value) is int or is_a_whole_float


def integer(value: Any, where: str) -> int:
    if not is_whole(value):
        raise InputError(f"{where}: expected a whole number, not {shown(value)}")
    return int(value)


def are_integer_rows(rows: list[Any]) -> bool:
    """Whether these are lists of ints as they stand. That is the usual case, and must be quick."""
    return set(map(type, rows)) == {list} and set(map(type, chain.from_iterable(rows))) == {int}


def integer_rows(value: Any, where: str) -> Rows:
    rows = listed(value, where)
    if not are_integer_rows(rows):
        places = ((row, f"{where}, row {index}") for index, row in enumerate(rows))
        return [[integer(entry, place) for entry in listed(row, place)] for row, place in places]
    return rows


def name(value: Any, where: str) -> str:
    """A name, which may be written as a string or as an integer."""
    if type(value) is not str and not is_whole(value):
        raise InputError(f"{where}: a name must be a string or a whole number, not {shown(value)}")
    return value if type(value) is str else str(int(value))


def names(value: Any, where: str) -> tuple[str, ...]:
    """A list of different names."""
    found = tuple(name(entry, where) for entry in listed(value, where))
    if len(set(found)) != len(found):
        raise InputError(f"{where}: the name {Counter(found).most_common(1)[0][0]!r} occurs twice")
    return found
