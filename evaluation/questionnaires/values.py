"""Between an answer as it is typed, what it means, and how it is shown."""

import re
from datetime import UTC, datetime

from common.errors import InputError
from common.numbers import parse_number, quoted
from common.phrases import noop, phrase, translated
from common.templatetags.utc import dated
from common.times import parse_utc
from evaluation.figures.plausibility import resolve
from evaluation.questionnaires.definitions import Kind, Question

Meaning = str | float | bool | datetime | tuple[str, ...] | None

NO_INFORMATION = noop("No information")
LONGEST = {Kind.PARAGRAPH: 5000}
LONGEST_LINE = 254

_BARE_CLOCK = re.compile(r"(\d\d?)[. ]?(\d\d)(?:[. ]?(\d\d))?(?: ?(?:Z|UTC|GMT))?", re.I)


def tidy(typed: str) -> str:
    """Browsers send line ends as CR LF, and PostgreSQL stores no NUL."""
    return re.sub(r"\r\n?", "\n", typed).replace("\0", "").strip()


def understand(question: Question, typed: str, reference: datetime) -> Meaning:
    if not typed:
        return None
    longest = question.longest or LONGEST.get(question.kind, LONGEST_LINE)
    if len(typed) > longest and not (question.fixed or question.options):
        raise InputError(
            phrase(
                "This has {count} characters, and {longest} is the most.",
                count=len(typed),
                longest=longest,
            )
        )
    match question.kind:
        case Kind.TIME:
            return read_time(typed, reference)
        case Kind.NUMBER:
            return _number(question, typed)
        case Kind.YES_NO:
            return _choice(question, typed) == "yes"
        case Kind.CHOICE:
            return _choice(question, typed)
        case Kind.CHOICES:
            return tuple(_choice(question, each) for each in typed.split(","))
    return typed


def read_time(typed: str, reference: datetime) -> datetime:
    """A time of day alone takes the date that fits the reference, also across midnight."""
    if re.search(r"\d{4}[-/. ]\w+[-/. ]\d|\w[-/., ]\d{4}[ ,T]|\d{8}", typed):
        return parse_utc(typed)
    bare = _BARE_CLOCK.fullmatch(typed)
    clock = ":".join(bare.groups("00")) if bare else typed
    try:
        return resolve(parse_utc(f"{reference:%Y-%m-%d} {clock}").time(), reference)
    except InputError:
        raise InputError(
            phrase(
                "{typed} is not a time. Write it like 10:05:47, in UTC, or with its date like "
                "2020-10-30 10:05:47.",
                typed=quoted(typed),
            )
        ) from None


def spell(meaning: Meaning, reference: datetime) -> str:
    """What a person would have typed to mean this."""
    match meaning:
        case None:
            return ""
        case bool():
            return "yes" if meaning else "no"
        case datetime():
            moment = meaning.astimezone(UTC).replace(microsecond=0)
            is_clear = resolve(moment.time(), reference) == moment
            return f"{moment:%H:%M:%S}" if is_clear else f"{moment:%Y-%m-%d %H:%M:%S}"
        case tuple():
            return ",".join(meaning)
    return str(meaning)


def show(question: Question, meaning: Meaning) -> str:
    match meaning:
        case None:
            return translated(NO_INFORMATION)
        case bool():
            return translated("Yes" if meaning else "No")
        case datetime():
            return f"{meaning:%H:%M:%S UTC}, {dated(meaning, 'd M Y')}"
        case tuple():
            return "; ".join(translated(question.options[each]) for each in meaning)
        case str():
            return translated(question.options.get(meaning, "")) or meaning
    return f"{meaning:.10g}"


def _choice(question: Question, typed: str) -> str:
    if typed not in question.options:
        raise InputError(phrase("{typed} is not one of the choices.", typed=quoted(typed)))
    return typed


def _number(question: Question, typed: str) -> float:
    number = parse_number(typed, phrase("answer"))
    if question.least is not None and number < question.least:
        raise InputError(
            phrase("The least that this can be is {least}.", least=f"{question.least:g}")
        )
    if question.most is not None and number > question.most:
        raise InputError(phrase("The most that this can be is {most}.", most=f"{question.most:g}"))
    return number
