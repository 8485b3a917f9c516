"""Links that are written as pairs, one to a line: A -> B: 3, or A-B 3, or (1,2) 3."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from mtrlab.errors import MtrError
from mtrlab.files import limits
from mtrlab.files.builder import Builder
from mtrlab.files.labels import quoted
from mtrlab.files.tables.delimited import Line, filled_lines
from mtrlab.files.tables.grid import UNIT, Grid, RawRow, tidy_rows
from mtrlab.files.tables.headings import meaning
from mtrlab.files.vocabulary import TOTALS, words_of

LONGEST_LINE = 300  # characters; the patterns below would be slow on a long one
BOTH = r"<[-=]+>|↔|⟷|⇄|⇔|--(?![->])"
FORWARD = r"[-=–—]*>|→|⟶|⇒|➔|➜"
BACKWARD = r"<[-=]+|←|⟵"
ARROW = re.compile(rf"(?P<both>{BOTH})|(?P<backward>{BACKWARD})|(?P<forward>{FORWARD})")
NAME = r"[^,;:=|\t<>(){}\[\]→←↔]+?"
WORD = r"[^-–—\s,;:=|<>(){}\[\]]+"
AMOUNT = rf"(?P<demand>-?\d[\d.,]*(?:[eE][-+]?\d+)?(?: ?{UNIT})?)"
BULLET = re.compile(r"(?:[-*•]|\d+[.)])\s+(?=\S+.*(?:[-–—>→↔,]| to ))")

# Each way to write the two ends, and whether a demand must follow for it to count as a link.
PAIRS = [
    (rf"(?P<a>{NAME})\s*(?:{ARROW.pattern})\s*(?P<b>{NAME})", False),
    (rf"(?:[a-zA-Z]\s?)?\(\s*(?P<a>{NAME})\s*[,;]\s*(?P<b>{NAME})\s*\)", False),
    (rf"(?:[Ff]rom )?(?P<a>{NAME}) (?P<forward>to) (?P<b>{NAME})", False),
    (rf"(?P<a>{NAME}) [-–—] (?P<b>{NAME})", False),
    (rf"(?P<a>{WORD})[-–—](?P<b>{WORD})", False),
    (rf"(?P<a>{WORD})(?:, ?| )(?P<b>{WORD})(?=\s*[:=])", True),
]
SET_APART = (
    rf"\s*(?:[:=,;|\t(\[]\s*(?:(?:weight|demand|label)\s*[=:]?\s*\"?)?|\s\s){AMOUNT}\"?[)\]]?"
)
ENDINGS = SET_APART, rf" {AMOUNT}", ""
PATTERNS = [
    (style, ending, re.compile(rf"{pair}{ENDINGS[ending]}\s*[;,.]?"))
    for style, (pair, needs_demand) in enumerate(PAIRS)
    for ending in range(1 if needs_demand else len(ENDINGS))
]
AFTER_A_SPACE = 1
ONE_NAME = re.compile(r"\S+|[^\d\s]+ \d+|\D+")  # and not several cells of a row
NUMBERED_NAME = re.compile(r".*\D \d+")  # such as Mast 2


class Pair(NamedTuple):
    """One line's link. `style` is its place in PAIRS, and `kind` is as a table's column has it."""

    style: int
    source: str
    target: str
    demand: str
    kind: str


def arrows(text: str, sample: Sequence[Line], builder: Builder) -> Grid | None:
    """The links as a table with a header, if most lines are such pairs."""
    items = list(_items(sample))
    if any(re.search(r"\d -$", item) for _, item in items):
        return None  # the last row of a matrix with dashes on its diagonal
    # A title such as "Week 3 - traffic" has no demand, and does not count.
    sources = [pair.source for pair in _pairs(items, False) if pair.demand]
    has_numbered_names = any(map(NUMBERED_NAME.fullmatch, sources))
    found = _pairs(items, has_numbered_names)
    if 2 * len(found) <= sum(bool(re.search(r"\w", item)) for _, item in items) - (len(found) > 1):
        return None
    if not all(pair.kind for pair in found):
        last = found[-1]
        builder.note(f"Each line was read as a pair of nodes, such as {last.source}→{last.target}.")
    return _as_table(_items(filled_lines(text)), found, has_numbered_names, builder)


def _as_table(
    items: Iterator[Line], sample: Sequence[Pair], has_numbered_names: bool, builder: Builder
) -> Grid | None:
    """Other lines may stand above the links and below them, but not among them."""
    rows: list[RawRow] = []
    heading = "demand"
    below: Line | None = None  # the latest line after a link that is no link
    for number, item in items:
        pair = _pair(item, has_numbered_names)
        if pair and (rows or not _is_title(pair, sample)):
            if below:
                raise _no_link(*below)
            rows.append((number, [pair.source, pair.target, pair.kind, pair.demand]))
            limits.check(len(rows), "links")
            continue
        is_broken_link = ARROW.search(item) and re.search(r"\d", item)
        if is_broken_link or (rows and (ARROW.search(item) or not _is_closing(item))):
            raise _no_link(number, item)
        if re.search(r"\w", item):
            builder.note("Lines above or below the links were skipped", f"row {number}")
        if rows:
            below = number, item
        else:
            heading = _other_heading(item) or heading
    header = ["source", "target", "direction"]
    if any(cells[-1] for _, cells in rows):
        header.append(heading)
    return Grid(tidy_rows([(0, header), *rows]), layout="links") if rows else None


def _no_link(number: int, item: str) -> MtrError:
    return MtrError(f"Row {number} is not one link, as the others are: {quoted(item)}.")


def _other_heading(title: str) -> str:
    """The end of a line above the links, if it says that their numbers are no demands."""
    last = re.split(r"[,;|\t:]|\s(?![(\[])", title)[-1].strip()
    return last if meaning(last) == "other" else ""


def _items(lines: Iterable[Line]) -> Iterator[Line]:
    """One link at a time, without a bullet or a comment. A line may hold several."""
    for number, line in lines:
        line = re.sub(r"\s(?:#|%|//)\s.*", "", line).strip("| ")
        bullet = BULLET.match(line[:LONGEST_LINE])
        if bullet:
            line = line[bullet.end() :]
        parts = re.split(r";\s*|,\s+|,(?=[^\d\s])", line)
        if len(parts) < 2 or not all(ARROW.search(part) for part in parts if part):
            parts = [line]
        for part in filter(None, parts):
            yield number, part


def _pairs(items: Sequence[Line], has_numbered_names: bool) -> list[Pair]:
    return [pair for pair in (_pair(item, has_numbered_names) for _, item in items) if pair]


def _pair(item: str, has_numbered_names: bool) -> Pair | None:
    if len(item) > LONGEST_LINE:
        return None
    for style, ending, pattern in PATTERNS:
        found = pattern.fullmatch(item)
        if not found:
            continue
        parts = found.groupdict()
        ends = [parts[end].strip().strip("'\"") for end in "ab"]
        if has_numbered_names and ending == AFTER_A_SPACE and not NUMBERED_NAME.fullmatch(ends[1]):
            continue  # that number is the end of a name
        if any(re.search(r"^[-–—]|[-–—]$|\s[-–—]\s|--", end) for end in ends):
            return None  # a row of a matrix, or a chain of links
        if re.search(r",\s*\d+,\d+$", item):
            return None  # cells with commas between them, and no decimal comma
        kind = ""
        if parts.get("both"):
            kind = "both"
        elif parts.get("forward") or parts.get("backward"):
            kind = "directed"
        if parts.get("backward"):
            ends.reverse()
        if not ARROW.search(item) and not all(map(ONE_NAME.fullmatch, ends)):
            return None
        return Pair(style, ends[0], ends[1], (parts.get("demand") or "").rstrip(",."), kind)
    return None


def _is_title(first: Pair, sample: Sequence[Pair]) -> bool:
    """A title may have a dash or a "to". It is unlike the links, and starts with no node."""
    others = [pair for pair in sample if pair != first]
    is_unlike = all(x.style != first.style or (x.demand and not first.demand) for x in others)
    is_from_a_node = any(first.source in (pair.source, pair.target) for pair in others)
    return bool(others) and is_unlike and not is_from_a_node


def _is_closing(item: str) -> bool:
    """A total, a bracket, or a remark of several words."""
    parts = words_of(item)
    is_remark = len(parts) > 3 and not any(map(str.isdigit, parts[:3]))
    return not parts or parts[0] in TOTALS or is_remark
