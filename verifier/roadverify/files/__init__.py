"""Reads files and Python values into a `Document`, and writes one. This is the package's face.

Read `document.py` and then `reading.py`. Our own JSON goes straight to `own_format.py`. Any other
format is loaded on demand: its module in `syntax/` gives cells or attributed edges, and `meaning/`
makes a graph of those.
"""

from roadverify.files.document import (
    NO_COLOR,
    Document,
    Impossible,
    Json,
    NotAColoring,
    Reason,
    Rows,
    as_names,
)
from roadverify.files.extras import EXTRAS, extras_as_json, with_extras
from roadverify.files.formats import READERS, WRITERS, format_for
from roadverify.files.limits import LABELS, ReadOptions, require_size
from roadverify.files.reading import answer_document, graph_document, label, read_all, read_one
from roadverify.files.saving import require_other_file, write_atomically
from roadverify.files.writing import as_input, render

__all__ = [
    "EXTRAS", "LABELS", "NO_COLOR", "READERS", "WRITERS", "Document", "Impossible", "Json",
    "NotAColoring", "ReadOptions", "Reason", "Rows", "answer_document", "as_input", "as_names",
    "extras_as_json", "format_for", "graph_document", "label", "read_all", "read_one", "render",
    "require_other_file", "require_size", "with_extras", "write_atomically",
]  # fmt: skip
