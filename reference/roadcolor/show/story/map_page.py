"""A graph or an answer as one page that plays its own word on its own coloring."""

from collections import defaultdict

from roadcolor.show.drawing.captions import aim_of, claim_of, parts_of_a_refusal, runs_of, sinks_of
from roadcolor.show.drawing.labelling import Box
from roadcolor.show.drawing.looks import group_fill
from roadcolor.show.drawing.maps import STAY, Plan, Sign, plan_of
from roadcolor.show.drawing.picture import require_a_layout
from roadcolor.show.drawing.splines import path_of, written
from roadcolor.show.story.page import box_around, colors_of, rendered
from roadcolor.show.story.scenes import isolated
from roadverify.files import Document, Json
from roadverify.text import counted, printable

_MARGIN = 50  # This leaves room for the tokens and signs of the outermost corners.
# Streets and signs are joined into one path for each square of this side. A browser is slow with
# very many paths, and with a very long one, of which it must draw all to show a part.
_TILE = 1000


def map_page(document: Document) -> str:
    """The HTML. Names reach the browser as JSON, and the script sets them as text."""
    require_a_layout(document)
    aim, table = aim_of(document), document.table()
    plan, title = plan_of(document, aim), "The streets"
    text = "Tap a corner to see its id. To get directions to it, give that id to solve --goal."
    if table:
        text = "Press a color to move all tokens. Tap a corner to see its signs."
    if aim.word is not None:
        title = "The word of this file is no reset word"
    if aim.goal is not None:
        steps = counted(len(aim.word or []), "step")
        title = f"From anywhere to {isolated(document.captions()[aim.goal])}, in {steps}"
        text = (
            "The verifier has checked these directions. Play them for all corners at once, or tap "
            "a corner to see its signs and its own route."
        )
    if document.impossible:
        title = "This file says that no coloring synchronizes"
        text = f"{claim_of(document)} Corners of one part share a shade. Run verify to check it."
    game = table and {"table": table, "word": aim.word or [], "least": 0, "apart": ""}
    scene = {"graph": 0, "title": title, "text": text, "game": game, "badges": [], "marked": []}
    data = {
        "graphs": [_graph(document, plan)],
        "scenes": [scene],
        "colors": colors_of(document.color_names()),
        "goal": aim.goal,
        "runs": runs_of(document, aim.word or []),
        "notes": plan.notes,
        "sinks": list(sinks_of(document).items()),
    }
    return rendered("a map", data, "map.js")


def _on_screen(at: complex) -> complex:
    """On a screen, y grows downwards."""
    return at.conjugate()


def _graph(document: Document, plan: Plan) -> Json:
    """Each vertex lists its `ways`: the target, the color and the street of each edge."""
    places = list(map(_on_screen, plan.places))
    vertices: list[Json] = []
    for v, (at, size) in enumerate(zip(places, plan.sizes, strict=True)):
        name = printable(document.shown(v))
        token = [round(size.real / 2), -round(size.imag / 2)] if plan.labels else [0, 0]
        vertex: Json = {"x": round(at.real, 1), "y": round(at.imag, 1), "corners": [token]}
        vertex |= {"width": size.real, "height": size.imag, "name": name, "names": [name]}
        vertices.append(vertex | {"label": plan.labels and plan.labels[v], "ways": []})
    for source, target, color, text in document.named_edges():
        vertices[source]["ways"].append([target, color, printable(text)])
    for v, (noun, number) in parts_of_a_refusal(document).items():
        vertices[v] |= {"part": f"{noun} {number}", "fill": group_fill(number)}
    streets = {ends: list(map(_on_screen, spline)) for ends, spline in plan.streets.items()}
    tiles = defaultdict(list)
    for (v, t), spline in streets.items():
        tiles[_tile(spline[0])].append([v, t, path_of(spline)])
    signs = defaultdict(list)
    for sign in plan.signs:
        signs[_tile(sign.start), sign.color].append(sign)
    return {
        "box": box_around(list(map(Box, places, plan.sizes)), list(streets.values()), _MARGIN),
        "vertices": vertices,
        "streets": list(tiles.values()),
        "signs": [_signs(color, some) for (_, color), some in signs.items()],
        "names": [[label, at.real, -at.imag] for label, at in plan.texts],
    }


def _tile(at: complex) -> tuple[float, float]:
    return at.real // _TILE, at.imag // _TILE


def _signs(color: int, signs: list[Sign]) -> Json:
    """Some signs of one color, as one path of lines and one of heads."""
    lines, heads = [], []
    for sign in signs:
        start, neck, tip = map(_on_screen, (sign.start, sign.neck, sign.tip))
        if sign.is_a_ring:
            lines.append(f"M{written(start - STAY)}a{STAY},{STAY} 0 1 1 0,0.1")
            continue
        barb = 0.4j * (tip - neck)
        lines.append(f"M{written(start, neck)}")
        heads.append(f"M{written(tip, neck + barb, neck - barb)}Z")
    return {"color": color, "lines": "".join(lines), "heads": "".join(heads)}
