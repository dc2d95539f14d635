"""The Common Alerting Protocol, with the tsunami parameters of this portal and of NOAA."""

import re
from contextlib import suppress
from dataclasses import replace
from xml.etree.ElementTree import Element

from bulletins.incoming import countries, modes
from bulletins.incoming.formats import cap_parameters, neam
from bulletins.incoming.formats.cap_parameters import pairs, value
from bulletins.incoming.message import Area, Message
from bulletins.incoming.text.layout import Text
from bulletins.levels import Level, worst
from bulletins.quakes.document import parse_document
from common.errors import InputError
from common.modes import Mode
from common.phrases import phrase
from common.plain_text import plain

START = re.compile(r"<(?:\w+:)?alert[\s>]")
_MODES = {
    "actual": Mode.LIVE,
    "exercise": Mode.EXERCISE,
    **dict.fromkeys(("test", "system", "draft"), Mode.TEST),
}
_TSUNAMI = re.compile(r"TS[OUY]{1,2}NAMI|MAREMOT")
# The first that fits the event's name decides, and failing that the severity.
_BY_WORD = {
    r"CANCEL|\bEND(ED)?\b|INFORMATION": Level.INFORMATION,
    r"WARNING|WATCH": Level.WATCH,
    r"ADVISORY": Level.ADVISORY,
}
_BY_SEVERITY = {
    "extreme": Level.WATCH,
    "severe": Level.WATCH,
    "moderate": Level.ADVISORY,
    "minor": Level.INFORMATION,
}


def recognises(text: Text) -> bool:
    return START.search(text.original) is not None


def read(text: Text) -> Message:
    alert, warnings = _alert(text.original), list[str]()
    infos = [info for info in alert.findall("info") if _is_about_a_tsunami(info)]
    cancels = value(alert, "msgType").lower() == "cancel"
    if not infos and (alert.find("info") is not None or not cancels):
        raise InputError(phrase("This CAP message says nothing of a tsunami."))
    mode = _mode(alert, infos, warnings)
    stated = [(info, level) for info in infos if (level := _level(info, cancels, warnings))]
    levels = [level for _, level in stated] + [Level.INFORMATION] * (cancels and not stated)
    parameters = [pair for info in infos for pair in pairs(info, "parameter")]
    names = [*(value(info, "senderName") for info in infos), value(alert, "sender")]
    message = Message(
        format="cap",
        provider=next(filter(None, names), "")[:100],
        number=cap_parameters.message_number(parameters, value(alert, "identifier")),
        issued_at=cap_parameters.time(value(alert, "sent"), warnings),
        mode=mode,
        level=worst(levels) if levels else None,
        earthquake=cap_parameters.earthquake(parameters, warnings),
        areas=tuple(dict.fromkeys(a for each in stated for a in _areas(*each, warnings))),
        points=cap_parameters.points(parameters, warnings),
    )
    with suppress(InputError):
        quoted = neam.read(Text(dict(parameters).get("bulletintext", "")))
        message = _completed(message, quoted, warnings)
    return replace(message, warnings=tuple(warnings))


def _alert(text: str) -> Element:
    root = parse_document(text[text.index("<") : text.rindex(">") + 1] if ">" in text else text).xml
    alerts = [] if root is None else list(root.iter("alert"))
    if len(alerts) != 1:
        raise InputError(
            phrase("This XML holds {count} CAP alerts. Give one at a time.", count=len(alerts))
        )
    return alerts[0]


def _is_about_a_tsunami(info: Element) -> bool:
    return bool(_TSUNAMI.search(plain(f"{value(info, 'event')} {value(info, 'headline')}")))


def _mode(alert: Element, infos: list[Element], warnings: list[str]) -> Mode:
    status = value(alert, "status")
    if status.lower() not in _MODES:
        raise InputError(
            phrase(
                "Its CAP status is “{status}”, so there is no telling whether it is real.",
                status=status[:40],
            )
        )
    titles = [value(info, tag) for info in infos for tag in ("event", "headline")]
    prose = [value(alert, "note"), *(value(info, "description") for info in infos)]
    mark = modes.marked(titles=" ".join(titles), body="\n".join(prose))
    return modes.settled(_MODES[status.lower()], mark, warnings)


def _level(info: Element, cancels: bool, warnings: list[str]) -> Level | None:
    event = plain(value(info, "event"))
    if "COMMUNICATION TEST" in event:
        return Level.NONE
    responses = [(each.text or "").strip() for each in info.findall("responseType")]
    if cancels or "AllClear" in responses:
        return Level.INFORMATION
    by_word = (level for words, level in _BY_WORD.items() if re.search(words, event))
    level = next(by_word, _BY_SEVERITY.get(value(info, "severity").lower()))
    if level is None:
        warnings.append(f"“{event[:100]}” has no known level. Its areas are left out.")
    return level


def _areas(info: Element, level: Level, warnings: list[str]) -> list[Area]:
    areas = []
    for area in info.findall("area"):
        name = value(area, "areaDesc")[:200]
        codes: list[str | None] = [*filter(None, map(_geocoded, pairs(area, "geocode")))]
        codes = codes or [countries.country_of(name, warnings)]
        if codes == [None]:
            warnings.append(f"“{name}” is not known as a country.")
        wording = value(info, "event")[:100]
        areas += [Area(name=name, country=code, level=level, wording=wording) for code in codes]
    return areas


def _geocoded(geocode: tuple[str, str]) -> str | None:
    scheme, code = geocode
    if scheme == "ugc":
        return cap_parameters.country_of_zone(code)
    found = re.fullmatch(r"([A-Z]{2})(-\w+)?", code.upper()) if "3166" in scheme else None
    return found[1] if found else None


def _completed(message: Message, quoted: Message, warnings: list[str]) -> Message:
    """The text that it quotes says more, and shows it to be the message that also came by mail."""
    if quoted.levels != message.levels:
        warnings.append("The text that it quotes gives other levels. Those of the CAP are shown.")
    mark = None if quoted.mode == Mode.LIVE else quoted.mode
    return replace(
        message,
        provider=quoted.provider or message.provider,
        number=message.number or quoted.number,
        mode=modes.settled(message.mode, mark, warnings),
        earthquake=quoted.earthquake or message.earthquake,
        points=quoted.points or message.points,
        gauges=quoted.gauges,
        retracts=quoted.retracts,
    )
