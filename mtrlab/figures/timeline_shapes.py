"""A timeline as shapes, for SVG and TikZ. Its size is bounded, however many phases it has."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from mtrlab import words
from mtrlab.figures import style
from mtrlab.figures.shapes import Shape, corners_of
from mtrlab.figures.style import Role
from mtrlab.figures.timeline_figure import Bar, Row, row_name
from mtrlab.model.schedule import Phase, length

# In pixels. The first row hangs from the origin, which is time 0.
WIDTH = 480
ROW = 22
TYPE = 14
LETTER = 9  # the most that a letter takes
KEY_ENTRY = 130  # the width of a colour and its name


def timeline_shapes(
    rows: Sequence[Row], bars: Iterable[Bar], phases: Sequence[Phase]
) -> list[Shape]:
    """The axis, the rows' names, the bars, and a key if the bars have several roles."""
    pixels_a_slot = WIDTH / (length(phases) or 1)
    bottom = -ROW * len(rows)
    parts = []
    for time in _ticks(phases, pixels_a_slot):
        x = time * pixels_a_slot
        parts.append(Shape("line", [(x, 4), (x, bottom - 4)], stroke=style.FAINT, width=1))
        parts.append(_text(words.number(time), x, bottom - 14))
    parts.append(_text("time in slots", WIDTH / 2, bottom - 32))

    for k, row in enumerate(rows):
        name = row_name(row)
        parts.append(_text(name, -8 - LETTER * len(name) / 2, -ROW * (k + 0.5)))
    spans = _spans(bars, pixels_a_slot)
    for (row, role), pixels in spans.items():
        parts += (_box(role, start, end, -ROW * rows.index(row)) for start, end in pixels)

    roles = dict.fromkeys(role for _, role in spans)
    if len(roles) > 1:
        for k, role in enumerate(roles):
            left = KEY_ENTRY * k
            parts.append(_box(role, left, left + ROW, bottom - 44))
            middle = left + ROW + 4 + LETTER * len(role.name) * 0.4
            parts.append(_text(role.name, middle, bottom - 44 - ROW / 2))
    return parts


def _text(text: str, x: float, y: float) -> Shape:
    return Shape("text", [(x, y)], style.INK, size=TYPE, text=style.printable(text))


def _box(role: Role, left: float, right: float, top: float) -> Shape:
    corners = corners_of((left, right, top - 2, top - ROW + 2))
    return Shape("polygon", corners, role.fill, role.outline, width=1)


def _ticks(phases: Sequence[Phase], pixels_a_slot: float) -> Iterator[float]:
    """The times to mark: 0, and the ends of the phases that have room for a number."""
    total = length(phases)
    room = 8 + LETTER * len(words.number(total))
    if any(phase.duration % 1 for phase in phases):
        room += 4 * LETTER  # for decimals
    yield 0
    last = 0.0
    time = 0.0
    for phase in phases:
        time += phase.duration
        if last + room <= time * pixels_a_slot <= WIDTH - room:
            yield time
            last = time * pixels_a_slot
    if total:
        yield total


def _spans(bars: Iterable[Bar], pixels_a_slot: float) -> dict[tuple[Row, Role], list[list[int]]]:
    """From pixel to pixel, when a row has a role. Spans that touch are joined, so they are few."""
    spans: dict[tuple[Row, Role], list[list[int]]] = defaultdict(list)
    for bar in bars:
        start = round(bar.start * pixels_a_slot)
        end = max(start + 1, round(bar.end * pixels_a_slot))
        earlier = spans[bar.row, bar.role]
        if earlier and start <= earlier[-1][1]:
            earlier[-1][1] = end
        else:
            earlier.append([start, end])
    return spans
