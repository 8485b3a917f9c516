"""Imports point one way, and only what is needed is loaded. docs/contributing.md has the layers."""

import ast
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

import mtrlab

ROOT = Path(mtrlab.__file__).parent
# A part may import only from earlier lines.
LAYERS = [
    {"errors", "words"},
    {"validation"},
    {"model"},
    {"solvers", "examples", "course"},
    {"text"},
    {"files", "figures", "widgets"},
    {"experiments", "exercises", "display"},
    {"handouts"},
    {"homework"},
    {"panels"},
    {"cli"},
    {"steps"},
    {"__init__", "__main__"},
    {"lessons"},
]
LEVEL = {part: level for level, parts in enumerate(LAYERS) for part in parts}
FILES = {
    ".".join(path.relative_to(ROOT.parent).with_suffix("").parts).removesuffix(".__init__"): path
    for path in ROOT.rglob("*.py")
}


def imported(module):
    """Wherever the import stands: in a function, or only for the type checker."""
    for node in ast.walk(ast.parse(FILES[module].read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names if alias.name in FILES)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{module} has a relative import"
            for alias in node.names:
                name = f"{node.module}.{alias.name}"
                if node.module in FILES:
                    yield name if name in FILES else node.module


IMPORTS = nx.DiGraph((module, other) for module in FILES for other in imported(module))


def part(module):
    return [*module.split("."), "__init__"][1]


def test_parts_import_only_from_lower_layers():
    assert set(map(part, FILES)) == set(LEVEL)
    across = [(a, b) for a, b in IMPORTS.edges if part(a) != part(b)]
    across = [(a, b) for a, b in across if a != "mtrlab.panels"]  # where notebooks find lessons
    assert [(a, b) for a, b in across if LEVEL[part(b)] >= LEVEL[part(a)]] == []


def test_no_files_import_each_other_in_a_circle():
    assert list(nx.simple_cycles(IMPORTS)) == []


def test_a_tab_has_one_parent_and_keeps_out_of_private_members():
    for module, path in FILES.items():
        if module.startswith("mtrlab.lessons"):
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
                assert not isinstance(node, ast.ClassDef) or len(node.bases) <= 1, node.name
                if isinstance(node, ast.Attribute) and node.attr.startswith("_"):
                    is_own = ast.unparse(node.value) in ("self", "super()")
                    assert is_own or node.attr == "_replace" or node.attr.endswith("__"), (
                        ast.unparse(node)
                    )


@pytest.mark.parametrize(
    ("code", "spared"),
    [
        (
            "import mtrlab",
            {"cvxpy", "highspy", "ipywidgets", "networkx", "pandas", "plotly", "scipy"},
        ),
        ("import mtrlab; mtrlab.panels.FourNode()", {"cvxpy", "networkx", "pandas", "scipy"}),
    ],
)
def test_slow_libraries_wait_until_they_are_needed(code, spared):
    script = f"{code}; import sys; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert spared.intersection(loaded) == set()
