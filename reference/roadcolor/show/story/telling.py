"""A whole run as scenes: the question, the rounds, and the answer."""

from dataclasses import replace
from functools import reduce
from itertools import combinations

from roadcolor import steps
from roadcolor.lemmas import Pairs
from roadcolor.show.story.argument import PAIRS_UP_TO
from roadcolor.show.story.narrator import Narrator
from roadcolor.show.story.scenes import Game, Scene, Stage, introduce, isolated
from roadcolor.steps import Rows
from roadverify.api.answers import added_edges
from roadverify.files import Document
from roadverify.text import as_typed, counted, some

_CYCLIC = "Each move takes every token in the sink to the next class, so no class is ever empty."
_SINKS = "No token ever leaves a sink."


def tell(
    question: Document,
    record: list[steps.Step],
    answer: Document,
    word: list[int] | None,
    waiting: bool,
    remark: str,
    goal: int | None,
) -> list[Scene]:
    """All scenes. `word` leaves the tokens on as few vertices as the answer can.

    `waiting` says that added loops come from --wait. The `remark` ends the last scene.
    """
    color_names = names_of_colors(question, answer)
    sinks = [step.sink for step in record if isinstance(step, steps.SinkEntered)]
    start = [row.copy() for row in answer.successors]
    for sink in sinks:
        for vertex, row in zip(sink.vertices, sink.rows, strict=True):
            start[vertex] = [sink.vertices[target] for target in row]
    whole = Stage("The graph", start, [[v] for v in range(len(start))], tuple(question.captions()))
    colors = list(map(isolated, color_names))
    added = added_edges(question, answer)
    scenes = [_question(whole, bool(added))]
    if goal is not None:
        scenes[0] = _with_the_goal(scenes[0], goal)
    if added:
        scenes.append(_additions(whole, added, waiting))

    closing = [step for step in record if _is_closing(step) and isinstance(step, steps.Checked)]
    for place, step in enumerate(closing):
        if added and "exactly the edges" in step.claim:
            claim = "the coloring has the edges of the graph, and the added ones"
            closing[place] = replace(step, claim=claim)
    if answer.impossible and (reason := answer.impossible.reason):
        last = _obstacle(whole, reason.parts, reason.cyclic)
        game = Game(None, 0, _CYCLIC if reason.cyclic else _SINKS)
        scenes.append(replace(last, coloring=start, game=game, checks=closing))
    else:
        if len(sinks) > 1:
            scenes.append(_obstacle(whole, [sink.vertices for sink in sinks], cyclic=False))
        narrator = Narrator(whole, colors, scenes)
        for heard in record:
            if not _is_closing(heard):
                narrator.hear(heard)
            if isinstance(heard, steps.SinkEntered) and heard.sink.period > 1:
                scenes.append(_obstacle(whole, heard.sink.classes, cyclic=True))
        scenes += _ending(whole, answer, sinks, word, remark)
        if goal is not None and word:
            last = replace(scenes.pop(), tags={goal: "goal"}, key="the goal")
            scenes += [_to_the_goal(whole, answer.successors, word, goal), last]
        scenes[-1].checks.extend(closing)
    introduce(scenes)
    return scenes


def names_of_colors(question: Document, answer: Document) -> tuple[str, ...]:
    """The names of the colors. A refusal has none, so it borrows those of the question."""
    degree = len(answer.successors[0])
    names = answer.color_names() or question.color_names()
    return names if len(names) == degree else tuple(map(str, range(degree)))


def _is_closing(step: steps.Step) -> bool:
    return isinstance(step, steps.Checked) and step.lemma in ("Theorem 2", "Theorem 3")


def _additions(whole: Stage, added: list[tuple[int, int]], waiting: bool) -> Scene:
    loops = [v for v, target in added if waiting and v == target]
    text = "A coloring needs equally many edges at every vertex."
    if repeats := [(v, target) for v, target in added if not waiting or v != target]:
        text += (
            f" So --pad has repeated {counted(len(repeats), 'edge')}: "
            f"{some(map(whole.path, repeats))}. A repeated edge leads nowhere new."
        )
    if loops:
        text += (
            f" --wait has added {counted(len(loops), 'loop')}, at "
            f"{whole.named(dict.fromkeys(loops))}. A token on a loop stays put. A loop is also a "
            "cycle of length 1, so a sink that has one has gcd 1."
        )
    return Scene(whole, "The added edges", text, new_edges=added)


