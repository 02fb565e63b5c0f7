"""Graphviz's own DOT parser, through pygraphviz's low-level calls, which are the fast ones."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, TYPE_CHECKING, Any, NamedTuple

from roadverify.errors import InputError
from roadverify.files.syntax.dot.texts import COLOR_ORDER, text_of

if TYPE_CHECKING:
    from pygraphviz import AGraph

Attributes = dict[str, str]
Edges = list[tuple[str, str, Attributes]]

_NODE, _EDGE = 1, 2
# Graphviz's own attributes of edges say how they look. Any other one is the user's, and is kept.
_OF_GRAPHVIZ = re.compile(
    r"(head|tail)(clip|_lp)|(label|font|same)\w+|arrowsize|.*(lp|href|URL|tooltip|target)|pos|penwidth"
    r"|weight|len|minlen|constraint|decorate|fillcolor|colorscheme|comment|class|id|key|layer|lhead"
    r"|ltail|_.*"
)
_LOOKS_OF_A_NODE = re.compile(
    r"font\w+|.*(href|URL|tooltip|target)|colorscheme|height|fixedsize|margin|penwidth"
    r"|peripheries|sides|regular|labelloc|xlp|rects|group|class|id|layer|_.*"
)


class Parsed(NamedTuple):
    """A digraph with the attributes that matter to us, where they are not empty."""

    nodes: dict[str, Attributes]
    edges: Edges
    is_directed: bool
    color_order: str


def new_digraph() -> "AGraph":
    """An empty graph that may have parallel edges. Graphviz is loaded only here."""
    try:
        from pygraphviz import AGraph
    except ImportError as error:
        raise InputError(
            f"Graphviz cannot be loaded ({error}); DOT and pictures need the system libraries "
            "that the README names"
        ) from None
    return AGraph(strict=False, directed=True)


def parse(text: str, first_line: int, also: tuple[str | None, ...]) -> Parsed:
    """Parse one graph. A warning is an error here, since it means that Graphviz had to guess."""
    graph = new_digraph()
    with quiet() as log:
        try:
            graph.from_string(f'#line {first_line} ""\n{text}\n')
            failure = ""
        except ValueError:
            failure = "expected a digraph"
        log.seek(0)
        complaint = log.read(300).decode(errors="replace").strip()
    if complaint or failure:
        cause = re.sub(r"^(Error|Warning): (.*?: )?", "", complaint.split("\n")[0])
        raise InputError(f"not valid DOT: {cause or f'line {first_line}: {failure}'}")
    order = graph.graph_attr.get(COLOR_ORDER, "")
    return _walk(graph.handle, Parsed({}, [], graph.is_directed(), order), also)


def _walk(handle: Any, graph: Parsed, also: tuple[str | None, ...]) -> Parsed:
    from pygraphviz import _graphviz as gv

    def declared(kind: int) -> list[tuple[str, Any]]:
        symbols = _items(gv.agnxtattr, gv.agnxtattr, (handle, kind), None)
        named = ((gv.agattrname(s).decode(), s) for s in symbols)
        looks = _LOOKS_OF_A_NODE if kind == _NODE else _OF_GRAPHVIZ
        return [(key, s) for key, s in named if key in also or not looks.fullmatch(key)]

    def attributes(item: Any, symbols: list[tuple[str, Any]]) -> Attributes:
        values = ((key, gv.agxget(item, s)) for key, s in symbols)
        return {key: text_of(key, x.decode()) for key, x in values if x not in (b"", b"\\N")}

    def name(node: Any) -> str:
        found: str = gv.agnameof(node).decode()
        if found.startswith("%"):
            raise InputError("Graphviz replaces node names that start with '%'; rename them")
        return found

    node_keys, edge_keys = declared(_NODE), declared(_EDGE)
    for node in _items(gv.agfstnode, gv.agnxtnode, (handle,)):
        source = name(node)
        graph.nodes[source] = attributes(node, node_keys)
        for edge in _items(gv.agfstout, gv.agnxtout, (handle,), node):
            graph.edges.append((source, name(gv.aghead(edge)), attributes(edge, edge_keys)))
    return graph


def _items(first: Any, following: Any, owner: tuple[Any, ...], *start: Any) -> Iterator[Any]:
    """Walk one of Graphviz's lists, whose end is None or StopIteration."""
    try:
        item = first(*owner, *start)
        while item is not None:
            yield item
            item = following(*owner, item)
    except StopIteration:
        return


@contextmanager
def quiet() -> Iterator[IO[bytes]]:
    """Catch the process's standard error, the only place where Graphviz gives an error's line."""
    from tempfile import TemporaryFile

    sys.stderr.flush()
    with TemporaryFile() as log:
        saved = os.dup(2)
        os.dup2(log.fileno(), 2)
        try:
            yield log
        finally:
            os.dup2(saved, 2)
            os.close(saved)
