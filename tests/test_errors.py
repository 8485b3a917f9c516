"""An error is shown as plain text, in a panel and in a terminal."""

import ast

from tests.test_imports import FILES


def test_no_error_is_written_in_markdown():
    marked = []
    for name, path in FILES.items():
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            is_error = isinstance(node, ast.Call) and ast.unparse(node.func).endswith("Error")
            if is_error and "`" in ast.unparse(node):
                marked.append((name, node.lineno))
    assert marked == []
