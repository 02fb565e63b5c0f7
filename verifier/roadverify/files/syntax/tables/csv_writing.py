"""Write CSV, as a list of edges."""

import csv
import io
from itertools import chain

from roadverify.errors import InputError
from roadverify.files.document import NO_COLOR, Document
from roadverify.files.meaning.builder import require_plain_text
from roadverify.files.meaning.cells import as_cell


def write(document: Document) -> tuple[str, list[str]]:
    """A list of edges. A vertex without one has a row of its own, with no target."""
    texts = [*document.vertex_names(), *document.color_names(), *chain(*document.edge_names or ())]
    require_plain_text(texts, "CSV", allowed="\t\n")
    if max(map(len, texts)) > 100_000:
        raise InputError("CSV cannot hold a name of more than 100,000 characters")
    out = io.StringIO()
    writer = csv.writer(out, lineterminator="\n")
    width = 3 if document.colored else 2
    names = [[as_cell(x) if x else ""] for row in document.edge_names or [] for x in row]
    writer.writerow(["source", "target", "color"][:width] + (["street"] if names else []))
    cells = list(map(as_cell, document.vertex_names()))
    colors = dict(enumerate(map(as_cell, document.color_names()))) | {NO_COLOR: ""}
    rows = ([cells[s], cells[t], colors[c]][:width] for s, t, c in document.edges())
    writer.writerows(map(list.__add__, rows, names) if names else rows)
    alone = (cell for cell, row in zip(cells, document.successors, strict=True) if not row)
    writer.writerows([cell, "", ""][:width] for cell in alone)
    return out.getvalue(), []
