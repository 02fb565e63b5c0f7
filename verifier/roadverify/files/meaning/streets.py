"""Maps in which some streets are one-way and others are not. No direction is ever ignored."""

from collections import Counter
from collections.abc import Mapping, Sequence

from roadverify.errors import InputError
from roadverify.files.limits import ReadOptions
from roadverify.files.meaning.builder import Builder
from roadverify.files.meaning.cells import plain
from roadverify.flags import flag
from roadverify.text import counted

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
