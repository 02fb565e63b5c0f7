"""Which attribute holds an edge's letter, name or direction, and a vertex's name or position.

On a map, some streets are one-way and others are not. No direction is ever ignored.
"""

import re
from ast import literal_eval
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import chain
from math import isfinite

from roadverify.errors import InputError
from roadverify.files.ambiguity import Ambiguous, is_complete
from roadverify.files.limits import MAX_OTHER_ATTRIBUTES, ReadOptions
from roadverify.files.meaning.builder import Builder
from roadverify.files.meaning.cells import from_cell, plain
from roadverify.files.meaning.labels import is_an_automaton, read_labels
from roadverify.flags import flag
from roadverify.text import counted, some

# We write these attributes for a color, a name or an output that a label would not give back.
EXACT_COLOR = "roadcolor_color"
EXACT_LABEL = "roadcolor_label"
OUTPUT = "roadcolor_output"

COLOR_KEYS = ("label", "color", "colour", "letter", "symbol")
LABEL_KEYS = ("label", "edgelabel", "xlabel", "text", "input", "event", "trigger")
NAME_KEYS = ("street", "road", "edgename", "name", "label", "nodelabel")

_QUOTED = r"""(?:'(?:[^'\\]|\\.)*+'|"(?:[^"\\]|\\.)*+")"""
_LIST_OF_NAMES = re.compile(rf"\[{_QUOTED}(?:, ?{_QUOTED})*\]")

# A projected map may have both kinds, and then its degrees serve a GIS as well as a picture.
_PAIRS = (("longitude", "latitude"), ("lon", "lat"), ("lng", "lat"), ("long", "lat"), ("x", "y"))
_IN_DEGREES = re.compile(r"(?i)^GEOG|^\W*(init\W+)?epsg\W+4\d{3}\b|longlat|CRS84|^WGS ?84$")
POSITION_KEYS = (*_PAIRS, ("pos",), ("position",))

Attributes = Mapping[str, str]
Edge = tuple[str, str, Attributes]

UNDIRECTED = "roadcolor_undirected"
"""A reader sets this attribute on an edge that says of itself that it has no direction."""

_ONE_WAY_KEYS = ("oneway", "isoneway", "directed", "isdirected", "arrowhead")
_TWO_WAY_KEYS = ("twoway", "bidirectional", "undirected")
_REVERSE_COSTS = ("reversecost", "reversecosts", "rcost")
_YES = ("yes", "y", "true", "1", "1.0")
_NO = ("no", "n", "false", "0", "0.0", "")
_BACKWARDS = ("-1", "-1.0", "reverse")  # OpenStreetMap has these for a street drawn the other way.


def add_edges(builder: Builder, edges: Sequence[Edge], in_cells: bool = False) -> None:
    """Add one edge for each letter. Labels are parsed; a color or a letter stands as it is."""
    used = list(dict.fromkeys(k for _, _, found in edges for k, x in found.items() if x.strip()))
    edges = with_reverses(builder, edges)
    if in_cells:
        used = [key for key in used if key in ("label", "name", EXACT_COLOR)]
    chosen = None if in_cells else builder.options.label_key
    key = _key(used, (), "--label-key", chosen) if chosen else _key_of_letters(edges, used)
    name_key = _key([x for x in used if x != key], NAME_KEYS[:4], None, None)
    heeded = (key, name_key, EXACT_COLOR, OUTPUT, UNDIRECTED, builder.options.one_way_key)
    builder.ignoring("edges", [x for x in used if x not in heeded])
    if not (chosen or in_cells or EXACT_COLOR in used):
        offer_another_key(builder, edges, key, [x for x in used if x != key])
    is_parsed = bool(chosen) or plain(key) in LABEL_KEYS
    labelled = [
        (source, target, label)
        for source, target, found in edges
        if is_parsed and EXACT_COLOR not in found and (label := found.get(key, "").strip())
    ]
    letters, notes = read_labels(labelled, builder.options.labels, builder.ours, in_cells)
    builder.notes += notes
    for source, target, found in edges:
        label, name = found.get(key, ""), one_name(found.get(name_key, ""))
        name = from_cell(name) if in_cells else name
        each: Sequence[tuple[str | None, str]] = letters.get(label.strip(), [(label or None, "")])
        if is_parsed and not label.strip():
            each = [(None, "")]
        if EXACT_COLOR in found and chosen != "none":
            letter = found[EXACT_COLOR]
            builder.colors.setdefault(letter)
            each = [(letter, label[len(letter) + 1 :] if label.startswith(f"{letter}/") else "")]
        for color, output in each:
            builder.edge(source, target, color, name, found.get(OUTPUT) or output)


