"""The quantities that a program may store, loop over or assume small, and the values we try."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from random import Random
from typing import Literal

from roadverify.conformance.cases import shapes, unlucky_shapes
from roadverify.conformance.cases.unlucky_shapes import Shape, above_a_sink
from roadverify.files import Rows

_BOUNDARIES = (8, 16, 32, 64, 128, 256, 1024, 4096, 32768, 65536)
"""The sizes of machine words and of the usual buffers, and the numbers that such words can hold."""

_RECURSION = 2**18  # A call of 32 bytes for each vertex of such a path fills a stack of 8 MB.


class Effort(IntEnum):
    """Each kind of run has all cases of the one before it, under the same seed."""

    QUICK = 0
    DEFAULT = 1
    THOROUGH = 2


@dataclass(frozen=True)
class Axis:
    """One quantity, and the graphs that take it across the boundaries."""

    name: str
    meaning: str
    """The quantity in words, with a place for its value."""
    shapes: tuple[Shape, ...]
    unlucky: tuple[Shape, ...] = ()
    """These come just above each boundary, and at two degrees. The axes of refusals have none."""
    of: Literal["graph", "coloring", "run"] = "graph"
    """Whether the graph has this quantity, its row order, or a run of the paper's algorithm."""
    quick: int = 256
    """A quick run tries the values just above each boundary up to here."""
    dense: int = 256
    """A default run tries those just below, at and above each boundary up to here."""
    unlucky_top: int = 1024
    """No run takes the unlucky shapes past this boundary."""
    top: int = 65536
    """A thorough run is dense up to here."""
    fixed: tuple[tuple[int, Effort], ...] = ()
    """These values take the place of the boundaries, each with the first run that has it."""

    def steps(self, shape: Shape) -> dict[int, Effort]:
        """The values of one of its shapes, each with the first kind of run that has it."""
        if self.fixed:
            return dict(self.fixed)
        steps: dict[int, Effort] = {}
        for boundary in _BOUNDARIES:
            effort = Effort.DEFAULT if boundary <= self.dense else Effort.THOROUGH
            if shape in self.shapes and boundary <= self.top:
                steps |= dict.fromkeys([boundary - 1, boundary, boundary + 1], effort)
            if shape in self.unlucky and boundary <= self.unlucky_top:
                steps[boundary + 1] = Effort.DEFAULT
            if boundary + 1 in steps and boundary <= self.quick:
                steps[boundary + 1] = Effort.QUICK
        return steps | _FAR.get(shape, {})


def _far(*values: int, quick: int = 0) -> dict[int, Effort]:
    return {value: Effort.QUICK if value == quick else Effort.DEFAULT for value in values}


_FAR: dict[Shape, dict[int, Effort]] = {
    shapes.random: _far(5000, 20_000) | {80_000: Effort.THOROUGH},
    shapes.eulerian: _far(4097, 65537),
    shapes.many_colors: _far(1025, 4097),
    shapes.last_color_counts: _far(1025, 4097),
    shapes.complete: _far(129, 257),
    shapes.star: _far(1025, 4097),
    shapes.many_sources: _far(1025, 65537, quick=1025),
    shapes.funnel: _far(1025, 2048),
    shapes.mirrored_funnel: _far(1025, 2048),
    shapes.long_way_round: _far(65537, quick=65537),
    shapes.two_way_path: _far(4097, _RECURSION + 1),
    shapes.long_tail: _far(1025, 4097),
    shapes.many_sinks: _far(1025, 65537),
    shapes.ring: _far(1025, 65537),
    shapes.tied_paths: _far(1025),
    shapes.nearly_tied_paths: _far(1025),
    shapes.long_detour: _far(1025),
    shapes.many_ties: _far(1025, 4097),
    shapes.many_cycles: _far(1025, 4097),
    shapes.long_cycle: _far(1025, 4097),
    shapes.two_chains: _far(129, 257, 1025),
    shapes.large_classes: _far(1025),
    shapes.many_classes: _far(1025),
}
"""The further values of a default run. They are for shapes on which a large graph costs little."""

