"""XML elements whose text stays text."""

import re

from lxml import etree

Element = etree._Element

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
_NOT_XML = re.compile("[^\t\n\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


def root(namespace: str, name: str) -> Element:
    return etree.Element(f"{{{namespace}}}{name}", nsmap={None: namespace})


def add(parent: Element, name: str, text: str = "", /, **attributes: str) -> Element:
    """Append a child in its parent's namespace. What XML cannot carry becomes a space."""
    namespace = str(parent.tag).partition("}")[0]
    child = etree.SubElement(parent, f"{namespace}}}{name}", attributes)
    child.text = _NOT_XML.sub(" ", text).strip() or None
    return child


def serialise(element: Element) -> str:
    """Never indented: WMO's validator strips indentation first, which would break a signature."""
    return DECLARATION + etree.tostring(element, encoding="unicode")
