"""What the solver returns: a coloring, or a refusal with a reason that can be checked."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any, Literal

from roadcolor.graph import Rows


class _Pictured:
    def _repr_svg_(self: Any) -> str | None:
        """The picture that Jupyter shows."""
        from roadcolor.show.picture import notebook_svg

        return notebook_svg(self)


@dataclass(frozen=True)
class Coloring(_Pictured):
    """`transitions[v][c]` is where the edge of color `c` leads from vertex number `v`.

    Some word leaves only `rank` vertices occupied, and no coloring of the graph does better.
    `vertices` holds the names by number, if the graph came with names.
    """

    transitions: Rows
    rank: int = 1
    vertices: tuple[Hashable, ...] | None = None


@dataclass(frozen=True)
class Refusal(_Pictured):
    """No coloring of `successors` synchronizes.

    If the reason is "periodic", every edge from `classes[i]` ends in the next class, cyclically.
    If it is "several-sinks", no edge leaves any of the `sinks`.
    """

    successors: Rows
    reason: Literal["periodic", "several-sinks"]
    classes: Rows | None = None
    sinks: Rows | None = None
    vertices: tuple[Hashable, ...] | None = None

    @property
    def period(self) -> int | None:
        """The gcd of the sink's cycle lengths, if that is the reason."""
        return len(self.classes) if self.classes else None

    def __str__(self) -> str:
        if self.sinks:
            return (
                f"No coloring synchronizes: the graph has {len(self.sinks)} sinks. "
                "No edge leaves a sink, so vertices in different sinks never meet."
            )
        return (
            f"No coloring synchronizes: the graph's sink has period {self.period}. "
            f"Its vertices fall into {self.period} classes and every edge leads on to the next "
            "class, so vertices in different classes never meet."
        )
