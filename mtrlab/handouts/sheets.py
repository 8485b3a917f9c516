"""A different printable problem sheet for each student, and one key."""

import re
import warnings
from collections.abc import Iterator, Sequence
from html import escape
from pathlib import Path

import numpy as np

from mtrlab import exercises, words
from mtrlab.errors import MtrError, MtrWarning
from mtrlab.exercises.exercise import Exercise, pick
from mtrlab.exercises.worked import Illustration, choice_label, question_picture, worked_solution
from mtrlab.figures.scene import describe, scene
from mtrlab.figures.style import IDLE
from mtrlab.figures.svg_picture import svg_picture
from mtrlab.files.writing import replace_file
from mtrlab.handouts.shell import check_free, page
from mtrlab.validation import as_count

MAX_VARIANTS = 1000
MAX_REPEATS = 200  # sheets drawn in a row that were drawn before
# Unless its exercises are named, a sheet has one from each line.
CHOICES: list[list[type[Exercise]]] = [
    [exercises.IsItMaximal],
    [exercises.NotInduced],
    [exercises.BuildFrame],
    [exercises.BeHwf, exercises.BeMdf],
    [exercises.TwoStepsLose, exercises.HwfLoses],
    [exercises.PriceLinks],
]
RULES = (
    "In one slot a node may send on many links or receive on many, but never both (R3). A set "
    "of links that obeys this is a matching. A number on an arrow is that link's demand."
)
TITLE = "MTR link scheduling: sheet"
HEAD = f"<p>Name and ID: ______________________________</p><p>{RULES}</p>"
STYLE = """
body { max-width: 46em; margin: 1em auto; padding: 0 1em; font: 11pt/1.4 system-ui, sans-serif; }
h1 { font-size: 1.5em; } h2, h3 { margin: 0.5em 0 0.2em; font-size: 1.1em; } p { margin: 0.3em 0; }
section { border-top: 1px solid #999; break-inside: avoid; }
article + article { break-before: page; } article > h2 { font-size: 1.4em; }
figure { display: inline-block; margin: 0 1em 0 0; vertical-align: top; text-align: center; }
svg { width: auto; height: 53mm; }
figure + figure:not(:nth-of-type(2):last-child) svg { height: 34mm; }
footer { break-before: avoid; margin-top: 1em; font-size: 0.8em; }
@page { margin: 14mm; } @media print { body { max-width: none; margin: 0; font-size: 10pt; } }
"""


def write_sheets(
    folder: Path, seed: int, variants: int, force: bool, kinds: Sequence[type[Exercise]]
) -> list[Path]:
    """Write the sheets and their key, and return their paths with the key's last."""
    as_count(seed, "--seed")
    if as_count(variants, "--variants", 1) > MAX_VARIANTS:
        raise MtrError(f"--variants is limited to {MAX_VARIANTS:,}, not {variants:,}.")
    paths = [folder / f"sheet-{k:02}.html" for k in range(1, variants + 1)] + [folder / "key.html"]
    left_over = sorted(path for path in set(folder.glob("*.html")) - {*paths} if _is_sheet(path))
    if not force:
        check_free([*paths, *left_over])
    sheets = list(draw_sheets(seed, variants, kinds))
    # The seed would let a student make the key, so only the key names it.
    pages = [
        page(f"{TITLE} {k}", STYLE, HEAD + _sections(sheet, solved=False))
        for k, sheet in enumerate(sheets, 1)
    ]
    key = (
        f"<article><h2>Sheet {k}</h2>{_sections(sheet, solved=True)}</article>"
        for k, sheet in enumerate(sheets, 1)
    )
    note = "<p>Most questions have several right answers. This key gives one.</p>"
    pages.append(page(f"Key for seed {seed}", STYLE, note + "\n".join(key)))
    folder.mkdir(parents=True, exist_ok=True)
    for path, content in zip(paths, pages, strict=True):
        replace_file(path, content)
    for path in left_over:
        path.unlink()
    if left_over:
        names = words.listed((path.name for path in left_over), 3)
        warnings.warn(f"Removed {names}, which the new key does not cover.", MtrWarning, 2)
    return paths


def _is_sheet(path: Path) -> bool:
    """Was it written here? A file that only has such a name is the lecturer's own."""
    is_named_so = re.fullmatch(r"sheet-\d+\.html", path.name) and path.is_file()
    return bool(is_named_so) and f"<title>{TITLE}".encode() in path.read_bytes()


def draw_sheets(
    seed: int, count: int, kinds: Sequence[type[Exercise]] = ()
) -> Iterator[list[Exercise]]:
    """No two are alike, and asking for more leaves the first ones as they were."""
    rng = np.random.default_rng(seed)
    lines = [[kind] for kind in kinds] or CHOICES
    seen: set[object] = set()
    for _ in range(count):
        for _ in range(MAX_REPEATS):
            sheet = [pick(rng, line)(seed=int(rng.integers(2**32))) for line in lines]
            content = tuple((exercise.question, exercise.net) for exercise in sheet)
            if content not in seen:
                break
        else:
            raise MtrError(
                f"Only {len(seen):,} different sheets were found. "
                f"Add an exercise, or ask for fewer --variants."
            )
        seen.add(content)
        yield sheet


def _sections(sheet: list[Exercise], solved: bool) -> str:
    sections = []
    h = "h3" if solved else "h2"  # in the key, each sheet has the h2
    for k, exercise in enumerate(sheet, 1):
        parts = [question_html(exercise)]
        pictures = [question_picture(exercise)]
        if solved:
            text, pictures = worked_solution(exercise)
            parts.append(f"<p><b>Answer.</b> {escape(text)}</p>")
        parts += (figure_html(picture, solved) for picture in pictures)
        sections.append(f"<section><{h}>{k}. {exercise.title}</{h}>{''.join(parts)}</section>")
    return "\n".join(sections)


def question_html(exercise: Exercise) -> str:
    """The question, with the choices if it has any."""
    html = f"<p>{escape(exercise.question)}</p>"
    if exercise.kind == "choice":
        labels = (choice_label(choice, exercise.choices) for choice in exercise.choices)
        html += f"<p>Choose from: {escape(' · '.join(labels))}</p>"
    return html


def figure_html(picture: Illustration, solved: bool) -> str:
    """The picture with its caption. Unless it is `solved`, it hides the nodes' roles."""
    caption, net, active, labels = picture
    roles = {} if solved else dict.fromkeys(net.nodes, IDLE)  # roles would give answers away
    drawn = scene(net, active, labels=labels, roles=roles)
    if caption:
        caption = f"<figcaption>{escape(caption)}</figcaption>"
    return f"<figure>{svg_picture(drawn, describe(net, drawn))}{caption}</figure>"
