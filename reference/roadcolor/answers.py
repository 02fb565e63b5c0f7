"""What the solver returns: a coloring, or a refusal with a reason that can be checked."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, Self, cast

from roadverify.files import Document, Impossible, Json, Reason, Rows, as_names
from roadverify.solutions import as_json_data


class _Answer:
    """What both kinds of answer have besides their fields. A changed copy does not inherit it."""

    accepted: Json | None = None  # The certificate, with its long rows still packed in arrays.

    @cached_property
    def certificate(self) -> Json | None:
        """The certificate that the kernel accepted, as JSON data."""
        return None if self.accepted is None else as_json_data(self.accepted)

    def as_document(self) -> Document:
        """The answer as a file holds it."""
        raise NotImplementedError

    def with_attributes(self, **attributes: object) -> Self:
        """The same answer, once the solver has added what is no field of it."""
        vars(self).update(attributes)
        return self

    def _repr_svg_(self) -> str | None:
        """The picture that Jupyter shows."""
        from roadcolor.drawing.picture import notebook_svg

        return notebook_svg(self.as_document())


@dataclass(frozen=True)
class Coloring(_Answer):
    """`transitions[v][c]` is where the edge of color `c` leads from vertex number `v`.

    Some word leaves only `rank` vertices occupied, and no coloring of the graph does better.
    `vertices` holds the names by number, if the graph came with names.

    With a `goal`, `word` leads there from every vertex. `rounds` are those of the conformance
    protocol, if they were asked for and the graph is strongly connected.
    """

    transitions: Rows
    rank: int = 1
    vertices: tuple[Hashable, ...] | None = None

    word = cast(list[int] | None, None)
    rounds = cast(list[Json] | None, None)

    def as_document(self) -> Document:
        """The answer as a file holds it."""
        names = as_names(self.vertices) if self.vertices else None
        rank = None if self.rank == 1 else self.rank
        return Document(self.transitions, True, vertices=names, word=self.word, rank=rank)


@dataclass(frozen=True)
class Refusal(_Answer):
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

    def as_document(self) -> Document:
        """The answer as a file holds it."""
        reason = Reason(self.classes or self.sinks or [], cyclic=self.reason == "periodic")
        names = as_names(self.vertices) if self.vertices else None
        return Document(self.successors, vertices=names, impossible=Impossible(reason, self.period))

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
