"""Refuse a Python that pyproject.toml does not allow. pip would say so later, and less plainly."""

import re
import sys
from pathlib import Path

# This must run on an old Python too, which has no tomllib.
project = (Path(__file__).parent.parent / "pyproject.toml").read_text(encoding="utf-8")
[(first, end)] = re.findall(r'requires-python = ">=3\.(\d+),<3\.(\d+)"', project)
last = int(end) - 1
major, minor = sys.version_info[:2]
if not (3, int(first)) <= (major, minor) <= (3, last):
    sys.exit(
        f"mtrlab needs Python 3.{first} to 3.{last}, and this is {major}.{minor}. "
        f"Install one of those, and name it: make PYTHON=python3.{last}"
    )