def surplus_keys(keys: Iterable[str], options: ReadOptions) -> list[str]:
    """The attributes that are not worth reading: past the first few, those that nothing heeds."""
    known = {*COLOR_KEYS, *LABEL_KEYS, *NAME_KEYS, *chain(*POSITION_KEYS), "crs", "cost"}
    others = []
    for key in keys:
        is_named = key in (options.label_key, options.name_key) or key.startswith("roadcolor_")
        if not (is_named or plain(key) in known or is_about_direction(key, options)):
            others.append(key)
    return others[MAX_OTHER_ATTRIBUTES:]


def offer_another_key(builder: Builder, edges: Sequence[Edge], key: str, others: list[str]) -> None:
    """If the letters give no automaton and an attribute that is ignored would, name its flag."""
    better = next((other for other in others if _gives_an_automaton(edges, other)), None)
    if better and not _gives_an_automaton(edges, key):
        builder.notes.append(f"{flag('--label-key', better)} would give an automaton")


def _key_of_letters(edges: Sequence[Edge], used: list[str]) -> str:
    """A label comes first. A word such as `text` outranks a color, unless only that one fits."""
    color = _key(used, COLOR_KEYS, "--label-key", None)
    if any(plain(key) in COLOR_KEYS[3:] for key in used):
        return color
    label = _key(used, LABEL_KEYS, "--label-key", None)
    if not label or not color or plain(label) in LABEL_KEYS[:3]:
        return label or color
    if _gives_an_automaton(edges, color) and not _gives_an_automaton(edges, label):
        return color
    return label


def _gives_an_automaton(edges: Sequence[Edge], key: str) -> bool:
    """Whether the values are the letters of a complete automaton, as they stand or as labels."""
    if not edges or not all(found.get(key, "").strip() for _, _, found in edges):
        return False
    labelled = [(source, target, found[key].strip()) for source, target, found in edges]
    if is_complete((source, label, target) for source, target, label in labelled):
        return True
    if plain(key) not in LABEL_KEYS:
        return False
    try:
        return is_an_automaton(read_labels(labelled, None, False, False)[0], labelled)
    except InputError:
        return True  # They can be read in several ways, and the user is asked which.


def describe_vertices(builder: Builder, nodes: Mapping[str, Attributes]) -> None:
    """Take names and positions from the attributes of vertices, and name those that are dropped."""
    used = list(dict.fromkeys(key for found in nodes.values() for key in found))
    chosen = builder.options.name_key
    key = _key(used, NAME_KEYS[3:], "--name-key" if chosen else None, chosen if used else None)
    key = EXACT_LABEL if EXACT_LABEL in used and not chosen else key
    names = {vertex: found.get(key, "") for vertex, found in nodes.items()}
    if key != EXACT_LABEL and not (builder.ours and key == "name"):
        tidied = {vertex: one_name(name.strip()) for vertex, name in names.items()}
        names = {vertex: "" if name == vertex else name for vertex, name in tidied.items()}
    if chosen and len({name or vertex for vertex, name in names.items()}) < len(names):
        raise InputError(f"{flag('--name-key')}: two vertices have the same {key!r}")
    if any(names.values()):
        builder.names = names
    kept = (key.lower(), *place_vertices(builder, nodes))
    builder.ignoring("vertices", [x for x in used if x.lower() not in kept])


def one_name(text: str) -> str:
    """OSMnx writes a list where one street has several names.

    >>> one_name("['Oak St', 'Elm St']"), one_name("[1]")
    ('Oak St / Elm St', '[1]')
    """
    if _LIST_OF_NAMES.fullmatch(text):
        with suppress(ValueError, SyntaxError):
            return " / ".join(literal_eval(text))
    return text


def _key(
    used: Collection[str], known: Sequence[str], option: str | None, chosen: str | None
) -> str:
    """The key that was chosen, or else the first known one that is used, or else ""."""
    if option and chosen and used and chosen not in (*used, "none"):
        listed = some(map(repr, used))
        raise InputError(f"{flag(option)}: there is no attribute {chosen!r}, only {listed}")
    if chosen:
        return "" if chosen == "none" else chosen
    keys = next(filter(None, ([x for x in used if plain(x) == word] for word in known)), [""])
    if keys[1:] and option:
        raise Ambiguous("the edges", {flag(option, key): f"the letters in {key!r}" for key in keys})
    return keys[0]


def declare_the_crs(builder: Builder, crs: str) -> None:
    """Note a coordinate reference system, unless it is one of longitudes and latitudes."""
    if builder.ours:
        builder.projection = crs or None
    elif crs and not _IN_DEGREES.search(crs):
        builder.projection = crs.strip().partition("\n")[0][:80]


