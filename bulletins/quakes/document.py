"""A file's text, parsed once as the XML or JSON that it claims to be, or its sheets."""

import json
import re
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element, ParseError
from xml.parsers.expat import ErrorString

from defusedxml import DefusedXmlException, ElementTree

from common.errors import InputError
from common.phrases import phrase
from common.tables import Source

_JSON_START = re.compile(r'\{|\[\s*([{\["\]]|$)')
_SPACE = re.compile(r"\s*")


@dataclass(frozen=True)
class Document:
    """At most one of the four is filled."""

    xml: Element | None = None
    """The root. Tags have lost their namespaces, which differ by version and by agency."""
    json: list[object] = field(default_factory=list)
    """The top-level values: a log of messages has several. Numbers stay text."""
    plain_text: str = ""
    workbook: Source | None = None


def parse_document(text: str) -> Document:
    content = text.strip()
    if not content:
        raise InputError(phrase("The file is empty."))
    if re.match(r"<!doctype html|<html", content, re.IGNORECASE):
        raise InputError(
            phrase("This is a web page, not earthquake data. Save the data that it links to.")
        )
    if content.startswith("<"):
        skipped_lines = text[: text.index("<")].count("\n")
        return Document(xml=_parse_xml(content, skipped_lines))
    if _JSON_START.match(content):
        return Document(json=_parse_json(text))
    return Document(plain_text=text)


def _parse_xml(text: str, skipped_lines: int) -> Element:
    try:
        root: Element = ElementTree.fromstring(text)
    except DefusedXmlException:
        raise InputError(
            phrase("The XML declares entities, which are refused for safety.")
        ) from None
    except ParseError as error:
        raise InputError(
            phrase(
                "The XML is damaged or cut short on line {position}: {code}.",
                position=error.position[0] + skipped_lines,
                code=ErrorString(error.code),
            )
        ) from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        element.attrib = {name.rpartition("}")[2]: value for name, value in element.items()}
    return root


def _parse_json(text: str) -> list[object]:
    decoder = json.JSONDecoder(parse_float=str, parse_int=str, parse_constant=str)
    values, position = [], 0
    try:
        while (space := _SPACE.match(text, position)) and space.end() < len(text):
            value, position = decoder.raw_decode(text, space.end())
            values.append(value)
    except json.JSONDecodeError as error:
        raise InputError(
            phrase(
                "The JSON is damaged or cut short on line {lineno}, column {colno}: "
                "{removesuffix}.",
                lineno=error.lineno,
                colno=error.colno,
                removesuffix=error.msg.removesuffix(" at"),
            )
        ) from None
    except RecursionError:
        raise InputError(phrase("The JSON is nested too deeply to be earthquake data.")) from None
    return values
