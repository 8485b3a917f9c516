"""A frame or a greedy run as one HTML file that plays and steps offline.

Each step is drawn beforehand as a slide, and player.js shows one slide at a time.
"""

from collections.abc import Iterable, Iterator, Sequence
from html import escape
from pathlib import Path

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.figures.geometry import has_some_room
from mtrlab.figures.scene import Scene, describe, scene
from mtrlab.figures.svg_picture import svg_picture
from mtrlab.handouts.shell import page
from mtrlab.model.network import Network
from mtrlab.model.playback import Moment, demand_left, moments
from mtrlab.model.schedule import Phase, Schedule
from mtrlab.solvers.decisions import Decision, round_ends
from mtrlab.text import greedy, naming
from mtrlab.text.frames import held_links, narrate
from mtrlab.text.legend import meanings
from mtrlab.text.sentence import Sentence
from mtrlab.widgets import markup
from mtrlab.widgets.base import asset, script

MAX_BYTES = 30_000_000  # a larger file is slow to download and to open
NEARBY = 6  # rows of the frame shown on each side of the current one


def frame_page(net: Network, schedule: Schedule) -> bytes:
    """A page that plays the frame, and shows the demand that is left as it goes."""
    title = f"A frame of {words.slots(schedule.length)}"
    return _player(
        title, net, _frame_slides(net, schedule.phases), ("slot", ""), ["active", "held"]
    )


def run_page(net: Network, rule: str, steps: Sequence[Decision], best: Schedule) -> bytes:
    """A page that goes through a greedy rule's decisions, and ends by comparing it with `best`."""
    title = f"{naming.method_label(rule)}, step by step"
    slides = (_step_slide(net, rule, step, best) for step in steps)
    link_legend = ["active", "skipped", "focus"]
    return _player(title, net, slides, ("link", "round"), link_legend, marks=round_ends(steps))


def _frame_slides(net: Network, phases: Sequence[Phase]) -> Iterator[str]:
    times = moments(phases)
    shows_demands = has_some_room(net)
    for k, now in enumerate(times):
        shown = net
        if shows_demands:  # else each slide would lay a large network out for nothing
            shown = net.with_demands(demand_left(net, phases, now.end))
        table = _moments_table(net, times, current=k)
        picture = scene(shown, now.links, held=held_links(net, phases, now))
        yield _slide(narrate(net, phases, now), shown, picture, table)


def _moments_table(net: Network, times: Sequence[Moment], current: int) -> str:
    first = max(0, current - NEARBY)
    rows = [
        (words.number(moment.end), naming.link_list(net, moment.links, 5))
        for moment in times[first : current + NEARBY + 1]
    ]
    return markup.table("The frame", ("until", "active links"), rows, lit=[current - first])


def _step_slide(net: Network, rule: str, step: Decision, best: Schedule) -> str:
    shown = step.with_demand_left(net)
    upcoming = greedy.next_link(step)
    lit = [upcoming] if upcoming else []
    picture = scene(shown, step.taken, lit=lit, clashing=step.just_skipped)
    progress = markup.table(*greedy.pseudocode_table(step)) + _phases_table(net, step.frame)
    order = markup.table(*greedy.order_table(step))
    return _slide(greedy.explain(net, rule, step, best), shown, picture, progress, order)


def _phases_table(net: Network, frame: Sequence[Phase]) -> str:
    rows = [(words.number(duration), naming.link_list(net, links, 2)) for links, duration in frame]
    return markup.table("The frame so far", ("slots", "links"), rows)


def _slide(sentence: Sentence, net: Network, picture: Scene, *tables: str) -> str:
    """A sentence above a row of columns: the picture, and then the tables."""
    columns = [svg_picture(picture, describe(net, picture)), *tables]
    row = "".join(f"<div>{column}</div>" for column in columns)
    return f"<template>{markup.sentence(*sentence)}<div>{row}</div></template>"


def _player(
    title: str,
    net: Network,
    slides: Iterable[str],
    nouns: tuple[str, str],
    link_legend: Sequence[str],
    marks: Sequence[int] = (),
) -> bytes:
    """The slides with their controls.

    `nouns` is what the buttons call a step and a jump. A jump goes to the next slide in `marks`.
    `link_legend` names the ways in which the slides draw a link.
    """
    templates = _joined_within_limit(slides)
    legend = ["sends", "receives", "idle", *link_legend]
    if has_some_room(net):
        legend.append("left")
    if net.name:
        title = f"{title}: {net.name}"
    style = asset("skin.css") + asset("legend.css") + _read_beside("player.css")
    code = script("player.js") + _read_beside("player.js")  # the widget's, then this page's own
    body = f"""<div class="mtr-panel">
<div class="mtr-text mtr-message" role="status"></div><div class="mtr-slide"></div>
{markup.legend(meanings(legend))}
<div class="mtr-bar">
<div data-nouns="{escape(",".join(nouns))}" data-marks="{list(marks)}"></div>
</div>
</div>
{templates}
<noscript>This page needs JavaScript.</noscript>
<script type="module">{code}</script>"""
    return page(title, style, body)


def _joined_within_limit(slides: Iterable[str]) -> str:
    """Stop as soon as the limit is passed, before the other slides are drawn."""
    kept = []
    size = 0
    for slide in slides:
        size += len(slide)
        if size > MAX_BYTES:
            raise MtrError(f"The file would pass {MAX_BYTES // 10**6} MB. Use a smaller network.")
        kept.append(slide)
    return "".join(kept)


def _read_beside(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")
