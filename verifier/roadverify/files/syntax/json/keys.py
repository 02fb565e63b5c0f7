"""The keys of our JSON. A misspelt claim is an error, since it would pass unchecked."""

import re
from collections.abc import Collection, Iterable

from roadverify.errors import InputError
from roadverify.files.document import CLAIMS
from roadverify.files.syntax.json import node_link
from roadverify.files.syntax.json.extras import EXTRAS
from roadverify.files.syntax.json.strict import shown

SHAPES = ("successors", "transitions", "edges")
OF_AN_ANSWER = ("goal", "length", "lower_bound")  # In a mere graph, they may be anybody's keys.
_DESCRIPTIVE = (*EXTRAS, "input")
KEYS = (*SHAPES, "format", "vertices", "colors", *CLAIMS, *_DESCRIPTIVE)

_NEARLY = 0.7  # Two letters of "word" that change places give 0.75.


def notes_on_keys(keys: Iterable[str], read: Collection[str], is_answer: bool) -> list[str]:
    """A note for each key that is not `read`. It is an error if it may be a key that matters."""
    notes = []
    for key in keys:
        if key not in read:
            meant = _meant_by(key, is_answer, "nodes" in read)
            if meant not in (None, key, *_DESCRIPTIVE):
                raise InputError(f'unknown key {shown(key)}; did you mean "{meant}"?')
            notes.append(f"ignored the unknown key {shown(key)}")
    return notes


def _meant_by(key: str, is_answer: bool, is_linked: bool = False) -> str | None:
    """The key of ours that is nearly this one, or else the claim that is one of its words.

    >>> [_meant_by(key, True) for key in ("Lenght", "resetWord", "coloring", "author")]
    ['length', 'word', 'transitions', None]
    """
    from difflib import get_close_matches

    ours = [x for x in KEYS if is_answer or x not in (*OF_AN_ANSWER, "shortest")]
    ours += node_link.KEYS if is_linked else ()
    words = re.findall("[a-z]+", re.sub("(?<=[a-z])(?=[A-Z])", " ", key[:50]).lower())
    if close := get_close_matches("_".join(words), [*ours, "coloring"], 1, _NEARLY):
        return "transitions" if close == ["coloring"] else close[0]
    claim_by_word = {claim.removeprefix("lower_"): claim for claim in CLAIMS if is_answer}
    return next((claim_by_word[word] for word in reversed(words) if word in claim_by_word), None)
