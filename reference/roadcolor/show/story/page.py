"""The scenes of a run as one HTML page that needs no other file. A point is a complex number."""

from cmath import rect, tau
from dataclasses import asdict
from importlib.resources import files

from roadcolor.show.drawing import looks
from roadcolor.show.drawing.labelling import Box
from roadcolor.show.drawing.layout import Arrow, lay_out
from roadcolor.show.drawing.looks import Label, labels_of
from roadcolor.show.drawing.splines import Spline, path_of, written
from roadcolor.show.story.scenes import Scene, Stage
from roadcolor.steps import Rows
from roadverify import Report
from roadverify.errors import InputError
from roadverify.files import Document, Json, render
from roadverify.text import as_typed, printable

# Beyond these, a reader cannot follow a step in the picture.
MAX_VERTICES = 80
MAX_EDGES = 240

# The view must hold samples of the groups, and with more it would show the whole graph.
_GROUPS_IN_VIEW = 4

# This leaves room for the tokens and tags beside the outermost vertices.
_MARGIN = 28
_WAYS = [1j * rect(1, tau * step / 16) for step in range(16)]


def require_small(document: Document) -> None:
    """Refuse a graph that a page could not show legibly."""
    edges = document.size * max(map(len, document.successors))
    if document.size > MAX_VERTICES or edges > MAX_EDGES:
        raise InputError(
            f"a page is limited to {MAX_VERTICES} vertices and {MAX_EDGES} edges, and this has "
            f"{document.size:,} and {edges:,}; without -o, the run is explained in the terminal"
        )


def page(
    title: str, scenes: list[Scene], colors: tuple[str, ...], answer: Document, report: Report
) -> str:
    """The HTML. Names reach the browser as JSON, and the script sets them as text."""
    layouts: dict[str, int] = {}
    graphs: list[Json] = []
    shown = []
    for scene in scenes:
        stage, rows = scene.stage, list(map(sorted, scene.stage.rows))
        number = layouts.setdefault(repr((rows, stage.members)), len(graphs))
        if number == len(graphs):
            graphs.append(_graph(stage, rows, answer))
        shown.append(_scene(scene, rows) | {"graph": number})
    data = {
        "graphs": graphs,
        "scenes": shown,
        "colors": colors_of(colors),
        "file": render([answer], "json")[0] if answer.colored else None,
        "verdict": f"The independent verifier says: {report.verdict.value}.",
    }
    return rendered(title, data, "page.js")


def colors_of(colors: tuple[str, ...]) -> list[Json]:
    """Each color with its name, the way to type it in a word, its look, and a mark if needed."""
    needs_marks = looks.do_looks_repeat(range(len(colors)))
    marks = looks.marks_of(colors) if needs_marks else [""] * len(colors)
    return [
        {"name": printable(name), "typed": as_typed([name], colors), "mark": mark, **look._asdict()}
        for name, look, mark in zip(colors, looks.looks_of(colors), marks, strict=True)
    ]


def rendered(title: str, data: Json, main: str) -> str:
    """A whole page. Its `main` script draws the data, with the view and the game of all pages."""
    from jinja2 import Environment

    assets = files("roadcolor.show.story") / "assets"
    html, style, script = (
        "".join((assets / name).read_text(encoding="utf-8") for name in names)
        for names in (["page.html"], ["page.css"], ["view.js", "parts.js", "game.js", main])
    )
    template = Environment(autoescape=True).from_string(html)
    return template.render(title=title, data=data, style=style, script=script, main=main)


def _graph(stage: Stage, rows: list[list[int]], answer: Document) -> Json:
    """Edges keep their names until vertices are merged. In a row they stand by their targets."""
    names = list(map(stage.spelled, range(len(rows))))
    streets = None
    if answer.edge_names and not any(members[1:] for members in stage.members):
        edges = (
            zip(answer.successors[v], answer.edge_names[v], strict=True) for (v,) in stage.members
        )
        streets = [[name for _, name in sorted(row, key=lambda edge: edge[0])] for row in edges]
    graph = shapes_of(rows, labels_of(names), streets)
    for vertex, name, members in zip(graph["vertices"], names, stage.members, strict=True):
        vertex.update(name=printable(name), names=[printable(stage.originals[v]) for v in members])
    return graph


def _roles(scene: Scene, vertex: int, row: list[int]) -> list[int | str]:
    """Each edge gets a color's number, or "plain", "off", "tree", "cycle" or "new"."""
    if scene.coloring:
        by_target = sorted(range(len(row)), key=scene.coloring[vertex].__getitem__)
        return [c if scene.lit is None or (vertex, c) in scene.lit else "off" for c in by_target]
    forest = scene.forest
    roles: list[int | str] = ["off" if forest or scene.new_edges else "plain"] * len(row)
    if forest:
        roles[row.index(forest.chosen[vertex])] = "tree" if forest.level[vertex] else "cycle"
    for source, target in scene.new_edges:
        if source == vertex:
            roles[next(i for i, t in enumerate(row) if t == target and roles[i] != "new")] = "new"
    return roles


