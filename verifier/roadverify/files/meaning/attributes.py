"""Which attribute holds an edge's letter, an edge's name, or another name of a vertex."""

import re
from collections.abc import Collection, Mapping, Sequence

from roadverify.errors import InputError
from roadverify.files.meaning.ambiguity import Ambiguous
from roadverify.files.meaning.builder import Builder
from roadverify.files.meaning.labels import read_labels
from roadverify.text import some

Attributes = Mapping[str, str]

EXACT_COLOR = "roadcolor_color"
"""An edge attribute for a color name that would not read back from a label."""

OUTPUT = "roadcolor_output"
COLOR_KEYS = ("label", "color", "colour", "letter", "symbol")
LABEL_KEYS = ("label", "edgelabel", "text", "input", "event", "trigger")
NAME_KEYS = ("street", "road", "edgename", "name", "label", "nodelabel")


def add_edges(
    builder: Builder, edges: Sequence[tuple[str, str, Attributes]], in_cells: bool = False
) -> None:
    """Add one edge for each letter. Labels are parsed; a color or a letter stands as it is."""
    used = list(dict.fromkeys(k for _, _, found in edges for k, x in found.items() if x.strip()))
    exact = any(EXACT_COLOR in found for _, _, found in edges)
    chosen = None if in_cells else builder.options.label_key
    has_letters = any(_plain(key) in COLOR_KEYS[3:] for key in used)
    key = _key(used, COLOR_KEYS if has_letters else LABEL_KEYS + COLOR_KEYS, "--label-key", chosen)
    name_key = _key([x for x in used if x != key], NAME_KEYS[:4], None, None)
    if unused := [x for x in used if x not in (key, name_key, EXACT_COLOR, OUTPUT)]:
        builder.notes.append(f"ignored these attributes of edges: {some(map(repr, unused))}")
    is_parsed = bool(chosen) or _plain(key) in LABEL_KEYS
    labelled = [
        (source, target, label)
        for source, target, found in edges
        if is_parsed and EXACT_COLOR not in found and (label := found.get(key, "").strip())
    ]
    ours = builder.ours or (exact and not in_cells)
    letters, notes = read_labels(labelled, builder.options.labels, builder.colors, ours, in_cells)
    builder.notes += notes
    for source, target, found in edges:
        label, name = found.get(key, ""), found.get(name_key, "")
        each: Sequence[tuple[str | None, str]] = letters.get(label.strip(), [(label or None, "")])
        if is_parsed and not label.strip():
            each = [(None, "")]
        if EXACT_COLOR in found and chosen != "none":
            letter = found[EXACT_COLOR]
            builder.color(letter)
            each = [(letter, label[len(letter) + 1 :] if label.startswith(f"{letter}/") else "")]
        for color, output in each:
            builder.edge(source, target, color, name, found.get(OUTPUT, output))


def name_vertices(builder: Builder, nodes: Mapping[str, Attributes]) -> None:
    """Take another name for each vertex from an attribute, if all are there and different."""
    used = list(dict.fromkeys(key for found in nodes.values() for key in found))
    chosen = builder.options.name_key
    key = _key(used, NAME_KEYS[3:], "--name-key" if chosen else None, chosen if used else None)
    names = [found.get(key, "").strip() or vertex for vertex, found in nodes.items()]
    if len(set(names)) < len(names):
        if chosen:
            raise InputError(f"--name-key: two vertices have the same {key!r}")
        builder.notes.append(f"ignored the {key!r} of vertices, since two have the same")
    elif names != list(nodes):
        builder.aliases = dict(zip(nodes, names, strict=True))
        if not chosen:
            builder.notes.append(f"--goal also takes a vertex's {key!r}; --name-key {key} shows it")


def _plain(key: str) -> str:
    return re.sub(r"[\W_]", "", key.lower())


def _key(used: Collection[str], known: Sequence[str], flag: str | None, chosen: str | None) -> str:
    """The key that was chosen, or else the first known one that is used, or else ""."""
    if chosen and used and chosen not in (*used, "none"):
        raise InputError(f"{flag}: there is no attribute {chosen!r}, only {some(map(repr, used))}")
    if chosen:
        return "" if chosen == "none" else chosen
    keys = next(filter(None, ([x for x in used if _plain(x) == word] for word in known)), [""])
    if keys[1:] and flag:
        raise Ambiguous("the edges", {f"{flag} {key}": f"the letters in {key!r}" for key in keys})
    return keys[0]
