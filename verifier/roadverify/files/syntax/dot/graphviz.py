"""Graphviz's own DOT parser, by pygraphviz's low-level calls, which are the fast ones.

An attribute's value is read as the text that Graphviz would draw, unless we encoded it.
"""

import html
import re
from collections.abc import Iterator
from typing import Any, NamedTuple
from urllib.parse import unquote

from roadverify.errors import InputError
from roadverify.graphviz import new_digraph, quiet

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

EXACT_NAME = "roadcolor_name"
COLOR_ORDER = "roadcolor_colors"  # Graphviz does not keep the order of the edges.
HTML = "<roadcolor/>"  # The scan puts this at the start of <...>, since Graphviz does not tell.

_LINE_BREAKS = {r"\n": "\n", r"\l": "\n", r"\r": "\n"}


class Parsed(NamedTuple):
    """A digraph with the attributes that matter to us, where they are not empty."""

    nodes: dict[str, Attributes]
    edges: Edges
    is_directed: bool
    color_order: str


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


def text_of(key: str, value: str) -> str:
    """The text of an attribute."""
    if key.startswith("roadcolor_"):
        try:
            return unquote(value.removeprefix("="), errors="surrogatepass")
        except UnicodeDecodeError:
            raise InputError(f"{value[:40]!r} is not a percent-encoded name") from None
    if value.startswith(HTML):
        return _text_of_html(value)
    if "\\" in value:
        value = re.sub(r"\\.", lambda escape: _LINE_BREAKS.get(escape[0], escape[0]), value)
    return unescaped(value)


def unescaped(text: str) -> str:
    """The text with its entities and doubled backslashes as Graphviz draws them."""
    text = text.replace("\\\\", "\\")
    return re.sub(r"&#?\w+;", lambda found: html.unescape(found[0]), text) if "&" in text else text


def _text_of_html(markup: str) -> str:
    spaced = re.sub(r"(?i)</td>", " ", markup)
    lines = re.split(r"(?i)<br[^<>]*>|</tr>(?!\s*</table>)", spaced)
    lines = [" ".join(re.sub(r"<[^<>]*>", "", line).split()) for line in lines]
    # Lines that each hold a slash have their outputs with them.
    joint = "\n" if all("/" in line for line in lines if line) else "<br/>"
    return html.unescape(joint.join(lines))
