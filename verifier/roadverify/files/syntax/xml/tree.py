"""XML without entities, without namespaces in its tags, and without deep nesting."""

from xml.etree.ElementTree import Element, ParseError, TreeBuilder, indent, tostring

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from roadverify.errors import InputError
from roadverify.files.limits import require_nesting, require_size


class _Builder(TreeBuilder):
    depth = 0

    def start(self, tag: str, attrs: dict[str, str], /) -> Element:
        self.depth += 1
        require_nesting(self.depth)
        return super().start(tag.rpartition("}")[2], attrs)

    def end(self, tag: str, /) -> Element:
        self.depth -= 1
        return super().end(tag.rpartition("}")[2])


def parse(text: str, vertex_tag: str, edge_tag: str) -> Element:
    require_size(text.count(f"<{vertex_tag} "), text.count(f"<{edge_tag}"))
    parser = DefusedXMLParser(target=_Builder())
    try:
        parser.feed(text.lstrip())
        root: Element = parser.close()
    except DefusedXmlException:
        raise InputError("the file declares XML entities, which are never expanded") from None
    except ParseError as error:
        raise InputError(f"not valid XML: {error}") from None
    return root


def serialized(root: Element) -> str:
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'
