"""Node-link JSON, as networkx and D3 write it."""

import json
from typing import Any

from roadverify.errors import InputError
from roadverify.files.document import Document, Json
from roadverify.files.limits import ReadOptions
from roadverify.files.meaning.attributes import add_edges, declare_the_crs, describe_vertices
from roadverify.files.meaning.builder import Builder
from roadverify.files.own_format import listed, shown


def from_value(value: Json, options: ReadOptions) -> Document:
    """Links name their ends by the nodes' ids; if nodes have none, by their names or positions."""
    builder = Builder(options)
    if value.get("directed", True) is not True:
        builder.undirected('by its key "directed", the graph')
    nodes = listed(value["nodes"], '"nodes"')
    has_ids = any(not isinstance(node, dict) or "id" in node for node in nodes)
    for index, node in enumerate(nodes):
        if isinstance(node, dict):
            node = node.get("id") if has_ids else node.get("name", index)
        builder.declare(_name(node, f'"nodes", entry {index}'), '"nodes"')
    names = list(builder.vertices)
    described = dict(zip(names, map(_attributes, nodes), strict=True))
    declare_the_crs(builder, _attributes(value.get("graph")).get("crs", ""))
    describe_vertices(builder, described)

    key = "links" if "links" in value else "edges"
    links = listed(value.get(key), f'"{key}"')
    for index, link in enumerate(links):
        if not isinstance(link, dict) or "source" not in link or "target" not in link:
            raise InputError(f'"{key}", entry {index}: expected a "source" and a "target"')
    ends = [link[end] for link in links for end in ("source", "target")]
    positions = all(type(end) is int and 0 <= end < len(names) for end in ends)
    if ends and positions and not (has_ids and all(str(end) in builder.vertices for end in ends)):
        if has_ids and any(name.isdigit() for name in names) and len(set(ends)) < len(names):
            raise InputError(f'"{key}": the ends are not all node ids, and may not be positions')
        builder.notes.append("links name nodes by their positions")
        ends = [names[end] for end in ends]

    edges = []
    for index, link in enumerate(links):
        where = f'"{key}", entry {index}'
        source, target = (_name(end, where) for end in ends[2 * index : 2 * index + 2])
        builder.require_declared(where, '"nodes"', source, target)
        edges.append((source, target, _attributes(link)))
    add_edges(builder, edges)
    return builder.finish("node-link JSON")


def _attributes(item: Any) -> dict[str, str]:
    return {
        str(key): value if isinstance(value, str) else json.dumps(value, default=str)
        for key, value in (item.items() if isinstance(item, dict) else ())
        if value is not None and key not in ("source", "target", "key", "id")
    }


def _name(value: Any, where: str) -> str:
    """networkx writes a tuple as a list."""
    if value is None or isinstance(value, dict):
        raise InputError(f"{where}: {shown(value)} is not a name")
    return value if isinstance(value, str) else json.dumps(value, default=str)
