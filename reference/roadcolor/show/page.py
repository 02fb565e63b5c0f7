"""The scenes of a run as one self-contained HTML page."""

from importlib.resources import files

from roadcolor.drawing import palette
from roadcolor.drawing.layout import lay_out
from roadcolor.show.story import Scene
from roadverify.errors import InputError
from roadverify.files import Document, Json
from roadverify.solutions import Report

MAX_VERTICES = 80
MAX_EDGES = 240


def require_small(document: Document) -> None:
    """Refuse a graph that a page could not show legibly."""
    edges = document.size * max(map(len, document.successors))
    if document.size > MAX_VERTICES or edges > MAX_EDGES:
        raise InputError(
            f"a page is limited to {MAX_VERTICES} vertices and {MAX_EDGES} edges, and this has "
            f"{document.size:,} and {edges:,}; without -o, the run is explained in the terminal"
        )


def page(title: str, scenes: list[Scene], answer: Document, report: Report) -> str:
    """The HTML. Names reach the browser as JSON, and the script sets them as text."""
    from jinja2 import Environment

    layouts: dict[str, int] = {}
    graphs: list[Json] = []
    shown = []
    for scene in scenes:
        rows, names = list(map(sorted, scene.stage.rows)), list(scene.stage.names)
        number = layouts.setdefault(repr((rows, names)), len(graphs))
        if number == len(graphs):
            graphs.append(lay_out(rows, names))
        shown.append(_scene(scene, rows) | {"graph": number})
    names = list(answer.color_names() or map(str, range(answer.color_count)))
    data = {
        "graphs": graphs,
        "scenes": shown,
        "colors": [
            {"name": name, "stroke": stroke, "dashes": palette.svg_dashes(index)}
            for index, (name, stroke) in enumerate(
                zip(names, palette.edge_colors(tuple(names)), strict=True)
            )
        ],
        "transitions": answer.successors,
        "word": report.evidence.get("word"),
        "least": answer.rank or (0 if answer.impossible else 1),
        "verdict": f"The verifier says: {report.verdict.value}. {report.message}",
    }
    assets = files("roadcolor.show") / "assets"
    html, style, script = (
        (assets / f"page.{kind}").read_text(encoding="utf-8") for kind in ("html", "css", "js")
    )
    template = Environment(autoescape=True).from_string(html)
    return template.render(title=title, data=data, style=style, script=script)


def _scene(scene: Scene, rows: list[list[int]]) -> Json:
    """Each edge gets a role: a color's number, or "plain", "off", "tree", "cycle" or "new"."""
    forest = scene.forest
    roles: list[list[int | str]] = []
    for vertex, row in enumerate(rows):
        if scene.coloring:
            by_target = sorted(range(len(row)), key=scene.coloring[vertex].__getitem__)
            roles.append([*by_target])
            continue
        roles.append(["off" if forest or scene.new_edges else "plain"] * len(row))
        if forest:
            roles[-1][row.index(forest.chosen[vertex])] = (
                "tree" if forest.level[vertex] else "cycle"
            )
        if vertex in scene.new_edges:
            target = scene.new_edges[vertex]
            for place in [row.index(target)] if forest else range(len(row)):
                roles[-1][place] = "new"
    badges = [str(level or "") for level in forest.level] if forest else [""] * len(rows)
    fills = [""] * len(rows)
    for number, group in enumerate(scene.groups):
        for vertex in group:
            badges[vertex], fills[vertex] = str(number), palette.group_fill(number)
    if forest:
        maximal = {forest.root[vertex] for vertex in forest.deepest}
        fills = [palette.GROUP_FILLS[4] if root in maximal else "" for root in forest.root]
    return {
        "stage": scene.stage.title,
        "title": scene.title,
        "text": scene.text,
        "checks": [f"{check.lemma}: {check.claim}" for check in scene.checks],
        "roles": roles,
        "badges": badges,
        "badge": "level" if forest else scene.group_noun if scene.groups else None,
        "fills": fills,
        "marked": list(scene.marked),
    }
