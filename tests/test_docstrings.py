"""Public names explain themselves."""

import inspect

import pytest

import mtrlab
from mtrlab.solvers import METHODS, solve


def test_solve_lists_every_method():
    assert [name for name in METHODS if f'"{name}"' not in solve.__doc__] == []


@pytest.mark.parametrize(
    "name", ["examples", "exercises", "experiments", "figures", "model", "panels", "widgets"]
)
def test_every_exported_name_has_its_own_docstring(name):
    for module in mtrlab, getattr(mtrlab, name):
        assert [x for x in module.__all__ if not getattr(module, x).__doc__] == []


@pytest.mark.parametrize("name", mtrlab.panels.__all__)
def test_a_panels_help_names_its_tabs(name):
    kind = getattr(mtrlab.panels, name)
    assert [tab.title for tab in kind.tabs if f'"{tab.title}"' not in inspect.getdoc(kind)] == []
