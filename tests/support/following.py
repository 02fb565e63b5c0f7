"""Follow directions on a map as its reader would: by what the SVG shows, and by nothing else."""

import re
from cmath import phase
from xml.etree import ElementTree

import numpy as np
from scipy.spatial import KDTree

LEAST_LENGTH = 12
LEAST_WIDTH = 1.5
CLEAR = 4  # No other sign, corner or text may come nearer to a sign than this.


def _ends(path):
    points = [complex(float(x), float(y)) for x, y in re.findall(r"(-?[\d.]+),(-?[\d.]+)", path.get("d"))]  # fmt: skip
    return points[0], points[-1]


def _middle(ellipse):
    return complex(float(ellipse.get("cx")), float(ellipse.get("cy")))


def _tree(points):
    return KDTree([(point.real, point.imag) for point in points])


class Sheet:
    """A map whose corners are dots. A sign is its shade, its start and its end."""

    def __init__(self, svg):
        root = ElementTree.fromstring(svg)
        self.corners, self.signs, self.streets, self.texts = [], [], [], []
        for group in root.iterfind(".//{*}g[@class]"):
            kind, title = group.get("class"), group.findtext("{*}title") or ""
            if kind == "node stay":
                ring = group.find(".//{*}ellipse")
                assert 2 * float(ring.get("rx")) >= LEAST_LENGTH
                self.signs.append((ring.get("stroke"), _middle(ring), _middle(ring)))
            elif kind.startswith("node") and title.isdigit():
                self.corners.append(_middle(group.find(".//{*}ellipse")))
                if "goal" in kind:
                    self.goal = len(self.corners) - 1
            elif kind == "node":
                self.texts += group.findall(".//{*}text")
            elif kind == "edge streets":
                self.streets += map(_ends, group.findall("{*}path"))
            elif kind == "edge signs":
                for line in group.findall("{*}path"):
                    start, end = _ends(line)
                    assert abs(end - start) >= LEAST_LENGTH
                    assert float(line.get("stroke-width")) >= LEAST_WIDTH
                    self.signs.append((line.get("stroke"), start, end))
        self.tree = _tree(self.corners)

    def corner_at(self, point):
        return int(self.tree.query((point.real, point.imag))[1])

    def covered_signs(self):
        owners = [k for k in range(len(self.signs)) for _ in range(5)]
        points = np.array([a + (b - a) * t / 4 for _, a, b in self.signs for t in range(5)])
        pairs = _tree(points).query_pairs(CLEAR)
        covered = {owners[i] for i, j in pairs if owners[i] != owners[j]}
        is_hidden = self.tree.query(np.column_stack([points.real, points.imag]))[0] < 2 * CLEAR
        for text in self.texts:
            size = float(text.get("font-size"))
            apart = points - complex(float(text.get("x")), float(text.get("y")) - size / 3)
            half = size * len(text.text) / 4
            is_hidden |= (abs(apart.real) < half) & (abs(apart.imag) < size / 2)
        return covered | {owners[i] for i in np.flatnonzero(is_hidden)}

    def ways(self):
        """Where each shade leads from each corner. A sign belongs to the nearest corner."""
        neighbors = [[] for _ in self.corners]
        for ends in self.streets:
            v, w = map(self.corner_at, ends)
            neighbors[v].append(w)
            neighbors[w].append(v)
        found = {}
        for shade, start, end in self.signs:
            v = self.corner_at(start)
            assert (v, shade) not in found
            if start == end:
                found[v, shade] = v
                continue
            angles = {w: abs(phase((self.corners[w] - self.corners[v]) / (end - start))) for w in neighbors[v]}  # fmt: skip
            found[v, shade] = min(angles, key=angles.get)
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
