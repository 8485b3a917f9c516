"""Telling a title or a closing remark from the first or the last row of a table.

Where spaces separate, a sentence is a row of cells like any other. It gives itself away by words
that are no node's name, together with its shape or its vocabulary.
"""

from collections import Counter
from collections.abc import Sequence

from mtrlab.files.tables.grid import Grid, Row, counts_up, is_entry
from mtrlab.files.tables.headings import (
    HEADER_ROWS,
    USUAL_WIDTH,
    header_index,
    meaning,
    never_recur,
    paired_ends,
)
from mtrlab.files.vocabulary import TITLE_WORDS, words_of

MOST_FOOTER_ROWS = 10


def first_row(table: Grid) -> int:
    """The index of the header, or else of the first row that is like those below it."""
    rows = table.rows
    start = 0
    while start < HEADER_ROWS:
        found = header_index(rows[start:])
        if found is None:
            break
        if not (table.is_spaced and _is_sentence_over(rows[start + found :])):
            return start + found
        start += found + 1  # such as "Links from A to B"
    while start < min(HEADER_ROWS, len(rows) - 1) and _is_title(rows[start:], table):
        start += 1
    return start


def end_of_rows(table: Grid) -> int:
    """The index after the last row that is no remark."""
    end = len(table.rows)
    while end > max(2, len(table.rows) - MOST_FOOTER_ROWS) and _is_remark(table, end - 1):
        end -= 1
    return end


def _is_sentence_over(rows: Sequence[Row]) -> bool:
    top, *below = rows[:HEADER_ROWS]
    is_widest = bool(below) and all(len(row.cells) < len(top.cells) for row in below)
    is_over_a_header = header_index(below[:2]) is not None and below[0].cells != top.cells
    is_over_a_matrix = bool(below) and below[0].cells == [row.cells[0] for row in below[1:]]
    return is_over_a_header or ((is_widest or is_over_a_matrix) and not meaning(top.cells[0]))


def _is_title(rows: Sequence[Row], table: Grid) -> bool:
    top, *sample = rows[:HEADER_ROWS]
    if _is_half_a_matrix(rows):
        return False
    if table.has_colons:
        return never_recur(top.cells, top, rows)
    if len(top.cells) == 1 or top.cells[-1] == "*" or _counts_the_rest(rows):
        return True
    if "" in top.cells and paired_ends(sample[0].cells) and all(sample[0].cells):
        return not any(map(is_entry, sample[0].cells))  # it groups the headings below it
    words = [cell for cell in top.cells if not is_entry(cell)]
    if top.filled == 1:
        return bool(words) and never_recur(words, top, rows)
    if not words or not top.cells[0] or not never_recur(words[:1], top, rows):
        return False

    if paired_ends(top.cells) or (table.is_spaced and " " in top.cells[0]):
        return False  # headings, or the corner of a matrix

    [(usual, _)] = Counter(len(row.cells) for row in sample[len(sample) // 2 :]).most_common(1)
    if usual > USUAL_WIDTH and sum(not is_entry(x) for x in sample[-1].cells[1:]) < 2:
        return _is_title_of_matrix(top, sample, usual, table)
    if not never_recur(words, top, rows):
        return False
    is_all_words = len(words) == top.filled
    if is_all_words and not any(map(is_entry, sample[0].cells)) and is_entry(sample[-1].cells[-1]):
        return len(sample[0].cells) == usual and never_recur(sample[0].cells, sample[0], rows)
    if len(top.cells) == usual:
        is_header = is_all_words and usual >= USUAL_WIDTH and bool(meaning(top.cells[-1]))
        return table.is_spaced and _is_prose(words) and not is_header
    heads_numbered_rows = len(top.cells) == usual - 1 and counts_up([x.cells[0] for x in sample])
    if heads_numbered_rows and is_all_words and not _is_prose(words):
        return False
    return _is_prose(words) or (table.is_spaced and len(top.cells) > usual)


def _is_title_of_matrix(top: Row, sample: Sequence[Row], usual: int, table: Grid) -> bool:
    """The alternative is that the row holds the labels, or is the first row of numbers."""
    side = {row.cells[0].casefold() for row in sample}
    words = [cell for cell in top.cells if not is_entry(cell)]
    if any(word.casefold() in side for word in words):
        return False
    if not table.is_spaced:
        return top.filled < usual - 2 and len(words) == top.filled
    if len(top.cells) < usual - 1:
        return True
    if len(top.cells) == usual and all(map(is_entry, top.cells[1:])):
        return False
    is_capitalised = len(words[0]) > 1 and words[0].istitle() and any(map(str.islower, words))
    return len(top.cells) > usual or is_capitalised or _is_prose(words)


def _is_remark(table: Grid, index: int) -> bool:
    row = table.rows[index]
    first = next(filter(None, row.cells))
    if is_entry(first) or table.has_colons or not never_recur([first], row, table.rows):
        return False
    if row.filled == 1:
        return " " in first or first.endswith((".", ":"))
    typical = table.rows[len(table.rows) // 2]
    is_wordy = len(row.cells) > len(typical.cells) and not any(map(is_entry, row.cells[:4]))
    is_unlike = len(row.cells) != len(typical.cells) or not any(map(is_entry, row.cells))
    is_labelled = first.endswith(":") or first.startswith(("[", "("))
    has_numbers = is_entry(typical.cells[-1])
    return table.is_spaced and ((is_labelled and is_unlike) or (is_wordy and has_numbers))


def _is_prose(words: Sequence[str]) -> bool:
    has_common_word = any(part in TITLE_WORDS for word in words for part in words_of(word)[:1])
    return has_common_word or any(word.endswith((":", "=")) for word in words)


def _counts_the_rest(rows: Sequence[Row]) -> bool:
    """A line such as 4 5, for 4 nodes and 5 links, that would make a poor link."""
    top, *rest = rows
    if top.cells[1:] != [str(len(rest))] or not top.cells[0].isdecimal():
        return False
    is_narrower = all(len(row.cells) > 2 for row in rest)
    names = {cell for row in rest for cell in row.cells[:2]}
    is_no_link = top.cells[0] == top.cells[1] or not names.issuperset(top.cells)
    return is_narrower or (top.cells[0] == str(len(names)) and is_no_link)


def _is_half_a_matrix(rows: Sequence[Row]) -> bool:
    """Rows of 1, 2, 3 and more numbers."""
    is_staircase = all(len(row.cells) == k for k, row in enumerate(rows, 1))
    return len(rows) > 2 and is_staircase and is_entry(rows[0].cells[0])
