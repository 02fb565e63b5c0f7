"""What the value of an attribute says: the text that Graphviz draws, or a text that we encoded."""

import html
import re
from urllib.parse import unquote

from roadverify.errors import InputError

EXACT_NAME = "roadcolor_name"
COLOR_ORDER = "roadcolor_colors"  # Graphviz does not keep the order of the edges.
HTML = "<roadcolor/>"  # The scan puts this at the start of <...>, since Graphviz does not tell.

_LINE_BREAKS = {r"\n": "\n", r"\l": "\n", r"\r": "\n"}


def text_of(key: str, value: str) -> str:
    """The text of an attribute."""
    if key.startswith("roadcolor_"):
        try:
            return unquote(value.removeprefix("="), errors="surrogatepass")
        except UnicodeDecodeError:
            raise InputError(f"{value[:40]!r} is not a percent-encoded name") from None
    if value.startswith(HTML):
        return _text_of_html(value)
    if "\\" in value:
        value = re.sub(r"\\.", lambda escape: _LINE_BREAKS.get(escape[0], escape[0]), value)
    return unescaped(value)


def unescaped(text: str) -> str:
    """The text with its entities and doubled backslashes as Graphviz draws them."""
    text = text.replace("\\\\", "\\")
    return re.sub(r"&#?\w+;", lambda found: html.unescape(found[0]), text) if "&" in text else text


def _text_of_html(markup: str) -> str:
    spaced = re.sub(r"(?i)</td>", " ", markup)
    lines = re.split(r"(?i)<br[^<>]*>|</tr>(?!\s*</table>)", spaced)
    lines = [" ".join(re.sub(r"<[^<>]*>", "", line).split()) for line in lines]
    # Lines that each hold a slash have their outputs with them.
    joint = "\n" if all("/" in line for line in lines if line) else "<br/>"
    return html.unescape(joint.join(lines))
