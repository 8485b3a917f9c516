"""A step's states as HTML, and the table in which handouts/answering.js looks them up.

A button's `data-to` is the number of a state, and its `data-verdict` is what to say there.
"""

import base64
import gzip
import json
import re
from html import escape

from mtrlab import words
from mtrlab.handouts.shell import THE_NOTEBOOK
from mtrlab.panels.asking import AskingPage
from mtrlab.panels.guessing import NOTHING_PICKED
from mtrlab.panels.screen import Button, Control, Reader, Slider, Switch
from mtrlab.panels.web.parts import div, part_html, text_html, widget_html
from mtrlab.panels.web.states import Move, State, States, states_of
from mtrlab.widgets import markup

# States differ in little. Cut after each tag, line and object, most pieces are the same in all.
PIECE = re.compile(r".+?(?:>|\}|null,|$)", re.DOTALL)
ON_PAPER = "On this page, work on paper and type your result:"


def step_html(page: AskingPage) -> str:
    """The step as it opens, and then its table."""
    found = states_of(page.guessing.afresh())
    pieces: dict[str, int] = {}
    views = []
    for state in found.states:
        cut = PIECE.findall(_view(page, found, state))
        views.append([pieces.setdefault(piece, len(pieces)) for piece in cut])
    table: dict[str, object] = {"pieces": list(pieces), "views": views, "typed": []}
    if page.guessing.posed.kind == "number":
        table["typed"] = [
            [guess, to, markup.sentence(*verdict)] for guess, (to, verdict) in found.guesses.items()
        ]
    packed = base64.b64encode(gzip.compress(json.dumps(table).encode(), mtime=0)).decode()
    opening = _view(page, found, found.states[0])
    return f'{opening}<script type="text/plain" class="mtr-states">{packed}</script>'


def _view(page: AskingPage, found: States, state: State) -> str:
    guessing, screen = state.guessing, state.screen
    how = screen.how if state.is_whole else ""
    message = text_html(markup.sentence(*screen.say, how=how), "mtr-message")
    shares = [1] * bool(screen.board) + list(screen.shares or [1] * len(screen.beside))
    parts = []
    for place, (part, share) in enumerate(zip(screen.parts, shares, strict=False)):
        clicks = (
            _attributes(clicks=json.dumps(state.clicks[place])) if place in state.clicks else ""
        )
        parts.append(part_html(part, share, clicks))
    board = div(["widget-box mtr-network"], parts.pop(0) if screen.board else "")
    stage = div(["widget-box mtr-row mtr-stage"], "".join(parts))
    if not guessing.is_covered and not page.is_step:  # the result is a tab's widgets
        with page.wiring.quiet():
            page.view.draw()
        stage = widget_html(page.stage)
        if not guessing.posed.why:
            message = widget_html(page.view.message)

    controls = "".join(_control(control, to, guessing.reader) for control, to in state.controls)
    foot = widget_html(page.legend) + div(["widget-box mtr-bar mtr-controls"], controls)
    prompt = (
        f'<p class="mtr-question">{escape(guessing.posed.text)}</p>'
        f'<div class="mtr-guess">{_guess(found, state)}<span class="mtr-hint" role="alert"></span>'
        f"</div>"
    )
    classes = [name for name, applies in page.classes(guessing, screen).items() if applies]
    content = [div(["mtr-prompt"], prompt), message, board, stage]
    content.append(div(["widget-box mtr-bar mtr-foot"], foot))
    if not state.is_whole:
        content.append(f'<p class="note">There is more to click in {THE_NOTEBOOK}.</p>')
    return div(["widget-box mtr-view", *classes], "".join(content))


def _guess(found: States, state: State) -> str:
    """The row under the question, as widgets/prompt.js makes it."""
    posed = state.guessing.posed
    picked = state.guessing.reader.picked
    if not state.guessing.is_covered:
        verdict = '<div class="mtr-verdict" role="status" tabindex="-1"></div>'
        return verdict + _button("Ask again", to=0)
    if posed.kind == "number":
        label = ON_PAPER if posed.by_hand else "Your guess"
        unit = escape(posed.plural_unit)
        row = f'<label>{label} <input autocomplete="off" inputmode="decimal"> <span>{unit}</span>'
        row += "</label>" + _button("Check", "mtr-main", typed=posed.unit)
    elif posed.choices:
        choices = (_guessing(posed.in_words(x), found.guesses[x]) for x in posed.choices)
        row = f'<span class="mtr-choices">{"".join(choices)}</span>'
    elif state.clicks:
        warning = "" if picked else NOTHING_PICKED.format(kind=posed.kind)
        row = _guessing("Check", found.guesses[picked], warning)
    else:
        row = "<span>On this page, work on paper and then press</span>"
    answer = markup.sentence(*found.shown.verdict)
    return row + _button("Show me", "mtr-show", to=found.shown.to, verdict=answer)


def _guessing(label: str, move: Move, warning: str = "") -> str:
    verdict = markup.sentence(*move.verdict)
    return _button(label, "mtr-main", to=move.to, verdict=verdict, warning=warning)


def _control(control: Control, to: list[int], reader: Reader) -> str:
    if isinstance(control, Button):
        return _button(control.label, to=to[0])
    at = reader.place(control)
    if isinstance(control, Switch):
        assert isinstance(control.key, tuple)
        return "".join(
            _button(label, "chosen" if k == at else "", to=to[k])
            for k, label in enumerate(control.key)
        )
    if isinstance(control, Slider):
        reading = escape(f"{control.noun} {words.number(reader.chose(control))}")
        slider = f'<input type="range" max="{len(to) - 1}" value="{at}"{_attributes(places=to)}>'
        return f'<label class="slider"><b>{reading}</b>{slider}</label>'
    back = _button(f"‹ {control.noun}", to=to[max(at - 1, 0)])
    return back + _button(f"{control.noun} ›", to=to[min(at + 1, len(to) - 1)])


def _button(label: str, look: str = "", **data: object) -> str:
    return f'<button class="mtr-button {look}"{_attributes(**data)}>{escape(label)}</button>'


def _attributes(**data: object) -> str:
    return "".join(f' data-{name}="{escape(str(value))}"' for name, value in data.items())
