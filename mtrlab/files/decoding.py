"""From a file's bytes to its text."""

import codecs
import re
from collections.abc import Callable

from mtrlab.errors import MtrError

# UTF-32 comes first, since its little-endian mark starts with UTF-16's.
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
XML_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*encoding=["'](?!utf)([\w-]+)""", re.IGNORECASE)
WESTERN_WINDOWS = "cp1252"
SAMPLE_BYTES = 200  # enough to hold an XML declaration, or to recognise UTF-16
MAX_WORD = 20  # characters, of the word that shows the user what a guess gave


def decode(data: bytes, encoding: str | None, note: Callable[[str], None]) -> str:
    """The text, in the encoding given, or else the one that the file shows, or else a guess.

    `note` is told of any guess other than UTF-8.
    """
    encoding = encoding or _shown_encoding(data)
    text = _decode_as(data, encoding) if encoding else _decode_by_guess(data, note)
    text = text.lstrip("\ufeff").rstrip("\x1a\0")  # DOS ends a file with Ctrl-Z
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise MtrError(f"Line {line} holds binary data, not text.")
    return text


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        raise MtrError(
            f"Line {_line_number(data, error.start)} is not text in {encoding}. "
            f"Save the file as UTF-8, or give its encoding."
        ) from None
    except (LookupError, TypeError, ValueError):
        raise MtrError(f"Unknown encoding {encoding!r}.") from None


def _decode_by_guess(data: bytes, note: Callable[[str], None]) -> str:
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError as error:
        offset = error.start
    text = _decode_as(data, WESTERN_WINDOWS)
    word = re.split(r'[\s,;"<>]', text[offset : offset + MAX_WORD])[0]
    note(
        f"Line {_line_number(data, offset)} is not UTF-8, so the file was read as Western "
        f"Windows text, giving {word!r}. If that is wrong, save it as UTF-8 or give its encoding."
    )
    return text


def _shown_encoding(data: bytes) -> str | None:
    """The encoding that the file itself shows, if it shows one."""
    for mark, name in BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return name
    sample = data[:SAMPLE_BYTES]
    # In UTF-16 an ASCII character has one zero byte, always on the same side. The sample counts
    # as that if a third of its characters, at two bytes each, have one, and few are opposite.
    zeros_first = sample[0::2].count(0)
    zeros_second = sample[1::2].count(0)
    fewer, more = sorted([zeros_first, zeros_second])
    if more > len(sample) / 6 and fewer <= more / 4:
        return "utf-16-le" if zeros_second > zeros_first else "utf-16-be"
    declaration = XML_DECLARATION.match(sample)
    if declaration:
        return declaration[1].decode()
    return None


def _line_number(data: bytes, offset: int) -> int:
    return data.count(b"\n", 0, offset) + 1
