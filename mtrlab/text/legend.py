"""What the pictures' colours and shapes mean. legend.css draws each mark's sample."""

from collections.abc import Iterable, Mapping

from mtrlab.errors import MtrError

MEANINGS = {
    "sends": "sends",
    "receives": "receives",
    "idle": "idle",
    "clash": "breaks R3",
    "gateway": "gateway",
    "active": "carries traffic",
    "held": "is on, with nothing to send",
    "focus": "look here",
    "blocked": "blocked link",
    "skipped": "skipped link",
    "conflict": "in conflict",
    "wrong": "wrong",
    "priced": "the bottleneck",
    "left": "numbers show the demand left",
    "loads": "numbers are Mbit/s",
}


def meanings(marks: Iterable[str]) -> dict[str, str]:
    """These marks, each with its meaning. A dict of marks brings meanings of its own."""
    for mark in marks:
        if mark not in MEANINGS:
            raise MtrError(f"A legend has no mark {mark!r}. Choose from {', '.join(MEANINGS)}.")
    wording = marks if isinstance(marks, Mapping) else MEANINGS
    return {mark: str(wording[mark]) for mark in marks}
