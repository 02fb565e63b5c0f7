"""Graphviz reads our DOT files and lays out our pictures. Both start here."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, TYPE_CHECKING

from roadverify.errors import InputError

if TYPE_CHECKING:
    from pygraphviz import AGraph


def new_digraph() -> "AGraph":
    """An empty graph that may have parallel edges. Graphviz is loaded only here."""
    try:
        from pygraphviz import AGraph
    except ImportError as error:
        raise InputError(
            f"Graphviz cannot be loaded ({error}); DOT and pictures need the system libraries "
            "that the README names"
        ) from None
    return AGraph(strict=False, directed=True)


@contextmanager
def quiet() -> Iterator[IO[bytes]]:
    """Catch the process's standard error, the only place where Graphviz gives an error's line."""
    from tempfile import TemporaryFile

    sys.stderr.flush()
    with TemporaryFile() as log:
        saved = os.dup(2)
        os.dup2(log.fileno(), 2)
        try:
            yield log
        finally:
            os.dup2(saved, 2)
            os.close(saved)
