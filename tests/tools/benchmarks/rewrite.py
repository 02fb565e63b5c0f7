"""A binary coloring in another format. Usage: python -m benchmarks.rewrite FILE FORMAT OUTPUT"""

import json
import sys
from pathlib import Path

from conventions import AUTOMATA, GRAPHS, lines
from roadverify.files import read_one
from roadverify.files.limits import ReadOptions
from roadverify.files.writing import render


def digraph6(rows):
    """For 63 vertices or more. Parallel edges become one."""
    n = len(rows)
    matrix = bytearray(b"?") * -(-n * n // 6)
    for vertex, row in enumerate(rows):
        for target in set(row):
            byte, bit = divmod(vertex * n + target, 6)
            matrix[byte] += 32 >> bit
    return (
        "&~" + "".join(chr(63 + (n >> shift & 63)) for shift in (12, 6, 0)) + matrix.decode() + "\n"
    )


if __name__ == "__main__":
    source, name, output = sys.argv[1:]
    document = read_one(source, ReadOptions())
    rows = document.successors
    if name in ("kiss2", "blif"):
        text = ".i 1\n" + "".join(f"{c} s{s} s{t} 0\n" for s, t, c in document.edges())
        text = f".model m\n.start_kiss\n{text}.end_kiss\n.end\n" if name == "blif" else text
    elif name in ("bars", "mealy", "triples", "nested", "gap", "gzip"):
        text = AUTOMATA["mealy on lines" if name == "mealy" else name][0](rows, ["a", "b"])
    elif name in ("edge-list", "csv-matrix"):
        text = GRAPHS["edge list" if name == "edge-list" else "named matrix"][0](rows)
    elif name == "market":
        text = "%%MatrixMarket matrix coordinate pattern general\n"
        entries = [(s + 1, t + 1) for s, t, _ in document.edges()]
        text += lines([(len(rows), len(rows), len(entries)), *entries])
    elif name == "node-link":
        links = [{"source": s, "target": t, "label": c} for s, t, c in document.edges()]
        text = json.dumps({"nodes": [{"id": v} for v in range(document.size)], "links": links})
    elif name == "digraph6":
        text = digraph6(document.successors)
    else:
        text = render([document], name)[0]
    Path(output).write_bytes(text if isinstance(text, bytes) else text.encode())
