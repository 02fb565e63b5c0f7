"""Maps in which some streets are one-way and others are not."""

from collections import Counter
from collections.abc import Mapping, Sequence

from roadverify.errors import InputError
from roadverify.files.meaning.builder import Builder
from roadverify.files.meaning.headers import plain
from roadverify.flags import flag
from roadverify.text import counted

Attributes = Mapping[str, str]
Edge = tuple[str, str, Attributes]

UNDIRECTED = "roadcolor_undirected"
"""A reader sets this attribute on an edge that says of itself that it has no direction."""

_ONE_WAY_KEYS = ("oneway", "isoneway")
_ONE_WAY = ("yes", "y", "true", "t", "1", "1.0")
_TWO_WAY = ("no", "n", "false", "f", "0", "0.0")
_BACKWARDS = ("-1", "-1.0", "reverse")  # OpenStreetMap has these for a street drawn the other way.


def is_about_direction(key: str, builder: Builder) -> bool:
    """Whether this attribute may say in which directions an edge runs."""
    return key in (UNDIRECTED, builder.options.one_way_key) or plain(key) in (
        *_ONE_WAY_KEYS,
        "type",
    )


def with_reverses(builder: Builder, edges: Sequence[Edge], used: list[str]) -> Sequence[Edge]:
    """The edges, and the reverse of each one that runs both ways. `used` are their attributes."""
    key = builder.options.one_way_key
    if builder.options.two_way:
        return edges
    if key not in (None, "none"):
        matching = [x for x in used if x == key] or [x for x in used if plain(x) == plain(str(key))]
        if not matching:
            raise InputError(f"{flag('--one-way-key')}: no edge has a value under {key!r}")
        return _by_a_key(builder, edges, matching[0])
    kinds = [x for x in used if x == UNDIRECTED or plain(x) == "type"]
    reverses = [
        (target, source, found)
        for source, target, found in (edges if kinds else ())
        if source != target and any(found.get(x, "").lower() == "undirected" for x in kinds)
    ]
    if reverses:
        builder.notes.append(f"read {counted(len(reverses), 'undirected edge')} in both directions")
        edges = [*edges, *reverses]
    for candidate in used:
        if key is None and plain(candidate) in _ONE_WAY_KEYS:
            _require_both_directions(edges, candidate)
    return edges


def _says(edge: Edge, key: str) -> str:
    return edge[2].get(key, "").strip().lower()


def _by_a_key(builder: Builder, edges: Sequence[Edge], key: str) -> list[Edge]:
    listed = []
    for edge in edges:
        source, target, found = edge
        if _says(edge, key) not in (*_ONE_WAY, *_TWO_WAY, *_BACKWARDS, ""):
            raise InputError(
                f"the edge from {source!r} to {target!r} has {found[key][:40]!r} under {key!r}, "
                "which is neither yes nor no"
            )
        listed.append((target, source, found) if _says(edge, key) in _BACKWARDS else edge)
    missing = _missing_reverses(listed, key, (*_TWO_WAY, ""))
    builder.notes.append(f"added the other direction of {counted(len(missing), 'two-way street')}")
    return listed + missing


def _require_both_directions(edges: Sequence[Edge], key: str) -> None:
    if missing := _missing_reverses(edges, key, _TWO_WAY):
        target, source, _ = missing[0]
        raise InputError(
            f"by {key!r}, the street from {source!r} to {target!r} is two-way, but its reverse is "
            f"not listed; say {flag('--one-way-key', key)} to add such reverses, or "
            f"{flag('--one-way-key', 'none')} to read the edges as they are"
        )


def _missing_reverses(edges: Sequence[Edge], key: str, two_way: tuple[str, ...]) -> list[Edge]:
    """A listed edge is the reverse of one street at most, and a one-way street is that of none."""
    streets = [edge for edge in edges if _says(edge, key) in two_way]
    unmatched = Counter((source, target) for source, target, _ in streets)
    missing = []
    for source, target, found in streets:
        if unmatched[target, source] > 0:
            unmatched[target, source] -= 1
        else:
            missing.append((target, source, found))
    return missing
