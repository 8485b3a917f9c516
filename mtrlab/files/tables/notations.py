"""Tables that are written with more than separators: LaTeX, brackets, arrows and the like.

Each function gives None unless the whole text is in its notation, so that a name in an ordinary
table may hold any of these marks.
"""

import ast
import re
from collections.abc import Callable, Iterable, Sequence
from itertools import islice

from mtrlab.errors import MtrError
from mtrlab.files import limits
from mtrlab.files.builder import Builder
from mtrlab.files.labels import quoted
from mtrlab.files.tables.arrows import arrows
from mtrlab.files.tables.delimited import SAMPLE_LINES, Line, filled_lines, has_plain_header, split
from mtrlab.files.tables.grid import Grid, RawRow, tidy_rows

OTHER_FORMATS = {
    r"%%MatrixMarket.*(symmetric|pattern|array)": "this kind of Matrix Market file",
    r"\*(Vertices|Network)": "Pajek's format",
    r"\?SNDlib": "SNDlib's native format",
    r"<(!DOCTYPE html|html|table)\b": "HTML",
}

LATEX_START = re.compile(r"\\begin\{(tabular|longtable|array|[pbBvV]?matrix)[x*]?\}")
LATEX_END = re.compile(r"\\end\{(tabular|longtable|array|[pbBvV]?matrix)[x*]?\}")
LATEX_COLUMNS = re.compile(r"(\[\w*\])?(\{(?:[^{}]|\{[^{}]*\})*\}){1,2}")
LATEX_RULE = re.compile(r"\\(hline|(top|mid|bottom)rule|(cline|cmidrule)(\(\w*\))?\{[\d-]*\})")
LATEX_STYLE = re.compile(r"\\(?:text\w*|math\w+|emph|bm)\{([^{}]*)\}")
LATEX_SIGNS = {r"\infty": "inf", r"\cdot": "-", r"\backslash": "\\", r"\times": "x", "$": ""}

GROUP = re.compile(r"[\[({]([^\[\](){}]*)[\])}]")  # brackets with no others inside
PAIR_KEY = re.compile(r"\(([^()]*)\)\s*:\s*([^,(){}]+)")
ASSIGNMENT = r"(?:[\w.]+\s*(?:=|<-|:=)\s*)?(?:[\w.]*(?:array|matrix|Matrix|tensor)\s*\()?"
OPENING = re.compile(rf"^[ \t]*{ASSIGNMENT}\s*(?=[\[({{])", re.MULTILINE)
BETWEEN_GROUPS = re.compile(r"(?:[\[\](){},;\s]|dtype=[\w.]+)*")
ITEM = re.compile(r"""'([^']*)'|"([^"]*)"|([^\s,]+)""")
CODE_COMMENT = re.compile(r"(?:^|(?<=\s))(?:#|%|//)[^\n'\"]*$|^```.*", re.MULTILINE)
R_LABEL = re.compile(r"\[,(\d+)\]|\[(\d+),\]")

WITH_DICT = re.compile(r"([^\s,;{]+)[\s,;]+([^\s,;{]+)[\s,;]+(\{.*\})")
NUMPY_NUMBER = re.compile(r"np\.\w+\(([^()]*)\)")
MOST_ATTRIBUTES = 50
WITH_COLON = re.compile(r"([^:,;\t|]+):(?:\s+(.*))?")


def rewritten(text: str, builder: Builder) -> Grid | None:
    """The table, if the text is in one of these notations."""
    sample = list(islice(filled_lines(text), SAMPLE_LINES))
    for opening, name in OTHER_FORMATS.items():
        if re.match(opening, text[:1000].lstrip(), re.IGNORECASE):
            raise MtrError(f"This is {name}, which is not read. Save it as CSV, GraphML or GML.")
    if not sample or has_plain_header(sample):
        return None
    return (
        _latex(text, sample)
        or _printed_by_r(text, sample)
        or _with_dicts(text, sample, builder)
        or _in_brackets(text, sample, builder)
        or arrows(text, sample, builder)
        or _with_colons(text, sample)
    )


def _latex(text: str, sample: Sequence[Line]) -> Grid | None:
    r"""From & To \\ A & B, in an environment or bare."""
    start = LATEX_START.search(text)
    is_bare = _most(sample, lambda line: "&" in line and line.endswith(("\\\\", "\\hline")))
    if not is_bare and not (start and "&" in text and LATEX_END.search(text, start.end())):
        return None
    first = 0
    last = len(text)
    if start:
        columns = LATEX_COLUMNS.match(text, start.end()) if "matrix" not in start[0] else None
        first = (columns or start).end()
        end = LATEX_END.search(text, first)
        last = end.start() if end else last
        if LATEX_START.search(text, last):
            raise MtrError("The text holds more than one LaTeX table. Give one at a time.")
    body = LATEX_RULE.sub("", re.sub(r"(?<!\\)%.*|(?m:^# .*)", "", text[first:last]))
    body = LATEX_STYLE.sub(r"\1", body)
    for sign, letters in LATEX_SIGNS.items():
        body = body.replace(sign, letters)
    parts = re.split(r"\\\\(?:\[[\w.]*\])?", body)
    rows = (
        (number, [re.sub(r"\\([_&%#])", r"\1", cell) for cell in re.split(r"(?<!\\)&", part)])
        for number, part in _numbered(parts, 1 + text.count("\n", 0, first))
    )
    return Grid(tidy_rows(rows), is_array=bool(start and "matrix" in start[0]))


