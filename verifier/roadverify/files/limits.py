"""The limits on input, and the choices that settle an ambiguous file."""

from dataclasses import dataclass
from typing import Literal

from roadverify.errors import InputError
from roadverify.flags import flag, require_switch

# A graph at these three limits takes several gigabytes to hold, and a larger one would not end.
MAX_BYTES = 10**9
MAX_VERTICES = 10**7
MAX_EDGES = 2 * 10**7
MAX_EXPANSION = 2 * 10**6
MAX_NESTING = 100  # No real file nests so deeply, and the parsers recurse.
# Graphviz, and GraphML's defaults, give each edge a value for every attribute of the file.
MAX_OTHER_ATTRIBUTES = 50
MAX_KISS2_INPUTS = 16  # Each further input bit doubles the number of letters.
LABELS = (
    "literal", "commas", "lines", "bars", "mealy", "mealy-list", "transducer", "spaces", "ranges",
)  # fmt: skip
"""The values of --labels. meaning/labels.py has the function of each."""


@dataclass(frozen=True)
class ReadOptions:
    """The flags that say how to read a file. `format` is --from."""

    format: str | None = None
    first_state: int = 0
    repeated_edges: Literal["keep", "merge"] | None = None
    complete: Literal["loop", "sink"] | None = None
    labels: str | None = None
    columns: tuple[str, ...] = ()
    ignore_columns: tuple[str, ...] = ()
    label_key: str | None = None
    name_key: str | None = None
    two_way: bool = False
    encoding: str | None = None
    delimiter: str | None = None
    one_way_key: str | None = None
    unweighted: bool = False

    def __post_init__(self) -> None:
        require_switch("two_way", self.two_way)
        require_switch("unweighted", self.unweighted)
        if self.delimiter in ("tab", "\\t"):  # A tab is hard to type in a shell.
            object.__setattr__(self, "delimiter", "\t")
        if self.delimiter is not None and (len(self.delimiter) != 1 or self.delimiter in '"\r\n'):
            raise InputError(f"{flag('--delimiter')} takes one character, or the word tab")
        if self.two_way and self.one_way_key not in (None, "none"):
            raise InputError(
                f"{flag('--two-way', True)} leaves no edge one-way, so it cannot go with "
                f"{flag('--one-way-key')}"
            )
        if self.columns and not 2 <= len(set(self.columns)) == len(self.columns) <= 3:
            columns = flag("--columns")
            raise InputError(f"{columns} takes two or three different columns, with commas between")


def require_size(vertices: int, edges: int) -> None:
    """Refuse a graph past the limits. Call it before building the graph."""
    if vertices > MAX_VERTICES:
        raise InputError(f"{vertices:,} or more vertices are past the limit of {MAX_VERTICES:,}")
    if edges > MAX_EDGES:
        raise InputError(f"{edges:,} or more edges are past the limit of {MAX_EDGES:,}")


def require_proportion(count: int, what: str, characters: int) -> None:
    """Refuse a short text that stands for a huge graph, as by an announced size or a wildcard."""
    if count > max(MAX_EXPANSION, characters):
        raise InputError(
            f"{characters:,} characters stand for {count:,} {what}; past the limit of "
            f"{MAX_EXPANSION:,}, a file must list them one by one"
        )


def require_nesting(depth: int) -> None:
    if depth > MAX_NESTING:
        raise InputError(f"the nesting is past the limit of {MAX_NESTING} levels")
