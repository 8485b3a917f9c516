"""A step of the course as a notebook's cell, which a lecturer can reword.

The cell must work with every later release, so it imports only public names. Any other function
or constant that the step needs is copied into it.
"""

import ast
import inspect
import symtable
import sys
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from importlib import import_module
from itertools import accumulate, chain
from typing import NamedTuple

from mtrlab.errors import MtrError
from mtrlab.panels.step import StepView

PUBLIC_MODULES = "mtrlab", "mtrlab.steps", "mtrlab.model", "mtrlab.experiments"
Definition = ast.FunctionDef | ast.ClassDef | ast.Assign | ast.AnnAssign


class Cell(str):
    """Code that shows as it is written when it is a cell's value."""

    def __repr__(self) -> str:
        return str(self)


class Module(NamedTuple):
    """A file's lines, and the statement that gives each of its top-level names."""

    lines: list[bytes]  # since `ast` counts columns in bytes
    definitions: dict[str, Definition]
    imports: dict[str, tuple[str, ast.alias]]  # each with its `from`, which may be empty


def cell_for(kind: type[StepView]) -> str:
    """The imports, the helpers, the step, and the line that shows it."""
    cell = _CellWriter(kind.title)
    if kind.function is None:
        raise cell.refusal()
    cell.provide(kind.__module__, kind.__name__, is_the_step=True)
    cell.imports["mtrlab.panels"].add("Step")
    imports = []
    for module, names in sorted(cell.imports.items()):
        if module:
            imports.append(f"from {module} import {', '.join(sorted(names))}")
        else:
            imports += [f"import {name}" for name in sorted(names)]
    return Cell("\n\n\n".join(["\n".join(imports), *cell.copied, f"Step({kind.__name__})"]))


class _CellWriter:
    def __init__(self, title: str) -> None:
        self.title = title
        self.imports: defaultdict[str, set[str]] = defaultdict(set)
        self.copied: list[str] = []
        self._seen: set[tuple[str, str]] = set()

    def refusal(self) -> MtrError:
        return MtrError(
            f"{self.title!r} has controls or a picture of its own, which are not public, so it "
            f"cannot be given as a cell. Its notebook's words can be changed, and so can the "
            f"question of a step that has an Edit button: give it ask=Question(…)."
        )

    def provide(self, module_name: str, name: str, is_the_step: bool = False) -> None:
        """Make this name mean in the cell what it means in that module."""
        module = _parsed(module_name)
        is_known = name in module.definitions or name in module.imports
        if not is_known or (module_name, name) in self._seen:
            return
        self._seen.add((module_name, name))
        public_home = _public_home(name, getattr(sys.modules[module_name], name))
        if public_home:
            self.imports[public_home].add(name)
        elif name in module.imports:
            self._follow_import(*module.imports[name])
        elif module_name.startswith(("mtrlab.panels", "mtrlab.widgets", "mtrlab.exercises")):
            raise self.refusal()
        else:
            code = _without_annotations(module.lines, module.definitions[name])
            scopes = _global_names(code)
            # The step comes as early as it can: after only what its decorator needs.
            early = 1 if is_the_step else len(scopes)
            for used in chain(*scopes[:early]):
                self.provide(module_name, used)
            self.copied.append(code)
            for used in chain(*scopes[early:]):
                self.provide(module_name, used)

    def _follow_import(self, origin: str, alias: ast.alias) -> None:
        if not origin.startswith("mtrlab"):
            self.imports[origin].add(ast.unparse(alias))
        elif inspect.ismodule(getattr(sys.modules[origin], alias.name)):
            raise self.refusal()
        else:
            self.provide(origin, alias.name)


def _public_home(name: str, value: object) -> str:
    for home in PUBLIC_MODULES:
        module = sys.modules.get(home)  # one that is not loaded has given the step nothing
        if module and name in module.__all__ and getattr(module, name) is value:
            return home
    return ""


@cache
def _parsed(module_name: str) -> Module:
    text = inspect.getsource(import_module(module_name))
    module = Module(text.encode().splitlines(keepends=True), {}, {})
    for statement in ast.parse(text).body:
        match statement:
            case ast.Import(names) | ast.ImportFrom(_, names):
                for alias in names:
                    origin = getattr(statement, "module", "")
                    module.imports[alias.asname or alias.name] = origin, alias
            case ast.FunctionDef(name) | ast.ClassDef(name):
                module.definitions[name] = statement
            case ast.Assign([ast.Name(name)]) | ast.AnnAssign(ast.Name(name)):
                module.definitions[name] = statement
    return module


def _global_names(code: str) -> list[list[str]]:
    """For each scope of the code, from the outermost, the names that it takes from its module."""
    tables = [symtable.symtable(code, "a step", "exec")]
    names = []
    for table in tables:  # the list grows by each scope inside another
        tables += table.get_children()
        used = [symbol for symbol in table.get_symbols() if symbol.is_referenced()]
        names.append([symbol.get_name() for symbol in used if symbol.is_global()])
    return names


def _without_annotations(lines: list[bytes], definition: Definition) -> str:
    """The definition's text. Most types are not public, and a notebook does without them."""
    starts = [0, *accumulate(map(len, lines))]
    text = b"".join(lines)
    spans = []
    for mark, annotation in _annotations(definition):
        start = starts[annotation.lineno - 1] + annotation.col_offset
        end = starts[(annotation.end_lineno or 0) - 1] + (annotation.end_col_offset or 0)
        spans.append((text.rindex(mark, 0, start), end))
    first_line = min(x.lineno for x in [definition, *getattr(definition, "decorator_list", [])])
    kept = b""
    position = starts[first_line - 1]
    for start, end in sorted(spans):
        kept += text[position:start]
        position = end
    kept += text[position : starts[definition.end_lineno or 0]]
    return kept.decode().rstrip()


def _annotations(node: ast.AST) -> Iterator[tuple[bytes, ast.expr]]:
    """Each with the mark that it follows. A class needs those of its fields."""
    if isinstance(node, ast.FunctionDef) and node.returns:
        yield b" ->", node.returns
    if isinstance(node, ast.arg | ast.AnnAssign) and node.annotation:
        yield b":", node.annotation
    for child in ast.iter_child_nodes(node):
        if not (isinstance(node, ast.ClassDef) and isinstance(child, ast.AnnAssign)):
            yield from _annotations(child)
