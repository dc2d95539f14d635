"""The one place where a user's bytes become text."""

import codecs
import re
from collections import Counter
from contextlib import suppress

from common.errors import InputError
from common.phrases import phrase

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_NOT_TEXT = {
    b"PK\x03\x04": phrase("This is a spreadsheet (XLSX or ODS) or a ZIP archive, not a text file."),
    b"\xd0\xcf\x11\xe0": phrase("This is an Excel (XLS) or Word file, not a text file."),
    b"\x1f\x8b": phrase("This file is compressed with gzip. Unpack it first."),
    b"%PDF-": phrase("This is a PDF document. Copy its data into a text file."),
}
_CONTROL = re.compile(r"[\x00-\x08]")
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]{0,80}encoding=["']([\w.-]+)""")
_NON_LATIN_WORD = re.compile(rb"(?<![A-Za-z])[\xb8-\xfe]{4}")
_NON_LATIN_CODE_PAGES = ["cp1253", "cp1251", "cp1256", "cp1255"]

_SIGNS = "°º±´‘’“”–—…€«»\xa0"
_WESTERN = ("àâçéèêëîïôùûœ", "áéíóúñüàèòìùç", "áàâãçéêíóôõú", "äöüßåæøé")
# A code page with the letters of one language. Of two that fit equally, the first is taken.
_ALPHABETS = (
    *(("cp1252", letters) for letters in _WESTERN),
    ("cp1254", "çğıİöşüâî"),
    ("cp1252", "áðéíóúýþæö"),
    *(("cp1250", letters) for letters in ("čćđšž", "ąćęłńóśźż", "ăâîşţ")),
    *((code_page, letters) for code_page in ("mac_roman", "cp850") for letters in _WESTERN),
)


def decode(data: bytes) -> str:
    """Return the text of a file, whatever it was saved with.

    A legacy code page that the file does not name is inferred. That can misspell an accented
    name, but never changes a digit.
    """
    for signature, message in _NOT_TEXT.items():
        if data.startswith(signature):
            raise InputError(message)
    if encoding := _wide_encoding(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            raise InputError(
                phrase(
                    "The file looks like {encoding} text, but is damaged or cut short.",
                    encoding=encoding.upper(),
                )
            ) from None
    else:
        text = _decode_narrow(data.removeprefix(codecs.BOM_UTF8))
    # Joined files have marks in the middle, and old DOS programs end a file with Ctrl-Z.
    text = text.replace("\ufeff", "").rstrip("\x00\x1a")
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise InputError(
            phrase(
                "This is not a text file, or is damaged: line {line} holds binary data.", line=line
            )
        )
    # A code fence comes along when text is copied from a chat. Its lines stay, but empty.
    if text.lstrip().startswith("```"):
        return re.sub(r"(?m)^```\w*", "", text)
    return text


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero that accompanies every digit and separator.
    head = data[:2000]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > max(len(head) / 8, 4 * min(even, odd)):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decode_narrow(data: bytes) -> str:
    # Valid UTF-8 is no accident, whereas an editor leaves a stale XML declaration in place.
    with suppress(UnicodeDecodeError):
        return data.decode("utf-8")
    if declared := _XML_ENCODING.match(data):
        with suppress(LookupError, UnicodeError):
            return data.decode(declared[1].decode())
    # One damaged byte in UTF-8 should cost one character, not every accent in the file.
    repaired = data.decode("utf-8", errors="replace")
    if len(re.findall(r"[^\x00-\x7f\ufffd]", repaired)) > repaired.count("\ufffd"):
        return repaired
    return data.decode(_non_latin_code_page(data) or _latin_code_page(data), errors="replace")


def _non_latin_code_page(data: bytes) -> str | None:
    if not _NON_LATIN_WORD.search(data):
        return None
    from charset_normalizer import from_bytes

    words = b" ".join(re.findall(rb"[\x80-\xff]{2,}", data)[:2000])
    best = from_bytes(words, cp_isolation=_NON_LATIN_CODE_PAGES, threshold=1.0).best()
    return best.encoding if best else None


def _latin_code_page(data: bytes) -> str:
    """Pick the code page in which the accented letters belong to one language.

    Statistical detectors need prose. Given a table with three accents they turn Sète into Sčte.
    """
    counts = Counter(re.findall(rb"[\x80-\xff]", data))

    def fit(alphabet: tuple[str, str]) -> int:
        code_page, letters = alphabet
        expected = letters + letters.upper() + _SIGNS
        return sum(n for byte, n in counts.items() if byte.decode(code_page, "replace") in expected)

    return max(_ALPHABETS, key=fit)[0]
