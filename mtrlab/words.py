"""Numbers and lists as they read in a sentence. It is plain text: whoever shows it escapes it."""

from collections.abc import Iterable, Sequence


def number(value: float) -> str:
    """A number with as few decimals as it needs, up to three.

    >>> number(1200.0), number(2.5), number(1 / 3), number(1234567.5)
    ('1,200', '2.5', '0.3333', '1,234,567.5')
    """
    if 0 < abs(value) < 1:
        return f"{float(value):.4g}"
    return f"{float(value):,.3f}".rstrip("0").rstrip(".")


def counted(amount: float, noun: str) -> str:
    """An amount and its noun, as in "1 link" and "2 links"."""
    if amount == 1:
        return f"1 {noun}"
    return f"{number(amount)} {noun}s"


def slots(amount: float) -> str:
    """A length of time, as in "3 slots"."""
    return counted(amount, "slot")


def listed(items: Iterable[object], most: int = 8, joint: str = "and") -> str:
    """The items with commas, and `joint` before the last. A long list is cut short.

    >>> listed([1, 2, 3]), listed(range(9), most=2), listed([])
    ('1, 2 and 3', '0, 1 and 7 more', 'none')
    """
    names = [str(item) for item in items]
    if len(names) > most + 1:
        names[most:] = [f"{len(names) - most:,} more"]
    if not names:
        return "none"
    if len(names) == 1:
        return names[0]
    return f"{', '.join(names[:-1])} {joint} {names[-1]}"


def added(amounts: Sequence[float], noun: str = "") -> str:
    """A sum with its terms. One term, or a long row of them, is given only as the total.

    >>> added([2, 3], "slot"), added([1], "slot"), added([1] * 20)
    ('2 + 3 = 5 slots', '1 slot', '20')
    """
    total = counted(sum(amounts), noun) if noun else number(sum(amounts))
    if not 1 < len(amounts) <= 8:
        return total
    return f"{' + '.join(map(number, amounts))} = {total}"


def subscript(k: int) -> str:
    """The index in x₁₂."""
    return str(k).translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))


def superscript(k: int) -> str:
    """The index in M⁽¹²⁾."""
    return f"({k})".translate(str.maketrans("(0123456789)", "⁽⁰¹²³⁴⁵⁶⁷⁸⁹⁾"))