AXES = [
    Axis(
        "vertices",
        "{} vertices",
        (shapes.eulerian, shapes.three_layers, shapes.last_vertex_apart, shapes.random),
        quick=1024,
        dense=1024,
    ),
    Axis(
        "degree",
        "{} edges out of each vertex",
        (shapes.many_colors, shapes.last_color_merges),
        (unlucky_shapes.wide_ring,),
    ),
    Axis(
        "parallel-edges",
        "{} parallel edges",
        (shapes.last_color_counts,),
        (unlucky_shapes.wide_ring,),
    ),
    Axis(
        "successors",
        "{} different targets in one row",
        (shapes.complete,),
        (above_a_sink(shapes.complete),),
        quick=32,
        dense=64,
        unlucky_top=64,
        top=256,
    ),
    # A fan takes the paper's algorithm a round for each of its vertices, so it stays small.
    Axis(
        "in-degree",
        "{} edges into one vertex",
        (shapes.star,),
        (unlucky_shapes.half_a_fan,),
        unlucky_top=128,
    ),
    Axis(
        "predecessors",
        "{} vertices with an edge into one",
        (shapes.many_sources, shapes.funnel, shapes.mirrored_funnel),
        (unlucky_shapes.fanned_ring,),
        unlucky_top=64,
    ),
    Axis(
        "depth",
        "a search that goes {} edges deep",
        (shapes.long_way_round, shapes.two_way_path, shapes.lasso),
        (unlucky_shapes.deep_ring,),
        quick=1024,
    ),
    Axis(
        "components",
        "{} strongly connected components outside the sink",
        (shapes.long_tail,),
        (above_a_sink(shapes.long_tail, less=1),),
    ),
    Axis("sinks", "{} sinks", (shapes.many_sinks,)),
    Axis(
        "period",
        "a component of period {}",
        (shapes.ring, shapes.ring_above_a_sink, shapes.plain_cycle),
        (above_a_sink(shapes.ring),),
    ),
    Axis(
        "coprime-cycles",
        "a gcd that is 1 only with a cycle of {} edges",
        (),
        (unlucky_shapes.one_odd_cycle, unlucky_shapes.only_long_cycles),
        unlucky_top=4096,
    ),
    Axis(
        "height",
        "trees of height {} in one color",
        (shapes.tied_paths, shapes.nearly_tied_paths, shapes.long_detour),
        (unlucky_shapes.high_tie,),
        of="coloring",
    ),
    Axis(
        "maximal-trees",
        "{} maximal trees in one color",
        (shapes.many_ties,),
        (unlucky_shapes.wide_tie, above_a_sink(unlucky_shapes.wide_tie)),
        of="coloring",
        unlucky_top=256,
    ),
    Axis(
        "cycles",
        "{} cycles in one color",
        (shapes.many_cycles,),
        (above_a_sink(shapes.many_cycles, less=1),),
        of="coloring",
    ),
    Axis(
        "cycle-length",
        "a cycle of {} edges in one color",
        (shapes.long_cycle,),
        (unlucky_shapes.long_ring,),
        of="coloring",
    ),
    Axis(
        "lcm",
        "cycles in one color whose lengths have the lcm {}",
        (shapes.prime_cycles,),
        (above_a_sink(shapes.prime_cycles),),
        of="coloring",
        fixed=tuple((k, Effort.QUICK) for k in shapes.PRIMORIALS[2:]),
    ),
    # Each flip needs a vertex with a choice inside the sink, so this axis has no unlucky shape.
    Axis("flips", "{} flips in one round", (shapes.many_flips,), of="run", quick=128, top=1024),
    Axis(
        "rounds",
        "{} rounds",
        (shapes.two_chains,),
        (unlucky_shapes.zipped_ring,),
        of="run",
        quick=64,
        dense=64,
        unlucky_top=64,
        top=256,
    ),
    Axis(
        "class-size",
        "stable classes of {} vertices",
        (shapes.large_classes,),
        (unlucky_shapes.fanned_ring,),
        of="coloring",
        unlucky_top=64,
    ),
    Axis(
        "classes",
        "a quotient of {} vertices",
        (shapes.many_classes,),
        (unlucky_shapes.long_ring,),
        of="coloring",
    ),
]
WORD_LENGTH = Axis(
    "word-length",
    "a shortest reset word of {} letters",
    (shapes.slow_to_reset,),
    of="coloring",
    fixed=(
        *((k * k, Effort.QUICK) for k in (4, 6, 8, 9, 11, 12, 15, 16, 17)),
        *((k * k, Effort.DEFAULT) for k in (32, 33, 64, 65, 129)),
        *((k * k, Effort.THOROUGH) for k in (182, 255, 256, 257)),
    ),
)


def line_length(length_of: Callable[[Rows], int]) -> Axis:
    """The axis of the bytes in a question, which depend on its role and its format."""
    values = []
    for size in (512, 1024, 2048, 4096, 8192, 16384, 32768, 65536):
        values += [(size - 1, Effort.DEFAULT), (size, Effort.DEFAULT), (size + 1, Effort.QUICK)]
    values += [(2**20 + by, Effort.THOROUGH) for by in (-1, 0, 1)]
    # A buffer that loses only the closing brackets does no harm, so these lines are well above.
    values += [(2**16 + 2**13, Effort.QUICK), (2**20 + 2**17, Effort.DEFAULT)]

    def long_line(k: int, random: Random) -> Rows:
        return shapes.of_length(k, length_of)

    return Axis("line-length", "a line of {} bytes", (long_line,), fixed=tuple(sorted(values)))


def in_words(name: str, value: int) -> str:
    """What a value on the axis of this name stands for.

    >>> in_words("depth", 1025)
    'a search that goes 1,025 edges deep'
    """
    axes = [*AXES, WORD_LENGTH, line_length(len)]
    return next(axis for axis in axes if axis.name == name).meaning.format(f"{value:,}")
