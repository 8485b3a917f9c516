"""From a file's bytes to its text."""

import codecs
import re
from collections.abc import Callable

from mtrlab.errors import MtrError

MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}


def decode(data: bytes, encoding: str | None, note: Callable[[str], None]) -> str:
    encoding = encoding or _marked(data)
    try:
        try:
            text = data.decode(encoding or "utf-8")
        except UnicodeDecodeError as error:
            if encoding:
                raise
            text = data.decode(encoding := "cp1252")
            word = re.split(r'[\s,;"<>]', text[error.start :][:20])[0]
            note(
                f"Line {_line(data, error.start)} is not UTF-8, so the file was read as Western "
                f"Windows text, giving {word!r}. If that is wrong, save it as UTF-8 or give its "
                f"encoding."
            )
    except UnicodeDecodeError as error:
        raise MtrError(
            f"Line {_line(data, error.start)} is not text in {encoding}. "
            f"Save the file as UTF-8, or give its encoding."
        ) from None
    except (LookupError, TypeError, ValueError):
        raise MtrError(f"Unknown encoding {encoding!r}.") from None
    text = text.lstrip("\ufeff").rstrip("\x1a\0")  # DOS ends a file with Ctrl-Z
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise MtrError(f"Line {line} holds binary data, not text.")
    return text


def _marked(data: bytes) -> str | None:
    """The encoding that the file itself shows."""
    for mark, name in MARKS.items():
        if data.startswith(mark):
            return name
    even, odd = data[:200:2].count(0), data[1:200:2].count(0)
    if max(even, odd) > len(data[:200]) / 6 and min(even, odd) <= max(even, odd) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    declared = re.match(rb"""\s*<\?xml[^>]*encoding=["'](?!utf)([\w-]+)""", data[:200], re.I)
    return declared[1].decode() if declared else None


def _line(data: bytes, offset: int) -> int:
    return data.count(b"\n", 0, offset) + 1
