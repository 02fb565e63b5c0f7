"""What Graphviz's parser does not tell: where each graph ends, and how large it will be.

Graphviz reads one graph and ignores the rest, merges edges that `strict` or a `key` make equal,
and expands `{a b} -> {c d}` without limit. This scan finds those cases before it is called.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from roadverify.errors import InputError
from roadverify.files.limits import require_nesting, require_proportion, require_size
from roadverify.files.syntax.dot.graphviz import HTML

_TOKEN = re.compile(
    r"""(?P<comment>//.*|\#.*|/\*(?s:.*?)(?:\*/|\Z))
      | (?P<name>"(?:[^"\\]++|\\(?s:.))*+"?|[^\s"<>{}\[\],;=:+/\#-]+|-[0-9.]+)
      | ->|\S""",
    re.VERBOSE,
)
_ANGLE = re.compile(r"[<>]")

Edit = tuple[int, int, str]  # The text between two places, and what replaces it.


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
    """Split the text into its graphs."""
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
