"""Which attributes of vertices say where they stand."""

import re
from collections.abc import Mapping
from math import isfinite

from roadverify.files.meaning.builder import Builder

# A projected map may have both kinds, and then its degrees serve a GIS as well as a picture.
_PAIRS = (("longitude", "latitude"), ("lon", "lat"), ("lng", "lat"), ("long", "lat"), ("x", "y"))
_IN_DEGREES = re.compile(r"(?i)^GEOG|^\W*(init\W+)?epsg\W+4\d{3}\b|longlat|CRS84|^WGS ?84$")
POSITION_KEYS = (*_PAIRS, ("pos",), ("position",))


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
