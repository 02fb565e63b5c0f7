"""Lines between vertices that the eye can follow: the streets of a map, or a picture's arrows.

Around each vertex lie two circles. At the inner one, its rim, each of its lines has a sector of its
own. The line runs straight on to the outer one, which bounds the vertex's disc. From there it goes
to the disc at its other end. It bows to one side if it would otherwise cross a disc or run along
another line. If the cheapest bow still crosses a disc, it makes a detour round it.
"""

from cmath import phase, rect
from math import atan, inf, pi, remainder, tau
from typing import NamedTuple

import numpy as np

from roadcolor.show.drawing.discs import MARGIN, Discs, Lengths, Points
from roadcolor.show.drawing.splines import Spline, along, evenly, straight, through
from roadverify.errors import InputError

# Both limit the length of all lines together, in points, since the time grows with it.
MAX_LENGTH = 50_000_000
_MAX_LENGTH_TO_RETRY = 1_500_000

_STEP = 12  # A line is looked at in steps of this length.
_SHORT_LINE_STEPS = 10  # Nothing can run along a line for long if it has only so many steps.
# A bow leaves both of its ends at one of these angles, in radians, to the left or to the right.
_BOWS = [0, *(side * angle for angle in (0.1, 0.2, 0.3, 0.45, 0.6, 0.8, 1) for side in (1, -1))]
# The costs of a step along another line, of a step in a disc, and of a turn by one radian.
_COST_ALONG_A_LINE = 3
_COST_IN_A_DISC = 6
_COST_OF_A_TURN = 20
# Lines count as running along each other if they agree in one of so many directions.
_DIRECTIONS = 12
# A line near the border of a square, or between two directions, counts for both.
_BLUR = [complex(aside, turn) for aside in (-1 / 3, 1 / 3) for turn in (-1 / 2, 1 / 2)]
_SMOOTHING_PASSES = 12
# Detours take turns in keeping these distances from the discs, so that they run side by side.
_MARGINS = (1, MARGIN / 2, MARGIN)
_CROWDED = 0.1  # Above this share of lines with a detour, the vertices are too close.


Turns = tuple[float, float]


class Line(NamedTuple):
    """`room` is the clearance that it needs on each side, at its source and at its target.

    `bow` is the angle, in radians to the left, at which it would like to leave its source.
    """

    source: int
    target: int
    room: tuple[float, float]
    bow: float = 0


class Routes(NamedTuple):
    """The vertices, moved apart, and for each line a spline from middle to middle.

    Its first and last pieces are straight. A self-loop has only the first, which shows a free side.
    From its `rim` outwards, each line at a vertex has the room that it asked for. If many lines
    need detours, they get in each other's way, and the caller should spread the places, unless
    another try would take too long.
    """

    places: list[complex]
    rims: list[float]
    splines: list[Spline]
    should_spread: bool


def routed(places: list[complex], rims: list[float], stub: float, lines: list[Line]) -> Routes:
    """A rim grows if it is too small for its lines.

    A disc reaches a `stub` beyond its rim, and further where a line is wide, so that a line that
    passes by keeps its distance from all that stands beside this one.
    """
    rooms: list[list[float]] = [[] for _ in places]
    for source, target, room, _ in lines:
        rooms[source].append(room[0])
        if target != source:
            rooms[target].append(room[1])
    widest = np.array([max(each, default=0) for each in rooms])
    # However the earlier lines lie, one of the gaps between them is then wide enough for the next.
    needed = [(sum(each) + len(each) * most) / pi for each, most in zip(rooms, widest, strict=True)]
    grown: Lengths = np.maximum(rims, needed)
    router = _Router(Discs(places, grown + stub + widest / 2), list(map(_Rim, grown.tolist())))
    places = router.places
    lengths = [abs(places[line.target] - places[line.source]) for line in lines]
    if sum(lengths) > MAX_LENGTH:
        raise InputError(
            "the streets are too long and tangled to be kept clear of the corners; a GIS can show "
            "the map as GeoJSON"
        )
    splines = router.draw_all(lines, lengths)
    should_spread = router.detours > _CROWDED * len(lines) and sum(lengths) < _MAX_LENGTH_TO_RETRY
    return Routes(places, grown.tolist(), splines, should_spread)


class _Rim:
    """The sectors around a vertex that are still free, each from one angle to a larger one."""

    def __init__(self, radius: float) -> None:
        self.radius = radius
        self.gaps: list[tuple[float, float]] = []

    def nearest(self, wanted: float, room: float) -> float:
        """The angle nearest to the one that is wanted, at which a line has this room."""
        half, turns = atan(room / self.radius), []
        for low, high in self.gaps:
            slack = (high - low) / 2 - half
            if slack >= 0:
                turn = remainder((low + high) / 2 - wanted, tau)
                turns.append(turn - max(-slack, min(slack, turn)))
        return wanted + min(turns, key=abs, default=0)

    def widest(self) -> float:
        """The middle of the widest gap."""
        low, high = max(self.gaps, key=lambda gap: gap[1] - gap[0], default=(0, 0))
        return (low + high) / 2

    def take(self, angle: float, room: float) -> None:
        half = atan(room / self.radius)
        for index, (low, high) in enumerate(self.gaps):
            at = low + (angle - low) % tau
            if at <= high:
                self.gaps[index : index + 1] = [(low, at - half), (at + half, high)]
                return
        self.gaps = [(angle + half, angle - half + tau)]  # It is the first line here.