def place_vertices(builder: Builder, nodes: Mapping[str, Mapping[str, str]]) -> tuple[str, ...]:
    """Keep the positions if every vertex has one, and return the keys that held them."""
    lowered = {v: {key.lower(): x for key, x in found.items()} for v, found in nodes.items()}
    used = {key for found in lowered.values() for key in found}
    ways = [keys for keys in POSITION_KEYS if used.issuperset(keys)]
    lacking = []
    for keys in ways:
        points = {v: _point([found.get(key, "") for key in keys]) for v, found in lowered.items()}
        if all(points.values()):
            builder.positions = points
            builder.projection = None if keys[0].startswith("l") else builder.projection
            return keys
        if any(points.values()):
            lacking += [v for v in points if not points[v]]
    if lacking:
        builder.notes.append(f"the positions were dropped, since {lacking[0]!r} has none")
    return ()


def _point(texts: list[str]) -> list[float]:
    """Two numbers, or else nothing. One text holds both, as DOT or a list in JSON writes them."""
    if len(texts) == 1:
        texts = texts[0].strip("[]()! ").replace(",", " ").split()[:2]
    try:
        x, y = map(float, texts)
    except ValueError:
        return []
    return [x, y] if isfinite(x) and isfinite(y) else []


def is_about_direction(key: str, options: ReadOptions) -> bool:
    """Whether this attribute may say in which directions an edge runs."""
    known = (*_ONE_WAY_KEYS, *_TWO_WAY_KEYS, *_REVERSE_COSTS, "type")
    is_named = options.one_way_key is not None and plain(key) == plain(options.one_way_key)
    return is_named or key == UNDIRECTED or plain(key) in known


def with_reverses(builder: Builder, edges: Sequence[Edge]) -> Sequence[Edge]:
    """The edges, and the reverse of each one that runs both ways."""
    key = builder.options.one_way_key
    if builder.options.two_way:
        return edges
    used = list(dict.fromkeys(name for _, _, found in edges for name in found))
    if key not in (None, "none"):
        matching = [x for x in used if x == key] or [x for x in used if plain(x) == plain(str(key))]
        if not matching:
            raise InputError(f"{flag('--one-way-key')}: no edge has a value under {key!r}")
        directed = _as_directed_by(edges, matching[0])
        added = counted(len(directed) - len(edges), "two-way street")
        builder.notes.append(f"added the other direction of {added}")
        return directed
    kinds = [x for x in used if x == UNDIRECTED or plain(x) == "type"]
    reverses = [
        (target, source, found)
        for source, target, found in (edges if kinds else ())
        if source != target and any(_says(found, x) == "undirected" for x in kinds)
    ]
    if reverses:
        builder.notes.append(f"read {counted(len(reverses), 'undirected edge')} in both directions")
        edges = [*edges, *reverses]
    for candidate in used if key is None else ():
        if plain(candidate) in (*_ONE_WAY_KEYS, *_TWO_WAY_KEYS, *_REVERSE_COSTS):
            _require_no_change(edges, candidate)
    return edges


def _says(found: Attributes, key: str) -> str:
    return found.get(key, "").strip().lower()


def _as_directed_by(edges: Sequence[Edge], key: str) -> list[Edge]:
    """A listed edge is the reverse of one street at most, and a one-way street is that of none."""
    two_way = _YES if plain(key) in _TWO_WAY_KEYS else _NO
    listed, streets = [], []
    for source, target, found in edges:
        said = _says(found, key)
        if plain(key) in _REVERSE_COSTS:
            is_known = said.startswith("-") and not _says(found, "cost").startswith("-")
        else:
            is_known = said in (*_YES, *_NO, *_BACKWARDS)
        if not is_known:
            raise InputError(
                f"the edge from {source!r} to {target!r} has {said and found[key][:40]!r} under "
                f"{key!r}, which is neither yes nor no, and tools differ on the direction that it "
                f"means; write yes, no or -1 in a column oneway, or say "
                f"{flag('--one-way-key', 'none')} to read the edges as they are"
            )
        is_turned = said in _BACKWARDS and plain(key) not in _REVERSE_COSTS
        listed.append((target, source, found) if is_turned else (source, target, found))
        if said in two_way:
            streets.append((source, target, found))
    unmatched = Counter((source, target) for source, target, _ in streets)
    for source, target, found in streets:
        if unmatched[target, source] > 0:
            unmatched[target, source] -= 1
        else:
            listed.append((target, source, found))
    return listed


def _require_no_change(edges: Sequence[Edge], key: str) -> None:
    directed = Counter(edge[:2] for edge in _as_directed_by(edges, key))
    for source, target in directed - Counter(edge[:2] for edge in edges):
        raise InputError(
            f"by {key!r}, an edge leads from {source!r} to {target!r}, but it is not listed so; "
            f"say {flag('--one-way-key', key)} to follow {key!r}, or {flag('--two-way', True)} to "
            f"read every edge in both directions, or {flag('--one-way-key', 'none')} to read the "
            "edges as they are"
        )
