"""The quantities that a program may store, loop over or assume small, and the values we try."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from typing import Literal

from roadverify.conformance.cases import shapes, unlucky_shapes
from roadverify.conformance.cases.unlucky_shapes import Shape, above_a_sink
from roadverify.files import Rows

_BOUNDARIES = (8, 16, 32, 64, 128, 256, 1024, 4096, 32768, 65536)
"""The sizes of machine words and of the usual buffers, and the numbers that such words can hold."""

_PAST_16_BITS = (1025, 4097, 65537)
"""The far values of the axes on which a large graph costs little."""

_RECURSION = 2**18  # A call for each vertex of such a path fills a stack of 8 MB.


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
    """A quick run tries all shapes just above each boundary up to here."""
    quick_far: int = 0
    """It also tries the first shape at this value."""
    dense: int = 256
    """A default run tries all shapes just below, at and above each boundary up to here."""
    far: tuple[int, ...] = (1025, 4097)
    """At these values, it tries the first `far_shapes` of them."""
    far_shapes: int = 1
    unlucky_far: int = 1025
    """A default run takes the unlucky shapes no further than this."""
    top: int = 65536
    """A thorough run is dense up to here."""
    doubled: bool = False
    """Whether the first shape also comes in a form that cannot be colored."""
    fixed: tuple[tuple[int, Effort], ...] = ()
    """These values take the place of the boundaries, each with the first run that has it."""

    def steps(self, shape: int) -> dict[int, Effort]:
        """The values of the shape with this number, each with the first kind of run that has it."""
        if self.fixed:
            return dict(self.fixed)
        steps = dict.fromkeys(self.far, Effort.THOROUGH)
        for boundary in _BOUNDARIES:
            if boundary <= self.top:
                effort = Effort.DEFAULT if boundary <= self.dense else Effort.THOROUGH
                steps |= dict.fromkeys([boundary - 1, boundary, boundary + 1], effort)
        if self.top == _RECURSION:
            steps[_RECURSION + 1] = Effort.THOROUGH
        if shape < self.far_shapes:
            steps |= dict.fromkeys(self.far, Effort.DEFAULT)
        steps |= {boundary + 1: Effort.QUICK for boundary in _BOUNDARIES if boundary <= self.quick}
        if shape == 0 and self.quick_far:
            steps[self.quick_far] = Effort.QUICK
        return dict(sorted(steps.items()))

    def unlucky_steps(self) -> dict[int, Effort]:
        """The same for the unlucky shapes."""
        if self.fixed:
            return dict(self.fixed)
        steps = {}
        for value, effort in self.steps(0).items():
            if value - 1 in _BOUNDARIES and value <= self.unlucky_far:
                steps[value] = effort
        return steps


AXES = [
    Axis(
        "vertices",
        "{} vertices",
        (shapes.eulerian, shapes.three_layers),
        quick=1024,
        dense=1024,
        far=(4097, 65537),
    ),
    Axis(
        "degree",
        "{} edges out of each vertex",
        (shapes.many_colors, shapes.last_color_merges),
        (unlucky_shapes.wide_ring,),
        doubled=True,
    ),
    Axis(
        "parallel-edges",
        "{} parallel edges",
        (lambda k, random: shapes.last_color_counts(k + 1, random),),
        (unlucky_shapes.wide_ring,),
        doubled=True,
    ),
    Axis(
        "successors",
        "{} different targets in one row",
        (shapes.complete,),
        (above_a_sink(shapes.complete),),
        quick=32,
        dense=64,
        far=(129, 257),
        unlucky_far=65,
        top=256,
        doubled=True,
    ),
    # A fan takes the paper's algorithm a round for each of its vertices, so it stays small.
    Axis(
        "in-degree",
        "{} edges into one vertex",
        (shapes.star,),
        (lambda k, random: unlucky_shapes.fanned_ring(k // 2 + 1, random),),
        unlucky_far=129,
        doubled=True,
    ),
    Axis(
        "predecessors",
        "{} vertices with an edge into one",
        (shapes.many_sources, shapes.funnel),
        (unlucky_shapes.fanned_ring,),
        quick_far=1025,
        far=_PAST_16_BITS,
        unlucky_far=65,
    ),
    Axis(
        "depth",
        "a search that goes {} edges deep",
        (shapes.long_way_round, shapes.two_way_path, shapes.lasso),
        (unlucky_shapes.deep_ring,),
        quick=1024,
        quick_far=65537,
        far=_PAST_16_BITS,
        far_shapes=2,
        top=_RECURSION,
    ),
    Axis(
        "components",
        "{} strongly connected components outside the sink",
        (shapes.long_tail,),
        (above_a_sink(lambda k, random: shapes.long_tail(k - 1, random)),),
        doubled=True,
    ),
    Axis("sinks", "{} sinks", (shapes.many_sinks,), far=_PAST_16_BITS),
    Axis(
        "period",
        "a component of period {}",
        (shapes.ring, shapes.ring_above_a_sink, shapes.plain_cycle),
        (above_a_sink(shapes.ring),),
        far=_PAST_16_BITS,
    ),
    Axis(
        "coprime-cycles",
        "a gcd that is 1 only with a cycle of {} edges",
        (),
        (unlucky_shapes.one_odd_cycle, unlucky_shapes.only_long_cycles),
        unlucky_far=4097,
    ),
    Axis(
        "height",
        "trees of height {} in one color",
        (shapes.tied_paths, shapes.nearly_tied_paths, shapes.long_detour),
        (unlucky_shapes.high_tie,),
        of="coloring",
        far=(1025,),
        far_shapes=3,
        doubled=True,
    ),
    Axis(
        "maximal-trees",
        "{} maximal trees in one color",
        (shapes.many_ties,),
        (unlucky_shapes.wide_tie, above_a_sink(unlucky_shapes.wide_tie)),
        of="coloring",
        unlucky_far=257,
        doubled=True,
    ),
    Axis(
        "cycles",
        "{} cycles in one color",
        (shapes.many_cycles,),
        (above_a_sink(lambda k, random: shapes.many_cycles(k - 1, random)),),
        of="coloring",
        doubled=True,
    ),
    Axis(
        "cycle-length",
        "a cycle of {} edges in one color",
        (shapes.long_cycle,),
        (unlucky_shapes.long_ring,),
        of="coloring",
        doubled=True,
    ),
    Axis(
        "lcm",
        "cycles in one color whose lengths have the lcm {}",
        (shapes.prime_cycles,),
        (above_a_sink(shapes.prime_cycles),),
        of="coloring",
        doubled=True,
        fixed=tuple((k, Effort.QUICK) for k in shapes.PRIMORIALS[2:]),
    ),
    # Each flip needs a vertex with a choice inside the sink, so this axis has no unlucky shape.
    Axis(
        "flips",
        "{} flips in one round",
        (shapes.many_flips,),
        of="run",
        quick=128,
        far=(),
        top=1024,
    ),
    Axis(
        "rounds",
        "{} rounds",
        (shapes.zipper,),
        (unlucky_shapes.zipped_ring,),
        of="run",
        quick=64,
        dense=64,
        far=(129, 257),
        unlucky_far=65,
        top=256,
    ),
    Axis(
        "class-size",
        "stable classes of {} vertices",
        (shapes.large_classes,),
        (unlucky_shapes.fanned_ring,),
        of="coloring",
        far=(1025,),
        unlucky_far=65,
    ),
    Axis(
        "classes",
        "a quotient of {} vertices",
        (shapes.many_classes,),
        (unlucky_shapes.long_ring,),
        of="coloring",
        far=(1025,),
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
    shape = (lambda k, random: shapes.of_length(k, length_of, random),)
    return Axis("line-length", "a line of {} bytes", shape, fixed=tuple(sorted(values)))


def in_words(name: str, value: int) -> str:
    """What a value on the axis of this name stands for.

    >>> in_words("depth", 1025)
    'a search that goes 1,025 edges deep'
    """
    axes = [*AXES, WORD_LENGTH, line_length(len)]
    return next(axis for axis in axes if axis.name == name).meaning.format(f"{value:,}")
