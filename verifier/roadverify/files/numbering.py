"""An answer that counts its vertices from 1, beside a graph that counts from 0, or the reverse."""

from dataclasses import replace

from roadverify.errors import InputError
from roadverify.files.document import Document
from roadverify.files.limits import ReadOptions
from roadverify.files.reading import answer_document, graph_document, path_of, read_one


def numbered_alike(answer: object, graph: object, first_state: int) -> tuple[Document, Document]:
    """Both as documents. The graph, which counts from `first_state`, takes the answer's numbers.

    So a message names a vertex as the author of the answer does. Other names stay as they are.
    """
    if first_state not in (0, 1):
        raise InputError(f"graph_first_state must be 0 or 1, not {first_state!r}")
    path, options = path_of(graph), ReadOptions(first_state=first_state)
    given = read_one(path, options) if path else graph_document(graph)
    new_name = {str(v + first_state): str(v + 1 - first_state) for v in range(given.size)}
    if set(given.vertex_names()) != set(new_name):
        return answer_document(answer, given), given
    other = replace(given, vertices=tuple(new_name[x] for x in given.vertex_names()), keys=None)
    # Rows without names count from 0.
    document = answer_document(answer, other if first_state else given)
    return document, other if set(document.vertex_names()) == set(new_name.values()) else given
