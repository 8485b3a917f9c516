"""Imports point one way. docs/contributing.md draws it."""

import ast
from pathlib import Path

import mtrlab

# A part may import only from earlier lines.
LAYERS = [
    {"errors", "words"},
    {"validation"},
    {"model"},
    {"solvers", "playback", "examples", "checker", "course"},
    {"text"},
    {"files", "figures", "widgets"},
    {"experiments", "exercises", "lecture"},
    {"handouts"},
    {"panels", "cli"},
    {"__init__", "__main__"},
]
LEVEL = {part: level for level, parts in enumerate(LAYERS) for part in parts}


def imported(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            assert not getattr(node, "level", 0), f"{path} has a relative import"
            for alias in node.names:
                name = f"{node.module}.{alias.name}" if hasattr(node, "module") else alias.name
                package, part, *_ = [*name.split("."), "__init__"]
                if package == "mtrlab":
                    yield part if part in LEVEL else "__init__"


def test_imports_point_one_way():
    root = Path(mtrlab.__file__).parent
    parts = {
        path: path.relative_to(root).parts[0].removesuffix(".py") for path in root.rglob("*.py")
    }
    assert set(parts.values()) == set(LEVEL)
    for path, own in parts.items():
        assert [x for x in imported(path) if x != own and LEVEL[x] >= LEVEL[own]] == [], path
