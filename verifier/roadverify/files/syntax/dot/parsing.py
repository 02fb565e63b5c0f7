"""From DOT to nodes and edges, by Graphviz's own parser and a scan for what that does not tell.

Graphviz reads one graph and ignores the rest, merges edges that `strict` or a `key` make equal,
and expands `{a b} -> {c d}` without limit. The scan finds those cases before it is called.
An attribute's value is read as the text that Graphviz would draw, unless we encoded it.
"""

import html
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple
from urllib.parse import unquote

from roadverify.errors import InputError
from roadverify.files.limits import require_nesting, require_proportion, require_size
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

_TOKEN = re.compile(
    r"""(?P<comment>//.*|\#.*|/\*(?s:.*?)(?:\*/|\Z))
      | (?P<name>"(?:[^"\\]++|\\(?s:.))*+"?|[^\s"<>{}\[\],;=:+/\#-]+|-[0-9.]+)
      | ->|\S""",
    re.VERBOSE,
)
_ANGLE = re.compile(r"[<>]")

Edit = tuple[int, int, str]  # The text between two places, and what replaces it.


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


@dataclass
class Source:
    """The text of one graph, which starts at the line `line`, and at the place `start`."""

    line: int
    start: int
    text: str = ""
    marks_of_html: list[Edit] = field(default_factory=list)
    unmerging: list[Edit] = field(default_factory=list)  # These keep Graphviz from merging edges.
    places: dict[str, list[int]] = field(default_factory=dict)  # Where each attribute is named.

    def edited(self, edits: list[Edit], without: list[str]) -> str:
        """The text for Graphviz, in which the attributes `without` have one name."""
        renames = [(at, at + len(key), "_unread") for key in without for at in self.places[key]]
        pieces, done = [], 0
        for begin, end, replacement in sorted(edits + renames + self.marks_of_html):
            pieces += [self.text[done : begin - self.start], replacement]
            done = end - self.start
        return "".join([*pieces, self.text[done:]])


@dataclass
class _Group:
    """One level of braces: its vertices so far, and those at the ends of the pending arrow."""

    name: str = ""
    members: int = 0
    tails: int = 0
    heads: int = 0


def graphs_in(text: str) -> Iterator[Source]:
    require_size(0, text.count("->"))
    source, edges = Source(line=1, start=0), 0
    groups = [_Group()]
    sizes: Counter[str] = Counter()
    recent = ["", ""]
    in_attributes = False
    for token, is_name, begin, end in _tokens(text):
        group = groups[-1]
        if token in "[]":
            in_attributes = token == "["
        elif in_attributes:
            if token == "<html>" and recent[1] == "=":
                source.marks_of_html.append((begin + 1, begin + 1, HTML))
            elif token.strip('"') == "key" and recent[1] != "=":
                source.unmerging.append((begin, end, "_key"))
            elif is_name and token != "<html>" and recent[1] not in ("=", "+"):
                source.places.setdefault(token, []).append(begin)
        elif token.lower() == "strict":
            source.unmerging.append((begin, end, ""))
        elif token == "->":
            group.tails, group.heads = group.heads, 0
        elif token == "{":
            named = recent[0].lower() == "subgraph"
            groups.append(_Group(recent[1].strip('"') if named else ""))
            require_nesting(len(groups) - 1)
        elif token == "}" and len(groups) == 2:
            source.text = text[source.start : end]
            yield source
            source = Source(source.line + source.text.count("\n"), end)
            edges, groups, sizes = 0, [_Group()], Counter()
        elif token == "}" and len(groups) > 2:
            # A named subgraph may be opened again, and then still holds its earlier vertices.
            sizes[group.name] += group.members
            count = sizes[group.name] if group.name else group.members
            groups.pop()
            edges += _add_ends(groups[-1], count, continues=not groups[-1].heads)
        elif is_name and _is_a_node(token, recent[1]):
            edges += _add_ends(group, 1, continues=recent[1] in (",", "->"))
        require_size(0, edges)
        require_proportion(edges, "edges", len(text))
        if token != ";" or len(groups) > 1:
            recent = [recent[1], token]
        elif recent[1] == "}":
            source = Source(source.line + text.count("\n", source.start, end), end)
    if recent[1] != "}" or len(groups) > 1:
        yield Source(source.line, source.start, text[source.start :])


def _is_a_node(name: str, before: str) -> bool:
    return before not in (":", "+", "=") and "subgraph" not in (name.lower(), before.lower())


def _add_ends(group: _Group, count: int, continues: bool) -> int:
    """Note `count` more vertices in a statement. Returns the number of edges that this adds."""
    if not continues:
        group.tails = group.heads = 0
    group.members += count
    group.heads += count
    return group.tails * count


def _tokens(text: str) -> Iterator[tuple[str, bool, int, int]]:
    position = 0
    while match := _TOKEN.search(text, position):
        position = match.end()
        if match[0] == "<":
            depth = 1
            while depth:
                angle = _ANGLE.search(text, position)
                if angle is None:
                    line = text.count("\n", 0, match.start()) + 1
                    raise InputError(f"line {line}: a '<' is never closed")
                depth, position = depth + (1 if angle[0] == "<" else -1), angle.end()
            yield "<html>", True, match.start(), position
        elif match.lastgroup != "comment":
            yield match[0], match.lastgroup == "name", match.start(), position
