"""The shell of a handout, and the place that it is written to."""

import os
from collections.abc import Iterable
from html import escape
from pathlib import Path

from mtrlab.errors import MtrError

# A handout loads nothing from elsewhere, so it works offline.
POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'"
CREDIT = "Made with mtrlab, after Dai, Liew and Fu (arXiv:1107.1941)."
# lesson_pages.py writes the section that this link leads to.
THE_NOTEBOOK = '<a href="#the-notebook">the notebook</a>'


def page(title: str, style: str, body: str) -> bytes:
    """A whole HTML file, in UTF-8. `title` is plain text; `style` is CSS, and `body` is HTML."""
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{escape(title)}</title>
<style>{style}</style>
</head>
<body>
<main>
<h1>{escape(title)}</h1>
{body}
</main>
<footer>{CREDIT}</footer>
</body>
</html>
""".encode(errors="replace")


def check_free(paths: Iterable[Path]) -> None:
    """Refuse to go on if writing these would replace anything."""
    for path in paths:
        if os.path.lexists(path):
            raise MtrError(f"{path} exists. Choose another --out, or add --force to replace it.")
