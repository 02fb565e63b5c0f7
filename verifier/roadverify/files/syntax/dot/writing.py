"""Write Graphviz DOT. An automaton with a start state is laid out as AALpy and LearnLib read it."""

import re
from urllib.parse import quote

from roadverify.files.coloring import NO_COLOR
from roadverify.files.document import Document
from roadverify.files.meaning.attributes import EXACT_COLOR, EXACT_LABEL
from roadverify.files.meaning.label_styles import is_beyond_doubt
from roadverify.text import printable

EXACT_NAME = "roadcolor_name"

_BARE = re.compile(
    r"(?!__start|(?i:node|edge|graph|digraph|subgraph|strict)\Z)([A-Za-z_]\w*|\d+)", re.ASCII
)


def write(document: Document) -> tuple[str, list[str]]:
    """A DOT file. A name that DOT would change is also given percent-encoded."""
    machine, names = document.machine, document.vertex_names()
    is_machine = bool(machine.features())
    plain = {
        name for name in names if _is_plain(name) and (_BARE.fullmatch(name) or not is_machine)
    }
    accepting = set(machine.accepting)
    captions = document.captions()
    nodes, lines = [], ["digraph {"]
    for index, name in enumerate(names):
        node, parts = name, []
        if index in machine.state_outputs:
            parts = [f"label={_shown(f'{name}|{machine.state_outputs[index]}')}", "shape=record"]
        elif is_machine or name not in plain or captions[index] != name:
            parts = [f"label={_shown(captions[index])}"]
        if index in accepting:
            parts = [parts[0], "shape=doublecircle"]
        if name not in plain:
            node = f"v{index}"
            while node in plain:
                node += "_"
            parts.append(f"{EXACT_NAME}={_encoded(name)}")
        if captions[index] != name:
            parts.append(f"{EXACT_LABEL}={_encoded(captions[index])}")
        if document.positions:
            parts.append('pos="{!r},{!r}"'.format(*document.positions[index]))
        nodes.append(node if is_machine else f'"{node}"')
        lines.append(f"  {nodes[-1]} [{', '.join(parts)}];" if parts else f"  {nodes[-1]};")
    labels = {(NO_COLOR, ""): ""}
    for source, target, color in document.edges():
        key = color, machine.outputs.get((source, color), "")
        if key not in labels:
            labels[key] = _label(document.color(color), key[1])
        lines.append(f"  {nodes[source]} -> {nodes[target]}{labels[key]};")
    for number, state in enumerate(machine.start):
        lines.append(f'  __start{number} [shape=none, label=""];')
        lines.append(f'  __start{number} -> {nodes[state]} [label=""];')
    return "\n".join(lines) + "\n}\n", []


def _label(letter: str, output: str) -> str:
    readable = _is_plain(letter) and is_beyond_doubt(letter) and not re.search(r"[,;|/<\\]", output)
    exact = "" if readable else f", {EXACT_COLOR}={_encoded(letter)}"
    return f" [label={_shown(f'{letter}/{output}' if output else letter)}{exact}]"


def _is_plain(name: str) -> bool:
    return name.isprintable() and 0 < len(name) < 1000 and not re.search(r'["\\&]|^%', name)


def _shown(name: str) -> str:
    text = "".join(c if printable(c) == c else "\ufffd" for c in name[:999])
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") + '"'


def _encoded(name: str) -> str:
    """With a mark in front, because DOT cannot tell an empty attribute from none."""
    text = "=" + quote(name, errors="surrogatepass")
    return " + ".join(f'"{text[start : start + 4000]}"' for start in range(0, len(text), 4000))
