"""The scenes of a run as one self-contained HTML page."""

from dataclasses import asdict
from importlib.resources import files

from roadcolor.drawing import palette
from roadcolor.drawing.layout import lay_out
from roadcolor.drawing.names import short_labels
from roadcolor.show.scenes import Scene, Stage
from roadverify.errors import InputError
from roadverify.files import Document, Json
from roadverify.solutions import Report
from roadverify.text import printable

MAX_VERTICES = 80
MAX_EDGES = 240

_LABEL_LENGTH = 12
_GROUPS_IN_VIEW = 4


def require_small(document: Document) -> None:
    """Refuse a graph that a page could not show legibly."""
    edges = document.size * max(map(len, document.successors))
    if document.size > MAX_VERTICES or edges > MAX_EDGES:
        raise InputError(
            f"a page is limited to {MAX_VERTICES} vertices and {MAX_EDGES} edges, and this has "
            f"{document.size:,} and {edges:,}; without -o, the run is explained in the terminal"
        )


def page(title: str, scenes: list[Scene], colors: tuple[str, ...], report: Report) -> str:
    """The HTML. Names reach the browser as JSON, and the script sets them as text."""
    from jinja2 import Environment

    layouts: dict[str, int] = {}
    graphs: list[Json] = []
    shown = []
    labels = short_labels(scenes[0].stage.originals, _LABEL_LENGTH)
    for scene in scenes:
        stage, rows = scene.stage, list(map(sorted, scene.stage.rows))
        number = layouts.setdefault(repr((rows, stage.members)), len(graphs))
        if number == len(graphs):
            short = [stage.spelled(vertex, labels) for vertex in range(len(rows))]
            graphs.append(lay_out(rows, short, _full_names(stage)))
        shown.append(_scene(scene, rows) | {"graph": number})
    strokes = palette.edge_colors(colors)
    data = {
        "graphs": graphs,
        "scenes": shown,
        "colors": [
            {"name": name, "stroke": stroke, "dashes": palette.svg_dashes(c)}
            for c, (name, stroke) in enumerate(zip(colors, strokes, strict=True))
        ],
        "between": ", " if any(len(name.split()) > 1 for name in colors) else " ",
        "verdict": f"The independent verifier says: {report.verdict.value}.",
    }
    assets = files("roadcolor.show") / "assets"
    html, style, script = (
        "".join((assets / name).read_text(encoding="utf-8") for name in names)
        for names in (["page.html"], ["page.css"], ["view.js", "game.js", "page.js"])
    )
    template = Environment(autoescape=True).from_string(html)
    return template.render(title=title, data=data, style=style, script=script)


def _full_names(stage: Stage) -> list[list[str]]:
    return [[printable(stage.originals[v]) for v in members] for members in stage.members]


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
    return sorted(named) or [*scene.tags] or deepest or samples


def _scene(scene: Scene, rows: list[list[int]]) -> Json:
    forest, key = scene.forest, scene.key
    badges, fills = [""] * len(rows), [""] * len(rows)
    for number, group in enumerate(scene.groups):
        for vertex in group:
            badges[vertex], fills[vertex] = str(number) if key else "", palette.group_fill(number)
    if forest:
        maximal = {forest.root[vertex] for vertex in forest.deepest}
        fills = [palette.GROUP_FILLS[4] if root in maximal else "" for root in forest.root]
        badges, key = [str(level or "") for level in forest.level], key or "level"
    if scene.tags:
        badges = [scene.tags.get(vertex, "") for vertex in range(len(rows))]
    return {
        "stage": scene.stage.title,
        "title": scene.title,
        "text": scene.text,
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