def _focus(scene: Scene) -> list[int]:
    """The vertices that the picture keeps in view."""
    named = {*scene.marked, *(v for edge in scene.new_edges for v in edge)}
    if scene.lit and len(scene.lit) == 2:
        named |= {vertex for vertex, _ in scene.lit}
    deepest = scene.forest.deepest if scene.forest else []
    samples = [v for group in scene.groups[:_GROUPS_IN_VIEW] for v in group[:2]]
    moving_first = sorted(scene.tags, key=lambda v: "B" not in scene.tags[v])
    return sorted(named) or moving_first or deepest or samples


def _scene(scene: Scene, rows: list[list[int]]) -> Json:
    forest, key = scene.forest, scene.key
    badges, fills = [""] * len(rows), [""] * len(rows)
    for number, group in enumerate(scene.groups):
        for vertex in group:
            badges[vertex], fills[vertex] = str(number) if key else "", looks.group_fill(number)
    if forest:
        maximal = {forest.root[vertex] for vertex in forest.deepest}
        fills = [looks.GROUP_FILLS[4] if root in maximal else "" for root in forest.root]
        badges, key = [str(level or "") for level in forest.level], key or "level"
    if scene.tags:
        badges = [scene.tags.get(vertex, "") for vertex in range(len(rows))]
    return {
        "stage": scene.stage.title,
        "title": scene.title,
        "text": scene.text,
        "lemmas": scene.lemmas,
        "terms": scene.terms,
        "checks": list(map(asdict, scene.checks)),
        "roles": [_roles(scene, vertex, row) for vertex, row in enumerate(rows)],
        "badges": badges,
        "badge": key,
        "fills": fills,
        "shaded": "maximal tree" if forest else "",
        "marked": list(scene.marked),
        "focus": _focus(scene),
        "game": scene.game and asdict(scene.game) | {"table": scene.coloring},
    }


def shapes_of(rows: Rows, labels: list[Label], streets: list[list[str]] | None) -> Json:
    """Edge `place` of `vertex` is `edges[vertex][place]`. A two-way street is named once."""
    arrows, named = [], set()
    for vertex, row in enumerate(rows):
        names = streets[vertex] if streets else [""] * len(row)
        for target, street in zip(row, names, strict=True):
            key = street, min(vertex, target), max(vertex, target)
            label = labels_of([street])[0] if street and key not in named else None
            arrows.append(Arrow(vertex, target, label))
            named.add(key)
    layout = lay_out(labels, arrows)

    edges: list[list[Json]] = [[] for _ in rows]
    taken: list[list[complex]] = [[] for _ in rows]
    for arrow, spline, tip in zip(arrows, layout.splines, layout.tips, strict=True):
        barb = 0.42j * (tip - spline[-1])
        edge: Json = {"path": path_of(spline)}
        edge["head"] = written(tip, spline[-1] + barb, spline[-1] - barb)
        edges[arrow.source].append(edge | {"street": arrow.label})
        taken[arrow.source].append(spline[0])
        taken[arrow.target].append(tip)

    vertices = []
    for label, (at, size), ends in zip(labels, layout.vertices, taken, strict=True):
        offsets = [end - at for end in ends]
        corners = [_take_a_corner(offsets, size) for _ in ("a badge", "a token")]
        shape = {"x": at.real, "y": at.imag, "width": round(size.real), "height": round(size.imag)}
        vertices.append(shape | {"label": label, "corners": corners})
    return {
        "box": box_around(layout.vertices, layout.splines, _MARGIN),
        "vertices": vertices,
        "edges": edges,
    }


def box_around(vertices: list[Box], splines: list[Spline], margin: float) -> list[float]:
    """The left, top, width and height of a box that holds all these."""
    points = [at + side * size / 2 for at, size in vertices for side in (-1, 1)]
    points += [at for spline in splines for at in spline]
    xs, ys = [at.real for at in points], [at.imag for at in points]
    left, top = min(xs) - margin, min(ys) - margin
    return [left, top, max(xs) + margin - left, max(ys) + margin - top]


def _take_a_corner(taken: list[complex], size: complex) -> list[int]:
    """The place on a vertex's rim that is farthest from all that is `taken`. It joins them."""
    is_round = size.real == size.imag
    ways = (way if is_round else way / max(abs(way.real), abs(way.imag)) for way in _WAYS)
    rim = (complex(way.real * (size.real + 12), way.imag * (size.imag + 12)) / 2 for way in ways)
    taken.append(max(rim, key=lambda at: min((abs(at - end) for end in taken), default=0)))
    return [round(taken[-1].real), round(taken[-1].imag)]
