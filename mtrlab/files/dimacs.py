"""DIMACS graphs, as in the colouring challenge's .col files."""

import io
import re

from mtrlab.errors import MtrError
from mtrlab.files import limits
from mtrlab.files.builder import Builder
from mtrlab.files.labels import quoted

PROBLEM = re.compile(r"^p +[a-z]+ +(\d{1,18}) +(\d{1,18})\s*$", re.MULTILINE)
EDGES_ALONE = re.compile(r"(?:e +\d+ +\d+\s*\n\s*){2,}(?:e[ \d]*)?")
SAMPLE = 20_000  # characters; room for the comments above the line that starts with p


def is_dimacs(text: str) -> bool:
    """Does it state its problem, or have nothing but lines such as e 1 2?"""
    sample = text[:SAMPLE].lstrip().replace("\r", "\n")
    return bool(PROBLEM.search(sample) or EDGES_ALONE.fullmatch(sample + "\n"))


def read_dimacs(text: str, builder: Builder) -> None:
    """Give the builder the nodes, each e line both ways, and each a line one way."""
    stated = None
    seen = 0
    for number, line in enumerate(io.StringIO(text, newline=None), 1):
        kind, *fields = line.split() or ["c"]
        problem = PROBLEM.match(line.strip())
        if problem and stated is None and not builder.labels:
            stated = int(problem[2])
            limits.check(int(problem[1]), "nodes")
            limits.check(stated, "links")
            for node in range(1, int(problem[1]) + 1):
                builder.node(f"line {number}", node)
        elif kind in ("e", "a") and len(fields) in (2, 3):
            seen += 1
            attributes = dict(zip(["demand"], fields[2:], strict=False))
            ends = fields[0], fields[1]
            builder.link(f"line {number}", ends, attributes, kind == "a", declare=stated is None)
        elif kind == "n":
            builder.note("The nodes' weights were left out", f"line {number}")
        elif kind != "c":
            raise MtrError(
                f"Line {number} is not DIMACS, as e 1 2 would be: {quoted(line.strip())}."
            )
    if stated is None:
        builder.note("The lines were read as DIMACS edges, although none starts with p.")
    elif stated not in (seen, 2 * seen, seen / 2):
        builder.note(
            f"The file promises {stated:,} edges and has {seen:,}, so it may be cut short."
        )
