"""The small charts that lie in the village's foreground, as HTML."""

from collections.abc import Sequence
from html import escape

from mtrlab import words
from mtrlab.lessons.start.village import RELAY
from mtrlab.model.elements import Link, Matching
from mtrlab.model.radio import SLOT_MS, mbits
from mtrlab.model.rules import receivers, senders
from mtrlab.text import naming

IN_MINIATURE = {"west": (6, 15), "hill": (24, 7), "east": (42, 15), "town": (30, 29)}


def loudness_card(times_louder: float) -> str:
    """The town's signal against the hill's own, to scale. The hill's is 0 if it is silent."""
    loudest = max(1, times_louder)
    return (
        "<b>How loud, at the hill's dish</b>"
        f"{_loudness_bar('the town', 'wanted', 1, loudest)}"
        f"{_loudness_bar('the hill itself', 'unwanted', times_louder, loudest)}"
    )


def _loudness_bar(name: str, kind: str, strength: float, loudest: float) -> str:
    bar = "<span></span>"
    if strength:
        bar = f'<i class="{kind}" style="width:{strength / loudest:.2%}"></i>'
    return f'<div class="loudness"><span>{name}</span>{bar}<b>{words.number(strength)}</b></div>'


def frame_card(slots: Sequence[Matching], is_whole: bool) -> str:
    """A frame as a strip of slots, each with the village in miniature."""
    cells = [_slot(number, links) for number, links in enumerate(slots, 1)]
    if not is_whole:
        cells.append(f'<span class="next">slot {len(slots) + 1}</span>')
    return f'<b>The frame: {words.slots(len(slots))}</b><div class="slots">{"".join(cells)}</div>'


def order_card(slots: Sequence[Matching], now: int | None, title: str) -> str:
    """A frame with a button between each two slots, which swaps them. Slot `now` is boxed."""
    cells = []
    for k, links in enumerate(slots):
        if k:
            name = f"Swap slots {k} and {k + 1}"
            cells.append(f'<button data-press="{k}" aria-label="{name}" title="{name}">⇄</button>')
        cells.append(_slot(k + 1, links, "now" if k == now else ""))
    return f'<b>{escape(title)}</b><div class="slots swaps">{"".join(cells)}</div>'


def _slot(number: int, links: Matching, css_class: str = "") -> str:
    shapes = []
    for link in RELAY.links:
        if link in links:
            (x, y), (far_x, far_y) = (IN_MINIATURE[str(mast)] for mast in link)
            shapes.append(f'<path class="ripples" d="M{x} {y}L{far_x} {far_y}"/>')
    for mast, (x, y) in IN_MINIATURE.items():
        if mast in senders(links):
            shapes.append(f'<path class="sender" d="M{x - 5} {y - 5}h10v10h-10z"/>')
        elif mast in receivers(links):
            shapes.append(f'<circle class="receiver" cx="{x}" cy="{y}" r="4.5"/>')
        else:
            shapes.append(f'<circle class="bystander" cx="{x}" cy="{y}" r="2.5"/>')
    name = escape(f"Slot {number}: {naming.link_list(RELAY, links)}")
    picture = f'<svg viewBox="0 0 48 36" aria-hidden="true">{"".join(shapes)}</svg>'
    about = f'class="{css_class}" role="img" aria-label="{name}" title="{name}"'
    return f"<span {about}>{picture}slot {number}</span>"


def repeats_row(
    frame: Sequence[Matching], link: Link, span: int, now: int | None, shows_rate: bool
) -> str:
    """A frame, repeated to fill `span` slots. The link's slots are filled, and `now` is boxed."""
    frames = []
    for start in range(0, span, len(frame)):
        cells = []
        for k, links in enumerate(frame, start):
            marks = ["wanted"] * (link in links) + ["now"] * (k == now)
            cells.append(f'<i class="{" ".join(marks)}"></i>')
        frames.append(f"<span>{''.join(cells)}</span>")
    title = f"Frames of {words.slots(len(frame))}, {len(frame) * SLOT_MS} ms each"
    rate = ""
    if shows_rate:
        rate = f"<b>{link[1]} gets {words.number(mbits(link, frame))} Mbit/s</b>"
    return f'<p><span>{title}</span>{rate}</p><div class="repeats">{"".join(frames)}</div>'


def repeats_axis(link: Link, span: int) -> str:
    """What goes under the rows of `repeats_row`."""
    key = f'<span><i class="wanted"></i> a slot for {naming.arrow(link)}</span>'
    return f"<p><span>0 ms</span>{key}<span>{span * SLOT_MS} ms</span></p>"
