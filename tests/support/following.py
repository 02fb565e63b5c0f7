"""Read a picture as a person would: by what the SVG shows, and by nothing else.

A line ends at the first vertex that it touches, wherever its path really ends.
"""

import re
from collections import Counter
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
from scipy.spatial import KDTree

LEAST_LENGTH = 12
LEAST_WIDTH = 1.5
CLEAR = 4  # What comes nearer to a sign or a vertex than this touches it.
STEP = 2
# Lines that stay this near to each other, for this long, look like one.
TOGETHER, FOR = 3, 60


def points_in(text):
    return np.array([complex(float(x), float(y)) for x, y in re.findall(r"(-?[\d.]+),(-?[\d.]+)", text)])  # fmt: skip


def along(path):
    """Points on a path of cubic pieces, a step apart."""
    spline, t = points_in(path), np.linspace(0, 1, 40)[None]
    a, b, c, d = (spline[k : len(spline) - 3 + k : 3, None] for k in range(4))
    points = ((1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t**3 * d).ravel()
    lengths = np.append(0, np.cumsum(abs(np.diff(points))))
    return np.interp(np.append(np.arange(0, lengths[-1], STEP), lengths[-1]), lengths, points)


def _middle(ellipse):
    return complex(float(ellipse.get("cx")), float(ellipse.get("cy")))


def _rows(points):
    return np.column_stack([np.real(points), np.imag(points)])


class Picture:
    """Vertices, and the lines between them. A vertex is a box with rounded corners."""

    LINES = "edge"

    def __init__(self, svg):
        self.groups = ElementTree.fromstring(svg).findall(".//{*}g[@class]")
        self.lines, shapes = [], {}
        for group in self.groups:
            kind, title = group.get("class"), group.findtext("{*}title") or ""
            if kind.startswith("node") and title.isdigit():
                shapes[int(title)] = self._shape(group)
                if "goal" in kind:
                    self.goal = int(title)
            elif kind == self.LINES:
                self.lines += [along(path.get("d")) for path in group.findall("{*}path")]
        self.corners, self.halves, self.radii = np.array([shapes[v] for v in sorted(shapes)]).T
        self.points = np.concatenate(self.lines)
        self.owners = np.repeat(np.arange(len(self.lines)), list(map(len, self.lines)))
        self.tree = KDTree(_rows(self.points))
        self.touched = np.full(len(self.points), -1)
        for v, at in enumerate(self.corners):
            reach = abs(self.halves[v]) + self.radii[v].real + CLEAR
            near = np.array(self.tree.query_ball_point((at.real, at.imag), reach), int)
            self.touched[near[self.distance(self.points[near], v) < CLEAR]] = v

    @staticmethod
    def _shape(group):
        if (ellipse := group.find(".//{*}ellipse")) is not None:
            return _middle(ellipse), 0, float(ellipse.get("rx"))
        outline = _rows(points_in(group.find(".//{*}path").get("d")))
        low, high = complex(*outline.min(axis=0)), complex(*outline.max(axis=0))
        return (low + high) / 2, (high - low) / 2 - (12 + 12j), 12

    def distance(self, points, v=slice(None)):
        """From the outline of a vertex."""
        apart, half = points - self.corners[v], self.halves[v]
        x, y = (abs(apart.real) - half.real).clip(0), (abs(apart.imag) - half.imag).clip(0)
        return np.hypot(x, y) - self.radii[v].real

    def lines_through_a_vertex(self):
        def ends(line):
            return {self.distance(line[k]).argmin() for k in (0, -1)} | {-1}

        return [k for k, line in enumerate(self.lines) if set(self.touched[self.owners == k]) - ends(line)]  # fmt: skip

    def meetings(self):
        """For each two lines, how long they run together, away from the vertices."""
        free = np.flatnonzero(self.touched < 0)
        i, j = free[KDTree(_rows(self.points[free])).query_pairs(TOGETHER, output_type="ndarray")].T
        apart = self.owners[i] != self.owners[j]
        near = set(zip(i[apart], self.owners[j[apart]], strict=True))
        return Counter((self.owners[point], other) for point, other in near)

    def lines_that_run_together(self):
        return [pair for pair, steps in self.meetings().items() if steps * STEP > FOR]

    def loops_on_other_lines(self):
        loops = {k for k, line in enumerate(self.lines) if self.distance(line[0]).argmin() == self.distance(line[-1]).argmin()}  # fmt: skip
        return [pair for pair, steps in self.meetings().items() if loops & set(pair) and steps > 3]

    def lines_that_leave_together(self):
        """Those that have not parted by the time they are a sign's length from their vertex."""
        stubs = {}
        for k, line in enumerate(self.lines):
            for way in (line, line[::-1]):
                v = self.distance(way[0]).argmin()
                if len(outside := way[self.distance(way, v) > 24]):
                    stubs.setdefault(v, []).append((k, outside[0]))
        pairs = (pair for ends in stubs.values() for pair in combinations(ends, 2))
        return [(j, k) for (j, a), (k, b) in pairs if j != k and abs(a - b) < TOGETHER]


class Sheet(Picture):
    """A map. A sign is its shade, its start and its end."""

    LINES = "edge streets"

    def __init__(self, svg):
        super().__init__(svg)
        self.signs, self.texts = [], []
        for group in self.groups:
            kind, title = group.get("class"), group.findtext("{*}title") or ""
            if kind == "node stay":
                ring = group.find(".//{*}ellipse")
                assert 2 * float(ring.get("rx")) >= LEAST_LENGTH
                self.signs.append((ring.get("stroke"), _middle(ring), _middle(ring)))
            elif kind == "node" and not title.isdigit():
                self.texts += group.findall(".//{*}text")
            elif kind == "edge signs":
                for line in group.findall("{*}path"):
                    start, *_, end = points_in(line.get("d"))
                    assert abs(end - start) >= LEAST_LENGTH
                    assert float(line.get("stroke-width")) >= LEAST_WIDTH
                    self.signs.append((line.get("stroke"), start, end))

    def covered_signs(self):
        """An arrow's head is half as long as its line, and a ring has a radius of 6."""
        owners = np.repeat(np.arange(len(self.signs)), 7)
        ring, arrow = 6 * np.exp(1j * np.arange(7)), np.arange(7) / 4
        points = np.concatenate([a + ring if a == b else a + (b - a) * arrow for _, a, b in self.signs])  # fmt: skip
        pairs = KDTree(_rows(points)).query_pairs(TOGETHER)
        covered = {owners[i] for i, j in pairs if owners[i] != owners[j]}
        is_hidden = np.array([self.distance(point).min() < 2 for point in points])
        is_a_ring = np.repeat([a == b for _, a, b in self.signs], 7)
        is_hidden |= is_a_ring & (self.tree.query(_rows(points))[0] < TOGETHER)
        for text in self.texts:
            size = float(text.get("font-size"))
            apart = points - complex(float(text.get("x")), float(text.get("y")) - size / 3)
            half = size * len(text.text) / 4
            is_hidden |= (abs(apart.real) < half) & (abs(apart.imag) < size / 2)
        return covered | set(owners[is_hidden])

    def followed(self, start, end):
        """The corner that an arrow leads to, or None if two streets are about as near to it."""
        distance, nearest = self.tree.query((end.real, end.imag))
        if (
            len(set(self.owners[self.tree.query_ball_point((end.real, end.imag), distance + 1)]))
            > 1
        ):
            return None
        street = np.flatnonzero(self.owners == self.owners[nearest])
        if ((self.points[nearest + 1] - self.points[nearest]) / (end - start)).real > 0:
            ahead = street[street >= nearest]
        else:
            ahead = street[street <= nearest][::-1]
        return next((int(v) for v in self.touched[ahead] if v >= 0), None)

    def ways(self):
        """Where each shade leads from each corner. A sign belongs to the nearest corner."""
        found = {}
        for shade, start, end in self.signs:
            v = int(self.distance(start).argmin())
            assert (v, shade) not in found
            found[v, shade] = v if start == end else self.followed(start, end)
        return found

    def starts_that_miss_the_goal(self, shades):
        ways, missed = self.ways(), []
        for start in range(len(self.corners)):
            at = start
            for shade in shades:
                at = ways.get((at, shade))
            if at != self.goal:
                missed.append(start)
        return missed
