"""The letters of a word that a user gives. The kernel reads all but names in quotes."""

from collections.abc import Iterable, Set

from roadverify.errors import InputError
from roadverify.flags import flag
from roadverify.kernel.spelling import Alphabet as Alphabet
from roadverify.kernel.spelling import Misspelt, colors_for, letters_in
from roadverify.kernel.spelling import alphabet_of as alphabet_of
from roadverify.text import needs_quotes, unquoted


def letters_of(word: str | Iterable[object], alphabet: Alphabet) -> list[str]:
    """A name may have quotes of its own, so they are only taken off where that is needed."""
    if not isinstance(word, Iterable) or isinstance(word, bytes | Set):
        raise InputError(f"a word must be a string or a list of letters, not {word!r:.60}")
    if not isinstance(word, str):
        return list(map(str, word))
    plain, quoted = letters_in(word, alphabet), unquoted(word)
    are_known = set(alphabet.names).issuperset
    if are_known(quoted) and any(map(needs_quotes, alphabet.names)):
        return quoted
    return quoted if '"' in word and not are_known(plain) else plain


def word_of(word: str | Iterable[object], alphabet: Alphabet, option: str) -> list[int]:
    """The color of each letter. An error names the `option` that gave the word."""
    try:
        return colors_for(letters_of(word, alphabet), alphabet)
    except Misspelt as error:
        raise InputError(f"{flag(option)}: {error}") from None
