"""Adjacency matrices in the Matrix Market format."""

import io
import re
import warnings
from collections.abc import Iterator

from roadverify.errors import InputError
from roadverify.files.document import Document
from roadverify.files.limits import ReadOptions, require_proportion, require_size
from roadverify.files.meaning import matrices


def read(text: str, options: ReadOptions) -> Iterator[Document]:
    from scipy.io import mminfo, mmread

    data = text.lstrip().encode() + b"\n"
    try:
        height, width, entries, layout, field, _ = mminfo(io.BytesIO(data))
        require_size(max(height, width), entries if layout == "coordinate" else 0)
        require_proportion(max(height, width), "vertices", len(text))
        if entries > len(data):
            raise InputError(f"the header announces {entries:,} entries, but fewer follow")
        if field == "integer":  # Read as an integer, 1.5 would become 1.
            data = re.sub(rb"(?i)integer", b"real", data, count=1)
        # scipy warns that its sparse type will change. Both will do.
        with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
            matrix = mmread(io.BytesIO(data))
    except InputError:
        raise
    except (ValueError, OverflowError, IndexError, RuntimeError) as error:
        raise InputError(f"not a valid Matrix Market file: {error}") from None
    if hasattr(matrix, "tocoo"):
        rows = matrices.rows_of_sparse(matrix, options.unweighted)
    else:
        rows = matrices.rows_of_dense(matrix.tolist(), options.unweighted)
    yield Document(rows, reading=matrices.reading(options.unweighted))
