"""pyproject.toml says which versions work. All else that names a version must agree with it."""

import re
import runpy
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet
from packaging.version import Version

from mtrlab.cli import main

ROOT = Path(__file__).parent.parent


def read(path):
    return (ROOT / path).read_text(encoding="utf-8")


PROJECT = tomllib.loads(read("pyproject.toml"))["project"]
DEPENDENCIES = [Requirement(line) for line in PROJECT["dependencies"]]
PYTHONS = list(SpecifierSet(PROJECT["requires-python"]).filter(f"3.{x}" for x in range(100)))
PYTHON_RANGE = f"Python {PYTHONS[0]} to {PYTHONS[-1]}"
PINS = dict(re.findall(r"^(\S+)==(\S+)$", read("binder/constraints.txt"), re.M))
IMAGE = dict(re.findall(r"\b(jupyterlab|notebook)==(\S+)", read("Makefile")))


@pytest.mark.parametrize("needed", DEPENDENCIES, ids=lambda x: x.name)
def test_binder_has_each_dependencys_minimum(needed):
    if needed.name in IMAGE:
        assert IMAGE[needed.name] in needed.specifier
        return
    [minimum] = [Version(x.version) for x in needed.specifier if x.operator == ">="]
    assert Version(PINS.get(needed.name, "0")) == minimum, "Run `make binder-pins`."
    assert needed.specifier.contains(minimum, prereleases=True)


def test_binder_takes_the_pins_and_keeps_its_own_front_ends():
    assert "\n--constraint constraints.txt\n" in read("binder/requirements.txt")
    assert len(IMAGE) == 2 and not IMAGE.keys() & PINS.keys()
    assert read("binder/runtime.txt").strip().removeprefix("python-") in PYTHONS


def test_the_pages_name_the_same_versions():
    assert PYTHON_RANGE in read("README.md")
    front_ends = f"JupyterLab {IMAGE['jupyterlab']} and Notebook {IMAGE['notebook']}"
    assert front_ends in " ".join(read("docs/serving.md").split())


@pytest.mark.parametrize("minor", range(8, 18))
def test_make_refuses_the_pythons_that_pip_would(minor, monkeypatch):
    monkeypatch.setattr(sys, "version_info", (3, minor, 1))
    refusal = ""
    try:
        runpy.run_path(str(ROOT / "scripts" / "check_python.py"))
    except SystemExit as error:
        refusal = str(error)
    if f"3.{minor}" in PYTHONS:
        assert not refusal
    else:
        assert f"needs {PYTHON_RANGE}, and this is 3.{minor}." in refusal


def test_the_command_tells_its_version(capsys):
    with pytest.raises(SystemExit) as leaving:
        main(["--version"])
    assert leaving.value.code == 0
    assert capsys.readouterr().out == f"mtrlab {PROJECT['version']}\n"


@pytest.mark.skipif(not shutil.which("node"), reason="needs Node")
def test_node_can_run_jupyterlabs_scripts_from_inside_the_clone(tmp_path):
    """They are in .venv, so our package.json decides whether they may call `require`."""
    shutil.copy(ROOT / "package.json", tmp_path)
    script = tmp_path / ".venv" / "yarn.js"
    script.parent.mkdir()
    script.write_text('require("util")')
    assert subprocess.run(["node", script], capture_output=True, text=True).stderr == ""
