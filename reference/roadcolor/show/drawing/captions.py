"""What stands under a picture: the legend of its colors, and the word that it is for."""

import html
from typing import NamedTuple

from roadcolor.show.drawing.looks import Look, in_its_direction, looks_of
from roadverify import check
from roadverify.files import Document
from roadverify.text import counted, in_runs, printable

_LEGEND_COLUMNS = 4
_WORD_COLUMNS = 20
_WORD_ROWS = 12
_LONGEST_NAME = 60  # A longer name would make the caption wider than the picture.
_SAMPLES = {"solid": ("───", "━━━"), "dashed": ("╌╌╌", "╍╍╍"), "dotted": ("· · ·", "• • •")}


class Aim(NamedTuple):
    """A document's word, and its `goal` if the verifier finds that it leads all to one vertex."""

    word: list[int] | None = None
    goal: int | None = None


def aim_of(document: Document) -> Aim:
    """A word is shown only if its letters are colors, and a goal only if it is proved."""
    word, table = document.word, document.table()
    if word is None or not set(word) <= set(range(len(document.color_names()))):
        return Aim()
    report = table and check(Document(table, colored=True, word=word))
    return Aim(word, report.evidence["end"] if report else None)


def parts_of_a_refusal(document: Document) -> dict[int, tuple[str, int]]:
    """For each vertex that a refusal's reason lists, "class" or "sink" with its number."""
    if not (document.impossible and (reason := document.impossible.reason)):
        return {}
    noun, vertices = "class" if reason.cyclic else "sink", range(document.size)
    return {v: (noun, k) for k, part in enumerate(reason.parts) for v in part if v in vertices}


def sinks_of(document: Document) -> dict[int, list[int]]:
    """The vertices of each sink that a refusal lists, by its number."""
    sinks: dict[int, list[int]] = {}
    for vertex, (noun, number) in parts_of_a_refusal(document).items():
        if noun == "sink":
            sinks.setdefault(number, []).append(vertex)
    return sinks


def claim_of(document: Document) -> str:
    """What a refusal says, or "" if the document is none."""
    if not document.impossible:
        return ""
    if not (reason := document.impossible.reason):
        return "The refusal claims that no coloring synchronizes."
    what = "cyclic classes" if reason.cyclic else "closed sets"
    return f"The refusal claims {len(reason.parts)} {what}."


def runs_of(document: Document, word: list[int]) -> list[tuple[int, int, str]]:
    """Each letter or run of the word: its color, its length, and its words."""
    runs = []
    for color, count in in_runs(word):
        name = _short(document.color(color))
        called = f"color {name}" if name.isdecimal() else name
        runs.append((color, count, name if count == 1 else f"{called}, {count:,} times"))
    return runs


def legend(entries: list[tuple[str, Look]]) -> list[str]:
    """The rows of a caption that show a line in each look, with its name."""
    cells = [
        f'<td align="left"><font color="{look.shade}">{_SAMPLES[look.style][look.is_bold]}'
        f"{'▷' if look.has_hollow_head else '▶'}</font> {html.escape(name)}</td>"
        for name, look in entries
    ]
    return [_table(cells, _LEGEND_COLUMNS)] if cells else []


def word_in_its_colors(document: Document, aim: Aim) -> list[str]:
    """The rows of a caption that say where the word leads, and spell it."""
    if aim.word is None:
        return []
    steps = counted(len(aim.word), "step")
    head = f"The file's word, of {steps}, is no reset word:"
    if aim.goal is not None:
        head = f"From anywhere to {_short(document.captions()[aim.goal])}, in {steps}:"
    looks = looks_of(document.color_names())
    cells = [_letter(text, looks[color]) for color, _, text in runs_of(document, aim.word)]
    if len(cells) > (most := _WORD_COLUMNS * _WORD_ROWS):
        cells[most - 1 :] = ["<td>and more; the file holds all</td>"]
    return [html.escape(head), *([_table(cells, _WORD_COLUMNS)] if cells else [])]


def caption(rows: list[str]) -> str:
    """A label for Graphviz. The rows are its markup, so names in them must be escaped."""
    return f"<{_table([f'<td>{row}</td>' for row in rows], 1)}>" if rows else ""


def _letter(text: str, look: Look) -> str:
    bold = f"<b> {html.escape(text)} </b>"
    return f'<td bgcolor="{look.shade}"><font color="white">{bold}</font></td>'


def _short(name: str) -> str:
    name = printable(name)
    short = name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"
    return in_its_direction(short, name)


def _table(cells: list[str], columns: int) -> str:
    rows = (cells[start : start + columns] for start in range(0, len(cells), columns))
    body = "".join(f"<tr>{''.join(row)}</tr>" for row in rows)
    return f'<table border="0" cellspacing="3" cellpadding="3">{body}</table>'