class _Router:
    """Draws one line after another, and remembers where they run."""

    def __init__(self, discs: Discs, rims: list[_Rim]) -> None:
        self.discs, self.rims = discs, rims
        self.places: list[complex] = discs.middles.tolist()
        self.radii: list[float] = discs.radii.tolist()
        self.tracks: set[int] = set()
        self.detours = 0

    def draw_all(self, lines: list[Line], lengths: list[float]) -> list[Spline]:
        """The shortest come first, since a bend shows most in them. Self-loops come last."""
        is_simple, splines = self._are_short_and_clear(lines), {}
        for number in sorted(range(len(lines)), key=lambda number: lengths[number] or inf):
            line = lines[number]
            is_a_loop = line.source == line.target
            splines[number] = self._loop(line) if is_a_loop else self._draw(line, is_simple[number])
        return [splines[number] for number in range(len(lines))]

    def _are_short_and_clear(self, lines: list[Line]) -> list[bool]:
        """Most streets of a map are, and asking about all at once is several times faster."""
        v, w = np.array([line[:2] for line in lines], int).reshape(-1, 2).T
        middles, radii = self.discs.middles, self.discs.radii
        ways = np.exp(1j * np.angle(middles[w] - middles[v]))
        starts, ends = middles[v] + ways * radii[v], middles[w] - ways * radii[w]
        is_simple = abs(ends - starts) <= _SHORT_LINE_STEPS * _STEP
        for points in np.linspace(starts, ends, _SHORT_LINE_STEPS + 1)[1:-1]:
            is_simple &= ~self.discs.cover(points)
        return list(is_simple)

    def _loop(self, line: Line) -> Spline:
        at, rim = self.places[line.source], self.rims[line.source]
        angle = rim.widest()
        rim.take(angle, line.room[0])
        return straight(at, at + rect(rim.radius, angle))

    def _draw(self, line: Line, is_simple: bool) -> Spline:
        start, end = self.places[line.source], self.places[line.target]
        turns, between = self._turns(line, line.bow), None
        if not is_simple or any(turns):
            turns, between = self._best_way(line)
        self.rims[line.source].take(phase(end - start) + turns[0], line.room[0])
        self.rims[line.target].take(phase(start - end) + turns[1], line.room[1])
        if between is None:
            return straight(start, end)
        return [start, start, between[0], *between, between[-1], end, end]

    def _turns(self, line: Line, bow: float) -> Turns:
        """How far the line turns to the left at each end: as near to this bow as is free."""
        between = self.places[line.target] - self.places[line.source]
        there, back = phase(between), phase(-between)
        return (
            self.rims[line.source].nearest(there + bow, line.room[0]) - there,
            self.rims[line.target].nearest(back - bow, line.room[1]) - back,
        )

    def _curve(self, line: Line, turns: Turns) -> Spline:
        """The part between the two discs."""
        start, end = self.places[line.source], self.places[line.target]
        out, back = rect(1, phase(end - start) + turns[0]), rect(1, phase(start - end) + turns[1])
        first, last = start + out * self.radii[line.source], end + back * self.radii[line.target]
        handle = abs(last - first) / 3
        return [first, first + out * handle, last + back * handle, last]

    def _best_way(self, line: Line) -> tuple[Turns, Spline | None]:
        """The cheapest bow, and its part between the two discs, which is None if it is straight."""
        least = inf
        for bow in _BOWS:
            if 2 * abs(bow) * _COST_OF_A_TURN >= least:
                break
            turns = self._turns(line, line.bow + bow)
            points = along(self._curve(line, turns), _STEP)
            in_discs = self.discs.cover(points).sum()
            wiggle = abs(turns[0] + turns[1])
            cost = _COST_OF_A_TURN * (abs(turns[0] - line.bow) + abs(turns[1] + line.bow) + wiggle)
            cost += _COST_IN_A_DISC * in_discs
            if cost < least:
                cost += _COST_ALONG_A_LINE * len(self.tracks.intersection(_tracks(points, [0])))
            if cost < least:
                least, best = cost, (turns, points, in_discs)
        turns, points, in_discs = best
        curve = self._curve(line, turns) if any(turns) else None
        if in_discs:
            points, curve = self._round_the_discs(points)
        self.tracks.update(_tracks(points, _BLUR))
        return turns, curve

    def _round_the_discs(self, points: Points) -> tuple[Points, Spline]:
        """Smooth the line and push it out of the discs in turn, as a rubber band would settle."""
        self.detours += 1
        margin = _MARGINS[self.detours % len(_MARGINS)]
        # A line through the very middle of a disc must pick a side.
        points[1:-1] += 0.7j * rect(1, phase(points[-1] - points[0]))
        for _ in range(_SMOOTHING_PASSES):
            points[1:-1] = (points[:-2] + points[1:-1] + points[2:]) / 3
            points = evenly(points, _STEP)
            points[1:-1] = self.discs.pushed_out(points[1:-1], margin)
        # Far from the discs the line is smooth, and needs few joints.
        steps_apart = np.where(self.discs.cover(points, 3 * _STEP), 2, 16)
        return points, through(points, np.arange(len(points)) % steps_apart == 0)


def _tracks(points: Points, blur: list[complex]) -> list[int]:
    """For each step of a line, its square of a grid and its direction, as one number.

    It is given once for each `blur`. That shifts it aside by its real part, in squares, and turns
    it by its imaginary part, in directions.
    """
    angles, shifts = np.angle(np.diff(points)), np.array(blur)[:, None]
    squares = points[1:] / _STEP + 1j * shifts.real * np.exp(1j * angles)
    directions = np.floor(angles / pi * _DIRECTIONS + shifts.imag) % _DIRECTIONS
    numbers = (np.floor(squares.real) * 1_000_003 + np.floor(squares.imag)) * _DIRECTIONS
    found: list[int] = (numbers + directions).astype(np.int64).ravel().tolist()
    return found