def _printed_by_r(text: str, sample: Sequence[Line]) -> Grid | None:
    """A matrix with [,1] above it, or [1,] beside it."""
    if not any(R_LABEL.match(line) for _, line in sample):
        return None
    return split(R_LABEL.sub(lambda label: label[1] or label[2], text))


def _with_dicts(text: str, sample: Sequence[Line], builder: Builder) -> Grid | None:
    """networkx's write_edgelist: A B {'weight': 3}."""
    if not _most(sample, lambda line: bool(WITH_DICT.fullmatch(line))):
        return None
    limits.check_brackets(text)
    columns: dict[str, None] = {}
    records: list[tuple[int, str, str, dict[str, str]]] = []
    for number, line in filled_lines(text):
        found = WITH_DICT.fullmatch(line)
        if "{" not in line and "}" not in line and (not records or len(line.split()) > 3):
            builder.note("Lines above or below the links were skipped", f"row {number}")
            continue
        try:
            data = ast.literal_eval(NUMPY_NUMBER.sub(r"\1", found[3])) if found else None
        except (ValueError, SyntaxError, TypeError, MemoryError, RecursionError):
            data = None
        if not found or not isinstance(data, dict):
            raise MtrError(f"Row {number} is not two nodes and a dict, as the others are.")
        records.append((number, found[1], found[2], {str(k): str(v) for k, v in data.items()}))
        columns.update(dict.fromkeys(records[-1][3]))
        limits.check(len(records), "links")
        if len(columns) > MOST_ATTRIBUTES:
            raise MtrError(f"The links have more than {MOST_ATTRIBUTES} different attributes.")
    rows: list[RawRow] = [(0, ["source", "target", *columns])]
    rows += [(n, [a, b, *(data.get(key, "") for key in columns)]) for n, a, b, data in records]
    return Grid(tidy_rows(rows), layout="links")


def _in_brackets(text: str, sample: Sequence[Line], builder: Builder) -> Grid | None:
    """MATLAB's [0 3; 1 0], NumPy's [[0 3] [1 0]], tuples of links, and a dict of pairs."""
    if not any(OPENING.match(line) for _, line in sample):
        return None
    limits.check_brackets(text)
    code = CODE_COMMENT.sub("", text)
    opening = OPENING.search(code)
    if not opening or re.search(r"\d\W+\d.*\n.*\d\W+\d", code[: opening.start()][-1000:]):
        return None  # what stands above is a table, and no title
    body = code[opening.end() :]
    first_line = 1 + code.count("\n", 0, opening.end())
    is_dict = body.startswith("{") and bool(PAIR_KEY.search(body[:1000]))
    pattern = PAIR_KEY if is_dict else GROUP
    if not BETWEEN_GROUPS.fullmatch(pattern.sub("", body)):
        return None

    rows: list[RawRow] = []
    line = first_line
    position = 0
    groups = list(islice(pattern.finditer(body), limits.MOST["links"] + 1))
    limits.check(len(groups), "links")
    for group in groups:
        line += body.count("\n", position, group.start())
        position = group.start()
        parts = [" ".join(group.groups())]
        if len(groups) == 1 and not is_dict:  # otherwise a long row may run over several lines
            parts = re.split(r"(?<=[;\n])", re.sub(r"\.\.\.[ \t]*\n", " ", group[1]))
        for number, part in _numbered(parts, line):
            rows.append((number, ["".join(x) for x in ITEM.findall(part.rstrip().rstrip(";"))]))
    table = Grid(tidy_rows(rows))
    if not table.rows or table.width < 2:
        return None
    if any(cell in ("...", "…") for row in table.rows for cell in row.cells):
        raise MtrError("The matrix was printed with '...' for part of it. Save all of it instead.")
    title = code[: opening.start()].strip()
    if title:
        builder.note(
            f"What stands above row {first_line} was skipped, as a title: {quoted(title)}."
        )
    are_tuples = groups[0][0].startswith("(") and table.width <= 3 and len(groups) > 1
    if is_dict or are_tuples:
        table.layout = "links"
    table.is_array = True
    return table


def _with_colons(text: str, sample: Sequence[Line]) -> Grid | None:
    """1: 2 4, where what follows the colon may be neighbours, or a row of a matrix."""
    if len(sample) < 2 or not all(WITH_COLON.fullmatch(line) for _, line in sample[1:]):
        return None

    def rows() -> Iterable[RawRow]:
        for number, line in filled_lines(text):
            found = WITH_COLON.fullmatch(line)
            name, rest = ([found[1]], found[2] or "") if found else ([], line)
            rest = rest.strip("[]{} ")
            yield number, name + (rest.split(",") if "," in rest else rest.split())

    return Grid(tidy_rows(rows()), is_spaced=True, has_colons=True)


def _most(sample: Sequence[Line], test: Callable[[str], bool]) -> bool:
    return 2 * sum(test(line) for _, line in sample) > len(sample)


def _numbered(parts: Iterable[str], line: int) -> Iterable[Line]:
    """Each part of a text, with the line on which its first word stands."""
    for part in parts:
        yield line + part.count("\n", 0, len(part) - len(part.lstrip())), part
        line += part.count("\n")