def _question(whole: Stage, has_added: bool) -> Scene:
    rows = whole.rows
    counting = ", counting those that the next step shows as added" if has_added else ""
    text = (
        f"The graph has {counted(len(rows), 'vertex', 'vertices')}, with "
        f"{counted(len(rows[0]), 'edge')} leaving each{counting}. Put a token on every vertex. "
        "A color moves all tokens at once. Is there a coloring that synchronizes? Start from "
        "this one."
    )
    marked: tuple[int, ...] = ()
    game = Game(None, 0)
    if len(rows) <= PAIRS_UP_TO:
        pairs = Pairs(rows)
        every = combinations(range(len(rows)), 2)
        if marked := next((pair for pair in every if pairs.is_deadlock(*pair)), ()):
            apart = f"The tokens from {' and '.join(map(whole.name, marked))} never meet."
            text += f" It fails. {apart}"
            game = Game(None, 0, apart)
        else:
            text += " It happens to synchronize, which the algorithm neither tests nor uses."
    text += " The lemmas that follow have their numbers from Trahtman's paper."
    return Scene(whole, "The question", text, marked=marked, coloring=rows, game=game)


def _with_the_goal(question: Scene, goal: int) -> Scene:
    text = f" The goal is {question.stage.name(goal)}, and the algorithm does not look at it."
    return replace(question, text=question.text + text, tags={goal: "goal"}, key="the goal")


def _to_the_goal(whole: Stage, rows: Rows, word: list[int], goal: int) -> Scene:
    """Where the tokens meet under this word, and the walk that is left from there."""
    tokens, used = set(range(len(rows))), 0
    while len(tokens) > 1:
        tokens, used = {rows[v][word[used]] for v in tokens}, used + 1
    walk = [*tokens]
    for color in word[used:]:
        walk.append(rows[walk[-1]][color])
    text = (
        "Tokens that have met move as one, so any reset word can be led on to any vertex of the "
        f"sink. In the word of the next step, all tokens meet on {whole.name(walk[0])} after "
        f"{counted(used, 'letter')}. "
    )
    text += f"The rest takes them along {whole.path(walk)}." if walk[1:] else "That is the goal."
    lit = frozenset(zip(walk, word[used:], strict=False)) or None
    scene = Scene(whole, "On to the goal", text, marked=[walk[0]], coloring=rows, lit=lit)
    return replace(scene, tags={goal: "goal"}, key="the goal")


def _obstacle(whole: Stage, groups: Rows, cyclic: bool) -> Scene:
    noun = "class" if cyclic else "sink"
    parts = some(f"{noun} {number} is {whole.named(group)}" for number, group in enumerate(groups))
    reason = f"The graph has {len(groups)} sinks, and tokens in different sinks never meet."
    if cyclic:
        reason = (
            f"The gcd of the sink's cycle lengths is {len(groups)}. Every edge of it leads on "
            "to the next class, so tokens in different classes never meet."
        )
    text = f"No coloring synchronizes. {reason} Here {parts}."
    return Scene(whole, "Theorem 3: no coloring", text, groups=groups, key=noun)


def _ending(
    whole: Stage, answer: Document, sinks: list[steps.Sink], word: list[int] | None, remark: str
) -> list[Scene]:
    scenes = []
    rows, rank = answer.successors, answer.rank or 1
    inside = {vertex for sink in sinks for vertex in sink.vertices}
    if outside := [vertex for vertex in range(len(rows)) if vertex not in inside]:
        text = (
            f"No sink holds {whole.named(outside)}. A vertex outside the sinks keeps the colors "
            "that it started with. Any would do: it has a path into a sink, and a token that is "
            "there stays there. So one word can lead all tokens in, one after another."
        )
        scenes.append(Scene(whole, "Outside the sink", text, marked=outside, coloring=rows))
    text, groups = "This coloring synchronizes.", []
    if rank > 1:
        groups = [members for sink in sinks for members in sink.classes]
        text = (
            f"This coloring has rank {rank}. None has less, since tokens that start in two "
            f"of these {rank} classes never meet."
        )
    if word:
        aim = "A reset word" if rank == 1 else f"A word that leaves {rank} vertices"
        names = answer.color_names()
        letters = [isolated(as_typed([name], names)) for name in names]
        text += f" {aim} is {some((letters[c] for c in word), 40, ' ')}."
    if word is not None and rank == 1:
        end = reduce(lambda vertex, color: rows[vertex][color], word, 0)
        text += f" All tokens end on {whole.name(end)}."
    text += remark
    last = Scene(whole, "Theorem 2: the coloring", text, groups=groups, key="class", coloring=rows)
    return [*scenes, replace(last, game=Game(word, rank))]
